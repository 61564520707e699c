//! Chooses among the scans by what each has cost on this text, in rough cycles.
//!
//! A scan that has no record is taken at its word, so each that could win gets a try. A record
//! lapses once enough text has gone by to pay for another try many times over, which bounds
//! what the losers cost.

use alloc::vec::Vec;

/// A scan that loses may spend one part in this many of the time.
const TRIAL_SHARE: f32 = 128.0;
/// A record halves in weight over this many bytes.
const MEMORY: f32 = 65_536.0;

/// What a scan costs at the least.
#[derive(Clone, Copy, Default)]
pub(super) struct Price {
    pub(super) setup: f32,
    pub(super) per_byte: f32,
}

impl Price {
    pub(super) fn of(self, len: usize) -> f32 {
        self.setup + self.per_byte * len as f32
    }
}

#[derive(Clone, Copy, Default)]
struct Record {
    bytes: f32,
    /// What those cost beyond the price, mostly in walking the candidates.
    extra: f32,
    extra_per_byte: f32,
    lapses_at: u64,
}

#[derive(Default)]
pub(super) struct Ledger {
    records: Vec<Record>,
    /// The bytes scanned so far.
    clock: u64,
}

impl Ledger {
    pub(super) fn open(&mut self, scans: usize) {
        self.records.resize(scans, Record::default());
    }

    /// The scan that should be cheapest for `len` bytes, and its cost.
    pub(super) fn cheapest(&mut self, prices: &[Price], len: usize) -> (usize, f32) {
        let mut best = (0, f32::INFINITY);
        for (scan, (price, record)) in prices.iter().zip(&self.records).enumerate() {
            let holds = record.lapses_at > self.clock;
            let cost = price.of(len)
                + if holds {
                    record.extra_per_byte * len as f32
                } else {
                    0.0
                };
            if cost < best.1 {
                best = (scan, cost);
            }
        }
        best
    }

    pub(super) fn has_record(&self, scan: usize) -> bool {
        self.records[scan].lapses_at > self.clock
    }

    /// Notes that scanning `len` bytes cost `extra` beyond the price.
    pub(super) fn note(&mut self, scan: usize, len: usize, extra: f32) {
        let kept = if self.has_record(scan) {
            MEMORY / (MEMORY + len as f32)
        } else {
            0.0
        };
        let record = &mut self.records[scan];
        (record.bytes, record.extra) = (
            record.bytes * kept + len as f32,
            record.extra * kept + extra,
        );
        record.extra_per_byte = record.extra / record.bytes.max(1024.0);
        record.lapses_at = record.lapses_at.max(self.clock + 1);
    }

    /// Lets a record stand until text that costs `per_byte` has paid for the `spent` cycles.
    pub(super) fn uphold(&mut self, scan: usize, spent: f32, per_byte: f32) {
        let until = self.clock + (TRIAL_SHARE * spent / per_byte.max(0.1)).max(MEMORY) as u64;
        self.records[scan].lapses_at = self.records[scan].lapses_at.max(until);
    }

    pub(super) fn advance(&mut self, len: usize) {
        self.clock += len as u64;
    }
}
