//! The transit trip beside the `vulture` crate's RAPTOR, on one feed, with the same pairs and the
//! same walks.

use super::{PAIRS, time_ms};
use gtfs_structures::{Gtfs, PickupDropOffType};
use parkride::benchmarking::Subject;
use rand::Rng;
use rand::seq::IndexedRandom;
use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use vulture::gtfs::GtfsTimetable;
use vulture::{Duration, RaptorCache, RouteIdx, SecondOfDay, StopIdx, Timetable, TripIdx};

const WINDOW_MIN: u32 = 60;
const WINDOW_PAIRS: usize = 60;
/// An import rounds the times that it interpolates.
const SLACK_MIN: f64 = 1.0 / 60.0;

#[derive(Default)]
pub struct Race {
    /// Parkride's times, then vulture's.
    pub single_ms: [Vec<f64>; 2],
    pub window_ms: [Vec<f64>; 2],
    pub compared: usize,
    /// A line for each pair where Parkride arrives later.
    pub later: Vec<String>,
}

/// vulture's timetable, with Parkride's walks as its footpaths.
struct WithWalks {
    feed: GtfsTimetable,
    ends: Vec<Vec<StopIdx>>,
    durations: Vec<Vec<Duration>>,
}

impl WithWalks {
    fn walk(&self, from: StopIdx, to: StopIdx) -> Option<Duration> {
        if from == to {
            Some(Duration(0))
        } else {
            self.get_footpaths_from(from).contains(&to).then(|| self.get_transfer_time(from, to))
        }
    }
}

macro_rules! as_the_feed_has_it {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        $(fn $name(&self, $($argument: $type),*) -> $result { self.feed.$name($($argument),*) })*
    };
}

impl Timetable for WithWalks {
    as_the_feed_has_it! {
        n_stops() -> usize;
        n_routes() -> usize;
        get_routes_serving_stop(stop: StopIdx) -> &[(RouteIdx, u32)];
        get_stops_after(route: RouteIdx, position: u32) -> &[StopIdx];
        stop_at(route: RouteIdx, position: u32) -> StopIdx;
        get_earliest_trip(route: RouteIdx, at: SecondOfDay, position: u32) -> Option<TripIdx>;
        get_arrival_time(trip: TripIdx, position: u32) -> SecondOfDay;
        get_departure_time(trip: TripIdx, position: u32) -> SecondOfDay;
        pickup_allowed(trip: TripIdx, position: u32) -> bool;
        drop_off_allowed(trip: TripIdx, position: u32) -> bool;
    }

    fn get_footpaths_from(&self, stop: StopIdx) -> &[StopIdx] {
        &self.ends[u32::from(stop) as usize]
    }

    fn get_transfer_time(&self, from: StopIdx, to: StopIdx) -> Duration {
        let position = self.get_footpaths_from(from).iter().take_while(|&&end| end != to).count();
        self.durations[u32::from(from) as usize][position]
    }

    /// So that it tries one walk between rides, as Parkride does.
    fn footpaths_are_transitively_closed(&self) -> bool {
        true
    }
}

/// An import puts `gtfsN:` before the ids of its Nth feed.
fn id_prefix(subject: &Subject, gtfs: &Gtfs) -> Option<String> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for (prefix, _) in subject
        .node_ids()
        .filter_map(|id| id.split_once(':'))
        .filter(|(prefix, id)| prefix.starts_with("gtfs") && gtfs.stops.contains_key(*id))
    {
        *counts.entry(prefix).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(prefix, _)| format!("{prefix}:"))
}

pub fn race(city: &Subject, feed: &str, random: &mut impl Rng) -> Result<Race, Box<dyn Error>> {
    let mut gtfs = Gtfs::new(feed)?;
    let prefix = id_prefix(city, &gtfs).ok_or("the network has none of this feed's stops")?;
    let mut subject = city.one_feed(&prefix);
    let (stops, ids): (Vec<u32>, Vec<&str>) = (subject.stops(), city.node_ids().collect());
    let nodes: HashMap<&str, u32> =
        stops.iter().map(|&stop| (&ids[stop as usize][prefix.len()..], stop)).collect();
    // An import leaves out the stops that are off its map.
    for call in gtfs
        .trips
        .values_mut()
        .flat_map(|trip| &mut trip.stop_times)
        .filter(|call| !nodes.contains_key(&*call.stop.id))
    {
        (call.pickup_type, call.drop_off_type) =
            (PickupDropOffType::NotAvailable, PickupDropOffType::NotAvailable);
    }
    let feed = GtfsTimetable::new(
        &gtfs,
        city.day().ok_or("the network does not say which day's timetable it has")?.parse()?,
    )?;
    let theirs: BTreeMap<u32, StopIdx> =
        nodes.iter().filter_map(|(id, &node)| Some((node, feed.stop_idx(id)?))).collect();
    let (mut ends, mut durations) =
        (vec![Vec::new(); feed.n_stops()], vec![Vec::new(); feed.n_stops()]);
    for (&node, &stop) in &theirs {
        let walks = subject.walks_from(node).into_iter().filter_map(|(end, minutes)| {
            Some((*theirs.get(&end)?, Duration((minutes * 60.0).ceil() as u32)))
        });
        (ends[u32::from(stop) as usize], durations[u32::from(stop) as usize]) = walks.unzip();
    }
    let (timetable, stops, mut race) =
        (WithWalks { feed, ends, durations }, Vec::from_iter(theirs), Race::default());
    let (mut cache, rounds) = (RaptorCache::for_timetable(&timetable), subject.most_rides() as u8);
    for number in 0..PAIRS {
        let [Some(&from), Some(&to)] = [(); 2].map(|()| stops.choose(random)) else { break };
        let (depart_min, query) = (random.random_range(420..600), || {
            timetable.query().from(from.1).to(to.1).max_transfers(rounds)
        });
        let (ours_ms, ours) =
            time_ms(|| subject.transit_arrival_min([from.0, to.0], depart_min, 0));
        let (theirs_ms, journeys) =
            time_ms(|| query().depart_at(SecondOfDay(60 * depart_min)).run_with_cache(&mut cache));
        race.single_ms
            .iter_mut()
            .zip([ours_ms, theirs_ms])
            .for_each(|(times_ms, took_ms)| times_ms.push(took_ms));
        // vulture sometimes chains two walks past the limit, so each journey is followed again with
        // single ones.
        let ridden = journeys.iter().filter_map(|journey| {
            let legs =
                journey.with_timing(&timetable, SecondOfDay(60 * depart_min), Duration(0)).ok()?;
            let start = (from.1, SecondOfDay(60 * depart_min));
            let (last, left) = legs.iter().try_fold(start, |(stop, at), leg| {
                (at + timetable.walk(stop, leg.board)? <= leg.depart)
                    .then_some((leg.alight, leg.arrive))
            })?;
            (!legs.is_empty()).then_some(f64::from((left + timetable.walk(last, to.1)?).0) / 60.0)
        });
        if let Some(arrival_min) = ridden
            .reduce(f64::min)
            .filter(|&at_min| at_min <= f64::from(depart_min) + subject.horizon_min())
        {
            race.compared += 1;
            let is_later = ours.is_none_or(|ours_min| ours_min > arrival_min + SLACK_MIN);
            race.later.extend(is_later.then(|| {
                format!(
                    "{} to {} at minute {depart_min}: {ours:?}, against {arrival_min}",
                    ids[from.0 as usize], ids[to.0 as usize]
                )
            }));
        }
        if number < WINDOW_PAIRS {
            let departures = (0..WINDOW_MIN).map(|minute| SecondOfDay(60 * (depart_min + minute)));
            race.window_ms[0].push(
                time_ms(|| subject.transit_arrival_min([from.0, to.0], depart_min, WINDOW_MIN)).0,
            );
            race.window_ms[1].push(
                time_ms(|| query().depart_in_window(departures).run_with_cache(&mut cache)).0,
            );
        }
    }
    Ok(race)
}
