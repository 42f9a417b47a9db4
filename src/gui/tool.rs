//! What a click on the map does, and what is selected for editing.

use crate::network::edit::Handle;
use crate::network::{LineId, LinkId, Network, NodeId, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    /// Sets the origin or the destination. Every other tool edits.
    Ask,
    Select,
    Node,
    Link,
    Line,
    Lot,
    Zone,
    /// Moves a reference to the node clicked.
    Repoint(Handle),
}

impl Tool {
    pub fn hint(self) -> &'static str {
        match self {
            Self::Ask => "",
            Self::Select => "Click a node, link or line to change it; drag a node to move it",
            Self::Node => "Click where the new node goes",
            Self::Link => "Click the two nodes to join",
            Self::Line => "Click the line's stops in order",
            Self::Lot => "Click the node that gets a car park",
            Self::Zone => "Click the corners of the zone where parking is slow and dear",
            Self::Repoint(_) => "Click the node to use",
        }
    }

    /// How many clicks a drawing needs before it can be finished; `None` where there is nothing to finish.
    pub fn fewest_clicks(self) -> Option<usize> {
        match self {
            Self::Line => Some(2),
            Self::Zone => Some(3),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selection {
    Node(NodeId),
    Link(LinkId),
    Line(LineId),
}

impl Selection {
    /// What to highlight; nothing for a node.
    pub fn polylines(self, network: &Network) -> Vec<Vec<Point>> {
        match self {
            Self::Node(_) => Vec::new(),
            Self::Link(link) => vec![network.link_polyline(link)],
            Self::Line(line) => (0..network[line].hops.len()).map(|hop| network.hop_polyline(line, hop)).collect(),
        }
    }

    pub fn exists_in(self, network: &Network) -> bool {
        match self {
            Self::Node(node) => node.index() < network.nodes.len(),
            Self::Link(link) => link.index() < network.links.len(),
            Self::Line(line) => line.index() < network.lines.len(),
        }
    }
}

/// The clicks so far of something being drawn.
#[derive(Default)]
pub struct Sketch {
    pub points: Vec<Point>,
    /// The node at each point, for a link or a line.
    pub nodes: Vec<NodeId>,
}

/// A click on the map with an editing tool.
pub struct Click {
    pub at: Point,
    /// The node, link or line under the pointer.
    pub on: Option<Selection>,
}
