//! Replacing matches, for either kind of pattern.

use alloc::borrow::{Cow, ToOwned};
use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::captures::Captures;
use crate::{Haystack, Match};

/// A [`Haystack`] from which a new one can be built, as all three can.
pub trait Replaceable: Haystack + ToOwned {
    #[doc(hidden)]
    fn with_capacity(len: usize) -> Self::Owned;

    #[doc(hidden)]
    fn append_to(&self, dst: &mut Self::Owned);

    /// Its bytes, if a `$` among them can refer to a group.
    #[doc(hidden)]
    fn as_template(&self) -> Option<&[u8]>;
}

/// What to put in the place of a match: text with references to groups, as
/// [`Regex::replace`](crate::owned::Regex::replace) describes; plain text in [`NoExpand`];
/// or a closure that is given the [`Captures`].
///
/// ```
/// use tabrex::{Captures, NoExpand, Regex};
///
/// let re = Regex::new(r"(\d+) km")?;
/// assert_eq!(re.replace("12 km", "$1,000 m"), "12,000 m");
/// assert_eq!(re.replace("12 km", NoExpand("$1")), "$1");
/// assert_eq!(re.replace("12 km", |groups: &Captures| "#".repeat(groups[1].len())), "##");
/// # Ok::<(), tabrex::Error>(())
/// ```
pub trait Replacer<H: Replaceable + ?Sized = str> {
    /// Appends the replacement of one match to `dst`.
    fn replace_append(&mut self, captures: &Captures<'_, H>, dst: &mut H::Owned);

    /// The replacement, if it is the same for every match. No groups are sought then.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }

    /// Lends this replacer to one call, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// A [`Replacer`] whose `$` is only a `$`.
#[derive(Debug)]
pub struct NoExpand<'s, H: ?Sized = str>(pub &'s H);

impl<H: ?Sized> Clone for NoExpand<'_, H> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

/// What [`Replacer::by_ref`] returns.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<H: Replaceable + ?Sized, R: Replacer<H> + ?Sized> Replacer<H> for ReplacerRef<'_, R> {
    fn replace_append(&mut self, captures: &Captures<'_, H>, dst: &mut H::Owned) {
        self.0.replace_append(captures, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        self.0.no_expansion()
    }
}

impl<H: Replaceable + ?Sized, T: AsRef<H> + ?Sized> Replacer<H> for NoExpand<'_, T> {
    fn replace_append(&mut self, _: &Captures<'_, H>, dst: &mut H::Owned) {
        self.0.as_ref().append_to(dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

impl<H, F, T> Replacer<H> for F
where
    H: Replaceable + ?Sized,
    F: FnMut(&Captures<'_, H>) -> T,
    T: AsRef<H>,
{
    fn replace_append(&mut self, captures: &Captures<'_, H>, dst: &mut H::Owned) {
        self(captures).as_ref().append_to(dst);
    }
}

/// Makes a kind of text replaceable, and each way to hold it a template.
macro_rules! replaceable {
    ($text:ty, $append:ident, $as_template:expr, $([$($generics:tt)*] $holder:ty),+) => {
        impl Replaceable for $text {
            fn with_capacity(len: usize) -> Self::Owned {
                Self::Owned::with_capacity(len)
            }

            #[inline]
            fn append_to(&self, dst: &mut Self::Owned) {
                dst.$append(self);
            }

            #[inline]
            fn as_template(&self) -> Option<&[u8]> {
                let as_template: fn(&Self) -> Option<&[u8]> = $as_template;
                as_template(self)
            }
        }

        $(impl<$($generics)*> Replacer<$text> for $holder {
            fn replace_append(
                &mut self,
                captures: &Captures<'_, $text>,
                dst: &mut <$text as ToOwned>::Owned,
            ) {
                captures.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                let refers = self[..].as_template().is_some_and(|bytes| bytes.contains(&b'$'));
                (!refers).then_some(Cow::Borrowed(&self[..]))
            }
        })+
    };
}

replaceable!(str, push_str, |text| Some(text.as_bytes()),
    [] &str, [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>);
replaceable!([u8], extend_from_slice, |bytes| Some(bytes),
    [] &[u8], [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>,
    [const N: usize] [u8; N], [const N: usize] &[u8; N]);
replaceable!([u32], extend_from_slice, |_| None,
    [] &[u32], [] Vec<u32>, [] &Vec<u32>, [const N: usize] [u32; N], [const N: usize] &[u32; N]);

/// Replaces the first `limit` matches, or all for 0. It asks for their groups only if it must.
pub(super) fn replacen<'h, H, M, C>(
    haystack: &'h H,
    limit: usize,
    mut replacer: impl Replacer<H>,
    matches: impl FnOnce() -> M,
    captures: impl FnOnce() -> C,
) -> Cow<'h, H>
where
    H: Replaceable + ?Sized,
    M: Iterator<Item = Match<'h, H>>,
    C: Iterator<Item = Captures<'h, H>>,
{
    let limit = if limit == 0 { usize::MAX } else { limit };
    if let Some(fixed) = replacer.no_expansion() {
        let matches = matches().take(limit);
        return splice(haystack, matches, Match::range, |_, dst| {
            fixed.append_to(dst)
        });
    }
    splice(
        haystack,
        captures().take(limit),
        |groups| groups.get_match().range(),
        |groups, dst| replacer.replace_append(groups, dst),
    )
}

fn splice<'h, H: Replaceable + ?Sized, T>(
    haystack: &'h H,
    matches: impl Iterator<Item = T>,
    range_of: impl Fn(&T) -> Range<usize>,
    mut append: impl FnMut(&T, &mut H::Owned),
) -> Cow<'h, H> {
    let (len, mut spliced, mut copied) = (haystack.units().len(), None, 0);
    for found in matches {
        let (range, dst) = (
            range_of(&found),
            spliced.get_or_insert_with(|| H::with_capacity(len)),
        );
        haystack.part(copied..range.start).append_to(dst);
        append(&found, dst);
        copied = range.end;
    }
    let Some(mut spliced) = spliced else {
        return Cow::Borrowed(haystack);
    };
    haystack.part(copied..len).append_to(&mut spliced);
    Cow::Owned(spliced)
}
