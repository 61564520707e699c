//! Random patterns as trees, which the oracle reads without any parser.

use std::fmt;

use fastrand::Rng;

/// Every symbol of a random text.
const SYMBOLS: [char; 8] = ['a', 'a', 'a', 'b', 'b', 'é', ' ', '\n'];

/// Each class as it is written, with its members among [`SYMBOLS`].
const CLASSES: [(&str, &str); 9] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("é", "é"),
    (" ", " "),
    ("[ab]", "ab"),
    ("(?i:A)", "a"),
    ("[^a]", "bé \n"),
    (".", "abé "),
];

const LOOKS: [&str; 6] = ["^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)", r"(?-u:\b{end})"];

#[derive(Clone, Debug)]
pub enum Node {
    Class(&'static str, &'static str),
    Look(&'static str),
    Sequence(Vec<Node>),
    Union(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Group(usize, Box<Node>),
}

pub struct Pattern {
    pub root: Node,
    /// With group 0.
    pub groups: usize,
    may_be_lazy: bool,
}

impl Pattern {
    pub fn random(rng: &mut Rng, depth: u32, may_be_lazy: bool) -> Self {
        let mut pattern = Self {
            root: Node::Sequence(vec![]),
            groups: 1,
            may_be_lazy,
        };
        pattern.root = Node::Sequence(pattern.nodes(rng, 1..4, depth));
        pattern
    }

    fn nodes(&mut self, rng: &mut Rng, count: std::ops::Range<usize>, depth: u32) -> Vec<Node> {
        (0..rng.usize(count))
            .map(|_| self.node(rng, depth))
            .collect()
    }

    fn node(&mut self, rng: &mut Rng, depth: u32) -> Node {
        match rng.u32(..if depth == 0 { 8 } else { 36 }) {
            0 => Node::Look(rng.choice(LOOKS).unwrap()),
            1..8 => {
                let (written, members) = rng.choice(CLASSES).unwrap();
                Node::Class(written, members)
            }
            8..13 => Node::Sequence(self.nodes(rng, 0..4, depth - 1)),
            13..18 => Node::Union(self.nodes(rng, 2..4, depth - 1)),
            18..27 => {
                let min = rng.choice([0, 0, 0, 1, 1, 2]).unwrap();
                Node::Repeat {
                    body: Box::new(self.node(rng, depth - 1)),
                    min,
                    max: rng.bool().then(|| min + rng.u32(..3)),
                    lazy: self.may_be_lazy && rng.u32(..3) == 0,
                }
            }
            _ => {
                self.groups += 1;
                Node::Group(self.groups - 1, Box::new(self.node(rng, depth - 1)))
            }
        }
    }
}

pub fn random_text(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(..=most))
        .map(|_| rng.choice(SYMBOLS).unwrap())
        .collect()
}

impl Node {
    fn may_be_empty(&self) -> bool {
        match self {
            Self::Class(..) => false,
            Self::Look(_) => true,
            Self::Sequence(factors) => factors.iter().all(Self::may_be_empty),
            Self::Union(branches) => branches.iter().any(Self::may_be_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.may_be_empty(),
            Self::Group(_, body) => body.may_be_empty(),
        }
    }

    /// Whether it repeats something that can be empty. Backtrackers disagree on those.
    pub fn repeats_nothing(&self) -> bool {
        match self {
            Self::Class(..) | Self::Look(_) => false,
            Self::Sequence(nodes) | Self::Union(nodes) => nodes.iter().any(Self::repeats_nothing),
            Self::Repeat { body, max, .. } => {
                body.may_be_empty() && max.is_none_or(|max| max > 1) || body.repeats_nothing()
            }
            Self::Group(_, body) => body.repeats_nothing(),
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |nodes: &[Node]| nodes.iter().map(Node::to_string).collect::<Vec<_>>();
        match self {
            Self::Class(written, _) | Self::Look(written) => f.write_str(written),
            Self::Sequence(factors) => f.write_str(&spell(factors).concat()),
            Self::Union(branches) => write!(f, "(?:{})", spell(branches).join("|")),
            Self::Repeat {
                body,
                min,
                max,
                lazy,
            } => {
                let operator = match (min, max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                write!(f, "(?:{body}){operator}{}", if *lazy { "?" } else { "" })
            }
            Self::Group(group, body) if group % 3 == 0 => write!(f, "(?<g{group}>{body})"),
            Self::Group(_, body) => write!(f, "({body})"),
        }
    }
}
