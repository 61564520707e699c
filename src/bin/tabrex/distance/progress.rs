//! The line that shows a slow comparison's progress.

use std::io::Write;
use std::time::Duration;

/// A line that appears once the work is slow, and is wiped when dropped.
/// Failing to draw it is no reason to stop the work.
pub struct ProgressLine<W: Write> {
    terminal: W,
    due: Duration,
    width: usize,
}

impl<W: Write> ProgressLine<W> {
    pub fn new(terminal: W) -> Self {
        Self {
            terminal,
            due: Duration::from_millis(500),
            width: 0,
        }
    }

    pub fn update(&mut self, elapsed: Duration, pass: usize, fraction: f64) {
        if elapsed >= self.due {
            self.due = elapsed + Duration::from_millis(100);
            let text = format!("comparing: pass {pass}, {:3.0}%", fraction * 100.0);
            self.width = text.len();
            let _ = write!(self.terminal, "\r{text}");
        }
    }
}

impl<W: Write> Drop for ProgressLine<W> {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(self.terminal, "\r{:1$}\r", "", self.width);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(updates_at_millis: &[u64]) -> String {
        let mut terminal = Vec::new();
        let mut line = ProgressLine::new(&mut terminal);
        for &millis in updates_at_millis {
            line.update(Duration::from_millis(millis), 2, millis as f64 / 1000.0);
        }
        drop(line);
        String::from_utf8(terminal).unwrap()
    }

    #[test]
    fn progress_waits_is_throttled_and_is_wiped() {
        assert_eq!(drawn(&[1, 499]), "");
        let (shown, wiped) = (
            "\rcomparing: pass 2,  50%\rcomparing: pass 2,  70%",
            " ".repeat(23),
        );
        assert_eq!(drawn(&[1, 500, 550, 700]), format!("{shown}\r{wiped}\r"));
    }
}
