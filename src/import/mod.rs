//! From a map and timetables to an ordinary network. Whatever is left out is counted in the report.
//!
//! [`import`] runs these stages in order. The first reads the inputs, and each of the others adds
//! to one [`Draft`].
//!
//! 1. [`lot_list`], [`gtfs`] and [`osm`] read the user's car parks, the feeds and the map.
//! 2. [`tickets`] chooses the currency and makes the tickets. It comes early, because the fares set
//!    the level of every estimated price.
//! 3. [`on_streets`] builds the [`streets`], and joins the [`stops`] and the car parks to them.
//!    [`stations`] adds the walks between platforms. With no map, stops are joined to each other.
//! 4. [`lines`] makes a line of each pattern of stops, and [`bus_shapes`] draws it along the roads.
//! 5. [`default_time`] chooses an arrival time that has service.
//! 6. [`centre`] adds street parking, and the zones where it is slow and dear.
//! 7. [`lots`] makes interchanges of the car parks that are a short walk from a stop.
//! 8. [`losses`] leads the report with what was lost, and [`description`] names the network.
//!
//! The other modules hold what the stages share, such as the [`report`], the [`assumptions`] and
//! the costs of [`travel`]. Imports run one way: in each folder, no file uses its `mod.rs`.

pub mod assumptions;
mod bus_shapes;
pub mod car_park;
mod centre;
mod default_time;
mod description;
mod draft;
pub mod gtfs;
mod lines;
mod losses;
mod lot_list;
mod lots;
mod names;
mod on_streets;
pub mod osm;
mod report;
mod request;
mod shapes;
mod stations;
mod stops;
mod streets;
pub mod tariff;
mod tickets;
mod travel;

pub use centre::Centre;
pub use report::Report;
pub use request::{Request, parse_date};

use crate::error::Error;
use crate::network::{Network, validate};
use crate::progress::Progress;
use draft::Draft;
use on_streets::Parkings;
use stops::KeptStops;

/// The network has no first trip, and its k is not yet chosen.
pub fn import(request: &Request, progress: &Progress) -> Result<(Network, Report), Error> {
    request.check()?;
    let mut draft = Draft::new(request.assumptions.clone());

    let listed = match &request.lots {
        Some(path) => {
            Some(lot_list::read(path, &request.lots_layout, &mut draft.report, progress)?)
        }
        None => None,
    };
    let (feeds, map) = rayon::join(
        || gtfs::read(&request.feeds, request.date, None, progress),
        || request.map.as_deref().map(|path| osm::read(path, progress)).transpose(),
    );
    let mut feeds = feeds?;
    let map = map?;
    if let Some(map) = &map
        && let Some(zone) = gtfs::other_time_zone(&feeds, shapes::corners(map.all_points()))
    {
        feeds = gtfs::read(&request.feeds, request.date, Some(&zone), progress)?;
    }

    let tickets = tickets::add(&mut draft, &mut feeds, request.fare, request.currency.as_deref());

    let (stops, parkings) = match (&map, &request.map) {
        (Some(map), Some(path)) => {
            on_streets::add(&mut draft, map, &mut feeds, listed, request.date, progress)
                .map_err(|cause| Error::in_file(path.display(), cause))?
        }
        _ => (KeptStops::without_streets(&mut draft, &feeds), Parkings::default()),
    };

    progress.begin("Laying out the lines and car parks", 0)?;
    lines::add(&mut draft, &mut feeds, &stops, &tickets)?;
    tickets::drop_unused_prices(&mut draft.network);
    default_time::choose(&mut draft);
    if let Some(map) = &map {
        let places = osm::places::read(map);
        centre::add_street_parking(&mut draft, &request.centres, &places, &parkings.paid)?;
        lots::add(&mut draft, parkings.lots, &parkings.joints);
    }
    losses::report(&draft.network, &mut draft.report);
    description::add(&mut draft, request, map.as_ref(), feeds);

    if let Some(problem) = validate::problems(&draft.network).first() {
        let subject = "the import would be past a limit of the network format";
        return Err(Error::too_large(subject, problem));
    }
    Ok((draft.network, draft.report))
}
