//! The binary form, `.osm.pbf`.

use super::map::{HISTORY_ADVICE, Map, Member, Relation, Way};
use super::tags::Tags;
use crate::disk::guard::guarded;
use crate::progress::Progress;
use osmpbf::{Blob, BlobDecode, BlobError, BlobReader, Element, ErrorKind, RelMemberType};
use rayon::prelude::*;
use std::io::Read;

/// Blocks are unpacked this many at a time, on all cores.
const BATCH: usize = 16;

pub fn read(bytes: impl Read + Send, progress: &Progress) -> Result<Map, String> {
    let mut blobs = BlobReader::new(bytes);
    let mut map = Map::default();
    while progress.is_wanted() {
        let batch: Vec<Blob> =
            blobs.by_ref().take(BATCH).collect::<Result<_, _>>().map_err(unreadable)?;
        if batch.is_empty() {
            break;
        }
        let parts = batch.par_iter().map(|blob| {
            guarded(|| block(blob)).unwrap_or_else(|| Err("the map is damaged".to_owned()))
        });
        for part in parts.collect::<Result<Vec<Map>, _>>()? {
            map.append(part);
        }
        map.check_size()?;
    }
    Ok(map)
}

fn unreadable(cause: osmpbf::Error) -> String {
    match cause.kind() {
        // The reader sees no data in a block that it cannot unpack.
        ErrorKind::Blob(BlobError::Empty) => "the map is packed with LZ4, Zstandard or LZMA, and \
                                              only zlib is read; repack it with `osmium cat MAP \
                                              -o new.osm.pbf`"
            .to_owned(),
        _ => format!("the map is damaged or cut short ({cause})"),
    }
}

fn check_feature(feature: &str) -> Result<(), String> {
    match feature {
        "OsmSchema-V0.6" | "DenseNodes" | "LocationsOnWays" => Ok(()),
        "HistoricalInformation" => {
            Err(format!("this is a history file, with old and deleted streets; {HISTORY_ADVICE}"))
        }
        _ => Err(format!("the map needs the feature \"{feature}\", which is not read")),
    }
}

fn block(blob: &Blob) -> Result<Map, String> {
    let mut map = Map::default();
    let block = match blob.decode().map_err(unreadable)? {
        BlobDecode::OsmData(block) => block,
        BlobDecode::OsmHeader(header) => {
            return header
                .required_features()
                .iter()
                .try_for_each(|feature| check_feature(feature))
                .map(|()| map);
        }
        BlobDecode::Unknown(_) => return Ok(map),
    };
    for element in block.elements() {
        match element {
            Element::Node(node) => {
                map.add_node(node.id(), [node.lat(), node.lon()], Tags::new(node.tags()))
            }
            Element::DenseNode(node) => {
                map.add_node(node.id(), [node.lat(), node.lon()], Tags::new(node.tags()))
            }
            Element::Way(way) => {
                for (id, at) in way.refs().zip(way.node_locations()) {
                    map.add_node(id, [at.lat(), at.lon()], Tags::default());
                }
                map.add_way(Way {
                    id: way.id(),
                    nodes: way.refs().collect(),
                    tags: Tags::new(way.tags()),
                })
            }
            Element::Relation(relation) => {
                let members = relation
                    .members()
                    .filter(|member| member.member_type != RelMemberType::Relation)
                    .map(|member| Member {
                        is_way: member.member_type == RelMemberType::Way,
                        id: member.member_id,
                        role: member.role().unwrap_or_default().to_owned(),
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
