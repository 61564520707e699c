//! A program that matches nothing. The flash that the others add is measured from this.

#![no_std]
#![no_main]

use board::{host, nmea};
use static_cell::ConstStaticCell;

static MEMORY: ConstStaticCell<[u64; 96]> = ConstStaticCell::new([0; 96]);
static SCRATCH: ConstStaticCell<[u64; 4]> = ConstStaticCell::new([0; 4]);

#[cortex_m_rt::entry]
fn main() -> ! {
    core::hint::black_box((MEMORY.take(), SCRATCH.take()));
    let texts = [
        nmea::pattern().as_bytes(),
        nmea::sentence(),
        nmea::garbled(),
    ];
    host::check(texts.iter().all(|text| !text.is_empty()), "the answers");
    host::succeed()
}
