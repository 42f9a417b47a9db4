//! The analyses against single questions, on random street maps.

use super::coverage::Coverage;
use super::{mean_total, sharp_assignment};
use crate::analysis::catchment::Catchment;
use crate::analysis::day::Day;
use crate::analysis::inquiry::Inquiry;
use crate::analysis::matrix::Matrix;
use crate::analysis::noise::commute::{Commutes, Delays};
use crate::analysis::noise::{Draw, Noise};
use crate::analysis::pairs::random_stream;
use crate::analysis::tradeoffs::Tradeoffs;
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::{NodeId, Settings, Spot, Weights};
use crate::progress::Progress;
use crate::routing::{Action, Choice, Prepared, Router, Trip, TripKind, TripSummary};
use crate::testing::{StreetMap, random_street_map};
use rand::Rng;
use std::sync::Arc;

const NO_NOISE: Noise = Noise { percent: 0.0, spread_min: 0.0, seed: 1 };
const NO_DELAYS: Delays =
    Delays { noise: NO_NOISE, traffic_percent: 0.0, runs_late_min: 0.0, grace_min: 0.0, days: 3 };

/// One street map and question.
struct Case {
    seed: u64,
    inquiry: Inquiry,
    ends: Vec<Spot>,
    /// For the single questions. It shares nothing that was prepared with the analysis.
    router: Router,
}

impl Case {
    /// A third are screened, and a fifth give the analysis contracted roads.
    fn new(seed: u64, question_seed: u64) -> Self {
        let StreetMap { prepared, settings, ends } = random_street_map(seed, question_seed);
        let mut inquiry = Inquiry::new(&prepared, &settings, seed.is_multiple_of(3));
        if inquiry.is_screened {
            // A single question gives no mean for the recommended trip.
            inquiry = inquiry.without_window();
        }
        if seed.is_multiple_of(5) {
            prepared.speed_up(&settings, || true);
        }
        let router = Router::new(&Prepared::new(Arc::clone(&prepared.network)));
        Self { seed, inquiry, ends, router }
    }

    fn settings_from(&self, origin: Spot) -> Settings {
        Settings { from: Some(origin), ..self.inquiry.settings.clone() }
    }

    fn destination(&self) -> Spot {
        self.inquiry.settings.to.unwrap()
    }

    /// The trip that a single question chooses, which `coverage` counts.
    fn ask(&mut self, settings: &Settings, coverage: &mut Coverage) -> Option<Trip> {
        let trip = self.inquiry.ask(&mut self.router, settings)?;
        coverage.count(self.inquiry.network(), settings, &trip);
        Some(trip)
    }

    /// The same trip's total or, with a window, the least mean.
    fn single_total(&mut self, settings: &Settings, coverage: &mut Coverage) -> Option<f64> {
        let trip = self.ask(settings, coverage)?;
        if settings.window_min == 0 {
            Some(trip.total)
        } else {
            mean_total(&mut self.router, settings)
        }
    }

    #[track_caller]
    fn assert_within(
        &self,
        within: f64,
        found: Option<f64>,
        single: Option<f64>,
        asked: &Settings,
    ) {
        let agree = match (found, single) {
            (Some(found), Some(single)) => (found - single).abs() <= within,
            _ => found == single,
        };
        assert!(agree, "network {}: {found:?}, not {single:?}, for {asked:?}", self.seed);
    }

    #[track_caller]
    fn assert_same(&self, found: Option<f64>, single: Option<f64>, asked: &Settings) {
        self.assert_within(1e-6, found, single, asked);
    }
}

fn cases(count: u64, question_seed: u64) -> impl Iterator<Item = Case> {
    (0..count).map(move |seed| Case::new(seed, question_seed))
}

#[test]
fn a_matrix_has_the_totals_of_single_questions() {
    let mut coverage = Coverage::default();
    for mut case in cases(200, 1) {
        // Two columns, so that the second meets what the first leaves behind.
        let destinations = [case.destination(), *case.ends.last().unwrap()];
        let origins = case.ends.clone();
        let matrix =
            Matrix { inquiry: &case.inquiry, origins: &origins, destinations: &destinations };
        let mut columns = Vec::new();
        let keep = |column| {
            columns.push(column);
            Ok::<(), Error>(())
        };
        matrix.columns(&Progress::default(), |_, column| column, keep).unwrap();

        let weights = case.inquiry.settings.weights.normalised();
        for (destination, column) in destinations.into_iter().zip(columns) {
            for (&origin, trip) in origins.iter().zip(column) {
                let settings = case.inquiry.settings.between(origin, destination);
                let single = case.single_total(&settings, &mut coverage);
                case.assert_same(trip.map(|trip| weights.of(trip.cost)), single, &settings);
            }
        }
    }
    coverage.assert_each_at_least(50);
}

#[test]
fn a_catchment_has_the_totals_of_single_questions() {
    let mut coverage = Coverage::from_nodes_only();
    for mut case in cases(300, 2) {
        let catchment = Catchment::new(&case.inquiry, &Progress::default()).unwrap();
        let nodes: Vec<NodeId> = NodeId::all(&case.inquiry.network().nodes).collect();
        for node in nodes {
            let settings = case.settings_from(node.into());
            let single = case.single_total(&settings, &mut coverage);
            case.assert_same(catchment.total(node), single, &settings);
        }
    }
    coverage.assert_each_at_least(50);
}

#[test]
fn a_sharp_choice_among_the_skims_takes_the_trip_of_a_single_question() {
    let mut coverage = Coverage::default();
    for mut case in cases(200, 3) {
        for origin in case.ends.clone() {
            let one_trip = vec![(origin, case.destination(), 1.0)];
            let demand = Demand::new("one pair", case.inquiry.network(), one_trip);
            let assignment = sharp_assignment(&case.inquiry, demand);
            let loaded = (assignment.unserved_trips < 0.5).then_some(assignment.total);
            let settings = case.settings_from(origin);
            // At a lot for riders a pointless ride can be the best trip. No demand takes it.
            let answer = case.router.answer(&settings.without_window()).unwrap();
            if answer.trip(Choice::Exact).is_some_and(|trip| trip.is_pointless) {
                continue;
            }
            let single = case.single_total(&settings, &mut coverage);
            // A near tie is shared, however sharp the choice.
            case.assert_within(1e-3, loaded, single, &settings);
        }
    }
    coverage.assert_each_at_least(30);
}

#[test]
fn each_moment_of_the_day_has_the_trips_of_a_single_question() {
    let mut coverage = Coverage::default();
    for mut case in cases(200, 4) {
        let day = Day::new(&case.inquiry, 480, &Progress::default()).unwrap();
        let riding = if case.inquiry.is_screened { Choice::Heuristic } else { Choice::Exact };
        for moment in day.moments {
            let settings = case.inquiry.settings.without_window().at(moment.time);
            let winner = case.ask(&settings, &mut coverage);
            let way = winner.map(|trip| TripSummary::of(&trip).way());
            assert_eq!(moment.winner, way, "network {}", case.seed);

            let answer = case.router.answer(&settings).unwrap();
            let total_by = |choice: Choice| answer.trip(choice).map(|trip| trip.total);
            for choice in [riding, Choice::Drive, Choice::Transit, Choice::Walk] {
                case.assert_same(moment.kinds[choice.kind() as usize], total_by(choice), &settings);
            }
            if !case.inquiry.is_screened {
                let cheapest_lot = moment.lots.into_values().reduce(f64::min);
                case.assert_same(cheapest_lot, total_by(Choice::Exact), &settings);
            }
        }
    }
    coverage.assert_each_at_least(8);
}

#[test]
fn complete_tradeoffs_have_the_trip_of_any_weights() {
    let mut coverage = Coverage::default();
    for mut case in cases(300, 5) {
        let tradeoffs = Tradeoffs::new(&case.inquiry, &Progress::default()).unwrap();
        if !tradeoffs.is_complete {
            continue;
        }
        let mut random = random_stream(case.seed, 0);
        for _ in 0..6 {
            let parts = std::array::from_fn(|_| random.random::<f64>().powi(3));
            let weights = Weights::from_parts(parts).normalised();
            let settings = Settings { weights, ..case.inquiry.settings.without_window() };
            let listed = tradeoffs.winner(weights).map(|region| weights.of(region.trip.cost));
            let single = case.single_total(&settings, &mut coverage);
            case.assert_same(listed, single, &settings);
        }
    }
    coverage.assert_each_at_least(20);
}

#[test]
fn no_noise_gives_the_trip_of_a_single_question() {
    let mut coverage = Coverage::default();
    for mut case in cases(500, 6) {
        let settings = case.inquiry.settings.without_window();
        let single = case.single_total(&settings, &mut coverage);
        let draw = Draw::new(&case.inquiry, NO_NOISE, 0);
        case.assert_same(draw.as_ref().map(|draw| draw.trip.total), single, &settings);
        case.assert_same(draw.and_then(|draw| draw.true_total), single, &settings);
    }
    coverage.assert_each_at_least(8);
}

/// All of a trip but its costs and a driver's way without the traveller.
fn outline(trip: &Trip) -> Vec<String> {
    let legs = trip.halves().flat_map(|half| &half.legs).map(|leg| match &leg.action {
        Action::Ride(ride) => format!("{:?}", (&ride.passages, ride.schedule, ride.bought)),
        action => format!("{:?}", (leg.from, leg.to, action)),
    });
    legs.collect()
}

#[test]
fn a_trip_chosen_under_noise_truly_costs_what_it_does_without() {
    let mut coverage = Coverage::default();
    for mut case in cases(600, 7) {
        let settings = case.inquiry.settings.without_window();
        let noise = Noise { percent: 5.0, spread_min: 0.2, seed: case.seed };
        let Some(draw) = Draw::new(&case.inquiry, noise, 0) else { continue };
        let Some(plain) = case.inquiry.ask(&mut case.router, &settings) else { continue };
        if outline(&plain) == outline(&draw.trip) {
            case.assert_same(draw.true_total, Some(plain.total), &settings);
            coverage.count(case.inquiry.network(), &settings, &plain);
        }
    }
    coverage.assert_each_at_least(8);
}

#[test]
fn with_no_delays_a_commute_arrives_as_planned() {
    let mut coverage = Coverage::default();
    for case in cases(400, 8) {
        let settings = &case.inquiry.settings;
        for way in Commutes::new(&case.inquiry, NO_DELAYS, &Progress::default()).unwrap().ways {
            // By headways a wait is left to chance.
            let mut rides = way.trip.halves().flat_map(Trip::rides);
            if rides.any(|(_, ride)| ride.schedule.is_none()) {
                continue;
            }
            for (half, fared) in way.trip.halves().zip(&way.halves) {
                assert_eq!(fared.missed_percent.unwrap_or(0.0), 0.0, "network {}", case.seed);
                for share in [0.0, 1.0] {
                    let late_min = fared.lateness.percentile_min(share);
                    case.assert_same(late_min, Some(-half.early_min), settings);
                }
            }
            coverage.count(case.inquiry.network(), settings, &way.trip);
        }
    }
    coverage.assert_each_at_least(8);
}

#[test]
fn traffic_delays_every_drive_but_those_that_ignore_profiles() {
    let mut drop_offs = 0;
    let mut unhindered = 0;
    for case in cases(400, 9) {
        let network = case.inquiry.network();
        let delays = Delays { traffic_percent: 50.0, ..NO_DELAYS };
        for way in Commutes::new(&case.inquiry, delays, &Progress::default()).unwrap().ways {
            let Some((mode, _)) = way.trip.parked() else { continue };
            // From a position, a drive's minutes include a walk.
            let starts_at_a_node = case.inquiry.settings.from.unwrap().at.is_none();
            if way.trip.kind != TripKind::Drive || way.trip.drive_min() < 0.5 || !starts_at_a_node {
                continue;
            }
            let ignores_profiles = network[network.road_mode(mode)].ignores_profiles;
            let is_ever_late = way.halves[0].lateness.percent_over(0.0) > 0.0;
            assert_eq!(is_ever_late, !ignores_profiles, "network {}", case.seed);
            drop_offs += usize::from(network[mode].drop_off_by.is_some());
            unhindered += usize::from(ignores_profiles);
        }
    }
    assert!(drop_offs >= 8 && unhindered >= 8, "{drop_offs}, {unhindered}");
}
