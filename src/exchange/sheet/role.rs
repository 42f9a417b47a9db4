//! What a table's columns may be for, and the headings that say so.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    Demand,
    Zones,
    Counts,
    Lots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    From,
    To,
    Trips,
    FromLat,
    FromLon,
    ToLat,
    ToLon,
    Id,
    Node,
    Name,
    Lat,
    Lon,
    X,
    Y,
    Wkt,
    Mode,
    Vehicles,
    Capacity,
    Fee,
    HourlyFee,
    RidersOnly,
}

impl TableKind {
    pub fn roles(self) -> &'static [Role] {
        use Role::*;
        match self {
            Self::Demand => &[From, To, Trips, FromLat, FromLon, ToLat, ToLon],
            Self::Zones => &[Id, Lat, Lon, X, Y, Wkt],
            Self::Counts => &[Node, Name, Mode, Vehicles],
            Self::Lots => &[Name, Lat, Lon, Capacity, Fee, HourlyFee, RidersOnly],
        }
    }

    /// The flag that names the file. Those for its layout start the same way.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Demand => "demand",
            Self::Zones => "zones",
            Self::Counts => "counts",
            Self::Lots => "lots",
        }
    }

    /// The remedy for a table whose headings are not found.
    pub fn how_to_lay_out(self) -> String {
        let flag = self.flag();
        format!(
            "name each column with --{flag}-column ROLE=HEADING, and their row with \
             --{flag}-heading-row"
        )
    }
}

impl Role {
    /// In flags and in a study.
    pub fn key(self) -> &'static str {
        match self {
            Self::FromLat => "from_lat",
            Self::FromLon => "from_lon",
            Self::ToLat => "to_lat",
            Self::ToLon => "to_lon",
            Self::Id => "id",
            Self::HourlyFee => "hourly_fee",
            Self::RidersOnly => "riders_only",
            _ => self.names()[0],
        }
    }

    #[cfg(feature = "gui")]
    pub fn label(self) -> &'static str {
        match self {
            Self::From => "From",
            Self::To => "To",
            Self::Trips => "Trips",
            Self::FromLat => "From latitude",
            Self::FromLon => "From longitude",
            Self::ToLat => "To latitude",
            Self::ToLon => "To longitude",
            Self::Id => "Id",
            Self::Node => "Node",
            Self::Name => "Name",
            Self::Lat => "Latitude",
            Self::Lon => "Longitude",
            Self::X => "X",
            Self::Y => "Y",
            Self::Wkt => "Outline (WKT)",
            Self::Mode => "Mode",
            Self::Vehicles => "Vehicles",
            Self::Capacity => "Spaces",
            Self::Fee => "Fee for a day",
            Self::HourlyFee => "Fee for an hour",
            Self::RidersOnly => "Riders only",
        }
    }

    /// Folded and without spaces, the most usual first. A zone's id is guessed from its values too,
    /// as in any file of zones.
    #[rustfmt::skip]
    pub(super) fn names(self) -> &'static [&'static str] {
        match self {
            Self::From => &[
                "from", "origin", "fromid", "originid", "fromzone", "originzone", "fromzoneid",
                "originzoneid", "ozoneid", "ozone", "origtaz", "origintaz", "fromtaz", "otaz",
                "fromno", "origincode", "orig", "o", "hgeocode", "geocode1",
            ],
            Self::To => &[
                "to", "destination", "toid", "destinationid", "tozone", "destinationzone",
                "tozoneid", "destinationzoneid", "dzoneid", "dzone", "desttaz", "destinationtaz",
                "totaz", "dtaz", "tono", "destinationcode", "dest", "d", "wgeocode", "geocode2",
            ],
            Self::Trips => &["trips", "demand", "flow", "s000", "volume", "count", "total"],
            Self::FromLat => &["fromlat", "originlat", "fromlatitude", "originlatitude"],
            Self::FromLon => &[
                "fromlon", "originlon", "fromlng", "fromlongitude", "originlongitude",
            ],
            Self::ToLat => &["tolat", "destinationlat", "tolatitude", "destinationlatitude"],
            Self::ToLon => &[
                "tolon", "destinationlon", "tolng", "tolongitude", "destinationlongitude",
            ],
            Self::Id => &[],
            Self::Node => &["node", "id", "nodeid"],
            Self::Name => &[
                "name", "lot", "carpark", "lotname", "carparkname", "facility", "facilityname",
                "site",
            ],
            Self::Lat => &["lat", "latitude", "pointlat", "centroidlat", "blklatdd", "intptlat"],
            Self::Lon => &[
                "lon", "longitude", "lng", "long", "pointlon", "centroidlon", "blklondd",
                "intptlon", "intptlong",
            ],
            Self::X => &["x", "xcoord", "pointx", "easting"],
            Self::Y => &["y", "ycoord", "pointy", "northing"],
            Self::Wkt => &["wkt", "wktgeom", "geometry", "geom", "thegeom"],
            Self::Mode => &["mode"],
            Self::Vehicles => &["vehicles", "count", "cars"],
            Self::Capacity => &[
                "capacity", "spaces", "totalspaces", "parkingspaces", "numberofspaces",
                "noofspaces", "totalcapacity", "places", "stalls", "bays",
            ],
            Self::Fee => &[
                "fee", "price", "dailyfee", "dayfee", "dailyprice", "dailyrate", "dayrate",
                "dailycharge", "parkingfee", "charge", "cost",
            ],
            Self::HourlyFee => &[
                "hourlyfee", "hourlyprice", "hourlyrate", "hourlycharge", "fee", "price",
                "parkingfee", "charge", "cost", "rate",
            ],
            Self::RidersOnly => &["ridersonly", "forriders", "passengersonly"],
        }
    }

    /// Whether a unit in its heading could change what its cells mean.
    pub(super) fn is_number(self) -> bool {
        use Role::*;
        !matches!(self, From | To | Id | Node | Name | Wkt | Mode | RidersOnly)
    }
}
