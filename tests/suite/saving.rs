//! What is saved opens again, whole.

use crate::program::*;
use parkride::{Planner, Question};

#[test]
fn a_saved_network_gives_the_same_answers_and_saves_the_same_again() {
    let folder = Folder::new();
    let (first, second) = (folder.path("first.ron"), folder.path("second.ron"));
    for source in ["genoa", "genoa-paper", &example("harbour.ron")] {
        let mut original = Planner::open(source).unwrap();
        original.save(&first).unwrap();
        let mut reopened = Planner::open(&first).unwrap();
        for flags in
            [&[][..], &["--depart", "17:40", "--weights", "1,1,1", "--k", "all", "--without", ""]]
        {
            let question = Question::from_flags(flags).unwrap();
            assert_eq!(
                original.route(&question).unwrap().to_json(),
                reopened.route(&question).unwrap().to_json()
            );
        }
        reopened.save(&second).unwrap();
        assert_eq!(std::fs::read(&first).unwrap(), std::fs::read(&second).unwrap());
    }
}

#[test]
fn a_network_saved_by_any_editor_gives_the_clean_files_answer() {
    let text = harbour_text().replace("Farm Road", "Via Sant’Antonio è");
    let folder = Folder::new();
    let clean = json(&["route", &folder.file("clean.ron", &text), "--from", "via sant'antonio e"]);
    let utf16 = |bytes_of: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes_of).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
    ];
    for bytes in variants {
        assert_eq!(json(&["route", &folder.file("variant.ron", bytes), "--from", "farm"]), clean);
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_or_is_killed_leaves_the_old_file_whole() {
    let folder = Folder::new();
    let path = folder.file("city.ron", "old");
    for (setup, says_so) in [("trap '' XFSZ;", true), ("", false)] {
        let script = format!("{setup} ulimit -f 8; exec \"$0\" convert genoa \"$1\"");
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_parkride"), &path])
            .output()
            .unwrap();
        assert!(!output.status.success() && std::fs::read_to_string(&path).unwrap() == "old");
        assert_eq!(
            String::from_utf8_lossy(&output.stderr).contains("the old file is unchanged"),
            says_so
        );
    }
}

#[test]
fn a_read_only_file_is_left_alone() {
    let folder = Folder::new();
    let path = folder.file("city.ron", "old");
    let mut permissions = std::fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert!(refusal(&["convert", "genoa", &path]).contains("read-only; the old file is unchanged"));
}
