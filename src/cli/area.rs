//! The flags that say where an estimated demand lies, and how finely.

use super::output::warn;
use crate::error::Error;
use crate::exchange::outline;
use crate::network::validate::check_point;
use crate::network::{Coordinates, Point};
use crate::study::gravity::{Area, Layout};
use clap::Args;
use std::path::{Path, PathBuf};

const FORMS: &str = "served, all, a circle as LAT,LON,METRES, corners as \"LAT,LON LAT,LON …\", or \
                     a file of polygons";

#[derive(Args)]
pub struct LayoutFlags {
    /// Where the trips lie: served (the land that transit and its lots serve), all, a circle as
    /// LAT,LON,METRES, corners as "LAT,LON LAT,LON …", or a file of polygons [default: served]
    #[arg(long, value_name = "AREA", allow_hyphen_values = true)]
    area: Option<String>,
    /// How many cells to lay, where there are no zones: 2 to 5000 [default: 300]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    cells: Option<usize>,
    /// Lay equal cells, by default at most 200 over the whole map, as a study of format 1 does
    #[arg(long)]
    even: bool,
}

impl LayoutFlags {
    /// The area's file, if it is one.
    pub fn path(&self) -> Option<PathBuf> {
        self.area.as_ref().map(PathBuf::from).filter(|path| path.exists())
    }

    pub fn layout(&self, coordinates: Coordinates, has_zones: bool) -> Result<Layout, Error> {
        let usual = Layout { cells: self.cells, ..Layout::usual(self.even) };
        let Some(text) = &self.area else { return Ok(usual) };
        let area = area(text, coordinates)?;
        if has_zones && area == Area::Served {
            warn("every zone is kept: only a circle, corners or a file leaves any out");
        }
        Ok(Layout { area, ..usual })
    }
}

fn area(text: &str, coordinates: Coordinates) -> Result<Area, Error> {
    let parts = text.split([',', ';', ' ']).filter(|part| !part.is_empty());
    let numbers: Result<Vec<f64>, _> = parts.map(str::parse).collect();
    match (text, numbers) {
        ("served", _) => Ok(Area::Served),
        ("all", _) => Ok(Area::WholeMap),
        (_, Ok(numbers)) => {
            shape(&numbers, coordinates).map_err(|cause| Error::request(format!("--area: {cause}")))
        }
        _ if Path::new(text).exists() => {
            let (corners, notes) = outline::read(Path::new(text), coordinates)?;
            notes.iter().for_each(warn);
            Ok(Area::Outline(corners))
        }
        _ => Err(Error::request(format!("--area: there is no file \"{text}\"; give {FORMS}"))),
    }
}

/// Three numbers are a circle, and two corners a box.
fn shape(numbers: &[f64], coordinates: Coordinates) -> Result<Area, String> {
    let (corners, rest): (&[Point], _) = numbers.as_chunks();
    corners.iter().try_for_each(|&corner| check_point(coordinates, corner))?;
    match (corners, rest) {
        (&[middle], &[radius_m]) if radius_m > 0.0 && radius_m.is_finite() => {
            Ok(Area::circle(coordinates, middle, radius_m))
        }
        ([_], [radius_m]) => Err(format!("the radius must be above 0, not {radius_m}")),
        (&[first, second], []) => {
            Ok(Area::Outline(vec![first, [first[0], second[1]], second, [second[0], first[1]]]))
        }
        ([_, _, _, ..], []) => Ok(Area::Outline(corners.to_vec())),
        _ => Err(format!("these numbers are neither a circle nor corners; give {FORMS}")),
    }
}
