//! A square table of shares, row by row, fitted to what each zone sends and draws.

use crate::error::Error;
use crate::progress::Progress;

const MOST_ROUNDS: usize = 200;
/// Of all trips, the share that may end in another zone than the jobs would have it.
const TOLERANCE: f64 = 1e-6;
/// In thinning, a pair is small if it has less than one in so many of either end's trips. At most
/// twice as many pairs are then left for each zone.
const PARTS_OF_A_ZONE: f64 = 400.0;

/// Scales columns and rows in turn (Furness's method), until they sum to `drawn` and `sent`.
pub fn balanced(
    mut cells: Vec<f64>,
    sent: &[f64],
    drawn: &[f64],
    progress: &Progress,
) -> Result<Vec<f64>, Error> {
    progress.begin("Balancing homes and jobs", 0)?;
    let ratio = |wanted: f64, sum: f64| if sum > 0.0 { wanted / sum } else { 0.0 };
    let mut factors = drawn.to_vec();
    for _ in 0..MOST_ROUNDS {
        progress.step()?;
        let mut sums = vec![0.0; drawn.len()];
        for (row, &wanted) in cells.chunks_exact_mut(drawn.len()).zip(sent) {
            let factor =
                ratio(wanted, row.iter().zip(&factors).map(|(cell, factor)| cell * factor).sum());
            for ((cell, column_factor), sum) in row.iter_mut().zip(&factors).zip(&mut sums) {
                *cell *= factor * column_factor;
                *sum += *cell;
            }
        }
        if sums.iter().zip(drawn).map(|(sum, wanted)| (sum - wanted).abs()).sum::<f64>() < TOLERANCE
        {
            break;
        }
        factors = drawn.iter().zip(sums).map(|(&wanted, sum)| ratio(wanted, sum)).collect();
    }
    Ok(cells)
}

/// Keeps an evenly spaced sample of the small pairs, each standing for those passed over. The
/// table then needs balancing again.
pub fn thinned(mut cells: Vec<f64>, sent: &[f64], drawn: &[f64]) -> Vec<f64> {
    let mut owed_pairs = 0.5;
    for (row, &sent) in cells.chunks_exact_mut(drawn.len()).zip(sent) {
        for (cell, &drawn) in row.iter_mut().zip(drawn) {
            let least = sent.min(drawn) / PARTS_OF_A_ZONE;
            if *cell >= least {
                continue;
            }
            owed_pairs += *cell / least;
            *cell = 0.0;
            if owed_pairs >= 1.0 {
                owed_pairs -= 1.0;
                *cell = least;
            }
        }
    }
    cells
}
