//! The edit-distance cell table (section 4 of the paper).
//!
//! A cell is a small block of the distance matrix. Neighbouring distances differ by at most one,
//! so each of its sides is a short base-3 number, and the top side, the left side and which
//! symbols match decide the other two sides.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

/// The most rows or columns that any cell has.
const MAX_SIDE: usize = 4;

#[derive(Clone, Copy)]
struct Cell {
    rows: usize,
    columns: usize,
}

impl Cell {
    fn for_bound(k: usize) -> Self {
        let (rows, columns) = match k {
            ..=6 => (2, 2),
            7..=8 => (3, 2),
            9..=10 => (4, 2),
            _ => (3, 3),
        };
        Self { rows, columns }
    }

    /// Fills the cell in, and returns its right and bottom sides.
    fn solve(self, matches: usize, left: u16, top: u16) -> (u16, u16) {
        let mut column = distances(left, self.rows);
        let top = distances(top, self.columns);
        let mut bottom = [column[self.rows]; MAX_SIDE + 1];
        for j in 0..self.columns {
            let mut diagonal = std::mem::replace(&mut column[0], top[j + 1]);
            for i in 0..self.rows {
                let differ = matches >> (j * self.rows + i) & 1 == 0;
                let gap = column[i].min(column[i + 1]) + 1;
                let distance = gap.min(diagonal + i16::from(differ));
                diagonal = std::mem::replace(&mut column[i + 1], distance);
            }
            bottom[j + 1] = column[self.rows];
        }
        (side(&column[..=self.rows]), side(&bottom[..=self.columns]))
    }
}

/// The distances along a side, counted from the corner where it starts.
fn distances(mut side: u16, len: usize) -> [i16; MAX_SIDE + 1] {
    let mut distances = [0; MAX_SIDE + 1];
    for at in 0..len {
        distances[at + 1] = distances[at] + (side % 3) as i16 - 1;
        side /= 3;
    }
    distances
}

fn side(distances: &[i16]) -> u16 {
    let digit = |pair: &[i16]| (pair[1] - pair[0] + 1) as u16;
    let digits = distances.windows(2).rev().map(digit);
    digits.fold(0, |side, digit| side * 3 + digit)
}

/// The source of the cell table for the cluster bound `k`.
pub fn tokens(k: usize) -> TokenStream {
    let cell = Cell::for_bound(k);
    let [lefts, tops] = [cell.rows, cell.columns].map(|len| 3u16.pow(len as u32));
    let match_sets = 1 << (cell.rows * cell.columns);
    // Hexadecimal shows the two sides apart. Parsing a literal is slow, so each is made once.
    let literal = |right, bottom| {
        let text = format!("0x{right:02x}_{bottom:02x}");
        TokenTree::Literal(text.parse().expect("a hexadecimal literal"))
    };
    let literals: Vec<Vec<TokenTree>> = (0..lefts)
        .map(|right| (0..tops).map(|bottom| literal(right, bottom)).collect())
        .collect();
    let blocks = (0..match_sets).map(|matches| {
        let lines = (0..lefts).map(|left| {
            let entries = (0..tops).map(|top| {
                let (right, bottom) = cell.solve(matches, left, top);
                &literals[usize::from(right)][usize::from(bottom)]
            });
            quote!([#(#entries),*])
        });
        quote!([#(#lines),*])
    });
    let [rows, columns, lefts, tops, match_sets] = [
        cell.rows,
        cell.columns,
        lefts.into(),
        tops.into(),
        match_sets,
    ]
    .map(Literal::usize_unsuffixed);
    quote! {
        #[doc = " The rows of the distance matrix that one cell covers."]
        pub const ROWS: usize = #rows;
        #[doc = " The columns of the distance matrix that one cell covers."]
        pub const COLUMNS: usize = #columns;
        #[doc = " `CELLS[matches][left][top]` is `0xRR_BB`: the cell's right and bottom sides."]
        #[doc = ""]
        #[doc = " Bit `column * ROWS + row` of `matches` is set where the two symbols are equal."]
        #[doc = " A side is a base-3 number, read from the top or the left, lowest digit first."]
        #[doc = " The digits 0, 1 and 2 mean that the distance falls, stays and rises."]
        pub static CELLS: [[[u16; #tops]; #lefts]; #match_sets] = [#(#blocks),*];
    }
}
