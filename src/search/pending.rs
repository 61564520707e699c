//! The stack of an iterator in which better matches claim the text first.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// If all their costs differ, then with a budget below this they all fit.
const ROOM: usize = 16;

/// The matches that wait, each for the worse ones to its left.
#[derive(Clone, Debug, Default)]
pub(super) struct Pending<T> {
    /// The leftmost is last.
    nearest: [T; ROOM],
    len: usize,
    /// The others, if they may go on the heap.
    #[cfg(feature = "alloc")]
    further: Option<Vec<T>>,
    /// If not, they are found again: this is the best of them.
    forgot: Option<T>,
}

impl<T: Copy + Default> Pending<T> {
    /// One that never forgets a match.
    #[cfg(feature = "alloc")]
    pub(super) fn with_heap() -> Self {
        Self {
            further: Some(Vec::new()),
            ..Self::default()
        }
    }

    #[cfg(feature = "alloc")]
    pub(super) fn has_heap(&self) -> bool {
        self.further.is_some()
    }

    pub(super) fn leftmost(&self) -> Option<&T> {
        self.nearest[..self.len].last()
    }

    pub(super) fn push(&mut self, found: T) {
        if self.len == ROOM {
            self.put_aside(self.nearest[0]);
            self.nearest.copy_within(1.., 0);
            self.len -= 1;
        }
        self.nearest[self.len] = found;
        self.len += 1;
    }

    fn put_aside(&mut self, furthest: T) {
        #[cfg(feature = "alloc")]
        if let Some(further) = &mut self.further {
            return further.push(furthest);
        }
        self.forgot.get_or_insert(furthest);
    }

    /// The leftmost, and a match that is as good as any in the gap after it.
    pub(super) fn pop(&mut self) -> Option<(T, T)> {
        self.len = self.len.checked_sub(1)?;
        let found = self.nearest[self.len];
        #[cfg(feature = "alloc")]
        if let Some(next) = (self.further.as_mut()).and_then(|rest| rest.pop_if(|_| self.len == 0))
        {
            self.push(next);
        }
        Some((
            found,
            self.forgot.take_if(|_| self.len == 0).unwrap_or(found),
        ))
    }
}
