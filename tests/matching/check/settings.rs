//! The accelerators, on and off.

use tabrex::{Options, Sweep};

/// More text than a pattern searches before its accelerators start.
pub const WARM_UP: usize = 6000;

#[derive(Clone, Copy, Debug)]
pub struct Setting {
    prefilter: bool,
    memo_bytes: usize,
    sweep: Sweep,
}

impl Setting {
    pub const OFF: Self = Self::new(false, 0, Sweep::Off);

    pub const SWEEPS: [Self; 3] = [
        Self::new(false, 0, Sweep::Portable),
        Self::new(false, 0, Sweep::Avx2),
        Self::new(false, 0, Sweep::Avx512),
    ];

    /// The scans at each width, with and without the lazy DFA, and then no scan.
    pub const SCANS: [Self; 4] = [
        Self::new(true, 8 << 20, Sweep::Avx512),
        Self::new(true, 0, Sweep::Avx2),
        Self::new(true, 20_000, Sweep::Portable),
        Self::new(false, 8 << 20, Sweep::Off),
    ];

    /// All on, each alone, and memos so small that they keep filling. A machine that
    /// lacks a kind of vector takes the next narrower.
    pub const MATRIX: [Self; 9] = [
        Self::new(true, 8 << 20, Sweep::Avx512),
        Self::new(true, 0, Sweep::Off),
        Self::new(false, 8 << 20, Sweep::Off),
        Self::SWEEPS[0],
        Self::SWEEPS[1],
        Self::SWEEPS[2],
        Self::new(false, 600, Sweep::Off),
        Self::new(true, 3_000, Sweep::Portable),
        Self::new(false, 20_000, Sweep::Avx2),
    ];

    const fn new(prefilter: bool, memo_bytes: usize, sweep: Sweep) -> Self {
        Self {
            prefilter,
            memo_bytes,
            sweep,
        }
    }

    pub fn apply(self, options: Options) -> Options {
        options
            .prefilter(self.prefilter)
            .memo_bytes(self.memo_bytes)
            .sweep(self.sweep)
    }
}
