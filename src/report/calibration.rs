//! The fit before and after a calibration.

use crate::network::Network;
use crate::study::calibration::{Calibration, Fit, Miss, Subject};
use crate::words::table::{Cell, Table};
use crate::words::{counted, trimmed};

pub fn subject(network: &Network, fit: &Fit) -> String {
    match fit.subject {
        Subject::Kind(kind) => kind.label().to_owned(),
        Subject::Lot(lot, _) => network.site(lot).label().to_owned(),
    }
}

pub fn table(Calibration { network, fits }: &Calibration) -> Table {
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
        let (unit, scale) = if matches!(fit.subject, Subject::Kind(_)) {
            ("% of trips", 100.0)
        } else {
            ("vehicles", 1.0)
        };
        let [target, before, after] = [fit.target, Some(fit.before), Some(fit.after)]
            .map(|figure| Cell::maybe(figure.map(|figure| scale * figure), 1));
        let verdict = fit.target.map_or(Cell::Empty, |_| {
            Cell::text(if fit.miss.is_some() { "not met" } else { "met" })
        });
        [
            Cell::Text(subject(network, fit)),
            Cell::text(unit),
            target,
            before,
            after,
            Cell::Number(fit.constant_min, 1),
            verdict,
        ]
    };
    Table::new(columns, fits.iter().map(row))
}

pub fn reason(miss: Miss) -> String {
    let percent = |share: f64| trimmed(100.0 * share, 1);
    match miss {
        Miss::MustPark => "the question says that every trip must park".to_owned(),
        Miss::OnlyPossibleFor { share } => {
            format!("only {}% of the trips can be made that way", percent(share))
        }
        Miss::OnlyWayFor { share } => format!("{}% of the trips have no other way", percent(share)),
        Miss::TooFewSpaces { spaces } => {
            format!("the capacity is only {} spaces", trimmed(spaces, 0))
        }
        Miss::Unused => "no trip can use this lot: it is closed then, only proposed, for a mode \
                         that is off, or on nobody's way"
            .to_owned(),
        Miss::MakesUpForAnother => {
            "it makes up, in proportion, for a share that is out of reach".to_owned()
        }
        Miss::AgainstTheOthers => {
            "it conflicts with the other targets, or with the demand's size".to_owned()
        }
    }
}

/// A sentence for each target that is not met.
pub fn misses(Calibration { network, fits }: &Calibration) -> Vec<String> {
    fits.iter()
        .filter_map(|fit| {
            Some(format!(
                "The target for {} cannot be met: {}.",
                subject(network, fit),
                reason(fit.miss?)
            ))
        })
        .collect()
}

pub fn summary(calibration: &Calibration) -> String {
    let targets = calibration.fits.iter().filter(|fit| fit.target.is_some());
    format!(
        "Met {} of {}.",
        targets.clone().filter(|fit| fit.miss.is_none()).count(),
        counted(targets.count(), "target")
    )
}
