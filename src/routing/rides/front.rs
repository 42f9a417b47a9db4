//! A Pareto front over a threshold and a value.

/// Values this close are equal: above rounding, and below a second's worth of the tie-break.
const TOLERANCE: f64 = 2e-11;

#[derive(Clone, Copy, Debug)]
pub struct Entry<T> {
    /// It serves any limit at or above this.
    pub from: f64,
    pub value: f64,
    pub item: T,
}

/// Thresholds rise and values never do, so the last entry within a limit is the best.
#[derive(Clone, Debug)]
pub struct Front<T>(Vec<Entry<T>>);

impl<T> Default for Front<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Front<T> {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn entries(&self) -> &[Entry<T>] {
        &self.0
    }

    #[inline]
    pub fn within(&self, limit: f64) -> &[Entry<T>] {
        match self.0.last() {
            Some(last) if last.from > limit => {
                &self.0[..self.0.partition_point(|entry| entry.from <= limit)]
            }
            _ => &self.0,
        }
    }

    /// The entries that are the best for some limit between these.
    #[inline]
    pub fn between(&self, low: f64, high: f64) -> &[Entry<T>] {
        let entries = self.within(high);
        &entries[entries.partition_point(|entry| entry.from <= low).saturating_sub(1)..]
    }

    /// Adds an entry unless a known one is as good. Says whether it did.
    #[inline]
    pub fn offer(&mut self, from: f64, value: f64, item: impl FnOnce() -> T) -> bool {
        self.offer_beside(from, value, item).0
    }

    /// Also gives the threshold and the value of the entry that won, less the tolerance.
    #[inline]
    pub fn offer_beside(
        &mut self,
        from: f64,
        value: f64,
        item: impl FnOnce() -> T,
    ) -> (bool, [f64; 2]) {
        let before = self.within(from);
        if let Some(known) = before.last().filter(|known| known.value <= value + TOLERANCE) {
            return (false, [known.from, known.value - TOLERANCE]);
        }
        let (position, entry) = (before.len(), Entry { from, value, item: item() });
        let start = position - usize::from(before.last().is_some_and(|known| known.from == from));
        let end = position
            + self.0[position..].iter().take_while(|later| later.value > value + TOLERANCE).count();
        if start == end {
            self.0.insert(start, entry);
        } else {
            self.0[start] = entry;
            self.0.drain(start + 1..end);
        }
        (true, [from, value - TOLERANCE])
    }
}
