use super::{Band, LARGEST_K, Rail};
use crate::analysis::inquiry::Inquiry;
use crate::analysis::tradeoffs::Tradeoffs;
use crate::network::{Bounds, InterchangeId, Screen, Settings, Shortlist, Timing};
use crate::progress::Progress;
use crate::routing::{Prepared, Router, TripSummary};
use std::path::Path;
use std::sync::Arc;

fn genoa() -> Arc<Prepared> {
    Prepared::new(Arc::new(crate::file::open(Path::new("genoa")).unwrap()))
}

/// The slider's steps; for a bound, each interchange's value and a little to each side.
fn positions(prepared: &Prepared, settings: &Settings, rail: Rail) -> Vec<f64> {
    match rail {
        Rail::Weight(_) => (0..=100).map(|percent| f64::from(percent) / 100.0).collect(),
        Rail::Shortlist => (1..=LARGEST_K + 1).map(|k| k as f64).collect(),
        Rail::LowerBound(attribute) | Rail::UpperBound(attribute) => {
            let index = attribute as usize;
            InterchangeId::all(&prepared.network.interchanges)
                .map(|place| prepared.attributes(place, settings.time)[index])
                .flat_map(|value| [value - 1e-6, value, value + 1e-6])
                .filter(|&bound| rail.moved(settings, bound).bounds[index].check().is_ok())
                .collect()
        }
    }
}

/// Gives the number of different ways seen.
fn assert_agrees_with_asking(prepared: &Arc<Prepared>, settings: &Settings) -> usize {
    let mut router = Router::new(prepared);
    let mut ways = std::collections::BTreeSet::new();
    for rail in Rail::all() {
        let band = Band::new(&mut router, settings, rail, &Progress::default()).unwrap();
        ways.extend(band.ways());
        for position in positions(prepared, settings, rail) {
            let answer = router.answer(&rail.moved(settings, position)).unwrap();
            let asked = answer
                .recommended()
                .or(answer.best())
                .map(|(_, trip)| (TripSummary::of(trip).way(), answer.recommended().is_none()));
            let winner = band.at(position).unwrap().winner.as_ref();
            let shown = winner.map(|winner| (winner.way, winner.is_fallback));
            assert_eq!(shown, asked, "{rail:?} at {position}");
        }
    }
    ways.len()
}

#[test]
fn each_band_agrees_with_asking_whatever_the_shortlists() {
    let prepared = genoa();
    let usual = &prepared.network.defaults;
    let narrow = [Bounds { min: 0.2, max: 0.6 }, Bounds::ANY, Bounds { min: 0.0, max: 3.0 }];
    for settings in [
        Settings { k: Shortlist::First(2), ..usual.clone() },
        Settings { k: Shortlist::All, must_park: false, ..usual.clone() },
        Settings { bounds: narrow, screen: Screen::All, ..usual.clone() },
    ] {
        assert!(assert_agrees_with_asking(&prepared, &settings) > 1);
    }
}

#[test]
fn each_band_agrees_with_asking_on_the_timetable() {
    let prepared = genoa();
    let settings = Settings { timing: Timing::Timetable, ..prepared.network.defaults.clone() };
    assert!(assert_agrees_with_asking(&prepared, &settings) > 1);
}

#[test]
fn a_weights_band_changes_where_the_tradeoffs_do_from_few_questions() {
    let prepared = genoa();
    let inquiry = Inquiry::new(&prepared, &prepared.network.defaults, true);
    let settings = &inquiry.settings;
    let tradeoffs = Tradeoffs::new(&inquiry, &Progress::default()).unwrap();
    for criterion in 0..3 {
        let rail = Rail::Weight(criterion);
        let band = Band::new(&mut Router::new(&prepared), settings, rail, &Progress::default());
        let stretches = band.unwrap().stretches;
        assert!(stretches.len() < 30, "{}", stretches.len());
        for stretch in stretches.iter().filter(|stretch| stretch.to - stretch.from > 1e-5) {
            for share in [stretch.from + 1e-6, stretch.to - 1e-6] {
                let weights = rail.moved(settings, share).weights;
                let least = weights.of(tradeoffs.winner(weights).unwrap().trip.cost);
                let shown = weights.of(stretch.winner.as_ref().unwrap().trip.cost);
                assert!((shown - least).abs() < 1e-7, "{rail:?} at {share}");
            }
        }
    }
}

#[test]
fn a_band_is_one_gap_where_there_is_no_trip() {
    let prepared = genoa();
    let network = &prepared.network;
    let without = crate::network::ModeId::all(&network.modes).collect();
    let settings = Settings { without, ..network.defaults.clone() };
    assert_eq!(assert_agrees_with_asking(&prepared, &settings), 0);
}
