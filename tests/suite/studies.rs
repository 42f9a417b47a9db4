//! The analyses on the command line.

use crate::program::*;

#[test]
fn the_matrix_agrees_with_route_and_keeps_names_as_text() {
    let folder = Folder::new();
    let origins =
        folder.file("a.csv", "Zones\n\nLON;Lat;ID\n8,874;44,4161;=west\n8,95;44,4279;north\n");
    let (destinations, out) =
        (folder.file("b.csv", "de_ferrari\nporto_antico\n"), folder.path("out.csv"));
    printed(&[
        "matrix",
        "genoa",
        "--origins",
        &origins,
        "--destinations",
        &destinations,
        "-o",
        &out,
        "--depart",
        "17:30",
    ]);
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_path(&out).unwrap().records().map(Result::unwrap).collect();
    assert_eq!(
        rows.iter().map(|row| &row[0]).collect::<Vec<_>>(),
        ["'=west", "north", "'=west", "north"]
    );
    for (row, from) in rows.iter().zip(["cornigliano", "staglieno"].repeat(2)) {
        let answer =
            json(&["route", "genoa", "--from", from, "--to", &row[1], "--depart", "17:30"]);
        let best = &answer[answer["best"].as_str().unwrap()];
        assert_eq!((best["kind"].as_str(), best["park"].as_str()), (Some(&row[2]), Some(&row[4])));
        assert_near(row[5].parse().unwrap(), number(&best["total"]), 1e-6);
    }
}

#[test]
fn every_analysis_prints_a_table_json_and_csv_of_the_same_length() {
    for (command, key) in [
        ("tradeoffs", "routes"),
        ("what-would-it-take", "rows"),
        ("day", "rows"),
        ("noise", "rows"),
        ("trial", "rows"),
    ] {
        let count = list(&json(&[command, "genoa"])[key]).len();
        assert!(count > 0 && printed(&[command, "genoa"]).lines().count() > count, "{command}");
        assert_eq!(printed(&[command, "genoa", "--csv"]).lines().count(), count + 1, "{command}");
    }
}

#[test]
fn a_seed_gives_the_same_noise_on_any_number_of_threads() {
    let on = |threads: &str, seed: &str| {
        command(["noise", "genoa", "--percent", "30", "--seed", seed, "--json"])
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap()
            .stdout
    };
    assert_eq!(on("1", "4"), on("5", "4"));
    assert_ne!(on("2", "4"), on("2", "5"));
    let still = json(&["noise", "genoa", "--percent", "0", "--runs", "5"]);
    assert_eq!(
        (number(&still["optimal_percent"]), &still["total"]["min"], &still["total"]["max"]),
        (100.0, &still["optimum"], &still["optimum"])
    );
    assert_ne!(
        json(&["noise", "genoa", "--percent", "0", "--spread", "3"])["total"]["min"],
        still["optimum"]
    );
}

#[test]
fn with_no_thresholds_a_larger_k_is_never_worse() {
    let trial = json(&["trial", "genoa", "--connectivity", "..", "--accessibility", ".."]);
    let shares: Vec<f64> =
        list(&trial["rows"]).iter().map(|row| number(&row["optimal_percent"])).collect();
    assert!(shares.is_sorted() && shares[0] < shares[shares.len() - 1], "{shares:?}");
}

#[test]
fn the_experiments_give_the_papers_rows() {
    let noise = json(&["experiment", "noise", "--graphs", "1", "--k", "all"]);
    assert_eq!(
        list(&noise["rows"]).iter().map(|row| number(&row["noise_percent"])).collect::<Vec<_>>(),
        [5.0, 10.0, 15.0, 20.0, 25.0]
    );
    let random = json(&["experiment", "random", "--graphs", "1"]);
    assert_eq!(
        list(&random["rows"])
            .iter()
            .map(|row| number(&row["nodes"]) * number(&row["graphs"]))
            .collect::<Vec<_>>(),
        [100.0, 200.0, 300.0, 400.0, 500.0]
    );
}

#[test]
fn a_generated_network_routes_and_too_few_arcs_are_refused() {
    let folder = Folder::new();
    let out = folder.path("random.ron");
    printed(&["generate", "--nodes", "100", "--arcs", "2500", "-o", &out]);
    assert!(json(&["route", &out])["exact"].is_object());
    assert!(
        refusal(&["generate", "--nodes", "100", "--arcs", "50", "-o", &out])
            .contains("need from 199")
    );
}

#[test]
fn a_trial_that_judges_nothing_has_no_figures() {
    let result = json(&["trial", "genoa", "--without", "car,moto"]);
    assert_eq!(result["judged"], 0);
    assert!(
        list(&result["rows"])
            .iter()
            .all(|row| row["optimal_percent"].is_null() && row["gap_percent"].is_null())
    );
}

#[test]
fn delays_are_reported_for_each_way_out_and_back() {
    let valley = example("valley.ron");
    let flags = ["noise", &valley, "--commute", "--arrive", "09:00", "--return", "17:30"];
    let with = |more: &[&str]| json(&[&flags, more].concat())["commute"].clone();
    let (calm, jammed) = (
        with(&["--traffic", "0", "--run-delay", "0", "--percent", "0"]),
        with(&["--traffic", "50"]),
    );
    assert!(
        list(&calm["rows"])
            .iter()
            .all(|row| row["late_percent"] == 0.0 && row["out"]["due"] == 540.0)
    );
    let missed = |lot: &str| {
        number(
            &list(&jammed["rows"]).iter().find(|row| row["interchange"] == lot).unwrap()["out"]["missed_percent"],
        )
    };
    assert!(
        0.0 < missed("halt") && missed("halt") < missed("mill"),
        "the shorter drive is the safer"
    );
    assert!(list(&jammed["rows"]).iter().all(|row| number(&row["back"]["late_percent"]) > 0.0));
    assert_eq!(
        printed(&[&flags[..], &["--csv"]].concat()).lines().count(),
        list(&calm["rows"]).len() + 1
    );
    for bad in [["--traffic", "-1"], ["--run-delay", "1e9"], ["--grace", "soon"], ["--days", "0"]] {
        assert!(refusal(&[&flags[..], &bad].concat()).contains(bad[0]));
    }
}

#[test]
fn each_analysis_says_what_the_clock_changes() {
    let valley = example("valley.ron");
    let says = |command: &str, flags: &[&str], text: &str| {
        printed(&[&[command, &valley], flags].concat()).contains(text)
    };
    assert!(
        says("tradeoffs", &[], "may miss a trip")
            && !says("tradeoffs", &["--arrive", "09:00"], "may miss")
    );
    assert!(
        says("day", &["--arrive", "09:00"], "Arrive by")
            && says("day", &["--return", "17:30"], "9 h 30 later")
    );
    assert!(says("whatif", &["--return", "19:30"], "Closed for this stay"));
    assert!(says("whatif", &["--return", "19:30"], "No way back: the last train"));
    assert!(says(
        "catchment",
        &["--window", "30"],
        "means over departures in the 30 minutes from 08:00"
    ));
    assert!(says("noise", &[], "timetable are not perturbed"));
    let rows = json(&["whatif", &valley, "--interchange", "mill"])["rows"].clone();
    assert_eq!(rows[0]["fee"], 2.5);
}

#[test]
fn the_sweep_holds_table_1_and_dear_driving_helps_the_heuristic() {
    let folder = Folder::new();
    let plot = folder.path("sweep.svg");
    let sweep = json(&["experiment", "sweep", "--graphs", "2", "--k", "all,3", "--svg", &plot]);
    let column = |generator: &str, k: serde_json::Value, key: &str| -> Vec<f64> {
        let rows = list(&sweep["rows"])
            .iter()
            .filter(|row| row["generator"] == generator && row["k"] == k);
        rows.map(|row| number(&row[key])).collect()
    };
    assert_eq!(list(&sweep["rows"]).len(), list(&sweep["generators"]).len() * 2 * 5);
    let table_1 = json(&["experiment", "random", "--graphs", "2"]);
    for key in ["nodes", "optimal_percent", "gap_percent"] {
        let expected: Vec<f64> =
            list(&table_1["rows"]).iter().map(|row| number(&row[key])).collect();
        assert_eq!(column("usual", 3.into(), key), expected, "{key}");
    }
    let optimal =
        |generator: &str| column(generator, 3.into(), "optimal_percent").iter().sum::<f64>();
    assert!(optimal("driving-x10") > optimal("usual"));
    assert_eq!(column("all-interchanges", "all".into(), "optimal_percent"), [100.0; 5]);
    assert_eq!(column("usual", "all".into(), "lot_missed_percent"), [0.0; 5]);
    let svg = std::fs::read_to_string(plot).unwrap();
    assert!(svg.contains("The paper") && svg.contains("driving-x3"));
}

#[test]
fn an_experiment_refuses_what_it_cannot_use() {
    for (flags, cause) in [
        (&["random", "--k", "1,2"][..], "only the sweep"),
        (&["noise", "--svg", "noise.svg"], "only the sweep"),
        (&["sweep", "--lot-spread", "2"], "lot spread runs from 0 to 1"),
        (&["random", "--driving-factor", "NaN"], "driving factor"),
        (&["sweep", "--svg", "sweep.png"], ".svg"),
    ] {
        assert!(refusal(&[&["experiment"], flags].concat()).contains(cause), "{flags:?}");
    }
}

#[test]
fn noise_leaves_the_heuristics_choice_alone_more_often_than_it_is_optimal() {
    let rows = json(&["experiment", "noise", "--graphs", "2"])["rows"].clone();
    let [slight, strong] = [0, 4].map(|level| number(&rows[level]["unchanged_percent"]));
    assert!(slight > number(&rows[0]["optimal_percent"]) && strong < 100.0, "{slight} {strong}");
}

#[test]
fn a_study_is_read_with_any_line_ends_and_its_names_turn_no_figures() {
    let folder = Folder::new();
    let text = "// A study\rStudy(format: 1, base: \"genoa\", demand: Table(file: \"genoa\"),\r\
                options: [(name: \"Lot \u{202e}A\",\r\
                lots: [(node: \"buranello\", spaces: 100, fee: 0)])])\r\n";
    let shown = printed(&["study", &folder.file("old.study", text)]);
    assert!(shown.contains("Lot A") && !shown.contains('\u{202e}'));
}

#[test]
fn what_is_no_study_is_called_by_its_name() {
    let folder = Folder::new();
    let large = folder.file("large.ron", harbour_text() + &" ".repeat(2 << 20));
    for network in ["genoa", &large, &frozen("town-2.parkride"), &frozen("town-2.ron")] {
        assert!(refusal(&["study", network]).contains("this is a network"), "{network}");
    }
    assert!(refusal(&["study", &folder.file("a.study", "from,to")]).contains("not a study file"));
    assert!(refusal(&["study", &folder.file("b.study", "\n")]).contains("the file is empty"));
}
