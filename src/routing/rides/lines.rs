//! Lines as flat arrays. A *call* is one direction of a line at one stop.

use super::ids::{CallNumber, Place};
use super::tickets::Held;
use crate::network::{LineId, ModeId, Network};
use crate::routing::basics::graph::Rows;
use crate::routing::basics::trip::Passage;
use crate::routing::streets::places::Places;
use std::ops::Range;

pub struct DirectedLine {
    pub line: LineId,
    pub is_return: bool,
    pub mode: ModeId,
    pub(super) needs: Held,
    pub calls: Range<CallNumber>,
}

impl DirectedLine {
    /// A call's position in the line's `stops`.
    pub fn position(&self, call: CallNumber) -> usize {
        debug_assert!(self.calls.contains(&call), "another line's call");
        (if self.is_return { self.calls.end - 1 - call } else { call - self.calls.start }) as usize
    }

    /// The position in the line's `hops` of the one that ends at a call.
    pub fn hop_before(&self, call: CallNumber) -> usize {
        self.position(call).min(self.position(call - 1))
    }
}

#[derive(Clone, Copy)]
pub struct Call {
    /// A position in [`LineIndex::directed_lines`].
    pub directed: u32,
    pub place: Place,
    pub boards: bool,
    pub alights: bool,
}

/// From one call to a later one of the same directed line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub board: CallNumber,
    pub alight: CallNumber,
}

impl Stretch {
    /// The calls may come in either order, as a search may meet them.
    #[inline]
    pub(super) fn between(one: CallNumber, other: CallNumber) -> Self {
        Self { board: one.min(other), alight: one.max(other) }
    }
}

#[derive(Default)]
pub struct LineIndex {
    pub directed_lines: Vec<DirectedLine>,
    pub calls: Vec<Call>,
    /// By place.
    pub calls_at: Rows<CallNumber>,
}

impl LineIndex {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut index = Self::default();
        for id in LineId::all(&network.lines) {
            index.add(network, places, id, false);
            if network[id].two_way {
                index.add(network, places, id, true);
            }
        }
        let calls: Vec<(Place, CallNumber)> =
            index.calls.iter().map(|call| call.place).zip(0..).collect();
        Self { calls_at: Rows::grouped(places.count(), &calls), ..index }
    }

    fn add(&mut self, network: &Network, places: &Places, id: LineId, is_return: bool) {
        let line = &network[id];
        let first = self.calls.len() as CallNumber;
        let directed = DirectedLine {
            line: id,
            is_return,
            mode: line.mode,
            needs: Held::new(line.ticket),
            calls: first..first + line.stops.len() as CallNumber,
        };
        let positions = directed.calls.clone().map(|call| directed.position(call));
        self.calls.extend(positions.map(|position| Call {
            directed: self.directed_lines.len() as u32,
            place: places.number(line.stops[position]),
            boards: !line.no_boarding.contains(&position),
            alights: !line.no_alighting.contains(&position),
        }));
        self.directed_lines.push(directed);
    }

    #[inline]
    pub(super) fn place_of(&self, call: CallNumber) -> Place {
        self.calls[call as usize].place
    }

    #[inline]
    pub fn line_of(&self, call: CallNumber) -> &DirectedLine {
        &self.directed_lines[self.calls[call as usize].directed as usize]
    }

    pub(super) fn passage(&self, stretch: Stretch) -> Passage {
        let directed = self.line_of(stretch.board);
        Passage {
            line: directed.line,
            from: directed.position(stretch.board) as u16,
            to: directed.position(stretch.alight) as u16,
        }
    }
}
