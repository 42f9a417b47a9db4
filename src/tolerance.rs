//! How near two numbers must be to count as equal.
//!
//! Sums of decimals are not exact: 0.1 + 0.2 is a little over 0.3. Every comparison that decides
//! an answer allows for that with one of these. How closely an iteration must settle is another
//! matter, which that iteration states.

/// A value this far past a bound or a limit is still on it, such as a walk of exactly `max_walk`.
pub const SLACK: f64 = 1e-9;

/// Two moments this close are the same moment: a run that left this much too soon is still caught.
pub const GRACE_MIN: f64 = 1e-6;

/// Being this late for a run surely misses it.
pub const JUST_MISSED_MIN: f64 = 10.0 * GRACE_MIN;

/// The share of a large sum by which its rounding may be off.
pub const RELATIVE_SLACK: f64 = 1e-12;

/// Far above the tie-breaks in a key, so that a search which stops this much later than it must
/// leaves out no trip that might tie.
pub const TIE_SLACK: f64 = 1e-4;

/// A smaller difference between two results is rounding, and is not shown as a change.
pub const NO_CHANGE: f64 = 1e-6;

/// Stands in for a divisor of zero, where the quotient then does not matter.
pub const LEAST_DIVISOR: f64 = 1e-9;
