//! Naming shapes, and the sizes of the tables.

use tabrex::tables::{self, K, Shape, ShapeError, StateSet, Table};

#[test]
fn table_sizes_are_exact() {
    // Index, Codes, Succ, Close, Next1, Next2, Cells.
    let (shapes, bytes) = match K {
        6 => (36, [288, 144, 544, 560, 1008, 464, 2592]),
        8 => (289, [2312, 1156, 2676, 3892, 5700, 3876, 31104]),
        10 => (2436, [19488, 9744, 23416, 38808, 66904, 51608, 373248]),
        _ => (
            22912,
            [366592, 183296, 161344, 264736, 453952, 381056, 746496],
        ),
    };
    assert_eq!(Shape::all().len(), shapes);
    assert_eq!(Table::all().map(Table::bytes).collect::<Vec<_>>(), bytes);
}

#[test]
fn each_shape_is_found_by_skeleton_and_by_number() {
    for (number, shape) in Shape::all().enumerate() {
        assert_eq!(shape.to_string().parse(), Ok(shape));
        assert_eq!(
            (shape.number(), Shape::from_number(number)),
            (number, Some(shape))
        );
    }
    for number in [Shape::all().len(), 1 << 16, usize::MAX] {
        assert_eq!(Shape::from_number(number), None);
    }
}

#[test]
fn spaces_and_redundant_parentheses_are_ignored() {
    for (typed, skeleton) in [
        (" x * x\n", "x*x"),
        ("((x))", "x"),
        ("x(x(x))(x)", "xxxx"),
        ("((x)|(x))", "x|x"),
        ("((xx)+)", "(xx)+"),
        ("(x)\u{A0}?", "x?"),
    ] {
        assert_eq!(typed.parse::<Shape>().unwrap().to_string(), skeleton);
    }
    assert_eq!(format!("{:>4}|", "x*".parse::<Shape>().unwrap()), "  x*|");
}

#[test]
fn a_refusal_says_why() {
    use ShapeError::*;
    let (long, deep) = ("x".repeat(100_000), "(".repeat(100_000));
    for (typed, error) in [
        ("", MissingOperand { at: 0 }),
        ("x|", MissingOperand { at: 2 }),
        ("x()", MissingOperand { at: 2 }),
        ("*x", MissingOperand { at: 0 }),
        ("xé", UnknownCharacter { at: 1 }),
        ("x{2}", UnknownCharacter { at: 1 }),
        ("x (x", Unbalanced { at: 2 }),
        ("x)", Unbalanced { at: 1 }),
        (")", Unbalanced { at: 0 }),
        ("x*?", RepeatedRepeat { at: 2 }),
        ("((x+))+", RepeatedRepeat { at: 6 }),
        (&deep, TooDeep { at: 32 }),
        (&long[..K], TooManyStates { states: K + 1 }),
        (&long, TooManyStates { states: 100_001 }),
        ("x|x|x|x", TooManyStates { states: 14 }),
    ] {
        assert_eq!(typed.parse::<Shape>(), Err(error), "{typed}");
    }
}

/// Whatever is accepted must be the shape that was typed.
#[test]
fn no_short_text_is_misread() {
    let mut accepted = 0;
    for len in 1..=6 {
        for number in 0..7usize.pow(len) {
            let digit = |place| char::from(b"x()|*+?"[number / 7usize.pow(place) % 7]);
            let typed: String = (0..len).map(digit).collect();
            match typed.parse::<Shape>() {
                Ok(shape) => {
                    let edges = |text: &str| crate::oracle::Graph::new(text).edges;
                    assert_eq!(edges(&typed), edges(&shape.to_string()), "{typed}");
                    accepted += 1;
                }
                Err(ShapeError::TooManyStates { states }) => assert!(states > K, "{typed}"),
                Err(error) => assert!(error.offset().unwrap() <= typed.len(), "{typed}"),
            }
        }
    }
    assert!(accepted > 100);
}

#[test]
fn states_that_a_shape_lacks_are_ignored() {
    let shape: Shape = "x*".parse().unwrap();
    assert!(shape.close(StateSet::from_bits(!0b1111)).is_empty());
    assert!(StateSet::single(usize::MAX).is_empty());
    assert!(StateSet::from_bits(1 << 31).iter().eq([31]));
}

#[test]
fn the_source_names_each_shape_in_each_table() {
    let names = tables::source().lines().filter_map(|line| {
        let (number, skeleton) = line.strip_prefix("    // ")?.split_once(": ")?;
        Some((number.parse().ok()?, skeleton.parse().ok()?))
    });
    let expected = (0..4).flat_map(|_| Shape::all().enumerate());
    assert!(names.eq(expected));
}
