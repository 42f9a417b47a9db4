//! The parameters of the travellers' choice among the kinds of trip and the lots.

mod by_kind;
mod changes;

pub use by_kind::{parse_by_kind, spell_by_kind};
pub use changes::ChoiceChanges;

use super::{InterchangeId, ModeId, Network, zone};
use serde::{Deserialize, Serialize};

/// The keys of the four kinds of trip, in the order of every list by kind.
pub const KINDS: [&str; 4] = ["park_and_ride", "drive", "transit", "walk"];
const SENSITIVITIES: std::ops::RangeInclusive<f64> = 1e-4..=1e4;
/// A day: no constant needs to be more.
const LARGEST_CONSTANT_MIN: f64 = 1_440.0;

const LARGEST_DRIVE_WEIGHT: f64 = 10.0;

/// The estimates that go with [`ChoiceTerms::NEUTRAL`].
pub const PLAIN_CONSTANTS_MIN: [f64; 4] = [40.0, 0.0, 20.0, 0.0];
/// Those that go with [`ChoiceTerms::BUILT_IN`]; and the same where no centre pulls.
const CONSTANTS_MIN: [f64; 4] = [100.0, 0.0, 0.0, 0.0];
const CONSTANTS_WITH_NO_CENTRE_MIN: [f64; 4] = [75.0, 0.0, 0.0, 0.0];

/// What the choice adds to a trip's cost, so that lots fill as counted ones do. Routing never reads
/// them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChoiceTerms {
    /// In park and ride, a minute of driving counts so many times.
    pub drive_weight: f64,
    /// The search for a space in a full lot. It falls with the fourth power of the lot's fullness.
    pub search_when_full_min: f64,
    /// Taken off park and ride's constant, where the destination lies in a parking zone.
    pub centre_pull_min: f64,
}

impl ChoiceTerms {
    pub const NEUTRAL: Self =
        Self { drive_weight: 1.0, search_when_full_min: 0.0, centre_pull_min: 0.0 };
    pub const BUILT_IN: Self =
        Self { drive_weight: 2.0, search_when_full_min: 20.0, centre_pull_min: 60.0 };

    fn check(self) -> Result<(), String> {
        let check = |name: &str, value: f64, most: f64| match (0.0..=most).contains(&value) {
            true => Ok(()),
            false => Err(format!("{name} is from 0 to {most}, not {value}")),
        };
        check("the drive's weight", self.drive_weight, LARGEST_DRIVE_WEIGHT)?;
        check("the search in a full lot", self.search_when_full_min, LARGEST_CONSTANT_MIN)?;
        check("the centre's pull", self.centre_pull_min, LARGEST_CONSTANT_MIN)
    }
}

/// What a file means by leaving them out.
impl Default for ChoiceTerms {
    fn default() -> Self {
        Self::NEUTRAL
    }
}

/// How well a model's constants were fitted to what was observed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    /// They were fitted, and the file does not say how well.
    #[default]
    Unrecorded,
    #[serde(rename = "Uncalibrated")]
    None,
    Met,
    /// Some target was set aside or missed.
    Partly,
    /// No target was met.
    Failed,
}

impl Standing {
    pub fn key(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Met | Self::Unrecorded => "met",
            Self::Partly => "partly",
            Self::Failed => "failed",
        }
    }

    pub fn is_calibrated(self) -> bool {
        matches!(self, Self::Met | Self::Unrecorded)
    }
}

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
    /// The compact format has a fixed layout for the fields above, and stores these two apart.
    #[serde(skip)]
    pub terms: ChoiceTerms,
    #[serde(skip)]
    pub standing: Standing,
}

/// The plain model: estimates, with neutral terms.
impl Default for ChoiceModel {
    fn default() -> Self {
        Self {
            sensitivity: 0.03,
            lot_sensitivity: 0.15,
            dispersion: None,
            constants_min: PLAIN_CONSTANTS_MIN,
            car_share: 1.0,
            occupancy: 1.0,
            terms: ChoiceTerms::NEUTRAL,
            standing: Standing::None,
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
    /// Estimates, until the network is calibrated.
    pub fn built_in(network: &Network) -> Self {
        let model = Self { terms: ChoiceTerms::BUILT_IN, ..Self::default() };
        Self { constants_min: model.built_in_constants_min(network), ..model }
    }

    /// The estimates that suit this model's terms.
    pub fn built_in_constants_min(&self, network: &Network) -> [f64; 4] {
        if self.dispersion.is_some() {
            [0.0; 4]
        } else if self.terms == ChoiceTerms::NEUTRAL {
            PLAIN_CONSTANTS_MIN
        } else if zone::centres(network).is_empty() {
            CONSTANTS_WITH_NO_CENTRE_MIN
        } else {
            CONSTANTS_MIN
        }
    }

    /// A dispersion has no constants, unless the network was calibrated with that dispersion.
    pub fn uses_lot_constants_of(&self, network: &Network) -> bool {
        self.dispersion.is_none()
            || network.calibration.is_some_and(|stored| stored.dispersion == self.dispersion)
    }

    pub fn check(&self) -> Result<(), String> {
        let Self { sensitivity, lot_sensitivity, car_share, occupancy, .. } = *self;
        self.constants_min.into_iter().try_for_each(check_constant)?;
        self.terms.check()?;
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
