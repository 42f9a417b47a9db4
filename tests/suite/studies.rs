//! The analyses on the command line.

use crate::program::*;

#[test]
fn the_matrix_agrees_with_route_and_keeps_names_as_text() {
    let folder = Folder::new();
    let origins = folder.file("a.csv", "Zones\n\nLON;Lat;ID\n8,874;44,4161;=west\n8,95;44,4279;north\n");
    let (destinations, out) = (folder.file("b.csv", "de_ferrari\nporto_antico\n"), folder.path("out.csv"));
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
    let rows: Vec<csv::StringRecord> = csv::Reader::from_path(&out).unwrap().records().map(Result::unwrap).collect();
    assert_eq!(rows.iter().map(|row| &row[0]).collect::<Vec<_>>(), ["'=west", "north", "'=west", "north"]);
    for (row, from) in rows.iter().zip(["cornigliano", "staglieno"].repeat(2)) {
        let answer = json(&["route", "genoa", "--from", from, "--to", &row[1], "--depart", "17:30"]);
        let best = &answer[answer["best"].as_str().unwrap()];
        assert_eq!((best["kind"].as_str(), best["park"].as_str()), (Some(&row[2]), Some(&row[4])));
        assert_near(row[5].parse().unwrap(), number(&best["total"]), 1e-6);
    }
}

#[test]
fn every_analysis_prints_a_table_json_and_csv_of_the_same_length() {
    for (command, key) in
        [("tradeoffs", "routes"), ("what-would-it-take", "rows"), ("day", "rows"), ("noise", "rows"), ("trial", "rows")]
    {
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
    assert_ne!(json(&["noise", "genoa", "--percent", "0", "--spread", "3"])["total"]["min"], still["optimum"]);
}

#[test]
fn with_no_thresholds_a_larger_k_is_never_worse() {
    let trial = json(&["trial", "genoa", "--connectivity", "..", "--accessibility", ".."]);
    let shares: Vec<f64> = list(&trial["rows"]).iter().map(|row| number(&row["optimal_percent"])).collect();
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
        list(&random["rows"]).iter().map(|row| number(&row["nodes"]) * number(&row["graphs"])).collect::<Vec<_>>(),
        [100.0, 200.0, 300.0, 400.0, 500.0]
    );
}

#[test]
fn a_generated_network_routes_and_too_few_arcs_are_refused() {
    let folder = Folder::new();
    let out = folder.path("random.ron");
    printed(&["generate", "--nodes", "100", "--arcs", "2500", "-o", &out]);
    assert!(json(&["route", &out])["exact"].is_object());
    assert!(refusal(&["generate", "--nodes", "100", "--arcs", "50", "-o", &out]).contains("need from 199"));
}

#[test]
fn a_trial_that_judges_nothing_has_no_figures() {
    let result = json(&["trial", "genoa", "--without", "car,moto"]);
    assert_eq!(result["judged"], 0);
    assert!(list(&result["rows"]).iter().all(|row| row["optimal_percent"].is_null() && row["gap_percent"].is_null()));
}
