//! What a file is being chosen for, and how its dialog is worded.

use super::export::FileKind;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    Map,
    Feed,
    Lots,
    Demand,
    Baseline,
    Plan(PlanFile),
    Export(FileKind),
}

/// A file that a study reads or writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanFile {
    Zones,
    Counts,
    Option,
    OpenStudy,
    SaveStudy,
}

pub struct Wording {
    pub title: &'static str,
    pub verb: &'static str,
    /// The first is added to a new file's name that has none.
    pub extensions: Vec<&'static str>,
    pub writes: bool,
}

const SHEETS: &[&str] = &["csv", "tsv", "tab", "txt", "gz", "xlsx", "xlsm", "xls", "ods"];
const LAYERS: &[&str] = &["geojson", "json", "shp", "zip", "gpkg"];
const MATRICES: &[&str] = &["omx", "h5", "hdf5"];

pub fn ends_in(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

/// Whether a file of zones is named as one that has features, and no rows to lay out.
pub fn is_a_layer(path: &Path) -> bool {
    let packed = path.file_stem().filter(|_| ends_in(path, &["gz"]));
    ends_in(packed.map_or(path, Path::new), LAYERS)
}

impl Wording {
    fn choosing(title: &'static str, extensions: &[&'static str]) -> Self {
        Self { title, verb: "Choose", extensions: extensions.to_vec(), writes: false }
    }

    fn saving(title: &'static str, extensions: &[&'static str]) -> Self {
        Self { title, verb: "Save", extensions: extensions.to_vec(), writes: true }
    }
}

impl Purpose {
    pub fn wording(self) -> Wording {
        match self {
            Self::Open => Wording {
                title: "Open a network or a study",
                verb: "Open",
                extensions: vec!["ron", "parkride", "study"],
                writes: false,
            },
            Self::Save => Wording::saving(
                "Save the network, with these settings as its defaults",
                &["ron", "parkride"],
            ),
            Self::Map => {
                Wording::choosing("Choose an OpenStreetMap extract", &["pbf", "osm", "xml"])
            }
            Self::Feed => Wording::choosing(
                "Choose a GTFS feed: its zip, or a table in its folder",
                &["zip", "txt"],
            ),
            Self::Demand => Wording::choosing(
                "Choose an origin–destination table",
                &[SHEETS, MATRICES].concat(),
            ),
            Self::Plan(PlanFile::Zones) => {
                Wording::choosing("Choose the zones", &[SHEETS, LAYERS].concat())
            }
            Self::Plan(PlanFile::Counts) => {
                Wording::choosing("Choose a table of lots and the vehicles counted in each", SHEETS)
            }
            Self::Plan(PlanFile::Option) => {
                Wording::choosing("Choose an option's network", &["ron", "parkride"])
            }
            Self::Plan(PlanFile::OpenStudy) => Wording::choosing("Open a study", &["study"]),
            Self::Plan(PlanFile::SaveStudy) => {
                Wording::saving("Save the study, with its new networks beside it", &["study"])
            }
            Self::Baseline => {
                Wording::choosing("Choose the baseline network", &["ron", "parkride"])
            }
            Self::Export(kind) => {
                let extensions: &[&str] = match kind {
                    FileKind::Csv => &["csv"],
                    FileKind::Svg => &["svg"],
                    FileKind::Png => &["png"],
                    FileKind::GeoJson => &["geojson"],
                    FileKind::Html => &["html"],
                };
                Wording {
                    title: "Export",
                    verb: "Export",
                    extensions: extensions.to_vec(),
                    writes: true,
                }
            }
            Self::Lots => Wording::choosing("Choose a list of car parks", SHEETS),
        }
    }
}
