//! What each arc stands for: nothing, a link, or two other arcs. Its *unpacking* numbers that.

use crate::network::{Network, ProfileId};
use crate::routing::basics::trip::DirectedLink;

/// The unpacking of an arc between two vertices of one node. The links are numbered after it, and
/// the shortcuts after those.
pub const FREE: u32 = 0;

#[derive(Clone, Default)]
pub struct Unpackings {
    pub links: Vec<DirectedLink>,
    /// For each link. A contracted graph keeps them only if they differ.
    pub profiles: Vec<Option<ProfileId>>,
    /// For each shortcut, the unpackings of its two arcs.
    pub shortcuts: Vec<[u32; 2]>,
}

impl Unpackings {
    pub fn count(&self) -> u32 {
        (1 + self.links.len() + self.shortcuts.len()) as u32
    }

    /// `None` for all but a link.
    #[inline]
    pub fn profile(&self, unpacking: u32) -> Option<ProfileId> {
        *self.profiles.get(unpacking.checked_sub(1)? as usize)?
    }

    /// By unpacking.
    pub fn lengths_m(&self, network: &Network) -> Vec<f32> {
        let links_m = self.links.iter().map(|step| network.link_length_m(step.link()) as f32);
        let mut lengths_m: Vec<f32> = std::iter::once(0.0).chain(links_m).collect();
        for halves in &self.shortcuts {
            lengths_m.push(halves.iter().map(|&half| lengths_m[half as usize]).sum());
        }
        lengths_m
    }

    /// Adds the links of these arcs to `steps`, last first.
    pub fn unpack_backward(&self, mut pending: Vec<u32>, steps: &mut Vec<DirectedLink>) {
        while let Some(unpacking) = pending.pop() {
            let Some(position) = (unpacking as usize).checked_sub(1) else { continue };
            match self.links.get(position) {
                Some(&step) => steps.push(step),
                None => pending.extend(self.shortcuts[position - self.links.len()]),
            }
        }
    }
}
