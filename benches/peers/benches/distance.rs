//! Edit distance against rapidfuzz and edlib, in one run.

#[path = "../../cases/distance.rs"]
mod cases;
#[path = "../../support/mod.rs"]
mod support;

use std::ffi::{c_int, c_void};

#[repr(C)]
struct Config {
    limit: c_int,
    mode: c_int,
    task: c_int,
    equalities: *const c_void,
    equalities_len: c_int,
}

#[repr(C)]
struct Alignment {
    status: c_int,
    distance: c_int,
    ends: *mut c_int,
    starts: *mut c_int,
    locations: c_int,
    path: *mut u8,
    path_len: c_int,
    alphabet_len: c_int,
}

#[link(name = "edlib")]
unsafe extern "C" {
    safe fn edlibDefaultAlignConfig() -> Config;
    fn edlibAlign(a: *const u8, m: c_int, b: *const u8, n: c_int, config: Config) -> Alignment;
    fn edlibFreeAlignResult(alignment: Alignment);
}

/// edlib's default: the global distance alone, with a band that doubles.
fn edlib(a: &[u8], b: &[u8]) -> usize {
    let [m, n] = [a, b].map(|symbols| c_int::try_from(symbols.len()).unwrap());
    // SAFETY: each pointer comes with its length, and the result is freed once.
    unsafe {
        let alignment = edlibAlign(a.as_ptr(), m, b.as_ptr(), n, edlibDefaultAlignConfig());
        let distance = alignment.distance;
        edlibFreeAlignResult(alignment);
        distance.try_into().unwrap()
    }
}

fn main() {
    cases::run(&[("edlib", edlib)]);
}
