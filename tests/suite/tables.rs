//! Demand tables, in every form that is read.

use crate::program::*;
use serde_json::Value;
use std::io::Write;

pub const ZONES: &str = "id,lat,lon\n001,44.4365,8.8925\n002,44.4072,8.934\n";
pub const BARE: &str = "from_lat,from_lon,to_lat,to_lon,trips\n44.4365,8.8925,44.4072,8.934,100\n";

/// The JSON of `assign`, and its warnings.
pub fn assigned(network: &str, demand: &str, flags: &[&str]) -> (Value, String) {
    let output = run(&[&["assign", network, "--json", "--demand", demand], flags].concat());
    let warnings = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{warnings}");
    (serde_json::from_slice(&output.stdout).unwrap(), warnings)
}

pub fn all_trips(result: &Value) -> f64 {
    result["trips"].as_object().unwrap().values().map(number).sum()
}

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn gzipped(text: &str) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    packer.finish().unwrap()
}

/// Each sheet is a name, and its cells as CSV. As in a spreadsheet, what looks like a number
/// becomes one.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#)
    };
    let (mut files, mut names, mut links) = (Vec::new(), String::new(), String::new());
    for ((name, text), sheet) in sheets.iter().zip(1..) {
        let cell = |text: &str| match text.parse::<f64>() {
            Ok(number) => format!("<c><v>{number}</v></c>"),
            Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
        };
        let rows: String = text
            .lines()
            .map(|line| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>()))
            .collect();
        files.push((
            format!("xl/worksheets/{sheet}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
        names += &format!(r#"<sheet name="{name}" sheetId="{sheet}" r:id="s{sheet}"/>"#);
        links += &link(&format!("s{sheet}"), "worksheet", &format!("worksheets/{sheet}.xml"));
    }
    files.push((
        "xl/workbook.xml".to_owned(),
        format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{names}</sheets></workbook>"#),
    ));
    for (name, links) in [
        ("xl/_rels/workbook.xml.rels", links),
        ("_rels/.rels", link("w", "officeDocument", "xl/workbook.xml")),
    ] {
        files.push((name.to_owned(), format!("<Relationships>{links}</Relationships>")));
    }
    zipped(&files.iter().map(|(name, text)| (name.as_str(), text.as_bytes())).collect::<Vec<_>>())
}

/// With 100 trips from the second of `ids` to the first, under `am`; and 7 back, under `pm`.
pub fn omx(ids: &[i32; 2]) -> Vec<u8> {
    let mut file = hdf5_pure::FileBuilder::new();
    let (mut data, mut lookup) = (file.create_group("data"), file.create_group("lookup"));
    data.create_dataset("am").with_f32_data(&[0.0, 0.0, 100.0, 0.0]).with_shape(&[2, 2]);
    data.create_dataset("pm").with_i32_data(&[0, 7, 0, 0]).with_shape(&[2, 2]);
    lookup.create_dataset("taz").with_i32_data(ids);
    [data, lookup].into_iter().for_each(|group| file.add_group(group.finish()));
    file.finish().unwrap()
}

#[test]
fn every_form_of_a_table_of_zones_gives_the_same_trips() {
    let folder = Folder::new();
    let (zones, (bare, _)) =
        (folder.file("zones.csv", ZONES), assigned("genoa", &folder.file("bare.csv", BARE), &[]));
    let list = "from,to,trips\n001,002,100\n";
    let forms: [(Vec<u8>, &[&str], &str); 11] = [
        (list.into(), &[], ""),
        (",001,002\n001,0,100\n002,0,0\n".into(), &[], ""),
        ("w_geocode,h_geocode,S000,SE01\n002,001,100,3\n".into(), &[], "columns not used: SE01"),
        (
            "o_zone_id,d_zone_id,persons\n001,002,100\n".into(),
            &[],
            "persons is taken for the trips",
        ),
        ("from,to,am,pm\n001,002,3,100\n".into(), &["--table", "PM"], "columns not used: am"),
        (",001,002,Remarks\n001,0,100,new\n".into(), &[], "columns not used: Remarks"),
        (gzipped(list), &[], ""),
        (workbook(&[("About", "A survey"), ("Peak", list)]), &[], "1 is taken for zone 001"),
        (
            workbook(&[("am", "from,to,trips\n2,1,5"), ("pm", ",1,2\n1,,100")]),
            &["--table", "pm"],
            "as numbers",
        ),
        (workbook(&[("Peak", "from,to,trips\n1,2,98.875\n1,2,1.125")]), &[], "as numbers"),
        (omx(&[2, 1]), &["--table", "am"], "as numbers"),
    ];
    for (bytes, flags, note) in forms {
        let (result, warnings) = assigned(
            "genoa",
            &folder.file("table", bytes),
            &[&["--zones", &zones], flags].concat(),
        );
        assert_eq!([&result["trips"], &result["lots"]], [&bare["trips"], &bare["lots"]], "{note}");
        assert!(
            warnings.contains(note) && warnings.is_empty() == note.is_empty(),
            "{note}: {warnings}"
        );
    }
}

#[test]
fn a_table_that_could_be_read_two_ways_is_refused() {
    let folder = Folder::new();
    let zones = folder.file("zones.csv", ZONES);
    let list = "from,to,trips\n001,002,100\n";
    let cases: [(Vec<u8>, &str); 9] = [
        ("from,to,am,pm\n001,002,3,100\n".into(), "any of am, pm; name one with --table"),
        ("a,b,c\n001,002,001\n002,001,5\n".into(), "could be a pair in a list"),
        (",001,002\n001,0,1\n001,0,2\n".into(), "table:3: \"001\" has a second row"),
        ("from,to,trips\n001,003,1\n".into(), "table:2: zones.csv has no zone \"003\""),
        (BARE.into(), "leave out --zones"),
        (workbook(&[("am", list), ("pm", list)]), "several sheets (am, pm)"),
        (omx(&[2, 1]), "several tables (am, pm); name one with --table"),
        (gzipped(list)[..20].to_vec(), "cut short"),
        (b"SQLite format 3\0\0\0".to_vec(), "such as a GeoPackage"),
    ];
    for (bytes, cause) in cases {
        let message = refusal(&[
            "assign",
            "genoa",
            "--zones",
            &zones,
            "--demand",
            &folder.file("table", bytes),
        ]);
        assert!(message.contains(cause), "{message}");
    }
    assert!(
        refusal(&["assign", "genoa", "--demand", &folder.file("list.csv", list)])
            .contains("needs --zones")
    );
}

#[test]
fn a_list_of_numbered_places_is_no_matrix() {
    let folder = Folder::new();
    let demand = folder.file("od.csv", "origin,destination,count\n56,42,18\n28,27,19\n22,42,100\n");
    let (result, warnings) = assigned("genoa-paper", &demand, &[]);
    assert_near(all_trips(&result), 137.0, 1e-9);
    assert!(warnings.contains("count is taken for the trips"));
}

#[test]
fn positions_beat_labels() {
    let folder = Folder::new();
    let (bare, _) = assigned("genoa", &folder.file("od.csv", BARE), &[]);
    for labels in ["101,102", "Righi,Brin", "A,A"] {
        let text = format!("from,to,{}", BARE.replacen('\n', &format!("\n{labels},"), 1));
        assert_eq!(assigned("genoa", &folder.file("od.csv", text), &[]).0, bare);
    }
}

#[test]
fn totals_are_skipped_with_a_note() {
    let folder = Folder::new();
    for text in [
        ",de_ferrari,brignole,Total\nrivarolo,100,20,120\nstaglieno,5,50,55\nTotal,105,70,175\n",
        "Sum of trips,Column Labels,\nRow Labels,de_ferrari,Grand \
         Total\nrivarolo,120,120\nstaglieno,55,55\nGrand Total,175,175\n",
        "from,to,trips\nrivarolo,brignole,175\nTotal,,175\n",
    ] {
        let (result, warnings) = assigned("genoa", &folder.file("od.csv", text), &[]);
        assert_near(all_trips(&result), 175.0, 1e-9);
        assert!(warnings.contains("the totals were skipped"), "{text}");
    }
}

#[test]
fn census_blocks_are_summed_into_tracts() {
    let folder = Folder::new();
    let zones = folder
        .file("tracts.csv", ZONES.replace("001", "06001400100").replace("002", "06001400200"));
    let lodes = "w_geocode,h_geocode,S000\n060014002001000,060014001001000,60\n060014002002000,\
                 060014001001001,40\n060750101001000,060014001001000,9\n";
    let (result, warnings) = assigned("genoa", &folder.file("od.csv", lodes), &["--zones", &zones]);
    assert_eq!(result["trips"], assigned("genoa", &folder.file("bare.csv", BARE), &[]).0["trips"]);
    assert!(result["left_out_trips"] == 9.0 && warnings.contains("060750101001000"));
}

#[test]
fn a_table_of_1_6_million_rows_is_read() {
    let folder = Folder::new();
    let text = "from,to,trips,mode,purpose\n".to_owned() + &"brin,righi,1,,\n".repeat(1_600_000);
    assert_near(all_trips(&assigned("genoa", &folder.file("od.csv", text), &[]).0), 1.6e6, 1e-3);
}

#[test]
fn a_count_names_the_columns_that_it_does_not_use() {
    let folder = Folder::new();
    let counts = folder.file(
        "counts.xlsx",
        workbook(&[("May", "name,vehicles,spaces\nDinegro,40,100\nTotal,40,100")]),
    );
    let output = run(&[
        "calibrate",
        "genoa",
        "--demand",
        "genoa",
        "--counts",
        &counts,
        "-o",
        &folder.path("out.ron"),
    ]);
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("columns not used: spaces")
    );
}

#[test]
fn a_gravity_model_keeps_the_homes_and_jobs_and_favours_the_near() {
    let folder = Folder::new();
    let zones = "id,lat,lon,people,work\nw,44.4161,8.874,300,10\ne,44.4072,8.934,100,30\nrome,41.\
                 9,12.5,50,50\n";
    let (zones, out) = (folder.file("zones.csv", zones), folder.path("od.csv"));
    let arguments = ["demand", "genoa", "--zones", &zones, "--homes", "people", "-o", &out];
    assert!(refusal(&arguments).contains("people, work"));
    assert!(refusal(&[&arguments[..], &["--jobs", "jobs"]].concat()).contains("no field \"jobs\""));
    assert!(
        printed(&[&arguments[..], &["--jobs", "work", "--trips", "800"]].concat())
            .contains("An estimate")
    );
    let rows = csv::Reader::from_path(&out).unwrap().into_records();
    let [ww, ew, we, ee] =
        rows.map(|row| row.unwrap()[2].parse().unwrap()).collect::<Vec<f64>>()[..]
    else {
        panic!()
    };
    [(ww + we, 600.0), (ew + ee, 200.0), (ww + ew, 200.0)]
        .into_iter()
        .for_each(|(sum, wanted)| assert_near(sum, wanted, 0.01));
    // The zones are 4.87 km apart, and a trip within one goes half as far.
    assert_near((ww * ee / (we * ew)).ln(), 4.87 / 5.0, 0.005);
    let (result, _) = assigned("genoa", &out, &["--zones", &zones]);
    assert_near(all_trips(&result), 800.0, 1e-5);
    assert_eq!(result["demand_is_estimate"], true);
}

#[test]
fn a_demand_is_estimated_from_the_map_alone() {
    let folder = Folder::new();
    let (out, cells) = (folder.path("od.csv"), folder.path("cells.geojson"));
    for network in ["genoa-city", &example("harbour.ron")] {
        printed(&["demand", network, "--trips", "5000", "-o", &out, "--geojson", &cells]);
        assert!(
            std::fs::read_to_string(&out)
                .unwrap()
                .starts_with("from,to,trips,from_lat,from_lon,to_lat,to_lon,")
        );
        let (result, _) = assigned(network, &out, &[]);
        assert_near(all_trips(&result), 5_000.0, 1e-5);
        assert!(
            result["demand_is_estimate"] == true
                && result["standing"].as_str().unwrap().contains("an estimate")
        );
        let (by_zone, _) = assigned(network, &out, &["--zones", &cells]);
        assert_near(
            number(&by_zone["expected_minutes"]),
            number(&result["expected_minutes"]),
            1e-3,
        );
    }
}

#[test]
fn flags_name_the_sheet_the_heading_row_and_each_column() {
    let folder = Folder::new();
    let (bare, _) = assigned("genoa", &folder.file("bare.csv", BARE), &[]);
    let book = folder.file(
        "survey.xlsx",
        workbook(&[
            ("Zonen", "Nr,Bezirk,Breite,Länge\n1,7,44.4365,8.8925\n2,8,44.4072,8.934"),
            ("Wege", "Pendler\nvon,nach,früh,spät\n7,8,100,3"),
            ("Plätze", "Platz,Autos\nDinegro,4"),
        ]),
    );
    let flags = "--zones-sheet Zonen --zones-column id=#2 --zones-column lat=Breite \
                 --zones-column lon=Länge --demand-sheet Wege --demand-heading-row 2 \
                 --demand-column from=von --demand-column to=nach --demand-column trips=früh";
    let flags: Vec<&str> = flags.split(' ').chain(["--zones", &book]).collect();
    assert_eq!(assigned("genoa", &book, &flags).0["trips"], bare["trips"]);

    let counts = "--counts-sheet Plätze --counts-column name=Platz --counts-column vehicles=Autos";
    let out = folder.path("out.ron");
    let calibrate = ["calibrate", "genoa", "--demand", &book, "--counts", &book, "-o", &out];
    let calibrate: Vec<&str> = calibrate.into_iter().chain(flags).collect();
    assert!(refusal(&calibrate).contains("name one with --counts-sheet"));
    let counts: Vec<&str> = counts.split(' ').collect();
    assert!(printed(&[calibrate, counts].concat()).contains("Dinegro"));

    let wrong = refusal(&["assign", "genoa", "--demand", &book, "--demand-column", "fee=von"]);
    assert!(wrong.contains("one of from, to, trips"), "{wrong}");
}

#[test]
fn table_names_a_workbooks_column_too() {
    let folder = Folder::new();
    let list = "from,to,AM,PM\nbrin,righi,30,1";
    for sheet in ["Sheet1", "AM"] {
        let book = folder.file("od.xlsx", workbook(&[(sheet, list)]));
        assert_near(all_trips(&assigned("genoa", &book, &["--table", "AM"]).0), 30.0, 1e-9);
    }
}
