//! Format 2's container: a list of named sections, each the postcard of one column.
//!
//! A column is one field of one list, such as `links.two_way`. One that holds nothing but its
//! default is left out, and a missing one reads as its default. So a later release adds a field by
//! adding a column, and its files still open in an earlier one unless they use that field.

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;

/// A section whose name starts with this changes no answer, and a release that does not know it
/// skips it.
pub const CACHE: &str = "cache.";

#[derive(Default)]
pub struct Writer {
    body: Vec<u8>,
}

impl Writer {
    pub fn put(&mut self, name: &str, value: &impl Serialize) -> postcard::Result<()> {
        let bytes = postcard::to_stdvec(value)?;
        self.body.extend(postcard::to_stdvec(&(name, bytes.len()))?);
        self.body.extend(bytes);
        Ok(())
    }

    pub fn finish(self) -> Vec<u8> {
        self.body
    }
}

/// Why a body cannot be read.
pub enum Refusal {
    Damaged(String),
    /// It has this section, which a later release wrote.
    Newer(String),
}

pub struct Reader<'a> {
    unread: BTreeMap<&'a str, &'a [u8]>,
}

impl<'a> Reader<'a> {
    pub fn new(mut body: &'a [u8]) -> Result<Self, Refusal> {
        let mut unread = BTreeMap::new();
        while !body.is_empty() {
            let ((name, bytes), rest): ((&str, &[u8]), _) = postcard::take_from_bytes(body)
                .map_err(|cause| Refusal::Damaged(cause.to_string()))?;
            if unread.insert(name, bytes).is_some() {
                return Err(Refusal::Damaged(format!("{name} stands twice")));
            }
            body = rest;
        }
        Ok(Self { unread })
    }

    pub fn take<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>, Refusal> {
        let value = self.unread.remove(name).map(postcard::from_bytes).transpose();
        value.map_err(|cause| Refusal::Damaged(format!("{name}: {cause}")))
    }

    /// A column of `count` values; with none, it may be absent.
    pub fn column<T: DeserializeOwned>(
        &mut self,
        name: &str,
        count: usize,
    ) -> Result<Option<Vec<T>>, Refusal> {
        match self.take::<Vec<T>>(name)? {
            Some(values) if values.len() != count => {
                Err(Refusal::Damaged(format!("{name} has {} values, not {count}", values.len())))
            }
            values => Ok(values),
        }
    }

    /// Refuses a body with a section that nothing has taken, since it could change an answer.
    pub fn finish(self) -> Result<(), Refusal> {
        match self.unread.into_keys().find(|name| !name.starts_with(CACHE)) {
            Some(name) => Err(Refusal::Newer(name.to_owned())),
            None => Ok(()),
        }
    }
}
