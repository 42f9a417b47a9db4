//! How far each assumption moves the result, as a chart.

use crate::scene::charts::{Axis, Chart, Mark, Series, short};
use crate::scene::palette::Palette;
use crate::study::Findings;
use crate::words::capitalised;

/// With more, a bar would be too thin to see.
const MOST_OPTIONS: usize = 5;
/// The part of a row that its bars fill.
const ROW_FILL: f64 = 0.8;

/// Each option's result: as it was found, and under each variation.
struct Results<'a> {
    found: Vec<Option<f64>>,
    varied: Vec<(&'a str, &'a [Option<f64>])>,
}

fn is_in_money(findings: &Findings) -> bool {
    findings.verdict.valuations.iter().any(|valuation| valuation.worth.is_some())
}

impl<'a> Results<'a> {
    /// Net present values; with no weight on money, benefits in minutes.
    fn of(findings: &'a Findings) -> Self {
        let variations = findings.verdict.variations.iter();
        if is_in_money(findings) {
            let valuations = findings.verdict.valuations.iter();
            Self {
                found: valuations.map(|one| Some(one.worth.as_ref()?.net_present_value)).collect(),
                varied: variations.map(|one| (&*one.name, &one.net_present_values[..])).collect(),
            }
        } else {
            let options = findings.comparison.options.iter();
            Self {
                found: options.map(|(_, appraisal)| appraisal.benefit_min).collect(),
                varied: variations.map(|one| (&*one.name, &one.benefits_min[..])).collect(),
            }
        }
    }

    /// The options that get bars, in their own order, each with its result.
    fn leaders(&self) -> Vec<(usize, f64)> {
        let found = self.found.iter().enumerate();
        let mut leaders: Vec<(usize, f64)> =
            found.filter_map(|(option, result)| Some((option, (*result)?))).collect();
        leaders.sort_by(|a, b| b.1.total_cmp(&a.1));
        leaders.truncate(MOST_OPTIONS);
        leaders.sort_by_key(|&(option, _)| option);
        leaders
    }
}

/// What the bars measure, with its period.
pub fn measure(findings: &Findings) -> String {
    if is_in_money(findings) {
        format!("Benefits less costs over {} years", findings.verdict.rates.years)
    } else {
        "Equivalent minutes gained in one peak".to_owned()
    }
}

/// How to read the chart.
pub fn caption(findings: &Findings) -> String {
    let mut caption =
        "A bar runs from the result (dashed) to where one change takes it.".to_owned();
    if findings.comparison.options.len() > MOST_OPTIONS {
        caption += &format!(" The best {MOST_OPTIONS} options are shown.");
    }
    if is_in_money(findings) {
        caption += " Right of 0 repays its cost.";
    }
    caption
}

/// A row for each variation, and in it a bar for each option, all on one scale. It has no series
/// where there is nothing to show.
pub fn chart(findings: &Findings, palette: &Palette) -> Chart {
    let results = Results::of(findings);
    let leaders = results.leaders();
    let all = results.varied.iter().flat_map(|(_, by_option)| by_option.iter().flatten());
    let largest = all.fold(0.0, |largest: f64, result| largest.max(result.abs()));
    let (unit, unit_name) = unit(findings, largest);
    let height = ROW_FILL / leaders.len() as f64;
    let mut series = Vec::new();
    for (slot, &(option, found)) in leaders.iter().enumerate() {
        let mut corners = Vec::new();
        for (row, (_, by_option)) in results.varied.iter().enumerate() {
            let top = ROW_FILL / 2.0 - row as f64 - slot as f64 * height;
            let varied = by_option[option].unwrap_or(found);
            corners.extend([[found / unit, top], [varied / unit, top - height]]);
        }
        let name = short(&findings.comparison.options[option].0.name);
        let paint = palette.hue(slot);
        series.push(Series::new(&name, paint, Mark::Boxes, corners));
        series.push(Series::new("", paint, Mark::Rules { is_dashed: true }, [[found / unit, 0.0]]));
    }
    if series.is_empty() || results.varied.is_empty() {
        series.clear();
    } else {
        series
            .insert(0, Series::new("", palette.ink, Mark::Rules { is_dashed: false }, [[0.0; 2]]));
    }
    Chart::new(
        "How far each assumption moves the result",
        Axis::Numbers(measure(findings) + &unit_name),
        Axis::Names(results.varied.iter().map(|(name, _)| capitalised(name)).collect()),
        series,
    )
}

/// What the axis counts in, and the end of its title: ", in millions of EUR".
fn unit(findings: &Findings, largest: f64) -> (f64, String) {
    let currency = findings.comparison.base.network.currency.as_deref();
    let currency = currency.filter(|_| is_in_money(findings));
    let multiples = [(1e9, "billions"), (1e6, "millions"), (1e3, "thousands")];
    match (multiples.into_iter().find(|(size, _)| largest >= 2.0 * size), currency) {
        (Some((size, name)), Some(currency)) => (size, format!(", in {name} of {currency}")),
        (Some((size, name)), None) => (size, format!(", in {name}")),
        (None, Some(currency)) => (1.0, format!(", in {currency}")),
        (None, None) => (1.0, String::new()),
    }
}
