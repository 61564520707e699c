//! Running out of memory as an error with status 2, where Rust would abort.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::collections::TryReserveError;
use std::io::{self, Write};
use std::process;

use crate::outcome::Status;

thread_local! {
    /// Whether the caller of the allocator has its own answer to a refusal.
    static MAY_FAIL: Cell<bool> = const { Cell::new(false) };
}

/// Makes room for `additional` bytes, or fails without ending the program.
pub fn try_reserve(buffer: &mut Vec<u8>, additional: usize) -> Result<(), TryReserveError> {
    MAY_FAIL.set(true);
    // Doubling may ask for more than there is, when what is needed would fit.
    let result = (buffer.try_reserve(additional)).or_else(|_| buffer.try_reserve_exact(additional));
    MAY_FAIL.set(false);
    result
}

struct Reporting;

#[global_allocator]
static ALLOCATOR: Reporting = Reporting;

// SAFETY: every call goes to `System` unchanged, and `checked` returns its answer or never returns.
unsafe impl GlobalAlloc for Reporting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and `block` came from `System`.
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() && !MAY_FAIL.get() {
        give_up(size);
    }
    block
}

/// Allocates nothing: standard error has no buffer.
#[cold]
fn give_up(size: usize) -> ! {
    let _ = writeln!(
        io::stderr(),
        "tabrex: out of memory: {size} more bytes were needed"
    );
    process::exit(Status::Incomplete as i32)
}
