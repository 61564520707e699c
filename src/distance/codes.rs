//! The paper's macro-cell codes, which make the kernels independent of the alphabet.
//!
//! Within one stripe of the matrix, a row and a column get the same small code exactly when their
//! symbols are equal.

use super::hash::HashTable;
use super::symbols::{is_integer, single_bytes};

/// Slots for each row in the hash table. It is this sparse so that probes rarely mispredict.
const SLOTS_PER_ROW: usize = 16;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Coding {
    /// The paper's: a symbol's rank among the stripe's rows, or 0 if it is not one of them.
    Rank,
    /// A byte is its own code.
    Byte,
    /// Integers are numbered as they appear, through a hash table.
    Hash,
}

/// Where the codes of one stripe go, and the room to work them out in.
pub(super) struct Codes<'m> {
    pub rows: &'m mut [u16],
    pub columns: &'m mut [u16],
    pub index: &'m mut [u16],
    pub keys: &'m mut [u64],
}

impl Coding {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub fn fastest_for<T>() -> Self {
        match (is_integer::<T>(), size_of::<T>()) {
            (true, 1) => Self::Byte,
            (true, _) => Self::Hash,
            (false, _) => Self::Rank,
        }
    }

    /// The most codes that a stripe of `rows` can use.
    pub const fn max_codes(self, rows: usize) -> usize {
        match self {
            Self::Byte => 256,
            Self::Rank | Self::Hash => rows + 1,
        }
    }

    /// The lengths of [`Codes::index`] and [`Codes::keys`] for a stripe of `rows`.
    pub const fn room(self, rows: usize) -> (usize, usize) {
        match self {
            Self::Rank => (rows, 0),
            Self::Byte => (0, 0),
            Self::Hash => (rows.next_power_of_two() * SLOTS_PER_ROW, rows + 1),
        }
    }

    /// Writes a code for each row and column, and returns a bound above them all.
    pub fn encode<T: Ord>(self, rows: &[T], columns: &[T], codes: &mut Codes) -> usize {
        match (self, single_bytes(rows), single_bytes(columns)) {
            (Self::Byte, Some(rows), Some(columns)) => {
                assign(codes.rows, rows, |&byte| byte.into());
                assign(codes.columns, columns, |&byte| byte.into());
                256
            }
            (Self::Hash, ..) if is_integer::<T>() => by_hash(rows, columns, codes),
            _ => by_rank(rows, columns, codes),
        }
    }
}

#[inline(always)]
fn assign<T>(codes: &mut [u16], symbols: &[T], mut code_of: impl FnMut(&T) -> u16) {
    for (code, symbol) in codes.iter_mut().zip(symbols) {
        *code = code_of(symbol);
    }
}

fn by_rank<T: Ord>(rows: &[T], columns: &[T], codes: &mut Codes) -> usize {
    let search = |sorted: &[u16], symbol: &T| {
        sorted.binary_search_by(|&row| rows[usize::from(row)].cmp(symbol))
    };
    // Insertion drops repeats as it sorts, and takes far less flash than the library's sort.
    let mut distinct = 0;
    for (row, symbol) in rows.iter().enumerate() {
        if let Err(rank) = search(&codes.index[..distinct], symbol) {
            codes.index.copy_within(rank..distinct, rank + 1);
            codes.index[rank] = row as u16;
            distinct += 1;
        }
    }
    let sorted = &codes.index[..distinct];
    let code_of = |symbol: &T| search(sorted, symbol).map_or(0, |rank| rank as u16 + 1);
    assign(codes.rows, rows, code_of);
    assign(codes.columns, columns, code_of);
    distinct + 1
}

fn by_hash<T>(rows: &[T], columns: &[T], codes: &mut Codes) -> usize {
    let slots = &mut codes.index[..Coding::Hash.room(rows.len()).0];
    let mut table = HashTable::new(slots, codes.keys);
    assign(codes.rows, rows, |symbol| table.insert(symbol));
    assign(codes.columns, columns, |symbol| table.get(symbol));
    table.codes_used()
}
