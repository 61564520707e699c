//! `tabrex tables`: the tables that this build generated.

use std::io::{self, BufWriter, Write};

use clap::ArgGroup;
use serde_json::{Value, json};
use tabrex::tables::{self, Cells, EdgeKind, K, Levels, Shape, ShapeError, StateSet, Table};

use crate::outcome::{Failure, Outcome, Status};
use crate::pattern::point_at;
use crate::show::{columns, dot, json_values, one_line};

const EXAMPLES: &str = "\
Examples:
  tabrex tables                                 k, the shapes and the size of each table
  tabrex tables --list                          every shape
  tabrex tables --shape 'x*x'                   one shape's edges and entries
  tabrex tables --shape 'x*x' --states 0,2      its entries for one state set
  tabrex tables --shape 'x|x' --dot | dot -Tsvg > shape.svg

A shape is the parse tree of a cluster, without its labels. Its skeleton is a pattern of
( ) | * + ? with x for every leaf.";

/// Show the generated tables: their sizes, their shapes and their entries
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("subject"))]
pub struct Args {
    /// List every shape
    #[arg(long, group = "subject")]
    list: bool,

    /// Show one shape, named by its skeleton or its number
    #[arg(long, group = "subject")]
    shape: Option<String>,

    /// Look up this state set, such as 0,2, and not each state alone
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "shape")]
    #[arg(conflicts_with_all = ["list", "source", "dot"])]
    states: Vec<usize>,

    /// Print the generated Rust
    #[arg(long, group = "subject", conflicts_with = "json")]
    source: bool,

    /// Draw the shape, for Graphviz
    #[arg(long, requires = "shape", conflicts_with_all = ["list", "source", "json"])]
    dot: bool,

    /// Print one JSON value
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Outcome {
    let out = &mut BufWriter::new(io::stdout().lock());
    if let Some(name) = &args.shape {
        let shape = find(name)?;
        let sets = sets_to_show(shape, &args.states)?;
        if args.dot {
            draw(out, shape)?;
        } else if args.json {
            writeln!(out, "{}", shape_json(shape, &sets))?;
        } else {
            describe(out, shape, &sets)?;
        }
    } else if args.source {
        out.write_all(tables::source().as_bytes())?;
    } else {
        match (args.list, args.json) {
            (true, true) => {
                json_values(out, Shape::all().map(name_json))?;
                writeln!(out)?;
            }
            (true, false) => list(out)?,
            (false, true) => writeln!(out, "{}", summary_json())?,
            (false, false) => summarise(out)?,
        }
    }
    out.flush()?;
    Ok(Status::Found)
}

fn find(name: &str) -> Result<Shape, Failure> {
    let digits = name.trim();
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let (number, last) = (one_line(digits, 24), Shape::all().len() - 1);
        let message = format!("no shape has the number {number}: at k = {K} the last is {last}");
        return (digits.parse().ok().and_then(Shape::from_number)).ok_or(Failure::new(message));
    }
    name.parse().map_err(|error: ShapeError| {
        let help = match error.offset() {
            Some(at) => format!("\n{}", point_at(name, at..at + 1)),
            None => "; `tabrex explain` shows how it is cut into shapes".into(),
        };
        Failure::new(format_args!("not a shape: {error}{help}"))
    })
}

/// The set of `states`, or if there are none, each state alone.
fn sets_to_show(shape: Shape, states: &[usize]) -> Result<Vec<StateSet>, Failure> {
    let last = shape.states() - 1;
    if let Some(state) = states.iter().find(|&&state| state > last) {
        let message = format!("the shape {shape} has no state {state}: its last is {last}");
        return Err(Failure::new(message));
    }
    let singles = states.iter().copied().map(StateSet::single);
    Ok(match singles.reduce(|set, state| set | state) {
        Some(set) => vec![set],
        None => (0..=last).map(StateSet::single).collect(),
    })
}

/// Each number of states that a shape can have, and how many shapes do.
fn shape_counts() -> impl Iterator<Item = (usize, usize)> {
    let count = |states| Shape::all().filter(|s| s.states() == states).count();
    (2..=K).map(move |states| (states, count(states)))
}

fn total_bytes() -> usize {
    Table::all().map(Table::bytes).sum()
}

fn summarise(out: &mut impl Write) -> io::Result<()> {
    let shapes = Shape::all().len();
    writeln!(out, "k = {K}: {shapes} shapes of at most {K} states\n")?;
    let counts = shape_counts().map(|(states, count)| [states, count].map(|n| n.to_string()));
    columns(out, ["states", "shapes"], &[0, 1], counts)?;

    writeln!(out)?;
    let row = |name: String, bytes: usize, slices: Option<usize>, purpose: String| {
        let slices = slices.map_or(String::new(), |count| count.to_string());
        [name, bytes.to_string(), slices, purpose]
    };
    let purpose = |table| match table {
        Table::Index => "compiling".into(),
        Table::Close => "compiling, exact matching".into(),
        Table::Next1 | Table::Next2 => "approximate matching".into(),
        Table::Cells => format!("edit distance, {} × {}", Cells::ROWS, Cells::COLUMNS),
        _ => "inspection".into(),
    };
    let rows = Table::all().map(|t| row(t.to_string(), t.bytes(), t.slices(), purpose(t)));
    let total = row("total".into(), total_bytes(), None, String::new());
    let heading = ["table", "bytes", "slices", "linked for"];
    columns(out, heading, &[1, 2], rows.chain([total]))
}

fn summary_json() -> Value {
    let counts = shape_counts().map(|(states, count)| json!({"states": states, "shapes": count}));
    let tables = Table::all()
        .map(|t| json!({"name": t.to_string(), "bytes": t.bytes(), "slices": t.slices()}));
    json!({
        "k": K,
        "shapes": Shape::all().len(),
        "shapes_by_states": counts.collect::<Value>(),
        "tables": tables.collect::<Value>(),
        "bytes": total_bytes(),
        "cell": {"rows": Cells::ROWS, "columns": Cells::COLUMNS},
    })
}

fn list(out: &mut impl Write) -> io::Result<()> {
    let rows = Shape::all().map(|shape| {
        let numbers = [shape.number(), shape.states(), shape.mirror().number()];
        let [number, states, mirror] = numbers.map(|n| n.to_string());
        [number, states, mirror, shape.to_string()]
    });
    let heading = ["number", "states", "mirror", "skeleton"];
    columns(out, heading, &[0, 1, 2], rows)
}

fn name_json(shape: Shape) -> Value {
    json!({
        "number": shape.number(),
        "skeleton": shape.to_string(),
        "states": shape.states(),
        "mirror": shape.mirror().number(),
    })
}

fn describe(out: &mut impl Write, shape: Shape, sets: &[StateSet]) -> io::Result<()> {
    let (last, mirror) = (shape.states() - 1, shape.mirror());
    writeln!(out, "shape   {}: {shape}", shape.number())?;
    writeln!(out, "mirror  {}: {mirror}", mirror.number())?;
    writeln!(out, "states  {}; 0 starts and {last} accepts\n", last + 1)?;
    for (name, kind) in [
        ("leaf edges", EdgeKind::Leaf),
        ("ε-edges", EdgeKind::Forward),
        ("back ε-edges", EdgeKind::Back),
    ] {
        let edges = shape.edges().filter(|edge| edge.kind == kind);
        let edges: Vec<_> = edges.map(|e| format!("{}→{}", e.from, e.to)).collect();
        let edges = if edges.is_empty() {
            "none".into()
        } else {
            edges.join("  ")
        };
        writeln!(out, "{name:14}{edges}")?;
    }

    let mut table = |heading, entry: &dyn Fn(StateSet) -> [StateSet; 2]| {
        let rows = sets.iter().map(|&set| {
            let [first, second] = entry(set);
            [set, first, second].map(|set| set.to_string())
        });
        writeln!(out)?;
        columns(out, heading, &[], rows)
    };
    let both = |levels: Levels| [levels.free, levels.one_deletion];
    table(["from", "Succ", "Close"], &|set| {
        [shape.succ(set), shape.close(set)]
    })?;
    table(["from", "Next1, no deletion", "at most one"], &|set| {
        both(shape.next1(set))
    })?;
    table(["from", "Next2, no deletion", "at most one"], &|set| {
        both(shape.next2(set))
    })
}

fn shape_json(shape: Shape, sets: &[StateSet]) -> Value {
    let members = |set: StateSet| set.iter().collect::<Value>();
    let levels =
        |l: Levels| json!({"free": members(l.free), "one_deletion": members(l.one_deletion)});
    let edges = shape.edges().map(|edge| {
        let kind = match edge.kind {
            EdgeKind::Leaf => "leaf",
            EdgeKind::Back => "back",
            _ => "forward",
        };
        json!({"from": edge.from, "to": edge.to, "kind": kind})
    });
    let entries = sets.iter().map(|&set| {
        json!({
            "from": members(set),
            "succ": members(shape.succ(set)),
            "close": members(shape.close(set)),
            "next1": levels(shape.next1(set)),
            "next2": levels(shape.next2(set)),
        })
    });
    let mut object = name_json(shape);
    object["edges"] = edges.collect();
    object["entries"] = entries.collect();
    object
}

fn draw(out: &mut impl Write, shape: Shape) -> io::Result<()> {
    dot::begin(out, &format!("shape {}: {shape}", shape.number()))?;
    for state in (0..shape.states()).rev() {
        let marks = dot::Marks {
            starts: state == 0,
            accepts: state + 1 == shape.states(),
            filled: false,
        };
        dot::state(out, &state.to_string(), &state.to_string(), marks)?;
    }
    for edge in shape.edges() {
        let attributes = dot::edge_attributes(edge.kind);
        writeln!(out, "    {} -> {} [{attributes}];", edge.from, edge.to)?;
    }
    writeln!(out, "}}")
}
