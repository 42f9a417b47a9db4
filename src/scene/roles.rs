//! What each interchange is to the present question, and its symbol.

use super::canvas::{Canvas, Extent, Font, Pen, Position};
use super::palette::Palette;
use crate::network::{InterchangeId, Parking, Settings};
use crate::routing::verdict::Verdict;
use crate::routing::{Answer, Prepared, Trip, TripKind, passes};

/// Least prominent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// No stop, and its parking is only proposed or for modes that are off.
    Absent,
    Stop,
    RejectedStop,
    Lot,
    RejectedLot,
    /// Closed, not for so long a stay, or with no way back.
    UnusableLot,
    InDestinationSet,
    InOriginSet,
    Optimum,
    Chosen,
}

/// The role of each interchange, in the network's order, beside the recommended trip or else the
/// best.
pub fn roles(prepared: &Prepared, settings: &Settings, answer: Option<&Answer>) -> Vec<Role> {
    let shown = answer.and_then(|answer| answer.recommended().or(answer.best()));
    roles_beside(prepared, settings, answer, shown.map(|(_, trip)| trip))
}

/// The same beside any trip. Only the lot where `shown` parks is marked as chosen.
pub fn roles_beside(
    prepared: &Prepared,
    settings: &Settings,
    answer: Option<&Answer>,
    shown: Option<&Trip>,
) -> Vec<Role> {
    let network = &prepared.network;
    let sites = InterchangeId::all(&network.interchanges);
    let mut roles: Vec<Role> = sites.map(|id| screened_role(prepared, settings, id)).collect();
    let Some(answer) = answer else { return roles };
    for id in &answer.shortlists.destination {
        if roles[id.index()] != Role::Absent {
            roles[id.index()] = Role::InDestinationSet;
        }
    }
    for id in answer.shortlists.origin.iter().flat_map(|(_, list)| list) {
        roles[id.index()] = Role::InOriginSet;
    }
    let is_park_and_ride = shown.is_some_and(|trip| trip.kind == TripKind::ParkAndRide);
    let optimum = answer.overlooked().or(answer.missed_optimum().filter(|_| is_park_and_ride));
    for (trip, role) in [(optimum, Role::Optimum), (shown, Role::Chosen)] {
        if let Some(lot) = trip.and_then(Trip::lot) {
            roles[lot.index()] = role;
        }
    }
    roles
}

/// What an interchange is by the settings alone, before any search.
fn screened_role(prepared: &Prepared, settings: &Settings, id: InterchangeId) -> Role {
    let network = &prepared.network;
    let site = &network[id];
    let is_offered = |parking: &Parking| settings.offers(site, parking);
    let is_plain_stop =
        prepared.is_stop(site.node) || (site.parking.is_empty() && settings.counts(site));
    if !is_plain_stop && !site.parking.iter().any(is_offered) {
        return Role::Absent;
    }
    // A stop where one can only be dropped off is still just a stop.
    let is_lot = site.parking.iter().any(|parking| {
        is_offered(parking) && !(is_plain_stop && network[parking.mode].drop_off_by.is_some())
    });
    let checked =
        if is_lot { settings.screen.at_origin() } else { settings.screen.at_destination() };
    let is_available = |parking: &Parking| network.lot_cost(id, parking.mode, settings).is_ok();
    match (is_lot, passes(prepared, settings, id, checked)) {
        (true, _) if !site.parking.iter().any(is_available) => Role::UnusableLot,
        (true, true) => Role::Lot,
        (true, false) => Role::RejectedLot,
        (false, true) => Role::Stop,
        (false, false) => Role::RejectedStop,
    }
}

/// Adds what only the verdicts know: the lots with no way back.
pub fn mark_unusable(roles: &mut [Role], verdicts: &[Verdict]) {
    for (role, verdict) in roles.iter_mut().zip(verdicts) {
        let is_unusable =
            !verdict.as_lot.is_empty() && verdict.as_lot.iter().all(|lot| lot.obstacle.is_some());
        if is_unusable && (Role::Lot..Role::Optimum).contains(role) {
            *role = Role::UnusableLot;
        }
    }
}

/// What a symbol shows beside its role.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub is_proposed: bool,
    pub is_drop_off: bool,
}

impl Role {
    pub fn radius(self) -> f32 {
        match self {
            Self::Absent | Self::Stop => 3.0,
            Self::RejectedStop => 3.5,
            Self::Lot | Self::RejectedLot => 4.5,
            Self::UnusableLot | Self::InDestinationSet | Self::InOriginSet => 7.0,
            Self::Optimum | Self::Chosen => 10.0,
        }
    }

    /// `size` is 1 for the usual radius.
    pub fn draw(
        self,
        canvas: &mut dyn Canvas,
        at: Position,
        size: f32,
        look: Look,
        palette: &Palette,
    ) {
        let radius = self.radius() * size;
        let [x, y] = at;
        if look.is_proposed {
            proposal_ring(canvas, at, 1.3 * radius + 2.5, palette);
        }
        let square = Extent::around(at, radius);
        let casing = Pen::solid(palette.paper, 1.5 * size * size);
        let letter = |canvas: &mut dyn Canvas, paint| {
            if radius >= 6.0 {
                canvas.centred_text(
                    at,
                    if look.is_drop_off { "D" } else { "P" },
                    Font::bold(radius * 1.4, paint),
                );
            }
        };
        let cross = |canvas: &mut dyn Canvas, arm: f32| {
            for slope in [1.0, -1.0] {
                canvas.stroke(
                    &[[x - arm, y - arm * slope], [x + arm, y + arm * slope]],
                    Pen::solid(palette.rejected, 1.4),
                );
            }
        };
        match self {
            Self::Absent | Self::Stop => {
                canvas.disc(at, radius, palette.paper, Pen::solid(palette.soft_ink, 1.1))
            }
            Self::Lot => {
                canvas.panel(square, 2.0 * size, palette.paper, Pen::solid(palette.soft_ink, 1.2))
            }
            Self::RejectedStop => {
                canvas.disc(at, radius + 1.0, palette.paper, Pen::NONE);
                cross(canvas, radius * 0.75);
            }
            Self::RejectedLot => {
                canvas.panel(
                    square,
                    2.0 * size,
                    palette.paper,
                    Pen::solid(palette.rejected.faded(0.7), 1.0),
                );
                cross(canvas, radius * 0.55);
            }
            Self::UnusableLot => {
                let pen = Pen::solid(palette.rejected, 1.5 * size);
                canvas.disc(at, radius, palette.paper, pen);
                letter(canvas, palette.soft_ink);
                canvas.stroke(
                    &[[x - 0.7 * radius, y - 0.7 * radius], [x + 0.7 * radius, y + 0.7 * radius]],
                    pen,
                );
            }
            Self::InDestinationSet => canvas.convex(
                &[[x, y - radius], [x + radius, y], [x, y + radius], [x - radius, y]],
                palette.last_stop,
                casing,
            ),
            Self::InOriginSet => {
                canvas.panel(
                    square,
                    3.0 * size * size,
                    palette.paper,
                    Pen::solid(palette.accent, 1.6),
                );
                letter(canvas, palette.accent);
            }
            Self::Optimum => {
                canvas.panel(square, 4.0, palette.optimum, casing);
                letter(canvas, super::palette::LIGHT.ink);
            }
            Self::Chosen => {
                canvas.panel(square, 4.0, palette.accent, casing);
                letter(canvas, palette.paper);
            }
        }
    }
}

/// The dashed ring round a site that is only proposed.
fn proposal_ring(canvas: &mut dyn Canvas, [x, y]: Position, radius: f32, palette: &Palette) {
    let ring: Vec<Position> = (0..=20_u8)
        .map(|step| (f32::from(step) * std::f32::consts::TAU / 20.0).sin_cos())
        .map(|(down, right)| [x + radius * right, y + radius * down])
        .collect();
    canvas.disc([x, y], radius, palette.paper.toward(palette.proposed, 0.3), Pen::NONE);
    canvas.stroke(&ring, Pen::solid(palette.proposed, 1.6).dashed(3.0, 2.0));
}
