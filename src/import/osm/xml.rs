//! The text form, `.osm`.

use super::map::{Map, Member, Relation, UNITS_PER_DEGREE, Way, several_versions};
use super::tags::Tags;
use crate::disk::text;
use crate::network::Point;
use crate::progress::Progress;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufRead, Read};
use std::mem::take;
use std::str::FromStr;

/// The node, way or relation being read.
#[derive(Default)]
struct Open {
    kind: &'static str,
    id: i64,
    version: Option<String>,
    at: Point,
    is_deleted: bool,
    nodes: Vec<i64>,
    members: Vec<Member>,
    tags: Vec<(String, String)>,
}

pub fn read(mut bytes: impl BufRead, progress: &Progress) -> Result<Map, String> {
    // A zero among the first bytes means UTF-16.
    if bytes.fill_buf().is_ok_and(|head| head.iter().take(8).any(|&byte| byte == 0)) {
        let mut whole = Vec::new();
        bytes.take(1 << 30).read_to_end(&mut whole).map_err(|cause| cause.to_string())?;
        return elements(text::decode(&whole)?.as_bytes(), progress);
    }
    elements(bytes, progress)
}

fn elements(bytes: impl BufRead, progress: &Progress) -> Result<Map, String> {
    let mut reader = Reader::from_reader(bytes);
    reader.config_mut().expand_empty_elements = true;
    let mut map = Map::default();
    let mut open = Open::default();
    let mut buffer = Vec::new();
    let mut is_in_remark = false;
    while progress.is_wanted() {
        buffer.clear();
        let outcome = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => {
                is_in_remark = matches!(element.name().as_ref(), b"remark" | b"error");
                start(&element, &mut open, &mut map)
            }
            Ok(Event::Text(words)) if take(&mut is_in_remark) => {
                check_remark(&text::decode_field(&words))?;
                Ok(())
            }
            Ok(Event::End(element)) if element.name().as_ref() == b"osm" => break,
            Ok(Event::End(element)) => end(element.name().as_ref(), &mut open, &mut map),
            Ok(Event::Eof) => Err("the file ends before </osm>; it is cut short, or is not an \
                                   OpenStreetMap file"
                .to_owned()),
            Ok(_) => Ok(()),
            Err(cause) => Err(cause.to_string()),
        };
        outcome.map_err(|cause| format!("at byte {}: {cause}", reader.buffer_position()))?;
    }
    Ok(map)
}

/// Overpass ends an incomplete answer with a remark, and is otherwise silent about it.
fn check_remark(words: &str) -> Result<(), String> {
    let signs = ["error", "timed out", "out of memory", "exceeded"];
    if signs.iter().any(|sign| words.to_lowercase().contains(sign)) {
        return Err(format!(
            "the download stopped early, so the map is incomplete; fetch it again. It says: {}",
            words.trim()
        ));
    }
    Ok(())
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let raw = element.try_get_attribute(name).ok()??.value;
    let text = text::decode_field(&raw);
    Some(
        quick_xml::escape::unescape(&text)
            .map_or_else(|_| text.to_string(), |plain| plain.into_owned()),
    )
}

fn number<T: FromStr>(element: &BytesStart, name: &str) -> Result<T, String> {
    let value = attribute(element, name).and_then(|text| text.trim().parse().ok());
    value.ok_or_else(|| {
        format!("<{}> has no readable {name}", String::from_utf8_lossy(element.name().as_ref()))
    })
}

/// The id of a way's node. It may come with its position, or as a position alone, which then gives
/// it an id.
fn way_node(element: &BytesStart, map: &mut Map) -> Result<Option<i64>, String> {
    let stated = attribute(element, "ref").map(|_| number(element, "ref")).transpose()?;
    if attribute(element, "lat").is_none() {
        return Ok(stated);
    }
    let at: Point = [number(element, "lat")?, number(element, "lon")?];
    let [north, east] = [at[0] + 90.0, at[1] + 180.0]
        .map(|degrees| i64::from((degrees * UNITS_PER_DEGREE).round() as u32));
    let id = stated.unwrap_or(i64::MIN | north << 32 | east);
    map.add_node(id, at, Tags::default());
    Ok(Some(id))
}

fn opened(kind: &'static str, element: &BytesStart, before: &Open) -> Result<Open, String> {
    let says = |name: &str, value: &str| attribute(element, name).as_deref() == Some(value);
    // An editor keeps what its user has deleted, marked as such.
    let is_deleted = says("action", "delete") || says("visible", "false");
    let at = if kind == "node" && !is_deleted {
        [number(element, "lat")?, number(element, "lon")?]
    } else {
        [0.0; 2]
    };
    let id = number(element, "id")?;
    let version = attribute(element, "version");
    let is_repeat = kind == before.kind && id == before.id;
    if is_repeat && version.is_some() && before.version.is_some() && version != before.version {
        return Err(several_versions(kind, id));
    }
    Ok(Open { kind, id, version, at, is_deleted, ..Open::default() })
}

fn start(element: &BytesStart, open: &mut Open, map: &mut Map) -> Result<(), String> {
    let text = |name: &str| attribute(element, name).unwrap_or_default();
    match element.name().as_ref() {
        b"node" => *open = opened("node", element, open)?,
        b"way" => *open = opened("way", element, open)?,
        b"relation" => *open = opened("relation", element, open)?,
        b"osmChange" | b"action" => {
            return Err("this is a file of changes to a map, not a map".to_owned());
        }
        b"nd" if open.is_deleted => {}
        b"nd" => open.nodes.extend(way_node(element, map)?),
        b"member" if text("type") != "relation" => {
            open.members.push(Member {
                is_way: text("type") == "way",
                id: number(element, "ref")?,
                role: text("role"),
            });
            way_node(element, map)?;
        }
        b"tag" => open.tags.push((text("k"), text("v"))),
        _ => {}
    }
    Ok(())
}

fn end(kind: &[u8], open: &mut Open, map: &mut Map) -> Result<(), String> {
    if kind == b"member"
        && let Some(member) = open.members.last().filter(|_| !open.nodes.is_empty())
    {
        map.member_ways.push(Way {
            id: member.id,
            nodes: take(&mut open.nodes),
            tags: Tags::default(),
        });
    } else if matches!(kind, b"node" | b"way" | b"relation") && !open.is_deleted {
        let Open { id, at, .. } = *open;
        let nodes = take(&mut open.nodes);
        let members = take(&mut open.members);
        let tags = Tags::new(open.tags.iter().map(|(key, value)| (key.as_str(), value.as_str())));
        match kind {
            b"node" => map.add_node(id, at, tags),
            b"way" => map.add_way(Way { id, nodes, tags }),
            _ => map.add_relation(Relation { id, members, tags }),
        }
    }
    map.check_size()
}
