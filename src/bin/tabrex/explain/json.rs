//! The explanation as one JSON object, with nothing cut short but the labels of classes.

use std::io::{self, Write};

use serde_json::{Value, json};
use tabrex::inspect::{Cluster, EqEntry, Leaf, Limits, Step};
use tabrex::tables::K;

use super::{Subject, label, tree};
use crate::show::{json_array, json_values};

pub fn write(out: &mut impl Write, subject: &Subject<'_>) -> io::Result<()> {
    let inspection = &subject.inspection;
    write!(out, "{{")?;
    for (name, value) in [
        ("pattern", json!(subject.args.pattern)),
        ("k", json!(K)),
        ("max_edits", json!(subject.args.max_edits)),
        ("limits", json!(inspection.limits().map(limits))),
        ("states", json!(inspection.states())),
        ("row_bits", json!(inspection.row_bits())),
        ("accepting_state", json!(inspection.accepting_state())),
        ("memory_words", json!(inspection.memory_needed())),
        ("scratch_words", json!(inspection.scratch_needed())),
        ("needs_nest_limit", json!(subject.needs_nest_limit)),
    ] {
        write!(out, r#""{name}":{value},"#)?;
    }
    write!(out, r#""clusters":"#)?;
    json_values(out, inspection.clusters().map(cluster))?;
    write!(out, r#","eq":"#)?;
    json_values(out, inspection.eq_maps().map(eq_entry))?;
    if let Some(steps) = subject.trace() {
        write!(out, r#","trace":"#)?;
        json_array(out, steps, write_step)?;
    }
    writeln!(out, "}}")
}

fn limits(limits: Limits) -> Value {
    json!({"parts": limits.parts, "counters": limits.counters, "plain_edits": limits.plain_edits})
}

fn cluster(cluster: Cluster<'_>) -> Value {
    let leaves = cluster.leaves().map(|(state, leaf)| match leaf {
        Leaf::Child(strip) => json!({"state": state, "kind": "child", "clusters": strip}),
        Leaf::Assertion(text) => json!({"state": state, "kind": "assertion", "label": text}),
        _ => json!({"state": state, "kind": "symbols", "label": label(leaf)}),
    });
    json!({
        "number": cluster.number(),
        "parent": cluster.parent(),
        "first_state": cluster.states().start(),
        "last_state": cluster.states().end(),
        "shape": cluster.shape().number(),
        "skeleton": cluster.shape().to_string(),
        "tree": tree(cluster),
        "leaves": leaves.collect::<Value>(),
    })
}

fn eq_entry(entry: EqEntry<'_>) -> Value {
    let ranges = entry.symbols.ranges().into_iter();
    json!({
        "label": entry.symbols.to_string(),
        "ranges": ranges.map(|range| json!([range.start(), range.end()])).collect::<Value>(),
        "states": entry.states,
    })
}

fn write_step(out: &mut impl Write, step: Step) -> io::Result<()> {
    let symbol = json!(step.symbol.map(|symbol| symbol.to_string()));
    let (offset, cost) = (step.offset, json!(step.cost));
    write!(
        out,
        r#"{{"offset":{offset},"symbol":{symbol},"cost":{cost},"live":"#
    )?;
    json_array(out, step.live.into_iter(), |out, (state, cost)| {
        write!(out, r#"{{"state":{state},"cost":{cost}}}"#)
    })?;
    write!(out, "}}")
}
