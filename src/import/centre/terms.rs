//! What a zone's streets charge, and how long a space takes to find.

use crate::import::assumptions::{Assumed, Assumptions, MOTO_SHARE};
use crate::import::report::{FoundZone, Terms};
use crate::import::shapes::rounded;
use crate::import::tariff::{self, Rate, USUAL_STAY_MIN};
use crate::import::travel::{CAR, MOTO};
use crate::network::zone::{Zone, ZoneParking};
use crate::network::{Coordinates, Cost, Projection};

const CORNERS: u32 = 20;

impl Terms {
    fn of_any_street(assumptions: &Assumptions) -> Self {
        Self {
            price: assumptions.value(Assumed::StreetFee),
            search_min: assumptions.value(Assumed::StreetTime),
        }
    }

    pub fn of_the_chief(assumptions: &Assumptions) -> Self {
        Self {
            price: assumptions.value(Assumed::CentreFee),
            search_min: assumptions.value(Assumed::CentreTime),
        }
    }

    /// A price below the chief centre's goes with a search that is as much shorter.
    pub fn at_price(price: f64, assumptions: &Assumptions) -> Self {
        let chief = Self::of_the_chief(assumptions);
        let share = if price < chief.price { price / chief.price } else { 1.0 };
        Self { price, ..chief.scaled(share, assumptions) }
    }

    /// This share of the way from any street's terms to these.
    pub fn scaled(self, share: f64, assumptions: &Assumptions) -> Self {
        if share >= 1.0 {
            return self;
        }
        let street = Self::of_any_street(assumptions);
        let between = |low: f64, high: f64| ((low + share * (high - low)) * 100.0).round() / 100.0;
        Self {
            price: between(street.price, self.price),
            search_min: between(street.search_min, self.search_min),
        }
    }
}

/// In the network's order, where the later of two zones holds: the rings, then the centres.
/// Among guesses the dearer comes later, so that no suburb makes a cheap hole in its city.
pub fn zones(found: &[FoundZone]) -> Vec<Zone> {
    let mut ordered: Vec<&FoundZone> = found.iter().collect();
    if found.iter().all(|zone| zone.is_guessed) {
        ordered.sort_by(|a, b| a.terms.price.total_cmp(&b.terms.price));
    } else {
        ordered.sort_by_key(|zone| !zone.is_ring);
    }
    ordered.into_iter().map(parking_zone).collect()
}

fn parking_zone(found: &FoundZone) -> Zone {
    let projection = Projection::centred_on(Coordinates::LatLon, found.at);
    let corner = |corner: u32| {
        let (sine, cosine) =
            (f64::from(corner) / f64::from(CORNERS) * std::f64::consts::TAU).sin_cos();
        rounded(projection.restore([found.radius_m * cosine, found.radius_m * sine]))
    };
    let hourly = Rate { price: found.terms.price * 60.0 / USUAL_STAY_MIN, period_min: 60.0 };
    let terms = [(CAR, 1.0), (MOTO, MOTO_SHARE)].map(|(mode, share)| ZoneParking {
        mode,
        cost: Cost::minutes(found.terms.search_min * share),
        tariff: tariff::scaled(&tariff::of_rates(&[hourly], 0.0), share),
    });
    Zone {
        name: Some(found.name.clone()),
        outline: (0..CORNERS).map(corner).collect(),
        terms: terms.into(),
        is_ring: found.is_ring,
    }
}
