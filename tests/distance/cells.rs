//! The generated cell table, entry by entry.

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
