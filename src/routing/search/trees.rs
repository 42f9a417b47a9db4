//! A router's trees of walks and drives.
//!
//! A tree is reached only through a method that names what it is wanted for, and is regrown if it
//! was grown for anything else. So none can be stale, whoever used it last.

use super::query::{Pass, Query};
use crate::network::{Clock, Cost, Means, ModeId, NodeId, Spot};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::prepared::Prepared;
use crate::routing::streets::drive::DriveTree;
use crate::routing::streets::joins::Joined;
use crate::routing::streets::walk::WalkTree;
use std::sync::Arc;

/// A tree, with the root and the walking limit that it was grown for.
type WalkSlot = Option<(Option<(Spot, f64)>, WalkTree)>;

pub struct Walks {
    prepared: Arc<Prepared>,
    /// By the half of the trip, as its [`Direction`].
    at_origin: [WalkSlot; 2],
    at_destination: [WalkSlot; 2],
    spare: Option<WalkTree>,
}

fn grown<'a>(
    prepared: &Prepared,
    slot: &'a mut WalkSlot,
    root: Spot,
    direction: Direction,
    half: &Query,
) -> &'a WalkTree {
    let (known, tree) = slot.get_or_insert_with(|| (None, WalkTree::new(&prepared.walk_graph)));
    let wanted = (root, half.settings.max_walk_min);
    if known.replace(wanted) != Some(wanted) {
        let roots = Joined::new(&prepared.network, root, Means::Walk).roots(
            &prepared.network,
            direction,
            &half.settings,
        );
        tree.grow_while(
            &prepared.walk_graph,
            roots,
            direction,
            half.settings.max_walk_min,
            |_, _| true,
        );
    }
    tree
}

impl Walks {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self {
            prepared: Arc::clone(prepared),
            at_origin: [None, None],
            at_destination: [None, None],
            spare: None,
        }
    }

    pub fn at_origin(&mut self, half: &Query, origin: Spot) -> &WalkTree {
        grown(
            &self.prepared,
            &mut self.at_origin[half.direction as usize],
            origin,
            half.direction.opposite(),
            half,
        )
    }

    pub fn at_destination(&mut self, half: &Query) -> &WalkTree {
        grown(
            &self.prepared,
            &mut self.at_destination[half.direction as usize],
            half.destination,
            half.direction,
            half,
        )
    }

    /// The whole way on foot, with the node where it joins the origin's street; with none, it
    /// passes no node.
    pub fn between_ends(
        &mut self,
        half: &Query,
        origin: &Joined,
    ) -> Option<(Option<NodeId>, Cost)> {
        let (network, slot) =
            (&self.prepared.network, &mut self.at_destination[half.direction as usize]);
        let tree = grown(&self.prepared, slot, half.destination, half.direction, half);
        let roots = origin.roots(network, half.direction.opposite(), &half.settings);
        let by_nodes = roots.filter_map(|(node, cost)| Some((Some(node), cost + tree.cost(node)?)));
        let (from, to) = half.in_order(origin, &half.destination_on_foot);
        let walks = from.along_to(network, to).map(|cost| (None, cost)).into_iter().chain(by_nodes);
        walks
            .filter(|(_, cost)| half.settings.may_walk(cost.time) && !half.settings.must_park)
            .min_by(|a, b| a.1.time.total_cmp(&b.1.time))
    }

    /// For any other walk.
    pub fn spare(&mut self) -> &mut WalkTree {
        self.spare.get_or_insert_with(|| WalkTree::new(&self.prepared.walk_graph))
    }
}

/// A tree, with all that it was grown for.
type DriveSlot = Option<(Option<(Spot, Direction, Scale, Clock, f64)>, DriveTree)>;

/// For each private mode that has been driven, a tree for each [`Pass`].
pub struct Drives {
    prepared: Arc<Prepared>,
    slots: Vec<[DriveSlot; 4]>,
}

impl Drives {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self {
            prepared: Arc::clone(prepared),
            slots: prepared.network.modes.iter().map(|_| Default::default()).collect(),
        }
    }

    /// The drives between an origin and everywhere.
    pub fn at_origin<'a>(
        &mut self,
        pass: impl Into<Pass<'a>>,
        origin: Spot,
        mode: ModeId,
    ) -> &mut DriveTree {
        let pass = pass.into();
        self.around(pass, mode, Some(origin), pass.direction().opposite())
    }

    /// The drives between everywhere and where the vehicle is left.
    pub fn at_parking(&mut self, pass: Pass, node: NodeId, mode: ModeId) -> &mut DriveTree {
        self.around(pass, mode, Some(node.into()), pass.direction())
    }

    /// The cheapest drive out from everywhere to any of `ends`, each with a cost of going on.
    pub fn toward(
        &mut self,
        query: &Query,
        mode: ModeId,
        ends: impl Iterator<Item = (NodeId, Cost)>,
    ) -> &mut DriveTree {
        let network = Arc::clone(&self.prepared.network);
        let tree = self.around(query.into(), mode, None, Direction::Inward);
        tree.grow(&network, Direction::Inward, ends, &query.scale, query.settings.time);
        tree
    }

    /// With no root, it is left to be grown.
    fn around(
        &mut self,
        pass: Pass,
        mode: ModeId,
        root: Option<Spot>,
        direction: Direction,
    ) -> &mut DriveTree {
        let (network, Query { settings, scale, .. }) = (&self.prepared.network, pass.half);
        let roads = self.prepared.vehicle(mode).roads(network);
        let slot = &mut self.slots[mode.index()]
            [2 * pass.half.direction as usize + usize::from(pass.is_escort)];
        // The mode may have a faster graph by now.
        slot.take_if(|(_, tree)| !Arc::ptr_eq(&tree.graph, &roads));
        let (known, tree) = slot.get_or_insert_with(|| (None, DriveTree::new(roads)));
        let wanted =
            root.map(|root| (root, direction, *scale, settings.time, settings.max_walk_min));
        if std::mem::replace(known, wanted) != wanted
            && let Some(root) = root
        {
            tree.grow(
                network,
                direction,
                Joined::new(network, root, network.means(mode)).roots(network, direction, settings),
                scale,
                settings.time,
            );
        }
        tree
    }
}
