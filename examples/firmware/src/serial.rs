//! Lines in, answers out.

use board::host::{check, fail, print};
use board::uart;

pub type Line = heapless::String<256>;

/// Waits for the next line that is not a comment.
pub fn read_line() -> Line {
    loop {
        let mut line = heapless::Vec::new();
        loop {
            match uart::take() {
                Some(b'\n') => break,
                Some(byte) => check(line.push(byte).is_ok(), "the line fits"),
                None => {}
            }
        }
        if !line.starts_with(b"#") {
            return Line::from_utf8(line).unwrap_or_else(|_| fail("the line is UTF-8"));
        }
    }
}

/// Prints an answer, and ends the run if it is not the one expected.
pub fn answer(question: &str, answer: &str, expected: &str) {
    for part in [question, "  ->  ", answer, "\n"] {
        print(part.as_bytes());
    }
    check(answer == expected, expected);
}
