//! The explanation for a terminal.

use std::collections::BTreeMap;
use std::io::{self, Write};

use tabrex::inspect::Step;
use tabrex::tables::K;
use unicode_width::UnicodeWidthStr;

use super::{Subject, tree};
use crate::show::{columns, one_line};

/// Where lists are cut short.
struct Limits {
    characters: usize,
    rows: usize,
    runs: usize,
    costs: usize,
}

impl Limits {
    fn new(all: bool) -> Self {
        let most = |usual| if all { usize::MAX } else { usual };
        Self {
            characters: most(70),
            rows: most(40),
            runs: most(12),
            costs: most(6),
        }
    }
}

pub fn write(out: &mut impl Write, subject: &Subject<'_>) -> io::Result<()> {
    let (inspection, limits) = (&subject.inspection, &Limits::new(subject.args.all));
    let pattern = one_line(&subject.args.pattern, limits.characters);
    writeln!(out, "pattern   {pattern}")?;
    writeln!(
        out,
        "states    {}, in a {}-bit row; 0 starts and {} accepts",
        inspection.states(),
        inspection.row_bits(),
        inspection.accepting_state(),
    )?;
    writeln!(out, "clusters  {}, at k = {K}", inspection.clusters().len())?;
    counters(out, subject)?;
    clusters(out, subject, limits)?;
    eq_maps(out, subject, limits)?;
    memory(out, subject)?;
    trace(out, subject, limits)
}

fn counters(out: &mut impl Write, subject: &Subject<'_>) -> io::Result<()> {
    let Some(limits) = subject.inspection.limits() else {
        return Ok(());
    };
    let (counters, parts) = (limits.counters, limits.parts);
    writeln!(
        out,
        "counters  {counters}, one for each state as written and count of edits"
    )?;
    writeln!(out, "parts     {parts} with limits of their own")?;
    match limits.plain_edits {
        Some(edits) => writeln!(
            out,
            "bound     the tables below find every match at d = {edits}"
        ),
        None => writeln!(out, "bound     none: a match may have any number of edits"),
    }
}

fn clusters(out: &mut impl Write, subject: &Subject<'_>, limits: &Limits) -> io::Result<()> {
    let clusters = subject.inspection.clusters();
    let count = clusters.len();
    if count == 0 {
        return Ok(());
    }
    let rows = clusters.take(limits.rows).map(|cluster| {
        let (states, shape) = (cluster.states(), cluster.shape());
        [
            format!("C{}", cluster.number()),
            cluster
                .parent()
                .map_or("-".into(), |parent| format!("C{parent}")),
            format!("{}-{}", states.start(), states.end()),
            shape.number().to_string(),
            shape.to_string(),
            tree(cluster),
        ]
    });
    writeln!(out)?;
    let heading = ["cluster", "parent", "states", "shape", "skeleton", "tree"];
    columns(out, heading, &[3], rows)?;
    left_out(out, count.saturating_sub(limits.rows))
}

fn eq_maps(out: &mut impl Write, subject: &Subject<'_>, limits: &Limits) -> io::Result<()> {
    let mut entries = subject.inspection.eq_maps().fuse();
    let rows: Vec<_> = (entries.by_ref().take(limits.rows))
        .map(|entry| [entry.symbols.to_string(), set(&entry.states, limits)])
        .collect();
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out)?;
    columns(out, ["symbols", "Eq: the states they lead into"], &[], rows)?;
    left_out(out, entries.count())
}

fn left_out(out: &mut impl Write, rows: usize) -> io::Result<()> {
    match rows {
        0 => Ok(()),
        _ => writeln!(out, "… and {rows} more, which --all shows"),
    }
}

fn memory(out: &mut impl Write, subject: &Subject<'_>) -> io::Result<()> {
    let row = |name: &str, words: usize, purpose: String| {
        let bytes = words * size_of::<u64>();
        [name.into(), words.to_string(), bytes.to_string(), purpose]
    };
    let (inspection, max_edits) = (&subject.inspection, subject.args.max_edits);
    let matcher = format!("each matcher or stream, at d = {max_edits}");
    let rows = [
        row("memory", inspection.memory_needed(), "the pattern".into()),
        row("scratch", inspection.scratch_needed(), matcher),
    ];
    writeln!(out)?;
    columns(
        out,
        ["buffer", "u64 words", "bytes", "lent to"],
        &[1, 2],
        rows,
    )?;
    if inspection.limits().is_some() {
        writeln!(out, "These are the buffers of a lent::LimitedRegex.")?;
    }
    if subject.needs_nest_limit {
        writeln!(
            out,
            "To compile it in lent memory, raise Options::nest_limit."
        )?;
    }
    Ok(())
}

fn trace(out: &mut impl Write, subject: &Subject<'_>, limits: &Limits) -> io::Result<()> {
    let Some(steps) = subject.trace() else {
        return Ok(());
    };
    let exact = subject.args.max_edits == 0 && subject.inspection.limits().is_none();
    let heading = if exact { "" } else { ", by cost" };
    writeln!(out, "\noffset  symbol  match   live states{heading}")?;
    for step in steps {
        let symbol = step
            .symbol
            .map_or(String::new(), |symbol| symbol.to_string());
        let padding = " ".repeat(6usize.saturating_sub(symbol.width()));
        let outcome = match step.cost {
            None => String::new(),
            Some(_) if exact => "yes".into(),
            Some(cost) => format!("cost {cost}"),
        };
        let (offset, live) = (step.offset, live_states(&step, exact, limits));
        writeln!(out, "{offset:6}  {symbol}{padding}  {outcome:6}  {live}")?;
    }
    Ok(())
}

fn live_states(step: &Step, exact: bool, limits: &Limits) -> String {
    let mut by_cost = BTreeMap::<usize, Vec<usize>>::new();
    for &(state, cost) in &step.live {
        by_cost.entry(cost).or_default().push(state);
    }
    if exact || by_cost.is_empty() {
        return set(&by_cost.remove(&0).unwrap_or_default(), limits);
    }
    let levels = (by_cost.iter()).map(|(cost, states)| format!("{cost}: {}", set(states, limits)));
    join(levels, "  ", limits.costs)
}

/// Ascending states, with three or more in a row as a range: `{0, 1, 4-6}`.
fn set(states: &[usize], limits: &Limits) -> String {
    let runs = states.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => join(run.iter().map(usize::to_string), ", ", run.len()),
    });
    format!("{{{}}}", join(runs, ", ", limits.runs))
}

fn join(mut items: impl Iterator<Item = String>, separator: &str, most: usize) -> String {
    let mut shown: Vec<_> = items.by_ref().take(most).collect();
    shown.extend(items.next().map(|_| "…".into()));
    shown.join(separator)
}
