//! Generates the tables for the selected cluster bound into `OUT_DIR`.

#[path = "codegen/mod.rs"]
mod codegen;

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::{env, error::Error, fs, io};

/// The source that says what the words of a compiled pattern mean.
const FORMAT: [&str; 5] = [
    "codegen",
    "src/program",
    "src/api/precompiled",
    "src/syntax/classes.rs",
    "src/util/look.rs",
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=src/tables/step.rs");
    let selected = |k: &usize| env::var_os(format!("CARGO_FEATURE_K{k}")).is_some();
    let k = [12, 10, 8, 6].into_iter().find(selected).unwrap_or(8);
    println!("cargo::rustc-check-cfg=cfg(k, values(\"6\", \"8\", \"10\", \"12\"))");
    println!("cargo::rustc-cfg=k=\"{k}\"");
    println!("cargo::rustc-check-cfg=cfg(small_target)");
    if is_small_target()? {
        println!("cargo::rustc-cfg=small_target");
    }

    // Two commits may have one version number, so the macros compare this as well.
    let mut format = DefaultHasher::new();
    for path in FORMAT {
        println!("cargo::rerun-if-changed={path}");
        hash_source(Path::new(path), &mut format)?;
    }
    println!("cargo::rustc-env=TABREX_FORMAT={:016x}", format.finish());

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    for (name, source) in codegen::generate(k)? {
        fs::write(out_dir.join(name), source)?;
    }
    Ok(())
}

/// Hashes the Rust files at or under `path`, whichever line endings they have.
fn hash_source(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_dir() {
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        return paths.iter().try_for_each(|path| hash_source(path, hasher));
    }
    if path.extension().is_some_and(|extension| extension == "rs") {
        hasher.write(fs::read_to_string(path)?.replace('\r', "").as_bytes());
    }
    Ok(())
}

/// A target narrower than 64 bits, without `std`. `TABREX_COMPACT` lets a host test its paths.
fn is_small_target() -> Result<bool, env::VarError> {
    println!("cargo::rerun-if-env-changed=TABREX_COMPACT");
    let is_narrow = env::var("CARGO_CFG_TARGET_POINTER_WIDTH")? != "64";
    let has_std = env::var_os("CARGO_FEATURE_STD").is_some();
    Ok(is_narrow && !has_std || env::var_os("TABREX_COMPACT").is_some())
}
