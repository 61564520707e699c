//! Globs as GNU grep reads them: POSIX `fnmatch` with no flags.
//!
//! The crates for globs follow the shell or git, and lack named classes, `[^…]` or `\`.

/// `*` and `?` match any character, `/` and a leading `.` included. No glob is an error.
pub struct Glob(Vec<Token>);

enum Token {
    Star,
    /// One character that is among the members, or if `negated`, is not.
    Set {
        members: Vec<Member>,
        negated: bool,
    },
}

enum Member {
    Range(char, char),
    Class(fn(char) -> bool),
    /// A class with an unknown name, which fails any character that gets as far as it.
    Unknown,
}

impl Glob {
    pub fn new(glob: &str) -> Self {
        let characters: Vec<char> = glob.chars().collect();
        let (mut tokens, mut rest) = (Vec::new(), &characters[..]);
        loop {
            let token;
            (token, rest) = match rest {
                [] => return Self(tokens),
                ['*', rest @ ..] => (Token::Star, rest),
                ['?', rest @ ..] => (Token::range('\0', char::MAX), rest),
                // A `[` that is never closed stands for itself.
                ['[', rest @ ..] => bracket(rest).unwrap_or((Token::range('[', '['), rest)),
                ['\\', c, rest @ ..] | [c, rest @ ..] => (Token::range(*c, *c), rest),
            };
            tokens.push(token);
        }
    }

    pub fn matches(&self, name: &str) -> bool {
        let (mut tokens, mut name) = (&self.0[..], name.chars());
        // Only the last star ever needs to take more, since it can take what an earlier one would.
        let mut after_star = None;
        loop {
            if let [Token::Star, rest @ ..] = tokens {
                tokens = rest;
                after_star = Some((tokens, name.clone()));
                continue;
            }
            match (tokens, name.next(), &mut after_star) {
                (_, None, _) => return tokens.is_empty(),
                ([token, rest @ ..], Some(c), _) if token.accepts(c) => tokens = rest,
                (_, _, None) => return false,
                (_, _, Some((rest, untaken))) => {
                    untaken.next();
                    (tokens, name) = (rest, untaken.clone());
                }
            }
        }
    }
}

impl Token {
    fn range(first: char, last: char) -> Self {
        Self::Set {
            members: vec![Member::Range(first, last)],
            negated: false,
        }
    }

    fn accepts(&self, c: char) -> bool {
        let Self::Set { members, negated } = self else {
            return true;
        };
        let verdict = members.iter().find_map(|member| match member {
            Member::Range(first, last) => (*first..=*last).contains(&c).then_some(!negated),
            Member::Class(has) => has(c).then_some(!negated),
            Member::Unknown => Some(false),
        });
        verdict.unwrap_or(*negated)
    }
}

/// Reads what follows a `[`, through its `]`.
fn bracket(glob: &[char]) -> Option<(Token, &[char])> {
    let negated = matches!(glob, ['!' | '^', ..]);
    let mut rest = &glob[usize::from(negated)..];
    let mut members = Vec::new();
    loop {
        // At the start, `]` stands for itself.
        if let ([']', after @ ..], false) = (rest, members.is_empty()) {
            return Some((Token::Set { members, negated }, after));
        }
        let member;
        (member, rest) = named_class(rest).or_else(|| range(rest))?;
        members.push(member);
    }
}

fn range(glob: &[char]) -> Option<(Member, &[char])> {
    let (first, rest) = element(glob)?;
    let (last, rest) = match rest {
        ['-', end @ ..] if !end.starts_with(&[']']) => element(end)?,
        _ => (first, rest),
    };
    Some((Member::Range(first, last), rest))
}

fn element(glob: &[char]) -> Option<(char, &[char])> {
    match glob {
        ['[', '.', c, '.', ']', rest @ ..]
        | ['[', '=', c, '=', ']', rest @ ..]
        | ['\\', c, rest @ ..]
        | [c, rest @ ..] => Some((*c, rest)),
        [] => None,
    }
}

fn named_class(glob: &[char]) -> Option<(Member, &[char])> {
    let glob = glob.strip_prefix(&['[', ':'])?;
    let (name, rest) = glob.split_at(glob.iter().position(|c| !c.is_ascii_lowercase())?);
    let rest = rest.strip_prefix(&[':', ']'])?;
    let has: fn(char) -> bool = match String::from_iter(name).as_str() {
        "alnum" => char::is_alphanumeric,
        "alpha" => char::is_alphabetic,
        "blank" => |c| matches!(c, ' ' | '\t'),
        "cntrl" => char::is_control,
        "digit" => |c| c.is_ascii_digit(),
        "graph" => |c| !c.is_control() && !c.is_whitespace(),
        "lower" => char::is_lowercase,
        "print" => |c| !c.is_control(),
        "punct" => |c| !c.is_control() && !c.is_whitespace() && !c.is_alphanumeric(),
        "space" => char::is_whitespace,
        "upper" => char::is_uppercase,
        "xdigit" => |c| c.is_ascii_hexdigit(),
        _ => return Some((Member::Unknown, rest)),
    };
    Some((Member::Class(has), rest))
}
