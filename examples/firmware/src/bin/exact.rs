//! A program that only matches exactly, for its size.

#![no_std]
#![no_main]

use board::{host, user};
use static_cell::ConstStaticCell;

static MEMORY: ConstStaticCell<[u64; 96]> = ConstStaticCell::new([0; 96]);
static SCRATCH: ConstStaticCell<[u64; 4]> = ConstStaticCell::new([0; 4]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (memory, scratch) = (MEMORY.take(), SCRATCH.take());
    host::check(user::exact(memory, scratch) == Some(true), "the answers");
    host::succeed()
}
