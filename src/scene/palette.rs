//! Colours by role, and each mode's colour and line style. The hues follow Okabe and Ito's set,
//! which colour-blind eyes tell apart.

use super::canvas::Paint;
use crate::network::{Colour, ModeClass, ModeId, Network};
use crate::words::modes::{Manner, manner};

#[derive(Debug, PartialEq)]
pub struct Palette {
    pub is_dark: bool,
    pub land: Paint,
    pub water: Paint,
    pub shore: Paint,
    pub park: Paint,
    pub restricted: Paint,
    pub main_road: Paint,
    pub street: Paint,
    pub footway: Paint,
    /// Panels, legends and the casing of lines.
    pub paper: Paint,
    pub rule: Paint,
    pub ink: Paint,
    pub soft_ink: Paint,
    pub accent: Paint,
    pub last_stop: Paint,
    pub rejected: Paint,
    /// The exact optimum, where it differs.
    pub optimum: Paint,
    /// Sites that are only proposed.
    pub proposed: Paint,
    /// Parking zones.
    pub zone: Paint,
    pub bicycle: Paint,
    pub drop_off: Paint,
    /// For modes, lots and series, in order of use.
    pub hues: [Paint; 8],
}

pub const LIGHT: Palette = Palette {
    is_dark: false,
    land: Paint::hex(0xF3F1EC),
    water: Paint::hex(0xC3DCEA),
    shore: Paint::hex(0xA3C3D6),
    park: Paint::hex(0xDDE9D2),
    restricted: Paint::hex(0xEEDFCB),
    main_road: Paint::hex(0xC2BBAE),
    street: Paint::hex(0xD8D3C9),
    footway: Paint::hex(0xC4BCAD),
    paper: Paint::hex(0xFFFFFF),
    rule: Paint::hex(0xDADDE2),
    ink: Paint::hex(0x1F252E),
    soft_ink: Paint::hex(0x616B78),
    accent: Paint::hex(0x1D5FD1),
    last_stop: Paint::hex(0x7A3FB0),
    rejected: Paint::hex(0xB4443C),
    optimum: Paint::hex(0xF2B705),
    proposed: Paint::hex(0xD0189A),
    zone: Paint::hex(0x9A5B13),
    bicycle: Paint::hex(0x5C8A00),
    drop_off: Paint::hex(0x0A5F66),
    hues: [
        Paint::hex(0x0072B2),
        Paint::hex(0xD55E00),
        Paint::hex(0x009E73),
        Paint::hex(0xC45A98),
        Paint::hex(0xC98A00),
        Paint::hex(0x3AA6E0),
        Paint::hex(0x7B5CC4),
        Paint::hex(0x8A6B3D),
    ],
};

pub const DARK: Palette = Palette {
    is_dark: true,
    land: Paint::hex(0x23272E),
    water: Paint::hex(0x122232),
    shore: Paint::hex(0x2B4358),
    park: Paint::hex(0x25332A),
    restricted: Paint::hex(0x3A332B),
    main_road: Paint::hex(0x545B66),
    street: Paint::hex(0x393F48),
    footway: Paint::hex(0x4B515B),
    paper: Paint::hex(0x181B21),
    rule: Paint::hex(0x343A44),
    ink: Paint::hex(0xE8EBF0),
    soft_ink: Paint::hex(0x9CA5B3),
    accent: Paint::hex(0x6EA6FF),
    last_stop: Paint::hex(0xC49BF0),
    rejected: Paint::hex(0xEE8279),
    optimum: Paint::hex(0xF2C230),
    proposed: Paint::hex(0xFF6FD2),
    zone: Paint::hex(0xE0A868),
    bicycle: Paint::hex(0xB0DC50),
    drop_off: Paint::hex(0x6FE0E0),
    hues: [
        Paint::hex(0x4BA6E8),
        Paint::hex(0xF5843C),
        Paint::hex(0x2CC496),
        Paint::hex(0xE590C0),
        Paint::hex(0xF0C040),
        Paint::hex(0x93D4F7),
        Paint::hex(0xAE95EE),
        Paint::hex(0xC4A372),
    ],
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Solid,
    Dashed,
    Dotted,
    /// With pale dots along the middle.
    Beaded,
    /// With a pale line along the middle.
    Hollow,
    /// With pale dashes along the middle, like a railway.
    Sleepers,
    /// Cut by thin gaps.
    Rungs,
    /// Dashes with a pale line along the middle.
    Chain,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ModeStyle {
    pub paint: Paint,
    pub pattern: Pattern,
}

const LEAST_CONTRAST: f32 = 1.9;

/// Well-known transit modes look the same in every city.
const KNOWN_MODES: [&str; 8] =
    ["bus", "metro", "train", "lift", "funicular", "tram", "cableway", "ferry"];
const TRANSIT_PATTERNS: [Pattern; 8] = [
    Pattern::Beaded,
    Pattern::Hollow,
    Pattern::Sleepers,
    Pattern::Rungs,
    Pattern::Chain,
    Pattern::Sleepers,
    Pattern::Chain,
    Pattern::Dashed,
];

impl Palette {
    pub fn hue(&self, index: usize) -> Paint {
        self.hues[index % self.hues.len()]
    }

    /// A file's colour, if it can be seen against the land.
    pub fn visible(&self, Colour([red, green, blue]): Colour) -> Option<Paint> {
        Some(Paint([red, green, blue, 255]))
            .filter(|paint| paint.contrast(self.land) >= LEAST_CONTRAST)
    }

    /// A route's style: its mode's, in its own colour where that can be seen.
    pub fn route(&self, network: &Network, mode: ModeId, colour: Option<Colour>) -> ModeStyle {
        let style = self.mode(network, Some(mode));
        ModeStyle {
            paint: colour.and_then(|colour| self.visible(colour)).unwrap_or(style.paint),
            ..style
        }
    }

    /// `None` is walking.
    pub fn mode(&self, network: &Network, mode: Option<ModeId>) -> ModeStyle {
        let Some(mode) = mode else {
            return ModeStyle { paint: self.soft_ink, pattern: Pattern::Dotted };
        };
        let known = |mode: ModeId| KNOWN_MODES.iter().position(|id| *id == network[mode].id);
        let earlier = network.modes_of(network[mode].class).take_while(|&other| other != mode);
        let (paint, pattern) = match network[mode].class {
            ModeClass::Private if manner(network, mode) == Manner::DroppedOff => {
                (self.drop_off, Pattern::Chain)
            }
            ModeClass::Private if manner(network, mode) == Manner::Cycled => {
                (self.bicycle, Pattern::Rungs)
            }
            ModeClass::Private => {
                match earlier.filter(|&other| manner(network, other) == Manner::Driven).count() {
                    0 => (self.ink, Pattern::Solid),
                    rank => (self.hue(rank + 5), Pattern::Dashed),
                }
            }
            ModeClass::Transit => {
                let rank = earlier.filter(|&other| known(other).is_none()).count();
                let mut free = (0..).filter(|&slot| {
                    network.modes_of(ModeClass::Transit).all(|other| known(other) != Some(slot))
                });
                let slot = known(mode).or_else(|| free.nth(rank)).unwrap_or(0);
                (self.hue(slot), TRANSIT_PATTERNS[slot % TRANSIT_PATTERNS.len()])
            }
        };
        ModeStyle {
            paint: network[mode].colour.and_then(|colour| self.visible(colour)).unwrap_or(paint),
            pattern,
        }
    }
}
