//! The text form, `.osm`.

use super::tags::Tags;
use super::{Map, Member, Relation, Way};
use crate::file::text;
use crate::network::Point;
use crate::progress::Progress;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufRead, Read};
use std::str::FromStr;

/// The node, way or relation being read.
#[derive(Default)]
struct Open {
    id: i64,
    at: Point,
    is_deleted: bool,
    nodes: Vec<i64>,
    members: Vec<Member>,
    tags: Vec<(String, String)>,
}

pub fn read(mut bytes: impl BufRead, progress: &Progress) -> Result<Map, String> {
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
    let (mut map, mut open, mut buffer) = (Map::default(), Open::default(), Vec::new());
    while progress.is_wanted() {
        buffer.clear();
        let outcome = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => start(&element, &mut open),
            Ok(Event::End(element)) if element.name().as_ref() == b"osm" => break,
            Ok(Event::End(element)) => end(element.name().as_ref(), &mut open, &mut map),
            Ok(Event::Eof) => {
                Err("the file ends before </osm>; it is cut short, or is not an OpenStreetMap file".to_owned())
            }
            Ok(_) => Ok(()),
            Err(cause) => Err(cause.to_string()),
        };
        outcome.map_err(|cause| format!("at byte {}: {cause}", reader.buffer_position()))?;
    }
    Ok(map)
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let raw = element.try_get_attribute(name).ok()??.value;
    let text = text::decode_field(&raw);
    Some(quick_xml::escape::unescape(&text).map_or_else(|_| text.to_string(), |plain| plain.into_owned()))
}

fn number<T: FromStr>(element: &BytesStart, name: &str) -> Result<T, String> {
    let value = attribute(element, name).and_then(|text| text.trim().parse().ok());
    value.ok_or_else(|| format!("<{}> has no readable {name}", String::from_utf8_lossy(element.name().as_ref())))
}

fn start(element: &BytesStart, open: &mut Open) -> Result<(), String> {
    let text = |name: &str| attribute(element, name).unwrap_or_default();
    match element.name().as_ref() {
        kind @ (b"node" | b"way" | b"relation") => {
            // An editor keeps what its user has deleted, marked as such.
            let is_deleted = text("action") == "delete" || text("visible") == "false";
            let at = if kind == b"node" && !is_deleted {
                [number(element, "lat")?, number(element, "lon")?]
            } else {
                [0.0; 2]
            };
            *open = Open { id: number(element, "id")?, at, is_deleted, ..Open::default() };
        }
        b"nd" if attribute(element, "ref").is_some() => open.nodes.push(number(element, "ref")?),
        b"member" if text("type") != "relation" => {
            open.members.push(Member { is_way: text("type") == "way", id: number(element, "ref")?, role: text("role") })
        }
        b"tag" => open.tags.push((text("k"), text("v"))),
        _ => {}
    }
    Ok(())
}

fn end(kind: &[u8], open: &mut Open, map: &mut Map) -> Result<(), String> {
    if matches!(kind, b"node" | b"way" | b"relation") && !open.is_deleted {
        let Open { id, at, nodes, members, tags, .. } = std::mem::take(open);
        let tags = Tags::new(tags.iter().map(|(key, value)| (key.as_str(), value.as_str())));
        match kind {
            b"node" => map.add_node(id, at, tags),
            b"way" => map.add_way(Way { id, nodes, tags }),
            _ => map.add_relation(Relation { id, members, tags }),
        }
    }
    map.check_size()
}
