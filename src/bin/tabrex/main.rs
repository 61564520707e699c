//! The `tabrex` command line.

fn main() {}
