//! What a lot's filling costs its users: a search for a space, and once it is full a shadow price.
//!
//! The two are carried as one *price*. Up to the search of a full lot it is all search, and the
//! rest is shadow price. So each price goes with one load, which the equilibrium must meet.

/// The search grows with this power of the lot's fullness.
const POWER: i32 = 4;
/// Newton's method needs about five.
const MOST_STEPS: usize = 40;
const SETTLED_STEP: f64 = 1e-12;

/// Prices are generalized costs.
#[derive(Clone, Copy, Debug)]
pub struct Crowding {
    pub spaces: f64,
    pub search_when_full: f64,
}

impl Crowding {
    pub fn search_at(self, vehicles: f64) -> f64 {
        self.search_when_full * (vehicles / self.spaces).min(1.0).powi(POWER)
    }

    pub fn shadow_price(self, price: f64) -> f64 {
        (price - self.search_when_full).max(0.0)
    }

    /// For one traveller: the part of a price that is owed to the others who park there, and which
    /// a fee could collect. It is the shadow price, and four fifths of the search.
    pub fn scarcity(self, price: f64) -> f64 {
        let search = price.min(self.search_when_full);
        self.shadow_price(price) + search * f64::from(POWER) / f64::from(POWER + 1)
    }

    /// How far a load is from the one that goes with its price, as a share. `sharpness` is the fall
    /// in the logarithm of the load for a unit of price.
    pub fn miss(self, vehicles: f64, price: f64, sharpness: f64) -> f64 {
        let excess = vehicles / self.spaces - 1.0;
        if self.shadow_price(price) > 0.0 {
            excess.abs()
        } else {
            excess.max(sharpness * (self.search_at(vehicles) - price).abs())
        }
    }

    /// The price that would settle, if the load answered a change of price with this sharpness.
    pub fn next_price(self, vehicles: f64, price: f64, sharpness: f64) -> f64 {
        let log_fullness_if_free = (vehicles / self.spaces).ln() + sharpness * price;
        let just_full = log_fullness_if_free / sharpness;
        if just_full >= self.search_when_full {
            return just_full;
        }
        if self.search_when_full == 0.0 || vehicles == 0.0 {
            return 0.0;
        }
        // The equation is concave, so Newton's method closes in from above and never overshoots.
        let power = f64::from(POWER);
        let mut log_fullness = log_fullness_if_free.min(0.0);
        let search = |log_fullness: f64| self.search_when_full * (power * log_fullness).exp();
        for _ in 0..MOST_STEPS {
            let deterred = sharpness * search(log_fullness);
            let step = (log_fullness + deterred - log_fullness_if_free) / (1.0 + power * deterred);
            log_fullness -= step;
            if step < SETTLED_STEP {
                break;
            }
        }
        search(log_fullness)
    }
}
