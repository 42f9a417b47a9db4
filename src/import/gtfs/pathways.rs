//! `pathways.txt`, reduced to the quickest walks between platforms and entrances.

use super::archive::Archive;
use super::fields;
use super::stops::{StopKind, Stops};
use crate::error::Error;
use crate::import::report::Report;
use crate::import::travel::{DETOUR, WALK_M_PER_MIN};
use crate::network::geometry::distance_m;
use crate::progress::Progress;
use petgraph::graph::DiGraph;
use std::collections::BTreeMap;

const MOST_WALKS: usize = 1_000_000;
const STAIRS: &str = "2";
const LIFT: &str = "5";
/// Estimates, for a pathway with no time.
const STEP_S: f64 = 1.0;
const LIFT_S: f64 = 60.0;

/// Seconds, from one stop to another.
pub type Passages = BTreeMap<[u32; 2], f64>;

/// The walks between the `served` stops, which are in order, and between them and the entrances.
pub fn read(
    archive: &mut Archive,
    stops: &Stops,
    served: &[usize],
    report: &mut Report,
    progress: &Progress,
) -> Result<Passages, Error> {
    let graph = DiGraph::<(), f64>::from_edges(arcs(archive, stops, report, progress)?);
    let is_served = |stop: usize| served.binary_search(&stop).is_ok();
    let is_end = |stop: usize| is_served(stop) || stops.list[stop].kind == StopKind::Entrance;
    let mut passages = Passages::new();
    let mut reached_count = 0;
    for from in graph
        .node_indices()
        .filter(|&from| is_end(from.index()) && graph.edges(from).next().is_some())
    {
        progress.check()?;
        let reached = petgraph::algo::dijkstra(&graph, from, None, |arc| *arc.weight());
        reached_count += reached.len();
        // A walk from entrance to entrance is a street's business.
        let useful = reached.into_iter().filter(|&(to, _)| {
            to != from && is_end(to.index()) && (is_served(from.index()) || is_served(to.index()))
        });
        passages.extend(
            useful.map(|(to, time_s)| ([from, to].map(|stop| stop.index() as u32), time_s)),
        );
        if passages.len() > MOST_WALKS || reached_count > 20 * MOST_WALKS {
            return Err(archive.too_large(
                "pathways.txt joins too many places to each other; a pathway lies within one \
                 station",
            ));
        }
    }
    Ok(passages)
}

fn arcs(
    archive: &mut Archive,
    stops: &Stops,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<(u32, u32, f64)>, Error> {
    let mut arcs = Vec::new();
    let columns = [
        "from_stop_id",
        "to_stop_id",
        "is_bidirectional",
        "pathway_mode",
        "traversal_time",
        "length",
        "stair_count",
    ];
    archive.rows("pathways.txt", columns, 2, progress, |row| {
        let [from, to, two_way, mode, time, length, steps] = row;
        let example = format!("{from} to {to}");
        let (Some(&start), Some(&end)) = (stops.positions.get(from), stops.positions.get(to))
        else {
            return report.skip("pathways at an unknown stop", example);
        };
        let time_s = fields::duration_s(time).map(f64::from).unwrap_or_else(|| {
            report.simplify(
                "pathways with no readable time, which is estimated from their length",
                &example,
            );
            let straight_m = distance_m(stops.list[start as usize].at, stops.list[end as usize].at);
            let length_m = fields::length_m(length).unwrap_or(DETOUR * straight_m);
            let climb_s = match fields::code(mode) {
                STAIRS => fields::number(steps).map_or(0.0, |count| STEP_S * count.abs().min(1e4)),
                LIFT => LIFT_S,
                _ => 0.0,
            };
            length_m / WALK_M_PER_MIN * 60.0 + climb_s
        });
        let [start, end] = [start, end].map(|stop| stops.platform_of(stop));
        arcs.push((start, end, time_s));
        if fields::code(two_way) != "0" {
            arcs.push((end, start, time_s));
        }
    })?;
    Ok(arcs)
}
