//! A parking zone as the user spells it: `LAT,LON[,METRES][,price=P][,ring=METRES][,name=TEXT]`.

use crate::network::validate::{check_amount, check_point};
use crate::network::{Coordinates, Point};

const LENGTH_RANGE_M: std::ops::RangeInclusive<f64> = 10.0..=50_000.0;
const SPELLING: &str = "write it as LAT,LON or LAT,LON,METRES and then any of price=, ring= and \
                        name=, such as 41.1496,-8.6109,1500,price=7.50,name=Baixa";

/// A parking zone that the user gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Centre {
    pub at: Point,
    /// `None` to have it guessed.
    pub radius_m: Option<f64>,
    /// For the usual stay; `None` for the estimate `centre-fee`.
    pub price: Option<f64>,
    /// The width of a cheaper ring round it.
    pub ring_m: Option<f64>,
    pub name: Option<String>,
}

impl std::str::FromStr for Centre {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts: Vec<&str> = text.split(',').collect();
        let first_key = parts.iter().position(|part| part.contains('='));
        let (circle, keyed) = parts.split_at(first_key.unwrap_or(parts.len()));
        let mut centre = Self::of_circle(circle)?;
        // A comma that no key follows belongs to the value.
        for field in keyed.chunk_by(|_, next| !next.contains('=')) {
            let field = field.join(",");
            let (key, value) = field.split_once('=').ok_or(SPELLING)?;
            centre.set(key.trim(), value.trim())?;
        }
        Ok(centre)
    }
}

impl Centre {
    fn of_circle(parts: &[&str]) -> Result<Self, String> {
        let numbers: Result<Vec<f64>, _> = parts.iter().map(|part| part.trim().parse()).collect();
        let (at, radius_m) = match numbers.as_deref() {
            Ok(&[latitude, longitude]) => ([latitude, longitude], None),
            Ok(&[latitude, longitude, radius_m]) => ([latitude, longitude], Some(radius_m)),
            _ => return Err(SPELLING.to_owned()),
        };
        check_point(Coordinates::LatLon, at)?;
        let radius_m = radius_m.map(|radius_m| length("radius", radius_m)).transpose()?;
        Ok(Self { at, radius_m, price: None, ring_m: None, name: None })
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let number = || {
            value.parse::<f64>().map_err(|_| format!("{key}={value} is not a number; {SPELLING}"))
        };
        let is_repeated = match key {
            "price" => {
                let price = number()?;
                check_amount(price).map_err(|cause| format!("the price: {cause}"))?;
                self.price.replace(price).is_some()
            }
            "ring" => self.ring_m.replace(length("ring's width", number()?)?).is_some(),
            "name" => self.name.replace(name(value)?).is_some(),
            _ => return Err(format!("unknown key \"{key}\"; {SPELLING}")),
        };
        if is_repeated { Err(format!("{key}= is given twice; keep one")) } else { Ok(()) }
    }
}

fn length(what: &str, length_m: f64) -> Result<f64, String> {
    if !LENGTH_RANGE_M.contains(&length_m) {
        return Err(format!("the {what} is in metres, from 10 to 50000, not {length_m}"));
    }
    Ok(length_m)
}

fn name(text: &str) -> Result<String, String> {
    if text.is_empty() {
        return Err("name= is empty; give a name, or leave the key out".to_owned());
    }
    // A misplaced radius or price must not vanish into the name.
    match text.split(',').skip(1).find(|part| part.trim().parse::<f64>().is_ok()) {
        Some(stray) => Err(format!("the number {stray} after the name has no key; {SPELLING}")),
        None => Ok(text.to_owned()),
    }
}
