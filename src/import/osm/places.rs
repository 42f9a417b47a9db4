//! The map's named cities, towns, districts and villages.

use super::map::Map;
use super::tags;
use crate::network::Point;

/// The greatest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    City,
    Town,
    District,
    Village,
}

pub struct Place<'a> {
    pub name: &'a str,
    pub at: Point,
    pub rank: Rank,
    pub population: Option<f64>,
}

pub fn read(map: &Map) -> Vec<Place<'_>> {
    let places = map.tagged_nodes.iter().filter_map(|(id, tags)| {
        let rank = match tags.get("place")? {
            "city" => Rank::City,
            "town" => Rank::Town,
            "borough" | "suburb" | "quarter" => Rank::District,
            "village" => Rank::Village,
            _ => return None,
        };
        let population = tags.get("population").and_then(population);
        Some(Place { name: tags.get("name")?, at: map.point(*id)?, rank, population })
    });
    places.collect()
}

/// The greatest cities have more than [`tags::count`] takes.
fn population(text: &str) -> Option<f64> {
    text.replace([' ', ',', '.'], "")
        .parse::<u32>()
        .ok()
        .map(f64::from)
        .or_else(|| tags::count(text))
}
