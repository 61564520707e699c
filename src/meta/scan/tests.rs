//! Each scan on its own, at each lane width, whatever the ledger would have chosen.

use alloc::{format, string::String, vec, vec::Vec};

use super::{Method, Outline, Scanner, Scans, WalkCost};
use crate::compile::plan::Recipe;
use crate::engine::simd::Isa;
use crate::engine::{WITH_EDITS, approx};
use crate::meta::KeptTree;
use crate::meta::prefilter::{Prefilter, Sample};
use crate::program::{Header, Program};
use crate::search::stream::Progress;
use crate::util::text::{Alphabet, Text};
use crate::{Options, Sweep};

/// Every width that this machine has. It says which it lacks, past the test's capture.
fn widths() -> Vec<Isa> {
    let mut widths: Vec<_> = [Sweep::Portable, Sweep::Avx2, Sweep::Avx512]
        .map(Isa::detect)
        .into_iter()
        .flatten()
        .collect();
    widths.dedup();
    if widths.len() < 3 {
        let note = format!(
            "skipped: vectors wider than {:?}, which this machine lacks\n",
            widths[widths.len() - 1]
        );
        std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
    }
    widths
}

/// Checks that every scan marks every end. Returns the ends, and the fewest positions marked.
fn check(
    pattern: &str,
    budget: usize,
    bytes: &[u8],
    alphabet: Alphabet,
    widths: &[Isa],
) -> (usize, usize) {
    let (options, text) = (&Options::new(), Text::of_bytes(bytes, alphabet));
    let recipe = Recipe {
        source: &&[pattern][..],
        options,
        alphabet,
        default_nest_limit: 16,
    };
    let (plan, mut header, mut tree) = (
        recipe.plan().unwrap(),
        Header::blank(alphabet),
        KeptTree::default(),
    );
    let memory = &mut vec![0; plan.words()];
    (recipe.compile_showing_tree(&mut header, &plan, memory, &mut |_| {}, |nodes, root| {
        tree.keep(nodes, root)
    }))
    .unwrap();
    let (header, memory) = (&header, &memory[..]);
    let program = Program { header, memory };

    let (mut ends, scratch) = (
        Vec::new(),
        &mut vec![0; approx::scratch_len(header.bits as usize, budget)],
    );
    let mut stream = Progress::new(program, WITH_EDITS, budget);
    for chunk in [Some(text), None] {
        stream.feed(scratch, chunk, &mut |end| ends.push(end.offset as usize));
    }

    let (mut sample, mut fewest) = (Sample::default(), usize::MAX);
    sample.add(bytes);
    for &isa in widths {
        let pieces = (budget < 8)
            .then(|| Prefilter::new(program, &tree, budget, &sample))
            .flatten();
        let mut scans = Scans::new(Outline::new(program, &tree), budget, Some(isa), pieces);
        assert!(
            matches!(scans.methods.last(), Some(Method::Costs(..))),
            "{pattern}"
        );
        while scans.methods.len() > 1 {
            scans.prices.iter_mut().for_each(|price| price.setup = 1e30);
            scans.prices[scans.methods.len() - 1].setup = 0.0;
            let (mut scanner, mut marked) = (Scanner::default(), vec![false; bytes.len() + 1]);
            let (walk, mut at) = (
                WalkCost {
                    per_byte: 0.0,
                    overrun: 0,
                },
                0,
            );
            while let Some(run) =
                scanner.next(&scans, walk, (text, bytes.len()), at..bytes.len() + 1)
            {
                at = run.end;
                marked[run].fill(true);
            }
            let method = scans.methods.len() - 1;
            assert_eq!(scanner.last.0, method);
            let missed = ends.iter().find(|&&end| !marked[end]);
            assert_eq!(
                missed, None,
                "{pattern}, d = {budget}, {isa:?}, method {method}"
            );
            fewest = fewest.min(marked.iter().filter(|&&is_marked| is_marked).count());
            scans.methods.pop();
            scans.prices.pop();
        }
    }
    (ends.len(), fewest)
}

fn random(rng: &mut fastrand::Rng, letters: &[char], len: usize) -> Vec<char> {
    (0..len)
        .map(|_| letters[rng.usize(..letters.len())])
        .collect()
}

/// Copies of `original` with just `edits` edits, so often that some cross every kind of edge.
fn planted(
    rng: &mut fastrand::Rng,
    letters: &[char],
    original: &[char],
    edits: usize,
    len: usize,
) -> Vec<u8> {
    let mut text = Vec::new();
    while text.len() < len {
        let (mut copy, kind) = (original.to_vec(), rng.u8(..4));
        for _ in 0..edits {
            let at = rng.usize(..copy.len());
            match if kind == 3 { rng.u8(..3) } else { kind } {
                0 => copy.insert(at, '#'),
                1 => _ = copy.remove(at),
                _ => copy[at] = '#',
            }
        }
        let gap = rng.usize(..20 * original.len()).min(len / 4) * usize::from(!text.is_empty());
        text.extend(random(rng, letters, gap).into_iter().chain(copy));
    }
    String::from_iter(text).into_bytes()
}

#[test]
fn every_scan_marks_every_end_of_a_string() {
    let (mut rng, widths) = (fastrand::Rng::with_seed(1), widths());
    let alphabets = ["ACGT", "etaoin shrdlu", "оеаинт с,é", "日本語aб🦀"]
        .map(|letters| Vec::from_iter(letters.chars()));
    for (round, (len, budget)) in [
        (9, 1),
        (16, 2),
        (17, 1),
        (24, 3),
        (40, 6),
        (65, 9),
        (130, 20),
        (300, 7),
    ]
    .into_iter()
    .enumerate()
    {
        let letters = &alphabets[round % 4];
        let original = random(&mut rng, letters, len);
        let mut text = planted(&mut rng, letters, &original, budget, 12_000);
        if round > 3 {
            // Bad bytes, in a part of the text.
            (0..10).for_each(|_| text[rng.usize(..2000)] = rng.u8(0x80..));
        }
        let pattern = String::from_iter(original);
        let (ends, marked) = check(&pattern, budget, &text, Alphabet::Chars, &widths);
        assert!(
            ends > 2 && marked < text.len() / 3,
            "{pattern}: {ends}, {marked}"
        );
    }
}

#[test]
fn every_scan_marks_every_end_of_a_pattern() {
    let (mut rng, widths) = (fastrand::Rng::with_seed(2), widths());
    let letters = Vec::from_iter("etaoin shrdlu\nж".chars());
    let cases = [
        (
            r"(your|the) invoice (number|no\.) [A-Z]{3}-[0-9]+ is due",
            "the invoice no. ABC-1234567 is due",
        ),
        (
            r"\bbegin(xy|z)*(12)+ and [^ ]{2,5} END",
            "beginxyzxy121212 and жж END",
        ),
        (
            r"(?i)Σίσυφος.*rolls (a |the )?STONE",
            "Σίσυφος, for ever and ever and ever and ever, rolls stone",
        ),
        (
            r"[0-9]+x(AB|CDEFG)?_and_a_long_fixed_run(Q|RS)",
            "0123456789012345678901234567890123456789xCDEFG_and_a_long_fixed_runQ",
        ),
    ];
    for (pattern, example) in cases {
        for (budget, alphabet) in [
            (1, Alphabet::Chars),
            (3, Alphabet::Bytes),
            (6, Alphabet::Chars),
        ] {
            let original = Vec::from_iter(example.chars());
            let text = planted(&mut rng, &letters, &original, budget.min(5), 9_000);
            let (ends, marked) = check(pattern, budget, &text, alphabet, &widths);
            assert!(
                marked < text.len() / 2 && (ends > 2 || alphabet == Alphabet::Bytes),
                "{pattern}: {ends}, {marked}"
            );
        }
    }
}

#[test]
fn costs_near_the_top_of_a_byte() {
    let (mut rng, widths) = (fastrand::Rng::with_seed(3), widths());
    let original = random(&mut rng, &['a', 'b', 'c', 'd'], 300);
    for budget in [240, 247, 254] {
        let text = planted(&mut rng, &['x', 'y'], &original[..300 - budget], 0, 1200);
        let (ends, marked) = check(
            &String::from_iter(&original),
            budget,
            &text,
            Alphabet::Bytes,
            &widths,
        );
        assert!(ends > 0 && marked < text.len(), "{ends}, {marked}");
    }
}
