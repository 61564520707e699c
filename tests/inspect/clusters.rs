//! Every cluster that the compiler can make has a shape, and the clusters make up the pattern.

use tabrex::Options;
use tabrex::inspect::{Inspection, Leaf};
use tabrex::tables::{K, Shape};

const ATOMS: [&str; 3] = ["a", "", "^"];
const REPEATS: [&str; 8] = ["*", "+", "?", "{0}", "{1}", "{2}", "{0,2}", "{2,}"];

/// Compiling panics on a cluster that has no shape.
fn check(pattern: &str) -> Inspection {
    let inspection = Inspection::<str>::new(pattern, 0, &Options::new()).unwrap();
    let (mut states, mut children) = (1, 0);
    for cluster in inspection.clusters() {
        let leaves = cluster.shape().to_string().matches('x').count();
        assert_eq!(cluster.leaves().count(), leaves, "{pattern}");
        states += cluster.shape().states() - 1;
        for (_, leaf) in cluster.leaves() {
            if let Leaf::Child(strip) = leaf {
                let parent = |&number| inspection.cluster(number).unwrap().parent();
                assert!(strip.iter().all(|n| parent(n) == Some(cluster.number())));
                children += strip.len();
                states -= 1;
            }
        }
    }
    let roots = inspection
        .clusters()
        .filter(|c| c.parent().is_none())
        .count();
    assert_eq!(roots + children, inspection.clusters().len(), "{pattern}");
    assert_eq!(states, inspection.states(), "{pattern}");
    inspection
}

/// These include each way to write a repeat on a repeat, which has no shape unless it is folded.
#[test]
fn all_small_trees() {
    let mut by_nodes = vec![Vec::new(), ATOMS.map(String::from).to_vec()];
    for nodes in 2..=5 {
        let mut patterns = Vec::new();
        for body in &by_nodes[nodes - 1] {
            patterns.extend(REPEATS.map(|repeat| format!("({body}){repeat}")));
        }
        for left_nodes in 1..nodes - 1 {
            for left in &by_nodes[left_nodes] {
                for right in &by_nodes[nodes - 1 - left_nodes] {
                    patterns.extend([format!("({left})({right})"), format!("({left})|({right})")]);
                }
            }
        }
        by_nodes.push(patterns);
    }
    for pattern in by_nodes.iter().flatten() {
        check(pattern);
    }
}

/// A node is cut by the widths of its operands alone, so this meets each case of the rule.
#[test]
fn operands_of_every_width() {
    let runs = (0..=K + 1).map(|len| "a".repeat(len));
    let forms = |run: String| {
        [
            format!("({run})*"),
            format!("({run}|a)"),
            format!("a?{run}"),
            run,
        ]
    };
    let operands: Vec<String> = runs.flat_map(forms).collect();
    for left in &operands {
        for right in &operands {
            check(&format!("{left}|{right}"));
            check(&format!("({left}{right})+"));
            check(&format!("({left}|{right})?{left}"));
        }
    }
}

#[test]
fn seeded_trees() {
    fn random(rng: &mut fastrand::Rng, depth: usize) -> String {
        match (depth, rng.usize(..7)) {
            (0, _) | (_, 0) => ["a", "a", "b", "", "^"][rng.usize(..5)].into(),
            (_, 1..=2) => format!("({}){}", random(rng, depth - 1), REPEATS[rng.usize(..8)]),
            (_, 3) => format!("({}|{})", random(rng, depth - 1), random(rng, depth - 1)),
            _ => random(rng, depth - 1) + &random(rng, depth - 1),
        }
    }
    let mut rng = fastrand::Rng::with_seed(2);
    let sizes = (0..5000).map(|round| check(&random(&mut rng, 3 + round % 7)).clusters().len());
    assert!(sizes.max() > Some(20));
}

#[test]
fn every_shape_is_some_patterns_one_cluster() {
    for shape in Shape::all() {
        let skeleton = shape.to_string();
        let shapes: Vec<_> = check(&skeleton).clusters().map(|c| c.shape()).collect();
        assert_eq!(shapes, [shape]);
    }
}
