//! Messages that cite ids, as the window shows them. The command line keeps the ids.

use crate::network::naming::is_code;
use crate::network::{Network, NodeId};

const EXAMPLES_START: &str = " (such as ";
/// An example this short may be a route's number.
const LONGEST_NUMBER: usize = 4;

/// The ids of nodes and lines become their names, and examples that are only ids are dropped.
pub fn without_ids(network: &Network, text: &str) -> String {
    let is_gap = |letter: char| letter.is_whitespace() || "\"(),;".contains(letter);
    let mut plain = String::new();
    for piece in without_coded_examples(text).split_inclusive(is_gap) {
        let word = piece.trim_end_matches(is_gap).trim_end_matches([':', '.']);
        plain += name_of(network, word).as_deref().unwrap_or(word);
        plain += &piece[word.len()..];
    }
    plain
}

fn name_of(network: &Network, word: &str) -> Option<String> {
    if !is_code(word) {
        return None;
    }
    let is_meant = |&node: &NodeId| network[node].id == word || network[node].label() == word;
    if let Some(node) = NodeId::all(&network.nodes).find(is_meant) {
        return Some(network.place_name(node));
    }
    if let Some(line) = network.lines.iter().find(|line| line.id == word) {
        return Some(line.name.clone().unwrap_or_else(|| "an unnamed line".to_owned()));
    }
    match word.split_once(':')? {
        // A fare zone is its feed's number and then its name.
        (source, name) if source.starts_with("gtfs") => Some(name.to_owned()),
        ("osm" | "cut" | "lot" | "stand", _) => Some("a place that is gone".to_owned()),
        _ => None,
    }
}

fn without_coded_examples(text: &str) -> String {
    let Some((before, rest)) = text.split_once(EXAMPLES_START) else { return text.to_owned() };
    let Some((examples, after)) = rest.rsplit_once(')') else { return text.to_owned() };
    let is_coded = |example: &str| {
        let has_digit = example.contains(|letter: char| letter.is_ascii_digit());
        let is_of_the_map = example.starts_with(['n', 'w', 'r']);
        has_digit && !example.contains(' ') && (is_of_the_map || example.len() > LONGEST_NUMBER)
    };
    let named: Vec<&str> = examples.split(", ").filter(|example| !is_coded(example)).collect();
    if named.is_empty() {
        format!("{before}{after}")
    } else {
        format!("{before}{EXAMPLES_START}{}){after}", named.join(", "))
    }
}
