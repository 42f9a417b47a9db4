use crate::exchange::sheet::{Role, TableLayout};
use crate::network::Network;
use crate::progress::Progress;
use crate::routing::Prepared;
use crate::study::*;
use std::sync::Arc;

fn worked() -> Inputs {
    document::open(document::WORKED.as_ref(), &Progress::default()).unwrap()
}

#[test]
fn a_saved_study_reopens_whole_from_another_folder() {
    let (folder, mut inputs) = (tempfile::tempdir().unwrap(), worked());
    let [first, moved] = ["first", "moved"].map(|name| folder.path().join(name));
    std::fs::create_dir(&first).unwrap();
    inputs.recipe.zones = Some(ZoneSource {
        file: first.join("zones.csv"),
        crs: Some("EPSG:32632".to_owned()),
        ..ZoneSource::default()
    });
    (inputs.recipe.choice.constants_min[3], inputs.settings.max_walk_min) = (Some(-2.5), 11.0);
    inputs.recipe.choice.centre_pull_min = Some(45.0);
    inputs.recipe.money.years = 20;
    inputs.options[0].costs.running = None;
    document::save(inputs.clone(), &[], &first.join("a.study"), &Progress::default()).unwrap();
    std::fs::rename(&first, &moved).unwrap();
    let reopened = document::open(&moved.join("a.study"), &Progress::default()).unwrap();
    inputs.recipe.zones.as_mut().unwrap().file = moved.join("zones.csv");
    assert_eq!((&reopened.recipe, &reopened.settings), (&inputs.recipe, &inputs.settings));
    let networks = |inputs: &Inputs| {
        inputs
            .options
            .iter()
            .map(|side| (side.name.clone(), side.costs, Arc::clone(&side.prepared.network)))
            .collect::<Vec<_>>()
    };
    assert!(inputs.options.len() == 2 && networks(&reopened) == networks(&inputs));
}

#[test]
fn a_new_constant_fee_or_capacity_searches_nothing_again() {
    let (mut inputs, runner) = (
        document::open("tests/formats/format-1.study".as_ref(), &Progress::default()).unwrap(),
        Runner::default(),
    );
    let first = runner.run(&inputs, &Progress::default()).unwrap();
    let mut dearer: Network = (*inputs.base.prepared.network).clone();
    for parking in dearer.interchanges.iter_mut().flat_map(|site| &mut site.parking) {
        (parking.cost.money, parking.capacity) = (parking.cost.money + 1.0, Some(900.0));
    }
    inputs.options.push(Alternative {
        name: "Dearer".to_owned(),
        prepared: Prepared::new(Arc::new(dearer)),
        source: None,
        costs: Default::default(),
    });
    inputs.recipe.choice.constants_min[0] = Some(3.0);
    let second = runner.run(&inputs, &Progress::default()).unwrap();
    assert!(
        [0, 1, 0]
            .into_iter()
            .zip(&second.skims)
            .all(|(earlier, skims)| Arc::ptr_eq(&first.skims[earlier], skims))
    );
    assert_ne!(second.comparison.options[1].1.benefit_min, Some(0.0));
}

#[test]
fn an_unsound_study_is_refused_with_its_cause() {
    for (text, cause) in [
        ("Study(format: 3, base: \"genoa\", news: 1)", "this is format 3"),
        ("Study(base: \"genoa\")", "format: 2"),
        ("Study(format: 1)", "no `base`"),
        ("Study(format: 1,\n base: \"genoa\", share: \"\")", "a.study:2:"),
        ("Study(format: 1, base: \"genoa\", co2: -4)", "negative"),
        ("Study(format: 2, base: \"genoa\", build_cost: [1, 2])", "one build cost for each"),
        ("Study(format: 2, base: \"genoa\", discount: 3.5)", "3.5% is 0.035"),
    ] {
        let message = document::parse(text, "a.study").err().unwrap().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_layouts_of_tables_are_saved_and_copied_as_flags() {
    let (folder, mut inputs) = (tempfile::tempdir().unwrap(), worked());
    let layout = |role: Role| TableLayout {
        sheet: Some("May".to_owned()),
        heading_row: Some(3),
        columns: [(role, "B".to_owned())].into(),
    };
    let file = folder.path().join("survey.xlsx");
    let zones = ZoneSource { file: file.clone(), layout: layout(Role::X), ..ZoneSource::default() };
    inputs.recipe.zones = Some(zones);
    inputs.recipe.counts = Some(file.clone());
    inputs.recipe.counts_layout = layout(Role::Vehicles);
    inputs.recipe.demand = DemandSource::Table { file, table: None, layout: layout(Role::FromLat) };
    let path = folder.path().join("a.study");
    let saved = document::save(inputs.clone(), &[], &path, &Progress::default()).unwrap();
    assert_eq!(document::open(&path, &Progress::default()).unwrap().recipe, inputs.recipe);
    let copied = commands(&saved, None).unwrap().replace(['\'', '"'], "");
    for (kind, role) in [("demand", "from_lat"), ("zones", "x"), ("counts", "vehicles")] {
        let flags = format!("--{kind}-sheet May --{kind}-heading-row 3 --{kind}-column {role}=B");
        assert!(copied.contains(&flags), "{copied}");
    }
}
