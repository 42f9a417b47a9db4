//! How busy each part of a region is, by its departures, its streets and its paid parking.

use crate::network::geometry::flat_distance;
use crate::network::{Network, Point, Projection};
use rustc_hash::FxHashMap;

const CELL_M: f64 = 250.0;
/// Activity counts toward a centre over this many cells each way.
const REACH_CELLS: i32 = 5;
/// Of departures, street nodes and paid car parks.
const WEIGHTS: [f64; 3] = [0.45, 0.3, 0.25];
/// Where no point has this many paid car parks round it, they count for less.
const TELLING_PAID_LOTS: f64 = 5.0;

type Cell = [i32; 2];
type Layer = FxHashMap<Cell, f64>;

pub struct Activity {
    projection: Projection,
    /// 1 where every kind of evidence is at its strongest.
    strength: Layer,
    /// The departures in each cell or, with no lines, the street nodes.
    amounts: Layer,
    streets: Layer,
}

impl Activity {
    pub fn new(network: &Network, paid: &[Point]) -> Self {
        let projection = network.projection();
        let cell = |at: Point| cell(&projection, at);
        let (mut departures, mut pull) = (Layer::default(), Layer::default());
        for line in &network.lines {
            let runs = line.runs().len() as f64;
            // A line counts once, however many stops it has near a cell.
            let mut shares = Layer::default();
            for stop in line.stops.iter().map(|&stop| cell(network[stop].at)) {
                *departures.entry(stop).or_default() += runs;
                for (near, share) in around(stop) {
                    shares.entry(near).and_modify(|most| *most = share.max(*most)).or_insert(share);
                }
            }
            shares
                .into_iter()
                .for_each(|(near, share)| *pull.entry(near).or_default() += share * runs);
        }
        let streets = counted(network.nodes.iter().map(|node| cell(node.at)));
        let layers = [pull, spread(&streets), spread(&counted(paid.iter().map(|&at| cell(at))))];
        let most = |layer: &Layer| layer.values().copied().fold(f64::MIN_POSITIVE, f64::max);
        let trust = [
            f64::from(!network.lines.is_empty()),
            1.0,
            (most(&layers[2]) / TELLING_PAID_LOTS).min(1.0),
        ];
        let weights = [0, 1, 2].map(|layer| WEIGHTS[layer] * trust[layer]);
        let mut strength = Layer::default();
        for (layer, weight) in layers.iter().zip(weights) {
            let (most, scale) = (most(layer), weight / weights.iter().sum::<f64>());
            layer.iter().for_each(|(&cell, value)| {
                *strength.entry(cell).or_default() += scale * (value / most)
            });
        }
        let amounts = if network.lines.is_empty() { streets.clone() } else { departures };
        Self { projection, strength, amounts, streets }
    }

    fn point(&self, cell: Cell) -> Point {
        self.projection.restore(flat(cell))
    }

    pub fn strength(&self, at: Point) -> f64 {
        self.strength.get(&cell(&self.projection, at)).copied().unwrap_or(0.0)
    }

    /// The strength at a point as a share of that at the chief centre, up to 1.
    pub fn busyness(&self, at: Point, chief: Point) -> f64 {
        (self.strength(at) / self.strength(chief).max(f64::MIN_POSITIVE)).min(1.0)
    }

    pub fn has_streets_near(&self, at: Point) -> bool {
        around(cell(&self.projection, at)).any(|(near, _)| self.streets.contains_key(&near))
    }

    /// The middle of every cell with its strength, the strongest first.
    pub fn ranked(&self) -> Vec<(Point, f64)> {
        let mut cells: Vec<(Cell, f64)> =
            self.strength.iter().map(|(&cell, &strength)| (cell, strength)).collect();
        cells.sort_by(|a, b| b.1.total_cmp(&a.1).then(b.0.cmp(&a.0)));
        cells.into_iter().map(|(cell, strength)| (self.point(cell), strength)).collect()
    }

    /// The radius that holds four fifths of the activity that is nearer to this centre than to any
    /// rival.
    pub fn extent_m(&self, centre: Point, rivals: &[Point]) -> f64 {
        let away_m =
            |cell: Cell, from: Point| flat_distance(flat(cell), self.projection.flatten(from));
        let cells =
            self.amounts.iter().map(|(&cell, &amount)| (cell, away_m(cell, centre), amount));
        let cells = cells
            .filter(|&(cell, here_m, _)| rivals.iter().all(|&rival| away_m(cell, rival) >= here_m));
        let mut outward: Vec<(f64, f64)> =
            cells.map(|(_, here_m, amount)| (here_m, amount)).collect();
        outward.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut wanted = 0.8 * outward.iter().map(|(_, amount)| amount).sum::<f64>();
        let edge = outward.into_iter().find(|(_, amount)| {
            wanted -= amount;
            wanted <= 0.0
        });
        edge.map_or(0.0, |edge| edge.0)
    }
}

fn cell(projection: &Projection, at: Point) -> Cell {
    projection.flatten(at).map(|metres| (metres / CELL_M).round() as i32)
}

fn flat(cell: Cell) -> [f64; 2] {
    cell.map(|count| f64::from(count) * CELL_M)
}

fn counted(cells: impl Iterator<Item = Cell>) -> Layer {
    let mut counts = Layer::default();
    cells.for_each(|cell| *counts.entry(cell).or_default() += 1.0);
    counts
}

fn spread(counts: &Layer) -> Layer {
    let mut layer = Layer::default();
    for (&cell, count) in counts {
        around(cell).for_each(|(near, share)| *layer.entry(near).or_default() += share * count);
    }
    layer
}

/// The cells within reach, each with a share that falls with distance.
fn around([x, y]: Cell) -> impl Iterator<Item = (Cell, f64)> {
    let offsets = (-REACH_CELLS..=REACH_CELLS)
        .flat_map(|east| (-REACH_CELLS..=REACH_CELLS).map(move |north| (east, north)));
    let shares = offsets.map(move |(east, north)| {
        (
            [x + east, y + north],
            1.0 - f64::from(east * east + north * north).sqrt() / f64::from(REACH_CELLS),
        )
    });
    shares.filter(|(_, share)| *share > 0.0)
}
