//! Timing a whole process.

use std::process::{Command, Output};
use std::time::{Duration, Instant};

/// Runs the command for a tenth of a second, at least once, and shows each output to `check`.
/// Gives the median seconds and the last output.
pub fn median_run(command: &mut Command, check: impl Fn(&Command, &Output)) -> (f64, Output) {
    let (began, mut times) = (Instant::now(), Vec::new());
    loop {
        let start = Instant::now();
        let output = command
            .output()
            .unwrap_or_else(|error| panic!("{command:?}: {error}"));
        times.push(start.elapsed());
        check(command, &output);
        if began.elapsed() > Duration::from_millis(100) {
            times.sort();
            return (times[times.len() / 2].as_secs_f64(), output);
        }
    }
}
