//! Reads and writes a shape's skeleton, such as `(x|x)*`.

use core::fmt;
use core::str::FromStr;

use super::lookup::{K, shape_and_mirror};
use super::shape::Shape;
use super::step::Step;

/// Bounds the stack. No shape needs more than a few.
const MOST_PARENTHESES: usize = 32;

/// Why a text is not the skeleton of a [`Shape`]. Offsets count bytes.
///
/// ```
/// use tabrex::tables::{Shape, ShapeError};
///
/// assert_eq!("xa".parse::<Shape>(), Err(ShapeError::UnknownCharacter { at: 1 }));
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum ShapeError {
    /// Something other than `x ( ) | * + ?` or white space.
    UnknownCharacter {
        /// Where it is.
        at: usize,
    },
    /// The skeleton, a group, a branch or the operand of a repeat is empty.
    MissingOperand {
        /// Where the operand should be.
        at: usize,
    },
    /// A parenthesis has no partner.
    Unbalanced {
        /// Where it is.
        at: usize,
    },
    /// A `*`, `+` or `?` applies directly to another, and the compiler folds those into one.
    RepeatedRepeat {
        /// Where the second is.
        at: usize,
    },
    /// Parentheses nest more than 32 deep.
    TooDeep {
        /// Where the first one too many is.
        at: usize,
    },
    /// Its automaton has more than [`K`](super::K) states.
    TooManyStates {
        /// How many it has.
        states: usize,
    },
}

impl ShapeError {
    /// Where the fault is, if it is in one place.
    pub const fn offset(&self) -> Option<usize> {
        match *self {
            Self::UnknownCharacter { at }
            | Self::MissingOperand { at }
            | Self::Unbalanced { at }
            | Self::RepeatedRepeat { at }
            | Self::TooDeep { at } => Some(at),
            Self::TooManyStates { .. } => None,
        }
    }
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(at) = self.offset() {
            write!(f, "at offset {at}: ")?;
        }
        match *self {
            Self::UnknownCharacter { .. } => {
                f.write_str("a skeleton has only `x ( ) | * + ?`; write `x` for every leaf")
            }
            Self::MissingOperand { .. } => {
                f.write_str("an `x` or a group is missing; for an empty branch, write `?`")
            }
            Self::Unbalanced { .. } => f.write_str("this parenthesis has no partner"),
            Self::RepeatedRepeat { .. } => f.write_str(
                "a repeat of a repeat folds into one; write it once, or `*` if the two differ",
            ),
            Self::TooDeep { .. } => {
                write!(f, "parentheses nest more than {MOST_PARENTHESES} deep")
            }
            Self::TooManyStates { states } => {
                write!(f, "it has {states} states, and a shape has at most k = {K}")
            }
        }
    }
}

impl core::error::Error for ShapeError {}

/// A subtree that has been read.
#[derive(Clone, Copy)]
struct Part {
    /// Meaningful only while the steps fit a cluster.
    code: u64,
    steps: usize,
    is_repeat: bool,
}

impl Part {
    const fn of(step: Step) -> Self {
        Self {
            code: step.append_to(0),
            steps: 1,
            is_repeat: false,
        }
    }

    fn then(self, next: Self) -> Self {
        Self {
            code: self.code << (next.steps.min(K) as u32 * Step::BITS) | next.code,
            steps: self.steps.saturating_add(next.steps),
            is_repeat: false,
        }
    }
}

struct Reader<'s> {
    len: usize,
    rest: &'s str,
}

impl Reader<'_> {
    /// The next character that is not white space, and its offset.
    fn peek(&mut self) -> (Option<char>, usize) {
        self.rest = self.rest.trim_start();
        (self.rest.chars().next(), self.len - self.rest.len())
    }

    fn eat(&mut self, wanted: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(wanted);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn union(&mut self, depth: usize) -> Result<Part, ShapeError> {
        let mut union = self.catenation(depth)?;
        while self.eat('|') {
            let opened = Part::of(Step::Open).then(union).then(Part::of(Step::Bar));
            union = opened
                .then(self.catenation(depth)?)
                .then(Part::of(Step::Union));
        }
        Ok(union)
    }

    fn catenation(&mut self, depth: usize) -> Result<Part, ShapeError> {
        let mut catenation = self.factor(depth)?;
        while !matches!(self.peek().0, None | Some('|' | ')')) {
            catenation = catenation.then(self.factor(depth)?);
        }
        Ok(catenation)
    }

    fn factor(&mut self, depth: usize) -> Result<Part, ShapeError> {
        let mut factor = self.atom(depth)?;
        loop {
            let (operator, step, at) = match self.peek() {
                (Some('*'), at) => ('*', Step::Star, at),
                (Some('+'), at) => ('+', Step::Plus, at),
                (Some('?'), at) => ('?', Step::Optional, at),
                _ => return Ok(factor),
            };
            if factor.is_repeat {
                return Err(ShapeError::RepeatedRepeat { at });
            }
            self.eat(operator);
            factor = Part::of(Step::Open).then(factor).then(Part::of(step));
            factor.is_repeat = true;
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Part, ShapeError> {
        let (next, at) = self.peek();
        if self.eat('x') {
            return Ok(Part::of(Step::Leaf));
        }
        if !self.eat('(') {
            return Err(match next {
                Some(')') if depth == 0 => ShapeError::Unbalanced { at },
                None | Some(')' | '|' | '*' | '+' | '?') => ShapeError::MissingOperand { at },
                Some(_) => ShapeError::UnknownCharacter { at },
            });
        }
        if depth == MOST_PARENTHESES {
            return Err(ShapeError::TooDeep { at });
        }
        let group = self.union(depth + 1)?;
        (self.eat(')').then_some(group)).ok_or(ShapeError::Unbalanced { at })
    }
}

/// Reads a skeleton. White space and redundant parentheses are ignored, and `|`
/// groups to the left.
impl FromStr for Shape {
    type Err = ShapeError;

    fn from_str(skeleton: &str) -> Result<Self, ShapeError> {
        let mut reader = Reader {
            len: skeleton.len(),
            rest: skeleton,
        };
        let whole = reader.union(0)?;
        if let (Some(_), at) = reader.peek() {
            return Err(ShapeError::Unbalanced { at });
        }
        let states = whole.steps.saturating_add(1);
        match shape_and_mirror(whole.code) {
            Some((shape, _)) if states <= K => Ok(Self(shape)),
            _ => Err(ShapeError::TooManyStates { states }),
        }
    }
}

/// Writes the skeleton, with no more parentheses than it needs.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut steps = [Step::Leaf; K];
        (steps.iter_mut().zip(self.steps())).for_each(|(place, step)| *place = step);
        let steps = &steps[..self.states() - 1];

        let (mut text, mut len) = ([0; 2 * K], 0);
        let mut push = |character: u8| {
            text[len] = character;
            len += 1;
        };
        let (mut parenthesised, mut depth) = ([false; K], 0);
        for (index, &step) in steps.iter().enumerate() {
            match step {
                Step::Leaf => push(b'x'),
                Step::Bar => push(b'|'),
                Step::Open => {
                    parenthesised[depth] = needs_parentheses(steps, index);
                    if parenthesised[depth] {
                        push(b'(');
                    }
                    depth += 1;
                }
                Step::Union | Step::Star | Step::Plus | Step::Optional => {
                    depth -= 1;
                    if parenthesised[depth] {
                        push(b')');
                    }
                    match step {
                        Step::Star => push(b'*'),
                        Step::Plus => push(b'+'),
                        Step::Optional => push(b'?'),
                        _ => {}
                    }
                }
            }
        }
        f.pad(str::from_utf8(&text[..len]).map_err(|_| fmt::Error)?)
    }
}

/// Whether the node that opens at step `open` is written with parentheses.
fn needs_parentheses(steps: &[Step], open: usize) -> bool {
    let end = factor_end(steps, open);
    if steps[end - 1] != Step::Union {
        return factor_end(steps, open + 1) != end - 1;
    }
    match (steps[..open].last(), steps.get(end)) {
        // The whole shape, or the whole left branch of another union.
        (None, None) | (Some(Step::Open), Some(Step::Bar)) => false,
        _ => true,
    }
}

/// The step after the factor that starts at step `start`.
fn factor_end(steps: &[Step], start: usize) -> usize {
    let (mut end, mut depth) = (start, 0);
    loop {
        match steps[end] {
            Step::Leaf | Step::Bar => {}
            Step::Open => depth += 1,
            _ => depth -= 1,
        }
        end += 1;
        if depth == 0 {
            return end;
        }
    }
}
