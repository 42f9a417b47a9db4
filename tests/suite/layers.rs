//! Imports point one way.

use std::path::{Path, PathBuf};

/// Each module, with those that it may use beside `error`, `progress` and itself.
const LAYERS: [(&str, &[&str]); 12] = [
    ("network", &[]),
    ("question", &["network"]),
    ("file", &["network", "phrases"]),
    ("import", &["network", "phrases", "file"]),
    ("routing", &["network"]),
    ("analysis", &["network", "routing"]),
    ("words", &["network", "phrases", "question", "routing"]),
    ("scene", &["network", "routing", "analysis", "words"]),
    ("report", &["network", "file", "routing", "analysis", "words", "scene"]),
    ("export", &["network", "routing", "analysis", "words", "scene", "report"]),
    ("study", &["network", "question", "file", "routing", "analysis", "words"]),
    (
        "facade",
        &["network", "question", "file", "import", "routing", "analysis", "words", "export"],
    ),
];

/// The files of a module, without its tests.
fn sources(module: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(module) else { return vec![module.with_extension("rs")] };
    let files = entries.flat_map(|entry| sources(&entry.unwrap().path()));
    files
        .filter(|path| {
            !path.to_str().unwrap().ends_with("tests.rs")
                && !path.parent().unwrap().ends_with("tests")
        })
        .collect()
}

fn code(path: &Path) -> String {
    std::fs::read_to_string(path)
        .unwrap()
        .split("#[cfg(test)]\nmod tests {")
        .next()
        .unwrap()
        .to_owned()
}

fn names_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).filter_map(|rest| {
        rest.split(|letter: char| !letter.is_alphabetic() && letter != '_').next()
    })
}

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[test]
fn each_module_uses_only_those_below_it() {
    for (module, below) in LAYERS {
        for path in sources(&source_folder().join(module)) {
            let text = code(&path);
            let strays: Vec<&str> = names_after(&text, "crate::")
                .filter(|name| ![&["error", "progress", module], below].concat().contains(name))
                .collect();
            assert!(
                strays.is_empty() && !text.contains("egui::") && !text.contains("clap::"),
                "{path:?} uses {strays:?}"
            );
        }
    }
}

#[test]
fn each_part_of_routing_uses_only_those_declared_before_it() {
    let routing = source_folder().join("routing");
    let declarations = code(&routing.join("mod.rs"));
    let order: Vec<&str> =
        names_after(&declarations, "mod ").filter(|&name| name != "tests").collect();
    assert!(order.len() > 15);
    for (position, part) in order.iter().enumerate() {
        for path in sources(&routing.join(part)) {
            let (text, prefix) =
                (code(&path), if routing.join(part).is_dir() { "routing::" } else { "super::" });
            let strays: Vec<&str> = names_after(&text, prefix)
                .filter(|name| !order[..=position].contains(name))
                .collect();
            assert!(strays.is_empty(), "{path:?} uses {strays:?}");
        }
    }
}
