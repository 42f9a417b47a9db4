//! The verdict, with what each option costs and brings and how sure that is; then its figures.

use super::markup::{aside, boxed, figure, in_parts, table, tagged};
use super::text::without_flags;
use crate::export::svg::SvgCanvas;
use crate::network::Settings;
use crate::report::{self, appraisal, variations, verdict, worth};
use crate::scene::charts::draw::draw;
use crate::scene::palette::LIGHT;
use crate::study::Findings;
use crate::words::counted;

const CHART_SIZE: [f32; 2] = [800.0, 410.0];

pub fn write(findings: &Findings, question: &str) -> String {
    let comparison = &findings.comparison;
    let network = &comparison.base.network;
    let subject = match comparison.options.len() {
        0 => "a study of today's trips".to_owned(),
        count => format!("an appraisal of {}", counted(count, "option")),
    };
    let headline = tagged("p class=\"headline\"", &verdict::headline(findings));
    let doubts = tagged("p", &without_flags(&verdict::doubts(findings)));
    let cautions = verdict::cautions(findings).into_iter().map(|caution| without_flags(&caution));
    let mut page = aside(&format!("{}: {subject}", network.name));
    page += &tagged("h1", question);
    page += &boxed("verdict", &(headline + &doubts));
    page += &boxed("standing", &tagged("p", &report::paragraph(cautions)));
    if comparison.options.is_empty() {
        return page + &table("Today's trips, in one peak", &appraisal::side_by_side(comparison));
    }
    page += &table("What each option costs and brings", &worth::rounded(worth::summary(findings)));
    page += &aside(&worth::how_to_read(findings));
    page + &chart(findings)
}

fn demand(findings: &Findings) -> String {
    let today = &findings.comparison.base.assignment;
    report::standing::sentence(&today.demand, today.model.standing)
}

fn chart(findings: &Findings) -> String {
    let chart = variations::chart(findings, &LIGHT);
    if chart.series.is_empty() {
        return String::new();
    }
    let mut canvas = SvgCanvas::new(CHART_SIZE);
    draw(&mut canvas, &chart, CHART_SIZE, [&variations::caption(findings), ""], &LIGHT);
    figure("chart", &canvas.finish())
}

pub fn figures_behind(findings: &Findings, settings: &Settings) -> String {
    let comparison = &findings.comparison;
    if comparison.options.is_empty() {
        return String::new();
    }
    let varied = worth::rounded(verdict::variations_table(findings));
    let sums = appraisal::side_by_side(comparison);
    [
        tagged("h2", "The figures behind the verdict"),
        tagged("p", &demand(findings)),
        in_parts("Today's trips in one peak, and what each option changes", &sums, 2),
        aside(appraisal::EQUIVALENT_MINUTES),
        aside(&report::assignment::scope(settings)),
        in_parts("The result with one assumption changed at a time", &varied, 1),
    ]
    .concat()
}
