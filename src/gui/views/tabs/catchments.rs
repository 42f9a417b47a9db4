//! What wins from where.

use super::demand;
use super::layout::{TabUi, columns};
use crate::analysis::catchment::{Catchment, Share};
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::export::geojson;
use crate::gui::follower::{Follower, Shared};
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::model::city::City;
use crate::gui::model::export::Exhibit;
use crate::gui::state::State;
use crate::gui::theme::{self, aside};
use crate::gui::views::screening::screening_toggle;
use crate::gui::widgets::chips;
use crate::gui::widgets::table::TableView;
use crate::network::{NodeId, Settings};
use crate::progress::Progress;
use crate::report;
use crate::scene::canvas::Paint;
use crate::scene::thematic::{Colouring, Thematic, winner_paints};
use std::sync::Arc;

#[derive(Clone, Copy, Default, PartialEq)]
enum Side {
    Before,
    #[default]
    After,
    Difference,
}

struct Found {
    city: Arc<City>,
    origins: Vec<NodeId>,
    catchment: Catchment,
    shares: Vec<Share>,
}

impl Found {
    fn new(city: Arc<City>, inquiry: &Inquiry, progress: &Progress) -> Result<Self, Error> {
        let (catchment, origins) = (Catchment::new(inquiry, progress)?, city.snapper.origins());
        city.tiles();
        Ok(Self { shares: catchment.shares(&origins), city, origins, catchment })
    }
}

struct Scenarios {
    after: Found,
    /// With each node's rise in total over it.
    before: Option<(Found, Vec<Option<f64>>)>,
}

#[derive(Default)]
pub struct CatchmentsTab {
    follower: Follower<(Settings, bool, Option<Shared<City>>), Scenarios>,
    colouring: Colouring,
    side: Side,
    /// With the colouring, side and darkness that it was made for.
    thematic: Option<((Colouring, Side, bool), Arc<Thematic>)>,
    table: TableView,
}

impl CatchmentsTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let (network, palette) = (state.network(), theme::palette(body));
        let [mut left, mut right] = columns(body, [0.26, 0.74]);
        left.label(aside("Colour the map by"));
        chips(
            &mut left,
            &mut self.colouring,
            &[
                (Colouring::Winner, "Winner"),
                (Colouring::Cost, "Cost"),
                (Colouring::Saving, "Saving over driving"),
            ],
        );
        if state.baseline.is_some() {
            chips(
                &mut left,
                &mut self.side,
                &[
                    (Side::Before, "Before"),
                    (Side::After, "After"),
                    (Side::Difference, "Difference"),
                ],
            );
        }
        screening_toggle(&mut left, state, outbox);
        demand::scope(&mut left, state);
        self.follow(&right, state, outbox);
        let Some(found) = self.follower.status(&mut right) else { return };
        if let Some((_, rises)) = &found.before {
            left.label(aside(report::catchment::change(rises, &found.after.origins)));
        }
        if state.settings.must_park {
            left.label(aside(
                "Everyone is already at the wheel, so public transport alone cannot win.",
            ));
        }
        let look = (self.colouring, self.side, palette.is_dark);
        self.thematic.take_if(|(made_for, _)| *made_for != look);
        let thematic = self.thematic.get_or_insert_with(|| {
            let paints = winner_paints(&found.after.shares, palette);
            let paint = |share: &Share| {
                paints
                    .iter()
                    .find(|known| Some(known.0) == share.winner)
                    .map_or(Paint::CLEAR, |known| known.1)
            };
            self.table.swatches = found
                .after
                .shares
                .iter()
                .filter(|_| {
                    look.0 == Colouring::Winner && (look.1 == Side::After || found.before.is_none())
                })
                .map(paint)
                .collect();
            let of = |side: &Found| {
                Thematic::catchment(
                    side.city.network(),
                    &side.catchment,
                    &side.shares,
                    look.0,
                    side.city.tiles(),
                    palette,
                )
            };
            let thematic = match (&found.before, look.1) {
                (Some((before, _)), Side::Before) => {
                    of(before).moved(&before.city.basemap, &state.city.basemap)
                }
                (Some((_, rises)), Side::Difference) => Thematic::difference(
                    rises,
                    state.settings.weights.normalised().time,
                    state.city.tiles(),
                    palette,
                ),
                _ => of(&found.after),
            };
            (look, Arc::new(thematic))
        });
        outbox.push(Message::Theme(Arc::clone(&thematic.1)));
        let lot = self
            .table
            .show(&mut right, "catchments", outbox)
            .hovered
            .and_then(|row| found.after.shares.get(row)?.winner?.lot);
        outbox.extend(lot.map(|lot| Message::Point(Pointed::Node(network[lot].node))));
        let features = move || {
            geojson::catchment(
                found.after.city.network(),
                &found.after.catchment,
                &found.after.origins,
            )
        };
        outbox.push(Message::Offer(Exhibit::Features(
            "The winner from each node",
            Arc::new(features),
        )));
    }

    fn follow(&mut self, ui: &eframe::egui::Ui, state: &State, outbox: &mut Outbox) {
        let (inquiry, baseline, city) =
            (state.inquiry(), state.baseline_inquiry(), Arc::clone(&state.city));
        let key = (
            Settings { from: None, ..inquiry.settings.clone() },
            inquiry.is_screened,
            state.baseline.clone().map(Shared),
        );
        let work = move |(.., old_city): (Settings, bool, Option<Shared<City>>),
                         progress: &Progress| {
            let after = Found::new(city, &inquiry, progress)?;
            let before = old_city
                .zip(baseline.filter(|old| old.settings.to.is_some()))
                .map(|(old_city, old)| Found::new(old_city.0, &old, progress))
                .transpose()?;
            let with_rises = |before: Found| {
                let rises = after.catchment.rise_over(
                    after.city.network(),
                    &before.catchment,
                    before.city.network(),
                );
                (before, rises)
            };
            Ok(Scenarios { before: before.map(with_rises), after })
        };
        if let Some(found) = self.follower.follow(ui, &state.city, outbox, key, work) {
            self.thematic = None;
            self.table.set(report::catchment::shares(
                (state.network(), &found.after.shares),
                found.before.as_ref().map(|(old, _)| (old.city.network(), &old.shares)),
            ));
        }
    }
}
