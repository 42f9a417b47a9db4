use super::driver::Window;
use crate::network::zone;
use eframe::egui::{Key, Modifiers, vec2};

const MAP: &str = r#"<osm>
  <node id="1" lat="45.00" lon="9.00"/><node id="2" lat="45.00" lon="9.02"/><node id="3" lat="45.01" lon="9.04"/>
  <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Low Road"/></way>
  <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/><tag k="name" v="High Road"/></way>
</osm>"#;

#[test]
fn a_failed_import_keeps_its_form_and_a_good_one_opens_with_a_zone_to_redraw() {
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
    window.assert_shows("The central zone is a guess");
    window.click("Close");
    window.assert_shows("Town");
    window.click("Edit");
    window.click("Redraw the central zone");
    let end = window.place("osm:2");
    [vec2(-20.0, -20.0), vec2(20.0, -20.0), vec2(0.0, 30.0)]
        .into_iter()
        .for_each(|corner| window.click_at(end + corner - vec2(0.0, 5.0)));
    window.click("Finish");
    let network = window.app().state.network();
    assert_eq!(zone::outline(network).len(), 3);
    assert_eq!(
        network.street_parking.iter().find(|entry| !entry.outline.is_empty()).unwrap().nodes,
        Some(vec![window.node("osm:2")])
    );
}
