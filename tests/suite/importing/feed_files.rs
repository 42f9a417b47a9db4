//! However a feed was saved and packed, it gives the same network.

use super::city::{Import, assert_mentions};
use super::feed::{Feed, zipped};
use crate::program::Folder;

#[track_caller]
fn assert_same_as_clean(import: Import) {
    let text = import.run().text;
    assert_mentions(&text, &["Praça A"]);
    assert_eq!(text, Feed::new().import().text);
}

fn zip_of(files: impl IntoIterator<Item = (String, impl AsRef<[u8]>)>) -> Import {
    Import::new().file("--gtfs", "feed.zip", zipped(files))
}

fn saved<Bytes: AsRef<[u8]>>(save: impl Fn(&str) -> Bytes) -> Import {
    zip_of(Feed::new().files().map(|(name, text)| (name, save(&text))))
}

#[test]
fn with_a_byte_order_mark() {
    assert_same_as_clean(saved(|text| format!("\u{feff}{text}")));
}

#[test]
fn with_crlf() {
    assert_same_as_clean(saved(|text| text.replace('\n', "\r\n")));
}

#[test]
fn in_latin_1() {
    assert_same_as_clean(saved(|text| encoding_rs::WINDOWS_1252.encode(text).0.into_owned()));
}

#[test]
fn with_spaces_round_headers_and_values() {
    assert_same_as_clean(saved(|text| text.replace(',', " , ").replace('\n', " \n")));
}

#[test]
fn in_a_folder_inside_the_zip_beside_macos_litter() {
    let litter = ["__MACOSX/gtfs/._stops.txt", "__MACOSX/stops.txt"]
        .map(|name| (name.to_owned(), "\0\u{5}".to_owned()));
    let tables =
        Feed::new().files().map(|(name, text)| (format!("gtfs/{name}"), text)).collect::<Vec<_>>();
    assert_same_as_clean(zip_of(litter.into_iter().chain(tables)));
}

#[test]
fn unzipped() {
    let folder = Folder::new();
    for (name, text) in Feed::new().files() {
        folder.file(&format!("feed/{name}"), text);
    }
    assert_same_as_clean(Import::new().flags(&["--gtfs", &folder.path("feed")]));
}
