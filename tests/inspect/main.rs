//! The shape tables and pattern inspection, from Rust and from the command line.

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "alloc")]
mod clusters;
#[cfg(feature = "cli")]
mod docs;
mod entries;
mod oracle;
#[cfg(feature = "alloc")]
mod patterns;
mod shapes;
#[cfg(feature = "cli")]
#[allow(dead_code, reason = "shared with the other command-line tests")]
#[path = "../cli/support.rs"]
mod support;
