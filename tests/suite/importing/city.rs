//! Running an import, and asking what it made.

use super::feed::{Feed, zipped};
use super::map::Map;
use crate::program::{self, Folder, list, number};
use serde_json::Value;

pub struct Import {
    folder: Folder,
    arguments: Vec<String>,
}

impl Import {
    pub fn new() -> Self {
        let folder = Folder::new();
        let arguments = vec!["import".to_owned(), "-o".to_owned(), folder.path("city.ron")];
        Self { folder, arguments }
    }

    /// The map with the usual feed. A second line makes C the centre, so that A is outside it.
    pub fn town(map: &Map) -> Self {
        Self::new()
            .map(map)
            .feed(&Feed::new().stop("D", [3900, 0]).line("shuttle,R,S", "C 08:00, D 08:01"))
    }

    pub fn flags(mut self, flags: &[&str]) -> Self {
        self.arguments.extend(flags.iter().map(|&flag| flag.to_owned()));
        self
    }

    pub fn file(self, flag: &str, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.folder.file(name, contents);
        self.flags(&[flag, &path])
    }

    pub fn map(self, map: &Map) -> Self {
        self.file("--osm", "map.osm", map.xml())
    }

    pub fn feed(self, feed: &Feed) -> Self {
        let name = format!("feed{}.zip", self.arguments.len());
        self.file("--gtfs", &name, zipped(feed.files()))
    }

    fn arguments(&self) -> Vec<&str> {
        self.arguments.iter().map(String::as_str).collect()
    }

    pub fn run(self) -> City {
        let report = program::json(&self.arguments());
        let text = std::fs::read_to_string(self.folder.path("city.ron")).unwrap();
        City { report, text, folder: self.folder }
    }

    #[track_caller]
    pub fn assert_refused(self, causes: &[&str]) {
        assert_mentions(&program::refusal(&self.arguments()), causes);
        assert!(!std::fs::exists(self.folder.path("city.ron")).unwrap());
    }
}

pub struct City {
    pub report: Value,
    /// The network, as RON.
    pub text: String,
    pub folder: Folder,
}

impl City {
    pub fn path(&self) -> String {
        self.folder.path("city.ron")
    }

    /// By time alone; on headways and leaving at 08:00, unless the flags say otherwise.
    pub fn route(&self, from: &str, to: &str, flags: &[&str]) -> Value {
        let mut flags = flags.to_vec();
        if !flags.contains(&"--timing") {
            flags.extend(["--timing", "headways"]);
        }
        if !flags.contains(&"--depart") && !flags.contains(&"--arrive") {
            flags.extend(["--depart", "08:00"]);
        }
        program::json(
            &[
                &["route", &self.path(), "--from", from, "--to", to, "--weights", "1,0,0"],
                &flags[..],
            ]
            .concat(),
        )
    }

    /// The trip by transit, or null, with no margin and no walk at either end. A stop of the first
    /// feed needs no prefix.
    pub fn trip(&self, timing: &str, from: &str, to: &str, depart: &str) -> Value {
        let [from, to] = [from, to]
            .map(|id| if id.contains(':') { id.to_owned() } else { format!("gtfs1:{id}") });
        let flags = [
            "--timing",
            timing,
            "--depart",
            depart,
            "--margin",
            "0",
            "--window",
            "0",
            "--max-walk",
            "0",
        ];
        self.route(&from, &to, &flags)["transit"].clone()
    }

    /// When the traveller arrives by the timetable, as 08:10 or 08:10:30; "never" if there is no
    /// trip.
    pub fn arrival(&self, from: &str, to: &str, depart: &str) -> String {
        let Some(minutes) = self.trip("timetable", from, to, depart)["arrives"].as_f64() else {
            return "never".to_owned();
        };
        let seconds = (minutes * 60.0).round() as u32;
        let clock = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
        if seconds.is_multiple_of(60) { clock } else { format!("{clock}:{:02}", seconds % 60) }
    }

    /// The one ride between two stops of the first feed, or null.
    pub fn ride_at(&self, from: &str, to: &str, depart: &str) -> Value {
        let flags = ["--depart", depart, "--max-walk", "0", "--max-changes", "0"];
        leg(
            &self.route(&format!("gtfs1:{from}"), &format!("gtfs1:{to}"), &flags)["transit"],
            "ride",
        )
    }

    pub fn ride(&self, from: &str, to: &str) -> Value {
        self.ride_at(from, to, "08:00")
    }

    /// The drive to the very door, before the traffic starts.
    pub fn drive(&self, mode: &str, from: &str, to: &str) -> Value {
        let other = if mode == "car" { "moto,bike,drop-off" } else { "car,bike,drop-off" };
        leg(
            &self.route(from, to, &["--without", other, "--max-walk", "0", "--depart", "03:00"])["drive"],
            "drive",
        )
    }

    pub fn walk(&self, from: &str, to: &str) -> Value {
        leg(&self.route(from, to, &["--max-walk", "90"])["walk"], "walk")
    }

    #[track_caller]
    pub fn assert_reports(&self, section: &str, words: &[&str]) {
        assert_mentions(&self.report[section].to_string(), words);
    }

    /// How many things were left out for a reason with these words.
    pub fn skipped(&self, words: &str) -> u64 {
        let entries = list(&self.report["skipped"])
            .iter()
            .filter(|entry| entry["reason"].to_string().contains(words));
        entries.map(|entry| entry["count"].as_u64().unwrap()).sum()
    }

    /// The first line of the network with these words; empty if there is none.
    pub fn entry(&self, words: &str) -> &str {
        self.text.lines().find(|line| line.contains(words)).unwrap_or_default()
    }

    pub fn interchange(&self, node: &str) -> &str {
        self.entry(&format!("(node: \"{node}\""))
    }
}

/// The first leg of this kind, or null.
pub fn leg(trip: &Value, kind: &str) -> Value {
    trip["legs"]
        .as_array()
        .into_iter()
        .flatten()
        .find(|leg| leg["kind"] == kind)
        .cloned()
        .unwrap_or_default()
}

pub fn passes(leg: &Value, node: &str) -> bool {
    list(&leg["nodes"]).iter().any(|own| own == node)
}

#[track_caller]
pub fn assert_minutes(leg: &Value, expected_min: f64) {
    program::assert_near(number(&leg["time"]), expected_min, 0.02);
}

#[track_caller]
pub fn assert_ride(ride: &Value, wait_min: f64, aboard_min: f64) {
    program::assert_near(number(&ride["wait"]), wait_min, 0.02);
    assert_minutes(ride, wait_min + aboard_min);
}

#[track_caller]
pub fn assert_mentions(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "no {word:?} in: {text}");
    }
}

/// The positions in a piece of RON.
pub fn points(text: &str) -> Vec<[f64; 2]> {
    let point = |piece: &str| {
        let (latitude, longitude) = piece.split_once(')')?.0.split_once(", ")?;
        Some([latitude.parse().ok()?, longitude.parse().ok()?])
    };
    text.split('(').filter_map(point).collect()
}
