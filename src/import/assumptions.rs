//! What neither a map nor a timetable says: estimates that the user can change.

use crate::network::lookup::nearest_word;
use crate::network::validate::check_amount;
use crate::phrases::trimmed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumed {
    Fuel,
    Peak,
    Midday,
    LotTime,
    LotFee,
    LotSpaces,
    StreetTime,
    StreetFee,
    CentreTime,
    CentreFee,
    Car,
    Moto,
    Walk,
    Wait,
    Bus,
    Rail,
    Change,
    Toll,
    Bike,
    BikeSpeed,
}

pub struct Assumption {
    pub which: Assumed,
    pub key: &'static str,
    pub meaning: &'static str,
    usual: f64,
    is_price: bool,
}

const fn amount(
    which: Assumed,
    key: &'static str,
    usual: f64,
    meaning: &'static str,
) -> Assumption {
    Assumption { which, key, meaning, usual, is_price: false }
}

const fn price(which: Assumed, key: &'static str, usual: f64, meaning: &'static str) -> Assumption {
    Assumption { which, key, meaning, usual, is_price: true }
}

/// In the order of [`Assumed`].
pub const ASSUMPTIONS: [Assumption; 20] = [
    price(Assumed::Fuel, "fuel", 0.15, "A car's running cost a kilometre"),
    amount(Assumed::Peak, "peak", 1.6, "Factor on driving times at 08:00 and 18:00"),
    amount(Assumed::Midday, "midday", 1.2, "Factor on driving times between the peaks"),
    amount(Assumed::LotTime, "lot-time", 2.0, "Minutes to park in a car park"),
    price(Assumed::LotFee, "lot-fee", 3.0, "A day in a car park that charges an unknown fee"),
    amount(Assumed::LotSpaces, "lot-spaces", 100.0, "Spaces in a car park of unknown size"),
    amount(Assumed::StreetTime, "street-time", 3.0, "Minutes to park in the street"),
    price(Assumed::StreetFee, "street-fee", 0.0, "A day in the street"),
    amount(
        Assumed::CentreTime,
        "centre-time",
        12.0,
        "Minutes to park in the chief centre's streets",
    ),
    price(
        Assumed::CentreFee,
        "centre-fee",
        10.0,
        "Eight hours in the chief centre, charged by the hour",
    ),
    amount(Assumed::Car, "car", 0.2, "Discomfort a minute of driving"),
    amount(Assumed::Moto, "moto", 0.6, "Discomfort a minute on a motorcycle"),
    amount(Assumed::Walk, "walk", 0.5, "Discomfort a minute of walking"),
    amount(Assumed::Wait, "wait", 0.5, "Discomfort a minute of waiting"),
    amount(Assumed::Bus, "bus", 0.3, "Discomfort a minute on a bus or coach"),
    amount(Assumed::Rail, "rail", 0.15, "Discomfort a minute on any other transit"),
    amount(Assumed::Change, "change", 20.0, "Discomfort of a change between rides"),
    price(Assumed::Toll, "toll", 0.08, "A kilometre of toll road whose charge is not known"),
    amount(Assumed::Bike, "bike", 0.5, "Discomfort a minute of cycling"),
    amount(Assumed::BikeSpeed, "bike-speed", 15.0, "A bicycle's speed in km/h"),
];

/// A motorcycle's running cost, parking time and fees, as a share of a car's.
pub const MOTO_SHARE: f64 = 0.5;
/// Minutes to lock a bicycle.
pub const LOCKING_MIN: f64 = 1.0;
/// The fare where nothing is known, and the one that the usual prices go with.
pub const USUAL_FARE: f64 = 2.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Assumptions {
    pub given: [Option<f64>; ASSUMPTIONS.len()],
    /// The usual prices are in euros; this brings them to the feed's currency.
    pub price_level: f64,
}

impl Default for Assumptions {
    fn default() -> Self {
        Self { given: [None; ASSUMPTIONS.len()], price_level: 1.0 }
    }
}

impl Assumptions {
    pub fn value(&self, which: Assumed) -> f64 {
        let assumption = &ASSUMPTIONS[which as usize];
        let scale = if assumption.is_price { self.price_level } else { 1.0 };
        self.given[which as usize].unwrap_or(assumption.usual * scale)
    }

    /// "fuel=0.15 peak=1.6 …".
    pub fn stated(&self) -> String {
        ASSUMPTIONS
            .each_ref()
            .map(|assumption| {
                format!("{}={}", assumption.key, trimmed(self.value(assumption.which), 2))
            })
            .join(" ")
    }

    #[cfg(feature = "gui")]
    pub fn in_words(&self) -> [String; ASSUMPTIONS.len()] {
        ASSUMPTIONS.each_ref().map(|Assumption { which, meaning, .. }| {
            format!("{meaning}: an estimated {}", trimmed(self.value(*which), 2))
        })
    }
}

/// Reads `key=value`.
pub fn parse(text: &str) -> Result<(Assumed, f64), String> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE, such as fuel=0.2")?;
    let Some(assumption) = ASSUMPTIONS.iter().find(|known| known.key == key.trim()) else {
        let keys = ASSUMPTIONS.iter().map(|known| known.key);
        let nearest = nearest_word(key, keys).unwrap_or_default();
        return Err(format!("unknown key \"{key}\"; the nearest is \"{nearest}\""));
    };
    let value = value.trim().parse().map_err(|_| format!("\"{value}\" is not a number"))?;
    check_amount(value).map(|()| (assumption.which, value))
}
