//! A FeatureCollection, one feature at a time, so that a limit stops the reading.

use crate::error::Error;
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value as Json;
use std::fmt;

/// A feature is held whole while it is read. A corner counts as three.
const MOST_ITEMS_IN_A_FEATURE: usize = 3_000_000;

type Take<'a> = &'a mut dyn FnMut(Json) -> Result<(), Error>;

/// Gives each feature to `take`, and returns the collection's `crs` member.
pub fn each_feature(text: &str, source: &str, take: Take) -> Result<Json, Error> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let mut refusal = None;
    check_sizes(text, source)?;
    let collection = Collection(Features { take, refusal: &mut refusal });
    let crs = de::Deserializer::deserialize_map(&mut reader, collection)
        .and_then(|crs| reader.end().map(|()| crs));
    crs.map_err(|cause| {
        refusal.unwrap_or_else(|| {
            Error::in_file(source, format!("this is no GeoJSON FeatureCollection: {cause}"))
        })
    })
}

/// Counts the items of each feature, and of each other member, without keeping any.
fn check_sizes(text: &str, source: &str) -> Result<(), Error> {
    let mut depth = 0_usize;
    let mut items = 0;
    let mut is_in_features = false;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => {
                if depth == 1 {
                    is_in_features = text[at..].starts_with("\"features\"");
                }
                while let Some((_, byte)) = bytes.next().filter(|&(_, byte)| byte != b'"') {
                    if byte == b'\\' {
                        bytes.next();
                    }
                }
            }
            b'[' | b'{' => {
                depth += 1;
                items += 1;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' if depth == 1 || (depth == 2 && is_in_features) => items = 0,
            b',' => items += 1,
            _ => {}
        }
        if items > MOST_ITEMS_IN_A_FEATURE {
            let cause = "a feature has more than the limit of a million corners or 3 million \
                         values; simplify it";
            return Err(Error::too_large(source, cause));
        }
    }
    Ok(())
}

struct Collection<'a>(Features<'a>);

struct Features<'a> {
    take: Take<'a>,
    /// Serde's own errors can carry only text.
    refusal: &'a mut Option<Error>,
}

impl<'de> Visitor<'de> for Collection<'_> {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Json, A::Error> {
        let mut crs = Json::Null;
        let mut unread = Some(self.0);
        while let Some(key) = members.next_key::<String>()? {
            match key.as_str() {
                "crs" => crs = members.next_value()?,
                "features" => members.next_value_seed(
                    unread.take().ok_or_else(|| de::Error::duplicate_field("features"))?,
                )?,
                _ => _ = members.next_value::<IgnoredAny>()?,
            }
        }
        if unread.is_some() { Err(de::Error::missing_field("features")) } else { Ok(crs) }
    }
}

impl<'de> DeserializeSeed<'de> for Features<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, reader: D) -> Result<(), D::Error> {
        reader.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Features<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list of features")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut features: A) -> Result<(), A::Error> {
        while let Some(feature) = features.next_element()? {
            if let Err(refusal) = (self.take)(feature) {
                *self.refusal = Some(refusal);
                return Err(de::Error::custom("a feature is refused"));
            }
        }
        Ok(())
    }
}
