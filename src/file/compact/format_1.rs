//! Format 1, frozen: the postcard of the types below, then the sums behind δ².
//!
//! Postcard reads by position, so no field or variant here may ever move. A field that a network
//! has gained since goes under `since`, with the value that these files mean.

use super::sections::Refusal;
use crate::network as live;
use crate::network::memo::Memo;
use serde::Deserialize;
use std::convert::identity;

pub fn decode(body: &[u8]) -> Result<live::Network, Refusal> {
    let (network, kept): (Network, Option<(u64, Vec<f64>)>) =
        postcard::from_bytes(body).map_err(|cause| Refusal::Damaged(cause.to_string()))?;
    Ok(live::Network { memo: Memo::new(kept, Default::default()), ..network.upgraded() })
}

/// From a frozen type to today's.
trait Upgrade<T> {
    fn upgraded(self) -> T;
}

impl<T: Upgrade<U>, U> Upgrade<live::list::List<U>> for Vec<T> {
    fn upgraded(self) -> live::list::List<U> {
        self.into_iter().map(Upgrade::upgraded).collect()
    }
}

impl Upgrade<Option<std::sync::Arc<str>>> for Option<String> {
    fn upgraded(self) -> Option<std::sync::Arc<str>> {
        self.map(Into::into)
    }
}

/// Declares a frozen struct, and its upgrade to the type of the same name.
macro_rules! record {
    (
        $name:ident { $($field:ident: $type:ty),+ $(,)? }
        $(since { $($added:ident: $value:expr),+ $(,)? })?
    ) => {
        #[derive(Deserialize)]
        struct $name {
            $($field: $type,)+
        }

        impl Upgrade<live::$name> for $name {
            fn upgraded(self) -> live::$name {
                live::$name { $($field: self.$field.upgraded(),)+ $($($added: $value,)+)? }
            }
        }
    };
}

/// Declares a frozen enum, and its upgrade to the type of the same name.
macro_rules! choice {
    ($name:ident { $($variant:ident $(($value:ident: $type:ty))?),+ }) => {
        #[derive(Deserialize)]
        enum $name {
            $($variant $(($type))?,)+
        }

        impl Upgrade<live::$name> for $name {
            fn upgraded(self) -> live::$name {
                match self {
                    $(Self::$variant $(($value))? => {
                        live::$name::$variant $(($value.upgraded()))?
                    })+
                }
            }
        }
    };
}

/// A position in one of the network's lists.
type Id = u32;
/// Seconds since midnight.
type Clock = u32;
type Colour = [u8; 3];
type Point = [f64; 2];

choice!(Coordinates { LatLon, Plane });
choice!(ModeClass { Private, Transit });
choice!(Means { Walk, Vehicle(mode: Id) });
choice!(RoadClass { Motorway, Main, Street, Service, Path, Connector });
choice!(Shortlist { First(count: usize), All });
choice!(Screen { BySide, All });
choice!(SceneryKind { Water, Land, Park, Restricted, River, Street, District, Sea });

record!(Cost { time: f64, money: f64, discomfort: f64 });
record!(Mode {
    id: String, class: ModeClass, name: Option<String>, colour: Option<Colour>,
} since {
    drop_off_by: None, ignores_profiles: false, is_opt_in: false,
});
record!(Node { id: String, name: Option<String>, at: Point } since { station: None, zone: None });
record!(Profile { id: String, points: Vec<(Clock, f64)> });
record!(Link {
    from: Id, to: Id, costs: Vec<(Means, Cost)>, two_way: bool, profile: Option<Id>, closed: bool,
    name: Option<String>, class: Option<RoadClass>, shape: Vec<Point>,
} since {
    no_frontage: false, no_through: live::ModeSet::default(),
});
record!(BannedTurn { from: Id, via: Id, to: Id, modes: Option<Vec<Id>> });
record!(Ticket {
    id: String, price: f64, covers: Vec<Id>,
} since {
    prices: Vec::new(), is_single: false,
});
record!(ServicePeriod { from: Clock, to: Clock, headway_min: f64, hops: Option<Vec<Cost>> });
record!(Line {
    id: String, mode: Id, stops: Vec<Id>, hops: Vec<Cost>, two_way: bool, ticket: Option<Id>,
    profile: Option<Id>, no_boarding: Vec<usize>, no_alighting: Vec<usize>, service: Service,
    closed: bool, name: Option<String>, colour: Option<Colour>, shapes: Vec<Vec<Point>>,
} since {
    route: None,
});
record!(Parking {
    mode: Id, cost: Cost, boarding: Vec<(Id, Cost)>, ticket: Option<Id>, capacity: Option<f64>,
    spread_min: f64,
} since {
    tariff: Vec::new(), open: Vec::new(), estimated_fee: None, is_for_riders: false,
    constant_min: 0.0,
});
record!(Queue { length: f64, service_time_min: f64 });
record!(Interchange {
    node: Id, parking: Vec<Parking>, queue: Option<Queue>, profile: Option<Id>,
    given: [Option<f64>; 3], note: Option<String>,
} since {
    is_proposed: false,
});
record!(StreetParking {
    mode: Id, cost: Cost, nodes: Option<Vec<Id>>, outline: Vec<Point>,
} since {
    tariff: Vec::new(), name: None, is_ring: false,
});
record!(Weights { time: f64, money: f64, discomfort: f64 });
record!(Bounds { min: f64, max: f64 });
record!(Settings {
    from: Option<Id>, to: Option<Id>, weights: Weights, k: Shortlist, bounds: [Bounds; 3],
    screen: Screen, time: Clock, max_changes: u32, max_walk_min: f64, change_walk_min: f64,
    must_park: bool, without: Vec<Id>,
} since {
    timing: live::Timing::Headways, arrives_by: false, return_at: None, stay_min: 480.0,
    margin_min: 0.0, window_min: 0, horizon_min: 180.0, with_proposed: false,
});
record!(Preset { name: String, from: Id, to: Id, must_park: bool });
record!(Scenery { kind: SceneryKind, name: Option<String>, points: Vec<Point> });
record!(Network {
    name: String, about: Option<String>, credits: Vec<String>, currency: Option<String>,
    coordinates: Coordinates, modes: Vec<Mode>, nodes: Vec<Node>, profiles: Vec<Profile>,
    links: Vec<Link>, banned_turns: Vec<BannedTurn>, tickets: Vec<Ticket>, lines: Vec<Line>,
    interchanges: Vec<Interchange>, street_parking: Vec<StreetParking>, change: Cost,
    wait_discomfort_per_min: f64, attributes_at: Clock, attributes_walk_min: f64,
    defaults: Settings, presets: Vec<Preset>, scenery: Vec<Scenery>,
} since {
    transfers: Vec::new(), calibration: None, memo: Memo::default(), derived: Default::default(),
    losses: Vec::new(),
});

#[derive(Deserialize)]
enum Service {
    Continuous,
    Every(f64),
    Periods(Vec<ServicePeriod>),
}

impl Upgrade<live::Service> for Service {
    fn upgraded(self) -> live::Service {
        match self {
            Self::Continuous => live::Service::Continuous,
            Self::Every(headway_min) => live::Service::Every { headway_min },
            Self::Periods(periods) => live::Service::Periods(periods.upgraded()),
        }
    }
}

/// Upgrades each plain value by a function.
macro_rules! wrapped {
    ($($old:ty => $new:ty: $wrap:expr),+ $(,)?) => {
        $(impl Upgrade<$new> for $old {
            fn upgraded(self) -> $new {
                $wrap(self)
            }
        })+
    };
}

wrapped! {
    bool => bool: identity,
    u32 => u32: identity,
    usize => usize: identity,
    f64 => f64: identity,
    String => String: identity,
    Colour => live::Colour: live::Colour,
    Clock => live::Clock: live::Clock,
    Id => live::NodeId: live::NodeId,
    Id => live::ModeId: live::ModeId,
    Id => live::Spot: |node| live::NodeId(node).into(),
    Id => live::ProfileId: live::ProfileId,
    Id => live::TicketId: live::TicketId,
}

impl<A: Upgrade<B>, B> Upgrade<Option<B>> for Option<A> {
    fn upgraded(self) -> Option<B> {
        self.map(A::upgraded)
    }
}

impl<A: Upgrade<B>, B> Upgrade<Vec<B>> for Vec<A> {
    fn upgraded(self) -> Vec<B> {
        self.into_iter().map(A::upgraded).collect()
    }
}

impl<A: Upgrade<B>, B, const N: usize> Upgrade<[B; N]> for [A; N] {
    fn upgraded(self) -> [B; N] {
        self.map(A::upgraded)
    }
}

impl<A: Upgrade<C>, B: Upgrade<D>, C, D> Upgrade<(C, D)> for (A, B) {
    fn upgraded(self) -> (C, D) {
        (self.0.upgraded(), self.1.upgraded())
    }
}
