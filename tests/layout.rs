//! Each folder of the library uses only those above it.

use std::fs;
use std::path::Path;

const LAYERS: [&str; 12] = [
    "util",
    "tables",
    "syntax",
    "program",
    "compile",
    "engine",
    "search",
    "meta",
    "api",
    "distance",
    "subsequence",
    "inspect",
];

/// The folder behind `crate::name`. The root's re-exports are read from `lib.rs`.
fn layer_of(name: &str, root: &str) -> Option<usize> {
    let exports = root
        .split("pub use ")
        .skip(1)
        .filter_map(|rest| rest.split(';').next());
    let mut folders = exports
        .filter(|path| words(path).any(|word| word == name))
        .filter_map(|path| words(path).next());
    let folder = if LAYERS.contains(&name) {
        name
    } else {
        folders.next().unwrap_or("api")
    };
    LAYERS.iter().position(|&layer| layer == folder)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The first names of the paths that follow a `crate::`.
fn first_names(after_crate: &str) -> Vec<&str> {
    let paths = after_crate
        .strip_prefix('{')
        .and_then(|list| list.split(['{', '}']).next());
    let paths = paths.map_or(vec![after_crate], |list| list.split(',').collect());
    paths
        .into_iter()
        .filter_map(|path| words(path).next())
        .collect()
}

/// Returns how many paths it checked. Comments and unit tests may look anywhere.
fn check(path: &Path, layer: usize, root: &str) -> usize {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries
            .map(|entry| check(&entry.unwrap().path(), layer, root))
            .sum();
    } else if path.ends_with("tests.rs") {
        return 0;
    }
    let source = fs::read_to_string(path).unwrap();
    let code: String = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let names: Vec<_> = code
        .split("crate::")
        .skip(1)
        .flat_map(first_names)
        .collect();
    for name in &names {
        assert!(
            layer_of(name, root).is_some_and(|used| used <= layer),
            "{} uses crate::{name}",
            path.display()
        );
    }
    names.len()
}

#[test]
fn no_folder_uses_one_below_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = fs::read_to_string(src.join("lib.rs")).unwrap();
    let checked =
        (LAYERS.iter().enumerate()).map(|(layer, name)| check(&src.join(name), layer, &root));
    assert!(checked.sum::<usize>() > 100);
    for entry in fs::read_dir(&src).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(
            LAYERS.contains(&&*name) || ["bin", "lib.rs"].contains(&&*name),
            "{name} has no layer"
        );
    }
}
