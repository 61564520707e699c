//! `tabrex completions`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use crate::Cli;
use crate::outcome::{Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  source <(tabrex completions bash)
  tabrex completions zsh > ~/.zfunc/_tabrex
  tabrex completions fish > ~/.config/fish/completions/tabrex.fish";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will run the script
    shell: Shell,
}

pub fn run(args: &Args) -> Outcome {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "tabrex", &mut script);
    io::stdout().write_all(&script)?;
    io::stdout().flush()?;
    Ok(Status::Found)
}
