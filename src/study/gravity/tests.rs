use super::balancing::{balanced, thinned};
use super::*;
use crate::network::geometry::flat_distance;
use crate::network::*;

const BLOCK_M: f64 = 200.0;
const TOWN_BLOCKS: usize = 10;
const LANE_BLOCKS: usize = 50;

fn at(flat: [f64; 2]) -> Point {
    Projection::centred_on(Coordinates::LatLon, [45.0, 9.0]).restore(flat)
}

fn east_m(point: Point) -> f64 {
    Projection::centred_on(Coordinates::LatLon, [45.0, 9.0]).flatten(point)[0]
}

/// A town of 1.8 km square with a bus along its diagonal, and a lane that runs 10 km east from it.
fn town(headway_min: f64) -> Network {
    let mut network = Network::empty("Town");
    network.modes =
        vec![Mode::new("car", ModeClass::Private), Mode::new("bus", ModeClass::Transit)];
    let blocks = (0..TOWN_BLOCKS.pow(2)).map(|block| [block % TOWN_BLOCKS, block / TOWN_BLOCKS]);
    let lane = (0..LANE_BLOCKS).map(|block| [TOWN_BLOCKS + block, 0]);
    let places: Vec<[f64; 2]> =
        blocks.chain(lane).map(|place| place.map(|part| part as f64 * BLOCK_M)).collect();
    for (index, &place) in places.iter().enumerate() {
        network.nodes.push(Node::new(format!("n{index}"), None, at(place)));
        for earlier in (0..index).filter(|&other| flat_distance(places[other], place) == BLOCK_M) {
            let costs = vec![
                (Means::Walk, Cost::minutes(2.5)),
                (Means::Vehicle(ModeId(0)), Cost::minutes(0.5)),
            ];
            let link = Link::new(NodeId::new(earlier), NodeId::new(index), costs, true);
            network.links.push(Link { class: Some(RoadClass::Street), ..link });
        }
    }
    let stops = [0, 33, 66, 99].map(NodeId::new).to_vec();
    let hops = vec![Cost::minutes(3.0); 3];
    let service = Service::Every { headway_min };
    network.lines.push(Line::new("bus".to_owned(), ModeId(1), stops, hops, service));
    network
}

fn estimated(network: &Network, layout: &Layout) -> Result<Noted<Demand>, Error> {
    estimate(network, None, layout, Some(1_000.0), &Progress::default())
}

fn cells(network: &Network, area: Area, count: usize) -> Vec<zoning::TravelZone> {
    let layout = Layout { area, cells: Some(count), is_even: false };
    let (demand, _) = estimated(network, &layout).unwrap();
    assert!((demand.trips() - 1_000.0).abs() < 1e-6);
    demand.zoning.unwrap().zones.clone()
}

/// With a cell for each junction, how far east the area reaches.
fn reach_m(network: &Network, area: Area) -> f64 {
    cells(network, area, 500).iter().map(|cell| east_m(cell.at)).fold(0.0, f64::max).round()
}

#[test]
fn the_usual_area_is_a_walk_from_real_service_or_a_drive_from_a_lot() {
    let mut network = town(10.0);
    assert_eq!(reach_m(&network, Area::Served), 1_800.0);
    assert_eq!(reach_m(&network, Area::WholeMap), 11_800.0);

    // The lot at 1200,1200 reaches the lane up to 1,600 m further east.
    let parking = vec![Parking::new(ModeId(0), Cost::ZERO)];
    network.interchanges.push(Interchange { parking, ..Interchange::new(NodeId::new(66)) });
    assert!((2_600.0..=2_800.0).contains(&reach_m(&network, Area::Served)));
    network.interchanges[0].is_proposed = true;
    assert_eq!(reach_m(&network, Area::Served), 1_800.0);

    let (_, notes) = estimated(&town(120.0), &Layout::default()).unwrap();
    assert!(notes[0].contains("the whole map, since no stop"), "{notes:?}");
}

#[test]
fn cells_are_as_many_as_asked_finer_in_town_and_start_on_their_own_streets() {
    let network = town(10.0);
    let cells = cells(&network, Area::WholeMap, 30);
    assert_eq!(cells.len(), 30);
    let in_town_count = cells.iter().filter(|cell| east_m(cell.at) < 1_900.0).count();
    assert!(in_town_count >= 22, "{in_town_count}");
    for cell in &cells {
        assert!(network.nodes.iter().any(|node| node.at == cell.at));
        assert!(zone::holds(&cell.polygons[0][0], cell.at), "{}", cell.id);
    }
}

#[test]
fn an_outline_bounds_the_cells_and_a_faulty_layout_is_refused() {
    let network = town(10.0);
    let circle = Area::circle(Coordinates::LatLon, at([0.0; 2]), 1_100.0);
    assert_eq!(reach_m(&network, circle.clone()), 1_000.0);
    for cell in cells(&network, circle, 4) {
        let is_within = |&corner: &Point| geometry::distance_m(corner, at([0.0; 2])) < 1_101.0;
        assert!(cell.polygons[0][0].iter().all(is_within));
    }

    let refusal = |area: Area, cells: Option<usize>| {
        estimated(&network, &Layout { area, cells, is_even: false }).unwrap_err().to_string()
    };
    let abroad = Area::circle(Coordinates::LatLon, [9.0, 45.0], 1_000.0);
    assert!(refusal(abroad, None).contains("none of this network's streets"));
    assert!(refusal(Area::Outline(vec![[45.0, 9.0]]), None).contains("three corners"));
    assert!(refusal(Area::Served, Some(5_001)).contains("from 2 to 5000"));
}

#[test]
fn thinning_keeps_each_zones_trips_and_the_mean_length() {
    let count: usize = 1_200;
    let points: Vec<[f64; 2]> =
        (0..count).map(|zone| [zone % 40, zone / 40].map(|part| part as f64 * 300.0)).collect();
    let sent = as_shares((0..count).map(|zone| (1 + zone % 7) as f64).collect()).unwrap();
    let drawn = as_shares((0..count).map(|zone| (zone % 11).pow(3) as f64).collect()).unwrap();
    let progress = Progress::default();
    let pulls = Pull::Exponential.of_pairs(&[], &points, Coordinates::LatLon);
    let full = balanced(pulls, &sent, &drawn, &progress).unwrap();
    let thin = balanced(thinned(full.clone(), &sent, &drawn), &sent, &drawn, &progress).unwrap();

    assert!(thin.iter().filter(|&&share| share > 0.0).count() <= 800 * count);
    for zone in 0..count {
        let row: f64 = thin[zone * count..][..count].iter().sum();
        let column: f64 = thin[zone..].iter().step_by(count).sum();
        assert!((row - sent[zone]).abs() < 1e-9 && (column - drawn[zone]).abs() < 1e-6);
    }
    let mean_m = |shares: &[f64]| {
        let length_m = |pair: usize| flat_distance(points[pair / count], points[pair % count]);
        shares.iter().enumerate().map(|(pair, share)| share * length_m(pair)).sum::<f64>()
    };
    assert!((mean_m(&thin) / mean_m(&full) - 1.0).abs() < 0.005);
}
