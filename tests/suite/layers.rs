//! Imports point one way: between the top modules, and within the large ones.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The modules that use no other, and that any may use.
const GROUND: [&str; 3] = ["error", "progress", "tolerance"];

/// Each module, with those that it may use beside the ground and itself.
const LAYERS: [(&str, &str); 15] = [
    ("currencies", "phrases"),
    ("network", ""),
    ("question", "network"),
    ("disk", ""),
    ("file", "network phrases disk"),
    ("exchange", "network phrases disk file"),
    ("import", "network phrases currencies disk file exchange"),
    ("routing", "network"),
    ("analysis", "network routing"),
    ("words", "network phrases question routing"),
    ("study", "network phrases currencies question disk file exchange routing analysis words"),
    ("scene", "network routing analysis study words"),
    ("report", "network file routing analysis study words scene"),
    ("export", "network file routing analysis study words scene report"),
    ("facade", "network question disk file exchange import routing analysis words export"),
];

/// A module's path below the crate, such as `["gui", "map", "card"]`.
type Module = Vec<String>;
type Imports = BTreeMap<Module, BTreeSet<Module>>;

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The code of every module in a folder, without comments and tests.
fn sources(folder: &Path, parent: &[String]) -> BTreeMap<Module, String> {
    let mut found = BTreeMap::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if name.ends_with("tests") || ["lib", "main", "testing"].contains(&name.as_str()) {
            continue;
        }
        let module = if name == "mod" { parent.to_vec() } else { [parent, &[name]].concat() };
        if path.is_dir() {
            found.extend(sources(&path, &module));
        } else {
            let text = std::fs::read_to_string(&path).unwrap().replace('\r', "");
            // A visibility names a module without using it.
            let text = text.replace("pub(in crate::", "pub(in ");
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
            found.insert(module, lines.collect::<Vec<_>>().join("\n"));
        }
    }
    found
}

/// Every path with a `::` in the code. `a::{b, c::d}` gives `a::b` and `a::c::d`.
fn paths(code: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut open_braces: Vec<String> = Vec::new();
    let mut word = String::new();
    for letter in code.chars() {
        if letter.is_alphanumeric() || letter == '_' || letter == ':' {
            word.push(letter);
            continue;
        }
        let path = open_braces.last().cloned().unwrap_or_default() + &word;
        if letter == '{' && word.ends_with("::") {
            open_braces.push(path);
        } else if !word.is_empty() && path.contains("::") {
            found.push(path);
        }
        if letter == '}' {
            open_braces.pop();
        }
        word.clear();
    }
    found
}

/// The file that a path leads to, if it is one of ours.
fn resolve(path: &str, from: &Module, all: &BTreeMap<Module, String>) -> Option<Module> {
    let mut reached = from.clone();
    for name in path.split("::") {
        let child = [reached.as_slice(), &[name.to_owned()]].concat();
        match name {
            "crate" => reached.clear(),
            "super" => drop(reached.pop()),
            "self" => {}
            _ if all.contains_key(&child) => reached = child,
            _ => break,
        }
    }
    (reached != *from && !reached.is_empty()).then_some(reached)
}

fn imports() -> Imports {
    let all = sources(&source_folder(), &[]);
    let used_by = |module, code: &str| {
        paths(code).iter().filter_map(|path| resolve(path, module, &all)).collect()
    };
    all.iter().map(|(module, code)| (module.clone(), used_by(module, code))).collect()
}

/// The imports within a top module, with every module cut to its first `depth` names.
fn within(top: &str, depth: usize) -> Imports {
    let cut = |module: &Module| module[..depth.min(module.len())].to_vec();
    let mut graph = Imports::new();
    for (module, used) in imports().iter().filter(|(module, _)| module[0] == top) {
        let others = used.iter().filter(|other| other[0] == top).map(cut);
        graph.entry(cut(module)).or_default().extend(others.filter(|other| *other != cut(module)));
    }
    assert!(graph.len() > 5, "{top} was not read");
    graph
}

/// The shortest circle of imports that starts and ends at a module.
fn circle_through(start: &Module, graph: &Imports) -> Option<String> {
    let mut seen = BTreeSet::new();
    let mut queue = std::collections::VecDeque::from([(start, start.join("::"))]);
    while let Some((module, trail)) = queue.pop_front() {
        for next in graph.get(module).into_iter().flatten() {
            let trail = format!("{trail} -> {}", next.join("::"));
            if next == start {
                return Some(trail);
            }
            if seen.insert(next) {
                queue.push_back((next, trail));
            }
        }
    }
    None
}

fn circles(graph: &Imports) -> Vec<String> {
    graph.keys().filter_map(|module| circle_through(module, graph)).collect()
}

/// Neither the module's parts nor its single files import one another in a circle.
fn assert_one_way(top: &str) {
    let found = [circles(&within(top, 2)), circles(&within(top, usize::MAX))].concat();
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

#[test]
fn each_module_uses_only_those_below_it() {
    let imports = imports();
    for (top, below) in LAYERS {
        let allowed: Vec<&str> = below.split(' ').chain(GROUND).chain([top]).collect();
        for (module, used) in imports.iter().filter(|(module, _)| module[0] == top) {
            let strays: Vec<_> = used.iter().filter(|used| !allowed.contains(&&*used[0])).collect();
            assert!(strays.is_empty(), "{module:?} uses {strays:?}");
        }
    }
}

#[test]
fn only_the_window_and_the_command_line_know_their_toolkits() {
    for (module, code) in sources(&source_folder(), &[]) {
        if LAYERS.iter().any(|(top, _)| module[0] == *top) {
            assert!(!code.contains("egui::") && !code.contains("clap::"), "{module:?}");
        }
    }
}

#[test]
fn the_parts_of_routing_run_one_way() {
    assert_eq!(circles(&within("routing", 2)), [""; 0]);
}

#[test]
fn the_window_runs_one_way() {
    assert_one_way("gui");
}

#[test]
fn importing_runs_one_way() {
    assert_one_way("import");
}

#[test]
fn a_study_runs_one_way() {
    assert_one_way("study");
}

#[test]
fn a_circle_is_found_through_braces_and_super() {
    let module = |path: &str| path.split("::").map(str::to_owned).collect::<Module>();
    let all = ["a", "a::b", "a::c"].map(|path| (module(path), String::new())).into();
    let used = |from, code| {
        let used = paths(code).into_iter().filter_map(|path| resolve(&path, &module(from), &all));
        (module(from), used.collect())
    };
    let graph = [used("a::b", "use super::{c::Thing};"), used("a::c", "crate::a::b::f();")].into();
    assert_eq!(circles(&graph), ["a::b -> a::c -> a::b", "a::c -> a::b -> a::c"]);
}
