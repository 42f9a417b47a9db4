//! The network file as RON text.

use super::to_schema::{self, Records};
use super::{formats, from_schema, locate, schema};
use crate::disk::text;
use crate::error::{Error, ErrorKind};
use crate::network::Network;
use crate::network::lookup::nearest_word;
use crate::network::validate::Problem;
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::borrow::Cow;
use std::io::{self, Write};

/// The format itself nests six deep.
const DEEPEST_NESTING: usize = 64;
/// Finding a problem's line scans the text, so a huge file has fewer listed.
const LOCATING_BUDGET_BYTES: usize = 400_000_000;

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(DEEPEST_NESTING)
}

/// The text of a network or a study, whichever way an editor saved it.
pub fn decode<'a>(bytes: &'a [u8], source: &str) -> Result<Cow<'a, str>, Error> {
    let text = text::decode(bytes).map_err(|cause| Error::in_file(source, cause))?;
    // Old Mac editors end lines with a carriage return alone, which would not end a comment.
    let is_line_end = |(offset, _)| !text[offset..].starts_with("\r\n");
    if text.match_indices('\r').any(is_line_end) {
        return Ok(text.replace("\r\n", "\n").replace('\r', "\n").into());
    }
    Ok(text)
}

/// Any record that has a `format`.
pub fn parse_record<T: DeserializeOwned>(
    text: &str,
    source: &str,
    newest: u32,
) -> Result<T, Error> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim().is_empty() {
        return Err(Error::in_file(source, "the file is empty"));
    }
    // Checked first: a newer format's fields would only confuse the parser.
    let format = locate::value_of(text, "format").and_then(|value| value.parse::<u64>().ok());
    if let Some(format) = format.filter(|format| !(1..=u64::from(newest)).contains(format)) {
        let cause = format!(
            "this is format {format}, and this version of Parkride reads formats 1 to {newest}"
        );
        return Err(located(text, source, &[Problem { path: "format".to_owned(), cause }]));
    }
    options().from_str(text).map_err(|error| {
        let at = error.span.start;
        Error::new(
            ErrorKind::BadFile,
            format!("{source}:{}:{}: {}", at.line, at.col, syntax_cause(&error.code)),
        )
    })
}

/// A small record, a field to a line.
pub fn write_record(name: &str, record: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let style = PrettyConfig::new().depth_limit(2).compact_arrays(true);
    let text = options().to_string_pretty(record, style).map_err(io::Error::other)?;
    writeln!(out, "{name}{text}")
}

/// `source` names the file in errors.
pub fn parse(text: &str, source: &str) -> Result<Network, Error> {
    let text = text.trim_start_matches('\u{feff}');
    let file: schema::Network = parse_record(text, source, formats::NEWEST)?;
    let declared = file.format;
    let network =
        from_schema::network(file).map_err(|problems| located(text, source, &problems))?;
    if declared == 1
        && let Some(path) = formats::beyond_format_1(&network)
    {
        let cause = "format 1 has no such field; write `format: 2`".to_owned();
        return Err(located(text, source, &[Problem { path, cause }]));
    }
    Ok(network)
}

fn unknown(noun: &str, found: &str, expected: &[&str]) -> String {
    match nearest_word(found, expected.iter().copied()) {
        Some(nearest) => format!("unknown {noun} `{found}`; the nearest known one is `{nearest}`"),
        None => format!("unknown {noun} `{found}`"),
    }
}

fn syntax_cause(code: &ron::Error) -> String {
    match code {
        ron::Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        ron::Error::NoSuchEnumVariant { expected, found, .. } => unknown("value", found, expected),
        ron::Error::ExpectedDifferentStructName { expected: "Network", found }
            if found == "Study" =>
        {
            "this is a study, not a network; run it with `parkride study`".to_owned()
        }
        ron::Error::ExpectedDifferentStructName { expected: "Network", .. }
        | ron::Error::ExpectedNamedStructLike("Network") => {
            "this is not a network file; one starts with `Network(`".to_owned()
        }
        ron::Error::ExpectedDifferentStructName { expected: "Study", .. }
        | ron::Error::ExpectedNamedStructLike("Study") => {
            "this is not a study file; one starts with `Study(`".to_owned()
        }
        other => other.to_string(),
    }
}

fn located(text: &str, source: &str, problems: &[Problem]) -> Error {
    let listed = (LOCATING_BUDGET_BYTES / text.len()).clamp(3, 200);
    let mut lines = Vec::new();
    for problem in problems.iter().take(listed) {
        let (line, column) = locate::line_and_column(text, locate::offset_of(text, &problem.path));
        lines.push(format!("{source}:{line}:{column}: {problem}"));
    }
    if problems.len() > listed {
        lines.push(format!("and {} more problems", problems.len() - listed));
    }
    Error::new(ErrorKind::BadFile, lines.join("\n"))
}

/// Writes one item a line, so that files compare well.
pub fn write(network: &Network, out: &mut dyn Write) -> io::Result<()> {
    let records = Records(network);
    let mut file = Fields { out };
    writeln!(file.out, "Network(")?;
    file.value("format", &formats::needed(network))?;
    file.value("name", &network.name)?;
    if let Some(about) = &network.about {
        file.value("about", about)?;
    }
    if let Some(currency) = &network.currency {
        file.value("currency", currency)?;
    }
    file.optional_list("credits", &network.credits, String::clone)?;
    file.value("coordinates", &network.coordinates)?;
    file.value("defaults", &records.defaults(&network.defaults))?;
    if let Some(model) = &network.calibration {
        file.value("calibration", &to_schema::calibration(model))?;
    }
    file.value("change", &to_schema::cost(&network.change))?;
    file.value("wait_discomfort", &network.wait_discomfort_per_min)?;
    file.value("attributes_at", &network.attributes_at.to_string())?;
    file.value("attributes_walk", &network.attributes_walk_min)?;
    file.optional_list("presets", &network.presets, |item| records.preset(item))?;
    file.list("modes", &network.modes, |item| records.mode(item))?;
    file.optional_list("profiles", &network.profiles, |item| records.profile(item))?;
    file.optional_list("tickets", &network.tickets, |item| records.ticket(item))?;
    file.optional_list("street_parking", &network.street_parking, |item| {
        records.street_parking(item)
    })?;
    file.optional_list("interchanges", &network.interchanges, |item| records.interchange(item))?;
    file.optional_list("lines", &network.lines, |item| records.line(item))?;
    file.optional_list("transfers", &network.transfers, |item| records.transfer(item))?;
    file.list("nodes", &network.nodes, |item| records.node(item))?;
    file.list("links", &network.links, |item| records.link(item))?;
    file.optional_list("banned_turns", &network.banned_turns, |item| records.banned_turn(item))?;
    file.optional_list("scenery", &network.scenery, |item| records.scenery(item))?;
    file.optional_list("losses", &network.losses, to_schema::loss)?;
    writeln!(file.out, ")")
}

struct Fields<'a> {
    out: &'a mut dyn Write,
}

fn one_line(value: &impl Serialize) -> io::Result<String> {
    let style = PrettyConfig::new().compact_structs(true).compact_arrays(true).compact_maps(true);
    options().to_string_pretty(value, style).map_err(io::Error::other)
}

impl Fields<'_> {
    fn value(&mut self, name: &str, value: &impl Serialize) -> io::Result<()> {
        writeln!(self.out, "    {name}: {},", one_line(value)?)
    }

    fn list<T, R: Serialize>(
        &mut self,
        name: &str,
        items: &[T],
        record: impl Fn(&T) -> R,
    ) -> io::Result<()> {
        writeln!(self.out, "    {name}: [")?;
        for item in items {
            writeln!(self.out, "        {},", one_line(&record(item))?)?;
        }
        writeln!(self.out, "    ],")
    }

    fn optional_list<T, R: Serialize>(
        &mut self,
        name: &str,
        items: &[T],
        record: impl Fn(&T) -> R,
    ) -> io::Result<()> {
        if items.is_empty() { Ok(()) } else { self.list(name, items, record) }
    }
}
