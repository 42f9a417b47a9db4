//! The network file, field for field. Ids and times are still text here.

use crate::network::choice::Standing;
use crate::network::losses::{LossCause, LostKind};
use crate::network::{Coordinates, ModeClass, RoadClass, SceneryKind, Screen, Timing};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};
use std::fmt;

pub type Pair = (f64, f64);

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a struct whose fields after the `;` may be left out, and are not written when they are
/// empty.
macro_rules! record {
    ($name:ident {
        $($needed:ident: $needed_type:ty),* ;
        $($optional:ident: $optional_type:ty),* $(,)?
    }) => {
        #[derive(PartialEq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $(pub $needed: $needed_type,)*
            $(
                #[serde(default, skip_serializing_if = "is_default")]
                pub $optional: $optional_type,
            )*
        }
    };
}

record!(Network {
    format: u32, name: String, modes: Vec<Mode>, nodes: Vec<Node>, links: Vec<Link>;
    about: Option<String>, credits: Vec<String>, currency: Option<String>, coordinates: Coordinates,
    profiles: Vec<Profile>, banned_turns: Vec<BannedTurn>, tickets: Vec<Ticket>, lines: Vec<Line>,
    interchanges: Vec<Interchange>, street_parking: Vec<StreetParking>, change: Option<Cost>,
    wait_discomfort: f64, attributes_at: Option<String>, attributes_walk: Option<f64>,
    defaults: Option<Defaults>, presets: Vec<Preset>, scenery: Vec<Scenery>,
    transfers: Vec<Transfer>, calibration: Option<Calibration>, losses: Vec<Loss>,
});
record!(Cost { ; time: f64, money: f64, discomfort: f64 });
record!(Mode {
    id: String, class: ModeClass;
    name: Option<String>, colour: Option<String>, drop_off_by: Option<String>,
    ignores_profiles: bool, opt_in: bool,
});
record!(EstimatedFee { price: f64; longest_stay: Option<f64> });
record!(Node {
    id: String, at: Pair;
    name: Option<String>, station: Option<String>, zone: Option<String>,
});
record!(Profile { id: String, points: Vec<(String, f64)>; });
record!(Link {
    from: String, to: String, costs: CostMap;
    two_way: bool, profile: Option<String>, closed: bool, name: Option<String>,
    class: Option<RoadClass>, shape: Vec<Pair>, no_frontage: bool, no_through: Vec<String>,
});
record!(BannedTurn { from: String, via: String, to: String; modes: Option<Vec<String>> });
record!(Ticket {
    id: String, price: f64;
    covers: Vec<String>, prices: Vec<ZonePrice>, single: bool,
});
record!(ZonePrice { from: String, to: String, price: f64; });
record!(Transfer { from: String, to: String; minutes: f64, banned: bool });
record!(Run { departs: Vec<String>; arrives: Option<Vec<String>>, headsign: Option<String> });
record!(TariffStep { up_to: f64, price: f64; });
record!(OpenSpan { from: String, to: String; });
record!(Window { from: String, to: String, headway: f64; hops: Option<Vec<Cost>> });
record!(Line {
    id: String, mode: String, stops: Vec<String>, hops: Vec<Cost>;
    two_way: bool, ticket: Option<String>, profile: Option<String>, no_boarding: Vec<usize>,
    no_alighting: Vec<usize>, headway: Option<f64>, service: Option<Vec<Window>>, closed: bool,
    name: Option<String>, colour: Option<String>, shapes: Vec<Vec<Pair>>, route: Option<String>,
    runs: Option<Vec<Run>>,
});
record!(Parking {
    mode: String, cost: Cost;
    boarding: CostMap, ticket: Option<String>, capacity: Option<f64>, spread: f64,
    tariff: Option<Vec<TariffStep>>, open: Option<Vec<OpenSpan>>,
    estimated_fee: Option<EstimatedFee>, riders_only: bool, constant: f64,
});
record!(Calibration {
    sensitivity: f64, lot_sensitivity: f64, constants: Constants, car_share: f64, occupancy: f64;
    dispersion: Option<f64>, drive_weight: Option<f64>, search_when_full: f64, centre_pull: f64,
    fit: Standing,
});
record!(Constants { ; park_and_ride: f64, drive: f64, transit: f64, walk: f64 });
record!(Queue { length: f64, service_time: f64; });
record!(Interchange {
    node: String;
    parking: Vec<Parking>, queue: Option<Queue>, profile: Option<String>, connectivity: Option<f64>,
    accessibility: Option<f64>, expected_time: Option<f64>, note: Option<String>, proposed: bool,
});
record!(StreetParking {
    mode: String, cost: Cost;
    nodes: Option<Vec<String>>, outline: Vec<Pair>, tariff: Option<Vec<TariffStep>>,
    name: Option<String>, ring: bool,
});
record!(Bounds { ; min: Option<f64>, max: Option<f64> });
record!(Defaults {
    ;
    from: Option<String>, to: Option<String>, weights: Option<Cost>, k: Option<Count>,
    connectivity: Option<Bounds>, accessibility: Option<Bounds>, expected_time: Option<Bounds>,
    screen: Option<Screen>, depart: Option<String>, max_changes: Option<u32>, max_walk: Option<f64>,
    change_walk: Option<f64>, must_park: bool, without: Vec<String>, timing: Option<Timing>,
    arrive: Option<String>, r#return: Option<String>, stay: Option<f64>, margin: Option<f64>,
    window: Option<f64>, horizon: Option<f64>, proposed: bool,
});
record!(Preset { name: String, from: String, to: String; must_park: bool });
record!(Loss { kind: LostKind, cause: LossCause, out_of: usize, places: Vec<LostPlace>; });
record!(LostPlace { name: String, at: Pair; });
record!(Scenery { kind: SceneryKind, points: Vec<Pair>; name: Option<String> });

/// A map from mode to cost that keeps its order and any repeated key, so that the repeat can be
/// refused.
#[derive(Default, PartialEq)]
pub struct CostMap(pub Vec<(String, Cost)>);

impl Serialize for CostMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(mode, cost)| (mode, cost)))
    }
}

impl<'de> Deserialize<'de> for CostMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for CostMap {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a map from mode to cost")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

/// A whole number or a word, which may be bare or quoted.
#[derive(PartialEq)]
pub struct Count(pub String);

impl Serialize for Count {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.parse() {
            Ok(number) => serializer.serialize_u64(number),
            Err(_) => serializer.serialize_str(&self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<ron::value::RawValue>::deserialize(deserializer)?;
        Ok(Self(raw.trim().get_ron().trim_matches('"').to_owned()))
    }
}
