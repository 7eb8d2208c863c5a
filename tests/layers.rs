//! Core's modules import by path, and only from the layers before their own.

use std::fs;
use std::path::{Path, PathBuf};

/// In the order in which data flows.
const LAYERS: [&str; 12] = [
    "logic",
    "record",
    "input",
    "proof",
    "calculus::strategy",
    "calculus::order",
    "calculus::index",
    "calculus::theory",
    "calculus::infer",
    "calculus::simplify",
    "search",
    "testing",
];

fn layer(path: &str) -> Option<usize> {
    LAYERS.iter().position(|name| path.strip_prefix(name).is_some_and(|it| it.starts_with("::")))
}

/// The lines of a module that go against the order. Its comments and its tests may name anything.
fn faults<'a>(module: &str, source: &'a str) -> Vec<&'a str> {
    let own = layer(&format!("{module}::"));
    let depth = module.split("::").count() - own.map_or(0, |it| LAYERS[it].split("::").count());
    let leaves_layer = "super::".repeat(depth + 1);
    let is_fault = |line: &&str| {
        let mut paths = line.split("crate::").skip(1);
        line.contains(&leaves_layer) || paths.any(|it| layer(it).is_none() || layer(it) > own)
    };
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let lines = code.lines().map(str::trim);
    lines
        .filter(|it| !it.starts_with("//") && !it.starts_with("pub(in "))
        .filter(is_fault)
        .collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    let name = path.file_stem().unwrap().to_str().unwrap();
    match fs::read_dir(&path) {
        _ if name.ends_with("tests") || name == "properties" || name == "lib" => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn no_import_in_core_runs_upward() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("core/src");
    let files = files(root.clone());
    assert!(files.len() > 100);
    for file in files {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<_> = path.iter().map(|it| it.to_str().unwrap()).collect();
        let module = parts.strip_suffix(&["mod"]).unwrap_or(&parts).join("::");
        assert!(module == "calculus" || layer(&format!("{module}::")).is_some(), "{module}");
        let source = fs::read_to_string(&file).unwrap().replace("\r\n", "\n");
        assert_eq!(faults(&module, &source), [""; 0], "in {module}");
    }
}

#[test]
fn each_way_round_the_order_is_noticed() {
    for line in [
        "use crate::search::Search;",
        "use crate::Term;",
        "use crate::{logic::Term, search::Search};",
        "use crate::calculus::simplify::Draft;",
        "use super::super::simplify::Draft;",
        "let search = crate::search::Search::new();",
    ] {
        assert_eq!(faults("calculus::infer::clause", line), [line]);
    }
    let allowed = "use super::Clause;\nuse crate::calculus::theory::Rule;\n/// [`crate::Search`]";
    assert_eq!(faults("calculus::infer::clause", allowed), [""; 0]);
}
