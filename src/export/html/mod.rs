//! An appraisal as one web page that needs no other file and prints well. Its first printed page
//! holds all that a decision needs; each option and the grounds follow.

mod first_page;
mod grounds;
mod maps;
mod markup;
mod options;
mod text;

pub use text::turns_text;

use crate::network::Settings;
use crate::study::Findings;
use maps::Maps;
use markup::{section, tagged};

/// What a page says beside its figures.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    /// With none, it asks which option is best.
    pub question: &'a str,
    pub settings: &'a Settings,
}

pub fn page(findings: &Findings, brief: Brief) -> String {
    let comparison = &findings.comparison;
    let question = match (brief.question.trim(), comparison.options.len()) {
        ("", 0) => "How are today's trips made?",
        ("", 1) => "Is this option worth its cost, and who gains?",
        ("", _) => "Which option is best, and who gains?",
        (question, _) => question,
    };
    let maps = Maps::new(&comparison.base);
    let mut sections = vec![first_page::write(findings, question)];
    sections.push(first_page::figures_behind(findings, brief.settings));
    sections.extend(options::write(findings, &maps));
    sections.push(grounds::todays_lots(&comparison.base, &maps));
    sections.push(grounds::assumptions(findings, brief.settings));
    let body: String = sections.iter().map(|markup| section(markup)).collect();
    let title = markup::title(&format!("{}: {question}", comparison.base.network.name));
    let credits = tagged("p class=\"aside\"", &grounds::credits(&comparison.base.network));
    let style = include_str!("../../../assets/report.css");
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         {title}<style>\n{style}</style>\n</head>\n<body>\n{body}{credits}</body>\n</html>\n"
    )
}
