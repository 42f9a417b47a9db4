//! A place to leave a vehicle, before it is an interchange.

use crate::network::{Interchange, OpenSpan, Point, TariffStep};

/// The surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CarParkKind {
    Listed,
    ParkAndRide,
    Public,
    /// Only suggested.
    Proposed,
    /// For bicycles and drop-offs.
    Station,
    /// For bicycles.
    Stand,
}

impl CarParkKind {
    pub const ALL: [Self; 6] =
        [Self::Listed, Self::ParkAndRide, Self::Public, Self::Proposed, Self::Station, Self::Stand];

    pub fn label(self) -> &'static str {
        match self {
            Self::Listed => Interchange::LISTED_NOTE,
            Self::ParkAndRide => Interchange::TAGGED_NOTE,
            Self::Public => "Public car park",
            Self::Proposed => "Proposed site",
            Self::Station => "Station forecourt",
            Self::Stand => "Bicycle stand",
        }
    }

    /// Its name in JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Listed => "listed",
            Self::ParkAndRide => "park_and_ride",
            Self::Public => "public",
            Self::Proposed => "proposed",
            Self::Station => "station",
            Self::Stand => "stand",
        }
    }

    /// What follows the nearest stop's name, where it has none itself.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Listed => "car park",
            Self::ParkAndRide => "park and ride",
            Self::Public => "car park",
            Self::Proposed => "proposed site",
            Self::Station => "forecourt",
            Self::Stand => "bicycle stand",
        }
    }

    pub fn is_real_lot(self) -> bool {
        self <= Self::Public
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fee {
    /// For any stay.
    Known(f64),
    Tariff(Vec<TariffStep>),
    /// Nothing for so many minutes, then an unknown amount.
    FreeUpTo(f64),
    /// There is one, of an unknown amount.
    Charged,
    #[default]
    Unstated,
}

#[derive(Clone, Debug, Default)]
pub struct ParkingTerms {
    pub fee: Fee,
    /// Empty for always.
    pub open: Vec<OpenSpan>,
    pub longest_stay_min: Option<f64>,
}

pub struct CarPark {
    pub id: String,
    pub name: Option<String>,
    pub at: Point,
    pub kind: CarParkKind,
    pub spaces: Option<f64>,
    pub are_spaces_stated: bool,
    pub terms: ParkingTerms,
    pub takes_motorcycles: bool,
    /// Only those who ride on may park here.
    pub is_for_riders: bool,
    /// Rings or single points, any point of which a walker may leave by.
    pub outlines: Vec<Vec<Point>>,
    /// Its entrances, or the points of its access roads that lie within it.
    pub gates: Vec<Point>,
}

impl CarPark {
    pub fn new(id: String, kind: CarParkKind, at: Point) -> Self {
        Self {
            id,
            name: None,
            at,
            kind,
            spaces: None,
            are_spaces_stated: false,
            terms: ParkingTerms::default(),
            takes_motorcycles: true,
            is_for_riders: false,
            outlines: vec![vec![at]],
            gates: Vec::new(),
        }
    }

    pub fn label(&self) -> &str {
        self.name.as_ref().unwrap_or(&self.id)
    }

    /// Whether the map says that it costs money.
    pub fn is_paid(&self) -> bool {
        match self.terms.fee {
            Fee::Known(price) => price > 0.0,
            Fee::Tariff(_) | Fee::Charged => true,
            Fee::FreeUpTo(_) | Fee::Unstated => false,
        }
    }
}
