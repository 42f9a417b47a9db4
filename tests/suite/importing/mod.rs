//! `parkride import` and `convert`, on feeds and maps small enough to work out by hand.

mod access;
mod calendar;
mod centres;
mod changes;
mod city;
mod code_pages;
mod compact;
mod crossings;
mod currencies;
mod cycling;
mod fares;
mod fares_v2;
mod feed;
mod feed_files;
mod frequencies;
mod joining;
mod losses;
mod lot_terms;
mod lots;
mod map;
mod map_files;
mod porto_fares;
mod refusals;
mod runs;
mod simplified;
mod stands;
mod stops;
mod streets;
mod time_zones;
mod timetable;
mod tolls;
mod whole_city;

/// Metres east and north of a point in Portugal.
type Place = [i32; 2];

/// Latitude and longitude.
fn degrees([east_m, north_m]: Place) -> [f64; 2] {
    const M_PER_DEGREE: f64 = 111_195.0;
    let m_per_degree_east = M_PER_DEGREE * 41_f64.to_radians().cos();
    [41.0 + f64::from(north_m) / M_PER_DEGREE, -8.0 + f64::from(east_m) / m_per_degree_east]
}

/// As a flag or two columns take it.
fn lat_lon(at: Place) -> String {
    let [latitude, longitude] = degrees(at);
    format!("{latitude:.7},{longitude:.7}")
}
