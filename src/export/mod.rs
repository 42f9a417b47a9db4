//! Results out to other programs.

pub mod csv;
pub mod fonts;
pub mod geojson;
pub mod html;
pub mod json;
pub mod omx;
pub mod picture;
mod svg;
