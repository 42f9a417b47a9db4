//! A scenario beside its baseline.

use crate::file::changes::Change;
use crate::network::Network;
use crate::routing::{Answer, Choice, Trip};
use crate::words::itinerary;
use crate::words::table::{Cell, Table};

/// A result, with the network that its ids refer to.
pub type Of<'a, T> = (&'a Network, &'a T);

/// Adds the columns `before` and `difference` for the figures `after`.
pub fn add_comparison(table: &mut Table, decimals: usize, pairs: Vec<[Option<f64>; 2]>) {
    table.add_column(
        "before",
        "Before",
        pairs.iter().map(|[before, _]| Cell::maybe(*before, decimals)),
    );
    table.add_column(
        "difference",
        "Difference",
        pairs.iter().map(|[before, after]| {
            after
                .zip(*before)
                .map_or(Cell::Empty, |(after, before)| Cell::Change(after - before, decimals))
        }),
    );
}

/// For programs: a row for each item of the file.
pub fn changes(changes: &[Change]) -> Table {
    Table::new(
        [("subject", "Edited"), ("change", "Change"), ("in_words", "In words")],
        changes.iter().map(|change| {
            [
                Cell::text(&change.subject),
                Cell::text(&change.what),
                Cell::Text(format!("{}: {}", change.topic, change.words)),
            ]
        }),
    )
}

/// For people: a route, a station or a street is one row, however many items it has.
pub fn changes_in_words(changes: &[Change]) -> Table {
    let mut told = rustc_hash::FxHashSet::default();
    let fresh =
        changes.iter().map(|change| [&change.topic, &change.words]).filter(|row| told.insert(*row));
    Table::new(
        [("subject", "Edited"), ("in_words", "Change")],
        fresh.map(|row| row.map(Cell::text)),
    )
}

pub fn ways(after: Of<Answer>, before: Of<Answer>) -> Table {
    ways_named(after, before, Choice::label)
}

pub fn ways_named(
    after: Of<Answer>,
    before: Of<Answer>,
    name: fn(Choice) -> &'static str,
) -> Table {
    let [after, before] = [after, before].map(|side| way_rows(side, name));
    let rows = after.iter().map(|way| [Cell::text(way.name), Cell::maybe(way.total, 2)]);
    let mut table = Table::new([("way", "Way"), ("after", "After")], rows);
    let pairs = || before.iter().zip(&after);
    add_comparison(&mut table, 2, pairs().map(|(old, new)| [old.total, new.total]).collect());
    let how = pairs().map(|(old, new)| {
        if new.summary == old.summary {
            Cell::text(&new.summary)
        } else {
            Cell::Text(format!("{} (was: {})", new.summary, old.summary))
        }
    });
    table.add_column("summary", "How", how);
    table
}

struct WayRow {
    name: &'static str,
    total: Option<f64>,
    summary: String,
}

fn way_rows((network, answer): Of<Answer>, name: fn(Choice) -> &'static str) -> Vec<WayRow> {
    let row = |name: &'static str, trip: Option<&Trip>| WayRow {
        name,
        total: trip.map(|trip| trip.total),
        summary: trip.map_or("none".to_owned(), |trip| itinerary::summary(network, trip)),
    };
    let mut rows = vec![
        row("Best", answer.best().map(|(_, trip)| trip)),
        row("Recommended", answer.recommended().map(|(_, trip)| trip)),
    ];
    rows.extend(Choice::ALL.map(|choice| row(name(choice), answer.trip(choice))));
    rows
}
