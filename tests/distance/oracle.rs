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

/// What each kind of edit costs. Without a cost, there are no swaps.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub insert: u8,
    pub delete: u8,
    pub substitute: u8,
    pub swap: Option<u8>,
}

impl Costs {
    pub fn of(self, kind: EditKind) -> usize {
        usize::from(match kind {
            EditKind::Insert => self.insert,
            EditKind::Delete => self.delete,
            EditKind::Substitute => self.substitute,
            _ => self.swap.expect("swaps are allowed"),
        })
    }
}

/// The cheapest of all scripts, by trying each.
pub fn cheapest_script<T: Eq>(a: &[T], b: &[T], costs: Costs) -> usize {
    let after = |from_a: usize, from_b: usize| cheapest_script(&a[from_a..], &b[from_b..], costs);
    let mut totals = Vec::new();
    if let ([x, ..], [y, ..]) = (a, b) {
        totals.push(after(1, 1) + usize::from(x != y) * costs.of(EditKind::Substitute));
    }
    if let ([x, y, ..], [v, w, ..], Some(swap)) = (a, b, costs.swap) {
        totals.extend((x == w && y == v).then(|| after(2, 2) + usize::from(swap)));
    }
    totals.extend((!a.is_empty()).then(|| after(1, 0) + costs.of(EditKind::Delete)));
    totals.extend((!b.is_empty()).then(|| after(0, 1) + costs.of(EditKind::Insert)));
    totals.into_iter().min().unwrap_or(0)
}

/// The same from the whole matrix, for longer sequences.
pub fn weighted<T: Eq>(a: &[T], b: &[T], costs: Costs) -> usize {
    let [insert, delete, substitute] =
        [costs.insert, costs.delete, costs.substitute].map(usize::from);
    let mut matrix = vec![Vec::from_iter((0..=b.len()).map(|j| j * insert))];
    for i in 1..=a.len() {
        let (above, mut row) = (&matrix[i - 1], vec![i * delete; b.len() + 1]);
        for j in 1..=b.len() {
            row[j] = (above[j - 1] + usize::from(a[i - 1] != b[j - 1]) * substitute)
                .min(above[j] + delete)
                .min(row[j - 1] + insert);
            if let Some(swap) = costs.swap.filter(|_| i > 1 && j > 1)
                && (&a[i - 1], &a[i - 2]) == (&b[j - 2], &b[j - 1])
            {
                row[j] = row[j].min(matrix[i - 2][j - 2] + usize::from(swap));
            }
        }
        matrix.push(row);
    }
    matrix[a.len()][b.len()]
}

/// Edits `a`, taking only the new symbols from `b`.
pub fn apply<T: Clone>(script: &[Edit], a: &[T], b: &[T]) -> Vec<T> {
    let (mut edited, mut copied) = (Vec::new(), 0);
    for edit in script {
        edited.extend_from_slice(&a[copied..edit.source]);
        assert_eq!(edit.target, edited.len());
        copied = edit.source + usize::from(edit.kind != EditKind::Insert);
        if edit.kind == EditKind::Swap {
            edited.extend([a[copied].clone(), a[edit.source].clone()]);
            copied += 1;
        } else if edit.kind != EditKind::Delete {
            edited.push(b[edit.target].clone());
        }
    }
    edited.extend_from_slice(&a[copied..]);
    edited
}
