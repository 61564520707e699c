//! An image must be the same whichever k and byte order its host has.

use alloc::boxed::Box;

use super::image::{Reader, reorder};
use super::{RegexSet, build};
use crate::Options;
use crate::program::{Program, slot::Slot};
use crate::syntax::tree::Label;
use crate::tables::Shape;
use crate::util::bits::has;

/// Each has clusters of more than six states, given a k that allows them.
const PATTERNS: [&str; 3] = ["aa(bc|de)*f", "aa((b|c)+d?)*[α-ω]", "aa(on|off){1,9}$"];

#[test]
fn an_image_is_little_endian_and_has_only_the_smallest_shapes() {
    for pattern in PATTERNS {
        let image = build::exact::<str>(pattern, &Options::new()).unwrap();
        let words = Box::leak(image.words.into_boxed_slice());
        let header = Reader::new(&image.fields, words).program().header;

        let halves = words[header.class_words as usize..header.groups_at()].iter();
        let slots = halves.flat_map(|&word| [word as u32, (word >> 32) as u32]);
        let epsilons = Program {
            header: &header,
            memory: words,
        }
        .masks(false);
        let exits = (0..header.bits)
            .zip(slots)
            .filter(|&(bit, _)| has(epsilons, bit));
        let states = exits.filter_map(|(_, slot)| match Slot::unpack(slot) {
            Slot::Epsilon(member) => Some(Shape(member.shape).states()),
            _ => None,
        });
        // The first label has made way for a shortcut.
        let second = (words[header.class_words as usize] >> 32) as u32;
        assert_eq!(Slot::unpack(second), Slot::Leaf(Label::Symbol('a'.into())));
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
    for (text, pattern) in ["aadebcf", "aabcdλ", "aaonoff"].into_iter().zip(0..) {
        assert_eq!(set.matches(text).cost(pattern), Some(0), "{text}");
    }
    assert_eq!(set.matches("axonoff").cost(2), Some(1));
}
