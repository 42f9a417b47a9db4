//! Delays against closed forms, and noise on the timetable against single questions.

use super::commute::{Commute, Commutes, Delays};
use super::{Draw, Noise};
use crate::analysis::inquiry::Inquiry;
use crate::progress::Progress;
use crate::routing::{Action, Router, Trip};
use crate::testing::{question, random_clock_question};

const STILL: Delays = Delays {
    noise: Noise { percent: 0.0, spread_min: 0.0, seed: 3 },
    traffic_percent: 0.0,
    runs_late_min: 0.0,
    grace_min: 5.0,
    days: 10_000,
};

/// Each lot is a drive of 20 minutes. Leaving at 08:00, one has 2 minutes to spare and the other
/// 15.
const TWO_LOTS: &str = r#"Network(format: 2, name: "Two lots", coordinates: Plane,
    modes: [(id: "car", class: Private), (id: "train", class: Transit)],
    nodes: [(id: "home", at: (0, 0)), (id: "tight", at: (1, 1)), (id: "easy", at: (1, 2)), (id: "town", at: (2, 0))],
    links: [(from: "home", to: "tight", costs: {"car": (time: 20)}, two_way: true),
        (from: "home", to: "easy", costs: {"car": (time: 20)}, two_way: true)],
    lines: [
        (id: "1", mode: "train", stops: ["tight", "town"], hops: [(time: 10)],
            runs: [(departs: ["08:22", "08:32"]), (departs: ["09:22", "09:32"])]),
        (id: "2", mode: "train", stops: ["easy", "town"], hops: [(time: 10)], runs: [(departs: ["08:35", "08:45"])]),
        (id: "3", mode: "train", stops: ["town", "tight"], hops: [(time: 10)], headway: 20),
        (id: "4", mode: "train", stops: ["town", "easy"], hops: [(time: 10)], headway: 20)],
    interchanges: [(node: "tight", parking: [(mode: "car", cost: ())]), (node: "easy", parking: [(mode: "car", cost: ())])],
    defaults: (from: "home", to: "town", timing: Timetable, depart: "08:00"))"#;

fn commutes(text: &str, flags: &[&str], delays: Delays) -> Commutes {
    let (prepared, settings) = question(text, flags);
    Commutes::new(&Inquiry::new(&prepared, &settings, false), delays, &Progress::default()).unwrap()
}

/// Within four standard errors.
#[track_caller]
fn assert_share(percent: f64, share: f64) {
    let error = (share * (1.0 - share) / STILL.days as f64).sqrt();
    assert!((percent / 100.0 - share).abs() <= 4.0 * error, "{percent}%, not {share}");
}

fn missed(way: &Commute) -> f64 {
    way.halves[0].missed_percent.unwrap()
}

#[test]
fn two_minutes_to_spare_miss_the_train_far_more_often_than_fifteen() {
    // The drive's delay is exponential, with a mean of 4 minutes.
    let found = commutes(TWO_LOTS, &[], Delays { traffic_percent: 20.0, ..STILL });
    let [tight, easy] = &found.ways[..] else { panic!("two lots") };
    assert_eq!([tight, easy].map(|way| way.halves[0].spare_min), [Some(2.0), Some(15.0)]);
    assert_share(missed(tight), (-2.0_f64 / 4.0).exp());
    assert_share(missed(easy), (-15.0_f64 / 4.0).exp());
    assert_eq!(
        (found.late_percent(tight), tight.lateness.mean_over_min(5.0)),
        (missed(tight), Some(60.0))
    );
    assert_eq!(
        (tight.lateness.stranded_percent(), easy.lateness.stranded_percent()),
        (0.0, missed(easy))
    );
    assert_eq!(found.safest().unwrap().trip, easy.trip);
}

#[test]
fn a_late_train_is_missed_less_and_arrives_late() {
    let found =
        commutes(TWO_LOTS, &[], Delays { traffic_percent: 20.0, runs_late_min: 2.0, ..STILL });
    assert_share(missed(&found.ways[0]), (-2.0_f64 / 4.0).exp() * 4.0 / (4.0 + 2.0));
    let found = commutes(TWO_LOTS, &[], Delays { runs_late_min: 2.0, ..STILL });
    assert_share(found.late_percent(&found.ways[0]), (-5.0_f64 / 2.0).exp());
}

#[test]
fn links_and_parking_stray_evenly() {
    for noise in [Noise { percent: 20.0, ..STILL.noise }, Noise { spread_min: 4.0, ..STILL.noise }]
    {
        assert_share(missed(&commutes(TWO_LOTS, &[], Delays { noise, ..STILL }).ways[0]), 0.25);
    }
}

#[test]
fn lateness_counts_from_the_hour_to_arrive_by_and_from_the_planned_return() {
    let flags = ["--arrive", "08:50", "--margin", "3", "--return", "17:10"];
    let found = commutes(TWO_LOTS, &flags, Delays { traffic_percent: 20.0, ..STILL });
    let [out, back] = &found.ways[1].halves[..] else { panic!("two halves") };
    let (missing, slow_home) = ((-3.0_f64 / 4.0).exp(), (-5.0_f64 / 4.0).exp());
    assert_share(out.missed_percent.unwrap(), missing);
    assert_eq!(
        (out.due_min, out.lateness.mean_over_min(5.0), back.missed_percent),
        (530.0, Some(42.0), Some(0.0))
    );
    assert_share(back.lateness.percent_over(5.0), slow_home);
    assert_share(found.late_percent(&found.ways[1]), 1.0 - (1.0 - missing) * (1.0 - slow_home));
}

#[test]
fn a_change_missed_on_the_way_back_still_ends_with_the_drive_home() {
    let changing = r#"(id: "5", mode: "train", stops: ["town", "easy"], hops: [(time: 10)], runs: [(departs: ["17:00", "17:10"])]),
        (id: "3", mode: "train", stops: ["easy", "tight"], hops: [(time: 5)],
            runs: [(departs: ["17:12", "17:17"]), (departs: ["17:52", "17:57"])]),"#;
    let text = TWO_LOTS.lines().filter(|line| !line.contains("headway")).collect::<String>();
    let text = text.replace(r#""08:45"])]),"#, &format!(r#""08:45"])]), {changing}],"#));
    let found = commutes(&text, &["--return", "17:00"], Delays { runs_late_min: 2.0, ..STILL });
    let back = &found.ways[0].halves[1];
    assert_share(back.missed_percent.unwrap(), (-1.0_f64).exp() / 2.0);
    assert_eq!(
        (back.due_min, back.lateness.percent_over(39.9)),
        (17.0 * 60.0 + 37.0, back.missed_percent.unwrap())
    );
}

#[test]
fn by_headways_no_run_is_missed_and_the_wait_varies() {
    let found = commutes(TWO_LOTS, &["--timing", "headways", "--return", "17:00"], STILL);
    let back = &found.ways[0].halves[1];
    assert_eq!(back.missed_percent, None);
    assert_share(back.lateness.percent_over(5.0), 0.25);
}

#[test]
fn without_delays_a_plan_on_the_timetable_holds_and_with_them_every_day_ends() {
    let (mut kept, mut missed) = (0, 0);
    for seed in 0..400 {
        let (prepared, settings) = random_clock_question(seed, 8);
        let found = |delays| {
            Commutes::new(
                &Inquiry::new(&prepared, &settings, false),
                Delays { days: 20, ..delays },
                &Progress::default(),
            )
            .unwrap()
            .ways
        };
        for way in found(STILL) {
            for (half, fared) in
                way.trip.halves().zip(&way.halves).filter(|(_, fared)| fared.spare_min.is_some())
            {
                assert_eq!(fared.missed_percent, Some(0.0), "network {seed}");
                assert!(
                    (fared.lateness.percentile_min(1.0).unwrap() + half.early_min).abs() < 1e-6,
                    "network {seed}"
                );
                kept += 1;
            }
        }
        let delayed =
            found(Delays { traffic_percent: 100.0, runs_late_min: 10.0, ..Delays::USUAL });
        missed += delayed.iter().filter(|way| way.halves[0].missed_percent > Some(0.0)).count();
    }
    assert!(kept > 200 && missed > 50, "{kept}, {missed}");
}

#[test]
fn a_noisy_trip_truly_costs_what_the_same_trip_does_without_noise() {
    let (mut same, mut round_trips, mut missing) = (0, 0, 0);
    for seed in 0..1_000 {
        let (prepared, settings) = random_clock_question(seed, 9);
        let inquiry = Inquiry::new(&prepared, &settings, false);
        let Some(plain) = inquiry.ask(&mut Router::new(&prepared), &settings) else { continue };
        let Some(draw) = Draw::new(&inquiry, Noise { percent: 25.0, spread_min: 1.0, seed }, 0)
        else {
            continue;
        };
        let outline = |trip: &Trip| {
            let legs = trip.halves().flat_map(|half| &half.legs).map(|leg| match &leg.action {
                Action::Ride(ride) => format!("{:?}", (&ride.passages, ride.schedule, ride.bought)),
                action => format!("{action:?}"),
            });
            legs.collect::<Vec<_>>()
        };
        if outline(&plain) == outline(&draw.trip) {
            assert!(
                draw.true_total.is_some_and(|total| (total - plain.total).abs() < 1e-6),
                "network {seed}"
            );
            (same, round_trips) = (same + 1, round_trips + usize::from(plain.back.is_some()));
        }
        missing += usize::from(draw.true_total.is_none());
    }
    assert!(same > 300 && round_trips > 50 && missing > 0, "{same}, {round_trips}, {missing}");
}

#[test]
fn the_only_trip_from_a_position_truly_costs_the_same_in_every_draw() {
    let text = include_str!("../../../tests/faults/noise-other-modes/bent.ron");
    let ends = ["--from", "0.0105,0.005", "--to", "0.0035,0.103", "--timing", "headways"];
    for without in ["lift,bike", "car,bike", "car,lift"] {
        let flags = [&ends[..], &["--return", "17:00", "--without", without]].concat();
        let (prepared, settings) = question(text, &flags);
        let inquiry = Inquiry::new(&prepared, &settings, false);
        let plain = inquiry.ask(&mut Router::new(&prepared), &settings).unwrap();
        for number in 0..5 {
            let draw = Draw::new(&inquiry, Noise { percent: 30.0, ..STILL.noise }, number).unwrap();
            assert!((draw.trip.total - plain.total).abs() > 1e-3);
            assert!((draw.true_total.unwrap() - plain.total).abs() < 1e-9, "without {without}");
        }
    }
}
