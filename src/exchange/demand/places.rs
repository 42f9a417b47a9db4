//! From a table's ids and positions to places, each looked up once, and the flows between them.

use crate::error::Error;
use crate::exchange::sheet::asides::is_any_total;
use crate::network::demand::{Demand, PairTrips};
use crate::network::lookup::{FAR_SNAP_M, Finder};
use crate::network::notes::{Noted, named};
use crate::network::snap::End;
use crate::network::zoning::Zoning;
use crate::network::{Network, Point, Spot};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A US census block's code starts with those of its block group and its tract.
const CENSUS_DIGITS: [usize; 2] = [12, 11];
/// It starts with its county's too, which is as short as many another zone's id.
const COUNTY_DIGITS: usize = 5;
/// A field of ids that has one of these in its name holds the census's codes.
const CENSUS_FIELDS: [&str; 5] = ["county", "cty", "fips", "geoid", "geocode"];

/// For each position, its labels and their places.
type Labelled = FxHashMap<[u64; 2], FxHashMap<String, u32>>;

pub struct Gathered<'a> {
    pub finder: Finder<'a>,
    pub zoning: Option<&'a Arc<Zoning>>,
    zones_by_id: FxHashMap<&'a str, u32>,
    /// Without leading zeros; `None` where two zones then have the same.
    zones_by_number: FxHashMap<&'a str, Option<u32>>,
    /// The zones come first.
    places: Vec<(String, Option<Spot>)>,
    /// For origins and for destinations.
    by_text: [FxHashMap<String, u32>; 2],
    by_position: [Labelled; 2],
    /// The table's ids are US census blocks, of a whole state.
    pub is_of_blocks: bool,
    has_counties: bool,
    blocks_outside: Vec<String>,
    has_summed_blocks: bool,
    renumbered: Option<(String, u32)>,
    pub flows: Vec<PairTrips>,
    pub is_estimate: bool,
    pub notes: Vec<String>,
}

fn as_number(id: &str) -> Option<&str> {
    let digits = id.strip_suffix(".0").unwrap_or(id);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| digits.trim_start_matches('0'))
}

fn may_be_counties(zoning: &Zoning) -> bool {
    let field = zoning.id_field.as_deref().unwrap_or_default().to_lowercase();
    CENSUS_FIELDS.iter().any(|word| field.contains(word))
}

impl<'a> Gathered<'a> {
    pub fn new(network: &'a Network, zoning: Option<&'a Arc<Zoning>>) -> Result<Self, Error> {
        let (spots, notes) = zoning
            .map(|zoning| zoning.spots(network))
            .transpose()
            .map_err(Error::request)?
            .unwrap_or_default();
        let ids =
            || zoning.into_iter().flat_map(|zoning| &zoning.zones).map(|zone| zone.id.as_str());
        let mut zones_by_number = FxHashMap::default();
        for (number, zone) in ids().zip(0..).filter_map(|(id, zone)| Some((as_number(id)?, zone))) {
            zones_by_number.entry(number).and_modify(|only| *only = None).or_insert(Some(zone));
        }
        Ok(Self {
            finder: Finder::new(network),
            zoning,
            zones_by_id: ids().zip(0..).collect(),
            zones_by_number,
            places: ids().map(str::to_owned).zip(spots).collect(),
            by_text: Default::default(),
            by_position: Default::default(),
            is_of_blocks: false,
            has_counties: zoning.is_some_and(|zoning| may_be_counties(zoning)),
            blocks_outside: Vec::new(),
            has_summed_blocks: false,
            renumbered: None,
            flows: Vec::new(),
            is_estimate: false,
            notes,
        })
    }

    /// The apostrophe is the one that guards a name from a spreadsheet.
    fn zone_with_id(&self, id: &str) -> Option<u32> {
        self.zones_by_id.get(id).or_else(|| self.zones_by_id.get(id.strip_prefix('\'')?)).copied()
    }

    /// A spreadsheet or an OMX lookup drops an id's leading zeros.
    fn zone_with_number(&self, id: &str) -> Option<u32> {
        *self.zones_by_number.get(as_number(id)?)?
    }

    pub fn knows(&self, text: &str) -> bool {
        match self.zoning {
            Some(_) => self.zone_with_id(text).or_else(|| self.zone_with_number(text)).is_some(),
            None => !text.is_empty() && self.finder.find(text, End::Destination).is_ok(),
        }
    }

    /// Whether this labels a row or a column of totals.
    pub fn is_total(&self, text: &str) -> bool {
        is_any_total(text) && !self.knows(text)
    }

    pub fn place(&mut self, text: &str, end: End) -> Result<u32, String> {
        if let Some(&place) = self.by_text[end as usize].get(text) {
            return Ok(place);
        }
        let place = match self.zoning {
            _ if text.is_empty() => return Err("a place is missing".to_owned()),
            Some(zoning) => self.zone(text, zoning)?,
            None => {
                let is_number = as_number(text).is_some();
                let spot = self.finder.find(text, end);
                let spot = spot.map_err(|cause| {
                    if is_number {
                        format!("{cause}; a zone's id needs --zones FILE")
                    } else {
                        cause
                    }
                })?;
                self.add(spot.id(self.finder.network), Some(spot))
            }
        };
        self.by_text[end as usize].insert(text.to_owned(), place);
        Ok(place)
    }

    fn zone(&mut self, id: &str, zoning: &Zoning) -> Result<u32, String> {
        if let Some(zone) = self.zone_with_id(id) {
            Ok(zone)
        } else if let Some(zone) = self.zone_with_number(id) {
            self.renumbered.get_or_insert_with(|| (id.to_owned(), zone));
            Ok(zone)
        } else if self.is_of_blocks && (14..=15).contains(&id.len()) && as_number(id).is_some() {
            let block = format!("{id:0>15}");
            let around = CENSUS_DIGITS
                .into_iter()
                .chain(self.has_counties.then_some(COUNTY_DIGITS))
                .find_map(|digits| self.zone_with_number(&block[..digits]));
            self.has_summed_blocks |= around.is_some();
            Ok(around.unwrap_or_else(|| {
                self.blocks_outside.push(block);
                self.add(String::new(), None)
            }))
        } else {
            let field = zoning
                .id_field
                .as_ref()
                .map(|field| format!(", from its field {field},"))
                .unwrap_or_default();
            let some = named(zoning.zones.iter().take(3).map(|zone| &zone.id));
            Err(format!(
                "{} has no zone \"{id}\"; its ids{field} are such as {some}; --zone-id names \
                 another field",
                zoning.title
            ))
        }
    }

    /// The label, if there is one, only names the place in results.
    pub fn position(&mut self, point: Point, label: &str, end: End) -> Result<u32, String> {
        let key = point.map(f64::to_bits);
        if let Some(place) =
            self.by_position[end as usize].get(&key).and_then(|labels| labels.get(label))
        {
            return Ok(*place);
        }
        let spot = self.finder.snap(point, end)?;
        let place = self.add(
            if label.is_empty() { spot.id(self.finder.network) } else { label.to_owned() },
            Some(spot),
        );
        self.by_position[end as usize].entry(key).or_default().insert(label.to_owned(), place);
        Ok(place)
    }

    fn add(&mut self, id: String, spot: Option<Spot>) -> u32 {
        self.places.push((id, spot));
        self.places.len() as u32 - 1
    }

    /// A label that stands for several spots cannot be an id.
    fn drop_shared_labels(&mut self) {
        let mut spots: FxHashMap<&str, Option<Spot>> = FxHashMap::default();
        if self
            .places
            .iter()
            .any(|(id, spot)| spots.insert(id, *spot).is_some_and(|other| other != *spot))
        {
            for (id, spot) in &mut self.places {
                *id = spot.map(|spot| spot.id(self.finder.network)).unwrap_or_default();
            }
        }
    }

    pub fn finish(mut self, source: &str) -> Result<Noted<Demand>, Error> {
        if self.zoning.is_none() {
            self.drop_shared_labels();
        }
        let demand = Demand::between(
            source,
            self.finder.network,
            &self.places,
            self.flows,
            self.zoning.cloned(),
        );
        let left_out = demand.left_out_trips;
        let far = self.finder.far_snaps.get();
        if demand.flows.is_empty() && left_out > 0.0 {
            let mut cause =
                format!("all {left_out:.0} trips start or end in no zone, or in one off the map");
            if !self.blocks_outside.is_empty() {
                cause += "; census blocks need zones whose ids are the codes of block groups or \
                          tracts, or of counties under a heading such as GEOID";
            }
            return Err(Error::in_file(
                source,
                [cause].into_iter().chain(self.notes).collect::<Vec<_>>().join("; "),
            ));
        }
        self.blocks_outside.sort_unstable();
        self.blocks_outside.dedup();
        let remarks = [
            self.renumbered.map(|(id, zone)| {
                format!(
                    "ids are matched as numbers: {id} is taken for zone {}",
                    self.places[zone as usize].0
                )
            }),
            self.has_summed_blocks.then(|| {
                "census blocks are summed into the zones that their codes start with".to_owned()
            }),
            (!self.blocks_outside.is_empty()).then(|| {
                format!("blocks in no zone are left out: {}", named(&self.blocks_outside))
            }),
            (left_out > 0.0).then(|| {
                format!(
                    "{} trips start or end off the map, and are left out",
                    (left_out * 100.0).round() / 100.0
                )
            }),
            (far > 0).then(|| {
                format!("{far} of its positions moved over {FAR_SNAP_M} m to reach the network")
            }),
        ];
        self.notes
            .extend(remarks.into_iter().flatten().map(|remark| format!("{source}: {remark}")));
        Ok((Demand { is_estimate: self.is_estimate, ..demand }, self.notes))
    }
}
