//! Sizes, lent memory, allocation and limits.

use crate::oracle::TRADEOFFS;
use tabrex::subsequence::{BorrowedIndex, IndexError, SubsequenceIndex, Tradeoff};

/// Texts that strain each part of the bound: runs that crowd blocks, and counts on either side of
/// where a symbol changes its form or its block length.
fn costly_texts() -> impl Iterator<Item = Vec<u32>> {
    let len = 40_000;
    [1, 2, 7, 8, 32, 33, 48, 65, 157, 625, 1250, 1251, len]
        .into_iter()
        .flat_map(move |count| {
            let in_runs = (0..len).map(|at| at / count).collect();
            let spread = (0..len).map(|at| at % (len / count) * 1009).collect();
            [in_runs, spread]
        })
        .chain([(0..140_000).map(|at| at / 37 % 256).collect()])
}

#[test]
fn the_stated_memory_is_enough_and_an_index_is_within_it() {
    for text in costly_texts() {
        for tradeoff in TRADEOFFS {
            let owned = SubsequenceIndex::with_tradeoff(&text, tradeoff).unwrap();
            let mut memory = vec![0; tradeoff.words_needed(text.len(), owned.alphabet_len())];
            let lent = size_of_val(&memory[..]);
            let borrowed = BorrowedIndex::with_tradeoff(&text, tradeoff, &mut memory).unwrap();
            assert!(borrowed.size_in_bytes() <= owned.size_in_bytes().min(lent));
        }
    }
}

#[test]
fn the_default_takes_at_most_twelve_bytes_a_symbol_once_symbols_repeat() {
    for text in costly_texts() {
        let index = SubsequenceIndex::new(&text);
        if index.alphabet_len() <= text.len() / 7 + 1 {
            assert!(index.size_in_bytes() <= 12 * text.len(), "{index:?}");
        }
    }
}

#[test]
fn the_size_of_a_sparse_alphabet_depends_on_its_count_not_its_range() {
    let size = |step: u32| {
        let text = Vec::from_iter((0..100_000).map(|at| at % 300 * step));
        SubsequenceIndex::new(&text).size_in_bytes()
    };
    assert_eq!(size(1000), size(14_000_000));
    assert!(size(1000) <= size(1) + 16 * 300);
}

#[test]
fn too_little_memory_gives_a_size_that_works() {
    let text = Vec::from_iter((0..1500u32).map(|at| at / 40 * 1009));
    for tradeoff in [
        Tradeoff::LinearSpace,
        Tradeoff::Levels(0),
        Tradeoff::Levels(1),
    ] {
        for lent in (0..).step_by(7) {
            let mut memory = vec![!0; lent];
            match BorrowedIndex::with_tradeoff(&text, tradeoff, &mut memory) {
                Ok(index) => {
                    assert!(lent > text.len() && index.contains(&text));
                    break;
                }
                Err(error @ IndexError::MemoryTooSmall { needed, given }) => {
                    assert_eq!(given, lent);
                    assert!(error.to_string().ends_with(&format!("lend {needed}")));
                    let mut memory = vec![0; needed];
                    BorrowedIndex::with_tradeoff(&text, tradeoff, &mut memory).unwrap();
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
}

#[test]
fn queries_and_borrowed_builds_allocate_nothing_and_the_size_is_true() {
    let text = Vec::from_iter((0..5000u32).map(|at| at / 40 * 1009));
    let mut index = None;
    let built = allocation_counter::measure(|| index = Some(SubsequenceIndex::new(&text)));
    let index = index.unwrap();
    assert_eq!(built.bytes_current as usize, index.size_in_bytes());

    let mut memory = vec![0; Tradeoff::LinearSpace.words_needed(5000, 125)];
    let queried = allocation_counter::measure(|| {
        assert!(index.contains(&text));
        assert!(index.positions(&text).unwrap().eq(0..5000));
        assert_eq!(index.longest_prefix(&[1009, 0]), 1);
        assert_eq!(index.next_occurrence(&1009, 0), Some(40));
        assert!(
            BorrowedIndex::new(&text, &mut memory)
                .unwrap()
                .contains(&text)
        );
    });
    assert_eq!(queried.count_total, 0);
}

#[test]
fn a_text_too_long_is_refused_at_once() {
    const LEN: usize = tabrex::subsequence::MAX_TEXT_LEN + 1;
    let error = IndexError::TextTooLong { len: LEN };
    assert_eq!(SubsequenceIndex::try_new(&[(); LEN]).unwrap_err(), error);
    assert_eq!(BorrowedIndex::new(&[(); LEN], &mut []).unwrap_err(), error);
    assert!(error.to_string().contains("at most 4294967294"));
}

#[test]
fn an_index_too_large_is_refused_before_it_is_allocated() {
    let text = Vec::from_iter((0..1_700_000).map(|at| at % 50_000));
    let refused = SubsequenceIndex::with_tradeoff(&text, Tradeoff::Levels(0));
    assert_eq!(refused.unwrap_err(), IndexError::IndexTooLarge);
}
