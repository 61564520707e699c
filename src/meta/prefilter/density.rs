//! A quick second look at a piece, for a pattern made of rare symbols, such as digits.
//!
//! A match holds at least `shortest - d` of the pattern's own symbols, and at most `d`
//! others. So a stretch with too few of the first, between two runs of `d + 1` others,
//! holds none.

use super::extract::Lead;

#[derive(Clone)]
pub(super) struct Density {
    /// By byte: 1 for a symbol of the pattern, and 0 for any other.
    is_own: [u8; 256],
    needed: usize,
    budget: usize,
}

impl Density {
    pub(super) fn new(whole: &Lead, shortest: usize, budget: usize) -> Self {
        Self {
            // Bytes are counted, not characters, so those past ASCII must count in favour.
            is_own: core::array::from_fn(|byte| {
                (byte >= 0x80 || whole.may_hold(byte as u32)).into()
            }),
            needed: shortest - budget,
            budget,
        }
    }

    /// Where the stretch around `piece` ends, if it is too thin to hold a match.
    #[inline]
    pub(super) fn thin_until(&self, bytes: &[u8], piece: usize) -> Option<usize> {
        let (_, before) = self.count(bytes[..piece].iter().rev(), self.needed)?;
        let (read, _) = self.count(bytes[piece..].iter(), self.needed - before)?;
        Some(piece + read)
    }

    /// The length of the stretch and its own symbols, unless those are `enough`.
    #[inline]
    fn count<'b>(
        &self,
        bytes: impl Iterator<Item = &'b u8>,
        enough: usize,
    ) -> Option<(usize, usize)> {
        let (mut read, mut own, mut others) = (0, 0, 0);
        for &byte in bytes {
            let is_own = usize::from(self.is_own[usize::from(byte)]);
            (read, own, others) = (read + 1, own + is_own, (others + 1) * (1 - is_own));
            if own >= enough || others > self.budget {
                break;
            }
        }
        (own < enough).then_some((read, own))
    }
}
