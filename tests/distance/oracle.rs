//! The slow, obvious versions.

use tabrex::{EditKind, distance::Edit};

/// Wagner and Fischer's recurrence, a row at a time.
pub fn distance<T: Eq>(a: &[T], b: &[T]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let (mut diagonal, mut left) = (i, i + 1);
        row[0] = left;
        for (y, cell) in b.iter().zip(&mut row[1..]) {
            left = (diagonal + usize::from(x != y))
                .min(*cell + 1)
                .min(left + 1);
            diagonal = std::mem::replace(cell, left);
        }
    }
    row[b.len()]
}

/// Edits `a`, taking only the new symbols from `b`.
pub fn apply<T: Clone>(script: &[Edit], a: &[T], b: &[T]) -> Vec<T> {
    let (mut edited, mut copied) = (Vec::new(), 0);
    for edit in script {
        edited.extend_from_slice(&a[copied..edit.source]);
        assert_eq!(edit.target, edited.len());
        copied = edit.source + usize::from(edit.kind != EditKind::Insert);
        if edit.kind != EditKind::Delete {
            edited.push(b[edit.target].clone());
        }
    }
    edited.extend_from_slice(&a[copied..]);
    edited
}
