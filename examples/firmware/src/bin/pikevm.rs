//! Measures the peer, regex-automata's PikeVM, on the NMEA case and on the set. It needs
//! a heap.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::host::{check, fail, report, succeed};
use board::meter::{Clock, peak_stack};
use board::{nmea, protocols};
use embedded_alloc::LlffHeap;
use regex_automata::nfa::thompson::{self, WhichCaptures, pikevm::PikeVM};
use regex_automata::util::syntax;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything is allocated.
    unsafe {
        embedded_alloc::init!(HEAP, 48 * 1024);
    }
    let clock = &mut Clock::start();
    report(
        "compile",
        clock.instructions(&mut || drop(compile(nmea::pattern()))),
    );
    report(
        "stack",
        peak_stack(&mut || {
            let re = compile(nmea::pattern());
            check(
                !re.is_match(&mut re.create_cache(), nmea::garbled()),
                "is_match",
            );
        }),
    );
    let re = compile(nmea::pattern());
    let mut cache = re.create_cache();
    check(re.find(&mut cache, nmea::sentence()).is_some(), "find");
    // What it keeps; compiling takes more for a moment.
    report("ram", HEAP.used() + size_of_val(&re) + size_of_val(&cache));

    for case in protocols::all() {
        let re = compile(case.pattern);
        let mut cache = re.create_cache();
        let found = re.find(&mut cache, case.line).map(|found| found.range());
        check(found == Some(case.span()), case.name);
        case.report_each_byte("search", clock, &mut || {
            black_box(re.is_match(&mut cache, case.line));
        });
        case.report_each_byte("find", clock, &mut || {
            black_box(re.find(&mut cache, case.line));
        });
    }
    succeed()
}

/// Bytes as symbols and no groups, as in the other programs.
fn compile(pattern: &str) -> PikeVM {
    PikeVM::builder()
        .syntax(syntax::Config::new().unicode(false).utf8(false))
        .thompson(
            thompson::Config::new()
                .utf8(false)
                .which_captures(WhichCaptures::Implicit),
        )
        .build(pattern)
        .unwrap_or_else(|_| fail("it compiles"))
}
