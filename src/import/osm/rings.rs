//! Joining ways end to end.

use super::map::{Map, Relation};
use crate::network::{Coordinates, Point, Projection};
use geo::Area;
use rustc_hash::FxHashMap;

/// Joins lists of node ids wherever they share an end. With `keeps_direction`, none is turned
/// round.
pub fn chains<'a>(ways: impl Iterator<Item = &'a [i64]>, keeps_direction: bool) -> Vec<Vec<i64>> {
    let mut unused: Vec<Option<&[i64]>> = ways.filter(|way| way.len() > 1).map(Some).collect();
    let mut ending_at: FxHashMap<i64, Vec<usize>> = FxHashMap::default();
    for (number, way) in unused.iter().flatten().enumerate() {
        for end in [way[0], way[way.len() - 1]] {
            ending_at.entry(end).or_default().push(number);
        }
    }
    let mut chains = Vec::new();
    for start in 0..unused.len() {
        let Some(mut chain) = unused[start].take().map(<[i64]>::to_vec) else { continue };
        // The chain grows at its end, is turned round, grows again, and is turned back.
        for is_backward in [false, true] {
            while let Some(&end) = chain.last().filter(|&&end| end != chain[0]) {
                let fits = |number: &&usize| {
                    unused[**number]
                        .is_some_and(|way| !keeps_direction || (way[0] == end) != is_backward)
                };
                let fitting = ending_at[&end].iter().find(fits);
                let Some(way) = fitting.and_then(|&number| unused[number].take()) else { break };
                if way[0] == end {
                    chain.extend(&way[1..])
                } else {
                    chain.extend(way.iter().rev().skip(1))
                }
            }
            chain.reverse();
        }
        chains.push(chain);
    }
    chains
}

/// A multipolygon's outer or inner rings, as far as the extract has them.
pub fn of_relation(map: &Map, relation: &Relation, inner: bool) -> Vec<Vec<Point>> {
    let members =
        relation.members.iter().filter(|member| member.is_way && (member.role == "inner") == inner);
    let ways = members.filter_map(|member| map.way(member.id)).map(|way| &way.nodes[..]);
    chains(ways, false).iter().map(|ring| map.points(ring)).collect()
}

/// Positive where the ring runs anticlockwise.
pub fn signed_area_m2(ring: &[Point]) -> f64 {
    let projection = Projection::around(Coordinates::LatLon, ring.iter().copied().take(1));
    geo::Polygon::new(ring.iter().map(|&point| projection.flatten(point)).collect(), Vec::new())
        .signed_area()
}
