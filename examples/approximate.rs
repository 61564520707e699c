//! Approximate matching: each match with its cost, and the edits behind it.

use tabrex::{ApproxRegex, Error};

fn main() -> Result<(), Error> {
    let re = ApproxRegex::new(r"(pump|valve) \d+ failed", 2)?;
    for found in re.find_iter("pump 7 failed; value 12 faild; fan 3 stopped") {
        println!("{:?} costs {}", found.as_str(), found.cost());
        for edit in re.edits(&found).unwrap_or_default() {
            let expected = edit.expected().and_then(char::from_u32);
            println!(
                "  {} at {:?}, expected {expected:?}",
                edit.kind(),
                edit.range()
            );
        }
    }
    Ok(())
}
