//! Measures a peer of the precompiled patterns: regex-automata's DFA, serialized by `build.rs`.
//! It searches, finds and streams, as [`board::precompiled::exact`] does.

#![no_std]
#![no_main]

use board::host::{check, fail, succeed};
use board::{nmea, user};
use regex_automata::dfa::{Automaton, dense::DFA};
use regex_automata::util::{primitives::StateID, start, wire::AlignAs};
use regex_automata::{Anchored, Input};

type Dfa = DFA<&'static [u32]>;

macro_rules! serialized {
    ($name:literal) => {{
        static BYTES: &AlignAs<[u8], u32> = &AlignAs {
            _align: [],
            bytes: *include_bytes!(concat!(env!("OUT_DIR"), $name)),
        };
        load(&BYTES.bytes)
    }};
}

#[inline(never)]
fn load(bytes: &'static [u8]) -> Dfa {
    // SAFETY: `build.rs` serialized these bytes with the same release of regex-automata.
    let loaded = unsafe { DFA::from_bytes_unchecked(bytes) };
    loaded.unwrap_or_else(|_| fail("it loads")).0
}

fn is_match(forward: &Dfa, text: &[u8]) -> bool {
    let input = Input::new(text).earliest(true);
    matches!(forward.try_search_fwd(&input), Ok(Some(_)))
}

fn find([forward, backward]: &[Dfa; 2], text: &[u8]) -> Option<(usize, usize)> {
    let end = forward.try_search_fwd(&Input::new(text)).ok()??.offset();
    let before = Input::new(text).range(..end).anchored(Anchored::Yes);
    Some((backward.try_search_rev(&before).ok()??.offset(), end))
}

/// Whether a match ends with `text`, which is fed a byte a call.
fn feed_bytewise(forward: &Dfa, text: &[u8]) -> bool {
    let Ok(start) = forward.start_state(&start::Config::new()) else {
        return false;
    };
    let (mut stream, mut ends): ((&Dfa, StateID), _) = ((forward, start), 0);
    for &byte in text {
        let (dfa, state) = core::hint::black_box(&mut stream);
        *state = dfa.next_state(*state, byte);
        ends += usize::from(dfa.is_match_state(*state));
    }
    // A DFA tells of a match one byte late.
    ends == 0 && forward.is_match_state(forward.next_eoi_state(stream.1))
}

fn is_right(both: &[Dfa; 2]) -> bool {
    let text = nmea::sentence();
    !is_match(&both[0], nmea::garbled())
        && find(both, text) == Some((0, text.len()))
        && feed_bytewise(&both[0], text)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    user::baseline();
    let both = &[serialized!("/forward.dfa"), serialized!("/backward.dfa")];
    check(is_right(both), "the answers");
    #[cfg(feature = "figures")]
    {
        let text = nmea::sentence();
        board::host::report("macro-ram", size_of_val(both) + size_of::<StateID>());
        board::meter::report_stack("macro-stack", &mut || find(both, text).is_some());
        nmea::report_speeds(&mut [
            ("macro-search", &mut || is_match(&both[0], text)),
            ("macro-find", &mut || find(both, text).is_some()),
            ("macro-bytewise", &mut || feed_bytewise(&both[0], text)),
        ]);
    }
    succeed()
}
