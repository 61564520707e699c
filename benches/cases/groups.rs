//! Patterns with groups, and texts of about 200 KB for them. Both rules give the same matches.

use fastrand::Rng;

use crate::support::corpus;

const LEN: usize = 200_000;

const KEYWORDS: &str = "abstract assert async await become boolean break case catch class const \
    continue crate default defer dyn else enum export extern false final float fn for goto if impl \
    import inline let loop macro match mod move mut null override private pub ref return self \
    static struct super switch throw trait true try type unsafe use virtual void where while yield";
const OPERATORS: &str = ":: -> == != <= >= && || { } ( ) ; , . =";

pub struct Case {
    pub name: &'static str,
    pub pattern: String,
    pub text: String,
}

pub fn all() -> Vec<Case> {
    let case = |name, pattern: &str, text| Case {
        name,
        pattern: pattern.into(),
        text,
    };
    let log =
        r#"(?m)^(\S+) \S+ \S+ \[([^\]]+)\] "([A-Z]+) (\S+) HTTP/1\.[01]" ([0-9]{3}) ([0-9]+|-)$"#;
    let record = format!("(?m)^{}$", ["([^;\n]*)"; 15].join(";"));
    let secrets = r#"\b(?:(AKIA[0-9A-Z]{16})|(ghp_[0-9A-Za-z]{36})|(?i:(password|secret|token)) *= *"([^"\n]{8,})")"#;
    vec![
        case("log line, 6 groups", log, lines(log_line)),
        case(
            "record, 15 groups",
            &record,
            lines(|rng| fields(rng, 15, 12)),
        ),
        case(
            "record, tiny fields",
            &record,
            lines(|rng| fields(rng, 15, 2)),
        ),
        case(
            "record, long fields",
            &record,
            lines(|rng| fields(rng, 15, 120)),
        ),
        case(
            "lexer, 80 groups",
            &lexer(),
            lines(|rng| source_line(rng, 200)),
        ),
        case("secrets, rare", secrets, lines(|rng| source_line(rng, 200))),
        case("secrets, common", secrets, lines(|rng| source_line(rng, 4))),
        case(
            "ambiguous fields",
            "(.*);(.*);(.*);(.*)",
            lines(|rng| fields(rng, 8, 12)),
        ),
        case(
            "repeated group",
            "(?:([a-z0-9]*);)+",
            lines(|rng| fields(rng, 30, 8)),
        ),
        case("lazy tags", "<(.*?)>", lines(tags)),
        case("lazy elements", r#"<a href="(.+?)">(.*?)</a>"#, lines(tags)),
        case(
            "dates",
            "([0-9]{2})/([A-Z][a-z]{2})/([0-9]{4})",
            lines(log_line),
        ),
        case("word pairs", r"(\w+) (\w+)", prose("en.txt")),
        case("word pairs, Russian", r"(\w+) (\w+)", prose("ru.txt")),
        case("letters", "([a-z])", prose("en.txt")),
        case(
            "after a literal",
            r"(the|you) ([a-z]+)ing\b",
            prose("en.txt"),
        ),
        case(
            "exploding DFA",
            "([AC]*)A([AC]{16})",
            lines(|rng| word(rng, "AC", 100..200)),
        ),
    ]
}

fn lines(mut line: impl FnMut(&mut Rng) -> String) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < LEN {
        text += &(line(&mut rng) + "\n");
    }
    text
}

fn prose(name: &str) -> String {
    String::from_utf8_lossy(&corpus(name)[..LEN]).into()
}

fn word(rng: &mut Rng, letters: &str, len: std::ops::Range<usize>) -> String {
    let letters = letters.as_bytes();
    (0..rng.usize(len))
        .map(|_| char::from(letters[rng.usize(..letters.len())]))
        .collect()
}

fn name(rng: &mut Rng) -> String {
    word(rng, "etaoinshrdlucmfwypvbgk", 2..10)
}

fn log_line(rng: &mut Rng) -> String {
    let (host, day, minute) = (rng.u8(..), rng.u8(10..29), rng.u8(10..60));
    let method = rng.choice(["GET", "GET", "POST", "HEAD"]).unwrap();
    let path: String = (0..rng.usize(1..5))
        .map(|_| format!("/{}", name(rng)))
        .collect();
    let (status, size) = (rng.choice([200, 200, 304, 404]).unwrap(), rng.u32(..90_000));
    format!(
        r#"192.0.2.{host} - - [{day}/Mar/2024:08:{minute}:07 +0000] "{method} {path} HTTP/1.1" {status} {size}"#
    )
}

fn fields(rng: &mut Rng, count: usize, longest: usize) -> String {
    let field = |_| word(rng, "abcdefghij0123456789", 0..longest + 1);
    (0..count).map(field).collect::<Vec<_>>().join(";")
}

fn tags(rng: &mut Rng) -> String {
    let element = |_| match rng.u8(..4) {
        0 => format!(r#"<a href="/{}">{}</a> "#, name(rng), name(rng)),
        _ => format!("<b>{}</b> {} ", name(rng), name(rng)),
    };
    (0..10).map(element).collect()
}

fn lexer() -> String {
    let keywords = KEYWORDS
        .split(' ')
        .map(|keyword| format!(r"{keyword}(?-u:\b)"));
    let operators = OPERATORS.split(' ').map(regex::escape);
    let others = ["[A-Za-z_][A-Za-z0-9_]*", "[0-9]+", r#""[^"\n]*""#, "[ \n]+"].map(String::from);
    let tokens: Vec<_> = keywords.chain(operators).chain(others).collect();
    assert_eq!(tokens.len(), 80);
    format!("({})", tokens.join(")|("))
}

/// One line in `rarity` has a secret.
fn source_line(rng: &mut Rng, rarity: u32) -> String {
    let [keywords, operators] = [KEYWORDS, OPERATORS].map(|all| all.split(' ').collect::<Vec<_>>());
    let mut line = String::from("    ");
    for _ in 0..rng.usize(2..14) {
        line += &match rng.u8(..10) {
            0 | 1 => format!("{} ", rng.choice(&keywords).unwrap()),
            2..5 => format!("{} ", rng.choice(&operators).unwrap()),
            5 => format!("{} ", rng.u16(..)),
            6 => format!(r#""{} {}""#, name(rng), name(rng)),
            _ => format!("{}_{}.", name(rng), name(rng)),
        };
    }
    line + &match rng.u32(..3 * rarity) {
        0 => format!(r#" key = "AKIA{}";"#, word(rng, "QRSTUVWXYZ234567", 16..17)),
        1 => format!(r#" "ghp_{}""#, word(rng, "abcXYZ0123", 36..37)),
        2 => format!(r#" Password = "{}";"#, word(rng, "abcXYZ0123!", 8..20)),
        _ => String::new(),
    }
}
