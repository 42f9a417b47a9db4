//! Turn restrictions through a node.

use super::graph::Streets;
use super::links::Junctions;
use crate::import::osm::access::{DRIVER, MOTORCYCLIST, WALKER};
use crate::import::osm::hours::{self, Moment};
use crate::import::osm::rules::{Asker, NAMES};
use crate::import::osm::tags::Tags;
use crate::import::osm::{Relation, is_turn_restriction};
use crate::import::report::Report;
use crate::network::{BannedTurn, ModeId};
use rustc_hash::{FxHashMap, FxHashSet};

const OFF_THE_STREETS: &str = "turn restrictions off the open streets";

/// A segment that vehicles use, as seen from a junction at one of its ends.
#[derive(PartialEq)]
struct Arm {
    way_id: i64,
    far_junction: u32,
    is_only_for_bicycles: bool,
}

#[derive(Default)]
struct Arms {
    inward: Vec<Arm>,
    outward: Vec<Arm>,
}

/// A turn from one junction to another, by way of a restricted one.
struct Ban {
    from: u32,
    to: u32,
    /// `None` if all are bound.
    modes: Option<Vec<ModeId>>,
}

impl Streets<'_> {
    fn restrictions(&self) -> impl Iterator<Item = &Relation> {
        self.map.relations.iter().filter(|relation| is_turn_restriction(&relation.tags))
    }

    fn via(&self, relation: &Relation) -> Option<u32> {
        let member =
            relation.members.iter().find(|member| member.role == "via" && !member.is_way)?;
        self.junction_at(member.id)
    }

    pub(super) fn restricted_junctions(&self) -> FxHashSet<u32> {
        self.restrictions().filter_map(|relation| self.via(relation)).collect()
    }

    /// For each restricted junction.
    fn arms(&self) -> FxHashMap<u32, Arms> {
        let mut arms: FxHashMap<u32, Arms> =
            self.restricted_junctions().into_iter().map(|via| (via, Arms::default())).collect();
        for segment in &self.segments {
            let way_id = self.sources[segment.source].way_id;
            for (tail, head) in (0..WALKER).flat_map(|user| segment.arcs(user)) {
                let mut motor_arcs = segment.arcs(DRIVER).chain(segment.arcs(MOTORCYCLIST));
                let is_only_for_bicycles = !motor_arcs.any(|arc| arc == (tail, head));
                let add_arm = |side: &mut Vec<Arm>, far_junction: u32| {
                    let arm = Arm { way_id, far_junction, is_only_for_bicycles };
                    if !side.contains(&arm) {
                        side.push(arm);
                    }
                };
                if let Some(arms) = arms.get_mut(&head) {
                    add_arm(&mut arms.inward, tail);
                }
                if let Some(arms) = arms.get_mut(&tail) {
                    add_arm(&mut arms.outward, head);
                }
            }
        }
        arms
    }

    pub fn banned_turns(&self, nodes: &Junctions, report: &mut Report) -> Vec<BannedTurn> {
        let arms = self.arms();
        let turns_of = |relation: &Relation| -> Result<Vec<BannedTurn>, &'static str> {
            if relation.members.iter().any(|member| member.role == "via" && member.is_way) {
                return Err("turn restrictions through a way");
            }
            let via = self.via(relation).ok_or(OFF_THE_STREETS)?;
            let turn = |Ban { from, to, modes }| {
                let [from, via, to] = [from, via, to].map(|junction| nodes.node(junction));
                BannedTurn { from, via, to, modes }
            };
            Ok(bans(relation, &arms[&via], self.moment)?.into_iter().map(turn).collect())
        };
        let mut turns = Vec::new();
        for relation in self.restrictions() {
            match turns_of(relation) {
                Ok(found) => turns.extend(found),
                Err(reason) => report.skip(reason, format_args!("r{}", relation.id)),
            }
        }
        turns
    }
}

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
    let names_the_user = ruling.name == Some(NAMES[user][0]);
    let binds = names_the_user || !(is_exempt || is_for_others);
    let rule = ruling.value;
    let limits_turns =
        (rule.starts_with("no_") || rule.starts_with("only_")) && !rule.ends_with("on_red");
    (binds && limits_turns && is_in_force(tags, moment)).then_some(rule)
}

/// Each rule, with the modes that it binds; `None` for them all.
fn rules(tags: &Tags, moment: Moment) -> Vec<(&str, Option<Vec<ModeId>>)> {
    let of_users: [Option<&str>; WALKER] = std::array::from_fn(|user| rule(tags, user, moment));
    let vehicles: [usize; WALKER] = std::array::from_fn(|user| user);
    let mut rules = Vec::new();
    for users in vehicles.chunk_by(|&a, &b| of_users[a] == of_users[b]) {
        if let Some(rule) = of_users[users[0]] {
            let modes = users.iter().map(|&user| ModeId::new(user)).collect();
            rules.push((rule, (users.len() < vehicles.len()).then_some(modes)));
        }
    }
    rules
}

/// An error is the reason for leaving the restriction out.
fn bans(relation: &Relation, arms: &Arms, moment: Moment) -> Result<Vec<Ban>, &'static str> {
    let rules = rules(&relation.tags, moment);
    if rules.is_empty() {
        return Err("turn restrictions for other vehicles or certain hours");
    }
    let has_role = |arm: &Arm, role: &str| {
        let mut ways = relation.members.iter().filter(|member| member.is_way);
        ways.any(|member| member.id == arm.way_id && member.role == role)
    };
    let approaches: Vec<&Arm> = arms.inward.iter().filter(|arm| has_role(arm, "from")).collect();
    if approaches.is_empty() || !arms.outward.iter().any(|arm| has_role(arm, "to")) {
        return Err(OFF_THE_STREETS);
    }
    let is_banned = |rule: &str, from: &Arm, to: &Arm| {
        // On a way that runs through the junction, only the rule tells a U-turn from straight on.
        let is_u_turn = from.far_junction == to.far_junction;
        let fits_the_rule = from.way_id != to.way_id || is_u_turn == rule.ends_with("u_turn");
        let is_named = has_role(to, "to") && fits_the_rule;
        // A sign that sends the traffic one way does not close a cycle path.
        if rule.starts_with("no_") { is_named } else { !is_named && !to.is_only_for_bicycles }
    };
    let mut bans = Vec::new();
    for (rule, modes) in rules {
        for from in &approaches {
            for to in arms.outward.iter().filter(|to| is_banned(rule, from, to)) {
                let modes = modes.clone();
                bans.push(Ban { from: from.far_junction, to: to.far_junction, modes });
            }
        }
    }
    Ok(bans)
}
