//! A program that matches both exactly and approximately, for its size.

#![no_std]
#![no_main]

use board::{host, user};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (memory, scratch) = user::baseline();
    host::check(user::exact(memory, scratch) == Some(true), "the answers");
    host::check(user::approx(memory, scratch) == Some(true), "the answers");
    host::succeed()
}
