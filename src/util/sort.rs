//! Sorting in place, with little flash and no recursion.

use crate::util::target::SMALL;

/// `core`'s sort takes several kilobytes for each item type, so firmware gets a comb sort.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    if SMALL {
        comb_sort(items)
    } else {
        items.sort_unstable()
    }
}

fn comb_sort<T: Ord>(items: &mut [T]) {
    let mut gap = items.len();
    loop {
        gap -= (gap + 2) / 4;
        let mut is_sorted = gap <= 1;
        for at in gap..items.len() {
            if items[at - gap] > items[at] {
                items.swap(at - gap, at);
                is_sorted = false;
            }
        }
        if is_sorted {
            return;
        }
    }
}

#[test]
fn comb_sort_agrees_with_core() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..70 {
        let mut items: std::vec::Vec<u8> = (0..len).map(|_| rng.u8(..40)).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        comb_sort(&mut items);
        assert_eq!(items, expected);
    }
}
