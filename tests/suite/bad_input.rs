//! Bad files and flags are refused with their cause, and exit 2.

use crate::program::*;

#[test]
fn each_slip_in_a_file_is_named_with_its_line() {
    let slips = [
        ("to: \"depot\"", "to: \"depto\"", "unknown node \"depto\"; the nearest is \"depot\""),
        ("(id: \"quay\"", "(id: \"depot\"", "duplicate id \"depot\""),
        ("(time: 6, money: 0.6)", "(time: -6, money: 0.6)", "-6 is negative"),
        ("(time: 6, money: 0.6)", "(time: NaN, money: 0.6)", "NaN"),
        ("(time: 6, money: 0.6)", "(time: inf, money: 0.6)", "infinite"),
        ("hops: [(time: 1)]", "hops: [(time: 1), (time: 2)]", "2 stops need 1 hops, not 2"),
        ("headway: 12", "headway: 0", "the headway is zero"),
        ("[(\"06:00\", 1), (\"08:00\", 2), (\"10:00\", 1)]", "[]", "the profile is empty"),
        ("(min: 0.2)", "(min: 0.9, max: 0.2)", "β (0.9) is above the upper bound α (0.2)"),
        ("(time: 0.3, money: 0.6, discomfort: 0.1)", "(time: 0)", "all weights are zero"),
        ("wait_discomfort", "wait_disconfort", "the nearest known one is `wait_discomfort`"),
        ("attributes_at: \"08:00\"", "attributes_at: \"25:00\"", "not a time of day"),
        ("format: 1", "format: 3", "this is format 3"),
    ];
    assert_slips_are_named(&harbour_text(), &slips);
}

#[test]
fn each_slip_in_the_clock_is_named_with_its_line() {
    let express = r#"(departs: ["08:26", "08:36"])"#;
    let crowded = vec![express; 10_000].join(", ");
    let slips = [
        (
            r#""08:26", "08:36""#,
            r#""08:26", "08:16""#,
            "runs[1].departs[1]: 08:16 comes after 08:26",
        ),
        (r#""24:15", "24:32""#, r#""23:55", "00:12""#, "past midnight write 24:10"),
        (
            r#""08:12", "08:21""#,
            r#""08:12", "08:24""#,
            "runs[1].departs[1]: 08:23 comes after 08:24",
        ),
        (
            r#""08:12", "08:21""#,
            r#""08:12", "08:11""#,
            "runs[1].arrives[1]: 08:11 comes after 08:12",
        ),
        (r#""08:26", "08:36""#, r#""08:26""#, "runs[1].departs: 2 stops need 2 times, not 1"),
        (r#""08:12", "08:21", "#, r#""08:12", "#, "runs[1].arrives: 3 stops need 3 times, not 2"),
        (r#""24:32""#, r#""48:01""#, r#"runs[1].departs[1]: "48:01" is not a time of day"#),
        (r#"id: "express","#, r#"id: "express", two_way: true,"#, "a line with runs is one-way"),
        (
            r#"id: "express","#,
            r#"id: "express", profile: "rush","#,
            "a line with runs has no profile",
        ),
        (r#"id: "express","#, r#"id: "express", headway: 30,"#, "`runs` in place of `headway`"),
        (express, &crowded, "more than the limit of 10000 runs"),
        ("minutes: 5", "minutes: -5", "transfers[0].minutes: -5 is negative"),
        (r#""forecourt", minutes"#, r#""forecort", minutes"#, r#"unknown node "forecort""#),
        ("up_to: 1440", "up_to: 60", "`up_to` must rise"),
        ("price: 18", "price: -18", "tariff: -18 is negative"),
        (r#"to: "19:00""#, r#"to: "25:00""#, r#""25:00" is not a time of day"#),
        ("price: 2.4", "price: NaN", "prices[4].price: NaN"),
        (
            "margin: 2",
            r#"return: "07:30""#,
            "the return at 07:30 is not after the departure at 08:00",
        ),
        ("margin: 2", r#"arrive: "09:00""#, "give `depart` or `arrive`, not both"),
        ("margin: 2", "margin: -2", "margin: -2 is negative"),
        ("margin: 2", "window: 7.5", "a window is a whole number of minutes"),
        ("margin: 2", "horizon: inf", "horizon: the value is infinite"),
    ];
    assert_slips_are_named(&std::fs::read_to_string(example("valley.ron")).unwrap(), &slips);
}

#[test]
fn bad_flags_of_the_clock_name_their_cause() {
    let flags: [(&[&str], _); 12] = [
        (
            &["--return", "07:30"],
            "--return: the return at 07:30 is not after the departure at 08:00",
        ),
        (
            &["--arrive", "09:00", "--return", "09:00"],
            "the return at 09:00 is not after the arrival at 09:00",
        ),
        (&["--return", "48:01"], "up to 48:00"),
        (&["--arrive", "24:30"], "up to 24:00"),
        (&["--depart", "08:00", "--arrive", "09:00"], "'--depart' cannot be used with '--arrive'"),
        (&["--window", "7.5"], "a whole number of minutes from 0 to 720, not 7.5"),
        (&["--window", "721"], "a whole number of minutes from 0 to 720, not 721"),
        (&["--window", "-1"], "-1 is negative"),
        (&["--margin", "-2"], "-2 is negative"),
        (&["--stay", "long"], "\"long\" is not a number"),
        (&["--horizon", "inf"], "infinite"),
        (&["--timing", "runs"], "timetable"),
    ];
    for (flags, cause) in flags {
        let message = refusal(&[&["route", &example("valley.ron")], flags].concat());
        assert!(
            message.contains(cause) && message.contains(flags[flags.len() - 2]),
            "{flags:?}: {message}"
        );
    }
}

/// Each slip is the right text, the wrong text in its place, and the cause to be named.
fn assert_slips_are_named(clean: &str, slips: &[(&str, &str, &str)]) {
    let folder = Folder::new();
    for &(right, wrong, cause) in slips {
        let line = clean[..clean.find(right).unwrap()].matches('\n').count() + 1;
        let message =
            refusal(&["route", &folder.file("slip.ron", clean.replacen(right, wrong, 1))]);
        assert!(
            message
                .lines()
                .any(|said| said.contains(&format!("slip.ron:{line}:")) && said.contains(cause)),
            "{wrong:.200}: {message}"
        );
    }
}

#[test]
fn check_lists_every_problem_at_once() {
    let text = harbour_text()
        .replace("coordinates: Plane,", "")
        .replace("at: (0, 2)", "at: (95, 2)")
        .replace("price: 2)", "price: -2)")
        .replace("headway: 12", "headway: 0");
    let message = refusal(&["check", &Folder::new().file("slips.ron", text)]);
    assert_eq!(message.lines().count(), 3, "{message}");
    assert!(message.contains("latitude 95 is impossible"));
}

#[test]
fn check_warns_of_likely_slips() {
    let text = r#"Network(format: 1, name: "Slips", modes: [(id: "car", class: Private)],
        nodes: [(id: "a", at: (44.4, 8.9)), (id: "b", at: (44.41, 8.9)), (id: "c", at: (44.42, 8.9)), (id: "swapped", at: (8.9, 44.4))],
        links: [(from: "a", to: "b", costs: {"car": (time: 2)}), (from: "b", to: "c", costs: {"walk": (time: 12)})],
        interchanges: [(node: "c", parking: [(mode: "car", cost: ())])])"#;
    let warnings = json(&["check", &Folder::new().file("slips.ron", text)])["warnings"].to_string();
    for expected in ["look swapped", "an island", "reaches the parking"] {
        assert!(warnings.contains(expected), "{warnings}");
    }
}

#[test]
fn bad_flags_name_their_cause() {
    let flags = [
        (["--weights", "0,0,0"], "all weights are zero"),
        (["--weights", "1,2"], "three weights"),
        (["--weights", "-1,2,0"], "negative"),
        (["--k", "0"], "from 1 up"),
        (["--connectivity", "0.9..0.1"], "above the upper bound"),
        (["--depart", "8:75"], "not a time of day"),
        (["--max-changes", "4"], "0..=3"),
        (["--max-walk", "NaN"], "NaN"),
        (["--without", "tram"], "unknown mode \"tram\""),
        (["--from", "Brignolle"], "near matches: Brignole"),
        (["--to", "8.93,44.41"], "is the latitude first?"),
    ];
    for (pair, cause) in flags {
        let message = refusal(&[&["route", "genoa"], &pair[..]].concat());
        assert!(message.contains(cause), "{pair:?}: {message}");
    }
}

#[test]
fn what_is_no_network_is_refused() {
    let folder = Folder::new();
    let deep = format!("Network(format: 1, defaults: (k: {}", "[".repeat(100_000));
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\x89PNG\0\0\0\rIHDR", "not a text file"),
        (b"from,to\n1,2\n", "not a network file"),
        (deep.as_bytes(), "recursion limit"),
    ] {
        let message = refusal(&["check", &folder.file("other.ron", bytes)]);
        assert!(message.contains(cause), "{message}");
    }
    assert!(refusal(&["route", &folder.path("missing.ron")]).contains("cannot read"));
}

#[test]
#[cfg(not(any(windows, target_os = "macos")))]
fn with_no_display_it_points_to_the_command_line() {
    assert!(refusal(&[]).contains("parkride route genoa"));
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let folder = Folder::new();
    let huge = folder.file("huge.ron", "");
    std::fs::File::options().write(true).open(&huge).unwrap().set_len((1 << 30) + 1).unwrap();
    assert!(refusal(&["check", &huge]).contains("larger than the limit of 1024 MiB"));
    let deep = folder
        .file("deep.ron", format!("Network(format: 1, defaults: (k: {}", "[".repeat(100_000)));
    assert!(refusal(&["check", &deep]).contains("recursion limit"));
    let crowded = folder.path("crowded.parkride");
    printed(&["generate", "--nodes", "5200", "--arcs", "60000", "-o", &crowded]);
    assert!(refusal(&["route", &crowded, "--change-walk", "1e6"]).contains("pairs of places"));
}

#[test]
fn a_bound_in_percent_needs_its_sign() {
    let with = |bounds: &str| run(&["route", "genoa", "--connectivity", bounds, "--json"]);
    assert_eq!(with("40%..100%"), with("0.4..1"));
    assert!(String::from_utf8_lossy(&with("40..100").stderr).contains("for 40% write 0.4"));
}

#[test]
fn a_mistyped_command_is_corrected() {
    for arguments in [&["rout", "genoa"][..], &["rout"]] {
        assert!(refusal(arguments).contains("'route'"));
    }
}

#[test]
fn a_wrong_output_is_refused_before_the_work() {
    let folder = Folder::new();
    assert!(
        refusal(&["route", "genoa", "--png", &folder.path("map.svg")])
            .contains("end its name in .png")
    );
    assert!(
        refusal(&["convert", "genoa", &folder.path("city.geojson")]).contains(".ron or .parkride")
    );
    assert!(
        refusal(&["import", "--osm", "unread.pbf", "-o", &folder.path("no/city.ron")])
            .contains("there is no folder")
    );
    let commented = folder.file("mine.ron", "// Counted in May.\n".to_owned() + &harbour_text());
    assert!(refusal(&["convert", "genoa", &commented]).contains("comments would be lost"));
    assert!(std::fs::read_to_string(commented).unwrap().starts_with("// Counted in May."));
}
