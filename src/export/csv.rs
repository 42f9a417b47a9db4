//! Tables as CSV. A name stays text: no spreadsheet will run it as a formula.

use crate::network::demand::{Demand, PairTrips};
use crate::words::table::{Cell, Table};
use std::borrow::Cow;
use std::io::{self, Write};

/// With a leading apostrophe where a spreadsheet would see a formula.
pub fn inert(text: &str) -> Cow<'_, str> {
    let is_formula = text.starts_with(['\t', '\r'])
        || (text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err());
    if is_formula { format!("'{text}").into() } else { text.into() }
}

/// Rows gathered in memory, where writing cannot fail.
pub struct Rows(csv::Writer<Vec<u8>>);

impl Rows {
    pub fn new(delimiter: u8) -> Self {
        Self(csv::WriterBuilder::new().delimiter(delimiter).flexible(true).from_writer(Vec::new()))
    }

    /// A `None` is an empty cell.
    pub fn push(&mut self, texts: &[&str], numbers: &[Option<f64>]) {
        for text in texts {
            self.text(text);
        }
        for &number in numbers {
            self.number(number);
        }
        self.end();
    }

    fn text(&mut self, text: &str) {
        self.0.write_field(inert(text).as_bytes()).expect("memory takes every write");
    }

    /// To six decimals. Adding 0 turns -0 into 0.
    fn number(&mut self, number: Option<f64>) {
        let text = number.map(|number| ((number * 1e6).round() / 1e6 + 0.0).to_string());
        self.0.write_field(text.unwrap_or_default()).expect("memory takes every write");
    }

    fn end(&mut self) {
        self.0.write_record(None::<&[u8]>).expect("memory takes every write");
    }

    pub fn finish(self) -> String {
        String::from_utf8(self.0.into_inner().expect("memory takes every write"))
            .expect("only text was written")
    }
}

/// With the columns' keys as the first row. The clipboard takes tabs as the delimiter.
pub fn table(table: &Table, delimiter: u8) -> String {
    let mut rows = Rows::new(delimiter);
    rows.push(&table.columns.iter().map(|column| column.0.as_str()).collect::<Vec<_>>(), &[]);
    for row in &table.rows {
        for cell in row {
            match cell {
                Cell::Text(text) => rows.text(text),
                Cell::Number(value, _) | Cell::Change(value, _) => rows.number(Some(*value)),
                Cell::Empty => rows.number(None),
            }
        }
        rows.end();
    }
    rows.finish()
}

/// One row a pair. With the positions of its zones, it can be read without them. A last column
/// marks an estimate.
pub fn demand(demand: &Demand, has_positions: bool, out: &mut dyn Write) -> io::Result<()> {
    let mut positions = vec![Vec::new(); demand.ids.len()];
    let zones = demand.zoning.iter().filter(|_| has_positions).flat_map(|zoning| &zoning.zones);
    for (zone, place) in zones.zip(demand.places_of_zones()) {
        if let Some(place) = place {
            positions[place] = zone.at.map(|part| part.to_string()).to_vec();
        }
    }
    let mut headings = vec!["from", "to", "trips"];
    if has_positions && demand.zoning.is_some() {
        headings.extend(["from_lat", "from_lon", "to_lat", "to_lon"]);
    }
    if demand.is_estimate {
        headings.push("basis");
    }
    let mut rows = csv::Writer::from_writer(out);
    rows.write_record(headings)?;
    let ids: Vec<Cow<str>> = demand.ids.iter().map(|id| inert(id)).collect();
    // Rounding carries over from row to row, so that a million small flows keep their sum.
    let mut carried = 0.0;
    for &PairTrips { from, to, trips } in &demand.flows {
        let (from, to) = (from as usize, to as usize);
        let rounded = ((trips + carried) * 1e6).round() / 1e6;
        carried += trips - rounded;
        if rounded > 0.0 {
            let trips = rounded.to_string();
            let places = positions[from].iter().chain(&positions[to]).map(String::as_str);
            rows.write_record(
                [&*ids[from], &*ids[to], &trips]
                    .into_iter()
                    .chain(places)
                    .chain(demand.is_estimate.then_some("estimate")),
            )?;
        }
    }
    rows.flush()
}
