//! Writing an OpenStreetMap file. Tags are given as `key=value, key=value`.

use super::city::{City, Import};
use super::{Place, degrees};

pub const STREET: &str = "highway=residential";

/// Its elements, as XML.
#[derive(Clone, Default)]
pub struct Map(String);

impl Map {
    /// One street from node 1 to node 2 to node 3, which are where the feed's stops A, B and C are.
    pub fn street() -> Self {
        Self::default().nodes(1, &[[0, 0], [2000, 0], [4000, 0]]).way(1, &[1, 2], STREET).way(
            2,
            &[2, 3],
            STREET,
        )
    }

    /// Way 1 runs 1 km from node 1 to node 2, by way of node 5. The way round by nodes 3 and 4 is 3
    /// km.
    pub fn shortcut(way_tags: &str, node_tags: &str) -> Self {
        Self::default()
            .nodes(1, &[[0, 0], [1000, 0], [0, 1000], [1000, 1000]])
            .node(5, [500, 0], node_tags)
            .way(1, &[1, 5, 2], way_tags)
            .way(2, &[1, 3], STREET)
            .way(3, &[3, 4], STREET)
            .way(4, &[4, 2], STREET)
    }

    pub fn node(self, id: i32, at: Place, tags: &str) -> Self {
        let [latitude, longitude] = degrees(at);
        self.element(
            "node",
            &format!(r#"id="{id}" lat="{latitude:.7}" lon="{longitude:.7}""#),
            "",
            tags,
        )
    }

    pub fn nodes(self, first_id: i32, places: &[Place]) -> Self {
        (first_id..).zip(places).fold(self, |map, (id, &at)| map.node(id, at, ""))
    }

    pub fn way(self, id: i32, nodes: &[i32], tags: &str) -> Self {
        let nodes: Vec<String> =
            nodes.iter().map(|node| format!(r#"<nd ref="{node}"/>"#)).collect();
        self.element("way", &format!(r#"id="{id}""#), &nodes.concat(), tags)
    }

    /// Each member is a role, a type and an id.
    pub fn relation(self, id: i32, members: &[(&str, &str, i32)], tags: &str) -> Self {
        let member = |(role, kind, id): &(&str, &str, i32)| {
            format!(r#"<member type="{kind}" ref="{id}" role="{role}"/>"#)
        };
        self.element(
            "relation",
            &format!(r#"id="{id}""#),
            &members.iter().map(member).collect::<String>(),
            tags,
        )
    }

    fn element(self, kind: &str, attributes: &str, children: &str, tags: &str) -> Self {
        let pairs = tags.split(", ").filter_map(|tag| tag.split_once('='));
        let tags: Vec<String> =
            pairs.map(|(key, value)| format!(r#"<tag k="{key}" v="{value}"/>"#)).collect();
        Self(format!("{}<{kind} {attributes}>{children}{}</{kind}>\n", self.0, tags.concat()))
    }

    pub fn xml(&self) -> String {
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\">\n{}</osm>\n",
            self.0
        )
    }

    pub fn import(&self) -> City {
        Import::new().map(self).run()
    }
}
