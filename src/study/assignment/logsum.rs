//! The arithmetic of a logit. A choice that is not there has an infinite cost.

pub fn least(costs: impl IntoIterator<Item = f64>) -> f64 {
    costs.into_iter().fold(f64::INFINITY, f64::min)
}

/// −(1/sharpness) ln Σ exp(−sharpness × cost): what a traveller with all these choices expects.
pub fn logsum<const N: usize>(sharpness: f64, costs: [f64; N]) -> f64 {
    let best = least(costs);
    if best.is_infinite() {
        return best;
    }
    let sum: f64 = costs.into_iter().map(|cost| share(sharpness, cost, best)).sum();
    best - sum.ln() / sharpness
}

/// The share of a choice of this cost, among choices with this logsum.
pub fn share(sharpness: f64, cost: f64, logsum: f64) -> f64 {
    if cost.is_finite() { (sharpness * (logsum - cost)).exp() } else { 0.0 }
}

/// exp(−sharpness × cost) for many costs, each over that of the least so that none overflows.
pub struct Factors {
    pub least_cost: f64,
    pub relative: Vec<f64>,
}

impl Factors {
    /// A smaller factor is dropped, so that the product of two never underflows.
    const LEAST: f64 = 1e-150;
    /// In a smaller sum of products, the dropped factors might have counted.
    pub const LEAST_SOUND_SUM: f64 = Self::LEAST * 1e20;

    pub fn of(sharpness: f64, costs: impl Iterator<Item = f64> + Clone) -> Self {
        let least_cost = least(costs.clone());
        let factor = |cost: f64| {
            let factor = share(sharpness, cost, least_cost);
            if factor >= Self::LEAST { factor } else { 0.0 }
        };
        Self { least_cost, relative: costs.map(factor).collect() }
    }
}

/// In four lanes, which the compiler turns into vector instructions.
pub fn sum_of(values: &[f64]) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let mut lanes = [0.0; 4];
    for four in fours {
        for (lane, value) in lanes.iter_mut().zip(four) {
            *lane += value;
        }
    }
    lanes.iter().chain(rest).sum()
}

pub fn add_each(sums: &mut [f64], more: &[f64]) {
    debug_assert_eq!(sums.len(), more.len());
    for (sum, more) in sums.iter_mut().zip(more) {
        *sum += more;
    }
}
