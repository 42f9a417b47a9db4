//! Checks on a file to be written, made before the work that fills it.

use crate::error::Error;
use crate::file;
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

/// `fitting` are the extensions that suit what is written.
pub fn check<'a>(output: &Path, fitting: &[&str], inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<(), Error> {
    let is_output = |input: &PathBuf| output.is_file() && input.canonicalize().ok() == output.canonicalize().ok();
    let extension = output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty());
    let cause = if inputs.into_iter().any(is_output) {
        "this is an input; give the output another name".to_owned()
    } else if TELLING_EXTENSIONS.contains(&extension.as_str()) && !fitting.contains(&extension.as_str()) {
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
