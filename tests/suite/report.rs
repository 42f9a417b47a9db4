//! The report, as its reader meets it.

use crate::program::{Folder, json, list, number, printed};

/// Two trams share the track from Mill to Centre. Westfield lies by the Red's far end.
const TOWN: &str = r#"Network(format: 2, name: "Town", currency: "EUR", coordinates: Plane,
    defaults: (weights: (time: 0.3, money: 0.6, discomfort: 0.1)),
    modes: [(id: "car", class: Private), (id: "tram", class: Transit)],
    nodes: [(id: "osm:1", at: (0, 0)), (id: "osm:2", at: (4000, 3000)),
        (id: "west", name: "West End", at: (100, 0)), (id: "mill", name: "Mill", at: (4000, 2900)),
        (id: "mill2", name: "Mill", at: (4010, 2900)), (id: "centre", name: "Centre", at: (9000, 0))],
    links: [
        (from: "osm:1", to: "west", two_way: true, costs: {"car": (time: 1), "walk": (time: 9)}),
        (from: "osm:2", to: "mill", two_way: true, costs: {"car": (time: 1), "walk": (time: 2)}),
        (from: "osm:2", to: "mill2", two_way: true, costs: {"walk": (time: 2)}),
        (from: "west", to: "centre", two_way: true, costs: {"car": (time: 50)})],
    lines: [
        (id: "red", name: "Red", mode: "tram", stops: ["west", "mill", "centre"],
            hops: [(time: 5), (time: 10)], headway: 20),
        (id: "blue", name: "Blue", mode: "tram", stops: ["mill2", "centre"],
            hops: [(time: 11)], headway: 12)],
    interchanges: [(node: "west", parking: [(mode: "car", cost: (time: 1), capacity: 20)]),
        (node: "centre", parking: [(mode: "car", cost: (time: 5, money: 8))])],
    scenery: [(kind: District, name: "Westfield", points: [(0, 200)]),
        (kind: District, name: "Millbrook", points: [(4000, 3200)])])"#;
const TRIPS: &str = "from,to,trips\nosm:1,centre,2000\nosm:2,centre,1000\n";
const LOT: &str = r#"(name: "A lot", lots: [(node: "west", spaces: 300, fee: 1)]),"#;
const TRAMS: &str = r#"(name: "More trams", frequencies: [(line: "red", times: 2)]),"#;

struct Report {
    page: String,
    study: String,
    _folder: Folder,
}

impl Report {
    fn of(options: &str, fields: &str) -> Self {
        let folder = Folder::new();
        folder.file("town.ron", TOWN);
        folder.file("trips.csv", TRIPS);
        let text = format!(
            r#"Study(format: 2, base: "town.ron", demand: Table(file: "trips.csv"),
            options: [{options}], {fields})"#
        );
        Self::of_study(folder.file("town.study", text), folder)
    }

    fn of_study(study: String, folder: Folder) -> Self {
        let path = folder.path("report.html");
        printed(&["study", &study, "--report", &path]);
        Self { page: std::fs::read_to_string(path).unwrap(), study, _folder: folder }
    }

    /// The words of the first section that holds `words`.
    #[track_caller]
    fn section(&self, words: &str) -> String {
        let mut sections = self.page.split("<section>").skip(1);
        text_of(sections.find(|section| section.contains(words)).expect(words))
    }
}

/// What a reader sees, with one space between elements.
fn text_of(markup: &str) -> String {
    let pieces = markup.split('<').map(|piece| piece.split_once('>').map_or(piece, |cut| cut.1));
    let words: Vec<&str> = pieces.flat_map(str::split_whitespace).collect();
    words.join(" ").replace("&apos;", "'")
}

#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no \"{phrase}\" in: {text}");
    }
}

#[test]
fn the_first_page_has_the_verdict_the_money_and_the_chart() {
    let report = Report::of(&[LOT, TRAMS].concat(), "build_cost: [1234567, 0]");
    let first = report.section("<h1>");
    assert_says(&first, &["A lot 1,230,000", "Benefit a year", "How far each assumption moves"]);
    let results = json(&["study", &report.study]);
    for variation in list(&results["variations"]) {
        assert_says(&first, &[&variation["name"].as_str().unwrap()[1..]]);
    }
    for option in list(&results["appraisal"]) {
        assert_says(&first, &[&format!("{:.2}", number(&option["benefit_cost_ratio"]))]);
    }
}

#[test]
fn each_option_is_told_marked_and_mapped_on_one_scale() {
    let report = Report::of(&[LOT, TRAMS].concat(), "");
    let lot = report.section("<h2>A lot");
    let trams = report.section("<h2>More trams");
    assert_says(&lot, &["This option: West End", "Only trips from Westfield gain"]);
    assert!(!lot.contains("shared track"));
    assert_says(&trams, &["twice as often, all day", "This option: Tram Red", "Millbrook"]);
    assert_says(&trams, &["while Tram Blue loses", "only move between routes on shared track"]);
    let scale = |section: &str| {
        section[section.find("Gains ").unwrap()..section.find("Unshaded").unwrap()].to_owned()
    };
    assert_eq!(scale(&lot), scale(&trams));
    assert_says(&report.section("<h2>Today"), &["Fills at about", "would just fill it"]);
    // A drawn network's map labels a node that has no name by its id; no district goes by one.
    let mut outside_the_maps = report.page.lines().filter(|line| !line.starts_with("<text"));
    assert!(!outside_the_maps.any(|line| line.contains("osm:")));
}

#[test]
fn the_districts_that_lose_are_named() {
    let fewer = r#"(name: "Fewer trams", frequencies: [(line: "blue", times: 0.5)]),"#;
    let section = Report::of(fewer, "").section("<h2>Fewer trams");
    assert_says(&section, &["half as often", "No district gains", "from Millbrook lose"]);
}

#[test]
fn it_reads_with_no_money_no_option_and_many() {
    let no_money = Report::of(LOT, r#"flags: ["--weights=1,0,0"]"#).section("<h1>");
    assert_says(&no_money, &["Minutes gained in one peak", "How far each assumption moves"]);
    assert!(!no_money.contains("Benefit a year"));
    let none = Report::of("", "");
    assert_says(&none.section("<h1>"), &["Today's trips, in one peak"]);
    assert!(!none.page.contains("How far each assumption"));
    let lots = (1..=7).map(|size| LOT.replace("300", &format!("{size}00")));
    let many = Report::of(&lots.collect::<String>(), "");
    assert_says(&many.section("<h1>"), &["The best 5 options are shown"]);
    assert_says(&many.section("behind the verdict"), &["(continued)"]);
}

#[test]
fn no_flag_shows_through_and_no_name_turns_the_text() {
    let folder = Folder::new();
    folder.file("town.ron", TOWN.replace("Westfield", "West\u{202e}field"));
    folder.file("zones.csv", "id,x,y,homes,jobs\n1,0,0,2000,0\n2,4000,3000,900,0\n3,9000,0,0,50\n");
    let text = format!(
        r#"Study(format: 2, base: "town.ron", zones: (file: "zones.csv"), demand: Estimate(),
        shares: "park_and_ride=0.5", options: [{}])"#,
        LOT.replace("A lot", "A\u{202e} lot")
    );
    let estimated = Report::of_study(folder.file("town.study", text), folder);
    assert_says(&estimated.section("rests on"), &["it is taken to be the sum of homes"]);
    let worked = Report::of_study("genoa-study".to_owned(), Folder::new());
    for report in [estimated, worked] {
        let text = text_of(report.page.split_once("<body>").unwrap().1);
        assert!(!text.contains("--") && !text.contains('_'), "{text}");
        assert!(!report.page.contains('\u{202e}'));
        assert_says(&text, &["Parking zone", "Arrivals at a lot", "The pull of the centre"]);
        assert_says(&text, &["Peaks in a year 250", "30 years, each of which counts 3.5% less"]);
    }
}
