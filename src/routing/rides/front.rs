//! A Pareto front over a threshold and a value.
//!
//! The *threshold* says whom an entry serves, and the *value* what it costs them. An entry is
//! dropped if another serves everyone that it does, at no higher a value.

/// Values this close are equal. It is above the rounding of a key counted from midnight, and below
/// a second's worth of the tie-break on time. It hides the tie-break on money, which is why tickets
/// are [chosen afresh](super::payment) once the rides are known.
const SAME_VALUE: f64 = 2e-11;

pub trait Threshold: Copy + PartialEq {
    /// Comes after every threshold that an entry can have.
    const LAST: Self;

    /// Whether an entry with this threshold serves everyone that one with `other` does.
    fn covers(self, other: Self) -> bool;
}

/// A time in the search's minutes: the entry serves whoever goes on then or later.
impl Threshold for f64 {
    const LAST: Self = Self::INFINITY;

    #[inline]
    fn covers(self, other: Self) -> bool {
        self <= other
    }
}

/// The longest delay, in minutes, at which a trip can still be had.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leeway(pub f64);

impl Threshold for Leeway {
    const LAST: Self = Self(f64::NEG_INFINITY);

    #[inline]
    fn covers(self, other: Self) -> bool {
        self.0 >= other.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Entry<K, T> {
    pub threshold: K,
    pub value: f64,
    pub item: T,
}

/// What an entry rules out: any offer whose threshold it covers, from this value up.
#[derive(Clone, Copy)]
pub struct Bar<K> {
    threshold: K,
    least_value: f64,
}

impl<K: Threshold> Bar<K> {
    pub const NONE: Self = Self { threshold: K::LAST, least_value: f64::INFINITY };

    #[inline]
    fn of(threshold: K, value: f64) -> Self {
        Self { threshold, least_value: value - SAME_VALUE }
    }

    #[inline]
    pub fn rules_out(&self, threshold: K, value: f64) -> bool {
        self.threshold.covers(threshold) && value >= self.least_value
    }
}

pub struct Outcome<K> {
    pub is_kept: bool,
    /// Set by the entry that won: the one offered, or the known one that beat it.
    pub bar: Bar<K>,
}

/// Each entry serves fewer than the one before and costs no more. So of those that serve a
/// traveller, the last is the best.
#[derive(Clone, Debug)]
pub struct Front<K, T>(Vec<Entry<K, T>>);

impl<K, T> Default for Front<K, T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Threshold, T> Front<K, T> {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn entries(&self) -> &[Entry<K, T>] {
        &self.0
    }

    /// The entries whose thresholds cover `need`, the best last.
    #[inline]
    pub fn serving(&self, need: K) -> &[Entry<K, T>] {
        match self.0.last() {
            Some(last) if !last.threshold.covers(need) => {
                &self.0[..self.0.partition_point(|entry| entry.threshold.covers(need))]
            }
            _ => &self.0,
        }
    }

    /// The entries that are the best for some need from the `hardest` to the `easiest`.
    #[inline]
    pub fn best_between(&self, hardest: K, easiest: K) -> &[Entry<K, T>] {
        let entries = self.serving(easiest);
        let serving_all = entries.partition_point(|entry| entry.threshold.covers(hardest));
        &entries[serving_all.saturating_sub(1)..]
    }

    /// Adds an entry unless a known one is as good, and drops those that it beats.
    #[inline]
    pub fn offer(&mut self, threshold: K, value: f64, item: impl FnOnce() -> T) -> Outcome<K> {
        let serving = self.serving(threshold);
        let rival = serving.last();
        if let Some(rival) = rival.filter(|rival| rival.value <= value + SAME_VALUE) {
            return Outcome { is_kept: false, bar: Bar::of(rival.threshold, rival.value) };
        }
        let position = serving.len();
        let replaces_rival = rival.is_some_and(|rival| rival.threshold == threshold);
        let dearer = self.0[position..].iter().take_while(|later| later.value > value + SAME_VALUE);
        let beaten = position - usize::from(replaces_rival)..position + dearer.count();
        let entry = Entry { threshold, value, item: item() };
        if beaten.is_empty() {
            self.0.insert(position, entry);
        } else {
            self.0[beaten.start] = entry;
            self.0.drain(beaten.start + 1..beaten.end);
        }
        Outcome { is_kept: true, bar: Bar::of(threshold, value) }
    }
}
