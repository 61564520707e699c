//! Tells the linker where memory.x is, and serializes the peer's DFAs.

fn main() {
    println!("cargo::rerun-if-changed=memory.x");
    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    #[cfg(feature = "dfa")]
    serialize_dfas().expect("the DFAs are written");
}

/// One to find the end of a match and one its start, each as small as a dense DFA gets.
#[cfg(feature = "dfa")]
fn serialize_dfas() -> Result<(), Box<dyn std::error::Error>> {
    use regex_automata::dfa::{StartKind, dense};
    use regex_automata::{MatchKind, nfa::thompson, util::syntax};

    const NMEA: &str = r"\$GP(GGA|RMC),[0-9]{6}(\.[0-9]+)?,[^*]*\*[0-9A-F]{2}";
    let out_dir = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
    for (name, backward) in [("forward.dfa", false), ("backward.dfa", true)] {
        let (starts, matches) = match backward {
            true => (StartKind::Anchored, MatchKind::All),
            false => (StartKind::Unanchored, MatchKind::LeftmostFirst),
        };
        let config = dense::Config::new().minimize(true);
        let dfa = dense::Builder::new()
            .configure(config.start_kind(starts).match_kind(matches))
            .syntax(syntax::Config::new().unicode(false).utf8(false))
            .thompson(thompson::Config::new().utf8(false).reverse(backward))
            .build(NMEA)?;
        let (bytes, padding) = dfa.to_bytes_little_endian();
        std::fs::write(out_dir.join(name), &bytes[padding..])?;
    }
    Ok(())
}
