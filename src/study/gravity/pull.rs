//! How strongly two zones draw each other, by the straight line between them.

use crate::network::Coordinates;
use crate::network::geometry::flat_distance;

/// Over this distance the pull between two zones falls to 1/e.
const DECAY_M: f64 = 5_000.0;
/// Among cells, it does so over this many of the city's radii, up to a limit.
const DECAY_RADII: f64 = 2.0;
const LONGEST_DECAY_M: f64 = 15_000.0;
/// Among cells, trips of about this length and less are favoured over the others.
const NEIGHBOURHOOD_M: f64 = 500.0;
/// Chosen so that about a fifth of a large city's trips are short enough to walk.
const LOCAL_WEIGHT: f64 = 4.0;
/// Keeps a remote zone within reach of the balancing.
const WEAKEST: f64 = 1e-30;

pub enum Pull {
    /// exp(−d / 5 km). A trip within a zone goes half the way to the nearest other.
    Exponential,
    /// exp(−d / decay), times a factor that favours the neighbourhood: without it hardly any trip
    /// is short enough to walk. A trip within a cell goes half its width.
    Local { decay: f64, neighbourhood: f64, widths: Vec<f64> },
}

impl Pull {
    /// All three are lengths on the flat map.
    pub fn among_cells(widths: Vec<f64>, city_radius: f64, metre: f64) -> Self {
        let neighbourhood = NEIGHBOURHOOD_M * metre;
        let decay = (DECAY_RADII * city_radius).clamp(neighbourhood, LONGEST_DECAY_M * metre);
        Self::Local { decay, neighbourhood, widths }
    }

    /// For every pair, row by row. `zones` has each point's position in the zoning.
    pub fn of_pairs(
        &self,
        zones: &[usize],
        points: &[[f64; 2]],
        coordinates: Coordinates,
    ) -> Vec<f64> {
        let Self::Local { decay, neighbourhood, widths } = self else {
            return exponential(points, coordinates);
        };
        let mut pulls = Vec::with_capacity(points.len().pow(2));
        for (&from, &start) in zones.iter().zip(points) {
            for (&to, &end) in zones.iter().zip(points) {
                let distance =
                    if from == to { widths[from] / 2.0 } else { flat_distance(start, end) };
                let steps = distance / neighbourhood;
                let nearness = 1.0 / (1.0 + steps) + LOCAL_WEIGHT * (-steps).exp();
                pulls.push((nearness * (-distance / decay).exp()).max(WEAKEST));
            }
        }
        pulls
    }
}

fn exponential(points: &[[f64; 2]], coordinates: Coordinates) -> Vec<f64> {
    let distances = |from: [f64; 2]| points.iter().map(move |&to| flat_distance(from, to));
    // A plane has no metres, so its size sets the scale.
    let decay = match coordinates {
        Coordinates::LatLon => DECAY_M,
        Coordinates::Plane => {
            points.iter().flat_map(|&from| distances(from)).fold(f64::MIN_POSITIVE, f64::max) / 4.0
        }
    };
    let row = |&from: &[f64; 2]| {
        let nearest = distances(from).filter(|&distance| distance > 0.0).reduce(f64::min);
        let within = nearest.unwrap_or(0.0) / 2.0;
        distances(from).map(move |distance| (-distance.max(within) / decay).exp().max(WEAKEST))
    };
    points.iter().flat_map(row).collect()
}
