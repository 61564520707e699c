//! Just enough of TRE's C interface.

use std::ffi::{CString, c_char, c_int, c_void};

const EXTENDED: c_int = 1;
const NO_SUBMATCHES: c_int = 8;

#[repr(C)]
struct Compiled(usize, *mut c_void);

/// The costs of an insertion, deletion and substitution; the most they may add up to;
/// then the most of each, and of all three.
#[repr(C)]
#[derive(Clone, Copy)]
struct Params([c_int; 8]);

/// Room for no submatch, then the cost and the count of each edit.
#[repr(C)]
struct Found(usize, *mut c_void, [c_int; 4]);

#[link(name = "tre")]
unsafe extern "C" {
    fn tre_regcomp(compiled: *mut Compiled, pattern: *const c_char, flags: c_int) -> c_int;
    fn tre_reganexec(
        compiled: *const Compiled,
        text: *const u8,
        len: usize,
        found: *mut Found,
        params: Params,
        flags: c_int,
    ) -> c_int;
    fn tre_regfree(compiled: *mut Compiled);
}

pub struct Tre(Compiled, Params);

impl Tre {
    pub fn new(pattern: &str, edits: usize) -> Self {
        Self::with_limits(pattern, [1; 3], edits, [usize::MAX; 3])
    }

    /// The arrays are for insertions, deletions and substitutions.
    pub fn with_limits(
        pattern: &str,
        costs: [usize; 3],
        max_cost: usize,
        most: [usize; 3],
    ) -> Self {
        let (mut compiled, text) = (
            Compiled(0, std::ptr::null_mut()),
            CString::new(pattern).unwrap(),
        );
        // SAFETY: both pointers are valid for the call.
        let status = unsafe { tre_regcomp(&mut compiled, text.as_ptr(), EXTENDED | NO_SUBMATCHES) };
        assert_eq!(status, 0, "TRE refuses {pattern}");
        let ([i, d, s], [most_i, most_d, most_s]) = (costs, most);
        let params = [i, d, s, max_cost, most_i, most_d, most_s, usize::MAX];
        Self(
            compiled,
            Params(params.map(|value| value.try_into().unwrap_or(c_int::MAX))),
        )
    }

    pub fn is_match(&self, text: &[u8]) -> bool {
        let mut found = Found(0, std::ptr::null_mut(), [0; 4]);
        // SAFETY: the pattern is compiled, and `text` has that length.
        unsafe { tre_reganexec(&self.0, text.as_ptr(), text.len(), &mut found, self.1, 0) == 0 }
    }
}

impl Drop for Tre {
    fn drop(&mut self) {
        // SAFETY: it was compiled, and is freed once.
        unsafe { tre_regfree(&mut self.0) }
    }
}
