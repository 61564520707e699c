//! Generates the tables for the selected cluster bound into `OUT_DIR`.

#[path = "codegen/mod.rs"]
mod codegen;

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=codegen");
    println!("cargo::rerun-if-changed=src/tables/step.rs");
    let selected = |k: &usize| env::var_os(format!("CARGO_FEATURE_K{k}")).is_some();
    let k = [12, 10, 8, 6].into_iter().find(selected).unwrap_or(8);
    println!("cargo::rustc-check-cfg=cfg(k, values(\"6\", \"8\", \"10\", \"12\"))");
    println!("cargo::rustc-cfg=k=\"{k}\"");
    println!("cargo::rustc-check-cfg=cfg(small_target)");
    if is_small_target()? {
        println!("cargo::rustc-cfg=small_target");
    }

    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    for (name, source) in codegen::generate(k)? {
        fs::write(out_dir.join(name), source)?;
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
