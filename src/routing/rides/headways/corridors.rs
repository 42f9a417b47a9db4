//! Where common lines can pool.

use crate::network::{LineId, ModeId, Network, Service, TicketId};
use crate::routing::basics::graph::Rows;
use crate::routing::rides::ids::Place;
use crate::routing::rides::lines::{LineIndex, Stretch};

/// A *corridor* is two or more lines with headways, of one mode and ticket, from one stop to
/// another.
pub struct Corridors {
    /// For each corridor, its lines' stretches, those of one line side by side.
    pub stretches: Rows<Stretch>,
    /// By the search's direction, then by place: the corridors that it enters there.
    pub entered_at: [Rows<Entrance>; 2],
}

#[derive(Clone, Copy)]
pub struct Entrance {
    pub corridor: u32,
    /// Where the search leaves the corridor.
    pub far_place: Place,
}

/// What the stretches of one corridor share, beside the place where they end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Shared {
    from: Place,
    mode: ModeId,
    ticket: Option<TicketId>,
}

struct Arrival {
    shared: Shared,
    line: LineId,
    stretch: Stretch,
}

impl Corridors {
    pub fn new(network: &Network, lines: &LineIndex) -> Self {
        let place_count = lines.calls_at.row_count();
        let mut stretches = Rows::default();
        let mut outward = Vec::new();
        let mut inward = Vec::new();
        let mut arrivals = Vec::new();
        for to in (0..place_count as Place).filter(|&place| lines.calls_at.row(place).len() > 1) {
            list_arrivals(network, lines, to, &mut arrivals);
            arrivals.sort_by_key(|arrival| (arrival.shared, arrival.line));
            for alike in arrivals.chunk_by(|a, b| a.shared == b.shared) {
                let has_several_lines = alike[0].line != alike[alike.len() - 1].line;
                if has_several_lines {
                    let corridor = stretches.row_count() as u32;
                    let from = alike[0].shared.from;
                    stretches.push_row(alike.iter().map(|arrival| arrival.stretch));
                    outward.push((from, Entrance { corridor, far_place: to }));
                    inward.push((to, Entrance { corridor, far_place: from }));
                }
            }
        }
        let entered_at = [outward, inward].map(|pairs| Rows::grouped(place_count, &pairs));
        Self { stretches, entered_at }
    }
}

/// Lists every stretch that ends at a place, on the lines that have a wait.
fn list_arrivals(network: &Network, lines: &LineIndex, to: Place, arrivals: &mut Vec<Arrival>) {
    arrivals.clear();
    for &alight in lines.calls_at.row(to) {
        let directed = lines.line_of(alight);
        let line = &network[directed.line];
        if !lines.calls[alight as usize].alights || matches!(line.service, Service::Continuous) {
            continue;
        }
        for board in directed.calls.start..alight {
            let call = lines.calls[board as usize];
            if call.boards {
                arrivals.push(Arrival {
                    shared: Shared { from: call.place, mode: line.mode, ticket: line.ticket },
                    line: directed.line,
                    stretch: Stretch { board, alight },
                });
            }
        }
    }
}
