//! The generated cell table, entry by entry and in use: all of edit distance that depends on k.

#[allow(dead_code, reason = "only the plain recurrence is needed")]
#[path = "distance/oracle.rs"]
#[cfg(feature = "alloc")]
mod oracle;

use tabrex::tables::Cells;

const ROWS: usize = Cells::ROWS;
const COLUMNS: usize = Cells::COLUMNS;

#[test]
fn sizes_follow_k() {
    let expected = match () {
        () if cfg!(k = "6") => (2, 2, 1_296, 2_592),
        () if cfg!(k = "8") => (3, 2, 15_552, 31_104),
        () if cfg!(k = "10") => (4, 2, 186_624, 373_248),
        () => (3, 3, 373_248, 746_496),
    };
    assert_eq!((ROWS, COLUMNS, Cells::ENTRIES, Cells::BYTES), expected);
}

#[test]
fn every_entry_follows_the_recurrence() {
    for entry in 0..Cells::ENTRIES {
        let matches = |row: usize, column: usize| entry >> (row * COLUMNS + column) & 1 == 1;
        let sides = entry >> (ROWS * COLUMNS);
        let delta = |at: usize| (sides / 3usize.pow(at as u32) % 3) as i8 - 1;
        let left: [i8; ROWS] = std::array::from_fn(delta);
        let top: [i8; COLUMNS] = std::array::from_fn(|at| delta(ROWS + at));

        let mut d = [[0; COLUMNS + 1]; ROWS + 1];
        for i in 0..=ROWS {
            for j in 0..=COLUMNS {
                d[i][j] = match (i, j) {
                    (_, 0) => left[..i].iter().sum(),
                    (0, _) => top[..j].iter().sum(),
                    _ => (d[i - 1][j - 1] + i8::from(!matches(i - 1, j - 1)))
                        .min(d[i - 1][j] + 1)
                        .min(d[i][j - 1] + 1),
                };
            }
        }
        let right: [i8; ROWS] = std::array::from_fn(|i| d[i + 1][COLUMNS] - d[i][COLUMNS]);
        let bottom: [i8; COLUMNS] = std::array::from_fn(|j| d[ROWS][j + 1] - d[ROWS][j]);
        let cell = Cells::lookup(matches, &left, &top).unwrap();
        assert_eq!((cell.right(), cell.bottom()), (&right[..], &bottom[..]));
    }
}

#[test]
fn impossible_sides_have_no_entry() {
    let lookup = |left: &[i8], top: &[i8]| Cells::lookup(|_, _| true, left, top);
    assert_eq!(lookup(&[2; ROWS], &[0; COLUMNS]), None);
    assert_eq!(lookup(&[0; ROWS], &[i8::MIN; COLUMNS]), None);
    assert_eq!(lookup(&[0; ROWS + 1], &[0; COLUMNS]), None);
    assert_eq!(lookup(&[0; ROWS], &[]), None);
}

#[test]
#[cfg(feature = "alloc")]
fn the_tables_give_the_distance_across_every_boundary() {
    use tabrex::distance::{Method, Options, scratch_len};

    let mut rng = fastrand::Rng::with_seed(1);
    let word = 64 / (ROWS * COLUMNS) * ROWS * COLUMNS;
    let stripes = [4 * word, 8 * word].map(|rows| rows - 1..=rows + 1);
    for len in (0..=2 * word + 1)
        .chain(stripes.into_iter().flatten())
        .chain([1_500])
    {
        for (alphabet, one_in) in [(2, 1), (4, 8), (26, 40), (3_000, 3)] {
            let a = Vec::from_iter((0..len).map(|_| rng.u32(..alphabet)));
            let mut b = Vec::new();
            for &symbol in &a {
                match rng.u8(..one_in) {
                    0 => b.extend((0..rng.u8(..3)).map(|_| rng.u32(..alphabet))),
                    _ => b.push(symbol),
                }
            }
            let (tables, expected) = (
                Options::new().method(Method::Tables),
                oracle::distance(&a, &b),
            );
            let mut dirty = vec![u64::MAX / 3; scratch_len(len)];
            for limit in [usize::MAX, expected, expected.saturating_sub(1)] {
                let (tables, within) =
                    (tables.limit(limit), (expected <= limit).then_some(expected));
                assert_eq!(tables.distance(&a, &b), within, "{a:?} {b:?}");
                assert_eq!(tables.distance_in(&a, &b, &mut dirty), Ok(within));
            }
            let script = tables.script(&a, &b).unwrap();
            assert_eq!(
                (script.len(), oracle::apply(&script, &a, &b)),
                (expected, b)
            );
        }
    }
}
