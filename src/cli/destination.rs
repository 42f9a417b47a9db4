//! Checks on the files to be written, so that none replaces an input, another output, or a file of
//! another kind.

use super::output::warn;
use crate::disk::{self, atomic};
use crate::error::Error;
use crate::exchange::zones;
use crate::file;
use crate::network::{Coordinates, Network};
use std::path::{Path, PathBuf};

/// What an output holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Network,
    Demand,
    Costs,
    GeoJson,
    Html,
    Svg,
    Png,
}

impl Kind {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Network => &["ron", file::compact::EXTENSION],
            Self::Demand => &["csv"],
            Self::Costs => &["csv", "omx"],
            Self::GeoJson => &["geojson", "json"],
            Self::Html => &["html", "htm"],
            Self::Svg => &["svg"],
            Self::Png => &["png"],
        }
    }

    /// Whether this file is empty, or starts as an earlier output of this kind would.
    fn may_replace(self, old: &Path) -> bool {
        let bytes = disk::first_bytes(old);
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}');
        let is_alike = match self {
            Self::Network => file::starts_as_a_network(&bytes),
            Self::Demand => text.starts_with("from,to,trips,"),
            Self::Costs => text.starts_with("from,to,kind,"),
            Self::GeoJson => text.starts_with('{') && text.contains("\"FeatureCollection\""),
            Self::Html => text.starts_with("<!DOCTYPE html>"),
            Self::Svg => text.starts_with("<svg"),
            Self::Png => bytes.starts_with(b"\x89PNG"),
        };
        is_alike || bytes.is_empty()
    }
}

/// Any other ending is the user's own business.
const TELLING_EXTENSIONS: [&str; 18] = [
    "study",
    "osm",
    "ods",
    "ron",
    file::compact::EXTENSION,
    "csv",
    "svg",
    "png",
    "geojson",
    "json",
    "pbf",
    "zip",
    "omx",
    "xlsx",
    "xls",
    "gz",
    "gpkg",
    "shp",
];

/// GeoJSON has no way to say that its positions are not degrees.
pub fn warn_if_on_a_plane(network: &Network, geojson: Option<&PathBuf>) {
    if let Some(path) = geojson.filter(|_| network.coordinates == Coordinates::Plane) {
        warn(format_args!(
            "{}: this network lies on a plane, and other programs will take its positions for \
             degrees",
            path.display()
        ));
    }
}

/// The files that one command reads, and those that it has been allowed to write.
pub struct Outputs {
    inputs: Vec<PathBuf>,
    claimed: Vec<PathBuf>,
}

impl Outputs {
    /// The other parts of a shapefile are spared with it.
    pub fn sparing<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        let mut files = Vec::new();
        for input in inputs {
            files.push(input.clone());
            files.extend(zones::companions(input));
        }
        let inputs = files.iter().filter_map(|file| file.canonicalize().ok()).collect();
        Self { inputs, claimed: Vec::new() }
    }

    /// Refuses an output that should not be written. One that is not asked for passes.
    pub fn claim<'a>(
        mut self,
        output: impl Into<Option<&'a PathBuf>>,
        kind: Kind,
    ) -> Result<Self, Error> {
        let Some(output) = output.into() else { return Ok(self) };
        if let Some(cause) = self.objection(output, kind) {
            return Err(Error::request(format!("cannot write {}: {cause}", output.display())));
        }
        self.claimed.push(output.clone());
        Ok(self)
    }

    fn objection(&self, output: &Path, kind: Kind) -> Option<String> {
        let extension = output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_fitting = kind.extensions().contains(&extension.as_str());
        let endings = kind.extensions().join(" or .");
        let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty());
        let old = atomic::file_written(output).filter(|old| old.is_file());
        let is_input = |old: &PathBuf| self.inputs.iter().any(|input| is_part_of(old, input, kind));
        Some(if old.as_ref().is_some_and(is_input) {
            "this is an input; give the output another name".to_owned()
        } else if self.claimed.iter().any(|other| go_to_one_place(output, other)) {
            "another output goes there too; give each its own name".to_owned()
        } else if !is_fitting && TELLING_EXTENSIONS.contains(&extension.as_str()) {
            format!("this would not be a .{extension} file; end its name in .{endings}")
        } else if let Some(folder) = folder.filter(|folder| !folder.is_dir()) {
            format!("there is no folder {}", folder.display())
        } else if output.is_dir() {
            "this is a folder".to_owned()
        } else if !is_fitting && old.is_some_and(|old| !kind.may_replace(&old)) {
            format!("it holds something else; delete it first, or end the name in .{endings}")
        } else if kind == Kind::Network && file::has_comments(output) {
            "its comments would be lost; delete it first, or give the output another name"
                .to_owned()
        } else {
            return None;
        })
    }
}

fn go_to_one_place(output: &Path, other: &Path) -> bool {
    match atomic::file_written(output) {
        None => atomic::is_standard_output(output) && atomic::is_standard_output(other),
        file => file == atomic::file_written(other),
    }
}

/// Whether `old` is this input, or one of its tables: a feed may be given as its folder, or by any
/// one table in that folder.
fn is_part_of(old: &Path, input: &Path, kind: Kind) -> bool {
    let is_table = old.extension().is_some_and(|extension| {
        ["txt", "csv", "geojson"].iter().any(|table| extension.eq_ignore_ascii_case(table))
    });
    let is_beside_a_table = kind == Kind::Network
        && input.extension() == old.extension()
        && input.parent() == old.parent();
    input == old || (is_table && (old.starts_with(input) || is_beside_a_table))
}
