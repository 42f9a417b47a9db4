//! The readers, as functions of bytes, for the fuzz targets and the mutation tests. Each may refuse
//! its input but must never panic. This is no part of the library's promise.

use crate::analysis::opening::with_opening_question;
use crate::disk::text;
use crate::exchange::sheet::{Reading, Sheet, TableKind, TableLayout, page};
use crate::exchange::zones;
use crate::exchange::zones::Hints;
use crate::exchange::{counts, demand, lots, points};
use crate::file;
use crate::file::{compact, ron_text};
use crate::import::car_park::Fee;
use crate::import::gtfs::fields;
use crate::import::osm::hours::Moment;
use crate::import::osm::tags::{self, Tags};
use crate::import::osm::{parking_terms, prices, unread};
use crate::import::{self, Request};
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::network::{Bounds, Clock, Network, NodeId, warnings};
use crate::progress::Progress;
use crate::routing::{Pairs, Prepared, Router};
use crate::scene::basemap::Basemap;
use crate::tolerance::NO_CHANGE;
use std::sync::{Arc, LazyLock};

pub use crate::disk::guard::hush_guarded_panics;

/// What was accepted must route, draw, and save to something that opens again.
fn exercise(network: Network) {
    let mut saved = Vec::new();
    ron_text::write(&network, &mut saved).expect("memory takes every write");
    assert!(file::parse(&saved, "saved").expect("what is saved opens") == network);
    warnings::warnings(&network);
    Basemap::new(&network);
    let last = NodeId::new(network.nodes.len().saturating_sub(1));
    let settings = network.defaults.between(
        network.defaults.from.unwrap_or(NodeId(0).into()),
        network.defaults.to.unwrap_or(last.into()),
    );
    let network = Arc::new(network);
    let mut router = Router::new(&Prepared::new(Arc::clone(&network)));
    if network.nodes.len() > 1
        && let Some(answer) = router.answer(&settings)
    {
        assert!(answer.trips().all(|trip| trip.total.is_finite() && trip.total >= -NO_CHANGE));
        let explanation = router.explain(&settings, &answer, Pairs::Every, || true);
        crate::export::json::answer(&network, &settings, &answer, &explanation);
    }
}

/// Each of these says whether it accepted the input.
pub fn network_file(bytes: &[u8]) -> bool {
    file::parse(bytes, "input").map(exercise).is_ok()
}

/// The compact form without its gzip layer, whose checksum would stop nearly every input.
pub fn compact_body(bytes: &[u8]) -> bool {
    [1, 2].into_iter().any(|format| compact::decode(format, bytes).map(exercise).is_ok())
}

static GENOA: LazyLock<Network> =
    LazyLock::new(|| file::open("genoa".as_ref()).expect("Genoa is built in"));

/// A demand, a list of points or lots, or lots' counts: as text, gzipped, a workbook or OMX.
pub fn sheets(bytes: &[u8]) -> bool {
    let Ok(bytes) = page::unpacked(bytes.to_vec(), "input") else { return false };
    let progress = Progress::default();
    let [of_demand, of_counts, of_lots] = [TableKind::Demand, TableKind::Counts, TableKind::Lots]
        .map(|kind| Reading::new(kind, &TableLayout::default(), &progress));
    let demand = demand::parse(bytes.clone(), "input", None, &of_demand, None, &GENOA);
    let is_counts = Sheet::parse(bytes.clone(), "input", &of_counts, &counts::NEEDED)
        .is_ok_and(|sheet| counts::from_sheet(&sheet, &of_counts, &GENOA, &GENOA.defaults).is_ok());
    let is_lots = Sheet::parse(bytes.clone(), "input", &of_lots, &lots::NEEDED)
        .is_ok_and(|sheet| lots::from_sheet(&sheet, &of_lots).is_ok());
    let is_demand = demand.inspect(|(demand, _)| assert!(demand.trips().is_finite())).is_ok();
    let finder = Finder::new(&GENOA);
    let points = points::parse(bytes, "input".as_ref(), &Hints::default(), &finder, End::Origin);
    is_counts || is_lots || is_demand || points.is_ok()
}

/// Zones in any one file; or a shapefile's `.shp`, `.dbf` and `.prj`, parted by the line
/// `--part--`.
pub fn zones(bytes: &[u8]) -> bool {
    const PARTING: &[u8] = b"\n--part--\n";
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let mut rest = bytes;
    for name in ["zones.shp", "zones.dbf", "zones.prj"] {
        let end =
            rest.windows(PARTING.len()).position(|window| window == PARTING).unwrap_or(rest.len());
        if end > 0 {
            std::fs::write(folder.path().join(name), &rest[..end])
                .expect("the temporary folder takes files");
        }
        rest = rest.get(end + PARTING.len()..).unwrap_or_default();
    }
    let read = zones::read(&folder.path().join("zones.shp"), &Hints::default(), GENOA.coordinates);
    read.inspect(|(zoning, _)| _ = zoning.spots(&GENOA)).is_ok()
}

pub fn study(bytes: &[u8]) -> bool {
    text::decode(bytes).is_ok_and(|text| crate::study::document::parse(&text, "input").is_ok())
}

/// Tags, times, dates and bounds.
pub fn values(bytes: &[u8]) -> bool {
    let text = text::decode_field(bytes);
    let numbers = [
        tags::speed_km_h(&text),
        prices::duration_min(&text),
        tags::count(&text),
        fields::time_s(&text).map(f64::from),
        fields::duration_s(&text).map(f64::from),
        fields::length_m(&text),
    ];
    assert!(numbers.iter().flatten().all(|value| value.is_finite() && *value >= 0.0));
    numbers.iter().any(Option::is_some)
        | is_a_term(&text)
        | fields::date(&text).is_some()
        | text.parse::<Clock>().is_ok()
        | text.parse::<Bounds>().is_ok()
}

/// Whether the text is understood as any of a car park's prices, limits or hours.
fn is_a_term(text: &str) -> bool {
    let moment = Moment::morning_of(None);
    let mut is_understood = false;
    for key in ["charge", "fee", "opening_hours", "fee:conditional", "charge:conditional"] {
        let tags = Tags::new([(key, text)].into_iter());
        unread::reasons(&tags, moment);
        let mut reader = parking_terms::Reader::new(&tags, moment, false);
        if let Some(Fee::Tariff(steps)) = reader.terms().map(|terms| terms.fee) {
            assert!(steps.iter().all(|step| step.price.is_finite() && step.price >= 0.0));
            assert!(steps.is_sorted_by(|a, b| a.up_to_min < b.up_to_min));
        }
        is_understood |= reader.doubts.is_empty();
    }
    is_understood
}

/// A map, a list of lots and a feed's tables, in this order, parted by form feeds. Any may be
/// empty.
pub fn import(bytes: &[u8]) -> bool {
    const FILES: [&str; 23] = [
        "map.osm",
        "lots.csv",
        "stops.txt",
        "routes.txt",
        "trips.txt",
        "stop_times.txt",
        "calendar.txt",
        "calendar_dates.txt",
        "frequencies.txt",
        "shapes.txt",
        "fare_attributes.txt",
        "fare_rules.txt",
        "transfers.txt",
        "pathways.txt",
        "agency.txt",
        "feed_info.txt",
        "fare_products.txt",
        "fare_leg_rules.txt",
        "fare_transfer_rules.txt",
        "stop_areas.txt",
        "route_networks.txt",
        "rider_categories.txt",
        "timeframes.txt",
    ];
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    for (name, part) in FILES.into_iter().zip(bytes.split(|&byte| byte == 0x0C)) {
        if !part.trim_ascii().is_empty() {
            std::fs::write(folder.path().join(name), part)
                .expect("the temporary folder takes files");
        }
    }
    let [map, lots, stops] =
        [0, 1, 2].map(|file| Some(folder.path().join(FILES[file])).filter(|path| path.exists()));
    imports(Request {
        map,
        lots,
        feeds: stops.iter().map(|_| folder.path().to_owned()).collect(),
        ..Request::default()
    })
}

/// A feed as a zip, or else a map in any form.
pub fn download(bytes: &[u8]) -> bool {
    let folder = tempfile::tempdir().expect("there is a folder for temporary files");
    let path = folder.path().join("download");
    std::fs::write(&path, bytes).expect("the temporary folder takes files");
    imports(match bytes.starts_with(b"PK") {
        true => Request { feeds: vec![path], ..Request::default() },
        false => Request { map: Some(path), ..Request::default() },
    })
}

fn imports(request: Request) -> bool {
    let progress = Progress::default();
    import::import(&request, &progress)
        .and_then(|(network, _)| with_opening_question(network, &progress))
        .map(|(network, _)| exercise(network))
        .is_ok()
}
