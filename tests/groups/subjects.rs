//! One pattern, compiled in each of the ways that must agree.

use std::ops::Range;

use tabrex::{Match, Options, bytes, lent};

pub type Groups = Vec<Option<Range<usize>>>;

pub fn groups<'h>(found: impl Iterator<Item = Option<Match<'h, [u8]>>>) -> Groups {
    found.map(|group| Some(group?.range())).collect()
}

/// Old contents must never matter.
pub fn dirty(words: usize) -> Vec<u64> {
    vec![0xA5A5_5A5A_DEAD_BEEF; words]
}

pub struct Subjects {
    pattern: String,
    options: Options,
    /// With no memo, a roomy one, and one that is always overflowing.
    owned: [bytes::Regex; 3],
}

impl Subjects {
    pub fn new(pattern: &str, options: Options) -> Self {
        let compile =
            |bytes| bytes::Regex::with_options(pattern, &options.memo_bytes(bytes)).unwrap();
        let owned = [0, 1 << 20, 4000].map(compile);
        // Memos are built only once there has been enough text.
        let filler = [b'~'; 3000];
        let all = bytes::Regex::new("~+").unwrap().find(&filler).unwrap();
        for re in &owned {
            re.is_match(&filler);
            re.captures_of(&all);
        }
        let pattern = pattern.into();
        Self {
            pattern,
            options,
            owned,
        }
    }

    /// Calls `work` with a lent matcher in exactly the memory that it asks for.
    fn lent<R>(&self, work: impl FnOnce(&mut lent::CaptureMatcher<'_, [u8]>) -> R) -> R {
        type Lent<'m> = lent::CaptureRegex<'m, [u8]>;
        let mut memory = dirty(Lent::memory_needed(&self.pattern, &self.options).unwrap());
        let re = Lent::new(&self.pattern, &self.options, &mut memory).unwrap();
        assert_eq!(re.captures_len(), self.owned[0].captures_len());
        work(&mut re.matcher(&mut dirty(re.scratch_needed())).unwrap())
    }

    /// The groups of every match, on which they all agree.
    pub fn all(&self, text: &[u8]) -> Vec<Groups> {
        let case = || format!("{:?} in {:?}", self.pattern, String::from_utf8_lossy(text));
        let (all, spans) = self.lent(|matcher| {
            let (mut all, mut matches) = (vec![], matcher.find_iter(text));
            while let Some(found) = matches.next_captures() {
                all.push(groups(found.iter()));
            }
            assert!(matches.next().is_none());
            (all, groups(matcher.find_iter(text).map(Some)))
        });
        assert!(all.iter().map(|groups| &groups[0]).eq(&spans), "{}", case());
        for (index, re) in self.owned.iter().enumerate() {
            let own: Vec<_> = re
                .captures_iter(text)
                .map(|found| groups(found.iter()))
                .collect();
            assert_eq!(own, all, "setting {index}, {}", case());
            assert_eq!(
                groups(re.find_iter(text).map(Some)),
                spans,
                "setting {index}, {}",
                case()
            );
            let later = re
                .find_iter(text)
                .map(|found| groups(re.captures_of(&found).unwrap().iter()));
            assert_eq!(
                later.collect::<Vec<_>>(),
                all,
                "setting {index}, {}",
                case()
            );
        }
        all
    }

    /// The groups of the first match from `start` on, on which they all agree.
    pub fn at(&self, text: &[u8], start: usize) -> Option<Groups> {
        let case = || {
            format!(
                "{:?} in {:?} from {start}",
                self.pattern,
                String::from_utf8_lossy(text)
            )
        };
        let first = self.lent(|matcher| Some(groups(matcher.captures_at(text, start)?.iter())));
        let span = first.as_ref().and_then(|groups| groups[0].clone());
        for re in &self.owned {
            let own = re
                .captures_at(text, start)
                .map(|found| groups(found.iter()));
            assert_eq!(own, first, "{}", case());
            assert_eq!(re.find_at(text, start).map(Range::from), span, "{}", case());
            assert_eq!(re.is_match_at(text, start), span.is_some(), "{}", case());

            let mut locations = re.capture_locations();
            let read = re.captures_read_at(&mut locations, text, start).map(|_| {
                let spans = (0..locations.len()).map(|group| locations.get(group));
                spans
                    .map(|span| span.map(|(start, end)| start..end))
                    .collect()
            });
            assert_eq!(read, first, "{}", case());
        }
        first
    }
}
