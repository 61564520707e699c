//! Applies an edit script.

use tabrex::{Edit, EditKind, Haystack, Match};

use crate::oracle::{Graph, Move, Text};

/// Asserts that `edits` are as many as the match costs, and turn it into a string of the pattern.
pub fn check<H: Haystack + ?Sized>(
    graph: &Graph,
    text: &Text,
    found: &Match<'_, H>,
    edits: &[Edit],
) {
    let _script = super::OnPanic(|| format!("{edits:?} for {:?}", found.range()));
    assert_eq!(edits.len(), found.cost());
    let keep = |at: usize| Move {
        spelled: Some(text.symbols[at]),
        advances: true,
    };
    let (start, end) = (text.position(found.start()), text.position(found.end()));
    let (mut moves, mut at) = (Vec::new(), start);
    for edit in edits {
        let from = text.position(edit.range().start);
        let advances = edit.kind() != EditKind::Delete;
        let to = from + usize::from(advances);
        assert!(at <= from && to <= end, "an edit is out of place");
        assert_eq!(edit.range(), text.offsets[from]..text.offsets[to]);
        assert_eq!(edit.expected().is_none(), edit.kind() == EditKind::Insert);
        moves.extend((at..from).map(keep));
        moves.push(Move {
            spelled: edit.expected(),
            advances,
        });
        at = to;
    }
    moves.extend((at..end).map(keep));
    assert!(
        graph.accepts(text, start, &moves),
        "the edited text does not match"
    );
}
