//! How long a ferry on the map takes.

use super::tags::Tags;
use jiff::SignedDuration;

/// An estimate, for a ferry that gives no duration.
const USUAL_KM_H: f64 = 12.0;

pub fn is_ferry(tags: &Tags) -> bool {
    tags.is("route", &["ferry", "shuttle_train"])
}

/// From "20", "00:20", "00:20:00", "20 min" or "PT20M".
pub fn minutes(text: &str) -> Option<f64> {
    let field = |digits: &str| digits.parse::<f64>().ok();
    let minutes = match text.split(':').collect::<Vec<_>>()[..] {
        [hours, minutes] => field(hours)? * 60.0 + field(minutes)?,
        [hours, minutes, seconds] => {
            field(hours)? * 60.0 + field(minutes)? + field(seconds)? / 60.0
        }
        _ => field(text)
            .or_else(|| Some(text.parse::<SignedDuration>().ok()?.as_secs_f64() / 60.0))?,
    };
    (minutes > 0.0 && minutes < 1e4).then_some(minutes)
}

/// Over the whole crossing, with a wait of half the `interval`.
pub fn speed_km_h(tags: &Tags, length_m: Option<f64>) -> f64 {
    let Some(length_m) = length_m.filter(|&length_m| length_m > 0.0) else { return USUAL_KM_H };
    let aboard_min = tags.get("duration").and_then(minutes).unwrap_or(length_m * 0.06 / USUAL_KM_H);
    length_m * 0.06 / (aboard_min + tags.get("interval").and_then(minutes).unwrap_or(0.0) / 2.0)
}
