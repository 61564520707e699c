//! Seeded patterns, and texts that nearly match them.

use fastrand::Rng;

use crate::check::OnPanic;
use crate::oracle::{Alphabet, Syntax, Tree};

/// Runs `round` with a generator for each of `count` seeds. `TABREX_ROUNDS` multiplies
/// the count, by a fraction too, and `TABREX_SEED` picks the first.
pub fn rounds(count: u64, mut round: impl FnMut(&mut Rng)) {
    let first: u64 = std::env::var("TABREX_SEED").map_or(0, |seed| seed.parse().unwrap());
    let factor: f64 = std::env::var("TABREX_ROUNDS").map_or(1.0, |factor| factor.parse().unwrap());
    for seed in first..first + (count as f64 * factor).ceil() as u64 {
        let _seed = OnPanic(|| format!("TABREX_SEED={seed}"));
        round(&mut Rng::with_seed(seed));
    }
}

pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// What patterns and texts are made of.
#[derive(Clone, Copy)]
pub struct Palette {
    pub leaves: &'static [&'static str],
    pub looks: &'static [&'static str],
    pub noise: &'static str,
}

pub const LOOKS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
];

/// Keeps many states alive.
pub const DENSE: Palette = Palette {
    leaves: &["a", "b", "a", "b", "[ab]", "c"],
    looks: &[],
    noise: "aabbc",
};

/// Has literals worth skipping to.
pub const WORDS: Palette = Palette {
    leaves: &[
        "q",
        "z",
        "j",
        "x",
        "k",
        "Q",
        "7",
        "e",
        "(?:quiz)",
        "(?:jazzy)",
        "(?:жук)",
        "(?i:kiosk)",
        "[qz]",
        "[a-z]",
        "[0-9]",
    ],
    looks: &[],
    noise: "qzjxkQ7eu жa\n",
};

pub const LINES: Palette = Palette {
    leaves: &[
        "a", "b", "a", r"\x20", r"\n", r"\r", ".", "[^a]", "(?s:.)", "(?R:.)", "é", "-", "A",
    ],
    looks: LOOKS,
    noise: "aab  \n\n\r-éA",
};

pub const CHARACTERS: Palette = Palette {
    leaves: &[
        "a",
        "k",
        "é",
        "ж",
        "Ж",
        "中",
        "😀",
        r"\x{FFFD}",
        r"\x{10FFFF}",
        r"\x00",
        r"\x7F",
        r"\u0080",
        ".",
        "[а-я]",
        "[^ж]",
        r"[^\x00-\x{D7FF}]",
        "[é中]",
        "[a-é]",
        "[^a-z中]",
        "[а-г]",
        "[а-д]",
        "(?i:ж)",
        "(?i:k)",
        "(?i:[r-t])",
        r"\d",
        r"\s",
        r"\S",
        "[[:alpha:]]",
        "[а-я&&[^ж]]",
        "[a-z--k]",
        "[a-k~~d-ж]",
        r"(?:b|[^\s\S])",
    ],
    looks: LOOKS,
    noise: "akKéжЖд中😀\u{FFFD}\u{212A}\u{17F}٣3 \u{A0}\n\0\u{80}\u{10FFFF}",
};

pub const BYTES: Palette = Palette {
    leaves: &[
        "a",
        "b",
        "é",
        r"\xFF",
        r"\x80",
        r"\xC3",
        r"\x00",
        ".",
        r"[\x80-\xFF]",
        r"[^\xFF]",
        r"[a\xA9]",
        r"\w",
        r"\W",
        "(?i:a)",
    ],
    looks: LOOKS,
    noise: "abA \n\0\u{FF}\u{80}\u{C3}\u{A9}",
};

impl Palette {
    pub fn without_looks(self) -> Self {
        Self { looks: &[], ..self }
    }

    pub fn with_looks(self) -> Self {
        Self {
            looks: LOOKS,
            ..self
        }
    }

    /// A pattern of about `leaves` leaves, once its repeats are written out.
    pub fn pattern(&self, rng: &mut Rng, leaves: usize) -> String {
        // How often a node is a repeat, or a union, in a hundred.
        let mix = (pick(rng, &[3, 15, 30, 45]), pick(rng, &[3, 15, 40]));
        self.grow(rng, leaves, mix, 0)
    }

    fn grow(
        &self,
        rng: &mut Rng,
        leaves: usize,
        mix @ (repeats, unions): (u8, u8),
        depth: usize,
    ) -> String {
        let roll = rng.u8(..100);
        if roll < repeats && depth < 30 {
            let copies = rng.usize(1..=leaves.clamp(2, 12));
            let (operator, copies) = match rng.u8(..12) {
                0..3 => ("*".into(), 1),
                3..5 => ("+".into(), 1),
                5..8 => ("?".into(), 1),
                8 => (format!("{{{copies}}}"), copies),
                9 => (format!("{{{copies},}}"), copies),
                10 if leaves == 1 => ("{0}".into(), 1),
                _ => (format!("{{{},{copies}}}", rng.usize(..=copies)), copies),
            };
            return format!(
                "({}){operator}",
                self.grow(rng, leaves.div_ceil(copies), mix, depth + 1)
            );
        }
        if leaves <= 1 {
            return match rng.u8(..40) {
                0 => "",
                1..7 if !self.looks.is_empty() => pick(rng, self.looks),
                _ => pick(rng, self.leaves),
            }
            .into();
        }
        let count = if rng.u8(..4) == 0 {
            rng.usize(2..=leaves)
        } else {
            2
        };
        let mut cuts: Vec<_> = (1..count)
            .map(|_| rng.usize(1..leaves))
            .chain([0, leaves])
            .collect();
        cuts.sort_unstable();
        cuts.dedup();
        let parts: Vec<_> = cuts
            .windows(2)
            .map(|cut| self.grow(rng, cut[1] - cut[0], mix, depth + 1))
            .collect();
        if roll >= 100 - unions {
            format!("({})", parts.join("|"))
        } else {
            parts.concat()
        }
    }

    pub fn symbols(&self) -> Vec<u32> {
        self.noise.chars().map(u32::from).collect()
    }
}

/// Turns each option on now and then.
pub fn syntax(rng: &mut Rng, alphabet: Alphabet) -> Syntax {
    let mut rarely = || rng.u8(..8) == 0;
    Syntax {
        alphabet,
        case_insensitive: rarely(),
        multi_line: rarely(),
        dot_matches_new_line: rarely(),
        ignore_whitespace: rarely(),
        ascii_only: rarely(),
        crlf: rarely(),
        literal: rarely() && rarely(),
        whole_word: rarely(),
        whole_text: rarely(),
    }
}

/// Appends a string of `tree`, heedless of its assertions, unless `out` reaches `limit` first.
pub fn spell(rng: &mut Rng, tree: &Tree, noise: &[u32], limit: usize, out: &mut Vec<u32>) {
    match tree {
        _ if out.len() >= limit => {}
        Tree::Class(class) if !class.is_empty() => {
            let (first, last) = pick(rng, class);
            let usual = pick(rng, noise);
            let is_member = class
                .iter()
                .any(|&(first, last)| (first..=last).contains(&usual));
            out.push(if is_member {
                usual
            } else {
                pick(rng, &[first, last])
            });
        }
        Tree::Sequence(factors) => factors
            .iter()
            .for_each(|factor| spell(rng, factor, noise, limit, out)),
        Tree::Union(branches) if !branches.is_empty() => {
            let branch = &branches[rng.usize(..branches.len())];
            spell(rng, branch, noise, limit, out);
        }
        Tree::Repeat(body, min, max) => {
            for _ in 0..rng.u32(*min..=max.unwrap_or(min + 2)) {
                spell(rng, body, noise, limit, out);
            }
        }
        _ => {}
    }
}

/// A string of `tree` with up to `edits` edits planted.
pub fn near_miss(
    rng: &mut Rng,
    tree: &Tree,
    noise: &[u32],
    limit: usize,
    edits: usize,
) -> Vec<u32> {
    let mut symbols = Vec::new();
    spell(rng, tree, noise, limit, &mut symbols);
    for _ in 0..rng.usize(..=edits) {
        let at = rng.usize(..=symbols.len());
        match rng.u8(..3) {
            0 if at < symbols.len() => drop(symbols.remove(at)),
            1 if at < symbols.len() => symbols[at] = pick(rng, noise),
            _ => symbols.insert(at, pick(rng, noise)),
        }
    }
    symbols
}

/// One near miss alone, or a few among noise; at most `limit` symbols.
pub fn text(rng: &mut Rng, tree: &Tree, noise: &[u32], limit: usize, edits: usize) -> Vec<u32> {
    let mut symbols = Vec::new();
    let pieces = rng.usize(1..=4);
    for _ in 0..pieces {
        let gap = if pieces == 1 { 0 } else { rng.usize(..6) };
        symbols.extend((0..gap).map(|_| pick(rng, noise)));
        if pieces == 1 || rng.u8(..4) > 0 {
            let edits = pick(rng, &[0, edits]);
            symbols.extend(near_miss(rng, tree, noise, limit, edits));
        }
    }
    symbols.truncate(limit);
    symbols
}

/// About `len` symbols in which near misses are rare, common or all there is.
pub fn long_text(rng: &mut Rng, tree: &Tree, noise: &[u32], len: usize) -> Vec<u32> {
    let (mut symbols, gap) = (Vec::new(), pick(rng, &[1, 40, 1500, 1500]));
    let filler: Vec<u32> = if gap == 1 {
        noise.into()
    } else {
        "the moon is not on mine\n".chars().map(u32::from).collect()
    };
    while symbols.len() < len {
        symbols.extend((0..rng.usize(..=2 * gap)).map(|_| pick(rng, &filler)));
        let edits = pick(rng, &[0, 1, 4]);
        symbols.extend(near_miss(rng, tree, noise, 400, edits));
    }
    symbols
}

pub fn encode(symbols: &[u32], alphabet: Alphabet) -> Vec<u8> {
    match alphabet {
        Alphabet::Bytes => symbols.iter().map(|&symbol| symbol as u8).collect(),
        Alphabet::Chars => symbols
            .iter()
            .filter_map(|&symbol| char::from_u32(symbol))
            .collect::<String>()
            .into(),
    }
}

/// Breaks UTF-8 in up to `places` places: stray, overlong, surrogate, too high and cut short.
pub fn corrupt(rng: &mut Rng, bytes: &mut Vec<u8>, places: usize) {
    const JUNK: &[&[u8]] = &[
        b"\x80",
        b"\xFF",
        b"\xC3",
        b"\xC0\x80",
        b"\xE0\x80\x80",
        b"\xE4\xB8",
        b"\xED\xA0\x80",
        b"\xF0\x9F\x98",
        b"\xF4\x90\x80\x80",
        b"\x80\x80\x80\x80",
    ];
    for _ in 0..rng.usize(..=places) {
        let at = rng.usize(..=bytes.len());
        bytes.splice(at..at, pick(rng, JUNK).iter().copied());
    }
}
