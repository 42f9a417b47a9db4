//! Imports point one way.

use std::path::{Path, PathBuf};

/// Each module, with those that it may use beside `error`, `progress` and itself.
const LAYERS: [(&str, &[&str]); 8] = [
    ("network", &[]),
    ("file", &["network"]),
    ("import", &["network", "phrases", "file"]),
    ("routing", &["network"]),
    ("analysis", &["network", "routing"]),
    ("words", &["network", "phrases", "file", "routing", "analysis"]),
    ("scene", &["network", "routing", "analysis", "words"]),
    ("export", &["network", "routing", "analysis", "words", "scene"]),
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| !path.to_str().unwrap().ends_with("tests.rs"))
        .collect()
}

#[test]
fn each_module_uses_only_those_below_it() {
    for (module, below) in LAYERS {
        for path in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module)) {
            let text = std::fs::read_to_string(&path).unwrap();
            let used = text
                .split("crate::")
                .skip(1)
                .map(|rest| rest.split(|letter: char| !letter.is_alphabetic()).next().unwrap());
            let strays: Vec<&str> =
                used.filter(|name| ![&["error", "progress", module], below].concat().contains(name)).collect();
            assert!(strays.is_empty() && !text.contains("egui::"), "{path:?} uses {strays:?}");
        }
    }
}
