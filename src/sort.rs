//! Sorting in place, with little flash and no recursion.

/// `core`'s sort takes several kilobytes for each item type, so firmware gets a heapsort.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    if cfg!(feature = "std") {
        items.sort_unstable()
    } else {
        heapsort(items)
    }
}

fn heapsort<T: Ord>(items: &mut [T]) {
    // The first rounds build the heap; the rest move its top behind it.
    for round in (0..items.len() + items.len() / 2).rev() {
        let (mut parent, len) = match round.checked_sub(items.len()) {
            Some(parent) => (parent, items.len()),
            None => {
                items.swap(0, round);
                (0, round)
            }
        };
        loop {
            let mut child = 2 * parent + 1;
            if child + 1 < len && items[child] < items[child + 1] {
                child += 1;
            }
            if child >= len || items[parent] >= items[child] {
                break;
            }
            items.swap(parent, child);
            parent = child;
        }
    }
}

#[test]
fn heapsort_agrees_with_core() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..70 {
        let mut items: std::vec::Vec<u8> = (0..len).map(|_| rng.u8(..40)).collect();
        let mut expected = items.clone();
        expected.sort_unstable();
        heapsort(&mut items);
        assert_eq!(items, expected);
    }
}
