//! Edit distance against rapidfuzz and the textbook recurrence. benches/peers adds edlib.

#[path = "cases/distance.rs"]
mod cases;
mod support;

fn main() {
    cases::run(&[]);
}
