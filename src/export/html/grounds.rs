//! Today's lots, and all that the verdict rests on.

use super::maps::Maps;
use super::markup::{first_rows, list, table, tagged};
use super::text::without_flags;
use crate::network::{Network, Settings};
use crate::report::{self, assumptions, lots};
use crate::scene::thematic::Thematic;
use crate::study::Findings;
use crate::study::comparison::Scenario;
use crate::words::capitalised;

const MOST_LOTS: usize = 10;
const MOST_TARGETS: usize = 40;

pub fn todays_lots(base: &Scenario, maps: &Maps) -> String {
    if base.assignment.loads.is_empty() {
        return String::new();
    }
    [
        tagged("h2", "Today's lots"),
        tagged("p", &lots::summary(base)),
        maps.figure(&Thematic::fullness(maps.stage(), base)),
        first_rows("The busiest lots, in one peak", &lots::busiest(base), MOST_LOTS),
    ]
    .concat()
}

pub fn assumptions(findings: &Findings, settings: &Settings) -> String {
    let mut markup = tagged("h2", "What this rests on");
    for (caption, rows) in assumptions::by_topic(findings, settings) {
        markup += &format!("<div class=\"assumptions\">\n{}</div>\n", table(caption, &rows));
    }
    if let Some(calibration) = &findings.calibration {
        let columns = ["subject", "unit", "target", "before", "after", "fit"];
        let mut fits = report::calibration::table(calibration).keeping(&columns);
        fits.columns[3].1 = "Before fitting".to_owned();
        markup +=
            &first_rows("The model against what was observed, in one peak", &fits, MOST_TARGETS);
    }
    let notes = findings.notes.iter().map(|note| as_a_sentence(&without_flags(note)));
    let notes = list(notes.chain(findings.comparison.base.network.about.clone()));
    if !notes.is_empty() {
        markup += &(tagged("h3", "Notes on the data") + &notes);
    }
    markup + &tagged("h3", "What the model leaves out") + &list(assumptions::LEFT_OUT)
}

fn as_a_sentence(note: &str) -> String {
    let first_word = note.split(' ').next().unwrap_or_default();
    let starts_with_a_file = first_word.contains('.');
    let text = if starts_with_a_file { note.to_owned() } else { capitalised(note) };
    if text.is_empty() || text.ends_with('.') { text } else { text + "." }
}

pub fn credits(network: &Network) -> String {
    let mut credits = vec![format!("Made with Parkride {}", env!("CARGO_PKG_VERSION"))];
    credits.extend(network.credits.iter().cloned());
    credits.join(" · ")
}
