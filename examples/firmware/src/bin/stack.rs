//! Measures the stack that compiling takes as a pattern deepens, and checks the stated bound.

#![no_std]
#![no_main]

use core::fmt::Write;

use board::host::{check, fail, report, succeed};
use board::meter::peak_stack;
use static_cell::ConstStaticCell;
use tabrex::{ErrorKind, Options, lent::Regex};

const NEST_LIMIT: usize = 16;

static MEMORY: ConstStaticCell<[u64; 5_000]> = ConstStaticCell::new([0; _]);

/// The pattern `open`… `middle` `close`…, with `count` of each.
struct Family {
    name: &'static str,
    text: [&'static str; 3],
    count: usize,
    /// On its deepest path: the levels, the repeats, and the doublings of branches and counts.
    depth: [usize; 3],
}

const fn family(
    name: &'static str,
    text: [&'static str; 3],
    count: usize,
    depth: [usize; 3],
) -> Family {
    Family {
        name,
        text,
        count,
        depth,
    }
}

#[rustfmt::skip]
const FAMILIES: [Family; 13] = [
    family("flat", ["", r"(?i)[\w-]x{2}", ""], 0, [1, 1, 1]),
    family("classes", ["[a", "", "]"], NEST_LIMIT, [16, 0, 0]),
    family("groups", ["(", "a", "b)"], NEST_LIMIT, [16, 0, 0]),
    family("stars", ["(", "a", "bcdefg)*"], NEST_LIMIT, [16, 16, 0]),
    family("choices", ["(abcd|", "a", ")"], NEST_LIMIT, [16, 0, 16]),
    family("starred-choices", ["(abcd|", "a", "ef)*"], NEST_LIMIT, [16, 16, 16]),
    family("five-choices", ["(", "ab", "|b|c|d|e)*"], NEST_LIMIT, [16, 16, 48]),
    family("empty-choices", ["(|||||||", "a", ")"], NEST_LIMIT, [16, 0, 48]),
    family("union-16", ["abcd|", "abcd", ""], 15, [0, 0, 4]),
    family("union-256", ["abcd|", "abcd", ""], 255, [0, 0, 8]),
    family("count", ["", "a{1000}", ""], 0, [0, 1, 10]),
    family("count-range", ["", "a{0,1000}", ""], 0, [0, 1, 10]),
    family("stacked-repeats", ["", "abcdef", "{2}*"], 7, [0, 14, 7]),
];

/// The bound that docs/firmware.md states, in bytes.
fn bound([levels, repeats, doublings]: [usize; 3]) -> usize {
    let parsing = 1_300 + 150 * levels + 70 * doublings;
    let clustering = 1_000 + 70 * levels + 140 * (repeats + doublings);
    parsing.max(clustering)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let memory = MEMORY.take();
    for family in FAMILIES {
        let bytes = compile(family.text, family.count, memory, None);
        report(family.name, bytes);
        check(bytes <= bound(family.depth), "the bound holds");
    }
    let too_deep = Some(ErrorKind::TooDeep { limit: NEST_LIMIT });
    let bytes = compile(["(", "", ""], 2_000, memory, too_deep);
    report("too-deep", bytes);
    check(bytes <= bound([NEST_LIMIT, 0, 0]), "the bound holds");
    succeed()
}

/// The stack taken in compiling the pattern, or in refusing it as `expected`.
fn compile(
    [open, middle, close]: [&str; 3],
    count: usize,
    memory: &mut [u64],
    expected: Option<ErrorKind>,
) -> usize {
    let mut pattern = heapless::String::<2_000>::new();
    for (part, times) in [(open, count), (middle, 1), (close, count)] {
        (0..times).for_each(|_| pattern.write_str(part).unwrap_or_else(|_| fail("it fits")));
    }
    peak_stack(&mut || {
        let compiled = Regex::<[u8]>::new(&pattern, &Options::new(), memory);
        check(
            compiled.err().map(|error| error.kind()) == expected,
            "the outcome",
        );
    })
}
