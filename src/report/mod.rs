//! Each result as tables, sentences and plots. `report/NAME.rs` shows what `analysis/NAME.rs`
//! computes.

pub mod answer;
pub mod appraisal;
pub mod assignment;
pub mod assumptions;
pub mod calibration;
pub mod catchment;
pub mod compare;
pub mod day;
#[cfg(feature = "gui")]
pub mod departures;
pub mod districts;
pub mod experiments;
pub mod gains;
pub mod levers;
pub mod lots;
pub mod noise;
#[cfg(feature = "gui")]
pub mod replay;
pub mod route;
pub mod shared_track;
pub mod sites;
pub mod standing;
pub mod sweep;
pub mod tradeoffs;
pub mod trial;
pub mod variations;
pub mod verdict;
pub mod worth;

/// The sentences that are not empty, in a row.
pub fn paragraph(sentences: impl IntoIterator<Item = String>) -> String {
    sentences.into_iter().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}
