use super::driver::Window;
use eframe::egui::{Key, Modifiers};

const MAP: &str = r#"<osm>
  <node id="1" lat="45.00" lon="9.00"/><node id="2" lat="45.00" lon="9.02"/><node id="3" lat="45.01" lon="9.04"/>
  <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Low Road"/></way>
  <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/><tag k="name" v="High Road"/></way>
</osm>"#;

#[test]
fn a_failed_import_keeps_its_form_and_a_good_one_ends_on_a_review() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.osm");
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::I);
    window.click("Choose Map");
    window.enter(path.to_str().unwrap());
    window.click("Import");
    window.assert_shows("cannot read");
    std::fs::write(&path, MAP).unwrap();
    window.click("Import");
    for text in ["Review the import", "Found in Town", "0 real car parks", "Parking zones"] {
        window.assert_shows(text);
    }
    window.assert_shows("Minutes to park in a car park: an estimated 2");
    window.fill("Currency field", "CHF");
    window.assert_shows("prices in CHF");
    window.click("Add a zone");
    window.click_at(window.place("osm:3"));
    window.fill("Zone name field", "Harbour");
    window.assert_shows("Harbour");
    let entry = window.app().state.network().street_parking.last().unwrap();
    assert_eq!(
        (entry.name.as_deref(), entry.nodes.clone()),
        (Some("Harbour"), Some(vec![window.node("osm:3")]))
    );
    window.click("Done");
    assert!(!window.shows("Review the import") && window.shows("Thresholds"));
}

#[test]
fn the_review_leads_with_what_was_lost() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.osm");
    let remote_lot = r#"<node id="9" lat="45.1" lon="9.0"><tag k="amenity" v="parking"/></node>"#;
    std::fs::write(&path, MAP.replace("<osm>", &format!("<osm>{remote_lot}"))).unwrap();
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::I);
    window.click("Choose Map");
    window.enter(path.to_str().unwrap());
    window.click("Import");
    window.assert_shows("Car parks far from any street: 1 of 1");
    window.assert_shows("Import a map that has the streets round them");
}

#[test]
fn the_form_takes_centres_as_the_flag_spells_them() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.osm");
    std::fs::write(&path, MAP).unwrap();
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::I);
    window.click("Choose Map");
    window.enter(path.to_str().unwrap());
    window.fill("Centre 1 field", "45.00,9.00,500,cost=4");
    window.click("Import");
    window.assert_shows("unknown key");
    window.fill("Centre 1 field", "45.00,9.00,500,price=4,name=Harbour");
    window.click("Import");
    let zones = crate::network::zone::zones(window.app().state.network());
    assert_eq!((zones.len(), zones[0].label(), zones[0].search_min()), (1, "Harbour", 6.6));
}
