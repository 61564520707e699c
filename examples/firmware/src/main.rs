//! Matches patterns that arrive over a serial port, with no allocator.
//!
//! `input.txt` is what arrives. Each line of its first part is a search and the answer
//! to expect; its second part is a text that an interrupt handler streams.

#![no_std]
#![no_main]

mod searches;
mod serial;
mod streams;

use static_cell::ConstStaticCell;
use tabrex::{Options, lent};

/// The largest pattern that is sure to fit: so many states, written in so many bytes.
const STATES: usize = 100;
const PATTERN_LEN: usize = 64;
const MAX_EDITS: usize = 2;

const OPTIONS: Options = Options::new().size_limit(STATES);

type Memory = [u64; lent::memory_bound(STATES, PATTERN_LEN)];
type Scratch = [u64; lent::scratch_bound(STATES, MAX_EDITS)];

static MEMORY: ConstStaticCell<Memory> = ConstStaticCell::new([0; _]);
static SCRATCH: ConstStaticCell<[Scratch; 3]> = ConstStaticCell::new([[0; _]; _]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (memory, scratch) = (MEMORY.take(), SCRATCH.take());
    board::uart::open();
    searches::refuse_small_buffer(memory);
    searches::run(memory, &mut scratch[0]);
    streams::run(memory, scratch);
    board::host::succeed()
}
