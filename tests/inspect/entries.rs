//! The entries of the four tables, against searches in each shape's graph.

use tabrex::tables::{EdgeKind, K, Levels, Shape, StateSet};

use crate::oracle::Graph;

/// Every entry up to k8. Above, every shape with a seeded sample of its state sets.
fn for_each_entry(check: impl Fn(Shape, &Graph, StateSet)) {
    let mut rng = fastrand::Rng::with_seed(8);
    for shape in Shape::all() {
        let graph = Graph::new(&shape.to_string());
        let sets: Vec<u32> = if K <= 8 {
            (0..1 << K).collect()
        } else {
            // The closure of a dense set is nearly everything, so most of these are sparse.
            let mut random = || rng.u32(..1 << K);
            let mixed = [
                random(),
                random() & random(),
                random() & random() & random(),
            ];
            (0..K).map(|state| 1 << state).chain(mixed).collect()
        };
        for set in sets {
            check(shape, &graph, StateSet::from_bits(set));
        }
    }
}

#[test]
fn succ_and_close_are_graph_searches() {
    for_each_entry(|shape, graph, set| {
        assert_eq!(
            shape.succ(set).bits(),
            graph.succ(set.bits()),
            "{shape} {set}"
        );
        assert_eq!(
            shape.close(set).bits(),
            graph.close(set.bits()),
            "{shape} {set}"
        );
    });
}

#[test]
fn next1_and_next2_are_shortest_paths() {
    let bits = |levels: Levels| [levels.free.bits(), levels.one_deletion.bits()];
    for_each_entry(|shape, graph, set| {
        let [no_turn, one_turn, more_turns] = graph.within(set.bits());
        assert_eq!(bits(shape.next1(set)), no_turn, "{shape} {set}");
        assert_eq!(bits(shape.next2(set)), one_turn, "{shape} {set}");
        // So the OR of the two misses nothing.
        for level in 0..2 {
            let missed = more_turns[level] & !(no_turn[level] | one_turn[level]);
            assert_eq!(missed, 0, "{shape} {set}");
        }
    });
}

#[test]
fn leaf_edges_are_a_shift() {
    for_each_entry(|shape, graph, set| {
        let leaves = graph.edges.iter().filter(|edge| edge.2 == EdgeKind::Leaf);
        let (sources, targets) = leaves.fold((0, 0), |(sources, targets), &(from, to, _)| {
            (sources | 1 << from, targets | 1 << to)
        });
        let shifted = (set.bits() & sources) << 1;
        assert_eq!(shape.succ(set).bits() & targets, shifted, "{shape} {set}");
    });
}

/// The walks make no lookup in a cluster that is only leaves.
#[test]
fn a_plain_run_needs_no_lookup() {
    for leaves in 1..K {
        let shape: Shape = "x".repeat(leaves).parse().unwrap();
        let all = (2 << leaves) - 1;
        for set in (0..=all).map(StateSet::from_bits) {
            let shifted = StateSet::from_bits(set.bits() << 1 & all);
            let (next1, next2) = (shape.next1(set), shape.next2(set));
            assert_eq!((shape.succ(set), shape.close(set)), (shifted, set));
            assert_eq!((next1.free, next1.one_deletion), (set, set | shifted));
            assert!((next2.free | next2.one_deletion).is_empty());
        }
    }
}

#[test]
fn edges_are_thompsons() {
    for shape in Shape::all() {
        let graph = Graph::new(&shape.to_string());
        let edges: Vec<_> = shape.edges().map(|e| (e.from, e.to, e.kind)).collect();
        assert_eq!(
            (shape.states(), edges),
            (graph.states, graph.edges),
            "{shape}"
        );
    }
}

#[test]
fn a_mirror_has_every_edge_reversed() {
    for shape in Shape::all() {
        let (mirror, last) = (shape.mirror(), shape.states() - 1);
        let reversed = mirror.edges().map(|e| (last - e.to, last - e.from, e.kind));
        let mut reversed: Vec<_> = reversed.collect();
        reversed.sort_by_key(|&(from, to, _)| (from, to));
        assert_eq!(reversed, Graph::new(&shape.to_string()).edges, "{shape}");
        assert_eq!(mirror.mirror(), shape);
    }
}
