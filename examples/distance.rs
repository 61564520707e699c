//! Edit distance over characters, words and bytes: `cargo run --example distance`.

use tabrex::distance::{self, Prepared, edit_distance_in, scratch_len};
use tabrex::{EditKind, edit_distance};

fn main() -> Result<(), distance::DistanceError> {
    println!("сон, сын: {}", distance::edit_distance_str("сон", "сын"));

    let said: Vec<_> = "the red fox ran home".split_whitespace().collect();
    let heard: Vec<_> = "red dog ran back home".split_whitespace().collect();
    println!("word errors: {}", edit_distance(&said, &heard));
    for edit in distance::script(&said, &heard) {
        match edit.kind {
            EditKind::Insert => println!("  added {:?}", heard[edit.target]),
            EditKind::Delete => println!("  lost {:?}", said[edit.source]),
            _ => println!("  {:?} for {:?}", heard[edit.target], said[edit.source]),
        }
    }

    let typed = Prepared::new(b"stauts");
    for command in ["start", "stash", "status", "switch"] {
        if let Some(edits) = typed.within(command.as_bytes(), 2) {
            println!("stauts is {edits} edits from {command}");
        }
    }

    let mut scratch = [0; scratch_len(16)];
    let edits = edit_distance_in(b"valve", b"value", &mut scratch)?;
    println!("valve, value, with no allocator: {edits}");
    Ok(())
}
