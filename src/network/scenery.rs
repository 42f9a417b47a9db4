//! What is drawn but never routed on.

use super::Point;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SceneryKind {
    Water,
    Land,
    Park,
    Restricted,
    River,
    Street,
    District,
    Sea,
}

impl SceneryKind {
    /// 3 for areas, 2 for strokes and 1 for labels.
    pub fn fewest_points(self) -> usize {
        match self {
            Self::Water | Self::Land | Self::Park | Self::Restricted => 3,
            Self::River | Self::Street => 2,
            Self::District | Self::Sea => 1,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scenery {
    pub kind: SceneryKind,
    pub name: Option<String>,
    pub points: Vec<Point>,
}

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Colour(pub [u8; 3]);

impl FromStr for Colour {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = text.trim().trim_start_matches('#');
        let is_plain = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        let value = u32::from_str_radix(digits, 16).ok().filter(|_| is_plain);
        let [_, red, green, blue] = value
            .ok_or_else(|| format!("\"{text}\" is not a colour; write it like #0072B2"))?
            .to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(out, "#{red:02X}{green:02X}{blue:02X}")
    }
}
