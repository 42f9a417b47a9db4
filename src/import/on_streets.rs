//! Adding the streets, with the stops and the car parks joined to them.
//!
//! A street must be cut wherever something joins it before it becomes a link. So the stops and the
//! car parks first list their *spots*; the streets are then cut at all of them at once, which turns
//! each spot into a *joint* at a node.

use super::car_park::CarPark;
use super::draft::Draft;
use super::gtfs::Feed;
use super::losses;
use super::lots::{self, Joined, Offered};
use super::osm::hours::Moment;
use super::osm::{Map, car_parks, scenery};
use super::report::Report;
use super::shapes::corners;
use super::stops::{self, KeptStops};
use super::streets::{self, Frontage, Landmark, Spot, Streets};
use super::travel::Joint;
use crate::error::{Error, ErrorKind};
use crate::network::Point;
use crate::progress::Progress;
use jiff::civil::Date;

/// What the streets offer to park in.
#[derive(Default)]
pub struct Parkings {
    pub lots: Vec<Joined>,
    /// For each spot, where it meets the streets.
    pub joints: Vec<Joint>,
    /// Every car park that charges, near a stop or not.
    pub paid: Vec<Point>,
}

/// Adds the streets and the stops beside them. Gives the stops, and the car parks that could be
/// added.
pub fn add(
    draft: &mut Draft,
    map: &Map,
    feeds: &mut [Feed],
    listed: Option<Vec<CarPark>>,
    date: Option<Date>,
    progress: &Progress,
) -> Result<(KeptStops, Parkings), Error> {
    progress.begin("Building the streets", 0)?;
    let moment = Moment::morning_of(feeds.first().map(|feed| feed.day).or(date));
    let mut streets = streets::build(map, moment, &mut draft.report);
    // The map's car parks show where the centres are, even when a list replaces them.
    let mut unheard = Report::default();
    let report = if listed.is_some() { &mut unheard } else { &mut draft.report };
    let mapped = car_parks::read(map, moment, draft.network.currency.as_deref(), report);
    let paid = mapped.iter().filter(|lot| lot.is_paid()).map(|lot| lot.at).collect();
    let offered = Offered {
        are_listed: listed.is_some(),
        car_parks: listed.unwrap_or(mapped),
        stands: car_parks::stands(map),
    };
    let landmarks: Vec<Landmark> = stops::landmarks(feeds).chain(offered.landmarks()).collect();
    streets.drop_islands(&landmarks, &mut draft.report);
    if streets.is_empty() {
        return Err(Error::new(ErrorKind::BadFile, "the map has no streets"));
    }

    progress.begin("Joining stops and car parks to the streets", 0)?;
    let frontage = Frontage::new(&streets);
    let mut spots = Vec::new();
    let stops = stops::beside_streets(feeds, &frontage, &mut spots);
    losses::add_stops(&mut draft.network, feeds, &stops, &frontage, corners(streets.points()));
    let lots = lots::beside_streets(draft, offered, feeds, &stops, &frontage, &mut spots);
    drop(frontage);

    let joints = cut_and_add(draft, map, streets, &spots, progress)?;
    let stops = KeptStops::on_streets(draft, feeds, &stops, &joints);
    Ok((stops, Parkings { lots, joints, paid }))
}

/// Adds the streets, cut at the spots, and the scenery round them. Gives each spot's joint.
fn cut_and_add(
    draft: &mut Draft,
    map: &Map,
    mut streets: Streets,
    spots: &[Spot],
    progress: &Progress,
) -> Result<Vec<Joint>, Error> {
    let cuts = streets.cut(spots);
    streets.seclude();
    progress.check()?;
    let (junctions, scenery) = rayon::join(
        || streets.add_to(&mut draft.network, &draft.assumptions),
        || scenery::read(map, corners(streets.points())),
    );
    draft.network.banned_turns = streets.banned_turns(&junctions, &mut draft.report);
    draft.network.scenery = scenery.into();
    let joint = |(junction, spot): (u32, &Spot)| Joint {
        node: junctions.node(junction),
        length_m: spot.distance_m,
    };
    Ok(cuts.into_iter().zip(spots).map(joint).collect())
}
