//! The street graph: ways cut at their junctions, before they become nodes and links.
//!
//! [`build`] makes the [`graph`] from the map's [`ways`], [`barriers`] and [`tolls`], and
//! [`islands`] drops what is cut off and of no use. [`frontage`] finds where a stop or a car park
//! meets it, and [`cutting`] makes a junction there. Last, [`links`] and [`turns`] put it into the
//! network. They share [`reach`] and [`nearby`].

mod barriers;
mod cutting;
mod frontage;
mod graph;
mod islands;
mod links;
mod nearby;
mod reach;
mod tolls;
mod turns;
mod ways;

pub use frontage::Frontage;
pub use graph::Streets;
pub use islands::Landmark;
pub use nearby::Spot;

use super::osm::Map;
use super::osm::hours::Moment;
use super::report::Report;
use graph::{Segment, Source};
use ways::Stretch;

/// The streets as their rules stand at `moment`.
pub fn build<'a>(map: &'a Map, moment: Moment, report: &mut Report) -> Streets<'a> {
    let barriers = barriers::read(map, moment);
    let stretches = ways::stretches(map, moment, report);
    ways::report_other_rules(map, moment, report);
    let uses = node_uses(map, &stretches);
    let is_junction = |node: u32| uses[node as usize] > 1 || barriers.contains_key(&node);

    let mut streets = Streets::empty(map, moment);
    for (source, Stretch { way_id, tags, passage, nodes }) in stretches.into_iter().enumerate() {
        streets.sources.push(Source { way_id, tags });
        let breaks: Vec<usize> =
            (0..nodes.len()).filter(|&position| is_junction(nodes[position])).collect();
        for pair in breaks.windows(2) {
            let ends = [streets.junction(nodes[pair[0]]), streets.junction(nodes[pair[1]])];
            let points = nodes[pair[0]..=pair[1]].iter().map(|&node| map.node(node).1).collect();
            let tolls = Default::default();
            streets.segments.push(Segment { ends, points, source, passage, tolls });
        }
    }
    streets.obey_barriers(&barriers);
    streets.segments.retain(|segment| segment.passage.is_open());
    streets.charge_tolls(report);
    streets
}

/// How often each of the map's nodes is on a stretch. An end counts twice, as it is a junction even
/// where nothing meets it.
fn node_uses(map: &Map, stretches: &[Stretch]) -> Vec<u8> {
    let mut uses = vec![0_u8; map.node_count()];
    for Stretch { nodes, .. } in stretches {
        let ends = [&nodes[0], &nodes[nodes.len() - 1]];
        for &node in nodes.iter().chain(ends) {
            uses[node as usize] = uses[node as usize].saturating_add(1);
        }
    }
    uses
}
