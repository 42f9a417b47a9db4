//! The parameters of the travellers' choice among the kinds of trip and the lots.

use super::{InterchangeId, ModeId, Network};
use serde::{Deserialize, Serialize};

/// The keys of the four kinds of trip, in the order of every list by kind.
pub const KINDS: [&str; 4] = ["park_and_ride", "drive", "transit", "walk"];
const SENSITIVITIES: std::ops::RangeInclusive<f64> = 1e-4..=1e4;
/// A day: no constant needs to be more.
const LARGEST_CONSTANT_MIN: f64 = 1_440.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChoiceModel {
    /// λ, among the kinds of trip, for an equivalent minute.
    pub sensitivity: f64,
    /// μ, among the parking places of one kind.
    pub lot_sensitivity: f64,
    /// θ, for a unit of generalized cost. It replaces both sensitivities.
    pub dispersion: Option<f64>,
    /// Added to each of [`KINDS`].
    pub constants_min: [f64; 4],
    /// The share of travellers who have a vehicle.
    pub car_share: f64,
    /// Travellers in a vehicle.
    pub occupancy: f64,
}

/// Estimates, until a network is calibrated.
impl Default for ChoiceModel {
    fn default() -> Self {
        Self {
            sensitivity: 0.03,
            lot_sensitivity: 0.15,
            dispersion: None,
            constants_min: [40.0, 0.0, 20.0, 0.0],
            car_share: 1.0,
            occupancy: 1.0,
        }
    }
}

pub fn check_constant(minutes: f64) -> Result<(), String> {
    let is_sound = minutes.abs() <= LARGEST_CONSTANT_MIN;
    is_sound.then_some(()).ok_or_else(|| {
        format!(
            "a constant is from -{LARGEST_CONSTANT_MIN} to {LARGEST_CONSTANT_MIN} minutes, not \
             {minutes}"
        )
    })
}

impl ChoiceModel {
    /// A dispersion has no constants, unless the network was calibrated with that dispersion.
    pub fn uses_lot_constants_of(&self, network: &Network) -> bool {
        self.dispersion.is_none()
            || network.calibration.is_some_and(|stored| stored.dispersion == self.dispersion)
    }

    pub fn check(&self) -> Result<(), String> {
        let Self { sensitivity, lot_sensitivity, car_share, occupancy, .. } = *self;
        self.constants_min.into_iter().try_for_each(check_constant)?;
        if ![sensitivity, lot_sensitivity]
            .iter()
            .chain(&self.dispersion)
            .all(|value| SENSITIVITIES.contains(value))
        {
            Err("give a sensitivity or a dispersion from 0.0001 to 10000".to_owned())
        } else if lot_sensitivity < sensitivity {
            Err(format!(
                "the lot sensitivity μ ({lot_sensitivity}) must be at least the sensitivity λ \
                 ({sensitivity})"
            ))
        } else if !(0.0..=1.0).contains(&car_share) {
            Err(format!("the car share is from 0 to 1, not {car_share}"))
        } else if !(1.0..=100.0).contains(&occupancy) {
            Err(format!("the occupancy is from 1 to 100 travellers a vehicle, not {occupancy}"))
        } else {
            Ok(())
        }
    }
}

/// The vehicles that were counted in a lot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Count {
    pub lot: InterchangeId,
    pub mode: ModeId,
    pub vehicles: f64,
}

/// What a user gives in place of a network's calibration, or of the built-in estimates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ChoiceChanges {
    pub sensitivity: Option<f64>,
    pub lot_sensitivity: Option<f64>,
    pub dispersion: Option<f64>,
    pub constants_min: [Option<f64>; 4],
    pub car_share: Option<f64>,
    pub occupancy: Option<f64>,
}

impl ChoiceChanges {
    pub fn applied(&self, calibration: Option<ChoiceModel>) -> Result<ChoiceModel, String> {
        let (usual, gives_sensitivity) =
            (calibration.unwrap_or_default(), self.sensitivity.or(self.lot_sensitivity).is_some());
        if gives_sensitivity && self.dispersion.is_some() {
            return Err(
                "a dispersion replaces both sensitivities; give one or the other".to_owned()
            );
        }
        let constants_min = if self.dispersion.is_some_and(|given| Some(given) != usual.dispersion)
        {
            [0.0; 4]
        } else {
            usual.constants_min
        };
        let model = ChoiceModel {
            sensitivity: self.sensitivity.unwrap_or(usual.sensitivity),
            lot_sensitivity: self.lot_sensitivity.unwrap_or(usual.lot_sensitivity),
            dispersion: self.dispersion.or(usual.dispersion.filter(|_| !gives_sensitivity)),
            constants_min: std::array::from_fn(|kind| {
                self.constants_min[kind].unwrap_or(constants_min[kind])
            }),
            car_share: self.car_share.unwrap_or(usual.car_share),
            occupancy: self.occupancy.unwrap_or(usual.occupancy),
        };
        model.check().map(|()| model)
    }
}

/// Reads `park_and_ride=0.05,drive=60%`. A kind that is left out is `None`.
pub fn parse_by_kind(text: &str) -> Result<[Option<f64>; 4], String> {
    let mut values = [None; 4];
    for entry in text.split(',').map(str::trim).filter(|entry| !entry.is_empty()) {
        let (key, value) = entry
            .split_once('=')
            .ok_or_else(|| format!("write \"{entry}\" as KIND=NUMBER, with a decimal point"))?;
        let kind = KINDS.iter().position(|&kind| kind == key.trim().replace('-', "_"));
        let kind = kind.ok_or_else(|| {
            format!("\"{key}\" is no kind of trip; they are {}", KINDS.join(", "))
        })?;
        let (digits, unit) =
            value.trim().strip_suffix('%').map_or((value, 1.0), |digits| (digits, 0.01));
        let number = digits.trim().parse::<f64>().ok().filter(|number| number.is_finite());
        if values[kind]
            .replace(unit * number.ok_or_else(|| format!("\"{value}\" is not a number"))?)
            .is_some()
        {
            return Err(format!("{} is given twice", KINDS[kind]));
        }
    }
    Ok(values)
}

/// What [`parse_by_kind`] reads.
pub fn spell_by_kind(values: [Option<f64>; 4]) -> String {
    KINDS
        .iter()
        .zip(values)
        .filter_map(|(kind, value)| Some(format!("{kind}={}", value?)))
        .collect::<Vec<_>>()
        .join(",")
}
