//! A section for each option: what it is, who gains, and where the riders go.

use super::maps::Maps;
use super::markup::{aside, first_rows, table, tagged};
use crate::file::changes;
use crate::report::districts::Districts;
use crate::report::gains::{self, Spread};
use crate::report::{self, appraisal, lots, shared_track, worth};
use crate::study::Findings;
use crate::words::measure::Measure;

const MOST_ROWS: usize = 8;

pub fn write(findings: &Findings, maps: &Maps) -> Vec<String> {
    let base = &findings.comparison.base;
    let districts = Districts::new(&base.network, &base.assignment.demand);
    let options = 0..findings.comparison.options.len();
    options.map(|option| section(findings, option, maps, &districts)).collect()
}

fn section(findings: &Findings, position: usize, maps: &Maps, districts: &Districts) -> String {
    let comparison = &findings.comparison;
    let base = &comparison.base;
    let (option, found) = &comparison.options[position];
    let changes = changes::between(&base.network, &option.network);
    let mut markup = tagged("h2", &option.name);
    let edits = report::compare::changes_in_words(&changes);
    markup += &first_rows("What is changed", &edits, MOST_ROWS);
    markup += &table("Where its benefit comes from", &worth::benefit_parts(findings, position));
    // With no weight on time, a gain has no minutes.
    if found.benefit_min.is_some() {
        let spread = Spread::new(districts, found);
        let named = if districts.has_names() { spread.sentence() } else { String::new() };
        markup += &tagged("h3", "Who gains, and who loses");
        let in_minutes = Measure::minutes_or_bare(1.0);
        markup +=
            &tagged("p", &report::paragraph([named, appraisal::who_gains(found, &in_minutes)]));
        markup +=
            &maps.figure(&gains::map(maps.stage(), comparison, position, &changes, &in_minutes));
        if comparison.options.len() > 1 {
            markup += &aside("The maps of all the options share one scale.");
        }
        markup += &table("The districts that gain or lose most", &spread.table());
    }
    let lots = lots::changed(base, option);
    markup += &first_rows("The lots whose use changes most, in one peak", &lots, MOST_ROWS);
    let routes = appraisal::routes(found).whole();
    markup += &first_rows("The routes whose use changes most, in one peak", &routes, MOST_ROWS);
    let moves = shared_track::sentences(&base.network, &option.network, found);
    markup + &tagged("p", &report::paragraph(moves))
}
