//! Where common lines can pool.

use crate::network::{Network, Service};
use crate::routing::basics::graph::Rows;
use crate::routing::rides::lines::{LineIndex, Stretch};

/// A *corridor* is two or more lines with headways, of one mode and ticket, from one stop to
/// another.
pub struct Corridors {
    /// For each corridor, its lines' stretches, those of one line side by side.
    pub stretches: Rows<Stretch>,
    /// By [`crate::routing::basics::graph::Direction`], for each place: the corridors entered there, each
    /// with its far place.
    pub entered_at: [Rows<(u32, u32)>; 2],
}

impl Corridors {
    pub fn new(network: &Network, lines: &LineIndex) -> Self {
        let place_count = lines.calls_at.row_count();
        let (mut stretches, mut into, mut out_of, mut arriving) =
            (Rows::default(), Vec::new(), Vec::new(), Vec::new());
        for place in (0..place_count as u32).filter(|&place| lines.calls_at.row(place).len() > 1) {
            arriving.clear();
            for &alight in
                lines.calls_at.row(place).iter().filter(|&&call| lines.calls[call as usize].alights)
            {
                let (directed, line) =
                    (lines.line_of(alight), &network[lines.line_of(alight).line]);
                let boardings = (directed.calls.start..alight)
                    .filter(|&board| lines.calls[board as usize].boards);
                arriving.extend(
                    boardings.filter(|_| !matches!(line.service, Service::Continuous)).map(
                        |board| {
                            (
                                (lines.calls[board as usize].place, line.mode, line.ticket),
                                directed.line,
                                Stretch { board, alight },
                            )
                        },
                    ),
                );
            }
            arriving.sort_by_key(|&(shared, line, _)| (shared, line));
            for same in arriving
                .chunk_by(|a, b| a.0 == b.0)
                .filter(|same| same[0].1 != same[same.len() - 1].1)
            {
                let (corridor, (from, ..)) = (stretches.row_count() as u32, same[0].0);
                stretches.push_row(same.iter().map(|&(.., stretch)| stretch));
                into.push((place, (corridor, from)));
                out_of.push((from, (corridor, place)));
            }
        }
        Self {
            stretches,
            entered_at: [out_of, into].map(|pairs| Rows::grouped(place_count, &pairs)),
        }
    }
}
