//! Turn restrictions through a node.

use super::graph::Streets;
use super::links::Junctions;
use crate::import::osm::Relation;
use crate::import::osm::access::WALKER;
use crate::import::osm::hours::{self, Moment};
use crate::import::osm::rules::{Asker, NAMES};
use crate::import::osm::tags::Tags;
use crate::import::report::Report;
use crate::network::{BannedTurn, ModeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each segment that vehicles use at one junction: its way, its far junction, and whether only
/// bicycles do.
type Arms = Vec<(i64, u32, bool)>;

impl Streets<'_> {
    fn restrictions(&self) -> impl Iterator<Item = &Relation> {
        self.map.relations.iter().filter(|relation| {
            relation.tags.get("type").is_some_and(|kind| kind.starts_with("restriction"))
        })
    }

    fn via(&self, relation: &Relation) -> Option<u32> {
        let member =
            relation.members.iter().find(|member| member.role == "via" && !member.is_way)?;
        self.junction_at(member.id)
    }

    pub(super) fn restricted_junctions(&self) -> FxHashSet<u32> {
        self.restrictions().filter_map(|relation| self.via(relation)).collect()
    }

    pub fn banned_turns(&self, nodes: &Junctions, report: &mut Report) -> Vec<BannedTurn> {
        // For each junction: the arms that lead in, and those that lead out.
        let mut arms: FxHashMap<u32, [Arms; 2]> =
            self.restricted_junctions().into_iter().map(|via| (via, Default::default())).collect();
        for segment in &self.segments {
            for (tail, head) in (0..WALKER).flat_map(|user| segment.arcs(user)) {
                let is_for_bicycles =
                    !segment.arcs(0).chain(segment.arcs(1)).any(|arc| arc == (tail, head));
                for (via, side, far) in [(head, 0, tail), (tail, 1, head)] {
                    let arm = (self.sources[segment.source].way_id, far, is_for_bicycles);
                    arms.get_mut(&via)
                        .filter(|arms| !arms[side].contains(&arm))
                        .into_iter()
                        .for_each(|arms| arms[side].push(arm));
                }
            }
        }
        let mut bans = Vec::new();
        for relation in self.restrictions() {
            let is_through_a_way =
                relation.members.iter().any(|member| member.role == "via" && member.is_way);
            let outcome = match self.via(relation) {
                _ if is_through_a_way => Err("turn restrictions through a way"),
                None => Err("turn restrictions off the open streets"),
                Some(via) => banned_pairs(relation, &arms[&via], self.moment).map(|pairs| {
                    bans.extend(pairs.into_iter().map(|(from, to, modes)| BannedTurn {
                        from: nodes.node(from),
                        via: nodes.node(via),
                        to: nodes.node(to),
                        modes,
                    }));
                }),
            };
            outcome.unwrap_or_else(|reason| report.skip(reason, format_args!("r{}", relation.id)));
        }
        bans
    }
}

/// The junctions before and after, and the modes where not all are bound.
type Ban = (u32, u32, Option<Vec<ModeId>>);

/// By the older tags `day_on`, `day_off`, `hour_on` and `hour_off`. Hours that cannot be read bind
/// always.
fn is_in_force(tags: &Tags, moment: Moment) -> bool {
    [["day_on", "day_off"], ["hour_on", "hour_off"]].into_iter().all(|[on, off]| {
        let Some(starts) = tags.get(on) else { return true };
        let spans = starts.split(';').zip(tags.get(off).unwrap_or(starts).split(';'));
        let spans: Vec<String> = spans.map(|(start, end)| format!("{start}-{end}")).collect();
        hours::holds(&spans.join(","), moment) != Some(false)
    })
}

/// The rule that binds a user, such as "no_left_turn".
fn rule(tags: &Tags, user: usize, moment: Moment) -> Option<&str> {
    let is_named = |name: &str| NAMES[user].contains(&name.trim());
    let is_exempt = tags.get("except").is_some_and(|list| list.split([';', ',']).any(is_named));
    let is_for_others = tags
        .get("type")
        .and_then(|kind| kind.strip_prefix("restriction:"))
        .is_some_and(|name| name != "conditional" && !is_named(name));
    let ruling = Asker { user, direction: 0, moment }.ruling(tags, "restriction", Some)?;
    let binds = (ruling.name == Some(NAMES[user][0]) || !(is_exempt || is_for_others))
        && is_in_force(tags, moment);
    Some(ruling.value).filter(|rule| {
        binds && (rule.starts_with("no_") || rule.starts_with("only_")) && !rule.ends_with("on_red")
    })
}

fn banned_pairs(
    relation: &Relation,
    [inward, outward]: &[Arms; 2],
    moment: Moment,
) -> Result<Vec<Ban>, &'static str> {
    let of_users: Vec<_> =
        (0..WALKER).map(|user| (rule(&relation.tags, user, moment), ModeId::new(user))).collect();
    let rules: Vec<(&str, Option<Vec<ModeId>>)> = of_users
        .chunk_by(|a, b| a.0 == b.0)
        .filter_map(|same| {
            Some((
                same[0].0?,
                (same.len() < WALKER).then(|| same.iter().map(|user| user.1).collect()),
            ))
        })
        .collect();
    if rules.is_empty() {
        return Err("turn restrictions for other vehicles or certain hours");
    }
    let has_role = |way: i64, role: &str| {
        relation
            .members
            .iter()
            .any(|member| member.is_way && member.id == way && member.role == role)
    };
    if !inward.iter().any(|arm| has_role(arm.0, "from"))
        || !outward.iter().any(|arm| has_role(arm.0, "to"))
    {
        return Err("turn restrictions off the open streets");
    }
    let mut bans = Vec::new();
    for (rule, modes) in rules {
        for (from, to) in inward
            .iter()
            .filter(|arm| has_role(arm.0, "from"))
            .flat_map(|from| outward.iter().map(move |to| (from, to)))
        {
            // On a way that runs through the junction, only the rule tells a U-turn from straight
            // on.
            let is_named = has_role(to.0, "to")
                && (from.0 != to.0 || (from.1 == to.1) == rule.ends_with("u_turn"));
            // A sign that sends the traffic one way does not close a cycle path.
            let is_banned = if rule.starts_with("no_") { is_named } else { !is_named && !to.2 };
            bans.extend(is_banned.then(|| (from.1, to.1, modes.clone())));
        }
    }
    Ok(bans)
}
