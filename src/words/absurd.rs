//! Ways that nobody would take, however they are priced.

use super::duration;
use crate::routing::{Answer, Trip};

/// A way is absurd if it takes over so many times as long as the quickest way, and also over so
/// many minutes longer.
const MOST_TIMES_THE_QUICKEST: f64 = 3.0;
const MOST_EXTRA_MIN: f64 = 60.0;

pub const RULE: &str = "A way is far too slow if it takes over three times as long as the \
                        quickest way, and over an hour longer.";

/// The traveller's own time under way, out and back.
pub fn takes_min(trip: &Trip) -> f64 {
    trip.halves().map(|half| half.arrives_min - half.leaves_min).sum()
}

fn is_absurd(takes_min: f64, quickest_min: f64) -> bool {
    takes_min > MOST_TIMES_THE_QUICKEST * quickest_min && takes_min > quickest_min + MOST_EXTRA_MIN
}

/// "Far too slow: it takes 3 h 51, and the quickest way 18 min.", if the trip is absurd.
pub fn remark(answer: &Answer, trip: &Trip) -> Option<String> {
    let quickest_min = answer.trips().map(takes_min).reduce(f64::min)?;
    is_absurd(takes_min(trip), quickest_min).then(|| {
        format!(
            "Far too slow: it takes {}, and the quickest way {}.",
            duration(takes_min(trip)),
            duration(quickest_min)
        )
    })
}

#[cfg(test)]
mod tests {
    use super::is_absurd;

    #[test]
    fn a_way_must_be_both_many_times_slower_and_much_longer() {
        assert!(is_absurd(231.0, 18.0));
        assert!(!is_absurd(40.0, 5.0));
        assert!(!is_absurd(231.0, 120.0));
    }
}
