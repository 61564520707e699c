//! Reads the generated tables: their sizes, and one shape's automaton and entries.
//!
//! Run it with `cargo run --example tables`, or name a shape: `-- 'x?x'`.

use tabrex::tables::{K, Shape, StateSet, Table};

fn main() -> Result<(), String> {
    let skeleton = std::env::args().nth(1).unwrap_or("x*x".into());
    let shape: Shape = skeleton
        .parse()
        .map_err(|error| format!("not a shape: {error}"))?;

    println!("k = {K}, {} shapes", Shape::all().len());
    for table in Table::all() {
        println!("{table:>6} {:>9} bytes", table.bytes());
    }

    println!("\nshape {} is {shape}", shape.number());
    for edge in shape.edges() {
        println!("  {} -> {} {:?}", edge.from, edge.to, edge.kind);
    }
    for state in (0..shape.states()).map(StateSet::single) {
        println!(
            "from {state}: Succ {}, Close {}, within one deletion {}",
            shape.succ(state),
            shape.close(state),
            shape.next1(state).one_deletion | shape.next2(state).one_deletion,
        );
    }
    Ok(())
}
