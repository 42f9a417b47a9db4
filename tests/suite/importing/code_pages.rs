//! Names in a legacy code page are read, and the guess is stated.

use super::city::{Import, assert_mentions};
use super::feed::{Feed, zipped};
use super::lat_lon;
use super::map::Map;
use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

#[test]
fn in_a_feed() {
    let cases = [
        (WINDOWS_1251, "Северные ворота"),
        (WINDOWS_1250, "Łódź Żabieniec"),
        (WINDOWS_1252, "Estação São João"),
        (WINDOWS_1253, "Πλατεία Συντάγματος"),
        (SHIFT_JIS, "東京駅八重洲口バスのりば"),
        (GBK, "北京西站南广场公交枢纽"),
    ];
    for (code_page, name) in cases {
        let saved = |text: String| {
            let renamed = text.replace("Praça A", name).replace("Praça", "Stop");
            code_page.encode(&renamed).0.into_owned()
        };
        let files = Feed::new().files().map(|(table, text)| (table, saved(text)));
        let city = Import::new().file("--gtfs", "feed.zip", zipped(files)).run();
        assert_mentions(&city.text, &[name]);
        city.assert_reports("warnings", &["feed.zip", code_page.name()]);
    }
}

#[test]
fn in_a_list_of_lots() {
    for (code_page, name) in [(WINDOWS_1250, "Łódź Żabieniec"), (WINDOWS_1251, "Северные ворота")]
    {
        let list = format!("name,lat,lon\n{name},{}\n", lat_lon([0, 80]));
        let city = Import::town(&Map::street())
            .file("--lots", "lots.csv", code_page.encode(&list).0)
            .run();
        assert_mentions(&city.text, &[name]);
        city.assert_reports("warnings", &["lots.csv", code_page.name()]);
    }
}

#[test]
fn a_stray_byte_does_not_make_utf_8_legacy() {
    let stray = |(table, text): (String, String)| {
        let row: &[u8] = if table == "stops.txt" { b"Z,Caf\xe9,41,-8\n" } else { b"" };
        (table, [text.as_bytes(), row].concat())
    };
    let city =
        Import::new().file("--gtfs", "feed.zip", zipped(Feed::new().files().map(stray))).run();
    assert_mentions(&city.text, &["Praça A"]);
    assert!(!city.report.to_string().contains("UTF-8"));
}
