//! The index for matches that may start anywhere: a sieve finds pieces, and each is extended
//! to both sides. With no edits, the one piece is the entry.

use alloc::vec::Vec;

use super::Extent;
use super::codes::Run;
use super::cuts::Cuts;
use super::diagonals::Lengths;
use super::entries::Entries;
use super::probe::Probe;
use super::sieve::Sieve;
use super::table::Table;

/// Which piece of its entry a posting is, and where in the entry it starts.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    number: u32,
    offset: u32,
}

/// `T` is [`Place`], or nothing if there are no edits.
pub(super) struct Pieces<T> {
    sieve: Sieve,
    table: Table<T>,
}

impl<T: Copy + Default> Pieces<T> {
    fn of<'e>(pieces: impl Iterator<Item = (u32, Run<'e>, T)> + Clone) -> Self {
        let mut sieve = Sieve::new(pieces.clone().map(|(_, piece, _)| piece.len()));
        let posting = |(entry, piece, detail)| (sieve.insert(piece), entry, detail);
        let table = Table::new(&pieces.map(posting).collect::<Vec<_>>());
        Self { sieve, table }
    }

    /// Visits each position before `to` where a piece may start, while `visit` says to go on.
    #[inline]
    fn each_start(
        &self,
        window: Run<'_>,
        to: usize,
        after_no_word: bool,
        mut visit: impl FnMut(Run<'_>) -> bool,
    ) {
        let mut at = window.start;
        while at < to {
            let (first, mut passed) = self.sieve.skip(window.codes, at, to, after_no_word);
            while passed != 0 {
                let byte = passed.trailing_zeros() / 8;
                let start = first + byte as usize;
                if start >= to || !visit(Run { start, ..window }) {
                    return;
                }
                passed &= !(0xFF << (8 * byte));
            }
            at = first + 8;
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.sieve.memory_usage() + self.table.memory_usage()
    }
}

impl Pieces<()> {
    pub(super) fn exact(entries: &Entries) -> Self {
        Self::of(entries.iter().map(|(entry, codes)| (entry, codes, ())))
    }

    /// Reports hits in the order of their starts.
    pub(super) fn search(&self, probe: &mut Probe<'_>) {
        let (list, text) = (probe.list, probe.text);
        let words = match list.extent {
            Extent::Word(words) => Some(words),
            _ => None,
        };
        let (window, to) = (probe.window.run, probe.window.starts_end);
        self.each_start(window, to, words.is_some(), |rest| {
            if words.is_some_and(|words| words.is_before(text, probe.window.offset(rest.start))) {
                return true;
            }
            self.sieve.pieces_at(rest, |end, hash| {
                if words.is_some_and(|words| words.is_after(text, probe.window.offset(end))) {
                    return;
                }
                let span = Run { end, ..rest };
                for posting in self.table.get(hash) {
                    if list.entries.get(posting.entry).equals(span) {
                        probe.report(posting.entry, span, 0);
                    }
                }
            });
            !probe.is_over() && rest.start + 1 < probe.window.starts_end
        });
    }
}

impl Pieces<Place> {
    pub(super) fn new(entries: &Entries, cuts: &Cuts) -> Self {
        Self::of(entries.iter().flat_map(|(entry, codes)| {
            (0..).zip(cuts.of(codes.len())).map(move |(number, piece)| {
                let offset = piece.start as u32;
                (entry, codes.part(piece), Place { number, offset })
            })
        }))
    }

    pub(super) fn search(&self, probe: &mut Probe<'_>) {
        let window = probe.window.run;
        let mut sides = Sides::default();
        self.each_start(window, window.end + 1, false, |rest| {
            self.sieve.pieces_at(rest, |end, hash| {
                for posting in self.table.get(hash) {
                    if probe.is_over() {
                        return;
                    }
                    sides.extend(probe, posting.entry, posting.detail, Run { end, ..rest });
                }
            });
            !probe.is_over()
        });
    }
}

/// The lengths and costs of the text on each side of a piece that matches the entry's side.
#[derive(Default)]
struct Sides {
    before: Lengths,
    after: Lengths,
}

impl Sides {
    #[inline]
    fn extend(&mut self, probe: &mut Probe<'_>, entry: u32, place: Place, piece: Run<'_>) {
        let (codes, window) = (probe.list.entries.get(entry), probe.window.run);
        let own = place.offset as usize..place.offset as usize + piece.len();
        if own.end > codes.len() {
            return;
        }
        let heads = [
            codes.part(0..own.start),
            probe.between(window.start, piece.start),
        ];
        let tails = [
            codes.part(own.end..codes.len()),
            probe.between(piece.end, window.end),
        ];
        let (spent, left) = (
            place.number as usize,
            probe.list.edits - place.number as usize,
        );
        // The side that has the fewer edits for its length is the likelier to fail.
        #[allow(clippy::if_same_then_else, reason = "the order differs")]
        let matches = if spent * tails[0].len() < left * heads[0].len() {
            self.before
                .fill::<true>(probe.diagonals, heads, [spent, spent])
                && self.after.fill::<false>(probe.diagonals, tails, [0, left])
        } else {
            self.after.fill::<false>(probe.diagonals, tails, [0, left])
                && self
                    .before
                    .fill::<true>(probe.diagonals, heads, [spent, spent])
        };
        if !matches || !codes.part(own).equals(piece) {
            return;
        }
        for (head, _) in self.before.iter(heads[0]) {
            for (tail, cost) in self.after.iter(tails[0]) {
                let span = probe.between(piece.start - head, piece.end + tail);
                probe.report(entry, span, spent + cost);
            }
        }
    }
}
