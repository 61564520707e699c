//! Just enough of Hyperscan's C interface.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

const BLOCK_MODE: c_uint = 1;
const EDIT_DISTANCE: u64 = 8;

#[repr(C)]
struct Extras {
    flags: u64,
    offsets_and_length: [u64; 3],
    edit_distance: c_uint,
    hamming_distance: c_uint,
}

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_ext_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        extras: *const *const Extras,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut c_void,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        text: *const u8,
        len: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
    fn hs_free_scratch(scratch: *mut c_void) -> c_int;
    fn hs_free_database(database: *mut c_void) -> c_int;
}

pub struct Hyperscan {
    database: *mut c_void,
    scratch: *mut c_void,
}

impl Hyperscan {
    pub fn new(pattern: &str, edits: usize) -> Self {
        let text = CString::new(pattern).unwrap();
        let extras = Extras {
            flags: EDIT_DISTANCE,
            offsets_and_length: [0; 3],
            edit_distance: edits as c_uint,
            hamming_distance: 0,
        };
        let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        // SAFETY: each array has the one element that the count says.
        let status = unsafe {
            hs_compile_ext_multi(
                &text.as_ptr(),
                &0,
                &0,
                &(&raw const extras),
                1,
                BLOCK_MODE,
                null(),
                &mut database,
                &mut error,
            )
        };
        assert_eq!(status, 0, "Hyperscan refuses {pattern}");
        // SAFETY: the database was compiled.
        assert_eq!(unsafe { hs_alloc_scratch(database, &mut scratch) }, 0);
        Self { database, scratch }
    }

    fn first_end(&self, text: &[u8]) -> Option<usize> {
        extern "C" fn stop(_: c_uint, _: u64, end: u64, _: c_uint, first: *mut c_void) -> c_int {
            // SAFETY: the context is the `first` below.
            unsafe { *first.cast() = Some(end as usize) };
            1
        }
        let mut first: Option<usize> = None;
        // SAFETY: the scratch is this database's, and `text` has that length.
        unsafe {
            hs_scan(
                self.database,
                text.as_ptr(),
                text.len() as c_uint,
                0,
                self.scratch,
                stop,
                (&raw mut first).cast(),
            )
        };
        first
    }

    pub fn is_match(&self, text: &[u8]) -> bool {
        self.first_end(text).is_some()
    }

    /// An edit can cross a line's end, so the line in which a match ends is tried alone.
    pub fn count_in_buffer(&self, mut text: &[u8]) -> usize {
        let mut count = 0;
        while let Some(end) = self.first_end(text) {
            let start = memchr::memrchr(b'\n', &text[..end - 1]).map_or(0, |feed| feed + 1);
            let stop =
                memchr::memchr(b'\n', &text[end - 1..]).map_or(text.len(), |feed| end - 1 + feed);
            let line = &text[start..stop];
            count += usize::from(self.is_match(line.strip_suffix(b"\r").unwrap_or(line)));
            text = &text[text.len().min(stop + 1)..];
        }
        count
    }
}

impl Drop for Hyperscan {
    fn drop(&mut self) {
        // SAFETY: both were allocated by Hyperscan, and are freed once.
        unsafe {
            hs_free_scratch(self.scratch);
            hs_free_database(self.database);
        }
    }
}
