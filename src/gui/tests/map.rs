//! The map and the search.

use super::driver::Window;
use crate::gui::model::city::City;
use crate::gui::model::tool::Selection;
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::network::{LineId, Network, NodeId, Spot};
use crate::scene::basemap::Basemap;
use crate::scene::camera::Camera;
use crate::scene::canvas::{Canvas, Extent, Font, Paint, Pen, Position};
use crate::scene::overlay::{self, MARKER_RADIUS, MARKER_RISE, Overlay};
use crate::scene::palette::{DARK, LIGHT, Palette};
use crate::scene::roles::Role;
use crate::scene::thematic::Thematic;
use crate::scene::{Layers, Scene, ground, symbols, tiles};
use eframe::egui::{Key, Modifiers};
use std::sync::Arc;

/// One street to the north-east, with two routes along it. Market has two stops and a lot; two
/// stations are Church.
const TOWN: &str = r##"Network(format: 2, name: "Town",
    modes: [(id: "car", class: Private), (id: "tram", class: Transit)],
    nodes: [
        (id: "j1", at: (45, 9)), (id: "j2", at: (45.002, 9.006)), (id: "j3", at: (45.004, 9.012)),
        (id: "m1", name: "Market", at: (45.0001, 9)), (id: "m2", name: "Market", at: (44.9998, 9.0003)),
        (id: "lot", name: "Market", at: (45.0006, 9)),
        (id: "mill", name: "Mill", at: (45.0041, 9.012)),
        (id: "c1", name: "Church", at: (45.02, 9.03)), (id: "c2", name: "Church", at: (45.04, 9.03)),
    ],
    links: [
        (from: "j1", to: "j2", name: "Long Street", class: Street, two_way: true, costs: {"walk": (time: 6), "car": (time: 1)}),
        (from: "j2", to: "j3", name: "Long Street", class: Street, two_way: true, costs: {"walk": (time: 6), "car": (time: 1)}),
        (from: "m1", to: "j1", class: Connector, two_way: true, costs: {"walk": (time: 0.2)}),
        (from: "m2", to: "j1", class: Connector, two_way: true, costs: {"walk": (time: 0.2)}),
        (from: "lot", to: "j1", class: Connector, two_way: true, costs: {"walk": (time: 1), "car": (time: 0.2)}),
        (from: "mill", to: "j3", class: Connector, two_way: true, costs: {"walk": (time: 0.2)}),
        (from: "mill", to: "j3", class: Connector, costs: {"car": (time: 0.1)}),
    ],
    lines: [
        (id: "up", name: "5", mode: "tram", colour: "#FFFF80", stops: ["m1", "mill"], hops: [(time: 2)]),
        (id: "down", name: "5", mode: "tram", colour: "#FFFF80", stops: ["mill", "m2"], hops: [(time: 2)]),
        (id: "red", name: "7", mode: "tram", colour: "#E02020", stops: ["m1", "mill"], hops: [(time: 2)]),
        (id: "far", name: "9", mode: "tram", stops: ["c1", "c2"], hops: [(time: 2)]),
    ],
    interchanges: [(node: "lot", parking: [(mode: "car", cost: (time: 1))])],
    scenery: [(kind: District, name: "Millfield", points: [(45.005, 9.004)])])"##;

fn town() -> Network {
    crate::file::ron_text::parse(TOWN, "town").unwrap()
}

fn window_on_town() -> Window {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("town.ron"), TOWN).unwrap();
    Window::on(folder.path().join("town.ron"))
}

#[derive(Default)]
struct Recording {
    /// With the angle of each.
    texts: Vec<(String, f32)>,
    strokes: Vec<(Vec<Position>, Pen)>,
    tiles: Vec<Paint>,
}

impl Canvas for Recording {
    fn stroke(&mut self, points: &[Position], pen: Pen) {
        self.strokes.push((points.to_vec(), pen));
    }
    fn area(&mut self, _: &[Position], _: &[u32], _: Paint) {}
    fn tile(&mut self, _: &[Position], fill: Paint) {
        self.tiles.push(fill);
    }
    fn convex(&mut self, _: &[Position], _: Paint, _: Pen) {}
    fn disc(&mut self, _: Position, _: f32, _: Paint, _: Pen) {}
    fn panel(&mut self, _: Extent, _: f32, _: Paint, _: Pen) {}
    fn text(&mut self, at: Position, text: &str, font: Font) {
        self.turned_text(at, 0.0, text, font);
    }
    fn turned_text(&mut self, _: Position, radians: f32, text: &str, _: Font) {
        self.texts.push((text.to_owned(), radians));
    }
    fn measure(&mut self, text: &str, font: Font) -> [f32; 2] {
        [text.len() as f32 * font.size * 0.55, font.size * 1.2]
    }
}

impl Recording {
    fn of(scene: Scene) -> Self {
        let mut canvas = Self::default();
        ground::draw(&mut canvas, scene);
        overlay::draw(&mut canvas, scene, Overlay { roles: &[Role::Lot], ..Overlay::default() });
        canvas
    }

    fn count(&self, text: &str) -> usize {
        self.texts.iter().filter(|(written, _)| written == text).count()
    }
}

/// Looks at the middle of Long Street.
fn look<T>(palette: &Palette, units_per_point: f64, see: impl FnOnce(Scene) -> T) -> T {
    let network = &town();
    let basemap = &Basemap::new(network);
    let camera =
        &Camera { centre: basemap.nodes[1].map(f64::from), units_per_point, size: [900.0, 700.0] };
    see(Scene { network, basemap, camera, palette, layers: Layers::default(), thematic: None })
}

#[test]
fn a_street_is_named_along_itself_from_close_by() {
    let near = look(&LIGHT, 1.5, Recording::of);
    let (_, radians) = near.texts.iter().find(|(text, _)| text == "Long Street").unwrap();
    // It rises 222 m in 472 m.
    assert!((radians.to_degrees() + 25.2).abs() < 1.0, "{radians}");
    assert_eq!(look(&LIGHT, 9.0, Recording::of).count("Long Street"), 0);
    let svg = look(&LIGHT, 1.5, |scene| crate::export::picture::map(scene, Overlay::default(), ""));
    assert!(svg.contains("rotate(-25.") && svg.contains(">Long Street<"));
}

#[test]
fn a_station_has_one_label_and_one_symbol_and_routes_have_numbers() {
    let drawn = look(&LIGHT, 1.5, Recording::of);
    assert_eq!(["Market", "5", "7", "9"].map(|text| drawn.count(text)), [1, 1, 1, 0]);
    let stops = look(&LIGHT, 1.5, |scene| {
        let shown = symbols::in_view(scene, Overlay::default());
        shown
            .iter()
            .filter(|symbol| ["m1", "m2"].contains(&&*scene.network[symbol.node].id))
            .count()
    });
    assert_eq!(stops, 1);
}

#[test]
fn routes_lie_side_by_side_in_colours_that_can_be_seen() {
    for (palette, is_yellow_seen) in [(&LIGHT, false), (&DARK, true)] {
        let drawn = look(palette, 1.5, Recording::of);
        let start = |colour: Paint| {
            let paint = colour.toward(palette.land, 0.5);
            drawn.strokes.iter().find(|(_, pen)| pen.paint == paint).map(|(points, _)| points[0])
        };
        let of_trams = palette.mode(&town(), Some(town().lines[0].mode)).paint;
        assert_eq!(start(Paint::hex(0xFFFF80)).is_some(), is_yellow_seen);
        let five = start(if is_yellow_seen { Paint::hex(0xFFFF80) } else { of_trams }).unwrap();
        let seven = start(Paint::hex(0xE02020)).unwrap();
        assert!((2.0..4.0).contains(&(five[0] - seven[0]).hypot(five[1] - seven[1])));
        // The legend has the mode's colour only where some route is drawn in it, and nothing that
        // is not drawn.
        let entries =
            ["Tram", "Tram routes", "Other parking", "Car", "Chosen"].map(|text| drawn.count(text));
        assert_eq!(entries, [usize::from(!is_yellow_seen), 1, 1, 0, 0]);
    }
}

#[test]
fn a_marker_leans_away_from_the_chosen_lot() {
    for metres_a_point in [1.0, 2.0, 3.0, 5.0, 10.0, 50.0] {
        look(&LIGHT, metres_a_point, |scene| {
            let from = Some(Spot::from(NodeId(0)));
            let lot = overlay::position(scene, scene.network.interchanges[0].node);
            let place = |roles| {
                overlay::marker_place(
                    scene,
                    Overlay { from, roles, ..Overlay::default() },
                    End::Origin,
                )
            };
            let [_, head] = place(&[Role::Chosen]).unwrap();
            assert!(
                (head[0] - lot[0]).hypot(head[1] - lot[1])
                    >= MARKER_RADIUS + Role::Chosen.radius() - 1.0
            );
            let [foot, head] = place(&[Role::Lot]).unwrap();
            assert_eq!(head, [foot[0], foot[1] - MARKER_RISE]);
        });
    }
}

#[test]
fn shaded_areas_have_closed_outlines_in_both_themes() {
    for palette in [&LIGHT, &DARK] {
        look(palette, 30.0, |scene| {
            let nodes: Vec<NodeId> = NodeId::all(&scene.network.nodes).collect();
            let rises: Vec<_> =
                nodes.iter().map(|node| Some(if node.index() == 1 { 1.0 } else { -1.0 })).collect();
            let thematic = Thematic::difference(
                &rises,
                &crate::words::measure::Measure::bare(),
                &tiles::tiles(scene.basemap, &nodes),
                palette,
            );
            let mut drawn = Recording::default();
            thematic.shade(&mut drawn, scene);
            drawn.tiles.dedup();
            assert_eq!(drawn.tiles.len(), 2);
            let ends: Vec<Position> =
                drawn.strokes.iter().flat_map(|(points, _)| points.clone()).collect();
            let meeting = |end: &Position| {
                ends.iter().filter(|at| (at[0] - end[0]).hypot(at[1] - end[1]) < 0.01).count()
            };
            assert!(ends.len() > 100 && ends.iter().all(|end| meeting(end) >= 2));
            assert!(drawn.strokes.iter().all(|(_, pen)| pen.paint.contrast(palette.land) > 2.0));
        });
    }
}

#[test]
fn a_station_s_name_is_a_place() {
    let network = town();
    let find = |text, end| Finder::new(&network).find(text, end);
    let market = find("market", End::Origin).unwrap();
    assert_eq!(
        (market.at, &*market.name(&network)),
        (Some(network.groups().stations[0].at), "Market")
    );
    assert_eq!(find("m2", End::Origin), Ok(NodeId(4).into()));
    // A car cannot come back along Mill's driveway, but can to its street.
    assert_eq!(find("Mill", End::Origin), Ok(NodeId(6).into()));
    assert_eq!(
        crate::network::lookup::as_home(&network, NodeId(6).into()).at,
        Some(network.nodes[6].at)
    );
    assert_eq!(find("Mill", End::Destination), Ok(NodeId(6).into()));
    let error = find("Church", End::Origin).unwrap_err();
    assert!(
        error.contains("names 2 places")
            && error.contains("(c2; Tram 9; near Millfield; at 45.0400,9.0300)"),
        "{error}"
    );
}

#[test]
fn the_search_lists_each_thing_once_with_what_it_is() {
    let city = City::new(town());
    let rows = |text| {
        let found = city.index().search(city.network(), text, |_| true, 8);
        found.iter().map(|row| format!("{}: {}", row.name, row.what)).collect::<Vec<_>>()
    };
    assert_eq!(rows("market"), ["Market: Station · Tram", "Market: Lot"]);
    assert_eq!(rows("mill"), ["Mill: Station · Tram", "Millfield: District"]);
    assert_eq!(rows("long"), ["Long Street: Street"]);
    assert_eq!(rows("tram 5"), ["5: Tram route"]);
    assert!(matches!(&rows("church")[..], [one, other] if one != other));
}

#[test]
fn a_near_miss_is_offered_but_not_picked() {
    let mut window = window_on_town();
    window.press(Modifiers::COMMAND, Key::F);
    window.enter("Markte");
    window.assert_shows("Did you mean");
    assert_eq!(window.app().state.revealed, None);
    window.press(Modifiers::NONE, Key::ArrowDown);
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.app().state.revealed, Some(window.node("m1")));
}

#[test]
fn the_search_zooms_and_in_edit_selects() {
    let mut window = window_on_town();
    let zoom = |window: &Window| window.app().map.camera(&window.app().state).units_per_point;
    let search = |window: &mut Window, text| {
        window.press(Modifiers::COMMAND, Key::F);
        window.enter(text);
        window.app().state.selection
    };
    let before = zoom(&window);
    assert!(search(&mut window, "Mill").is_none());
    assert!(
        zoom(&window) < before / 2.0
            && window.place("mill").distance(window.app().map.area.center()) < 40.0
    );
    window.click("Edit workspace");
    assert!(search(&mut window, "7") == Some(Selection::Line(LineId(2))));
    assert!(search(&mut window, "Market") == Some(Selection::Node(window.node("m1"))));
}

#[test]
fn an_edit_keeps_what_it_did_not_change() {
    let city = City::new(town());
    let shared = |edit: fn(&mut Network)| {
        let mut network = town();
        edit(&mut network);
        let next = city.after_edit(network);
        [
            Arc::ptr_eq(&city.basemap.streets, &next.basemap.streets),
            Arc::ptr_eq(&city.basemap.transit, &next.basemap.transit),
        ]
    };
    assert_eq!(shared(|network| network.interchanges[0].is_proposed = true), [true, true]);
    assert_eq!(shared(|network| network.lines[0].closed = true), [true, false]);
    assert_eq!(shared(|network| network.links[0].closed = true), [false, true]);
    assert_eq!(shared(|network| network.nodes[0].at[0] += 0.001), [false, false]);
}
