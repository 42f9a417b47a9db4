//! What a click on the map does, and what is selected for editing.

use crate::network::edit::Handle;
use crate::network::{LineId, LinkId, Network, NodeId, Point, zone};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    /// Sets the origin or the destination.
    Ask,
    /// Draws the study's area.
    Area,
    Select,
    Node,
    Link,
    Line,
    Lot,
    /// Selects, moves and resizes parking zones.
    Zone,
    NewZone,
    /// Draws the selected zone anew.
    Outline,
    /// Moves a reference to the node clicked.
    Repoint(Handle),
}

impl Tool {
    pub fn hint(self) -> &'static str {
        match self {
            Self::Ask => "",
            Self::Area => "Click the area's corners in order",
            Self::Select => "Click a stop, route or street to change it; drag a node to move it",
            Self::Node => "Click where the new node goes",
            Self::Link => "Click the two nodes to join",
            Self::Line => "Click the line's stops in order",
            Self::Lot => "Click the node that gets a car park",
            Self::Zone => "Drag a parking zone to move it, or its edge to resize it",
            Self::NewZone => "Click the middle of the new zone",
            Self::Outline => "Click the zone's new corners in order",
            Self::Repoint(Handle::Terminus(..)) => "Click the stop that the route goes on to",
            Self::Repoint(_) => "Click the node to use",
        }
    }

    /// Whether it changes the network, and so belongs to the Edit workspace.
    pub fn edits(self) -> bool {
        !matches!(self, Self::Ask | Self::Area)
    }

    pub fn is_for_zones(self) -> bool {
        matches!(self, Self::Zone | Self::NewZone | Self::Outline)
    }

    /// The tool that takes over when this one is done.
    pub fn resting(self) -> Self {
        match self {
            Self::Area => Self::Ask,
            _ if self.is_for_zones() => Self::Zone,
            _ => Self::Select,
        }
    }

    /// How many clicks a drawing needs before it can be finished; `None` where there is nothing to
    /// finish.
    pub fn fewest_clicks(self) -> Option<usize> {
        match self {
            Self::Line => Some(2),
            Self::Outline | Self::Area => Some(3),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selection {
    Node(NodeId),
    Link(LinkId),
    Line(LineId),
    /// By its position in [`zone::zones`].
    Zone(usize),
}

impl Selection {
    /// What to highlight: nothing for a node, and a line's whole route.
    pub fn polylines(self, network: &Network) -> Vec<Vec<Point>> {
        match self {
            Self::Node(_) => Vec::new(),
            Self::Zone(position) => match zone::zones(network).get(position) {
                Some(zone) => vec![[&zone.outline[..], &zone.outline[..1]].concat()],
                None => Vec::new(),
            },
            Self::Link(link) => vec![network.link_polyline(link)],
            Self::Line(member) => route_polylines(network, member),
        }
    }

    pub fn exists_in(self, network: &Network) -> bool {
        match self {
            Self::Zone(position) => position < zone::zones(network).len(),
            Self::Node(node) => node.index() < network.nodes.len(),
            Self::Link(link) => link.index() < network.links.len(),
            Self::Line(line) => line.index() < network.lines.len(),
        }
    }
}

/// Each stretch once and in long pieces, since the highlight is see-through.
fn route_polylines(network: &Network, member: LineId) -> Vec<Vec<Point>> {
    let mut polylines = Vec::<Vec<Point>>::new();
    let mut drawn = rustc_hash::FxHashSet::default();
    let groups = network.groups();
    for &line in &groups.route_of(member).lines {
        for (hop, ends) in network[line].stops.windows(2).enumerate() {
            let [from, to] = [ends[0], ends[1]].map(|stop| groups.station_number(stop));
            if drawn.insert((from.min(to), from.max(to))) {
                let points = network.hop_polyline(line, hop);
                match polylines.last_mut().filter(|last| last.last() == points.first()) {
                    Some(last) => last.extend(&points[1..]),
                    None => polylines.push(points),
                }
            }
        }
    }
    polylines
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
