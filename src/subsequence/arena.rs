//! The words an index is built in, lent or on the heap.

use super::IndexError;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// A growable run of words, each with a `u32` address.
pub(super) trait Arena: DerefMut<Target = [u32]> {
    /// Keeps the first `len` words, adding zeros if there are fewer.
    fn set_len(&mut self, len: usize) -> Result<(), IndexError>;

    /// Appends `count` zeros, and returns the address of the first.
    fn append_zeros(&mut self, count: u64) -> Result<usize, IndexError> {
        let start = self.len();
        let end = u32::try_from(start as u64 + count).map_err(|_| IndexError::IndexTooLarge)?;
        self.set_len(end as usize)?;
        Ok(start)
    }
}

#[cfg(feature = "alloc")]
impl Arena for Vec<u32> {
    fn set_len(&mut self, len: usize) -> Result<(), IndexError> {
        let bytes = len as u64 * 4;
        self.try_reserve(len.saturating_sub(self.len()))
            .map_err(|_| IndexError::OutOfMemory { bytes })?;
        self.resize(len, 0);
        Ok(())
    }
}

pub(super) struct Lent<'a> {
    memory: &'a mut [u32],
    len: usize,
}

impl<'a> Lent<'a> {
    pub fn new(memory: &'a mut [u32]) -> Self {
        Self { memory, len: 0 }
    }

    pub fn into_words(self) -> &'a [u32] {
        &self.memory[..self.len]
    }
}

impl Deref for Lent<'_> {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.memory[..self.len]
    }
}

impl DerefMut for Lent<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.memory[..self.len]
    }
}

impl Arena for Lent<'_> {
    fn set_len(&mut self, len: usize) -> Result<(), IndexError> {
        let given = self.memory.len();
        if len > given {
            return Err(IndexError::MemoryTooSmall { needed: len, given });
        }
        self.memory[self.len.min(len)..len].fill(0);
        self.len = len;
        Ok(())
    }
}
