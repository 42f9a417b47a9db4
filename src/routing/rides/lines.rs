//! Lines as flat arrays.
//!
//! A *call* is one direction of a line at one stop. A *fare group* is the lines of one mode and ticket,
//! which may pool.

use crate::network::{LineId, ModeId, Network, Service, TicketId};
use crate::routing::graph::Rows;
use crate::routing::places::Places;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The ticket in the traveller's hand: 0 for none, else one more than the ticket's position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Held(pub usize);

impl Held {
    pub fn new(ticket: Option<TicketId>) -> Self {
        Self(ticket.map_or(0, |ticket| ticket.index() + 1))
    }

    pub fn ticket(self) -> Option<TicketId> {
        self.0.checked_sub(1).map(TicketId::new)
    }
}

pub struct FareGroup {
    pub mode: ModeId,
    pub needs_ticket: bool,
    /// What a passenger may hold while aboard.
    pub accepted: Vec<Held>,
    /// The same, by [`Held`].
    pub accepts: Vec<bool>,
}

pub struct DirectedLine {
    pub line: LineId,
    pub is_return: bool,
    pub group: u32,
    pub calls: Range<u32>,
}

impl DirectedLine {
    /// A call's position in the line's `stops`.
    pub fn position(&self, call: u32) -> usize {
        (if self.is_return { self.calls.end - 1 - call } else { call - self.calls.start }) as usize
    }
}

#[derive(Clone, Copy)]
pub struct Call {
    pub directed: u32,
    pub place: u32,
    pub group_stop: u32,
    pub boards: bool,
    pub alights: bool,
}

#[derive(Clone, Copy)]
pub struct GroupStop {
    pub place: u32,
    pub group: u32,
}

/// From one call to a later one of the same line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    pub board: u32,
    pub alight: u32,
}

pub struct LineIndex {
    /// How many values [`Held`] can take.
    pub held_count: usize,
    pub groups: Vec<FareGroup>,
    pub directed_lines: Vec<DirectedLine>,
    pub calls: Vec<Call>,
    pub group_stops: Vec<GroupStop>,
    pub calls_at: Rows<u32>,
    pub group_stops_at: Rows<u32>,
    /// For each place, the stops from which two or more lines with headways reach it: the *corridors*.
    pub corridors_into: Rows<u32>,
    /// For each corridor, its lines' stretches, a line's own side by side.
    pub corridor_stretches: Rows<Stretch>,
}

impl LineIndex {
    pub fn new(network: &Network, places: &Places) -> Self {
        let mut index = Self {
            held_count: network.tickets.len() + 1,
            groups: Vec::new(),
            directed_lines: Vec::new(),
            calls: Vec::new(),
            group_stops: Vec::new(),
            calls_at: Rows::default(),
            group_stops_at: Rows::default(),
            corridors_into: Rows::default(),
            corridor_stretches: Rows::default(),
        };
        index.add_lines(network, places);
        let calls: Vec<(u32, u32)> = index.calls.iter().map(|call| call.place).zip(0..).collect();
        let group_stops: Vec<(u32, u32)> =
            index.group_stops.iter().map(|group_stop| group_stop.place).zip(0..).collect();
        index.calls_at = Rows::grouped(places.count(), &calls);
        index.group_stops_at = Rows::grouped(places.count(), &group_stops);
        index.add_corridors(network);
        index
    }

    pub fn line_of(&self, call: u32) -> &DirectedLine {
        &self.directed_lines[self.calls[call as usize].directed as usize]
    }

    #[inline]
    pub fn group_at(&self, group_stop: u32) -> &FareGroup {
        &self.groups[self.group_stops[group_stop as usize].group as usize]
    }

    fn add_lines(&mut self, network: &Network, places: &Places) {
        let mut groups = FxHashMap::default();
        let mut group_stops = FxHashMap::default();
        for id in LineId::all(&network.lines) {
            let line = &network[id];
            let group = *groups.entry((line.mode, line.ticket)).or_insert_with(|| {
                self.groups.push(new_group(network, line.mode, line.ticket));
                self.groups.len() as u32 - 1
            });
            for is_return in [false, true].into_iter().take(1 + usize::from(line.two_way)) {
                let first = self.calls.len() as u32;
                let directed =
                    DirectedLine { line: id, is_return, group, calls: first..first + line.stops.len() as u32 };
                for call in directed.calls.clone() {
                    let position = directed.position(call);
                    let place = places.number(line.stops[position]);
                    let group_stop = *group_stops.entry((place, group)).or_insert_with(|| {
                        self.group_stops.push(GroupStop { place, group });
                        self.group_stops.len() as u32 - 1
                    });
                    let (boards, alights) =
                        (!line.no_boarding.contains(&position), !line.no_alighting.contains(&position));
                    self.calls.push(Call {
                        directed: self.directed_lines.len() as u32,
                        place,
                        group_stop,
                        boards,
                        alights,
                    });
                }
                self.directed_lines.push(directed);
            }
        }
    }

    fn add_corridors(&mut self, network: &Network) {
        let mut stretches: Vec<(u32, LineId, Stretch)> = Vec::new();
        for place in 0..self.calls_at.row_count() as u32 {
            stretches.clear();
            for &alight in self.calls_at.row(place).iter().filter(|_| self.calls_at.row(place).len() > 1) {
                let directed = self.line_of(alight);
                if self.calls[alight as usize].alights && network[directed.line].service != Service::Continuous {
                    let boardings = (directed.calls.start..alight).filter(|&board| self.calls[board as usize].boards);
                    stretches.extend(boardings.map(|board| {
                        (self.calls[board as usize].group_stop, directed.line, Stretch { board, alight })
                    }));
                }
            }
            stretches.sort_by_key(|&(group_stop, line, _)| (group_stop, line));
            let shared = stretches.chunk_by(|a, b| a.0 == b.0).filter(|same| same[0].1 != same[same.len() - 1].1);
            self.corridors_into.push_row(shared.map(|same| {
                self.corridor_stretches.push_row(same.iter().map(|entry| entry.2));
                same[0].0
            }));
        }
    }
}

fn new_group(network: &Network, mode: ModeId, ticket: Option<TicketId>) -> FareGroup {
    let pays = |held: Held| match (ticket, held.ticket()) {
        (None, _) => true,
        (Some(_), None) => false,
        (Some(needed), Some(held)) => held == needed || network[held].covers.contains(&needed),
    };
    let all = (0..=network.tickets.len()).map(Held);
    FareGroup {
        mode,
        needs_ticket: ticket.is_some(),
        accepted: all.clone().filter(|&held| pays(held)).collect(),
        accepts: all.map(pays).collect(),
    }
}
