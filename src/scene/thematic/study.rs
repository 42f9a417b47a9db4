//! A study's maps: flows, how full the lots are, where their users come from, and sites.

use super::Thematic;
use super::zones::{CLASSES, Ramp, by_zone, upper};
use crate::network::{Network, NodeId};
use crate::scene::basemap::{Basemap, Polylines};
use crate::scene::canvas::{Paint, Pen, Position};
use crate::scene::charts::round_step;
use crate::scene::furniture::Key;
use crate::scene::palette::Palette;
use crate::scene::tiles::Tiles;
use crate::study::assignment::{Assignment, Load};
use crate::study::comparison::Scenario;
use crate::study::sites::Sites;
use crate::words::measure::Measure;
use crate::words::trimmed;
use std::collections::BTreeMap;

const WIDEST_BAND: f32 = 14.0;
const LARGEST_DISC: f32 = 20.0;
const SMALLEST_DISC: f32 = 3.0;
const MOST_SITES: usize = 30;

/// The map that a result is laid over. Its network may be another state of the result's own.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub network: &'a Network,
    pub basemap: &'a Basemap,
    pub tiles: &'a Tiles,
    pub palette: &'a Palette,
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

pub fn remark(text: String) -> (Key, String) {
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
            title: "How full the lots are by the end of the peak".to_owned(),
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
                network.site_name(network[load.lot].node)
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

    pub fn sites(
        network: &Network,
        basemap: &Basemap,
        sites: &Sites,
        measure: &Measure,
        palette: &Palette,
    ) -> Self {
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
            .map(|site| (site.node, site.potential, paint(site.node)));
        let largest = sites.ranked.first().map(|site| measure.sum(site.potential));
        let mut legend = vec![(Key::Swatch(palette.hue(2)), "A leading site".to_owned())];
        legend.extend(
            sites
                .chosen
                .first()
                .map(|_| (Key::Swatch(palette.rejected), "Best together".to_owned())),
        );
        legend.extend(
            largest.map(|potential| remark(format!("Largest disc: {potential} in one peak"))),
        );
        let title =
            format!("The potential of a new lot of {} spaces", trimmed(sites.design.spaces, 0));
        // Leading sites lie close together, and differ little.
        let discs = discs((network, basemap), network, amounts.collect())
            .into_iter()
            .map(|disc| Disc { radius: 0.4 * disc.radius, ..disc });
        Self { title, discs: discs.collect(), legend, ..Self::default() }
    }
}
