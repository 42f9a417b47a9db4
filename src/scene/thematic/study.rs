//! A study's maps: flows, how full the lots are, where their users come from, who gains, and sites.

use super::Thematic;
use crate::network::demand::Demand;
use crate::network::geometry::flat_distance;
use crate::network::{Network, NodeId};
use crate::scene::basemap::{Basemap, Polylines};
use crate::scene::canvas::{Extent, Paint, Pen, Position};
use crate::scene::charts::round_step;
use crate::scene::furniture::Key;
use crate::scene::palette::Palette;
use crate::scene::shading::Shading;
use crate::scene::tiles::Tiles;
use crate::study::appraisal::Appraisal;
use crate::study::assignment::{Assignment, Load};
use crate::study::comparison::Scenario;
use crate::study::sites::Sites;
use crate::words::trimmed;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::collections::BTreeMap;

const WIDEST_BAND: f32 = 14.0;
const LARGEST_DISC: f32 = 20.0;
const SMALLEST_DISC: f32 = 3.0;
const CLASSES: usize = 4;
const MOST_SITES: usize = 30;
/// A zone that is only a point reaches this many times as far as the usual gap to the next.
const ZONE_REACH: f64 = 1.3;
/// A smaller change for a trip is shown as none.
const LEAST_GAIN_MIN: f64 = 0.005;

/// The map that a result is laid over. Its network may be another state of the result's own.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub network: &'a Network,
    pub basemap: &'a Basemap,
    pub tiles: &'a Tiles,
    pub palette: &'a Palette,
}

/// A zone's polygon.
pub struct Area {
    pub outline: Vec<Position>,
    pub triangles: Vec<u32>,
    pub paint: Paint,
}

pub struct Disc {
    pub at: Position,
    /// Its node on the stage, for a label.
    pub node: Option<NodeId>,
    pub radius: f32,
    pub paint: Paint,
}

/// Areas are in proportion to the amounts, of which the first is the largest.
fn discs(
    (shown, basemap): (&Network, &Basemap),
    network: &Network,
    amounts: Vec<(NodeId, f64, Paint)>,
) -> Vec<Disc> {
    let largest = amounts.first().map_or(1.0, |first| first.1.max(1e-9));
    let disc = |(node, amount, paint): (NodeId, f64, Paint)| Disc {
        at: basemap.flatten(network[node].at),
        node: shown
            .nodes
            .get(node.index())
            .filter(|same| same.id == network[node].id)
            .map(|_| node),
        radius: (LARGEST_DISC * (amount / largest).sqrt() as f32).max(SMALLEST_DISC),
        paint,
    };
    amounts.into_iter().filter(|amount| amount.1 > largest / 1e3).map(disc).collect()
}

fn remark(text: String) -> (Key, String) {
    (Key::Swatch(Paint::CLEAR), text)
}

fn lots(
    shown: (&Network, &Basemap),
    (network, assignment): (&Network, &Assignment),
    palette: &Palette,
) -> Thematic {
    let classes = [
        (palette.accent, "Under 75% full, or no limit"),
        (palette.hue(1), "75% full or more"),
        (palette.rejected, "Full: drivers are turned away"),
    ];
    let class = |load: &Load| {
        if load.price > 0.0 {
            2
        } else {
            usize::from(load.capacity.is_some_and(|spaces| load.vehicles >= 0.75 * spaces))
        }
    };
    let amounts = assignment
        .loads
        .iter()
        .map(|load| (network[load.lot].node, load.vehicles, classes[class(load)].0));
    let largest = assignment
        .loads
        .first()
        .map(|load| remark(format!("Largest disc: {} vehicles", trimmed(load.vehicles, 0))));
    let legend = classes
        .iter()
        .map(|&(paint, text)| (Key::Swatch(paint), text.to_owned()))
        .chain(largest)
        .collect();
    Thematic { discs: discs(shown, network, amounts.collect()), legend, ..Thematic::default() }
}

impl Thematic {
    pub fn fullness(stage: Stage, scenario: &Scenario) -> Self {
        let lots = lots((stage.network, stage.basemap), scenario.loaded(), stage.palette);
        Self {
            title: "How full the lots are".to_owned(),
            scenario: Some(scenario.name.clone()),
            ..lots
        }
    }

    /// The assignment's flows must have been traced.
    pub fn flows(
        shown @ (_, basemap): (&Network, &Basemap),
        loaded @ (network, assignment): (&Network, &Assignment),
        palette: &Palette,
    ) -> Self {
        let busiest = assignment.flows().last().map_or(1.0, |flow| flow.trips);
        let paint = |mode| {
            if let Some(mode) = mode {
                palette.mode(network, Some(mode)).paint
            } else {
                palette.ink.toward(palette.land, 0.3)
            }
        };
        // Widths go in half points, so that a city's flows need few pens. The widest lie
        // underneath.
        let mut by_pen: BTreeMap<_, Polylines> = BTreeMap::new();
        for flow in assignment.flows().iter().filter(|flow| flow.trips > busiest / 500.0) {
            let halves = (2.0 * WIDEST_BAND * (flow.trips / busiest) as f32).ceil() as u8;
            by_pen
                .entry((std::cmp::Reverse(halves), flow.mode))
                .or_default()
                .push(flow.polyline.iter().map(|&point| basemap.flatten(point)));
        }
        let modes: std::collections::BTreeSet<_> = by_pen.keys().map(|key| key.1).collect();
        let keys = modes.into_iter().map(|mode| {
            (
                Key::Band(paint(mode)),
                mode.map_or("By road".to_owned(), |mode| network[mode].label()),
            )
        });
        let lots = lots(shown, loaded, palette);
        let legend = keys
            .chain([remark(format!("Widest band: {} trips", trimmed(busiest, 0)))])
            .chain(lots.legend.clone())
            .collect();
        let bands = by_pen.into_iter().map(|((halves, mode), polylines)| {
            (Pen::solid(paint(mode), (f32::from(halves.0) / 2.0).max(0.8)), polylines)
        });
        Self {
            title: "Trips on each road and line".to_owned(),
            bands: bands.collect(),
            legend,
            ..lots
        }
    }

    pub fn users(stage: Stage, scenario: &Scenario, load: &Load) -> Self {
        let (network, assignment) = scenario.loaded();
        let vehicles: Vec<f64> = assignment.vehicles_from(load).collect();
        let step = round_step((upper(vehicles.iter().copied()) / CLASSES as f64).max(1e-3));
        let classes = Ramp {
            step,
            least: step / 10.0,
            hue: stage.palette.hue(2),
            verb: "",
            unit: "vehicles",
        };
        let paint = |place: usize| classes.paint(vehicles[place], stage.palette);
        let lot = vec![(network[load.lot].node, 1.0, stage.palette.rejected)];
        Self {
            title: format!(
                "Where the {} vehicles at {} come from",
                trimmed(load.vehicles, 0),
                network.site(load.lot).label()
            ),
            scenario: Some(scenario.name.clone()),
            discs: discs((stage.network, stage.basemap), network, lot)
                .into_iter()
                .map(|disc| Disc { radius: 8.0, ..disc })
                .collect(),
            legend: classes.legend(stage.palette).collect(),
            ..by_zone(stage, &assignment.demand, paint)
        }
    }

    pub fn gains(stage: Stage, option: &Scenario, appraisal: &Appraisal) -> Self {
        let mut gains_min = vec![0.0; option.assignment.demand.places.len()];
        appraisal.zones.iter().for_each(|&(place, trips, benefit_min)| {
            gains_min[place] = benefit_min.unwrap_or(0.0) / trips
        });
        let step = round_step(
            (upper(gains_min.iter().map(|gain_min| gain_min.abs())) / CLASSES as f64)
                .max(2.0 * LEAST_GAIN_MIN),
        );
        let ramp = |hue: Paint, verb: &'static str| Ramp {
            step,
            least: (step / 10.0).max(LEAST_GAIN_MIN),
            hue,
            verb,
            unit: "min a trip",
        };
        let (gains, losses, palette) = (
            ramp(stage.palette.hue(2), "Gains "),
            ramp(stage.palette.rejected, "Loses "),
            stage.palette,
        );
        let worst_min =
            gains_min.iter().fold(0.0, |worst_min: f64, gain_min| worst_min.max(-gain_min));
        let lost = losses.legend(palette).take(if worst_min < losses.least {
            0
        } else {
            1 + (worst_min / step) as usize
        });
        Self {
            title: "Who gains, by where their trip starts".to_owned(),
            scenario: Some(option.name.clone()),
            legend: gains
                .legend(palette)
                .chain(lost)
                .chain([remark("Unshaded: next to no change".to_owned())])
                .collect(),
            ..by_zone(stage, &option.assignment.demand, |place| {
                gains.paint(gains_min[place], palette).or(losses.paint(-gains_min[place], palette))
            })
        }
    }

    pub fn sites(network: &Network, basemap: &Basemap, sites: &Sites, palette: &Palette) -> Self {
        let paint = |node: NodeId| {
            if sites.chosen.iter().any(|site| site.node == node) {
                palette.rejected
            } else {
                palette.hue(2)
            }
        };
        let chosen = sites.chosen.iter().filter(|site| {
            sites.ranked.iter().take(MOST_SITES).all(|ranked| ranked.node != site.node)
        });
        let amounts = sites
            .ranked
            .iter()
            .take(MOST_SITES)
            .chain(chosen)
            .map(|site| (site.node, site.benefit, paint(site.node)));
        let largest = sites.ranked.first().and_then(|site| sites.in_minutes(site.benefit));
        let mut legend = vec![(Key::Swatch(palette.hue(2)), "A leading site".to_owned())];
        legend.extend(
            sites
                .chosen
                .first()
                .map(|_| (Key::Swatch(palette.rejected), "Best together".to_owned())),
        );
        legend.extend(largest.map(|benefit_min| {
            remark(format!("Largest disc: {} equivalent minutes", trimmed(benefit_min, 0)))
        }));
        let title =
            format!("The benefit of a new lot of {} spaces", trimmed(sites.design.spaces, 0));
        // Leading sites lie close together, and differ little.
        let discs = discs((network, basemap), network, amounts.collect())
            .into_iter()
            .map(|disc| Disc { radius: 0.4 * disc.radius, ..disc });
        Self { title, discs: discs.collect(), legend, ..Self::default() }
    }
}

/// What all but the top twentieth of the telling values stay under.
fn upper(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    let telling =
        &values[values.partition_point(|value| *value < values[values.len() - 1] / 50.0)..];
    telling.get(telling.len() * 19 / 20).copied().unwrap_or(0.0)
}

/// Classes of one width, deeper in one hue.
struct Ramp {
    step: f64,
    least: f64,
    hue: Paint,
    verb: &'static str,
    unit: &'static str,
}

impl Ramp {
    fn of_class(&self, class: usize, palette: &Palette) -> Paint {
        palette.land.toward(self.hue, 0.15 + 0.55 * class as f32 / (CLASSES - 1) as f32)
    }

    fn paint(&self, value: f64, palette: &Palette) -> Option<Paint> {
        (value >= self.least)
            .then(|| self.of_class(((value / self.step) as usize).min(CLASSES - 1), palette))
    }

    fn legend(&self, palette: &Palette) -> impl Iterator<Item = (Key, String)> {
        let edge = |class: usize| trimmed((class as f64 * self.step).max(self.least), 4);
        (0..CLASSES).map(move |class| {
            let span = if class + 1 == CLASSES {
                format!("over {}", edge(class))
            } else {
                format!("{} to {}", edge(class), edge(class + 1))
            };
            (
                Key::Swatch(self.of_class(class, palette)),
                format!("{}{span} {}", self.verb, self.unit),
            )
        })
    }
}

/// Shades each of the demand's places: its zone's polygons, or else the ground that is nearest to
/// it.
fn by_zone(
    Stage { network, basemap, tiles, .. }: Stage,
    demand: &Demand,
    paint: impl Fn(usize) -> Option<Paint>,
) -> Thematic {
    let zones = demand.zoning.iter().flat_map(|zoning| &zoning.zones).zip(demand.places_of_zones());
    if zones.clone().any(|(zone, _)| !zone.polygons.is_empty()) {
        let (mut areas, mut triangulator) = (Vec::new(), earcut::Earcut::new());
        for (zone, paint) in zones.filter_map(|(zone, place)| Some((zone, paint(place?)?))) {
            for ring in zone.polygons.iter().filter_map(|polygon| polygon.first()) {
                let (outline, mut triangles): (Vec<Position>, _) =
                    (ring.iter().map(|&point| basemap.flatten(point)).collect(), Vec::new());
                triangulator.earcut(
                    outline.iter().map(|corner| corner.map(f64::from)),
                    &[],
                    &mut triangles,
                );
                areas.push(Area { outline, triangles, paint });
            }
        }
        // A zone that lies in another's hole is drawn after it.
        let size =
            |area: &Area| Extent::of(area.outline.iter().copied()).size().iter().product::<f32>();
        areas.sort_by(|a, b| size(b).total_cmp(&size(a)));
        return Thematic { areas, ..Thematic::default() };
    }
    let (spots, [sent, _]) = (demand.spots(network), demand.trip_ends());
    let origins = spots.into_iter().enumerate().filter(|&(place, _)| sent[place] > 0.0);
    let placed = origins.filter_map(|(place, spot)| {
        Some(GeomWithData::new(
            basemap.flatten(spot?.at.unwrap_or(network[spot?.node].at)).map(f64::from),
            place,
        ))
    });
    let tree = RTree::bulk_load(placed.collect());
    let gaps = tree.iter().filter_map(|zone| {
        Some(flat_distance(*zone.geom(), *tree.nearest_neighbor_iter(*zone.geom()).nth(2)?.geom()))
    });
    let reach = Some(ZONE_REACH * upper(gaps))
        .filter(|&reach| reach > 0.0)
        .unwrap_or(f64::from(basemap.extent.size()[0]) / 10.0);
    let nearest = |node: NodeId| {
        let at = basemap.nodes[node.index()].map(f64::from);
        paint(
            tree.nearest_neighbor(at).filter(|zone| flat_distance(at, *zone.geom()) <= reach)?.data,
        )
    };
    Thematic { shading: Shading::new(tiles, nearest), ..Thematic::default() }
}
