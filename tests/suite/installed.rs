//! The program's manners.

use crate::program::*;
use std::process::Stdio;

#[test]
fn every_command_has_an_example_and_a_completion() {
    let (help, script) = (printed(&["--help"]), printed(&["completions", "bash"]));
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .collect();
    assert!(names.len() >= 17, "{names:?}");
    for name in names {
        assert!(
            printed(&[name, "--help"]).contains(&format!("  parkride {name} "))
                && script.contains(name),
            "{name}"
        );
    }
    assert_eq!(printed(&["--version"]).trim(), concat!("parkride ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    for arguments in [&["route", "genoa", "--json"][..], &["day", "genoa"], &["completions", "zsh"]]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(
            output.status.success() && !String::from_utf8_lossy(&output.stderr).contains("error"),
            "{arguments:?}"
        );
    }
}

#[test]
fn no_color_is_respected() {
    let has_colour = |no_color: &str| {
        command(["--help"])
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_color)
            .output()
            .unwrap()
            .stdout
            .contains(&0x1B)
    };
    assert!(has_colour("") && !has_colour("1"));
}
