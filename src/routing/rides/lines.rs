//! Lines as flat arrays. A *call* is one direction of a line at one stop.

use super::fares::Held;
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
    pub calls: Range<u32>,
}

impl DirectedLine {
    /// A call's position in the line's `stops`.
    pub fn position(&self, call: u32) -> usize {
        (if self.is_return { self.calls.end - 1 - call } else { call - self.calls.start }) as usize
    }

    /// The position in the line's `hops` of the one that ends at a call.
    pub fn hop_before(&self, call: u32) -> usize {
        self.position(call).min(self.position(call - 1))
    }
}

#[derive(Clone, Copy)]
pub struct Call {
    pub directed: u32,
    pub place: u32,
    pub boards: bool,
    pub alights: bool,
}

/// From one call to a later one of the same directed line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub board: u32,
    pub alight: u32,
}

#[derive(Default)]
pub struct LineIndex {
    pub directed_lines: Vec<DirectedLine>,
    pub calls: Vec<Call>,
    pub calls_at: Rows<u32>,
}

impl LineIndex {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut index = Self::default();
        for id in LineId::all(&network.lines) {
            let line = &network[id];
            for is_return in [false, true].into_iter().take(1 + usize::from(line.two_way)) {
                let first = index.calls.len() as u32;
                let calls = first..first + line.stops.len() as u32;
                let directed = DirectedLine {
                    line: id,
                    is_return,
                    mode: line.mode,
                    needs: Held::new(line.ticket),
                    calls,
                };
                index.calls.extend(directed.calls.clone().map(|call| directed.position(call)).map(
                    |position| Call {
                        directed: index.directed_lines.len() as u32,
                        place: places.number(line.stops[position]),
                        boards: !line.no_boarding.contains(&position),
                        alights: !line.no_alighting.contains(&position),
                    },
                ));
                index.directed_lines.push(directed);
            }
        }
        let calls: Vec<(u32, u32)> = index.calls.iter().map(|call| call.place).zip(0..).collect();
        Self { calls_at: Rows::grouped(places.count(), &calls), ..index }
    }

    #[inline]
    pub fn line_of(&self, call: u32) -> &DirectedLine {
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
