//! Checks on a file to be written, made before the work that fills it.

use super::output::warn;
use crate::error::Error;
use crate::file;
use crate::network::{Coordinates, Network};
use std::path::{Path, PathBuf};

pub const NETWORK: &[&str] = &["ron", file::compact::EXTENSION];
/// Any other ending is the user's own business.
const TELLING_EXTENSIONS: [&str; 15] = [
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

/// `fitting` are the extensions that suit what is written.
pub fn check<'a>(
    output: &Path,
    fitting: &[&str],
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Error> {
    let extension = output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty());
    let cause = if inputs.into_iter().any(|input| would_overwrite(output, fitting, input)) {
        "this is an input; give the output another name".to_owned()
    } else if TELLING_EXTENSIONS.contains(&extension.as_str())
        && !fitting.contains(&extension.as_str())
    {
        format!("this would not be a .{extension} file; end its name in .{}", fitting.join(" or ."))
    } else if let Some(folder) = folder.filter(|folder| !folder.is_dir()) {
        format!("there is no folder {}", folder.display())
    } else if output.is_dir() {
        "this is a folder".to_owned()
    } else if fitting == NETWORK && file::has_comments(output) {
        "its comments would be lost; delete it first, or give the output another name".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::request(format!("cannot write {}: {cause}", output.display())))
}

/// Whether the output is this input, or one of its tables: a feed may be given as its folder, or
/// by any one table in that folder.
fn would_overwrite(output: &Path, fitting: &[&str], input: &Path) -> bool {
    let Some(old) = output.canonicalize().ok().filter(|old| old.is_file()) else { return false };
    let Ok(input) = input.canonicalize() else { return false };
    let is_table = old.extension().is_some_and(|extension| {
        ["txt", "csv", "geojson"].iter().any(|table| extension.eq_ignore_ascii_case(table))
    });
    let is_beside_a_table = fitting == NETWORK
        && input.extension() == old.extension()
        && input.parent() == old.parent();
    input == old || (is_table && (old.starts_with(&input) || is_beside_a_table))
}
