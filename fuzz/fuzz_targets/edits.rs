//! A pattern with limited parts, a budget, a tie rule and a text: every matcher must agree with
//! the oracle that enumerates edit scripts. Each byte of the input is one choice.

#![no_main]
#![allow(
    dead_code,
    unused_imports,
    reason = "each target uses a part of the tests' modules"
)]

#[path = "../../tests/edits/check.rs"]
mod check;
#[path = "../../tests/edits/generate.rs"]
mod generate;
#[path = "../../tests/edits/oracle.rs"]
mod oracle;
#[path = "../../tests/oracle/text.rs"]
mod text;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut bytes = data.iter();
    let next = |count| usize::from(bytes.next().copied().unwrap_or(0)) % count;
    let mut choices = generate::Choices(next);
    let case = check::Case {
        budget: &choices.outer_budget(),
        ties: choices.ties(),
        whole_word: choices.below(4) == 1,
        texts: &[choices.text(8)],
        pattern: &match choices.below(4) {
            0 => choices.pattern_of_parts(),
            depth => choices.pattern(depth, true),
        },
    };
    case.check();
    case.check_other_haystacks();
});
