//! Calibration against constants that were planted.

use super::closed_forms::{WEIGHTS, by_lot, town};
use super::*;
use crate::exchange;
use crate::file;
use crate::network::choice::{Count, Standing};
use crate::network::lots::Refusal;
use crate::network::{InterchangeId, ModeId};
use crate::study::calibration::{Calibration, Miss, Observed, Unusable};

fn genoa() -> (Inquiry, Skims) {
    let mut network = file::open("genoa".as_ref()).unwrap();
    network
        .interchanges
        .iter_mut()
        .flat_map(|site| &mut site.parking)
        .for_each(|parking| parking.capacity = parking.capacity.map(|spaces| 3.0 * spaces));
    (network.defaults.must_park, network.defaults.max_walk_min) = (false, 90.0);
    let progress = crate::progress::Progress::default();
    let reading = exchange::sheet::Reading::new(
        exchange::sheet::TableKind::Demand,
        &Default::default(),
        &progress,
    );
    let read = exchange::demand::read_table("genoa".as_ref(), None, &reading, None, &network);
    let demand = Arc::new(read.unwrap().0);
    let inquiry = Inquiry::new(&Prepared::new(Arc::new(network.clone())), &network.defaults, false);
    (inquiry.clone(), skims(&inquiry, &demand))
}

fn calibrated(skims: &Skims, observed: &Observed) -> Calibration {
    Calibration::new(
        skims,
        skims.inquiry.network(),
        &ChoiceModel::default(),
        observed,
        &Progress::default(),
    )
    .unwrap()
}

#[test]
fn planted_constants_are_recovered() {
    let ((inquiry, skims), progress) = (genoa(), Progress::default());
    let usual =
        Assignment::of(&skims, inquiry.network(), &ChoiceModel::default(), &progress).unwrap();
    let roomy: Vec<_> = usual
        .loads
        .iter()
        .filter(|load| load.capacity.is_none_or(|spaces| load.vehicles < 0.3 * spaces))
        .take(2)
        .collect();
    let (mut truth, planted) = (
        inquiry.network().clone(),
        ChoiceModel { constants_min: [55.0, 0.0, 8.0, -12.0], ..ChoiceModel::default() },
    );
    for (load, minutes) in roomy.iter().zip([6.0, -4.0]) {
        truth.interchanges[load.lot.index()]
            .parking
            .iter_mut()
            .find(|parking| parking.mode == load.mode)
            .unwrap()
            .constant_min = minutes;
    }
    let seen = Assignment::of(&skims, &truth, &planted, &progress).unwrap();
    let counted = seen
        .loads
        .iter()
        .filter(|load| roomy.iter().any(|other| (other.lot, other.mode) == (load.lot, load.mode)));
    let counts: Vec<Count> = counted
        .map(|load| Count { lot: load.lot, mode: load.mode, vehicles: load.vehicles })
        .collect();
    let found = calibrated(
        &skims,
        &Observed {
            shares: seen.trips.map(|trips| Some(trips / seen.trips.iter().sum::<f64>())),
            counts: counts.clone(),
        },
    );
    assert!(
        counts.len() == 2 && found.fits.iter().all(|fit| fit.miss.is_none()),
        "{:?}",
        found.fits
    );
    found
        .network
        .calibration
        .unwrap()
        .constants_min
        .into_iter()
        .zip(planted.constants_min)
        .for_each(|(found, planted)| assert_near(found, planted, 0.1));
    for count in counts {
        let [found, planted] = [&found.network, &truth]
            .map(|network| network[count.lot].parking_for(count.mode).unwrap().constant_min);
        assert_near(found, planted, 0.1);
    }
}

#[test]
fn a_count_above_the_capacity_is_named_and_the_rest_is_met() {
    let (inquiry, skims) = genoa();
    let usual =
        Assignment::of(&skims, inquiry.network(), &ChoiceModel::default(), &Progress::default())
            .unwrap();
    let (load, spaces) = usual
        .loads
        .iter()
        .find_map(|load| Some((load, load.capacity.filter(|&spaces| spaces < 700.0)?)))
        .unwrap();
    let counts = vec![Count { lot: load.lot, mode: load.mode, vehicles: 2.0 * spaces }];
    let found = calibrated(&skims, &Observed { shares: [None, None, Some(0.3), None], counts });
    assert_eq!(
        found.fits.iter().filter_map(|fit| fit.miss).collect::<Vec<_>>(),
        [Miss::OverItsSpaces { spaces }]
    );
    assert_near(found.fits[2].after, 0.3, 0.002);
    assert_near(found.fits[4].after, spaces, 0.5);
}

#[test]
fn a_share_out_of_reach_is_named_and_leaves_sane_constants() {
    let found = calibrated(
        &genoa().1,
        &Observed { shares: [0.0, 0.0, 0.0, 1.0].map(Some), counts: Vec::new() },
    );
    assert!(
        matches!(found.fits[3].miss, Some(Miss::OnlyPossibleFor { share }) if share < 1.0),
        "{:?}",
        found.fits
    );
    for (fit, built_in_min) in found.fits.iter().zip(ChoiceModel::default().constants_min) {
        assert!((fit.constant_min - built_in_min).abs() <= 120.0, "{:?}", found.fits);
    }
}

#[test]
fn the_other_shares_make_up_in_proportion_for_one_out_of_reach() {
    let (mut inquiry, wide) = genoa();
    inquiry.settings.max_walk_min = 15.0;
    let found = calibrated(
        &skims(&inquiry, &wide.demand),
        &Observed { shares: [0.05, 0.55, 0.3, 0.1].map(Some), counts: Vec::new() },
    );
    found
        .fits
        .iter()
        .zip([0.05, 0.55, 0.3])
        .for_each(|(fit, share)| assert_near(fit.after, share / 0.9, 1e-3));
    assert!(matches!(found.fits[0].miss, Some(Miss::Rescaled { .. })));
    assert_eq!(found.fits[3].constant_min, 0.0);
    assert_eq!(found.model().standing, Standing::Partly);
}

#[test]
fn a_share_that_the_lots_cannot_hold_is_set_aside_and_alone_is_a_failure() {
    let (inquiry, demand) = town([10, 10, 500], WEIGHTS);
    let skims = skims(&inquiry, &demand);
    let fit = |shares| calibrated(&skims, &Observed { shares, counts: Vec::new() });

    let alone = fit([Some(0.3), None, None, None]);
    assert_eq!(alone.fits[0].miss, Some(Miss::TooFewSpaces { spaces: 20.0, vehicles: 30.0 }));
    assert_eq!(alone.model().constants_min, ChoiceModel::default().constants_min);
    assert_eq!(alone.model().standing, Standing::Failed);

    let all = fit([0.3, 0.35, 0.28, 0.07].map(Some));
    let left = 1.0 - all.fits[0].after;
    for (fit, share) in all.fits[1..].iter().zip([0.5, 0.4, 0.1]) {
        assert_near(fit.after, share * left, 1e-4);
    }
    assert_eq!(all.model().standing, Standing::Partly);
}

#[test]
fn no_constant_moves_more_than_two_hours() {
    let (inquiry, demand) = town([100, 100, 500], WEIGHTS);
    let observed = Observed { shares: [None, None, Some(0.99), None], counts: Vec::new() };
    let found = calibrated(&skims(&inquiry, &demand), &observed);
    assert_eq!(found.fits[2].constant_min, 20.0 - 120.0);
    assert_eq!(found.fits[2].miss, Some(Miss::ConstantAtItsLimit));
    assert_eq!(found.model().standing, Standing::Failed);
}

#[test]
fn a_count_is_met_beside_the_search_for_a_space() {
    let (inquiry, demand) = town([20, 30, 500], WEIGHTS);
    let skims = skims(&inquiry, &demand);
    let count = |lot, vehicles| Count { lot: InterchangeId(lot), mode: ModeId(0), vehicles };
    let observed =
        Observed { shares: [Some(0.38), None, None, None], counts: vec![count(0, 18.0)] };
    let progress = Progress::default();
    let found = Calibration::new(&skims, inquiry.network(), &refined(), &observed, &progress);
    let found = found.unwrap();
    assert_eq!(found.model().standing, Standing::Met);
    let afresh = by_lot(Assignment::of(&skims, &found.network, found.model(), &progress).unwrap());
    assert_near(afresh.loads[0].vehicles, 18.0, 0.01);
    assert_near(afresh.loads[1].vehicles, 20.0, 0.01);
}

#[test]
fn a_lot_that_no_trip_can_use_is_set_aside_with_its_own_cause() {
    let (inquiry, demand) = town([100, 100, 100], WEIGHTS);
    let cause = |change: fn(&mut Network)| {
        let counts = vec![Count { lot: InterchangeId(0), mode: ModeId(0), vehicles: 5.0 }];
        let skims = skims(&changed(&inquiry, change), &demand);
        match calibrated(&skims, &Observed { shares: [None; 4], counts }).fits[4].miss {
            Some(Miss::Unusable(cause)) => cause,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(cause(|town| town.links[0].closed = true), Unusable::NoRoad);
    assert_eq!(cause(|town| town.lines[0].closed = true), Unusable::NoWayOn);
    assert_eq!(
        cause(|town| town.interchanges[0].parking[0].capacity = Some(0.0)),
        Unusable::NoSpaces
    );
    assert_eq!(
        cause(|town| town.interchanges[0].is_proposed = true),
        Unusable::Refused(Refusal::OnlyProposed)
    );
}
