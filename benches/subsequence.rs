//! Subsequence queries beside position lists, a `memchr` scan and a wavelet tree.
//!
//! One timed call answers one query, taken in turn from a pool too large for a cache or a branch
//! predictor to learn. `long` queries run to the end of the text, or to 65,536 symbols. `short`
//! ones stop at 16.

mod support;

use fastrand::Rng;
use qwt::{QWT256, RankUnsigned, SelectUnsigned};
use support::Race;
use tabrex::subsequence::{SubsequenceIndex, Tradeoff};

const POOL_SYMBOLS: usize = 1 << 20;
const CONTENDERS: [&str; 4] = ["tabrex", "lists", "memchr", "qwt"];
const QUERY_LENGTHS: [(&str, usize); 2] = [("long", 1 << 16), ("short", 16)];

trait Symbol: Copy + Ord + Into<usize> + TryFrom<usize> {
    /// The next occurrence by rank and select in a wavelet tree.
    fn wavelet_tree(text: &[Self]) -> impl Fn(Self, usize) -> Option<usize>;
}

macro_rules! symbols {
    ($($type:ty),*) => {$(
        impl Symbol for $type {
            fn wavelet_tree(text: &[Self]) -> impl Fn(Self, usize) -> Option<usize> {
                let tree = QWT256::from(text.to_vec());
                move |symbol, from| tree.select(symbol, tree.rank(symbol, from)?)
            }
        }
    )*};
}
symbols!(u8, u16);

/// `len` symbols below `sigma`, equally likely or by Zipf's law, in no order of frequency.
fn random_text<T: Symbol>(len: usize, sigma: usize, zipf: bool) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    let mut symbols: Vec<T> = (0..sigma).flat_map(T::try_from).collect();
    rng.shuffle(&mut symbols);
    let mut total = 0.0;
    let add_weight = |rank| {
        total += 1.0 / rank as f64;
        total
    };
    let sums: Vec<f64> = (1..=sigma).map(add_weight).collect();
    let mut rank = || match zipf {
        true => {
            let point = rng.f64() * total;
            sums.partition_point(|&sum| sum < point)
        }
        false => rng.usize(..sigma),
    };
    (0..len).map(|_| symbols[rank()]).collect()
}

/// Each symbol's positions, end to end in one array.
struct Lists {
    starts: Vec<u32>,
    positions: Vec<u32>,
}

impl Lists {
    fn new<T: Symbol>(text: &[T], sigma: usize) -> Self {
        let mut starts = vec![0; sigma + 1];
        text.iter().for_each(|&s| starts[s.into() + 1] += 1);
        (0..sigma).for_each(|s| starts[s + 1] += starts[s]);
        let (mut cursors, mut positions) = (starts.clone(), vec![0; text.len()]);
        for (position, &symbol) in text.iter().enumerate() {
            positions[cursors[symbol.into()] as usize] = position as u32;
            cursors[symbol.into()] += 1;
        }
        Self { starts, positions }
    }

    fn of(&self, symbol: usize) -> &[u32] {
        &self.positions[self.starts[symbol] as usize..self.starts[symbol + 1] as usize]
    }

    fn next(&self, symbol: usize, from: usize) -> Option<usize> {
        let list = self.of(symbol);
        let found = list.get(list.partition_point(|&at| at < from as u32))?;
        Some(*found as usize)
    }
}

/// `memchr` over the symbols' low bytes, with each hit checked if they are wider.
fn scan<T: Symbol>(text: &[T], low_bytes: &[u8], symbol: T, mut from: usize) -> Option<usize> {
    loop {
        from += memchr::memchr(symbol.into() as u8, &low_bytes[from..])?;
        if size_of::<T>() == 1 || text[from] == symbol {
            return Some(from);
        }
        from += 1;
    }
}

fn greedy<T: Copy>(query: &[T], next: impl Fn(T, usize) -> Option<usize>) -> bool {
    let step = |from, &symbol| Some(next(symbol, from)? + 1);
    query.iter().try_fold(0, step).is_some()
}

/// Queries with their answers. One that reaches the text's end has even odds of overrunning it.
struct Pool<T> {
    symbols: Vec<T>,
    queries: Vec<(usize, usize, bool)>,
}

impl<T: Symbol> Pool<T> {
    fn new(drawn_from: &[T], longest: usize, lists: &Lists) -> Self {
        let mut rng = Rng::with_seed(2);
        let (mut symbols, mut queries) = (Vec::new(), Vec::new());
        while symbols.len() < POOL_SYMBOLS {
            let (start, mut from, mut embeds) = (symbols.len(), 0, true);
            while symbols.len() - start < longest && embeds {
                let symbol = drawn_from[rng.usize(..drawn_from.len())];
                match lists.next(symbol.into(), from) {
                    Some(found) => from = found + 1,
                    None if rng.bool() => break,
                    None => embeds = false,
                }
                symbols.push(symbol);
            }
            queries.push((start, symbols.len(), embeds));
        }
        Self { symbols, queries }
    }

    /// A routine that answers the next query, and checks the answer.
    fn in_turn(&self, contains: impl Fn(&[T]) -> bool) -> impl FnMut() {
        let mut queries = self.queries.iter().cycle();
        move || {
            let &(start, end, embeds) = queries.next().unwrap();
            assert_eq!(contains(&self.symbols[start..end]), embeds);
        }
    }
}

/// The rows of two tables that end the run.
#[derive(Default)]
struct Report {
    queries: Vec<String>,
    builds: Vec<String>,
}

fn nanoseconds(race: &Race, case: &str, contender: &str, symbols: f64) -> Option<String> {
    let seconds = race.seconds(case, contender)?;
    Some(format!("{:.1}", seconds * 1e9 / symbols))
}

fn race_on_text<T: Symbol>(
    race: &mut Race,
    report: &mut Report,
    (millions, sigma, law): (usize, usize, &str),
) {
    let name = format!("{millions}M/σ={sigma}/{law}");
    let len = millions * 1_000_000;
    let text = random_text::<T>(len, sigma, law == "Zipf");
    let index = SubsequenceIndex::new(&text);
    let lists = Lists::new(&text, sigma);
    let low_bytes = Vec::from_iter(text.iter().map(|&symbol| symbol.into() as u8));
    let tree = T::wavelet_tree(&text);
    let by_lists = |query: &[T]| greedy(query, |s, from| lists.next(s.into(), from));
    let by_scan = |query: &[T]| greedy(query, |s, from| scan(&text, &low_bytes, s, from));

    let mut present: Vec<usize> = (0..sigma).filter(|&s| !lists.of(s).is_empty()).collect();
    present.sort_by_key(|&symbol| lists.of(symbol).len());
    present.truncate(present.len() / 2);
    let rarer_half = Vec::from_iter(present.into_iter().flat_map(T::try_from));

    for (length, longest) in QUERY_LENGTHS {
        for (kind, drawn_from) in [("common", &text), ("rare", &rarer_half)] {
            let case = format!("{length}/{name}/{kind}");
            let pool = Pool::new(drawn_from, longest, &lists);
            race.time(&case, "tabrex", pool.in_turn(|query| index.contains(query)));
            race.time(&case, "lists", pool.in_turn(by_lists));
            race.time(&case, "memchr", pool.in_turn(by_scan));
            race.time(&case, "qwt", pool.in_turn(|query| greedy(query, &tree)));
            if race.seconds(&case, "tabrex").is_some() {
                let symbols = pool.symbols.len() as f64 / pool.queries.len() as f64;
                let times = CONTENDERS.map(|who| nanoseconds(race, &case, who, symbols));
                let times = times.map(Option::unwrap_or_default).join(" | ");
                report.queries.push(format!("| {case} | {times} |"));
            }
        }
    }

    let case = format!("build/{name}");
    race.time(&case, "tabrex", || SubsequenceIndex::new(&text));
    race.time(&case, "lists", || Lists::new(&text, sigma));
    if let Some(ours) = nanoseconds(race, &case, "tabrex", len as f64) {
        let theirs = nanoseconds(race, &case, "lists", len as f64).unwrap_or_default();
        let bytes = index.size_in_bytes() as f64 / len as f64;
        report
            .builds
            .push(format!("| {name} | {bytes:.2} | {ours} | {theirs} |"));
    }
}

/// The trade-off shows where symbols come in bursts: here each 1,024 positions use 16 of 1,024.
fn race_tradeoffs(race: &mut Race) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    let mut text = Vec::new();
    while text.len() < 1_000_000 {
        let topic = [(); 16].map(|()| rng.u16(..1024));
        text.extend((0..1024).map(|_| topic[rng.usize(..16)]));
    }
    let query = Vec::from_iter(text.iter().copied().filter(|_| rng.u8(..32) == 0));
    let lists = Lists::new(&text, 1024);
    let next = |symbol: u16, from| lists.next(symbol.into(), from);
    race.time("bursts", "lists", || assert!(greedy(&query, next)));
    let mut sizes = vec![("lists".to_owned(), 4 * (text.len() + lists.starts.len()))];
    for tradeoff in [
        Tradeoff::LinearSpace,
        Tradeoff::Levels(1),
        Tradeoff::Levels(0),
    ] {
        let index = SubsequenceIndex::with_tradeoff(&text, tradeoff).unwrap();
        let name = format!("{tradeoff:?}");
        race.time("bursts", &name, || assert!(index.contains(&query)));
        sizes.push((name, index.size_in_bytes()));
    }
    let row = |(name, bytes): (String, usize)| {
        let time = nanoseconds(race, "bursts", &name, query.len() as f64)?;
        let bytes = bytes as f64 / text.len() as f64;
        Some(format!("| {name} | {bytes:.2} | {time} |"))
    };
    sizes.into_iter().filter_map(row).collect()
}

fn main() {
    let (mut race, mut report) = (Race::from_args(), Report::default());
    for millions in [1, 10] {
        for sigma in [4, 256, 65_536] {
            for law in ["uniform", "Zipf"] {
                match sigma {
                    ..=256 => race_on_text::<u8>(&mut race, &mut report, (millions, sigma, law)),
                    _ => race_on_text::<u16>(&mut race, &mut report, (millions, sigma, law)),
                }
            }
        }
    }
    let tradeoffs = race_tradeoffs(&mut race);
    println!("\n| bursts | bytes a symbol | ns a query symbol |");
    println!("|---|--:|--:|\n{}", tradeoffs.join("\n"));
    println!("\n| text | bytes a symbol | ns a symbol to build | the same for lists |");
    println!("|---|--:|--:|--:|\n{}", report.builds.join("\n"));
    println!("\n| ns a query symbol | {} |", CONTENDERS.join(" | "));
    println!("|---|--:|--:|--:|--:|\n{}", report.queries.join("\n"));
    for (length, _) in QUERY_LENGTHS {
        race.print_ratios(length, "tabrex", &["lists"]);
        race.print_ratios(length, "tabrex", &CONTENDERS[1..]);
    }
}
