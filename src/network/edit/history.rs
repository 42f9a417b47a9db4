//! Undo and redo. A step keeps only the items that differ, so a city's history stays small.

use super::EditKind;
use crate::network::*;
use std::sync::Arc;

/// What turns one list into another.
struct ListPatch<T> {
    changed: Vec<(usize, T)>,
    shared_length: usize,
    tail: Vec<T>,
}

impl<T: Clone + PartialEq> ListPatch<T> {
    fn new(from: &[T], to: &[T]) -> Self {
        let shared_length = from.len().min(to.len());
        let changed = (0..shared_length)
            .filter(|&position| from[position] != to[position])
            .map(|position| (position, to[position].clone()));
        Self { changed: changed.collect(), shared_length, tail: to[shared_length..].to_vec() }
    }

    fn applied(&self, from: &[T]) -> Vec<T> {
        let mut list = [&from[..self.shared_length], &self.tail].concat();
        for (position, item) in &self.changed {
            list[*position] = item.clone();
        }
        list
    }
}

macro_rules! patch_of {
    (lists: $($list:ident: $item:ty),*; whole: $($field:ident),*) => {
        /// What turns one network into another.
        pub struct Patch {
            $($list: Option<ListPatch<$item>>,)*
            /// With the long lists empty.
            rest: Network,
        }

        impl Patch {
            pub fn new(from: &Network, to: &Network) -> Self {
                Self {
                    $($list: (from.$list != to.$list)
                        .then(|| ListPatch::new(&from.$list, &to.$list)),)*
                    rest: Network {
                        $($list: Default::default(),)*
                        $($field: to.$field.clone(),)*
                    },
                }
            }

            pub fn applied(&self, from: &Network) -> Network {
                Network {
                    $($list: match &self.$list {
                        Some(patch) => patch.applied(&from.$list).into(),
                        None => from.$list.clone(),
                    },)*
                    ..self.rest.clone()
                }
            }
        }
    };
}

patch_of! {
    lists: nodes: Node, links: Link, lines: Line, interchanges: Interchange,
        banned_turns: BannedTurn, transfers: Transfer, street_parking: StreetParking,
        scenery: Scenery, losses: crate::network::losses::Loss;
    whole: name, about, credits, currency, coordinates, modes, profiles, tickets, change,
        wait_discomfort_per_min, attributes_at, attributes_walk_min, defaults, calibration, presets,
        memo, derived
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Toward {
    Past,
    Future,
}

#[derive(Clone)]
pub struct UndoStep {
    pub kind: EditKind,
    /// Applied in reverse order. One gesture, such as a drag, makes several.
    patches: Vec<Arc<Patch>>,
    /// The version that it leads to.
    version: u64,
}

impl UndoStep {
    pub fn applied(&self, network: &Network) -> Network {
        let mut patches = self.patches.iter().rev();
        let first = patches.next().map_or_else(|| network.clone(), |patch| patch.applied(network));
        patches.fold(first, |so_far, patch| patch.applied(&so_far))
    }
}

#[derive(Default)]
pub struct History {
    /// Indexed by [`Toward`].
    steps: [Vec<UndoStep>; 2],
    /// Names the present state: undoing back to a state gives its version again.
    pub version: u64,
    newest_version: u64,
}

impl History {
    /// `back` undoes the edit. One that `continues` a gesture is undone along with the edit before.
    pub fn record(&mut self, kind: EditKind, back: Patch, continues: bool) {
        let [past, future] = &mut self.steps;
        future.clear();
        match past.last_mut().filter(|last| continues && last.kind == kind) {
            Some(last) => last.patches.push(Arc::new(back)),
            None => {
                past.push(UndoStep { kind, patches: vec![Arc::new(back)], version: self.version })
            }
        }
        self.newest_version += 1;
        self.version = self.newest_version;
    }

    /// Oldest first. Applied from the last, they give the network as it was opened.
    pub fn past(&self) -> &[UndoStep] {
        &self.steps[Toward::Past as usize]
    }

    pub fn next(&self, toward: Toward) -> Option<&UndoStep> {
        self.steps[toward as usize].last()
    }

    /// Notes that [`Self::next`] was applied; `back` leads from its result to the network before.
    pub fn stepped(&mut self, toward: Toward, back: Patch) {
        if let Some(step) = self.steps[toward as usize].pop() {
            let version = std::mem::replace(&mut self.version, step.version);
            self.steps[1 - toward as usize].push(UndoStep {
                kind: step.kind,
                patches: vec![Arc::new(back)],
                version,
            });
        }
    }
}
