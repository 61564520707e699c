//! Keeps workspaces between searches, so that a pattern can be shared by reference.

use alloc::boxed::Box;
#[cfg(feature = "std")]
use std::{sync::Mutex, vec::Vec};

/// Without `std` there is no lock, and each search makes its own.
pub(super) struct Pool<T> {
    /// Searched in place, which is all that a single thread pays for.
    #[cfg(feature = "std")]
    first: Mutex<Option<Box<T>>>,
    #[cfg(feature = "std")]
    others: Mutex<Vec<Box<T>>>,
    #[cfg(not(feature = "std"))]
    none: core::marker::PhantomData<fn() -> T>,
}

#[cfg(feature = "std")]
impl<T> Pool<T> {
    #[inline]
    pub(super) fn with<R>(&self, make: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        if let Ok(Some(item)) = self.first.try_lock().as_deref_mut() {
            return work(item);
        }
        work(self.lease(make).item())
    }

    fn take(&self) -> Option<Box<T>> {
        let first = self
            .first
            .try_lock()
            .ok()
            .and_then(|mut first| first.take());
        first.or_else(|| self.others.lock().ok()?.pop())
    }

    fn put(&self, item: Box<T>) {
        if let Ok(first @ None) = self.first.try_lock().as_deref_mut() {
            *first = Some(item);
        } else if let Ok(mut others) = self.others.lock() {
            others.push(item);
        }
    }
}

#[cfg(not(feature = "std"))]
impl<T> Pool<T> {
    pub(super) fn with<R>(&self, make: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        work(&mut make())
    }

    fn take(&self) -> Option<Box<T>> {
        None
    }

    fn put(&self, _: Box<T>) {}
}

impl<T> Pool<T> {
    pub(super) fn lease(&self, make: impl FnOnce() -> T) -> Lease<'_, T> {
        let item = Some(self.take().unwrap_or_else(|| Box::new(make())));
        Lease { pool: self, item }
    }
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self {
            #[cfg(feature = "std")]
            first: Mutex::default(),
            #[cfg(feature = "std")]
            others: Mutex::default(),
            #[cfg(not(feature = "std"))]
            none: core::marker::PhantomData,
        }
    }
}

/// A clone starts empty, and so never contends with the original.
impl<T> Clone for Pool<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// An item that goes back to its pool when dropped.
pub(super) struct Lease<'p, T> {
    pool: &'p Pool<T>,
    item: Option<Box<T>>,
}

impl<T> Lease<'_, T> {
    #[inline]
    pub(super) fn item(&mut self) -> &mut T {
        self.item.as_mut().expect("only dropping takes the item")
    }
}

impl<T> Drop for Lease<'_, T> {
    fn drop(&mut self) {
        if let Some(item) = self.item.take() {
            self.pool.put(item);
        }
    }
}
