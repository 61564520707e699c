//! Any text as a pattern: it must be accepted or refused as the `regex` crate does, and
//! mean the same. The first byte picks the options.

#![no_main]
#![allow(
    dead_code,
    unused_imports,
    reason = "each target uses a part of the tests' modules"
)]

#[path = "../../tests/matching/check/mod.rs"]
mod check;
#[path = "../../tests/oracle/mod.rs"]
mod oracle;

use oracle::{Alphabet, Syntax};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((flags, pattern)) = data.split_first() else {
        return;
    };
    let syntax = Syntax {
        alphabet: if flags & 1 == 0 {
            Alphabet::Chars
        } else {
            Alphabet::Bytes
        },
        ascii_only: flags & 2 != 0,
        ignore_whitespace: flags & 4 != 0,
        case_insensitive: flags & 8 != 0,
        ..Syntax::default()
    };
    check::grammar::check_with_meaning(&String::from_utf8_lossy(pattern), syntax);
});
