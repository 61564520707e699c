//! How a subcommand ends: its exit status and its messages.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// What every subcommand's `run` returns.
pub type Outcome = Result<Status, Failure>;

/// The exit status of a subcommand that ran to its end.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Status {
    /// A match or an answer.
    Found = 0,
    NotFound = 1,
    /// Part of the work failed, and has been reported.
    Incomplete = 2,
}

impl Status {
    pub fn found_if(found: bool) -> Self {
        if found { Self::Found } else { Self::NotFound }
    }
}

/// Why work stopped early.
#[derive(Debug)]
pub enum Failure {
    /// Bad arguments or input, in words for the user.
    Message(String),
    /// Standard output refused a write.
    Output(io::Error),
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::Message(message.to_string())
    }

    /// A failure to open or read the input called `name`.
    pub fn reading(name: impl Display, error: &io::Error) -> Self {
        Self::Message(format!("{name}: {}", describe(error)))
    }
}

/// Lets `?` follow a write. Reads go through `input`, whose errors name the file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Prints a message on standard error. Unlike `eprintln!`, it survives a closed pipe.
pub fn report(message: impl Display) {
    let _ = io::stderr().write_all(format!("tabrex: {message}\n").as_bytes());
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    let message = match outcome {
        Ok(status) => return ExitCode::from(status as u8),
        // The reader has all it wants, as in `tabrex grep … | head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {}", describe(&error)),
        Err(Failure::Message(message)) => message,
    };
    report(message);
    ExitCode::from(Status::Incomplete as u8)
}

/// The system's words for an error, without its number.
fn describe(error: &io::Error) -> String {
    let mut words = error.to_string();
    words.truncate(words.find(" (os error").unwrap_or(words.len()));
    words
}
