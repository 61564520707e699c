//! Every match of a list of barcodes, with its name, beside sassy's `search_encoded_patterns`.
//!
//! Each read of 150 bases holds one barcode, after up to d edits; the long text holds one in
//! every 2,000 bases.

#[path = "../../cases/lists.rs"]
mod lists;
#[path = "../../support/mod.rs"]
mod support;

use fastrand::Rng;
use sassy::Searcher;
use sassy::profiles::Iupac;
use support::Race;
use tabrex::bytes::ApproxRegexSet;

const TEXT_LEN: usize = 60_000;

fn main() {
    let mut race = Race::from_args();
    let groups = [
        ("usual", &[96, 384][..], 24, &[1, 2, 3][..]),
        ("many", &[3840], 24, &[1, 2, 3]),
        ("short", &[96, 384], 16, &[1, 2, 3]),
        ("shorter", &[96], 10, &[1, 2]),
        ("loose", &[96], 24, &[4, 6]),
        ("long", &[96], 60, &[3, 10]),
    ];
    for (group, counts, len, budgets) in groups {
        for &count in counts {
            let barcodes = lists::barcodes(count, len);
            for &edits in budgets {
                compare(
                    &mut race,
                    &format!("{group}/{count}x{len}/d{edits}"),
                    &barcodes,
                    edits,
                );
            }
        }
    }
    for (group, ..) in groups {
        race.print_ratios(&format!("{group}/"), "tabrex", &["sassy"]);
    }
}

fn compare(race: &mut Race, name: &str, barcodes: &[String], edits: usize) {
    let mut rng = Rng::with_seed(6);
    let mut read = |len: usize| {
        let barcode = &barcodes[rng.usize(..barcodes.len())];
        let barcode = lists::misspell(barcode, rng.usize(..=edits), &mut rng);
        let before = rng.usize(..len - barcode.len());
        let after = lists::dna(len - barcode.len() - before, &mut rng);
        lists::dna(before, &mut rng) + &barcode + &after
    };
    let reads: Vec<String> = (0..TEXT_LEN / 150).map(|_| read(150)).collect();
    let long: String = (0..TEXT_LEN / 2000).map(|_| read(2000)).collect();

    let set = ApproxRegexSet::new(barcodes, edits).unwrap();
    let mut searcher = Searcher::<Iupac>::new_fwd();
    let encoded = searcher.encode_patterns(&Vec::from_iter(
        barcodes.iter().map(|barcode| barcode.clone().into_bytes()),
    ));
    for (shape, texts, planted) in [
        ("text", &[long][..], TEXT_LEN / 2000),
        ("reads", &reads, reads.len()),
    ] {
        let case = format!("{name}/{shape}");
        race.time(&case, "tabrex", || {
            let found = texts.iter().flat_map(|text| set.find_iter(text.as_bytes()));
            assert!(found.map(|found| found.patterns().len()).sum::<usize>() >= planted);
        });
        race.time(&case, "sassy", || {
            let search = |text: &String| {
                searcher
                    .search_encoded_patterns(&encoded, text.as_bytes(), edits)
                    .len()
            };
            texts.iter().map(search).sum::<usize>()
        });
    }
}
