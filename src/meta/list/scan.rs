//! Answers passes, and names entries, from the hits of a list.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Extent, Hit, Index, Judge, List, Scratch, WINDOW, Wanted};
use crate::program::Header;
use crate::search::lines::{self, Line};
use crate::search::pass::{Ends, Pass, Starts};
use crate::search::{Scan, Span};
use crate::util::text::Text;

/// Past this many hits, those kept are dropped before more are sought.
const MOST_KEPT: usize = 1 << 16;

/// The hits of a stretch of one text, so that the passes over it share one search.
#[derive(Default)]
pub(crate) struct Kept {
    /// The address and length of the text.
    text: (usize, usize),
    starts: Range<usize>,
    /// In order, and for each span only those of its lowest cost.
    hits: Vec<Hit>,
    /// How many starts the next search covers.
    stride: usize,
    /// Whether hits were dropped that tie with those kept.
    lacks_ties: bool,
}

impl Kept {
    /// To be called before each new text, since that may lie where the last one did.
    #[inline]
    pub(crate) fn forget(&mut self) {
        self.starts = 0..0;
    }

    /// Sorts the hits from `first` on, and keeps the cheapest of each span: all, or one.
    fn tidy(hits: &mut Vec<Hit>, first: usize, keeps_ties: bool) {
        hits[first..].sort_unstable();
        let mut len = first;
        for index in first..hits.len() {
            let hit = hits[index];
            let is_spare = hits[first..len].last().is_some_and(|last| {
                (last.start, last.end) == (hit.start, hit.end)
                    && !(keeps_ties && last.cost == hit.cost && last.entry != hit.entry)
            });
            if !is_spare {
                hits[len] = hit;
                len += 1;
            }
        }
        hits.truncate(len);
    }
}

pub(crate) struct ListScanner<'a> {
    pub(crate) list: &'a List,
    pub(crate) header: &'a Header,
    pub(crate) scratch: &'a mut Scratch,
    pub(crate) kept: &'a mut Kept,
    pub(crate) judge: &'a mut dyn Judge,
    /// Whether the first entry that matches at a start wins, rather than the longest.
    pub(crate) in_order: bool,
}

impl ListScanner<'_> {
    #[inline]
    pub(super) fn search(
        &mut self,
        text: Text<'_>,
        starts: Range<usize>,
        to: usize,
        sink: impl FnMut(Hit) -> Wanted,
    ) {
        (self.list).search((self.scratch, self.judge), text, starts, to, sink);
    }

    /// Makes sure that the hits that start at `at` are kept.
    fn cover(&mut self, text: Text<'_>, at: usize) {
        let address = text.bytes().map_or(0, |bytes| bytes.as_ptr().addr());
        let kept = &mut *self.kept;
        if kept.text != (address, text.len()) {
            kept.text = (address, text.len());
            kept.forget();
        }
        if kept.starts.contains(&at) {
            return;
        }
        if kept.starts.is_empty() || at != kept.starts.end || kept.hits.len() > MOST_KEPT {
            kept.hits.clear();
            (kept.starts, kept.lacks_ties) = (at..at, false);
            kept.stride = 4 * WINDOW.start + self.list.reach();
        }
        let end = match self.list.extent {
            Extent::Text => usize::MAX,
            _ => text.align(at + kept.stride),
        };
        let (first, mut room) = (kept.hits.len(), MOST_KEPT);
        let keep = |hit| {
            kept.hits.push(hit);
            if kept.hits.len() > first + room {
                Kept::tidy(&mut kept.hits, first, false);
                kept.lacks_ties = true;
                room = room.max(2 * (kept.hits.len() - first));
            }
            Wanted::Cheapest
        };
        (self.list).search((self.scratch, self.judge), text, at..end, text.len(), keep);
        if kept.hits.len() - first < MOST_KEPT / 16 && kept.stride < 4 * WINDOW.end {
            kept.stride *= 2;
        }
        Kept::tidy(&mut kept.hits, first, true);
        kept.starts.end = end;
    }

    /// Visits in order the hits that start from `first` to `last`, which `visit` may lower.
    #[inline]
    pub(super) fn visit(
        &mut self,
        text: Text<'_>,
        mut first: usize,
        mut last: usize,
        mut visit: impl FnMut(&Hit, &mut usize),
    ) {
        while first <= last {
            self.cover(text, first);
            let hits = &self.kept.hits;
            for hit in &hits[hits.partition_point(|hit| hit.start < first)..] {
                if hit.start > last {
                    return;
                }
                visit(hit, &mut last);
            }
            first = self.kept.starts.end;
        }
    }

    /// No match that ends at `end` or later starts before this.
    pub(super) fn earliest_start(&self, text: Text<'_>, end: usize) -> usize {
        text.align(end.saturating_sub(self.list.most_bytes()))
    }

    /// Visits where each match of `pass` ends and what it costs. `visit` may bring nearer the
    /// last place where a match of a forward pass begins.
    fn each_end(
        &mut self,
        text: Text<'_>,
        pass: &Pass,
        mut visit: impl FnMut(usize, usize, &mut usize),
    ) {
        let span = match pass.starts {
            Starts::Within(span) => span,
            Starts::UntilFirstEnd => usize::MAX,
        };
        if pass.backward {
            let ends = pass.from.saturating_sub(span).max(pass.to)..=pass.from;
            self.visit(
                text,
                self.earliest_start(text, *ends.start()).max(pass.to),
                pass.from,
                |hit, _| {
                    if hit.cost <= pass.budget && ends.contains(&hit.end) {
                        visit(hit.start, hit.cost, &mut 0);
                    }
                },
            );
        } else {
            let last_start = pass.from.saturating_add(span).min(pass.to);
            self.visit(text, pass.from, last_start, |hit, last_start| {
                if hit.cost <= pass.budget && hit.end <= pass.to {
                    visit(hit.end, hit.cost, last_start);
                }
            });
        }
    }

    /// Adds each pattern that matches just this span at this cost, which is the span's lowest.
    /// They come in no order, and some twice.
    pub(crate) fn name(&mut self, text: Text<'_>, span: Span, patterns: &mut Vec<usize>) {
        let list = self.list;
        let mut name = |hit: &Hit| {
            if (hit.start, hit.end) == (span.start, span.end) && hit.cost <= span.cost {
                patterns.extend(list.patterns(hit.entry));
            }
        };
        if self.kept.starts.contains(&span.start) && !self.kept.lacks_ties {
            return self.visit(text, span.start, span.start, |hit, _| name(hit));
        }
        self.search(text, span.start..span.start + 1, span.end, |hit| {
            name(&hit);
            Wanted::Cheapest
        });
    }

    /// Adds each pattern that has a match from `from` on, with its lowest cost.
    pub(crate) fn lowest_costs(
        &mut self,
        text: Text<'_>,
        from: usize,
        costs: &mut Vec<(usize, usize)>,
    ) {
        let tidy = |found: &mut Vec<(u32, usize)>| {
            found.sort_unstable();
            found.dedup_by_key(|&mut (entry, _)| entry);
        };
        let (mut found, mut room) = (Vec::new(), 1024);
        self.search(text, from..usize::MAX, text.len(), |hit| {
            found.push((hit.entry, hit.cost));
            if found.len() > room {
                tidy(&mut found);
                room = room.max(2 * found.len());
            }
            Wanted::All
        });
        tidy(&mut found);
        for (entry, cost) in found {
            costs.extend(self.list.patterns(entry).map(|pattern| (pattern, cost)));
        }
    }
}

impl Scan for ListScanner<'_> {
    fn header(&self) -> &Header {
        self.header
    }

    fn scan(&mut self, text: Text<'_>, pass: &Pass) -> Ends {
        // Hits come by their starts, so where the pass stops has to be found first.
        let mut pass = *pass;
        if pass.stop_below > 0 {
            self.each_end(text, &pass.clone(), |end, cost, last_start| {
                if cost < pass.stop_below && end.abs_diff(pass.from) < pass.to.abs_diff(pass.from) {
                    (pass.to, *last_start) = (end, end.min(*last_start));
                }
            });
        }
        let mut ends = Ends::NONE;
        self.each_end(text, &pass, |end, cost, last_start| {
            ends.add(end, cost, &pass);
            if pass.starts == Starts::UntilFirstEnd {
                *last_start = end.min(*last_start);
            }
        });
        ends.reached = ends.last().unwrap_or(pass.to);
        ends
    }

    #[inline]
    fn known_match(&mut self, text: Text<'_>, budget: usize) -> Option<bool> {
        let mut found = false;
        self.search(text, 0..usize::MAX, text.len(), |hit| {
            found |= hit.cost <= budget;
            if found { Wanted::Nothing } else { Wanted::All }
        });
        Some(found)
    }

    fn leftmost_longest(
        &mut self,
        text: Text<'_>,
        range: Range<usize>,
        budget: usize,
    ) -> Option<Span> {
        let mut best: Option<Hit> = None;
        if self.list.edits == 0 {
            let in_order = self.in_order;
            self.search(text, range.start..usize::MAX, range.end, |hit| {
                let wins = |best: Hit| {
                    if in_order {
                        hit.entry < best.entry
                    } else {
                        hit.end > best.end
                    }
                };
                if best.is_none_or(wins) {
                    best = Some(hit);
                }
                Wanted::SameStart
            });
        } else {
            self.visit(text, range.start, range.end, |hit, last_start| {
                if hit.cost <= budget && hit.end <= range.end {
                    (best, *last_start) = (Some(*hit), hit.start);
                }
            });
        }
        best.map(|Hit { start, end, .. }| Span {
            start,
            end,
            cost: budget,
        })
    }

    fn matching_line(&mut self, buffer: &[u8], from: usize, budget: usize) -> Option<Line> {
        if let (Index::Wholes(wholes), true) = (&self.list.index, self.list.coder.is_identity()) {
            return wholes.matching_line(&self.list.entries, buffer, from);
        } else if self.list.edits > 0 || matches!(self.list.extent, Extent::Text) {
            return lines::first_match(self, buffer, from, budget);
        }
        // Line endings are no word symbols, so a hit inside a line is a hit of that line alone.
        let (text, mut found) = (Text::of_bytes(buffer, self.list.alphabet), None);
        let mut line = Line {
            text: from..from,
            next: from,
        };
        self.search(text, from..usize::MAX, buffer.len(), |hit| {
            if hit.start >= line.next && line.next < buffer.len() {
                line = Line::around(buffer, line.next, hit.start);
            }
            if hit.end > line.text.end || line.text.start == buffer.len() {
                return Wanted::All;
            }
            found = Some(Line {
                text: line.text.clone(),
                ..line
            });
            Wanted::Nothing
        });
        found
    }
}
