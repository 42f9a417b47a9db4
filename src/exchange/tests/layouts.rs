//! What the user says of a table, and what the preview shows.

use super::TableKind::{Counts, Demand, Lots, Zones};
use super::*;
use crate::error::ErrorKind;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn a_refusal_shows_the_rows_that_a_layout_then_reads() {
    let text = "Pendler\n\nvon;nach;früh;spät\n101;102;5;9\n";
    let refused = read(Demand, text);
    assert!(refused.total.as_ref().unwrap_err().to_string().contains("--demand-column"));
    assert_eq!((refused.rows[1].line, refused.rows[1].cells.len()), (3, 4));

    let mut given = layout(Some(3), &[(Role::From, "von"), (Role::To, "#2")]);
    let in_part = read_with(ZONES, Demand, text, &given);
    assert_refused(&in_part, "any of früh, spät");
    assert_eq!(in_part.role_of(1), Some(Role::To));
    given.columns.insert(Role::Trips, in_part.column_name(3));
    assert_read(&read_with(ZONES, Demand, text, &given), "9 trips between 1 pair", "used: früh");
}

#[test]
fn every_kind_of_table_may_have_no_headings() {
    use Role::*;
    for (kind, row, roles, total) in [
        (Demand, "101,102,5", &[From, To, Trips][..], "5 trips between 1 pair"),
        (Zones, "a,44.4,8.9", &[Id, Lat, Lon], "1 zone"),
        (Counts, "Dinegro,40", &[Name, Vehicles], "40 vehicles in 1 lot"),
        (Lots, "Gate,44.4,8.9", &[Name, Lat, Lon], "1 lot"),
    ] {
        let columns: Vec<_> = roles.iter().copied().zip(["#1", "#2", "#3"]).collect();
        assert_read(&read_with(ZONES, kind, row, &layout(Some(0), &columns)), total, "");
        let unsaid = read_with(ZONES, kind, &format!("{row}\n{row}"), &layout(None, &columns));
        assert_refused(&unsaid, "0 for a table with no headings");
    }
}

#[test]
fn a_layout_that_does_not_fit_is_refused() {
    let text = "from,to,trips\n101,102,5\n";
    for (given, cause) in [
        (layout(None, &[(Role::From, "start")]), "no row has the headings start, to, trips"),
        (layout(None, &[(Role::Trips, "#9")]), "no column \"#9\", only from, to, trips"),
        (layout(None, &[(Role::Fee, "trips")]), "no role fee"),
        (layout(None, &[(Role::From, "to"), (Role::To, "to")]), "for both from and to"),
        (layout(None, &[(Role::From, "to")]), "no column for to"),
        (layout(None, &[(Role::Trips, TableLayout::NO_COLUMN)]), "no column for trips"),
        (layout(Some(7), &[]), "row 7 does not have"),
    ] {
        assert_refused(&read_with(ZONES, Demand, text, &given), cause);
    }
}

#[test]
fn reading_can_be_cancelled() {
    let progress = Progress::default();
    let lots = file("name,lat,lon\nGate,44,9\n");
    let read = || preview(lots.path(), Subject::Lots, &TableLayout::default(), &progress);
    assert!(read().is_ok() && progress.share_done() == Some(1.0));
    progress.cancel();
    assert_eq!(read().unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn no_mutation_of_a_table_or_its_layout_panics() {
    const PIECES: [&str; 14] =
        ["", ",", ",,,", ";", "\n", "\r", "\"", "(", "é", "Total", "1e308", "-1", "\u{feff}", "#"];
    let tables = [
        (Demand, "Origin,,To,Trips\nZone,Name,Zone,(000)\n101,x,102,1\n,x,103,2\n,,,3\nNote: a\n"),
        (Demand, "Origin,Destination\n,101,102,\n,a,b\n101,1,2,3\n102,3,,3\nTotal,4,2,6\n"),
        (Zones, "id,lat,lon,pop,note\n1,44.4,8.9,5,\"a,\nb\"\nTotal,,,5\n"),
        (Counts, "May\nname,vehicles\nDinegro,40\n,40\n"),
        (Lots, "name,lat,lon,spaces,Fee (€/h)\nGate,44,9,5,2\n\n* new\n"),
    ];
    let mut random = ChaCha8Rng::seed_from_u64(21);
    for (kind, good) in tables {
        assert!(read(kind, good).total.is_ok(), "{good}");
        let mut read_count = 0;
        for _ in 0..600 {
            let mut letters: Vec<char> = good.chars().collect();
            for _ in 0..random.random_range(1..4) {
                let start = random.random_range(0..letters.len());
                let end = letters.len().min(start + random.random_range(0..4));
                letters.splice(start..end, PIECES.choose(&mut random).unwrap().chars());
            }
            let mut given = TableLayout::default();
            if random.random_bool(0.3) {
                given.heading_row = random.random_bool(0.5).then(|| random.random_range(0..4));
                for &role in kind.roles().iter().take(random.random_range(0..5)) {
                    given.columns.insert(role, format!("#{}", random.random_range(0..6)));
                }
            }
            let text: String = letters.into_iter().collect();
            read_count += usize::from(read_with(ZONES, kind, &text, &given).total.is_ok());
        }
        assert!((12..600).contains(&read_count), "{read_count} of {good}");
    }
}
