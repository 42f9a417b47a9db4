//! What this package's own benchmarks need to reach. It is no part of the library's promise.

use crate::analysis::inquiry::Inquiry;
use crate::analysis::matrix::Matrix;
use crate::error::Error;
use crate::file;
use crate::network::edit::Edit;
use crate::network::{
    Bounds, Clock, Cost, LineId, Means, ModeClass, Network, NodeId, RoadClass, Service, Settings,
    Timing, Weights,
};
use crate::progress::Progress;
use crate::routing::{Choice, Prepared, Router};
use crate::scene::roles::roles;
use std::path::Path;
use std::sync::Arc;

#[cfg(feature = "gui")]
pub use crate::gui::frames::frame_times;

const WINDOW_MIN: u32 = 60;
const DAY_AT_WORK_MIN: u32 = 510;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Headways,
    /// Departing, with no window.
    Timetable,
    /// Arriving, with a return and a window.
    Commute,
}

/// One question, with nodes by position. All else is as the network's defaults have it.
#[derive(Clone, Copy)]
pub struct Trial {
    pub from: u32,
    pub to: u32,
    pub weights: [f64; 3],
    pub time_min: u32,
    pub style: Style,
    pub least_connectivity: f64,
    pub least_accessibility: f64,
}

#[derive(Clone, Copy)]
pub enum Change {
    Fee,
    /// One line loses every other run, or doubles its headway.
    Frequency,
    /// One line's hops take a tenth less, which changes δ² everywhere.
    Speed,
}

/// A network, asked on one thread.
pub struct Subject {
    router: Router,
    settings: Settings,
}

impl Subject {
    pub fn open(path: &Path) -> Result<Self, Error> {
        file::open(path).map(Self::new)
    }

    fn new(network: Network) -> Self {
        Self {
            settings: Settings { must_park: false, ..network.defaults.clone() },
            router: Router::new(&Prepared::new(Arc::new(network))),
        }
    }

    fn network(&self) -> &Network {
        &self.router.prepared().network
    }

    /// The same network, with search memory of its own.
    pub fn twin(&self) -> Self {
        Self { router: Router::new(self.router.prepared()), settings: self.settings.clone() }
    }

    pub fn speed_up(&self) {
        self.router.prepared().speed_up(&self.settings, || true);
    }

    pub fn time_min(&self) -> u32 {
        self.settings.time.0 / 60
    }

    pub fn positions(&self) -> Vec<[f64; 2]> {
        self.network().nodes.iter().map(|node| node.at).collect()
    }

    pub fn stops(&self) -> Vec<u32> {
        let flags = self.network().stop_flags().into_iter().zip(0..);
        flags.filter_map(|(is_stop, node)| is_stop.then_some(node)).collect()
    }

    /// The mode's arcs along streets, with their time, money and discomfort.
    pub fn road_arcs(&self) -> Vec<(u32, u32, [f64; 3])> {
        let network = self.network();
        let means = network.modes_of(ModeClass::Private).next().map(Means::Vehicle);
        let streets = network.links.iter().filter(|link| link.class != Some(RoadClass::Connector));
        let costed = streets.filter_map(|link| Some((link, link.cost(means?)?.parts())));
        costed
            .flat_map(|(link, cost)| {
                link.directions().map(move |(tail, head, _)| (tail.0, head.0, cost))
            })
            .collect()
    }

    /// All that the window works out for a question: the five trips with their paths, the table's
    /// rows in view, every verdict and the map's roles. Gives how many things that is.
    pub fn answer(&mut self, trial: Trial) -> usize {
        let is_commute = trial.style == Style::Commute;
        let time = Clock::from_minutes(trial.time_min);
        let settings = Settings {
            weights: Weights::from_parts(trial.weights),
            timing: if trial.style == Style::Headways {
                Timing::Headways
            } else {
                Timing::Timetable
            },
            time,
            arrives_by: is_commute || (trial.style == Style::Headways && self.settings.arrives_by),
            return_at: is_commute.then(|| Clock::from_minutes(trial.time_min + DAY_AT_WORK_MIN)),
            window_min: if is_commute { WINDOW_MIN } else { 0 },
            bounds: [
                Bounds::at_least(trial.least_connectivity),
                Bounds::at_least(trial.least_accessibility),
                Bounds::ANY,
            ],
            ..self.settings.between(NodeId(trial.from), NodeId(trial.to))
        };
        let Some(answer) = self.router.answer(&settings) else { return 0 };
        let pairs = self.router.pairs_in_view();
        let explanation = self.router.explain(&settings, &answer, pairs, || true);
        let prepared = self.router.prepared();
        let role_count = roles(prepared, &settings, Some(&answer)).len()
            + roles(prepared, &settings.unscreened(), None).len();
        answer.trips().count()
            + explanation.candidates.len()
            + explanation.verdicts.len()
            + role_count
    }

    /// The network after one edit, to the `number`th lot or line; `None` if it has none.
    pub fn edited(&self, change: Change, number: usize) -> Result<Option<Self>, Error> {
        let network = self.network();
        let edit = if let Change::Fee = change {
            let lots: Vec<_> =
                network.interchanges.iter().filter(|site| !site.parking.is_empty()).collect();
            let Some(mut site) =
                number.checked_rem(lots.len()).map(|position| lots[position].clone())
            else {
                return Ok(None);
            };
            site.parking[0].cost += Cost::price(0.5);
            Edit::SetInterchange(site)
        } else {
            let Some(id) = number.checked_rem(network.lines.len()).map(LineId::new) else {
                return Ok(None);
            };
            let mut line = network[id].clone();
            match (change, &mut line.service) {
                (Change::Speed, _) => {
                    for hop in &mut line.hops {
                        hop.time *= 0.9;
                    }
                }
                (_, Service::Runs(runs)) => *runs = runs.iter().step_by(2).cloned().collect(),
                (_, Service::Every { headway_min }) => *headway_min *= 2.0,
                (_, Service::Periods(periods)) => {
                    for period in periods {
                        period.headway_min *= 2.0;
                    }
                }
                (_, Service::Continuous) => line.closed = true,
            }
            Edit::SetLine(id, line)
        };
        let prepared = self.router.prepared().after_edit(Arc::new(edit.applied(network)?));
        Ok(Some(Self { router: Router::new(&prepared), settings: self.settings.clone() }))
    }

    /// The day of the timetable, as an import notes it.
    pub fn day(&self) -> Option<&str> {
        self.network().about.as_ref()?.split("The timetable of ").nth(1)?.get(.."2000-01-01".len())
    }

    pub fn node_ids(&self) -> impl Iterator<Item = &str> {
        self.network().nodes.iter().map(|node| node.id.as_str())
    }

    /// Only the lines whose stops' ids start so, with no vehicle, margin or rule for changing, and
    /// one limit on every walk.
    pub fn one_feed(&self, id_prefix: &str) -> Self {
        let mut network = self.network().clone();
        network.lines.retain(|line| {
            line.stops.iter().all(|&stop| self.network()[stop].id.starts_with(id_prefix))
        });
        network.transfers = Vec::new();
        network.change = Cost::ZERO;
        let without = network.modes_of(ModeClass::Private).collect();
        network.defaults = Settings {
            weights: Weights::TIME_ONLY,
            timing: Timing::Timetable,
            arrives_by: false,
            return_at: None,
            margin_min: 0.0,
            max_walk_min: self.settings.change_walk_min,
            without,
            ..network.defaults
        };
        Self::new(network)
    }

    pub fn most_rides(&self) -> u32 {
        self.settings.max_changes + 1
    }

    pub fn horizon_min(&self) -> f64 {
        self.settings.horizon_min
    }

    /// The walks of a change from one stop, each with its minutes.
    pub fn walks_from(&self, stop: u32) -> Vec<(u32, f64)> {
        self.router
            .prepared()
            .changes_on_foot(NodeId(stop), self.settings.change_walk_min)
            .into_iter()
            .map(|(node, minutes)| (node.0, minutes))
            .collect()
    }

    /// When the transit trip arrives. With a window, the trip of each of its minutes is found too.
    pub fn transit_arrival_min(
        &mut self,
        [from, to]: [u32; 2],
        depart_min: u32,
        window_min: u32,
    ) -> Option<f64> {
        let settings = Settings {
            time: Clock::from_minutes(depart_min),
            window_min,
            ..self.settings.between(NodeId(from), NodeId(to))
        };
        self.router.answer(&settings)?.trip(Choice::Transit).map(|trip| trip.arrives_min)
    }

    /// On the timetable, arriving, with a window, on all cores. Gives how many pairs have a trip.
    pub fn matrix(&self, origins: &[u32], destinations: &[u32]) -> Result<usize, Error> {
        let [origins, destinations] = [origins, destinations]
            .map(|nodes| nodes.iter().copied().map(|node| NodeId(node).into()).collect::<Vec<_>>());
        let settings = Settings {
            timing: Timing::Timetable,
            arrives_by: true,
            window_min: WINDOW_MIN,
            ..self.settings.clone()
        };
        let inquiry = Inquiry::new(self.router.prepared(), &settings, false);
        let matrix = Matrix { inquiry: &inquiry, origins: &origins, destinations: &destinations };
        let mut served = 0;
        let count = |column: usize| {
            served += column;
            Ok::<(), Error>(())
        };
        matrix.columns(&Progress::default(), |_, ways| ways.iter().flatten().count(), count)?;
        Ok(served)
    }
}
