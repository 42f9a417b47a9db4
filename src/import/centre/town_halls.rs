//! Stops named after a town hall, which mark the towns of a map that names none.

use crate::import::names::{self, PARTICLES};
use crate::network::{Network, Point};
use deunicode::deunicode;

/// In lower case with no accents; of two that start alike, the longer first.
const HALLS: [&str; 21] = [
    "town hall",
    "city hall",
    "camara municipal",
    "camara",
    "pacos do concelho",
    "prefeitura",
    "ayuntamiento",
    "ajuntament",
    "palacio municipal",
    "municipalidad",
    "municipio",
    "hotel de ville",
    "mairie",
    "rathaus",
    "stadhuis",
    "radhus",
    "radhuset",
    "kaupungintalo",
    "ratusz",
    "radnice",
    "varoshaza",
];
/// These are surnames or common words too, so they count only where a name or its bracket starts.
const AMBIGUOUS: [&str; 2] = ["camara", "municipio"];
/// A stop with one of these is at a building that is a hall no longer.
const FORMER: [&str; 12] = [
    "old", "former", "alte", "altes", "ehem.", "antiga", "antigo", "antiguo", "ancien", "ancienne",
    "oude", "gamla",
];
/// These say which hall or which stop it is, and name no town.
const QUALIFIERS: [&str; 24] = [
    "new", "neues", "nuevo", "nouvelle", "north", "south", "east", "west", "nord", "sud", "ost",
    "square", "street", "road", "station", "stop", "stand", "platz", "steig", "place", "plaza",
    "praca", "piazza", "annexe",
];

pub struct TownHall {
    pub at: Point,
    /// What else the stop's name says, if that is a whole name.
    pub town: Option<String>,
}

pub fn find(network: &Network) -> Vec<TownHall> {
    let stops = network.nodes.iter().zip(network.stop_flags()).filter(|(_, is_stop)| *is_stop);
    stops
        .filter_map(|(stop, _)| {
            Some(TownHall { at: stop.at, town: town_in(stop.name.as_deref()?)? })
        })
        .collect()
}

/// `None` unless this is a town hall's name.
fn town_in(name: &str) -> Option<Option<String>> {
    let words: Vec<&str> =
        name.split([' ', ',', '-', '/']).filter(|word| !word.is_empty()).collect();
    let bare = |word: &&str| word.trim_matches(['(', ')']).to_owned();
    let plain: Vec<String> =
        words.iter().map(|word| deunicode(&bare(word)).to_lowercase()).collect();
    if plain.iter().any(|word| FORMER.contains(&&**word)) {
        return None;
    }
    let (start, length) = HALLS.iter().find_map(|hall| {
        let hall_words: Vec<&str> = hall.split(' ').collect();
        let start = plain.windows(hall_words.len()).position(|window| window == hall_words)?;
        let is_clear = start == 0 || words[start].starts_with('(') || !AMBIGUOUS.contains(hall);
        is_clear.then_some((start, hall_words.len()))
    })?;
    let after = start
        + length
        + usize::from(plain.get(start + length).is_some_and(|word| PARTICLES.contains(&&**word)));
    let town = if start > 0 { &words[..start] } else { &words[after..] };
    let town: Vec<String> = town.iter().map(bare).filter(|word| word.chars().count() > 1).collect();
    let is_qualifier = |word: &String| QUALIFIERS.contains(&&*deunicode(word).to_lowercase());
    let name = town.join(" ");
    Some((names::is_whole(&name) && !town.iter().all(is_qualifier)).then_some(name))
}

#[cfg(test)]
mod tests {
    use super::town_in;

    #[test]
    fn a_town_is_read_from_its_halls_name() {
        for (name, town) in [
            ("Câmara de Vila Nova", Some("Vila Nova")),
            ("ALTO (CÂMARA)", Some("ALTO")),
            ("Neustadt, Rathaus", Some("Neustadt")),
            ("Hôtel-de-Ville", None),
            ("Town Hall 2", None),
        ] {
            assert_eq!(town_in(name), Some(town.map(str::to_owned)), "{name}");
        }
        for name in
            ["Rua General Câmara", "Avenida do Município", "Hall Green", "Hotel Central", ""]
        {
            assert_eq!(town_in(name), None, "{name}");
        }
    }
}
