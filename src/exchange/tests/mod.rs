//! The readers of tables, through the preview that runs them.

mod headings;
mod layouts;
mod rows;

use super::preview::{Preview, Subject, preview};
use super::sheet::{Role, TableKind, TableLayout};
use super::zones::{self, Hints};
use crate::network::Network;
use crate::progress::Progress;
use std::sync::{Arc, LazyLock};

const ZONES: &str = "id,lat,lon\n101,44.4365,8.8925\n102,44.4072,8.934\n103,44.4287,8.8946\n";

static GENOA: LazyLock<Network> = LazyLock::new(|| crate::file::open("genoa".as_ref()).unwrap());

fn file(text: &str) -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

/// A demand is between `zones`.
fn read_with(zones: &str, kind: TableKind, text: &str, layout: &TableLayout) -> Preview {
    let (network, hints) = (&*GENOA, Hints::default());
    let zoning = Arc::new(zones::read(file(zones).path(), &hints, network.coordinates).unwrap().0);
    let subject = match kind {
        TableKind::Demand => Subject::Demand { network, zoning: Some(&zoning), table: None },
        TableKind::Zones => Subject::Zones { hints: &hints, coordinates: network.coordinates },
        TableKind::Counts => Subject::Counts { network, settings: &network.defaults },
        TableKind::Lots => Subject::Lots,
    };
    preview(file(text).path(), subject, layout, &Progress::default()).unwrap()
}

fn read(kind: TableKind, text: &str) -> Preview {
    read_with(ZONES, kind, text, &TableLayout::default())
}

fn layout(heading_row: Option<u32>, columns: &[(Role, &str)]) -> TableLayout {
    let columns = columns.iter().map(|&(role, name)| (role, name.to_owned())).collect();
    TableLayout { sheet: None, heading_row, columns }
}

/// An empty `note` asks for none at all.
#[track_caller]
fn assert_read(preview: &Preview, total: &str, note: &str) {
    let notes = preview.notes.join("\n");
    assert_eq!(preview.total.as_deref(), Ok(total), "{:?}", preview.rows);
    assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{note}: {notes}");
}

#[track_caller]
fn assert_refused(preview: &Preview, cause: &str) {
    let is_refused = preview.total.as_ref().is_err_and(|error| error.to_string().contains(cause));
    assert!(is_refused, "{cause}: {:?}", preview.total);
}
