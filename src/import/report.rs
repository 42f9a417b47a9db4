//! What an import chose, assumed and left out.

use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fmt::{self, Display};

const EXAMPLES_KEPT: usize = 3;

#[derive(Clone, Debug, Default)]
struct Skipped {
    count: usize,
    examples: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub facts: Vec<String>,
    pub warnings: Vec<String>,
    /// By reason.
    skipped: BTreeMap<String, Skipped>,
}

impl Report {
    /// `reason` is a plural: "trips with no final time".
    pub fn skip(&mut self, reason: &str, example: impl Display) {
        let entry = self.skipped.entry(reason.to_owned()).or_default();
        entry.count += 1;
        if entry.examples.len() < EXAMPLES_KEPT {
            entry.examples.push(example.to_string().chars().take(60).collect());
        }
    }

    /// Takes over another report, whose lines are all about `subject`.
    pub fn absorb(&mut self, subject: &str, other: Self) {
        let about = |line: String| format!("{subject}: {line}");
        self.facts.extend(other.facts.into_iter().map(about));
        self.warnings.extend(other.warnings.into_iter().map(about));
        self.skipped.extend(other.skipped.into_iter().map(|(reason, entry)| (about(reason), entry)));
    }

    pub fn skipped_lines(&self) -> impl Iterator<Item = String> {
        let line = |(reason, entry): (&String, &Skipped)| {
            format!("{reason}: {} (such as {})", entry.count, entry.examples.join(", "))
        };
        self.skipped.iter().map(line)
    }

    pub fn json(&self) -> Value {
        let skipped = self
            .skipped
            .iter()
            .map(|(reason, entry)| json!({ "reason": reason, "count": entry.count, "examples": entry.examples }));
        json!({ "facts": self.facts, "warnings": self.warnings, "skipped": skipped.collect::<Value>() })
    }
}

/// The facts and what was left out; warnings are shown apart.
impl Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facts.iter().try_for_each(|fact| writeln!(out, "{fact}"))?;
        if !self.skipped.is_empty() {
            writeln!(out, "\nLeft out:")?;
        }
        self.skipped_lines().try_for_each(|line| writeln!(out, "  {line}"))
    }
}
