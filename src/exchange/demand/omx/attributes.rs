//! An OMX file's attributes. Each one is understood, known to be harmless, or reported.

use crate::network::notes::named;
use hdf5_pure::{AttrValue, Dataset, Datatype, Error, Group};
use std::collections::{BTreeMap, HashMap};

/// What PyTables, R and Cube write for their own use.
const BOOKKEEPING: [&str; 9] = [
    "CLASS",
    "CUBE_MAT_NUMBER",
    "EXTDIM",
    "FILTERS",
    "FLAVOR",
    "OMX_CREATED_WITH",
    "OMX_VERSION",
    "PYTABLES_FORMAT_VERSION",
    "VERSION",
];
/// PyTables gives everything a title, which is nearly always empty.
const TITLE: &str = "TITLE";
const MOST_LETTERS_SHOWN: usize = 60;

/// Those that nothing has taken yet.
pub struct Attributes {
    /// Names what they belong to, in a note.
    owner: String,
    /// With no value where its type cannot be read.
    left: Result<BTreeMap<String, Option<AttrValue>>, Error>,
}

impl Attributes {
    pub fn of_group(owner: &str, group: &Group) -> Self {
        Self::new(owner, group.attr_datatypes(), group.attrs())
    }

    pub fn of_dataset(owner: &str, dataset: &Dataset) -> Self {
        Self::new(owner, dataset.attr_datatypes(), dataset.attrs())
    }

    fn new(
        owner: &str,
        types: Result<HashMap<String, Datatype>, Error>,
        values: Result<HashMap<String, AttrValue>, Error>,
    ) -> Self {
        let mut values = values.unwrap_or_default();
        let left = types.map(|types| {
            let mut left = BTreeMap::new();
            for name in types.into_keys() {
                let value = values.remove(&name);
                let is_blank_title =
                    name == TITLE && value.as_ref().is_none_or(|title| written(title).is_empty());
                if !is_blank_title && !BOOKKEEPING.contains(&name.as_str()) {
                    left.insert(name, value);
                }
            }
            left
        });
        Self { owner: owner.to_owned(), left }
    }

    /// What `understand` makes of this attribute's numbers. If it makes nothing of them, the
    /// attribute is left to be reported.
    pub fn take<T>(
        &mut self,
        name: &str,
        understand: impl FnOnce(&[f64]) -> Option<T>,
    ) -> Option<T> {
        let left = self.left.as_mut().ok()?;
        let found = left.keys().find(|key| key.eq_ignore_ascii_case(name))?.clone();
        let meaning = understand(&numbers(left[&found].as_ref()?)?)?;
        left.remove(&found);
        Some(meaning)
    }

    /// Tells of all that was not taken.
    pub fn note(self) -> Option<String> {
        let Self { owner, left } = self;
        let Ok(left) = left else {
            return Some(format!("the attributes of {owner} cannot be read, and are not used"));
        };
        let listed = left.iter().map(|(name, value)| match value.as_ref().map(written) {
            Some(value) if !value.is_empty() => format!("{} = {value}", shortened(name)),
            _ => shortened(name),
        });
        (!left.is_empty()).then(|| format!("attributes of {owner} not used: {}", named(listed)))
    }
}

fn numbers(value: &AttrValue) -> Option<Vec<f64>> {
    if let Some(texts) = value.as_strings() {
        return texts.iter().map(|text| text.trim().parse().ok()).collect();
    }
    let signed = || Some(value.to_i64s()?.into_iter().map(|whole| whole as f64).collect());
    let unsigned = || Some(value.to_u64s()?.into_iter().map(|whole| whole as f64).collect());
    value.to_f64s().or_else(signed).or_else(unsigned)
}

fn written(value: &AttrValue) -> String {
    let parts = match value.as_strings() {
        Some(texts) => texts.to_vec(),
        None => numbers(value).unwrap_or_default().iter().map(f64::to_string).collect(),
    };
    shortened(parts.join(" ").trim())
}

fn shortened(text: &str) -> String {
    text.chars().filter(|letter| !letter.is_control()).take(MOST_LETTERS_SHOWN).collect()
}
