//! `tabrex explain`: what a pattern compiles to, and how it runs.

mod json;
mod picture;
mod text;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};

use tabrex::inspect::{Cluster, Inspection, Leaf, Step};
use tabrex::{ErrorKind, Options, lent};

use crate::edit_flags::LimitArgs;
use crate::input::InputArgs;
use crate::outcome::{Failure, Outcome, Status};
use crate::pattern::{misread_classes, refusal};
use crate::usage::parse_max_edits;
use crate::warning::warn;

const EXAMPLES: &str = "\
Examples:
  tabrex explain 'ac|a*b'                         clusters, Eq maps and buffer sizes
  tabrex explain 'ac|a*b' --trace aab             the live states after each symbol
  tabrex explain -d 1 'colou?r' --trace culor     their costs, within one edit
  tabrex explain --bytes -d 2 'OK|ERROR [0-9]+'   the buffers that firmware needs
  tabrex explain 'ac|a*b' --dot | dot -Tsvg > pattern.svg

In a cluster's tree, ⟨C1 C2⟩ is a leaf that stands for those clusters, one after the other.
`tabrex tables --shape` shows the entries of a cluster's shape.";

/// Show a pattern's clusters, shapes, Eq maps and memory, and trace it over a text
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The regular expression
    pattern: String,

    /// Allow N edits; with --costs, edits that cost N in all
    #[arg(short = 'd', long, value_name = "N", default_value_t = 0)]
    #[arg(allow_negative_numbers = true, value_parser = parse_max_edits)]
    max_edits: usize,

    /// Show the live states, or their costs, after each symbol of TEXT; with --dot, fill
    /// those that are live at its end
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    trace: Option<OsString>,

    /// In the trace, begin a match only at the start of TEXT
    #[arg(long, requires = "trace")]
    anchored: bool,

    /// Do not cut long lists short
    #[arg(long)]
    all: bool,

    /// Draw the automaton with its clusters boxed, for Graphviz
    #[arg(long, conflicts_with = "json")]
    dot: bool,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// Take the pattern as a plain string
    #[arg(short = 'F', long, help_heading = "Pattern")]
    fixed_strings: bool,

    /// Let letters match either case
    #[arg(short, long, help_heading = "Pattern")]
    ignore_case: bool,

    /// Match only whole words
    #[arg(short, long, help_heading = "Pattern")]
    word_regexp: bool,

    /// Match only the whole text
    #[arg(short = 'x', long, help_heading = "Pattern")]
    line_regexp: bool,

    /// Take bytes as symbols
    #[arg(long, help_heading = "Pattern")]
    bytes: bool,

    /// Keep classes and case to ASCII, as a build without the `unicode` feature does
    #[arg(long, help_heading = "Pattern")]
    no_unicode: bool,

    #[command(flatten, next_help_heading = "Edits")]
    limits: LimitArgs,
}

/// What each format writes out.
struct Subject<'a> {
    args: &'a Args,
    inspection: Inspection<[u8]>,
    trace_text: Option<&'a [u8]>,
    /// Whether it nests deeper than lent memory allows by default.
    needs_nest_limit: bool,
}

impl Subject<'_> {
    fn trace(&self) -> Option<Box<dyn Iterator<Item = Step> + '_>> {
        let text = self.trace_text?;
        Some(if self.args.anchored {
            Box::new(self.inspection.trace_anchored(text))
        } else {
            Box::new(self.inspection.trace(text))
        })
    }
}

pub fn run(args: &Args) -> Outcome {
    let options = Options::new()
        .literal(args.fixed_strings)
        .case_insensitive(args.ignore_case)
        .whole_word(args.word_regexp && !args.line_regexp)
        .whole_text(args.line_regexp)
        .unicode(!args.no_unicode)
        .utf8(!args.bytes);
    let input = InputArgs {
        bytes: args.bytes,
        ..InputArgs::default()
    };
    let trace_text = args.trace.as_deref().map(|text| input.argument(text));
    let edits = args.limits.edits(args.max_edits);
    args.limits.costs.warn_of_idle_cost();
    let subject = Subject {
        args,
        inspection: Inspection::with_edits(args.pattern.as_str(), edits, &options)
            .map_err(|error| Failure::new(refusal(&args.pattern, &error, "")))?,
        trace_text: trace_text.as_deref(),
        needs_nest_limit: lent::LimitedRegex::<[u8]>::memory_needed(&args.pattern, edits, &options)
            .is_err_and(|error| matches!(error.kind(), ErrorKind::TooDeep { .. })),
    };
    if let Some(advice) = misread_classes(&args.pattern).filter(|_| !args.fixed_strings) {
        warn(advice);
    }

    let out = &mut BufWriter::new(io::stdout().lock());
    if args.dot {
        picture::write(out, &subject)?;
    } else if args.json {
        json::write(out, &subject)?;
    } else {
        text::write(out, &subject)?;
    }
    out.flush()?;
    Ok(Status::Found)
}

fn label(leaf: Leaf<'_>) -> String {
    match leaf {
        Leaf::Symbols(symbols) => symbols.to_string(),
        Leaf::Assertion(assertion) => assertion.into(),
        Leaf::Child([only]) => format!("⟨C{only}⟩"),
        Leaf::Child([first, last]) => format!("⟨C{first} C{last}⟩"),
        Leaf::Child([first, .., last]) => format!("⟨C{first} … C{last}⟩"),
        _ => "x".into(),
    }
}

/// A cluster's skeleton with the labels put back.
fn tree(cluster: Cluster<'_>) -> String {
    let mut labels = cluster.leaves().map(|(_, leaf)| label(leaf));
    let skeleton = cluster.shape().to_string();
    let pieces = skeleton.split('x');
    pieces.fold(String::new(), |tree, piece| {
        tree + piece + &labels.next().unwrap_or_default()
    })
}
