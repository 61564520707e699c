//! The generator, run as `build.rs` runs it. `tests/inspect` checks the entries that it wrote.

#[path = "../codegen/mod.rs"]
mod codegen;

use std::collections::BTreeSet;

use codegen::shapes::{Shape, enumerate};
use tabrex::tables;

/// The number of shapes with each number of steps, which is one less than the states.
fn count_by_steps(most: usize) -> Vec<usize> {
    let [mut repeats, mut factors, mut shapes] = [(); 3].map(|()| vec![0; most + 1]);
    for n in 1..=most {
        // Three operators, each of two steps, on anything but a lone repeat.
        repeats[n] = n
            .checked_sub(2)
            .map_or(0, |body| 3 * (shapes[body] - repeats[body]));
        let unions: usize = (4..n).map(|i| shapes[i - 3] * shapes[n - i]).sum();
        factors[n] = usize::from(n == 1) + repeats[n] + unions;
        shapes[n] = factors[n] + (1..n).map(|i| factors[i] * shapes[n - i]).sum::<usize>();
    }
    shapes
}

#[test]
fn shape_counts_follow_the_recurrence() {
    for (k, total) in [(6, 36), (8, 289), (10, 2436), (12, 22912)] {
        let mut counts = vec![0; k];
        for shape in enumerate(k) {
            counts[format!("{:o}", shape.code()).len()] += 1;
        }
        assert_eq!(counts, count_by_steps(k - 1), "k = {k}");
        assert_eq!(counts.iter().sum::<usize>(), total, "k = {k}");
    }
}

#[test]
fn codes_and_skeletons_tell_shapes_apart() {
    let shapes = enumerate(12);
    let codes: BTreeSet<_> = shapes.iter().map(Shape::code).collect();
    let skeletons: BTreeSet<_> = shapes.iter().map(Shape::skeleton).collect();
    assert_eq!((codes.len(), skeletons.len()), (shapes.len(), shapes.len()));
    for shape in &shapes {
        assert!(codes.contains(&shape.mirror().code()), "{shape:?}");
        assert_eq!(&shape.mirror().mirror(), shape);
    }
}

#[test]
fn narrow_codes_lose_nothing() {
    assert!(
        enumerate(10)
            .iter()
            .all(|shape| shape.code() <= u32::MAX.into())
    );
}

#[test]
fn a_shape_keeps_its_number_at_a_larger_k() {
    let largest = enumerate(12);
    for k in [6, 8, 10] {
        assert!(largest.starts_with(&enumerate(k)), "k = {k}");
    }
}

#[test]
fn the_library_names_shapes_as_the_generator_does() {
    let generated = enumerate(tables::K);
    let viewed = tables::Shape::all().map(|shape| shape.to_string());
    assert!(viewed.eq(generated.iter().map(Shape::skeleton)));
}

#[test]
fn two_runs_give_the_same_source() {
    for k in [6, 8] {
        assert!(codegen::generate(k).unwrap() == codegen::generate(k).unwrap());
    }
}

/// The build's run was another process, so this also rules out per-process hash seeds.
#[test]
fn another_run_gives_the_source_that_was_built() {
    let files = codegen::generate(tables::K).unwrap();
    let source: String = files.into_iter().map(|(_, source)| source).collect();
    assert!(source == tables::source());
}
