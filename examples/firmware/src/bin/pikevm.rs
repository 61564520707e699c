//! Measures the peer, regex-automata's PikeVM, on the NMEA case. It needs a heap.

#![no_std]
#![no_main]

use board::host::{check, fail, report, succeed};
use board::meter::{Clock, peak_stack};
use board::nmea;
use embedded_alloc::LlffHeap;
use regex_automata::nfa::thompson::{self, WhichCaptures, pikevm::PikeVM};
use regex_automata::util::syntax;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything is allocated.
    unsafe {
        embedded_alloc::init!(HEAP, 32 * 1024);
    }
    let clock = &mut Clock::start();
    report("compile", clock.instructions(&mut || drop(compile())));
    report(
        "stack",
        peak_stack(&mut || {
            let re = compile();
            check(
                !re.is_match(&mut re.create_cache(), nmea::garbled()),
                "is_match",
            );
        }),
    );
    let re = compile();
    let mut cache = re.create_cache();
    let text = nmea::sentence();
    nmea::report_each_byte("search", clock, &mut || {
        check(re.is_match(&mut cache, text), "is_match")
    });
    nmea::report_each_byte("find", clock, &mut || {
        let found = re.find(&mut cache, text).map(|found| found.range());
        check(found == Some(0..text.len()), "find");
    });
    // What it keeps; compiling takes more for a moment.
    report("ram", HEAP.used() + size_of_val(&re) + size_of_val(&cache));
    succeed()
}

/// Bytes as symbols and no groups, as in the other programs.
fn compile() -> PikeVM {
    PikeVM::builder()
        .syntax(syntax::Config::new().unicode(false).utf8(false))
        .thompson(
            thompson::Config::new()
                .utf8(false)
                .which_captures(WhichCaptures::Implicit),
        )
        .build(nmea::pattern())
        .unwrap_or_else(|_| fail("it compiles"))
}
