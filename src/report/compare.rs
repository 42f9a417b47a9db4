//! A scenario beside its baseline.

use crate::file::changes::Change;
use crate::network::Network;
use crate::routing::{Answer, Choice};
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
    let trips = |(network, answer): Of<Answer>| {
        let all = [answer.best(), answer.recommended()]
            .map(|found| found.map(|(_, trip)| trip))
            .into_iter()
            .chain(Choice::ALL.map(|choice| answer.trip(choice)));
        all.map(|trip| trip.map(|trip| (trip.total, itinerary::summary(network, trip))))
            .collect::<Vec<_>>()
    };
    let (after, before) = (trips(after), trips(before));
    let total = |trip: &Option<(f64, String)>| trip.as_ref().map(|trip| trip.0);
    let names = ["Best", "Recommended"].into_iter().chain(Choice::ALL.map(Choice::label));
    let mut table = Table::new(
        [("way", "Way"), ("after", "After")],
        names.zip(&after).map(|(name, trip)| [Cell::text(name), Cell::maybe(total(trip), 2)]),
    );
    add_comparison(
        &mut table,
        2,
        before.iter().zip(&after).map(|(before, after)| [total(before), total(after)]).collect(),
    );
    let how = after.iter().zip(&before).map(|(after, before)| {
        match [after, before].map(|trip| trip.as_ref().map_or("none", |trip| &trip.1)) {
            [after, before] if after == before => Cell::text(after),
            [after, before] => Cell::Text(format!("{after} (was: {before})")),
        }
    });
    table.add_column("summary", "How", how);
    table
}
