//! A router's trees of walks and drives.
//!
//! A tree is reached only through a method that names what it is wanted for, and is regrown if it
//! was grown for anything else. It is grown from that description alone, so none can be stale,
//! whoever used it last.

use super::query::{Pass, Query};
use crate::network::{Cost, Means, ModeId, Network, NodeId, Spot};
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use crate::routing::prepared::Prepared;
use crate::routing::streets::drive::DriveTree;
use crate::routing::streets::joins::{Joined, StreetSettings};
use crate::routing::streets::walk::WalkTree;
use std::sync::Arc;

/// A tree, with what it was last grown for.
struct Kept<Wanted, Tree> {
    grown_for: Option<Wanted>,
    tree: Tree,
}

#[derive(Clone, Copy, PartialEq)]
struct WantedWalks {
    root: Spot,
    direction: Direction,
    max_walk_min: f64,
}

type WalkSlot = Option<Kept<WantedWalks, WalkTree>>;

impl WantedWalks {
    fn new(root: Spot, direction: Direction, half: &Query) -> Self {
        Self { root, direction, max_walk_min: half.on_streets().max_walk_min }
    }

    fn grown<'a>(self, prepared: &Prepared, slot: &'a mut WalkSlot) -> &'a WalkTree {
        let Prepared { network, walk_graph, .. } = prepared;
        let kept =
            slot.get_or_insert_with(|| Kept { grown_for: None, tree: WalkTree::new(walk_graph) });
        if kept.grown_for != Some(self) {
            let Self { root, direction, max_walk_min } = self;
            let roots = Joined::new(network, root, Means::Walk).walk_roots(
                network,
                direction,
                max_walk_min,
            );
            kept.tree.grow_while(walk_graph, roots, direction, max_walk_min, |_, _| true);
            kept.grown_for = Some(self);
        }
        &kept.tree
    }
}

/// The whole way on foot.
#[derive(Clone, Copy)]
pub struct WholeWalk {
    /// Its node nearest the origin; `None` if it passes no node.
    pub far_node: Option<NodeId>,
    pub cost: Cost,
}

pub struct Walks {
    prepared: Arc<Prepared>,
    /// By the half of the trip, as its [`Direction`].
    at_origin: [WalkSlot; 2],
    at_destination: [WalkSlot; 2],
    spare: Option<WalkTree>,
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
        let slot = &mut self.at_origin[half.direction as usize];
        WantedWalks::new(origin, half.direction.opposite(), half).grown(&self.prepared, slot)
    }

    pub fn at_destination(&mut self, half: &Query) -> &WalkTree {
        let slot = &mut self.at_destination[half.direction as usize];
        WantedWalks::new(half.destination, half.direction, half).grown(&self.prepared, slot)
    }

    /// `None` if the walk is too long, or the traveller must park.
    pub fn between_ends(&mut self, half: &Query, origin: &Joined) -> Option<WholeWalk> {
        let (network, settings) = (&self.prepared.network, &half.settings);
        let (from, to) = half.in_order(origin, &half.destination_on_foot);
        let direct = from.along_to(network, to).map(|cost| WholeWalk { far_node: None, cost });
        let roots = origin.walk_roots(network, half.direction.opposite(), settings.max_walk_min);
        let tree = self.at_destination(half);
        let by_nodes = roots.filter_map(|(node, cost)| {
            Some(WholeWalk { far_node: Some(node), cost: cost + tree.cost(node)? })
        });
        direct
            .into_iter()
            .chain(by_nodes)
            .filter(|walk| settings.may_walk(walk.cost.time) && !settings.must_park)
            .min_by(|a, b| a.cost.time.total_cmp(&b.cost.time))
    }

    /// For any other walk.
    pub fn spare(&mut self) -> &mut WalkTree {
        self.spare.get_or_insert_with(|| WalkTree::new(&self.prepared.walk_graph))
    }
}

#[derive(Clone, Copy, PartialEq)]
struct WantedDrives {
    root: Spot,
    mode: ModeId,
    direction: Direction,
    scale: Scale,
    settings: StreetSettings,
}

type KeptDrives = Kept<WantedDrives, DriveTree>;

impl WantedDrives {
    fn grown<'a>(self, network: &Network, kept: &'a mut KeptDrives) -> &'a mut DriveTree {
        if kept.grown_for != Some(self) {
            let Self { root, mode, direction, scale, settings } = self;
            let roots =
                Joined::new(network, root, network.means(mode)).roots(network, direction, settings);
            kept.tree.grow(network, direction, roots, &scale, settings.time);
            kept.grown_for = Some(self);
        }
        &mut kept.tree
    }
}

/// By mode, a tree for each [`Pass`] that has been driven.
struct DriveSlots(Vec<[Option<KeptDrives>; 4]>);

impl DriveSlots {
    fn of(&mut self, prepared: &Prepared, pass: Pass, mode: ModeId) -> &mut KeptDrives {
        let roads = prepared.vehicle(mode).roads(&prepared.network);
        let number = 2 * pass.half.direction as usize + usize::from(pass.is_escort);
        let slot = &mut self.0[mode.index()][number];
        // The roads may have been contracted since the tree was made.
        slot.take_if(|kept| !Arc::ptr_eq(&kept.tree.graph, &roads));
        slot.get_or_insert_with(|| Kept { grown_for: None, tree: DriveTree::new(roads) })
    }
}

pub struct Drives {
    prepared: Arc<Prepared>,
    slots: DriveSlots,
}

impl Drives {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        let slots = prepared.network.modes.iter().map(|_| Default::default()).collect();
        Self { prepared: Arc::clone(prepared), slots: DriveSlots(slots) }
    }

    /// The drives between an origin and everywhere.
    pub fn at_origin<'a>(
        &mut self,
        pass: impl Into<Pass<'a>>,
        origin: Spot,
        mode: ModeId,
    ) -> &mut DriveTree {
        let pass = pass.into();
        self.around(pass, mode, origin, pass.direction().opposite())
    }

    /// The drives between everywhere and where the vehicle is left.
    pub fn at_parking(&mut self, pass: Pass, node: NodeId, mode: ModeId) -> &mut DriveTree {
        self.around(pass, mode, node.into(), pass.direction())
    }

    /// The cheapest drive out from everywhere to any of `ends`, each with a cost of going on. This
    /// tree is grown every time.
    pub fn toward(
        &mut self,
        query: &Query,
        mode: ModeId,
        ends: impl Iterator<Item = (NodeId, Cost)>,
    ) -> &mut DriveTree {
        let network = &self.prepared.network;
        let kept = self.slots.of(&self.prepared, query.into(), mode);
        kept.grown_for = None;
        kept.tree.grow(network, Direction::Inward, ends, &query.scale, query.settings.time);
        &mut kept.tree
    }

    fn around(
        &mut self,
        pass: Pass,
        mode: ModeId,
        root: Spot,
        direction: Direction,
    ) -> &mut DriveTree {
        let (scale, settings) = (pass.half.scale, pass.half.on_streets());
        let wanted = WantedDrives { root, mode, direction, scale, settings };
        wanted.grown(&self.prepared.network, self.slots.of(&self.prepared, pass, mode))
    }
}
