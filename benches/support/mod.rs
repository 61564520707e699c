//! What the benchmarks share: ratios to peers timed in the same run, and the corpus.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod process;

use criterion::{Criterion, SamplingMode};
use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

const SAMPLES: usize = 10;

/// A criterion run that remembers the median time of each contender in each case.
pub struct Race {
    criterion: Criterion,
    times: Vec<Time>,
}

struct Time {
    case: String,
    contender: String,
    seconds: f64,
}

impl Race {
    /// Short runs, which criterion's own arguments can lengthen or filter.
    pub fn from_args() -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(1_001)
            .warm_up_time(Duration::from_millis(30))
            .measurement_time(Duration::from_millis(150))
            .configure_from_args();
        let times = Vec::new();
        Self { criterion, times }
    }

    /// Times `routine` as the benchmark `case/contender`.
    pub fn time<R>(&mut self, case: &str, contender: &str, mut routine: impl FnMut() -> R) {
        let mut samples = Vec::new();
        let mut group = self.criterion.benchmark_group(case);
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(contender, |bencher| {
            bencher.iter_custom(|iterations| {
                let start = Instant::now();
                for _ in 0..iterations {
                    black_box(routine());
                }
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() / iterations as f64);
                elapsed
            });
        });
        group.finish();
        // Fewer samples mean a filtered or `--test` run; earlier ones are the warm-up.
        if let Some(measured) = samples.last_chunk_mut::<SAMPLES>() {
            measured.sort_by(f64::total_cmp);
            self.record(case, contender, measured[SAMPLES / 2]);
        }
    }

    /// For a benchmark that takes its own times, and so reads its own arguments.
    pub fn untimed() -> Self {
        let (criterion, times) = (Criterion::default(), Vec::new());
        Self { criterion, times }
    }

    pub fn record(&mut self, case: &str, contender: &str, seconds: f64) {
        let (case, contender) = (case.to_owned(), contender.to_owned());
        self.times.push(Time {
            case,
            contender,
            seconds,
        });
    }

    /// The median time of one call, if it was measured.
    pub fn seconds(&self, case: &str, contender: &str) -> Option<f64> {
        let wanted = |time: &&Time| time.case == case && time.contender == contender;
        self.times.iter().find(wanted).map(|time| time.seconds)
    }

    /// Prints how many times faster `ours` is than the fastest of `peers`, in each case whose name
    /// starts with `prefix`, then the geometric mean and the lowest ratio.
    pub fn print_ratios(&self, prefix: &str, ours: &str, peers: &[&str]) {
        let mut ratios = Vec::new();
        let wanted = |time: &&Time| time.contender == ours && time.case.starts_with(prefix);
        for Time { case, seconds, .. } in self.times.iter().filter(wanted) {
            let timed = |&peer| Some((peer, self.seconds(case, peer)?));
            let rivals = peers.iter().filter_map(timed);
            let Some((peer, theirs)) = rivals.min_by(|a, b| a.1.total_cmp(&b.1)) else {
                continue;
            };
            if ratios.is_empty() {
                println!("\n| case | {ours} | fastest peer | its time | ratio |");
                println!("|---|--:|---|--:|--:|");
            }
            let ratio = theirs / seconds;
            let (ours, theirs) = (format_time(*seconds), format_time(theirs));
            println!("| {case} | {ours} | {peer} | {theirs} | {ratio:.2}× |");
            ratios.push(ratio);
        }
        if let Some(lowest) = ratios.iter().copied().reduce(f64::min) {
            let logs: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
            let mean = (logs / ratios.len() as f64).exp();
            let peers = peers.join(", ");
            println!("\n{ours} against {peers}: geometric mean {mean:.2}×, lowest {lowest:.2}×");
        }
    }
}

fn format_time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms"), (1e6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e9, "ns"));
    format!("{:.1} {unit}", seconds * scale)
}

/// Reads `name` from `$TABREX_CORPUS`, or else from `shared/corpus` beside the checkout.
/// Without it, says so and generates a megabyte of similar text.
pub fn corpus(name: &str) -> Vec<u8> {
    let chosen = std::env::var_os("TABREX_CORPUS").map(Into::into);
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let folders = chosen
        .into_iter()
        .chain(beside.map(|folder| folder.join("shared/corpus")));
    let mut files = folders.filter_map(|folder| std::fs::read(folder.join(name)).ok());
    files.next().unwrap_or_else(|| {
        eprintln!(
            "{name} is in neither $TABREX_CORPUS nor ../shared/corpus: \
             using generated text, so figures will differ from the documented ones"
        );
        generated_text(name)
    })
}

fn generated_text(name: &str) -> Vec<u8> {
    let letters = match name {
        "dna.txt" => "ACGT",
        "ru.txt" => "ооооеееаааииннттссрвлкмдпуяыьгзбчйхжшюцщэф       ",
        _ => "eeeeettttaaaoooiiinnsshhrrdlcumwfgypbvkjxqzSH0.        ",
    };
    let letters: Vec<char> = letters.chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < 1_000_000 {
        text.extend((0..60).map(|_| letters[rng.usize(..letters.len())]));
        text.push('\n');
    }
    text.into_bytes()
}
