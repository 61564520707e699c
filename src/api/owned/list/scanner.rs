//! Passes over a union that may have a list, beside its automaton or in place of it.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use super::{Entries, Listed};
use crate::meta::Accelerated;
use crate::meta::list::Scratch;
use crate::meta::list::scan::{Kept, ListScanner};
use crate::program::Header;
use crate::search::lines::Line;
use crate::search::pass::{Ends, Pass};
use crate::search::{self, Scan, Span, union};
use crate::util::text::Text;

/// What one search of a list at a time may write.
pub(in crate::api::owned) struct Workspace {
    scratch: Scratch,
    pub(in crate::api::owned) kept: Kept,
    entries: Entries,
}

impl Listed {
    pub(in crate::api::owned) fn workspace(&self) -> Box<Workspace> {
        Box::new(Workspace {
            scratch: Scratch::default(),
            kept: Kept::default(),
            entries: Entries {
                spelling: self.spelling.clone(),
                compiled: Vec::new(),
            },
        })
    }

    #[inline]
    pub(in crate::api::owned) fn scanner<'a>(
        &'a self,
        workspace: &'a mut Workspace,
    ) -> ListScanner<'a> {
        ListScanner {
            list: &self.list,
            header: &self.header,
            scratch: &mut workspace.scratch,
            kept: &mut workspace.kept,
            judge: &mut workspace.entries,
            in_order: self.in_order,
        }
    }
}

pub(in crate::api::owned) enum Scanner<'a> {
    Automaton(Accelerated<'a>),
    List(ListScanner<'a>),
    Both(Both<'a>),
}

macro_rules! either {
    ($scanner:ident . $($call:tt)*) => {
        match $scanner {
            Scanner::Automaton(scanner) => scanner.$($call)*,
            Scanner::List(scanner) => scanner.$($call)*,
            Scanner::Both(scanner) => scanner.$($call)*,
        }
    };
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(in crate::api::owned) fn new(
        rest: Accelerated<'a>,
        list: Option<(&'a Listed, &'a mut Workspace)>,
    ) -> Self {
        match list {
            None => Self::Automaton(rest),
            Some((listed, workspace)) if listed.rest.is_empty() => {
                Self::List(listed.scanner(workspace))
            }
            Some((listed, workspace)) => Self::Both(Both(listed.scanner(workspace), rest)),
        }
    }

    pub(in crate::api::owned) fn into_list(self) -> Option<ListScanner<'a>> {
        match self {
            Self::Automaton(_) => None,
            Self::List(list) | Self::Both(Both(list, _)) => Some(list),
        }
    }
}

/// Every method is passed on, since each scanner has its own faster ways.
impl Scan for Scanner<'_> {
    #[inline]
    fn header(&self) -> &Header {
        either!(self.header())
    }

    #[inline]
    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        either!(self.scan(text, pass))
    }

    #[inline]
    fn known_match(&mut self, text: Text<'_>, budget: usize) -> Option<bool> {
        either!(self.known_match(text, budget))
    }

    #[inline]
    fn cost_bound(
        &mut self,
        text: Text<'_>,
        from: usize,
        ends: Range<usize>,
        enough: usize,
    ) -> Option<usize> {
        either!(self.cost_bound(text, from, ends, enough))
    }

    #[inline]
    fn leftmost_longest(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        either!(self.leftmost_longest(text, range, budget))
    }

    #[inline]
    fn matching_line(&mut self, buffer: &[u8], from: usize, budget: usize) -> Option<Line> {
        either!(self.matching_line(buffer, from, budget))
    }
}

/// A list, and the automaton of the rest.
pub(in crate::api::owned) struct Both<'a>(pub(super) ListScanner<'a>, pub(super) Accelerated<'a>);

impl Scan for Both<'_> {
    fn header(&self) -> &Header {
        self.0.header
    }

    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        union::scan(2, text, pass, &mut |member, pass| match member {
            0 => self.0.scan(text, pass),
            _ => self.1.scan(text, pass),
        })
    }

    fn known_match(&mut self, text: Text<'_>, budget: usize) -> Option<bool> {
        Some(
            search::is_match(&mut self.0, text, budget)
                || search::is_match(&mut self.1, text, budget),
        )
    }
}
