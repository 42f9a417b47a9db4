//! What stands around a table is skipped with a note, and a faulty row is not.

use super::TableKind::{Counts, Demand, Lots, Zones};
use super::*;

const LIST: &str = "from,to,trips\n101,102,1200\n101,103,30.5\n102,101,15\n";

#[test]
fn a_demand_is_found_among_headings_totals_and_notes() {
    for (text, note) in [
        ("Origin,Destination,,\n,101,102,103\n101,0,1200,30.5\n102,15,0,0\n", ""),
        (",,101,102,103\n,,A,B,C\n101,A,0,1200,30.5\n102,B,15,,\n", "second row of headings"),
        (
            "Origin,,Destination,,Trips\nZone,Name,Zone,Name\n101,x,102,y,1200\n101,x,103,y,30.5\n\
             102,x,101,y,15\n",
            "read from two rows",
        ),
        ("Zones,,Trips\nfrom,to,\n101,102,1200\n101,103,30.5\n102,101,15\n", ""),
        ("from,to,trips\n101,102,1200\n,103,30.5\n102,101,15\n", "taken for the one above"),
        (
            &format!("{LIST}\nSource: survey, 2024, table 3, revised\n"),
            "\"Source: survey\" in line 6",
        ),
        (&format!("{LIST}* provisional\n"), "\"* provisional\" in line 5"),
        (&format!("{LIST},,1245.5\n"), "totals were skipped, in line 5"),
        (&format!("{LIST}Total,,2000\n"), "line 5 is not the sum"),
        (&LIST.replace("\n102", "\n101 Total,,1230.5\n102"), "totals were skipped, in line 4"),
        (&LIST.replace(",15", ",15,,check this"), "not used: column 5"),
        (",101,102,103,\n101,0,1200,30.5,1230.5\n102,15,,,15\n,15,1200,30.5,1245.5\n", "in line 4"),
        ("Row Labels,101,102,103,(blank)\n101,0,1200,30.5\n102,15\n(blank)\n", "\"(blank)\""),
    ] {
        assert_read(&read(Demand, text), "1,245.5 trips between 3 pairs", note);
    }
}

#[test]
fn every_kind_of_table_may_have_totals_and_footnotes() {
    for (kind, table, sums, total) in [
        (Zones, "id,lat,lon,pop\n1,44.4,8.9,5\n2,44.5,8.9,7\n", ",,,12", "2 zones"),
        (Lots, "name,lat,lon,spaces\nA,44,9,5\nB,45,9,7\n", ",,,12", "2 lots with 12 spaces"),
        (Counts, "name,mode,vehicles\nDinegro,car,12\n", ",,12", "12 vehicles in 1 lot"),
    ] {
        for (tail, note) in [
            (sums, "totals were skipped"),
            (&format!("Total{sums}"), "totals were skipped"),
            ("Source: census", "Source: census"),
            ("\nCounted in May", "Counted in May"),
        ] {
            assert_read(&read(kind, &format!("{table}{tail}\n")), total, note);
        }
        for faulty in [&sums.replace("12", "13"), "Gate"] {
            assert!(read(kind, &format!("{table}{faulty}\n")).total.is_err(), "{faulty}");
        }
    }
}

#[test]
fn a_faulty_row_is_not_taken_for_a_total_or_a_note() {
    for (text, cause) in [
        (&format!("{LIST},,77\n")[..], ":5: a place is missing"),
        (&format!("{LIST},103,77\n"), ":5: a place is missing"),
        (&format!("{LIST}104\n"), "no zone \"104\""),
        (&format!("{LIST}Total Garage,101,5\n"), "no zone \"Total Garage\""),
        (",101,102,\n101,1,2,9\n", "column 4 has trips but no heading"),
        ("from,to,trips\nTotal,,5\n", "only totals and notes"),
    ] {
        assert_refused(&read(Demand, text), cause);
    }
}

#[test]
fn a_cell_may_have_several_lines_but_not_swallow_rows() {
    let zones = |first: &str, second: &str| {
        read(Zones, &format!("id,lat,lon,note\n1,44.4,8.9,{first}\n2,44.5,8.9,{second}\n"))
    };
    assert_read(&zones("\"Via Roma 1,\n\"\"B\"\"\nGenova\"", "x"), "2 zones", "not used: note");
    for second in ["x", "\"x\"", "x\""] {
        assert_refused(&zones("\"Via Roma", second), ":2: a cell runs over several rows");
    }
}

#[test]
fn a_row_past_the_limits_is_refused() {
    let commas = ",".repeat(100_000);
    assert_refused(&read(Demand, &format!("{LIST}101,102,1{commas}\n")), ":5: the row is past");
    let long = "x".repeat(17 << 20);
    assert_refused(&read(Lots, &format!("name,lat,lon{long}\n")), ":1: the row is past");
}
