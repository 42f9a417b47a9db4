//! Format 2: which columns a network has.
//!
//! To add a field, add it under `optional` with the value that older files mean. What is released
//! stays: a column's name, its default, and the layout of its type. An enum may gain variants at
//! its end.

use super::sections::{CACHE, Reader, Refusal, Writer};
use crate::network::memo::Memo;
use crate::network::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A type that is stored as a column for each of its fields.
trait Table: Sized {
    fn write(items: &[&Self], list: &str, out: &mut Writer) -> postcard::Result<()>;

    fn read(count: usize, list: &str, sections: &mut Reader) -> Result<Vec<Self>, Refusal>;
}

fn path(list: &str, column: &str) -> String {
    if list.is_empty() { column.to_owned() } else { format!("{list}.{column}") }
}

fn missing(list: &str, column: &str) -> Refusal {
    Refusal::Damaged(format!("{} is missing", path(list, column)))
}

/// A column is named after its field, or `field as "name"` once the field is renamed.
macro_rules! column {
    ($field:ident) => {
        stringify!($field)
    };
    ($field:ident $name:literal) => {
        $name
    };
}

/// Every field must be listed, or reading does not compile. `lists` are fields that hold tables,
/// and `records` those that hold one row of a table.
macro_rules! table {
    ($type:ident {
        needed: $($needed:ident $(as $needed_name:literal)?),+;
        $(optional: $($optional:ident $(as $optional_name:literal)? = $default:expr),+;)?
        $(lists: $($list:ident),+;)?
        $(records: $($record:ident),+;)?
        $(unsaved: $($unsaved:ident),+;)?
    }) => {
        impl Table for $type {
            fn write(items: &[&Self], list: &str, out: &mut Writer) -> postcard::Result<()> {
                if items.is_empty() {
                    return Ok(());
                }
                $(
                    let values: Vec<_> = items.iter().map(|item| &item.$needed).collect();
                    out.put(&path(list, column!($needed $($needed_name)?)), &values)?;
                )+
                $($(
                    if items.iter().any(|item| differs(&item.$optional, $default)) {
                        let values: Vec<_> = items.iter().map(|item| &item.$optional).collect();
                        out.put(&path(list, column!($optional $($optional_name)?)), &values)?;
                    }
                )+)?
                $($(
                    let lists = items.iter().map(|item| &item.$list[..]);
                    write_lists(lists, &path(list, stringify!($list)), out)?;
                )+)?
                $($(
                    let records: Vec<_> = items.iter().map(|item| &item.$record).collect();
                    Table::write(&records, &path(list, stringify!($record)), out)?;
                )+)?
                Ok(())
            }

            fn read(count: usize, list: &str, sections: &mut Reader) -> Result<Vec<Self>, Refusal> {
                if count == 0 {
                    return Ok(Vec::new());
                }
                // Needed columns come first: they prove the count before anything is sized by it.
                $(
                    let name = column!($needed $($needed_name)?);
                    let values = sections.column(&path(list, name), count)?;
                    let mut $needed = values.ok_or_else(|| missing(list, name))?.into_iter();
                )+
                $($(
                    let name = column!($optional $($optional_name)?);
                    let values = sections.column(&path(list, name), count)?;
                    let mut $optional = values.unwrap_or_default().into_iter();
                )+)?
                $($(
                    let lists = read_lists(count, &path(list, stringify!($list)), sections)?;
                    let mut $list = lists.into_iter();
                )+)?
                $($(
                    let records = Table::read(count, &path(list, stringify!($record)), sections)?;
                    let mut $record = records.into_iter();
                )+)?
                let mut items = Vec::with_capacity(count);
                items.extend(std::iter::from_fn(|| Some(Self {
                    $($needed: $needed.next()?,)+
                    $($($optional: $optional.next().unwrap_or_else(|| $default),)+)?
                    $($($list: $list.next()?.into(),)+)?
                    $($($record: $record.next()?,)+)?
                    $($($unsaved: Default::default(),)+)?
                })));
                Ok(items)
            }
        }
    };
}

fn differs<T: PartialEq>(value: &T, default: T) -> bool {
    *value != default
}

/// Each owner's count, then all their items as one table.
fn write_lists<'a, T: Table + 'a>(
    lists: impl Iterator<Item = &'a [T]> + Clone,
    name: &str,
    out: &mut Writer,
) -> postcard::Result<()> {
    let items: Vec<&T> = lists.clone().flatten().collect();
    if !items.is_empty() {
        out.put(name, &lists.map(|list| list.len() as u32).collect::<Vec<u32>>())?;
    }
    T::write(&items, name, out)
}

fn read_lists<T: Table>(
    owner_count: usize,
    name: &str,
    sections: &mut Reader,
) -> Result<Vec<Vec<T>>, Refusal> {
    let counts: Vec<u32> =
        sections.column(name, owner_count)?.unwrap_or_else(|| vec![0; owner_count]);
    let items = T::read(counts.iter().map(|&count| count as usize).sum(), name, sections)?;
    if owner_count == 1 {
        return Ok(vec![items]);
    }
    let mut items = items.into_iter();
    Ok(counts.into_iter().map(|count| items.by_ref().take(count as usize).collect()).collect())
}

// Losses change no answer, so they bear the prefix that lets an earlier release skip them.
table!(Network {
    needed: name, coordinates, change, wait_discomfort_per_min, attributes_at, attributes_walk_min;
    optional: losses as "cache.losses" = Vec::new(),
        about = None, credits = Vec::new(), currency = None, calibration = None;
    lists: modes, nodes, profiles, links, banned_turns, tickets, lines, transfers, interchanges,
        street_parking, presets, scenery;
    records: defaults;
    unsaved: memo, derived;
});
table!(Settings {
    needed: weights, k, bounds, screen, time, max_changes, max_walk_min, change_walk_min;
    optional: from = None, to = None, must_park = false, without = Vec::new(),
        timing = Timing::Headways, arrives_by = false, return_at = None, stay_min = 480.0,
        margin_min = 0.0, window_min = 0, horizon_min = 180.0, with_proposed = false;
});
table!(Mode {
    needed: id, class;
    optional: name = None, colour = None, drop_off_by = None, ignores_profiles = false,
        is_opt_in = false;
});
table!(Node {
    needed: id, at;
    optional: name = None, station = None, zone = None;
});
table!(Profile { needed: id, points; });
table!(Link {
    needed: from, to, costs;
    optional: two_way = false, profile = None, closed = false, name = None, class = None,
        shape = Vec::new(), no_frontage = false, no_through = ModeSet::default();
});
table!(BannedTurn {
    needed: from, via, to;
    optional: modes = None;
});
table!(Ticket {
    needed: id, price;
    optional: covers = Vec::new(), prices = Vec::new(), is_single = false;
});
table!(Transfer {
    needed: from, to;
    optional: least_min = 0.0, is_banned = false;
});
table!(Line {
    needed: id, mode, stops, hops, service;
    optional: two_way = false, ticket = None, profile = None, no_boarding = Vec::new(),
        no_alighting = Vec::new(), closed = false, name = None, colour = None, shapes = Vec::new(),
        route = None;
});
table!(Interchange {
    needed: node;
    optional: queue = None, profile = None, given = [None; 3], note = None, is_proposed = false;
    lists: parking;
});
table!(Parking {
    needed: mode, cost;
    optional: boarding = Vec::new(), ticket = None, capacity = None, spread_min = 0.0,
        tariff = Vec::new(), open = Vec::new(), estimated_fee = None, is_for_riders = false,
        constant_min = 0.0;
});
table!(StreetParking {
    needed: mode, cost;
    optional: nodes = None, outline = Vec::new(), tariff = Vec::new(), name = None, is_ring = false;
});
table!(Preset {
    needed: name, from, to;
    optional: must_park = false;
});
table!(Scenery {
    needed: kind, points;
    optional: name = None;
});

/// Parts of the calibration that its own column has no room for.
const CHOICE_TERMS: &str = "calibration.terms";
const CHOICE_STANDING: &str = "calibration.fit";

fn accessibility_cache() -> String {
    format!("{CACHE}accessibility")
}

fn contraction_cache() -> String {
    format!("{CACHE}contraction")
}

pub fn encode(network: &Network) -> postcard::Result<Vec<u8>> {
    let mut out = Writer::default();
    Network::write(&[network], "", &mut out)?;
    if let Some(model) = &network.calibration {
        if differs(&model.terms, Default::default()) {
            out.put(CHOICE_TERMS, &model.terms)?;
        }
        if differs(&model.standing, Default::default()) {
            out.put(CHOICE_STANDING, &model.standing)?;
        }
    }
    if let Some(kept) = network.memo.kept() {
        out.put(&accessibility_cache(), &kept)?;
    }
    let recipes = network.memo.recipes();
    if !recipes.is_empty() {
        out.put(&contraction_cache(), &recipes)?;
    }
    Ok(out.finish())
}

fn share_street_names(links: &mut [Link]) {
    let mut names: FxHashSet<Arc<str>> = FxHashSet::default();
    // All are copied before any is dropped, so that the memory of those that were read comes free
    // in one piece.
    for name in links.iter().filter_map(|link| link.name.as_deref()) {
        if !names.contains(name) {
            names.insert(name.into());
        }
    }
    for link in links {
        link.name = link.name.take().and_then(|name| names.get(&name).cloned());
    }
}

pub fn decode(body: &[u8]) -> Result<Network, Refusal> {
    let mut sections = Reader::new(body)?;
    let mut network =
        Network::read(1, "", &mut sections)?.pop().ok_or_else(|| missing("", "name"))?;
    share_street_names(&mut network.links);
    if let Some(model) = &mut network.calibration {
        model.terms = sections.take(CHOICE_TERMS)?.unwrap_or_default();
        model.standing = sections.take(CHOICE_STANDING)?.unwrap_or_default();
    }
    let memo = Memo::new(
        sections.take(&accessibility_cache())?,
        sections.take(&contraction_cache())?.unwrap_or_default(),
    );
    sections.finish()?;
    Ok(Network { memo, ..network })
}
