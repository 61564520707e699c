//! An image must be the same whichever k and byte order its host has.

use alloc::boxed::Box;

use super::image::{Reader, reorder};
use super::{RegexSet, build};
use crate::Options;
use crate::program::slot::Slot;
use crate::syntax::tree::Label;
use crate::tables::Shape;

/// Each has clusters of more than six states, given a k that allows them.
const PATTERNS: [&str; 3] = ["a(bc|de)*f", "a((b|c)+d?)*[α-ω]", "a(on|off){1,9}$"];

#[test]
fn an_image_is_little_endian_and_has_only_the_smallest_shapes() {
    for pattern in PATTERNS {
        let image = build::exact::<str>(pattern, &Options::new()).unwrap();
        let words = Box::leak(image.words.into_boxed_slice());
        let header = Reader::new(&image.fields, words).program().header;

        let halves = words[header.class_words as usize..header.masks_at()].iter();
        let mut slots = halves
            .flat_map(|&word| [word as u32, (word >> 32) as u32])
            .map(Slot::unpack);
        assert_eq!(slots.next(), Some(Slot::Leaf(Label::Symbol('a'.into()))));
        let states = slots.filter_map(|slot| match slot {
            Slot::Epsilon(member) => Some(Shape(member.shape).states()),
            _ => None,
        });
        assert!(matches!(states.max(), Some(..=6)), "{pattern}");

        // `a` is named, and the symbol that shares its word and comes before it is not.
        let groups = words[header.groups_at() + usize::from(b'a') / 8].to_le_bytes();
        assert!(groups[1] != groups[0] && groups[0] == words[header.groups_at()] as u8);
    }
}

#[test]
fn every_program_of_an_image_is_put_back_in_the_targets_order() {
    let image = build::set::<str>(&PATTERNS, 1, &Options::new()).unwrap();
    let words: [u64; 1024] = core::array::from_fn(|at| image.words.get(at).copied().unwrap_or(0));
    let words = Box::leak(Box::new(reorder(&image.fields, words)));
    let set = RegexSet::<str, 3, 64>::from_image(Reader::new(&image.fields, words));
    for (text, pattern) in ["adebcf", "abcdλ", "aonoff"].into_iter().zip(0..) {
        assert_eq!(set.matches(text).cost(pattern), Some(0), "{text}");
    }
    assert_eq!(set.matches("xonoff").cost(2), Some(1));
}
