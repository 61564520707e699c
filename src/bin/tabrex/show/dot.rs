//! Drawing automata for Graphviz.

use std::io::{self, Write};

use tabrex::tables::EdgeKind;

use super::one_line;

const MOST_LABEL: usize = 120;

/// A label that Graphviz shows as it is.
pub fn quote(label: &str) -> String {
    let escaped = one_line(label, MOST_LABEL)
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;");
    format!("\"{escaped}\"")
}

/// Opens the graph; the caller closes it with a brace.
pub fn begin(out: &mut impl Write, title: &str) -> io::Result<()> {
    writeln!(out, "digraph {{")?;
    writeln!(out, "  label={}; labelloc=t; rankdir=LR;", quote(title))?;
    // With one ranking for all boxes, a child lies under the edge that stands for it.
    writeln!(out, "  newrank=true;")?;
    writeln!(out, "  fontname=monospace; nodesep=0.3; ranksep=0.3;")?;
    writeln!(
        out,
        "  node [shape=circle, width=0.4, margin=0, fontname=monospace, fontsize=12];"
    )?;
    writeln!(out, "  edge [arrowsize=0.7, fontname=monospace];")
}

/// How a state is drawn.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    pub starts: bool,
    pub accepts: bool,
    pub filled: bool,
}

pub fn state(out: &mut impl Write, id: &str, label: &str, marks: Marks) -> io::Result<()> {
    write!(out, "    {id} [label={}", quote(label))?;
    for (applies, attributes) in [
        (marks.starts, "penwidth=2.5"),
        (marks.accepts, "shape=doublecircle"),
        (marks.filled, "style=filled, fillcolor=gold"),
    ] {
        if applies {
            write!(out, ", {attributes}")?;
        }
    }
    writeln!(out, "];")
}

/// The attributes of an edge of a shape.
pub fn edge_attributes(kind: EdgeKind) -> &'static str {
    match kind {
        EdgeKind::Leaf => "label=\"x\", weight=4",
        EdgeKind::Back => "label=\"ε\", color=firebrick, fontcolor=firebrick, constraint=false",
        _ => "label=\"ε\", color=gray45, fontcolor=gray45",
    }
}
