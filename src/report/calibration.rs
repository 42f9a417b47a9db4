//! The fit before and after a calibration.

use crate::network::Network;
use crate::network::fees::Unavailable;
use crate::network::lots::Refusal;
use crate::study::calibration::{Calibration, FARTHEST_MOVE_MIN, Fit, Miss, Subject, Unusable};
use crate::words::table::{Cell, Table};
use crate::words::{counted, duration, percent};

pub fn subject(network: &Network, fit: &Fit) -> String {
    match fit.subject {
        Subject::Kind(kind) => kind.label().to_owned(),
        Subject::Lot(lot, _) => network.site_name(network[lot].node),
    }
}

pub fn table(Calibration { network, fits, .. }: &Calibration) -> Table {
    let columns = [
        ("subject", ""),
        ("unit", "In"),
        ("target", "Observed"),
        ("before", "Before"),
        ("after", "After"),
        ("constant_minutes", "Constant, min"),
        ("fit", "Fit"),
    ];
    let row = |fit: &Fit| {
        let (unit, scale) = match fit.subject {
            Subject::Kind(_) => ("% of trips", 100.0),
            Subject::Lot(..) => ("vehicles", 1.0),
        };
        let figure = |figure: Option<f64>| Cell::maybe(figure.map(|figure| scale * figure), 1);
        let outcome = match fit.miss {
            None => "met",
            Some(Miss::Rescaled { .. }) => "met as rescaled",
            Some(miss) if miss.is_set_aside() => "set aside",
            Some(_) => "not met",
        };
        [
            Cell::Text(subject(network, fit)),
            Cell::text(unit),
            figure(fit.target),
            figure(Some(fit.before)),
            figure(Some(fit.after)),
            Cell::Number(fit.constant_min, 1),
            fit.target.map_or(Cell::Empty, |_| Cell::text(outcome)),
        ]
    };
    Table::new(columns, fits.iter().map(row))
}

/// The cause, and its remedy.
pub fn reason(miss: Miss) -> String {
    let whole = |count: f64| Cell::Number(count, 0).grouped();
    match miss {
        Miss::MustPark => {
            "the question says that every trip must park; let trips start on foot".to_owned()
        }
        Miss::OnlyPossibleFor { share } => format!(
            "only {} of the trips can be made that way; study a smaller area or finer zones, or \
             allow a longer walk or another change",
            percent(share)
        ),
        Miss::OnlyWayFor { share } => format!(
            "{} of the trips have no other way; study a smaller area, or allow a longer walk or \
             another change",
            percent(share)
        ),
        Miss::TooFewSpaces { spaces, vehicles } => format!(
            "it needs {} spaces, and the lots have only {}; check the number of trips, or add the \
             lots that are missing",
            whole(vehicles),
            whole(spaces)
        ),
        Miss::OverItsSpaces { spaces } => format!(
            "the count exceeds its capacity of {} spaces, so it is fitted as full; correct its \
             spaces, or leave out the cars parked around it",
            whole(spaces)
        ),
        Miss::Unusable(cause) => format!("no trip can use this lot: {}", why_unusable(cause)),
        Miss::Rescaled { share } => format!(
            "it is fitted to {}, to make up in proportion for a kind of trip that could not be",
            percent(share)
        ),
        Miss::ConstantAtItsLimit => format!(
            "its constant would have to move by more than {FARTHEST_MOVE_MIN} minutes, so the \
             demand or the network does not fit what was observed; check the area, the number of \
             trips and the parking prices"
        ),
        Miss::AgainstTheOthers => {
            "it takes what the other targets leave, and one of them is not met or conflicts with it"
                .to_owned()
        }
    }
}

fn why_unusable(cause: Unusable) -> String {
    match cause {
        Unusable::Refused(Refusal::NotForTheMode) => "its mode is switched off".to_owned(),
        Unusable::Refused(Refusal::OnlyProposed) => "it is only proposed".to_owned(),
        Unusable::Refused(Refusal::Unavailable(Unavailable::Closed)) => {
            "it is closed when the stay begins or ends".to_owned()
        }
        Unusable::Refused(Refusal::Unavailable(Unavailable::StayTooLong { longest_min })) => {
            format!("it allows a stay of at most {}", duration(longest_min))
        }
        Unusable::NoSpaces => "it has no spaces".to_owned(),
        Unusable::NoRoad => "no road leads to it from any origin".to_owned(),
        Unusable::NoWayOn => {
            "no ride from it reaches a destination; check that it is within a walk of a stop with \
             service at that hour"
                .to_owned()
        }
        Unusable::OnNobodysWay => "nobody who can drive there goes where its rides lead".to_owned(),
    }
}

/// A sentence for each target that is not met, causes before their consequences.
pub fn misses(Calibration { network, fits, .. }: &Calibration) -> Vec<String> {
    let mut missed: Vec<(&Fit, Miss)> =
        fits.iter().filter_map(|fit| Some((fit, fit.miss?))).collect();
    missed.sort_by_key(|(_, miss)| matches!(miss, Miss::Rescaled { .. } | Miss::AgainstTheOthers));
    let sentence = |(fit, miss): (&Fit, Miss)| {
        let fate = match miss {
            Miss::Rescaled { .. } => "is rescaled",
            _ if miss.is_set_aside() => "cannot be met, and is set aside",
            _ => "cannot be met",
        };
        format!("The target for {} {fate}: {}.", subject(network, fit), reason(miss))
    };
    missed.into_iter().map(sentence).collect()
}

pub fn summary(calibration: &Calibration) -> String {
    let targets = || calibration.fits.iter().filter(|fit| fit.target.is_some());
    let met_count = targets().filter(|fit| fit.miss.is_none()).count();
    let is_rescaled = |fit: &&Fit| matches!(fit.miss, Some(Miss::Rescaled { .. }));
    let rescaled = match targets().filter(is_rescaled).count() {
        0 => String::new(),
        count => format!(", and {count} as rescaled"),
    };
    format!("Met {met_count} of {}{rescaled}.", counted(targets().count(), "target"))
}
