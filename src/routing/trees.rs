//! A router's trees of walks and drives.
//!
//! A tree is reached only through a method that names what it is wanted for, and regrows itself if it
//! was grown for anything else. So none can be stale, whoever used it last.

use super::drive::DriveTree;
use super::graph::Direction;
use super::prepared::Prepared;
use super::query::Query;
use super::walk::WalkTree;
use crate::network::{ModeId, NodeId};
use std::sync::Arc;

pub struct Walks {
    prepared: Arc<Prepared>,
    /// By the half of the trip, as its [`Direction`].
    at_origin: [Option<WalkTree>; 2],
    at_destination: [Option<WalkTree>; 2],
    spare: Option<WalkTree>,
}

fn grown<'a>(
    prepared: &Prepared,
    slot: &'a mut Option<WalkTree>,
    root: NodeId,
    direction: Direction,
    half: &Query,
) -> &'a WalkTree {
    let tree = slot.get_or_insert_with(|| WalkTree::new(&prepared.walk_graph));
    tree.grow(&prepared.walk_graph, root, direction, half.settings.max_walk_min);
    tree
}

impl Walks {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self { prepared: Arc::clone(prepared), at_origin: [None, None], at_destination: [None, None], spare: None }
    }

    pub fn at_origin(&mut self, half: &Query, origin: NodeId) -> &WalkTree {
        grown(&self.prepared, &mut self.at_origin[half.direction as usize], origin, half.direction.opposite(), half)
    }

    pub fn at_destination(&mut self, half: &Query) -> &WalkTree {
        grown(&self.prepared, &mut self.at_destination[half.direction as usize], half.destination, half.direction, half)
    }

    /// For any other walk.
    pub fn spare(&mut self) -> &mut WalkTree {
        self.spare.get_or_insert_with(|| WalkTree::new(&self.prepared.walk_graph))
    }
}

/// For each private mode that has been driven, a tree in each [`Direction`].
pub struct Drives {
    prepared: Arc<Prepared>,
    trees: Vec<[Option<DriveTree>; 2]>,
}

impl Drives {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self { prepared: Arc::clone(prepared), trees: prepared.network.modes.iter().map(|_| [None, None]).collect() }
    }

    /// As it was left, or new if the mode has a faster graph by now.
    pub fn tree(&mut self, mode: ModeId, direction: Direction) -> &mut DriveTree {
        let roads = self.prepared.vehicle(mode).roads(&self.prepared.network);
        let slot = &mut self.trees[mode.index()][direction as usize];
        slot.take_if(|tree| !Arc::ptr_eq(&tree.graph, &roads));
        slot.get_or_insert_with(|| DriveTree::new(roads))
    }

    /// This half's drives between an origin and everywhere.
    pub fn at_origin(&mut self, half: &Query, origin: NodeId, mode: ModeId) -> &mut DriveTree {
        self.around(half, origin, mode, half.direction.opposite())
    }

    /// This half's drives between everywhere and where the vehicle is left.
    pub fn at_parking(&mut self, half: &Query, node: NodeId, mode: ModeId) -> &mut DriveTree {
        self.around(half, node, mode, half.direction)
    }

    fn around(&mut self, half: &Query, root: NodeId, mode: ModeId, direction: Direction) -> &mut DriveTree {
        let network = Arc::clone(&self.prepared.network);
        let tree = self.tree(mode, direction);
        tree.grow_around(&network, root, direction, &half.scale, half.settings.time);
        tree
    }
}
