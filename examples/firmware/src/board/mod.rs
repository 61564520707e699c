//! What the programs share: the emulated board, its instruments, and the NMEA case.

#![no_std]

pub mod host;
pub mod meter;
pub mod nmea;
pub mod uart;
pub mod user;
