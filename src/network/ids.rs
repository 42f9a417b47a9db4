//! Typed positions in a network's lists. `network[id]` is the item.

use super::{Interchange, Line, Link, Mode, Network, Node, Profile, Ticket};
use serde::{Deserialize, Serialize};
use std::ops::{Index, IndexMut};

macro_rules! position_in {
    ($name:ident, $list:ident, $item:ty) => {
        #[derive(
            Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
        )]
        pub struct $name(pub u32);

        #[allow(dead_code, reason = "not every kind of id needs every helper")]
        impl $name {
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }

            pub fn all(list: &[$item]) -> impl Iterator<Item = Self> + Clone + use<> {
                (0..list.len() as u32).map(Self)
            }
        }

        impl Index<$name> for Network {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self.$list[id.index()]
            }
        }

        impl IndexMut<$name> for Network {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self.$list[id.index()]
            }
        }
    };
}

position_in!(ModeId, modes, Mode);
position_in!(NodeId, nodes, Node);
position_in!(ProfileId, profiles, Profile);
position_in!(LinkId, links, Link);
position_in!(TicketId, tickets, Ticket);
position_in!(LineId, lines, Line);
position_in!(InterchangeId, interchanges, Interchange);
