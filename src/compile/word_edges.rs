//! Keeps edits from the edges of a whole word, on the table walk.
//!
//! With `whole_word`, a match that does not begin with a word symbol begins with no edit. So
//! if every string of the pattern begins with a word symbol, every match does, and `\<` says
//! all that the rule does. The same goes for the end, and `\>`.

use super::plan::Recipe;
use crate::Options;
use crate::syntax::classes::{Class, ClassId};
use crate::syntax::tree::{Handle, Label, Operand, Tree, TreeBuilder};
use crate::tables::step::Step;
use crate::util::look::{Looks, Side};
use crate::util::options::Flags;
use crate::util::text::Alphabet;

/// After checking this many symbols or ranges, the rest are taken to be no word's.
const MOST_STEPS: usize = 1 << 22;
/// A class with more is checked range by range against `\w`, which allocates. So did reading it,
/// unless they were all spelled out.
const FEW_RANGES: usize = 200;

impl Recipe<'_> {
    fn asks_for_words(&self) -> bool {
        self.options.whole_word && !self.options.whole_text && self.alphabet != Alphabet::Tokens
    }

    /// The options, with the assertions that the pattern's edges allow. It works in `memory`, and
    /// changes nothing if the pattern is malformed or its [`Plan`](super::plan::Plan) needs more.
    #[inline(never)]
    pub(crate) fn with_word_edges(&self, memory: &mut [u64]) -> Options {
        let mut options = *self.options;
        let nest_limit = options.nest_limit.unwrap_or(self.default_nest_limit);
        let read = |nodes: &mut [u64], classes: &mut [u64]| {
            let mut tree = TreeBuilder::new(nodes, classes, self.alphabet, self.options.size_limit);
            let whole = self.source.read(self.options, nest_limit, &mut tree).ok()?;
            Some((whole.expr, tree.classes.peak, tree.node_count as usize))
        };
        let Some((classes, nodes)) = (self.asks_for_words().then(|| read(&mut [], &mut [])))
            .flatten()
            .and_then(|(_, classes, nodes)| {
                memory
                    .get_mut(..classes + nodes)?
                    .split_at_mut_checked(classes)
            })
        else {
            return options;
        };
        let Some((root, ..)) = read(nodes, classes) else {
            return options;
        };
        let unicode = cfg!(feature = "unicode")
            && options.flags.has(Flags::UNICODE)
            && self.alphabet == Alphabet::Chars;
        let mut reader = Reader {
            tree: Tree(nodes),
            classes,
            unicode,
            last_class: None,
            steps_left: MOST_STEPS,
            #[cfg(feature = "unicode")]
            word: None,
        };
        let edges = reader.edges(root.root);
        for (is_word, look) in edges
            .in_word
            .into_iter()
            .zip([Looks::WORD_START, Looks::WORD_END])
        {
            if is_word && !edges.may_be_empty {
                options.word_edges |= look.in_unicode(unicode).0 as u16;
            }
        }
        options
    }

    /// As [`Self::with_word_edges`], in memory of its own. A malformed pattern changes nothing.
    #[cfg(feature = "alloc")]
    pub(crate) fn owned_word_edges(&self) -> Options {
        match self.asks_for_words().then(|| self.plan()) {
            Some(Ok(plan)) => self.with_word_edges(&mut alloc::vec![0; plan.words()]),
            _ => *self.options,
        }
    }
}

#[derive(Clone, Copy)]
struct Edges {
    may_be_empty: bool,
    /// Whether every string's first symbol is a word's, and every last.
    in_word: [bool; 2],
}

impl Edges {
    const EMPTY: Self = Self {
        may_be_empty: true,
        in_word: [true; 2],
    };

    fn then(self, next: Self) -> Self {
        Self {
            may_be_empty: self.may_be_empty && next.may_be_empty,
            in_word: [
                self.in_word[0] && (next.in_word[0] || !self.may_be_empty),
                next.in_word[1] && (self.in_word[1] || !next.may_be_empty),
            ],
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            may_be_empty: self.may_be_empty || other.may_be_empty,
            in_word: [0, 1].map(|edge| self.in_word[edge] && other.in_word[edge]),
        }
    }
}

struct Reader<'m> {
    tree: Tree<'m>,
    classes: &'m [u64],
    unicode: bool,
    /// A counted repeat asks about the same class again and again.
    last_class: Option<(ClassId, bool)>,
    steps_left: usize,
    #[cfg(feature = "unicode")]
    word: Option<regex_syntax::hir::Hir>,
}

impl Reader<'_> {
    /// A catenation leans right, so only its factors take recursion.
    fn edges(&mut self, mut rest: Handle) -> Edges {
        let mut before = Edges::EMPTY;
        loop {
            let last = match rest.get() {
                None | Some(Operand::Look(_)) => Edges::EMPTY,
                Some(Operand::Leaf(label)) => Edges {
                    may_be_empty: false,
                    in_word: [self.is_word(label); 2],
                },
                Some(Operand::Inner(node)) => {
                    let node = self.tree.node(node);
                    let [left, right] = node.operands();
                    let left = self.edges(left);
                    match node.operator() {
                        None => {
                            (before, rest) = (before.then(left), right);
                            continue;
                        }
                        Some(Step::Union) => left.or(self.edges(right)),
                        Some(Step::Plus) => left,
                        Some(_) => left.or(Edges::EMPTY),
                    }
                }
            };
            return before.then(last);
        }
    }

    fn is_word(&mut self, label: Label) -> bool {
        match (label, self.last_class) {
            (Label::Symbol(symbol), _) => self.are_words((symbol, symbol), false),
            (Label::Class(class), Some((last, is_word))) if class == last => is_word,
            (Label::Class(class), _) => {
                let mut ranges = Class::at(self.classes, class).ranges();
                let is_large = ranges.clone().nth(FEW_RANGES).is_some();
                let is_word = ranges.all(|range| self.are_words(range, is_large));
                self.last_class = Some((class, is_word));
                is_word
            }
        }
    }

    fn spend(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.steps_left > 0
    }

    fn are_words(&mut self, (first, last): (u32, u32), in_large_class: bool) -> bool {
        if !(cfg!(feature = "unicode") && self.unicode && in_large_class) {
            let look = Looks::BOUNDARY.in_unicode(self.unicode);
            let is_word =
                |symbol| matches!(look.side_of(symbol), Side::AsciiWord | Side::OtherWord);
            return (first..=last).all(|symbol| self.spend() && is_word(symbol));
        }
        #[cfg(feature = "unicode")]
        if self.spend() {
            use regex_syntax::hir::{self, HirKind};
            let parse = || regex_syntax::parse(r"\w").expect("it is a class");
            if let HirKind::Class(hir::Class::Unicode(word)) =
                self.word.get_or_insert_with(parse).kind()
            {
                let after = word
                    .ranges()
                    .partition_point(|range| u32::from(range.start()) <= first);
                return after > 0 && last <= word.ranges()[after - 1].end().into();
            }
        }
        false
    }
}
