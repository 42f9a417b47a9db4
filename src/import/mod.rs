//! From a map and timetables to an ordinary network. Whatever is left out is counted in the report.

pub mod assumptions;
mod bus_shapes;
mod centre;
mod default_time;
pub mod gtfs;
mod lines;
mod lot_list;
mod lots;
mod names;
pub mod osm;
mod report;
mod shapes;
mod stations;
mod stops;
mod streets;
mod tariff;
mod tickets;
mod travel;

pub use centre::Centre;
pub use report::Report;

use crate::error::{Error, ErrorKind};
use crate::network::{Cost, Mode, ModeClass, Network, Point, Weights, validate};
use crate::phrases::capitalised;
use crate::progress::Progress;
use assumptions::{Assumed, Assumptions};
use gtfs::Feed;
use lots::CarPark;
use osm::Map;
use std::path::PathBuf;
use stops::KeptStops;
use streets::{Frontage, Streets};

/// With prices in euros, an hour is worth 12.
const USUAL_WEIGHTS: [f64; 3] = [0.16, 0.8, 0.04];

#[derive(Clone, Debug, Default)]
pub struct Request {
    pub map: Option<PathBuf>,
    pub feeds: Vec<PathBuf>,
    pub date: Option<jiff::civil::Date>,
    pub lots: Option<PathBuf>,
    /// In place of the guessed parking zones.
    pub centres: Vec<Centre>,
    pub fare: Option<f64>,
    pub currency: Option<String>,
    pub name: Option<String>,
    pub assumptions: Assumptions,
}

/// The network under construction, and what every stage needs.
struct Draft {
    network: Network,
    assumptions: Assumptions,
    report: Report,
}

/// What the streets offer to park in.
#[derive(Default)]
struct Parkings {
    lots: Vec<lots::Joined>,
    /// For each spot, where it meets the streets.
    joints: Vec<stops::Joint>,
    /// Every car park that charges, near a stop or not.
    paid: Vec<Point>,
}

/// The network has no first trip, and its k is not yet chosen.
pub fn import(request: &Request, progress: &Progress) -> Result<(Network, Report), Error> {
    if request.map.is_none() && request.feeds.is_empty() {
        return Err(Error::request("there is nothing to import: give a map, a feed or both"));
    }
    if request.map.is_none() && request.lots.is_some() {
        return Err(Error::request(
            "a list of car parks needs a map, for the streets that lead to them",
        ));
    }
    if request.map.is_none() && !request.centres.is_empty() {
        return Err(Error::request("a centre needs a map, for the streets to park in"));
    }
    let mut draft = Draft::new(request);
    let listed =
        request.lots.as_deref().map(|path| lot_list::read(path, &mut draft.report)).transpose()?;
    let read_map = || request.map.as_deref().map(|path| Map::read(path, progress)).transpose();
    let (feeds, map) = rayon::join(|| gtfs::read(&request.feeds, request.date, progress), read_map);
    let (mut feeds, map) = (feeds?, map?);
    let tickets = tickets::add(&mut draft, &mut feeds, request);
    let (stops, parking) = match &map {
        Some(map) => on_streets(&mut draft, map, &mut feeds, listed, request.date, progress)
            .map_err(|cause| {
                Error::in_file(request.map.clone().unwrap_or_default().display(), cause)
            })?,
        None => (KeptStops::without_streets(&mut draft, &feeds), Parkings::default()),
    };
    progress.begin("Laying out the lines and car parks", 0)?;
    lines::add(&mut draft, &mut feeds, &stops, &tickets)?;
    default_time::choose(&mut draft);
    if let Some(map) = &map {
        centre::add_street_parking(
            &mut draft,
            &request.centres,
            &osm::places::read(map),
            &parking.paid,
        )?;
        lots::add(&mut draft, parking.lots, &parking.joints);
    }
    let middle = draft.network.projection().restore([0.0; 2]);
    draft.describe(
        request,
        map.as_ref().and_then(|map| osm::scenery::city_name(map, middle)),
        feeds,
    );
    match validate::problems(&draft.network).first() {
        Some(problem) => {
            Err(Error::too_large("the import would be past a limit of the network format", problem))
        }
        None => Ok((draft.network, draft.report)),
    }
}

/// Adds the streets and the stops beside them. Gives the stops, and the car parks that could be
/// added.
fn on_streets(
    draft: &mut Draft,
    map: &Map,
    feeds: &mut [Feed],
    listed: Option<Vec<CarPark>>,
    date: Option<jiff::civil::Date>,
    progress: &Progress,
) -> Result<(KeptStops, Parkings), Error> {
    progress.begin("Building the streets", 0)?;
    let moment = osm::hours::Moment::morning_of(feeds.first().map(|feed| feed.day).or(date));
    let mut streets = Streets::new(map, moment, &mut draft.report);
    streets.drop_islands(
        feeds.iter().flat_map(|feed| &feed.stops).map(|stop| stop.at),
        &mut draft.report,
    );
    if streets.is_empty() {
        return Err(Error::new(ErrorKind::BadFile, "the map has no streets"));
    }
    progress.begin("Joining stops and car parks to the streets", 0)?;
    let frontage = Frontage::new(&streets);
    let mut spots = Vec::new();
    let stops = stops::beside_streets(feeds, &frontage, &mut spots);
    // The map's car parks show where the centres are, even when a list replaces them.
    let mut unheard = Report::default();
    let mapped = osm::car_parks::read(
        map,
        moment,
        if listed.is_some() { &mut unheard } else { &mut draft.report },
    );
    let paid = mapped.iter().filter(|lot| lot.is_paid()).map(|lot| lot.at).collect();
    let offered = lots::Offered {
        are_listed: listed.is_some(),
        car_parks: listed.unwrap_or(mapped),
        stands: osm::car_parks::stands(map),
    };
    let lots = lots::beside_streets(draft, offered, (feeds, &stops), &frontage, &mut spots);
    drop(frontage);
    let cuts = streets.cut(&spots);
    progress.check()?;
    let read_scenery = || osm::scenery::read(map, shapes::corners(streets.points()));
    let (junctions, scenery) =
        rayon::join(|| streets.add_to(&mut draft.network, &draft.assumptions), read_scenery);
    draft.network.banned_turns = streets.banned_turns(&junctions, &mut draft.report);
    draft.network.scenery = scenery.into();
    let joints: Vec<stops::Joint> = cuts
        .into_iter()
        .zip(spots)
        .map(|(junction, spot)| (junctions.node(junction), spot.distance_m))
        .collect();
    Ok((KeptStops::on_streets(draft, feeds, &stops, &joints), Parkings { lots, joints, paid }))
}

impl Draft {
    fn new(request: &Request) -> Self {
        let assumptions = request.assumptions.clone();
        let mut network = Network::empty("");
        network.modes = vec![
            Mode::new("car", ModeClass::Private),
            Mode { name: Some("Motorcycle".to_owned()), ..Mode::new("moto", ModeClass::Private) },
            Mode {
                name: Some("Bicycle".to_owned()),
                ignores_profiles: true,
                is_opt_in: true,
                ..Mode::new("bike", ModeClass::Private)
            },
            Mode {
                name: Some("Drop-off".to_owned()),
                drop_off_by: Some(travel::CAR),
                is_opt_in: true,
                ..Mode::new("drop-off", ModeClass::Private)
            },
        ];
        network.profiles = vec![travel::traffic(&assumptions)];
        network.change = Cost::new(0.0, 0.0, assumptions.value(Assumed::Change));
        network.wait_discomfort_per_min = assumptions.value(Assumed::Wait);
        // Not every commuter has these, and they park so cheaply that they would win most trips.
        network.defaults.without = vec![travel::MOTO, travel::BIKE, travel::DROP_OFF];
        Self { network, assumptions, report: Report::default() }
    }

    /// The name, the credits, the weights and the report's closing lines.
    fn describe(&mut self, request: &Request, town: Option<String>, feeds: Vec<Feed>) {
        let network = &mut self.network;

        let from_file = request
            .map
            .as_ref()
            .and_then(|path| Some(titled(path.file_name()?.to_str()?)))
            .filter(|name| !name.is_empty());
        network.name = request
            .name
            .clone()
            .or(town)
            .or(from_file)
            .or(feeds.first().map(|feed| feed.publisher.clone()))
            .unwrap_or("City".to_owned());
        let timetable = feeds
            .first()
            .map(|feed| format!("The timetable of {}. ", feed.day))
            .unwrap_or_default();
        network.about = Some(format!("{timetable}Traffic, parking and discomfort are estimates."));
        network
            .credits
            .extend(request.map.as_ref().map(|_| "© OpenStreetMap contributors".to_owned()));
        let [time, money, discomfort] = USUAL_WEIGHTS;
        network.defaults.weights =
            Weights::from_parts([time, money / self.assumptions.price_level, discomfort]);
        for feed in feeds {
            network
                .credits
                .extend((!network.credits.contains(&feed.publisher)).then_some(feed.publisher));
            self.report.absorb(&feed.label, feed.report);
        }
        self.report.assumptions = Some(self.assumptions.clone());
        self.report.facts.splice(..0, self.report.headlines.clone());
    }
}

/// "Porto Portugal" from "porto_portugal-latest.osm.pbf".
fn titled(file_name: &str) -> String {
    let stem = file_name.split('.').next().unwrap_or_default();
    let words = stem
        .split(|letter: char| !letter.is_alphabetic())
        .filter(|word| !["", "latest", "osm"].contains(word));
    words.map(capitalised).collect::<Vec<_>>().join(" ")
}

pub fn parse_date(text: &str) -> Result<jiff::civil::Date, String> {
    gtfs::fields::date(text)
        .ok_or_else(|| format!("\"{text}\" is not a date; write it like 2024-09-24"))
}
