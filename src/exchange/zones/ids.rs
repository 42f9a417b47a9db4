//! Which field holds the zones' ids.

use super::layer::Layer;
use crate::error::Error;
use crate::exchange::sheet::folded;
use crate::exchange::sheet::page::choose;
use crate::network::notes::named;
use rustc_hash::FxHashSet;

/// Without spaces, and without a closing year or count as in GEOID20 and TAZ1454. The likeliest
/// rank comes first.
const RANKS: [&[&str]; 4] = [
    &[
        "id",
        "zone",
        "zoneid",
        "zoneno",
        "zonenumber",
        "zonecode",
        "taz",
        "tazid",
        "geoid",
        "geocode",
        "tabblk",
    ],
    &["no", "nr", "code", "zona"],
    &[FEATURE_ID],
    &["name", "node", "nodeid"],
];
/// No field has this stem, as it holds a space.
const FEATURE_ID: &str = "feature id";
/// These count the rows, and are the id only where nothing else can be.
const SERIALS: [&str; 4] = ["fid", "objectid", "ogcfid", "gid"];
const QUANTITIES: [&str; 10] =
    ["pop", "home", "house", "resid", "job", "emp", "work", "area", "shape", "trips"];

pub struct Ids {
    pub ids: Vec<String>,
    /// `None` where the zones are numbered in order.
    pub field: Option<usize>,
}

fn stem(field: &str) -> String {
    folded(field)
        .replace(' ', "")
        .trim_end_matches(|letter: char| letter.is_ascii_digit())
        .to_owned()
}

fn texts(layer: &Layer, field: usize) -> impl Iterator<Item = &str> {
    layer.features.iter().map(move |feature| feature.values[field].text.as_str())
}

fn is_unique(layer: &Layer, field: usize) -> bool {
    let mut seen = FxHashSet::default();
    texts(layer, field).all(|text| !text.is_empty() && seen.insert(text))
}

/// GeoPandas numbers the features from 0, and GDAL writes its row numbers, which it calls `fid`.
fn counts_rows(layer: &Layer, field: usize) -> bool {
    let counts_from = |first: usize| {
        texts(layer, field).zip(first..).all(|(text, number)| text == number.to_string())
    };
    counts_from(0) || (layer.fields[field] == SERIALS[0] && counts_from(1))
}

impl Ids {
    pub fn of(layer: &mut Layer, wanted: Option<&str>) -> Result<Self, Error> {
        let laid_out = layer.id_field.clone();
        let wanted = laid_out.as_deref().or(wanted);
        let found = match wanted {
            Some(_) => choose(&layer.fields, wanted, "field", "").map(Some),
            None => guess(layer),
        };
        let Some(field) = found.map_err(|cause| Error::in_file(&layer.source, cause))? else {
            layer.note("no field holds ids, so the zones are numbered from 1 in their order");
            return Ok(Self {
                ids: (1..=layer.features.len()).map(|number| number.to_string()).collect(),
                field: None,
            });
        };
        let name = layer.fields[field].clone();
        let ids = read(layer, field)?;
        if wanted.is_none() && layer.feature_id == Some(field) && layer.fields.len() > 1 {
            layer.note("the ids are the features' own id members; --zone-id names a field instead");
        } else if wanted.is_none() && !["id", "node"].contains(&folded(&name).as_str()) {
            layer.note(format!("the ids are taken from {name}; --zone-id names another field"));
        }
        Ok(Self { ids, field: Some(field) })
    }
}

/// A feature with no id goes by its node, if it names one.
fn read(layer: &Layer, field: usize) -> Result<Vec<String>, Error> {
    let name = &layer.fields[field];
    let node =
        layer.fields.iter().position(|field| ["node", "nodeid"].contains(&stem(field).as_str()));
    let mut ids = Vec::new();
    let mut seen = FxHashSet::default();
    for feature in &layer.features {
        let mut texts = [field].into_iter().chain(node).map(|field| &feature.values[field].text);
        let Some(id) = texts.find(|text| !text.is_empty()) else {
            return Err(layer.error_at(feature, format!("{name}: the id is missing")));
        };
        if !seen.insert(id) {
            let cause = format!(
                "{name}: the id \"{id}\" is repeated; mend it, or name another field with --zone-id"
            );
            return Err(layer.error_at(feature, cause));
        }
        ids.push(id.clone());
    }
    Ok(ids)
}

fn guess(layer: &Layer) -> Result<Option<usize>, String> {
    let mut stems: Vec<String> = layer.fields.iter().map(|field| stem(field)).collect();
    if let Some(field) = layer.feature_id {
        stems[field] = if counts_rows(layer, field) { SERIALS[0] } else { FEATURE_ID }.to_owned();
    }
    let has = |name: &str| stems.iter().any(|stem| stem == name);
    let filled =
        || (0..stems.len()).filter(|&field| texts(layer, field).any(|text| !text.is_empty()));
    // Beside an id, a bare "zone" is rather the fare zone or district that a point lies in; and a
    // node is where it is.
    let is_outranked =
        |stem: &str| (stem == "zone" && has("id")) || (stem.starts_with("node") && has("name"));
    let among = |names: &[&str]| -> Vec<usize> {
        filled()
            .filter(|&field| names.contains(&stems[field].as_str()) && !is_outranked(&stems[field]))
            .collect()
    };
    let could_be_ids = |&field: &usize| {
        !SERIALS.contains(&stems[field].as_str())
            && !QUANTITIES.iter().any(|quantity| stems[field].contains(quantity))
            && layer.features.iter().all(|feature| {
                feature.values[field].number.is_none_or(|number| number.fract() == 0.0)
            })
            && is_unique(layer, field)
    };
    let ranks = RANKS
        .into_iter()
        .map(among)
        .chain(std::iter::once_with(|| filled().filter(could_be_ids).collect()));
    let Some(mut fields) = ranks.chain([among(&SERIALS)]).find(|fields| !fields.is_empty()) else {
        return Ok(None);
    };
    let first = fields[0];
    fields.retain(|&field| stems[field] == "id" || is_unique(layer, field));
    fields.dedup_by(|a, b| texts(layer, *a).eq(texts(layer, *b)));
    match fields[..] {
        [] => Ok(Some(first)),
        [only] => Ok(Some(only)),
        _ => Err(format!(
            "the ids could be in any of {}; name one with --zone-id",
            named(fields.iter().map(|&field| &layer.fields[field]))
        )),
    }
}
