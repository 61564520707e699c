//! A program that matches a precompiled pattern with one edit, for its size.

#![no_std]
#![no_main]

use board::{host, precompiled, user};

#[cortex_m_rt::entry]
fn main() -> ! {
    user::baseline();
    host::check(precompiled::approx(), "the answers");
    host::succeed()
}
