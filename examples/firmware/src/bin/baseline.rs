//! A program that matches nothing. The flash that the others add is measured from this.

#![no_std]
#![no_main]

use board::{host, user};

#[cortex_m_rt::entry]
fn main() -> ! {
    user::baseline();
    host::succeed()
}
