//! The map's ways that can be travelled, with what their tags allow.

use crate::import::osm::access::{self, Permission};
use crate::import::osm::hours::Moment;
use crate::import::osm::tags::Tags;
use crate::import::osm::{Map, Way, ferries, is_traffic_zone, is_turn_restriction, unread};
use crate::import::report::Report;
use crate::import::shapes::length_m;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// A way, or as much of it as runs on without a missing node.
pub struct Stretch<'a> {
    pub way_id: i64,
    /// The way's, or those of the square or ferry that it is part of.
    pub tags: &'a Tags,
    pub passage: Permission,
    /// By their numbers in the map.
    pub nodes: Vec<u32>,
}

fn is_travelled(tags: &Tags) -> bool {
    tags.get("highway").is_some()
        || ferries::is_ferry(tags)
        || tags.is("man_made", &["pier"])
        || access::is_platform(tags)
}

/// `None` if the extract lacks a part.
fn whole_length_m(map: &Map, way: Option<&Way>) -> Option<f64> {
    let points = map.points(&way?.nodes);
    (points.len() == way?.nodes.len()).then(|| length_m(&points))
}

/// For each way of a square or a ferry that is mapped as a relation: its tags and whole length.
fn lent_tags<'a>(map: &'a Map, report: &mut Report) -> FxHashMap<i64, (&'a Tags, Option<f64>)> {
    let mut lent = FxHashMap::default();
    for relation in map.relations.iter().filter(|relation| is_travelled(&relation.tags)) {
        let members = relation
            .members
            .iter()
            .filter(|member| member.is_way && !member.role.starts_with("platform"));
        let length_m = members.clone().map(|member| whole_length_m(map, map.way(member.id))).sum();
        if members.clone().any(|member| map.way(member.id).is_none()) {
            report.skip(
                "parts of squares and ferries that are missing or are walls",
                format_args!("r{}", relation.id),
            );
        }
        lent.extend(members.map(|member| (member.id, (&relation.tags, length_m))));
    }
    lent
}

/// What a way's tags say. Ways are read on all cores, and then reported on in order.
struct Reading<'a> {
    way_id: i64,
    tags: &'a Tags,
    passage: Option<Permission>,
    /// `None` where the extract lacks one.
    nodes: Vec<Option<u32>>,
    unread: Vec<&'static str>,
}

pub fn stretches<'a>(map: &'a Map, moment: Moment, report: &mut Report) -> Vec<Stretch<'a>> {
    let lent = lent_tags(map, report);
    let read = |way: &'a Way| {
        let (tags, length_m) = if ferries::is_ferry(&way.tags) {
            (&way.tags, whole_length_m(map, Some(way)))
        } else if is_travelled(&way.tags) {
            (&way.tags, None)
        } else {
            *lent.get(&way.id)?
        };
        Some(Reading {
            way_id: way.id,
            tags,
            passage: access::passage(tags, moment, length_m),
            nodes: way.nodes.iter().map(|&id| map.node_number(id)).collect(),
            unread: unread::reasons(tags, moment),
        })
    };
    let readings: Vec<Reading> = map.ways.par_iter().filter_map(read).collect();
    let mut found = Vec::new();
    for Reading { way_id, tags, passage, mut nodes, unread } in readings {
        let mut skip = |reason: &str| report.skip(reason, format_args!("w{way_id}"));
        let Some(passage) = passage else {
            skip("ways that are no street or path, or are not yet built");
            continue;
        };
        for reason in unread {
            skip(reason);
        }
        if access::is_for_car_pools(tags, moment) && !passage.admits(access::DRIVER) {
            skip("car-pool roads, which a lone driver may not use");
        }
        if !passage.is_open() {
            skip("ways closed to the public");
            continue;
        }
        nodes.dedup();
        if nodes.contains(&None) {
            skip("parts of ways whose nodes the extract lacks");
        }
        let parts = nodes.split(Option::is_none).filter(|part| part.len() > 1);
        found.extend(parts.map(|part| Stretch {
            way_id,
            tags,
            passage,
            nodes: part.iter().flatten().copied().collect(),
        }));
    }
    found
}

/// Says when the conditions were read, and counts the rules that are on no way and are not
/// followed.
pub fn report_other_rules(map: &Map, moment: Moment, report: &mut Report) {
    let barriers = map.tagged_nodes.iter().filter(|(_, tags)| tags.get("barrier").is_some());
    for (id, tags) in barriers {
        for reason in unread::reasons(tags, moment) {
            report.skip(reason, format_args!("n{id}"));
        }
    }
    let ways = map.ways.iter().map(|way| ('w', way.id, &way.tags));
    let relations = map.relations.iter().map(|relation| ('r', relation.id, &relation.tags));
    let is_condition =
        |key: &str| key.ends_with(":conditional") || ["hour_on", "day_on"].contains(&key);
    let mut has_conditions = false;
    for (kind, id, tags) in ways.chain(relations) {
        if is_traffic_zone(tags) {
            report.skip("low-emission and limited-traffic zones", format_args!("{kind}{id}"));
        }
        if is_turn_restriction(tags) {
            for reason in unread::reasons(tags, moment) {
                report.skip(reason, format_args!("r{id}"));
            }
        }
        if is_turn_restriction(tags) || is_travelled(tags) {
            has_conditions |= tags.iter().any(|(key, _)| is_condition(key));
        }
    }
    if has_conditions {
        let Moment { date, clock } = moment;
        report.facts.push(format!(
            "Streets: rules that change by the hour are those of {date} at {clock}, all day"
        ));
    }
}
