//! The binary form, `.osm.pbf`.

use super::tags::Tags;
use super::{Map, Member, Relation, Way};
use crate::progress::Progress;
use osmpbf::{Blob, BlobDecode, BlobReader, Element, RelMemberType};
use rayon::prelude::*;
use std::io::Read;

/// Blocks are unpacked this many at a time, on all cores.
const BATCH: usize = 16;

pub fn read(bytes: impl Read + Send, progress: &Progress) -> Result<Map, String> {
    let damaged = |cause: osmpbf::Error| format!("the map is damaged or cut short ({cause})");
    let mut blobs = BlobReader::new(bytes);
    let mut map = Map::default();
    while progress.is_wanted() {
        let batch: Vec<Blob> = blobs.by_ref().take(BATCH).collect::<Result<_, _>>().map_err(damaged)?;
        if batch.is_empty() {
            break;
        }
        for mut part in batch.par_iter().map(block).collect::<Result<Vec<Map>, _>>().map_err(damaged)? {
            map.positions.append(&mut part.positions);
            map.tagged_nodes.append(&mut part.tagged_nodes);
            map.ways.append(&mut part.ways);
            map.relations.append(&mut part.relations);
        }
        map.check_size()?;
    }
    Ok(map)
}

fn block(blob: &Blob) -> Result<Map, osmpbf::Error> {
    let mut map = Map::default();
    let BlobDecode::OsmData(block) = blob.decode()? else { return Ok(map) };
    for element in block.elements() {
        match element {
            Element::Node(node) => map.add_node(node.id(), [node.lat(), node.lon()], Tags::new(node.tags())),
            Element::DenseNode(node) => map.add_node(node.id(), [node.lat(), node.lon()], Tags::new(node.tags())),
            Element::Way(way) => {
                map.add_way(Way { id: way.id(), nodes: way.refs().collect(), tags: Tags::new(way.tags()) })
            }
            Element::Relation(relation) => {
                let members =
                    relation.members().filter(|member| member.member_type != RelMemberType::Relation).map(|member| {
                        Member {
                            is_way: member.member_type == RelMemberType::Way,
                            id: member.member_id,
                            role: member.role().unwrap_or_default().to_owned(),
                        }
                    });
                map.add_relation(Relation {
                    id: relation.id(),
                    members: members.collect(),
                    tags: Tags::new(relation.tags()),
                });
            }
        }
    }
    Ok(map)
}
