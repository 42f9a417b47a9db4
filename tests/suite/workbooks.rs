//! Workbooks of each kind, and formulas that were never worked out.

use crate::program::*;
use crate::tables::{all_trips, assigned, zipped};

const ZONES: &str = "id,lat,lon\n101,44.4365,8.8925\n102,44.4072,8.934\n103,44.41,8.93\n";

fn sample(name: &str) -> String {
    format!("{}/tests/faults/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Each sheet is a name and its cells as CSV, where `=` starts a formula with no value.
fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{text}"/>"#),
        _ if text.starts_with('=') => format!(r#"<table:table-cell table:formula="of:{text}"/>"#),
        _ => format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        ),
    };
    let mut tables = String::new();
    for (name, text) in sheets {
        tables += &format!(r#"<table:table table:name="{name}">"#);
        for line in text.lines() {
            let cells: String = line.split(',').map(cell).collect();
            tables += &format!("<table:table-row>{cells}</table:table-row>");
        }
        // As LibreOffice ends a sheet.
        tables += &repeated("<table:table-cell table:number-columns-repeated=\"16384\"/>");
        tables += "</table:table>";
    }
    ods_of(&tables)
}

fn repeated(cells: &str) -> String {
    format!(r#"<table:table-row table:number-rows-repeated="1000000">{cells}</table:table-row>"#)
}

fn ods_of(tables: &str) -> Vec<u8> {
    let content = format!("<office:document-content>{tables}</office:document-content>");
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

#[test]
fn xls_and_ods_are_read_as_zones_and_as_demand() {
    let folder = Folder::new();
    let trips = ods(&[("AM", "from,to,trips\n101,102,1200.125\n102,101,15")]);
    let zones = folder.file("zones.ODS", ods(&[("Zones", ZONES)]));
    let pairs =
        [(folder.file("trips.ods", trips), zones), (sample("trips.xls"), sample("zones.xls"))];
    for (trips, zones) in pairs {
        let (result, _) = assigned("genoa", &trips, &["--zones", &zones]);
        assert_near(all_trips(&result), 1_215.125, 1e-6);
    }
}

#[test]
fn formulas_with_no_value_are_refused_by_their_cells() {
    let folder = Folder::new();
    let zones = folder.file("zones.csv", ZONES);
    let in_ods = folder.file("trips.ods", ods(&[("AM", "zone,101,102\n101,0,=2*3\n102,4,0")]));
    for file in [sample("uncalculated.xlsx"), sample("uncalculated.xls"), in_ods] {
        let message = refusal(&["assign", "genoa", "--zones", &zones, "--demand", &file]);
        assert!(message.contains("C2") && message.contains("no stored value"), "{message}");
    }
}

#[test]
fn totals_and_other_sheets_need_no_values() {
    let folder = Folder::new();
    let matrix = "zone,101,102,Total\n101,0,6,=B2+C2\n102,4,0,=B3+C3\nTotal,=B2+B3,=C2+C3,=D2+D3";
    let trips = folder.file("trips.ods", ods(&[("Notes", "Growth,=1+1"), ("AM", matrix)]));
    let (result, _) = assigned("genoa", &trips, &["--zones", &folder.file("zones.csv", ZONES)]);
    assert_near(all_trips(&result), 10.0, 1e-6);
}

#[test]
fn a_cell_repeated_without_end_is_refused_unread() {
    let cell = r#"<table:table-cell table:number-columns-repeated="90" office:value="1"/>"#;
    let table = format!(r#"<table:table table:name="AM">{}</table:table>"#, repeated(cell));
    let folder = Folder::new();
    let trips = folder.file("trips.ods", ods_of(&table));
    assert!(refusal(&["assign", "genoa", "--demand", &trips]).contains("10 million cells"));
}
