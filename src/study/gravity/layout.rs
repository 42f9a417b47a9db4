//! Where an estimated demand lies, and how finely.

use crate::network::validate::check_point;
use crate::network::{Coordinates, Point, Projection};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

pub const USUAL_CELLS: usize = 300;
/// Of a grid, or of the user's zones that have homes or jobs.
pub const MOST_CELLS: usize = 5_000;
pub const FEWEST_CELLS: usize = 2;
const CIRCLE_CORNERS: u32 = 36;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Area {
    /// The land that transit and its lots serve.
    #[default]
    Served,
    WholeMap,
    /// Its corners, in the network's coordinates.
    Outline(Vec<Point>),
}

impl Area {
    /// On a plane, the radius is in the plane's units.
    pub fn circle(coordinates: Coordinates, middle: Point, radius_m: f64) -> Self {
        let projection = Projection::centred_on(coordinates, middle);
        let corner = |corner: u32| {
            let (sine, cosine) = (f64::from(corner) / f64::from(CIRCLE_CORNERS) * TAU).sin_cos();
            let at = projection.restore([radius_m * cosine, radius_m * sine]);
            at.map(|part| (part * 1e6).round() / 1e6)
        };
        Self::Outline((0..CIRCLE_CORNERS).map(corner).collect())
    }

    /// As `--area` takes it.
    fn spelled(&self) -> String {
        match self {
            Self::Served => "served".to_owned(),
            Self::WholeMap => "all".to_owned(),
            Self::Outline(corners) => {
                let pairs = corners.iter().map(|[first, second]| format!("{first},{second}"));
                pairs.collect::<Vec<_>>().join(" ")
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Layout {
    /// Of the user's own zones, only an outline leaves any out.
    pub area: Area,
    /// About how many cells a grid has.
    pub cells: Option<usize>,
    /// Equal cells, with the homes, jobs and pull that a study of format 1 has.
    pub is_even: bool,
}

impl Layout {
    pub fn of_format_1() -> Self {
        Self { area: Area::WholeMap, cells: None, is_even: true }
    }

    /// What `parkride demand` takes where it is given no area and no number of cells.
    pub fn usual(is_even: bool) -> Self {
        if is_even { Self::of_format_1() } else { Self::default() }
    }

    /// As the flags of `parkride demand`, word by word.
    pub fn flags(&self) -> Vec<String> {
        let mut words = Vec::new();
        if self.area != Self::usual(self.is_even).area {
            words.extend(["--area".to_owned(), self.area.spelled()]);
        }
        if let Some(cells) = self.cells {
            words.extend(["--cells".to_owned(), cells.to_string()]);
        }
        if self.is_even {
            words.push("--even".to_owned());
        }
        words
    }

    pub fn check(&self, coordinates: Coordinates) -> Result<(), String> {
        if let Some(cells) = self.cells.filter(|cells| !(FEWEST_CELLS..=MOST_CELLS).contains(cells))
        {
            return Err(format!(
                "the number of cells must be from {FEWEST_CELLS} to {MOST_CELLS}, not {cells}"
            ));
        }
        let Area::Outline(corners) = &self.area else { return Ok(()) };
        if corners.len() < 3 {
            return Err("the study's area needs at least three corners".to_owned());
        }
        for &corner in corners {
            check_point(coordinates, corner)
                .map_err(|cause| format!("a corner of the study's area: {cause}"))?;
        }
        Ok(())
    }
}
