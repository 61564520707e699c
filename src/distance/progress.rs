//! Telling the caller how far a long computation has got.

/// A whole pass, in the fixed-point units that progress is counted in.
pub(super) const WHOLE: u64 = 1 << 48;

/// How far a computation has got: see [`Options::on_progress`](super::Options::on_progress).
///
/// The work is a series of passes, each over a wider band than the last until the distance is
/// found, and then one for the script. How many there will be is not known beforehand.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pass: usize,
    done: u64,
}

impl Progress {
    /// The current pass, counted from 1.
    pub fn pass(&self) -> usize {
        self.pass
    }

    /// The part of this pass that is done, from 0 to 1. A pass can end early.
    pub fn fraction(&self) -> f64 {
        self.done as f64 / WHOLE as f64
    }
}

pub(super) type Report<'r> = Option<&'r (dyn Fn(Progress) + Sync)>;

pub(super) struct Meter<'r> {
    report: Report<'r>,
    progress: Progress,
    per_row: u64,
}

impl<'r> Meter<'r> {
    pub fn new(report: Report<'r>) -> Self {
        Self {
            report,
            progress: Progress { pass: 0, done: 0 },
            per_row: 0,
        }
    }

    pub fn start_pass(&mut self) {
        self.progress.pass += 1;
    }

    /// Says that the next `rows` rows make up the part `span` of the pass.
    pub fn expect(&mut self, span: core::ops::Range<u64>, rows: usize) {
        self.progress.done = span.start;
        self.per_row = (span.end - span.start) / rows as u64;
    }

    pub fn advance(&mut self, rows: usize) {
        if let Some(report) = self.report {
            self.progress.done += self.per_row * rows as u64;
            report(self.progress);
        }
    }
}
