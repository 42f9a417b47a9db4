//! The library, as a script uses it.

use crate::program::*;
use parkride::{ErrorKind, Import, LegKind, Planner, Question, TripKind};

#[test]
fn a_typed_question_is_its_flags() {
    let mut planner = Planner::open("genoa").unwrap();
    let typed = Question::between("Staglieno", (44.4089, 8.9262))
        .weights(1.0, 2.0, 0.5)
        .depart(7, 0)
        .arrive(9, 5)
        .return_at(17, 30)
        .timetable(true)
        .window(10);
    let typed = typed
        .max_walk(12.0)
        .must_park(false)
        .without(&["train"])
        .with(&["moto"])
        .k(Some(4))
        .connectivity(0.1..=0.9)
        .accessibility(0.2..=1.0)
        .expected_time(0.0..=f64::INFINITY);
    let flags = "--from Staglieno --to 44.4089,8.9262 --weights 1,2,0.5 --arrive 09:05 --return \
                 17:30 --timing timetable --window 10 --max-walk 12 --must-park false --without \
                 train --k 4 --connectivity 0.1..0.9 --accessibility 0.2..1";
    let [typed, flagged] = [typed, Question::from_flags(flags.split_whitespace()).unwrap()]
        .map(|question| planner.route(&question).unwrap());
    assert_eq!(typed.to_json(), flagged.to_json());
    assert!(!typed.best().unwrap().legs_back.is_empty());
}

#[test]
fn legs_follow_one_another_in_time_and_on_the_map() {
    let answer = Planner::open("genoa").unwrap().route(&Question::default()).unwrap();
    let trip = answer.heuristic().unwrap();
    assert_eq!(
        (trip.kind, trip.mode.as_deref(), trip.legs[0].kind, trip.legs[0].leaves_min),
        (TripKind::ParkAndRide, Some("car"), LegKind::Drive, 480.0)
    );
    assert!(trip.legs.windows(2).all(|pair| pair[0].to == pair[1].from
        && pair[0].arrives_min <= pair[1].leaves_min
        && pair[0].shape.last() == pair[1].shape.first()));
    assert_near(trip.legs.last().unwrap().arrives_min - 480.0, trip.time, 1e-9);
    assert_near(trip.legs.iter().map(|leg| leg.money).sum(), trip.money, 1e-9);
    assert!(trip.legs.iter().all(|leg| leg.lines.is_empty() != (leg.kind == LegKind::Ride)));
    assert_eq!(answer.best_by(TripKind::Drive).unwrap().kind, TripKind::Drive);
}

#[test]
fn errors_have_kinds() {
    let mut planner = Planner::open("genoa").unwrap();
    for (question, cause) in [
        (Question::default().weights(-1.0, 0.0, 0.0), "weights: -1 is negative"),
        (Question::default().depart(8, 75), "depart"),
        (Question::between("Atlantis", "Brin"), "Atlantis"),
    ] {
        let error = planner.route(&question).err().unwrap();
        assert!(
            error.kind() == ErrorKind::BadRequest && error.to_string().contains(cause),
            "{error}"
        );
    }
    assert_eq!(Planner::open("no-such-file.ron").err().unwrap().kind(), ErrorKind::Io);
    assert_eq!(Planner::from_ron("Network(").err().unwrap().kind(), ErrorKind::BadFile);
    assert_eq!(
        Import::default().feed("feed.zip").date(2024, 2, 30).run().err().unwrap().kind(),
        ErrorKind::BadRequest
    );
}

#[test]
fn a_feed_is_imported_and_ridden() {
    let folder = Folder::new();
    for (name, text) in [
        (
            "agency.txt",
            "agency_name,agency_url,agency_timezone\nTown,https://example.org,Europe/Rome\n",
        ),
        (
            "stops.txt",
            "stop_id,stop_name,stop_lat,stop_lon\nA,Hill,44.40,8.90\nB,Quay,44.45,8.90\n",
        ),
        ("routes.txt", "route_id,route_short_name,route_type\nR,1,3\n"),
        ("trips.txt", "route_id,service_id,trip_id\nR,S,T\n"),
        ("calendar_dates.txt", "service_id,date,exception_type\nS,20240924,1\n"),
        (
            "stop_times.txt",
            "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nT,08:10:00,08:10:00,A,1\
             \nT,08:25:00,08:25:00,B,2\n",
        ),
    ] {
        folder.file(name, text);
    }
    let mut imported = Import::default().feed(folder.path("")).date(2024, 9, 24).run().unwrap();
    let trip = imported
        .planner
        .route(&Question::between("Hill", "Quay").depart(8, 0))
        .unwrap()
        .best()
        .unwrap();
    assert_eq!(
        (trip.kind, trip.legs[0].leaves_min, trip.legs[0].arrives_min),
        (TripKind::Transit, 490.0, 505.0)
    );
    assert!(imported.report.contains("2024-09-24"), "{}", imported.report);
}
