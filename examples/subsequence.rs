//! Asks which sequences of events a log holds, with a heap and without.

use tabrex::subsequence::{BorrowedIndex, IndexError, SubsequenceIndex, Tradeoff};

const LOG: [&str; 8] = [
    "boot", "login", "read", "read", "sudo", "write", "logout", "halt",
];

fn main() -> Result<(), IndexError> {
    let index = SubsequenceIndex::try_new(&LOG)?;
    for events in [["login", "sudo", "write"], ["login", "write", "sudo"]] {
        match index.positions(&events) {
            Some(positions) => println!("{events:?} at {:?}", Vec::from_iter(positions)),
            None => println!("{events:?} stops after {}", index.longest_prefix(&events)),
        }
    }
    let read = index.next_occurrence(&"read", 3);
    println!("the first read from position 3: {read:?}");

    let mut memory = [0; Tradeoff::LinearSpace.words_needed(LOG.len(), LOG.len())];
    let index = BorrowedIndex::new(&LOG, &mut memory)?;
    let (halts, bytes) = (index.contains(&["boot", "halt"]), index.size_in_bytes());
    println!("boot, then halt: {halts}, from {bytes} bytes on the stack");
    Ok(())
}
