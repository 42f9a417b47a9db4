//! What people call the places where a demand's trips start.

use crate::network::Network;
use crate::network::demand::Demand;

/// For each of a demand's places, the name of its district. Never an id of the map's.
pub struct Districts(Vec<Option<String>>);

impl Districts {
    /// The nearest district's label; else the zone's own name; else the nearest busy station's.
    pub fn new(network: &Network, demand: &Demand) -> Self {
        let mut names = Vec::new();
        for (spot, id) in demand.spots(network).into_iter().zip(&demand.ids) {
            names.push(spot.and_then(|spot| {
                let at = spot.point(network);
                let zone = (demand.zoning.is_some() && is_a_name(id)).then_some(id.as_str());
                let own = network[spot.node].given_name().filter(|_| spot.at.is_none());
                let name = network.labelled_district(at).or(zone).or(own);
                name.map(str::to_owned).or_else(|| network.district(at))
            }));
        }
        Self(names)
    }

    /// `None` where nothing on the map has a name.
    pub fn of(&self, place: usize) -> Option<&str> {
        self.0[place].as_deref()
    }

    pub fn has_names(&self) -> bool {
        self.0.iter().any(Option::is_some)
    }
}

/// "Ramalde", and not "cell12" or "E02004731".
fn is_a_name(id: &str) -> bool {
    id.chars().count() > 2 && !id.contains(|letter: char| letter.is_ascii_digit() || letter == ':')
}
