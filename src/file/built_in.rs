//! The networks that travel inside the program.

use std::path::Path;

pub struct BuiltIn {
    pub name: &'static str,
    pub title: &'static str,
    pub text: &'static str,
    /// An illustrative origin–destination table.
    pub demand: Option<&'static str>,
}

pub const BUILT_IN: &[BuiltIn] = &[
    BuiltIn {
        name: "genoa",
        title: "Central Genoa",
        text: include_str!("../../networks/genoa.ron"),
        demand: Some(include_str!("../../networks/genoa-demand.csv")),
    },
    BuiltIn {
        name: "genoa-city",
        title: "All of Genoa",
        text: include_str!("../../networks/genoa-city.ron"),
        demand: Some(include_str!("../../networks/genoa-city-demand.csv")),
    },
    BuiltIn {
        name: "genoa-paper",
        title: "The paper's Tables 2 and 3",
        text: include_str!("../../networks/genoa-paper.ron"),
        demand: None,
    },
];

/// The built-in network that `path` names, unless a file of that name exists.
pub fn named(path: &Path) -> Option<&'static BuiltIn> {
    let name = path.to_str().filter(|_| !path.is_file())?;
    BUILT_IN.iter().find(|built_in| built_in.name.eq_ignore_ascii_case(name))
}
