//! What the programs share: the emulated board, its instruments, and the cases that are measured.

#![no_std]

pub mod host;
pub mod meter;
pub mod nmea;
#[cfg(feature = "macros")]
pub mod precompiled;
pub mod protocols;
pub mod uart;
pub mod user;
