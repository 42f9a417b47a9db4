//! Turn restrictions through a node.

use super::{Junctions, NO_JUNCTION, Streets};
use crate::import::osm::Relation;
use crate::import::report::Report;
use crate::import::travel::{CAR, MOTO};
use crate::network::{BannedTurn, ModeId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The way and the far junction of each segment that vehicles use at one junction.
type Arms = Vec<(i64, u32)>;

impl Streets<'_> {
    fn restrictions(&self) -> impl Iterator<Item = &Relation> {
        self.map
            .relations
            .iter()
            .filter(|relation| relation.tags.get("type").is_some_and(|kind| kind.starts_with("restriction")))
    }

    fn via(&self, relation: &Relation) -> Option<u32> {
        let member = relation.members.iter().find(|member| member.role == "via" && !member.is_way)?;
        Some(self.junction_of_node[self.map.node_number(member.id)? as usize])
            .filter(|&junction| junction != NO_JUNCTION)
    }

    pub(super) fn restricted_junctions(&self) -> FxHashSet<u32> {
        self.restrictions().filter_map(|relation| self.via(relation)).collect()
    }

    pub fn banned_turns(&self, nodes: &Junctions, report: &mut Report) -> Vec<BannedTurn> {
        // For each junction: the arms that lead in, and those that lead out.
        let mut arms: FxHashMap<u32, [Arms; 2]> =
            self.restricted_junctions().into_iter().map(|via| (via, Default::default())).collect();
        for segment in &self.segments {
            for (tail, head) in segment.arcs(0).chain(segment.arcs(1)) {
                for (via, side, far) in [(head, 0, tail), (tail, 1, head)] {
                    let arm = (self.map.ways[segment.way].id, far);
                    arms.get_mut(&via)
                        .filter(|arms| !arms[side].contains(&arm))
                        .into_iter()
                        .for_each(|arms| arms[side].push(arm));
                }
            }
        }
        let mut bans = Vec::new();
        for relation in self.restrictions() {
            let is_through_a_way = relation.members.iter().any(|member| member.role == "via" && member.is_way);
            let outcome = match self.via(relation) {
                _ if is_through_a_way => Err("turn restrictions through a way"),
                None => Err("turn restrictions off the open streets"),
                Some(via) => banned_pairs(relation, &arms[&via]).map(|pairs| {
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

fn banned_pairs(relation: &Relation, [inward, outward]: &[Arms; 2]) -> Result<Vec<Ban>, &'static str> {
    let tags = &relation.tags;
    let rule = |key: &str, name: &str| {
        let is_exempt = tags.get("except").is_some_and(|list| list.split(';').any(|vehicle| vehicle.trim() == name));
        let is_for_others =
            tags.get("type").and_then(|kind| kind.strip_prefix("restriction:")).is_some_and(|vehicle| vehicle != name);
        tags.get(key)
            .or(tags.get("restriction").filter(|_| !is_exempt && !is_for_others))
            .filter(|rule| rule.starts_with("no_") || rule.starts_with("only_"))
    };
    let rules = match [rule("restriction:motorcar", "motorcar"), rule("restriction:motorcycle", "motorcycle")] {
        [None, None] => return Err("turn restrictions for other vehicles or certain hours"),
        [Some(car), Some(moto)] if car == moto => vec![(car, None)],
        [car, moto] => {
            [(car, CAR), (moto, MOTO)].into_iter().filter_map(|(rule, mode)| Some((rule?, Some(vec![mode])))).collect()
        }
    };
    let has_role = |way: i64, role: &str| {
        relation.members.iter().any(|member| member.is_way && member.id == way && member.role == role)
    };
    if !inward.iter().any(|arm| has_role(arm.0, "from")) || !outward.iter().any(|arm| has_role(arm.0, "to")) {
        return Err("turn restrictions off the open streets");
    }
    let mut bans = Vec::new();
    for (rule, modes) in rules {
        for (from, to) in inward
            .iter()
            .filter(|arm| has_role(arm.0, "from"))
            .flat_map(|from| outward.iter().map(move |to| (from, to)))
        {
            // On a way that runs through the junction, only the rule tells a U-turn from straight on.
            let is_named = has_role(to.0, "to") && (from.0 != to.0 || (from.1 == to.1) == rule.ends_with("u_turn"));
            bans.extend((is_named == rule.starts_with("no_")).then(|| (from.1, to.1, modes.clone())));
        }
    }
    Ok(bans)
}
