//! The pattern's automaton for Graphviz, with a box around each cluster.

use std::collections::BTreeMap;
use std::io::{self, Write};

use tabrex::inspect::{Cluster, Leaf};
use tabrex::tables::EdgeKind;

use super::{Subject, label, tree};
use crate::outcome::report;
use crate::show::dot::{self, quote};

/// Past this many clusters a drawing is hard to lay out, and harder to read.
const DRAWABLE: usize = 500;

struct Picture<'a> {
    subject: &'a Subject<'a>,
    /// The cost of each state that is live at the end of the trace.
    live: BTreeMap<usize, usize>,
}

pub fn write(out: &mut impl Write, subject: &Subject<'_>) -> io::Result<()> {
    let clusters = subject.inspection.clusters();
    if clusters.len() > DRAWABLE {
        let count = clusters.len();
        report(format_args!(
            "warning: Graphviz may be slow to lay out {count} clusters"
        ));
    }
    let last_step = subject.trace().and_then(Iterator::last);
    let picture = Picture {
        subject,
        live: last_step.into_iter().flat_map(|step| step.live).collect(),
    };

    dot::begin(out, &subject.args.pattern)?;
    if clusters.len() == 0 {
        picture.state(out, "start", 0, true, true)?;
    }
    for cluster in clusters.clone() {
        picture.boxed(out, cluster)?;
    }
    let root = clusters
        .clone()
        .filter(|cluster| cluster.parent().is_none());
    join_strip(out, None, root, None)?;
    for cluster in clusters {
        for (state, leaf) in cluster.leaves() {
            if let Leaf::Child(strip) = leaf {
                let strip = strip.iter().filter_map(|&n| subject.inspection.cluster(n));
                let [before, after] = [state, state + 1].map(|state| Some(id(cluster, state)));
                join_strip(out, before, strip, after)?;
            }
        }
    }
    writeln!(out, "}}")
}

/// A state that two clusters share is drawn in both.
fn id(cluster: Cluster<'_>, state: usize) -> String {
    format!("c{}s{state}", cluster.number())
}

/// Joins the copies of each state at which a strip's clusters meet each other or its parent.
fn join_strip<'a>(
    out: &mut impl Write,
    mut before: Option<String>,
    strip: impl Iterator<Item = Cluster<'a>>,
    after: Option<String>,
) -> io::Result<()> {
    let mut join = |from: Option<String>, to: Option<String>| match from.zip(to) {
        Some((from, to)) => writeln!(
            out,
            "  {from} -> {to} [style=dotted, color=royalblue, penwidth=1.5, dir=none];"
        ),
        None => Ok(()),
    };
    for cluster in strip {
        let (first, last) = cluster.states().into_inner();
        join(before.replace(id(cluster, last)), Some(id(cluster, first)))?;
    }
    join(before, after)
}

impl Picture<'_> {
    fn boxed(&self, out: &mut impl Write, cluster: Cluster<'_>) -> io::Result<()> {
        let (number, shape, first) = (cluster.number(), cluster.shape(), *cluster.states().start());
        let title = format!("C{number}: {}, shape {shape}", tree(cluster));
        writeln!(out, "  subgraph cluster_{number} {{")?;
        writeln!(
            out,
            "    label={}; style=rounded; color=royalblue;",
            quote(&title)
        )?;
        // In this order, Graphviz tends to put a union's left branch on top.
        for state in cluster.states().rev() {
            let accepts = state == self.subject.inspection.accepting_state();
            self.state(out, &id(cluster, state), state, state == 0, accepts)?;
        }
        let mut leaves = cluster.leaves().map(|(_, leaf)| leaf);
        for edge in shape.edges() {
            let leaf = (edge.kind == EdgeKind::Leaf)
                .then(|| leaves.next())
                .flatten();
            let attributes = leaf.map_or(dot::edge_attributes(edge.kind).into(), leaf_attributes);
            let [from, to] = [edge.from, edge.to].map(|state| id(cluster, first + state));
            writeln!(out, "    {from} -> {to} [{attributes}];")?;
        }
        writeln!(out, "  }}")
    }

    fn state(
        &self,
        out: &mut impl Write,
        id: &str,
        state: usize,
        starts: bool,
        accepts: bool,
    ) -> io::Result<()> {
        let cost = self.live.get(&state);
        let name = match cost {
            Some(cost) if self.subject.args.max_edits > 0 => format!("{state}:{cost}"),
            _ => state.to_string(),
        };
        let marks = dot::Marks {
            starts,
            accepts,
            filled: cost.is_some(),
        };
        dot::state(out, id, &name, marks)
    }
}

fn leaf_attributes(leaf: Leaf<'_>) -> String {
    let style = match leaf {
        Leaf::Child(_) => ", style=dashed, color=royalblue, fontcolor=royalblue",
        Leaf::Assertion(_) => ", color=darkgreen, fontcolor=darkgreen",
        _ => "",
    };
    format!("label={}, weight=4{style}", quote(&label(leaf)))
}
