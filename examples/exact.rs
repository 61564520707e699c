//! Exact matching, with a pattern that owns its memory and with one that borrows it.

use tabrex::{Error, Options, Regex, lent};

fn main() -> Result<(), Error> {
    let text = "12 km to the bridge, then 3 mi";

    for found in Regex::new(r"\d+ (km|mi)")?.find_iter(text) {
        println!("{:?} at {:?}", found.as_str(), found.range());
    }

    let mut memory = [0; 128];
    let mut scratch = [0; lent::scratch_bound(32, 0)];
    let re = lent::Regex::<str>::new("[0-9]+ (km|mi)", &Options::new(), &mut memory)?;
    println!("with no heap: {:?}", re.matcher(&mut scratch)?.find(text));
    Ok(())
}
