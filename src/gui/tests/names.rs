//! No id that an import makes reaches the window.

use super::driver::Window;
use crate::export::picture;
use crate::gui::model::workspace::Tab;
use crate::gui::views::map::marks::overlay_of;
use crate::network::Network;
use crate::scene::palette::LIGHT;
use crate::words::ids::without_ids;
use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use std::path::Path;

/// Two High Streets, a street and a car park with no name, and a private car park.
const MAP: &str = r#"<osm>
  <node id="10001" lat="45" lon="9"/><node id="10002" lat="45" lon="9.01"/>
  <node id="10003" lat="45" lon="9.05"/><node id="10004" lat="45" lon="9.06"/>
  <node id="10005" lat="45.01" lon="9.01"/>
  <node id="10006" lat="45.0003" lon="9.011"><tag k="amenity" v="parking"/><tag k="park_ride" v="yes"/></node>
  <node id="10007" lat="45.0003" lon="9.02"><tag k="amenity" v="parking"/><tag k="access" v="private"/></node>
  <node id="10008" lat="45.002" lon="9"><tag k="place" v="suburb"/><tag k="name" v="Weston"/></node>
  <node id="10009" lat="45.002" lon="9.06"><tag k="place" v="suburb"/><tag k="name" v="Easton"/></node>
  <way id="1"><nd ref="10001"/><nd ref="10002"/><tag k="highway" v="residential"/><tag k="name" v="High Street"/></way>
  <way id="2"><nd ref="10002"/><nd ref="10003"/><tag k="highway" v="residential"/><tag k="name" v="Long Road"/></way>
  <way id="3"><nd ref="10003"/><nd ref="10004"/><tag k="highway" v="residential"/><tag k="name" v="High Street"/></way>
  <way id="4"><nd ref="10002"/><nd ref="10005"/><tag k="highway" v="residential"/></way>
</osm>"#;

/// One stop is named by a code, and one not at all.
const FEED: [(&str, &str); 6] = [
    (
        "stops",
        "stop_id,stop_name,stop_lat,stop_lon\nA,n85557,45.0001,9.012\nB,,45.0001,9.03\nC,Market,45.0001,9.058\n",
    ),
    ("routes", "route_id,route_short_name,route_type\nR,7,3\n"),
    ("trips", "trip_id,route_id,service_id\nt,R,week\n"),
    (
        "stop_times",
        "trip_id,stop_id,stop_sequence,arrival_time,departure_time\nt,A,1,08:00:00,08:00:00\nt,B,2,08:02:00,08:02:00\nt,C,3,08:04:00,08:04:00\n",
    ),
    ("frequencies", "trip_id,start_time,end_time,headway_secs\nt,06:00:00,10:00:00,600\n"),
    (
        "calendar",
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nweek,1,1,1,1,1,0,0,20260105,20260116\n",
    ),
];

fn imported_town(folder: &Path) -> Window {
    let [map, feed] = ["town.osm", "feed"].map(|name| folder.join(name));
    std::fs::write(&map, MAP).unwrap();
    std::fs::create_dir(&feed).unwrap();
    for (name, rows) in FEED {
        std::fs::write(feed.join(format!("{name}.txt")), rows).unwrap();
    }
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::I);
    window.click("Choose Map");
    window.enter(map.to_str().unwrap());
    let form = &mut window.harness.state_mut().as_mut().unwrap().state.import_form;
    form.feeds.push(feed.display().to_string());
    window.settle();
    window.click("Import");
    window
}

fn field_texts(window: &Window) -> Vec<String> {
    let fields = window.harness.query_all_by_role(Role::TextInput);
    fields.filter_map(|field| field.accesskit_node().value()).collect()
}

#[track_caller]
fn assert_no_id(window: &Window, place: &str) {
    let state = &window.app().state;
    let camera = window.app().map.camera(state);
    let map = picture::map(state.scene(&camera, &LIGHT), overlay_of(state, None), "");
    let texts = [window.texts(), field_texts(window)].concat();
    for text in texts.iter().chain([&window.app().title, &map]) {
        for id in ["osm:", "cut:", "lot:n", "gtfs1:", "n85557", "n1000"] {
            assert!(!text.contains(id), "{place} shows {id} in {text}");
        }
    }
}

#[test]
fn no_tab_of_an_imported_town_shows_an_id() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = imported_town(folder.path());
    window.click("Left out");
    assert_no_id(&window, "the review");
    window.click("Done");
    window.click_at(window.place("osm:10005"));
    window.click_at(window.place("osm:10004"));
    assert!(field_texts(&window).contains(&"High Street, Easton".to_owned()));
    window.click("Edit workspace");
    let junction = window.place("osm:10001");
    window.drag(junction, junction + vec2(0.0, 20.0));
    window.press(Modifiers::NONE, Key::Escape);
    window.harness.state_mut().as_mut().unwrap().state.selection = None;
    for (_, tab, _) in Tab::ALL {
        window.click(tab);
        assert_no_id(&window, tab);
    }
    window.click("Trip workspace");
    for id in ["gtfs1:A", "gtfs1:B", "osm:10003"] {
        window.hover(window.place(id));
        window.harness.run_steps(8);
        assert_no_id(&window, "a card");
    }
    window.click("Origin");
    window.retype("high");
    window.assert_shows("Street · Weston");
    window.assert_shows("Street · Easton");
    window.retype("stop");
    window.assert_shows("Stop on Long Road");
    assert_no_id(&window, "the search");

    let network: &Network = window.app().state.network();
    let end = crate::network::Spot::from(window.node("osm:10005"));
    assert_eq!(end.name(network), "an unnamed street, Weston");
    assert_eq!(
        without_ids(network, r#"line "gtfs1:R#1" ends at gtfs1:C: 2 (such as n85557, Mill, w7)"#),
        r#"line "7" ends at Market: 2 (such as Mill)"#
    );
}
