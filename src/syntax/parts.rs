//! The limits of a part: `{e<=2}`, `{i<=1,s<=1}`, `{2i+3d+1s<=4}`, `{e<=1:[a-z]}`.
//!
//! The parse tree only skips them, which leaves the *relaxed* pattern. They are read and
//! checked with the pattern [as it was written](super::written), through a [`PartReader`], so
//! that a program that makes none links none of this.

use super::classes::ClassId;
use super::nodes::NodeLimits;
use super::parser::Parser;
use super::tree::{Expr, Label, Operand, Sequence, TreeBuilder};
use super::written::{PartLimits, Piece, Writer};
use crate::util::limits::{Limits, UNLIMITED};
use crate::util::look::Looks;
use crate::util::options::Flags;
use crate::{Error, ErrorKind};

/// A limited part.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) limits: Limits,
    /// What an inserted or substituted symbol of the text must be in.
    pub(crate) class: Option<ClassId>,
    /// The [`PartReader::rows`] of the parts before it.
    pub(crate) first_row: u32,
}

impl Part {
    fn pack(&self) -> PartLimits {
        let [a, b, c, d] = self.limits.pack();
        let class = self.class.map_or(0, |class| class + 1);
        [
            a,
            b,
            c,
            d,
            u64::from(class) << 32 | u64::from(self.first_row),
        ]
    }

    pub(crate) fn unpack(&[a, b, c, d, last]: &PartLimits) -> Self {
        Self {
            limits: Limits::unpack([a, b, c, d]),
            class: ((last >> 32) as u32).checked_sub(1),
            first_row: last as u32,
        }
    }
}

/// Reads the parts of one pattern.
pub(crate) struct PartReader {
    pub(super) braces: fn(&mut Parser<'_, '_>, &mut Piece, &mut dyn Writer) -> bool,
    pub(super) node: fn(NodePart, &mut TreeBuilder<'_>, &mut Piece, &mut dyn Writer),
    /// For each part that allows an edit, one for each of its tallies and one more.
    pub(crate) rows: u32,
    pub(crate) error: Option<Error>,
}

/// A part of a token pattern.
pub(super) struct NodePart {
    pub(super) node: usize,
    pub(super) limits: NodeLimits,
    pub(super) class: Option<Expr>,
}

impl PartReader {
    pub(crate) fn new() -> Self {
        Self {
            braces: read_braces,
            node: read_node,
            rows: 0,
            error: None,
        }
    }
}

/// Makes `body` a part. `class` is the leaf that restricts its edits, if one does.
fn write_part(
    mut limits: Limits,
    class: Option<Expr>,
    tree: &mut TreeBuilder<'_>,
    body: &mut Piece,
    out: &mut dyn Writer,
) -> Result<(), ErrorKind> {
    if body.has_edits {
        return Err(ErrorKind::NestedLimits);
    }
    let class = match class.map(|leaf| leaf.root.get()) {
        None => None,
        Some(Some(Operand::Leaf(Label::Class(class)))) => Some(class),
        Some(Some(Operand::Leaf(Label::Symbol(symbol)))) => {
            let class = tree.classes.open();
            tree.classes.push(symbol, symbol);
            tree.classes.close(class)
        }
        // Measuring cannot tell an empty class from any other, so it has to stay a class.
        Some(Some(Operand::Look(Looks::NEVER))) => Some(EMPTY_CLASS),
        Some(_) => return Err(ErrorKind::BadLimits),
    };
    body.has_edits = !limits.is_exact();
    let reader = out.part_reader().ok_or(ErrorKind::NeedsEdits)?;
    let first_row = reader.rows;
    if body.has_edits {
        reader.rows = (first_row.saturating_add(limits.tallies(false).len())).saturating_add(1);
    } else {
        limits = Limits::EXACT;
    }
    let part = Part {
        limits,
        class,
        first_row,
    };
    out.part(body, part.pack());
    Ok(())
}

/// Stands for a class with no member.
pub(crate) const EMPTY_CLASS: ClassId = u32::MAX - 1;

fn read_node(part: NodePart, tree: &mut TreeBuilder<'_>, body: &mut Piece, out: &mut dyn Writer) {
    let limits = part.limits.get().ok_or(ErrorKind::BadLimits);
    if let Err(kind) = limits.and_then(|limits| write_part(limits, part.class, tree, body, out))
        && let Some(reader) = out.part_reader()
    {
        (reader.error).get_or_insert(Error::at(kind, part.node..part.node + 1, 0));
    }
}

/// Reads the limits that come next, unless a count does or no brace.
fn read_braces(parser: &mut Parser<'_, '_>, body: &mut Piece, out: &mut dyn Writer) -> bool {
    let start = parser.at;
    if !parser.eat(b'{') || parser.decimal().is_some() && matches!(parser.peek(), Some(b',' | b'}'))
    {
        parser.at = start;
        return false;
    }
    parser.at = start + 1;
    let written = (parser.limits())
        .and_then(|(limits, class)| write_part(limits, class, parser.tree, body, out));
    if let Err(kind) = written {
        let rest = parser.pattern.get(start..).unwrap_or_default();
        let brace = rest.iter().position(|&byte| byte == b'}');
        parser.at = parser.at.max(start + brace.map_or(1, |brace| brace + 1));
        parser.fail(start, kind);
        if let Some(reader) = out.part_reader() {
            reader.error = parser.error;
        }
    }
    true
}

/// What the braces have said so far.
struct Written {
    of_kind: [Option<u32>; 4],
    edits: Option<u32>,
    terms: [Option<u8>; 4],
    cost: Option<u32>,
}

impl Written {
    fn limits(&self) -> Limits {
        let names_none = self.of_kind == [None; 4];
        let mut limits = Limits {
            most_edits: self.edits.unwrap_or(UNLIMITED),
            most_cost: self.cost.unwrap_or(UNLIMITED),
            costs: self.terms.map(|term| term.unwrap_or(1)),
            weights: self.terms.map(|term| term.unwrap_or(0)),
            ..Limits::EXACT
        };
        for (kind, most) in limits.most_of.iter_mut().enumerate() {
            let is_in_e = self.edits.is_some() && names_none && KIND_LETTERS[kind] != b't';
            let is_allowed = is_in_e || self.terms[kind].is_some();
            *most = self.of_kind[kind].unwrap_or(if is_allowed { UNLIMITED } else { 0 });
        }
        limits
    }
}

/// In the order of [`crate::EditKind`].
const KIND_LETTERS: [u8; 4] = *b"idst";

fn set_once<T>(slot: &mut Option<T>, value: T) -> Result<(), ErrorKind> {
    slot.replace(value)
        .map_or(Ok(()), |_| Err(ErrorKind::BadLimits))
}

impl Parser<'_, '_> {
    /// Passes the braces at `start`, which hold no count, if they seem to hold limits and the
    /// pattern may have those. Otherwise it fails.
    #[inline(never)]
    pub(super) fn skip_limits(&mut self, start: usize) {
        let (end_of_count, mut kind) = (self.at, ErrorKind::BadCount);
        loop {
            match self.bump() {
                Some('<' | '~') => kind = ErrorKind::NeedsEdits,
                Some(':') if kind == ErrorKind::NeedsEdits => {
                    self.skip_blanks(true);
                    self.leaf(&mut { Sequence::EMPTY });
                }
                Some('}') if kind == ErrorKind::NeedsEdits => break,
                Some('}') | None => {
                    self.at = end_of_count;
                    return self.fail(start, ErrorKind::BadCount);
                }
                Some(_) => {}
            }
        }
        if !self.flags.has(Flags::PARTS) {
            self.fail(start, kind);
        }
    }

    /// Reads from after the `{` to after the `}`.
    fn limits(&mut self) -> Result<(Limits, Option<Expr>), ErrorKind> {
        let mut written = Written {
            of_kind: [None; 4],
            edits: None,
            terms: [None; 4],
            cost: None,
        };
        self.limit(&mut written)?;
        while self.eat(b',') {
            self.limit(&mut written)?;
        }
        let mut class = None;
        if self.eat(b':') {
            let mut leaf = Sequence::EMPTY;
            self.skip_blanks(true);
            self.leaf(&mut leaf);
            self.skip_blanks(true);
            class = Some(leaf.expr);
        }
        if !self.eat(b'}') {
            return Err(ErrorKind::BadLimits);
        }
        Ok((written.limits(), class))
    }

    /// Reads `e<=2`, `s<3` or `2i+d<=4`.
    fn limit(&mut self, written: &mut Written) -> Result<(), ErrorKind> {
        let mut cost = self.decimal();
        match self.peek() {
            Some(b'<') if cost.is_some() => return Err(ErrorKind::LeastEdits),
            Some(b'e') if cost.is_none() => {
                self.at += 1;
                return set_once(&mut written.edits, self.bound()?);
            }
            _ => {}
        }
        let mut kind = self.kind()?;
        if cost.is_none() && self.peek() != Some(b'+') {
            return set_once(&mut written.of_kind[kind], self.bound()?);
        }
        loop {
            let term = u8::try_from(cost.unwrap_or(1)).map_err(|_| ErrorKind::BadLimits)?;
            set_once(&mut written.terms[kind], term)?;
            if !self.eat(b'+') {
                return set_once(&mut written.cost, self.bound()?);
            }
            cost = self.decimal();
            kind = self.kind()?;
        }
    }

    fn kind(&mut self) -> Result<usize, ErrorKind> {
        let kind = KIND_LETTERS.iter().position(|&letter| self.eat(letter));
        self.skip_blanks(true);
        kind.ok_or(ErrorKind::BadLimits)
    }

    /// Reads `<=n` or `<n`, as the most that it allows.
    fn bound(&mut self) -> Result<u32, ErrorKind> {
        self.skip_blanks(true);
        if self.peek() == Some(b'>') {
            return Err(ErrorKind::LeastEdits);
        }
        let is_strict = self.eat(b'<').then(|| !self.eat(b'='));
        let most = is_strict.and_then(|strict| self.decimal()?.checked_sub(strict.into()));
        most.ok_or(ErrorKind::BadLimits)
    }
}
