//! What an import chose, assumed and left out.

use super::assumptions::Assumptions;
use super::car_park::CarParkKind;
use crate::network::{Network, Point};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fmt::{self, Display};

const EXAMPLES_KEPT: usize = 3;

#[derive(Clone, Debug, Default)]
struct Tally {
    count: usize,
    examples: Vec<String>,
}

impl Tally {
    fn add(&mut self, example: impl Display) {
        self.count += 1;
        if self.examples.len() < EXAMPLES_KEPT {
            self.examples.push(example.to_string().chars().take(60).collect());
        }
    }
}

fn line((reason, tally): (&String, &Tally)) -> String {
    format!("{reason}: {} (such as {})", tally.count, tally.examples.join(", "))
}

/// Things of one kind whose loss changes answers.
#[derive(Clone, Debug)]
pub struct Lost {
    /// A plural with its cause: "stops beyond the map".
    reason: String,
    tally: Tally,
    /// How many of the kind the sources had, where that is known.
    out_of: Option<usize>,
    /// What the loss does to answers, and what to do about it.
    pub remedy: &'static str,
}

impl Lost {
    /// "stops beyond the map: 12 of 523 (such as Mill, Quay, Farm)"
    pub fn line(&self) -> String {
        let Tally { count, examples } = &self.tally;
        let out_of = self.out_of.map(|all| format!(" of {all}")).unwrap_or_default();
        format!("{}: {count}{out_of} (such as {})", self.reason, examples.join(", "))
    }

    fn json(&self) -> Value {
        json!({
            "reason": self.reason,
            "count": self.tally.count,
            "out_of": self.out_of,
            "examples": self.tally.examples,
            "remedy": self.remedy,
        })
    }
}

/// What a car meets in a zone's streets.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    /// For the usual stay.
    pub price: f64,
    pub search_min: f64,
}

/// A parking zone, guessed or given.
#[derive(Clone, Debug)]
pub struct FoundZone {
    pub name: String,
    pub at: Point,
    pub radius_m: f64,
    pub terms: Terms,
    /// As a share of the chief centre; `None` for a ring and for a given zone.
    pub busyness: Option<f64>,
    pub is_guessed: bool,
    pub is_ring: bool,
}

impl FoundZone {
    fn json(&self) -> Value {
        let Self { name, at: [latitude, longitude], radius_m, is_guessed, .. } = self;
        json!({
            "name": name,
            "lat": latitude,
            "lon": longitude,
            "radius_m": radius_m,
            "guessed": is_guessed,
            "price": self.terms.price,
            "search_min": self.terms.search_min,
            "busyness": self.busyness,
            "ring": self.is_ring,
        })
    }

    pub fn fact(&self, network: &Network) -> String {
        let Self { name, at: [latitude, longitude], radius_m, is_guessed, .. } = self;
        let kind = if self.is_ring { "outer" } else { "central" };
        let standing = if *is_guessed { "a guess" } else { "as given" };
        format!(
            "The {kind} zone is {standing} for {name}: {radius_m:.0} m round \
             {latitude:.4},{longitude:.4}. Eight hours cost {}, and a space takes an estimated {} \
             to find.",
            crate::phrases::money(network, self.terms.price),
            crate::phrases::minutes(self.terms.search_min),
        )
    }
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// They come before all else, the gravest first.
    pub losses: Vec<Lost>,
    /// Facts that must not be missed; `facts` starts with them when the import ends.
    pub(super) headlines: Vec<String>,
    pub facts: Vec<String>,
    /// Set when the import ends.
    pub(super) assumptions: Option<Assumptions>,
    pub warnings: Vec<String>,
    pub(super) zones: Vec<FoundZone>,
    /// How many of each kind became interchanges.
    pub(super) lots: Vec<(CarParkKind, usize)>,
    /// By reason.
    skipped: BTreeMap<String, Tally>,
    /// By reason. Each becomes a warning when the report is absorbed.
    simplified: BTreeMap<String, Tally>,
}

impl Report {
    /// `reason` is a plural: "trips with no final time".
    pub fn skip(&mut self, reason: &str, example: impl Display) {
        self.skipped.entry(reason.to_owned()).or_default().add(example);
    }

    /// Skips a thing that answers will miss.
    pub fn lose(&mut self, reason: &str, remedy: &'static str, example: impl Display) {
        self.lead_with(reason, None, remedy, &example);
        self.skip(reason, example);
    }

    /// Counts a loss that has been skipped already.
    pub(super) fn lead_with(
        &mut self,
        reason: &str,
        out_of: Option<usize>,
        remedy: &'static str,
        example: impl Display,
    ) {
        let known = self.losses.iter().position(|lost| lost.reason == reason);
        let position = known.unwrap_or_else(|| {
            let tally = Tally::default();
            self.losses.push(Lost { reason: reason.to_owned(), tally, out_of, remedy });
            self.losses.len() - 1
        });
        self.losses[position].tally.add(example);
    }

    /// Counts a thing that is kept, but not quite as its source has it.
    pub fn simplify(&mut self, reason: &str, example: impl Display) {
        self.simplified.entry(reason.to_owned()).or_default().add(example);
    }

    /// Adds a fact of note, after the headlines.
    pub fn remark(&mut self, fact: Option<String>) {
        self.facts.splice(self.headlines.len()..self.headlines.len(), fact);
    }

    /// Takes over another report, whose lines are all about `subject`.
    pub fn absorb(&mut self, subject: &str, other: Self) {
        let about = |line: String| format!("{subject}: {line}");
        for lost in other.losses {
            self.losses.push(Lost { reason: about(lost.reason), ..lost });
        }
        self.facts.extend(other.facts.into_iter().map(about));
        self.warnings.extend(other.warnings.into_iter().map(about));
        self.warnings.extend(other.simplified.iter().map(line).map(about));
        for (reason, tally) in other.skipped {
            self.skipped.insert(about(reason), tally);
        }
    }

    /// The facts, then the estimates as `--assume` takes them.
    fn facts_and_flags(&self) -> impl Iterator<Item = String> {
        let estimates = self
            .assumptions
            .iter()
            .map(|assumptions| format!("Estimates: {}", assumptions.stated()));
        self.facts.iter().cloned().chain(estimates)
    }

    /// The facts, then each estimate as a sentence.
    #[cfg(feature = "gui")]
    pub fn facts_in_words(&self) -> Vec<String> {
        self.facts
            .iter()
            .cloned()
            .chain(self.assumptions.iter().flat_map(Assumptions::in_words))
            .collect()
    }

    pub fn skipped_lines(&self) -> impl Iterator<Item = String> {
        self.skipped.iter().map(line)
    }

    /// What leads the report; empty if nothing was lost.
    pub fn losses_in_words(&self) -> String {
        if self.losses.is_empty() {
            return String::new();
        }
        let entries =
            self.losses.iter().map(|lost| format!("  {}\n    {}\n", lost.line(), lost.remedy));
        format!("Lost, which changes answers:\n{}\n", entries.collect::<String>())
    }

    pub fn losses_json(&self) -> Value {
        json!({ "losses": self.losses.iter().map(Lost::json).collect::<Value>() })
    }

    pub fn json(&self) -> Value {
        let skipped = self.skipped.iter().map(|(reason, tally)| {
            json!({ "reason": reason, "count": tally.count, "examples": tally.examples })
        });
        let lots = self.lots.iter().map(|(kind, count)| (kind.key().to_owned(), json!(count)));
        json!({
            "facts": self.facts_and_flags().collect::<Value>(),
            "warnings": self.warnings,
            "skipped": skipped.collect::<Value>(),
            "parking_zones": self.zones.iter().map(FoundZone::json).collect::<Value>(),
            "lots_by_kind": Value::Object(lots.collect()),
        })
    }
}

/// The facts and what was left out; losses and warnings are shown apart.
impl Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facts_and_flags().try_for_each(|fact| writeln!(out, "{fact}"))?;
        if !self.skipped.is_empty() {
            writeln!(out, "\nLeft out:")?;
        }
        self.skipped_lines().try_for_each(|line| writeln!(out, "  {line}"))
    }
}
