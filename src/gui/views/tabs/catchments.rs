//! What wins from where.

use super::findings;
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
use crate::network::{NodeId, Settings, Weights};
use crate::progress::Progress;
use crate::report;
use crate::scene::canvas::Paint;
use crate::scene::palette::Palette;
use crate::scene::thematic::{Colouring, Thematic, winner_paints};
use crate::words::measure::{Measure, TotalColumn, Unit};
use eframe::egui::Ui;
use std::sync::Arc;

const TOTALS: &[TotalColumn] = &[
    TotalColumn::Whole("mean_total", "Mean total"),
    TotalColumn::Whole("mean_saving", "Mean saving"),
];

#[derive(Clone, Copy, Default, PartialEq)]
enum Side {
    Before,
    #[default]
    After,
    Difference,
}

struct Found {
    city: Arc<City>,
    weights: Weights,
    origins: Vec<NodeId>,
    catchment: Catchment,
    shares: Vec<Share>,
}

impl Found {
    fn new(city: Arc<City>, inquiry: &Inquiry, progress: &Progress) -> Result<Self, Error> {
        let catchment = Catchment::new(inquiry, progress)?;
        let origins = city.snapper.origins();
        city.tiles();
        Ok(Self {
            shares: catchment.shares(&origins),
            city,
            weights: inquiry.settings.weights,
            origins,
            catchment,
        })
    }
}

struct Scenarios {
    after: Found,
    /// With each node's rise in total over it.
    before: Option<(Found, Vec<Option<f64>>)>,
}

#[derive(Clone, Copy, PartialEq)]
struct Look {
    colouring: Colouring,
    side: Side,
    unit: Unit,
    is_dark: bool,
}

impl Scenarios {
    /// The colour of each row of the table, where the map has the same.
    fn swatches(&self, look: Look, palette: &Palette) -> Vec<Paint> {
        let shows_after = look.side == Side::After || self.before.is_none();
        if look.colouring != Colouring::Winner || !shows_after {
            return Vec::new();
        }
        let paints = winner_paints(&self.after.shares, palette);
        let paint = |share: &Share| {
            let known = paints.iter().find(|known| Some(known.0) == share.winner);
            known.map_or(Paint::CLEAR, |known| known.1)
        };
        self.after.shares.iter().map(paint).collect()
    }

    fn thematic(
        &self,
        state: &State,
        look: Look,
        measure: &Measure,
        palette: &Palette,
    ) -> Thematic {
        let of = |Found { city, catchment, shares, .. }: &Found| {
            Thematic::catchment(
                city.network(),
                catchment,
                shares,
                look.colouring,
                measure,
                city.tiles(),
                palette,
            )
        };
        match (&self.before, look.side) {
            (Some((before, _)), Side::Before) => {
                of(before).moved(&before.city.basemap, &state.city.basemap)
            }
            (Some((_, rises)), Side::Difference) => {
                Thematic::difference(rises, measure, state.city.tiles(), palette)
            }
            _ => of(&self.after),
        }
    }
}

#[derive(Default)]
pub struct CatchmentsTab {
    follower: Follower<(Settings, bool, Option<Shared<City>>), Scenarios>,
    colouring: Colouring,
    side: Side,
    /// The map, with the look that it was made for.
    thematic: Option<(Look, Arc<Thematic>)>,
    table: TableView,
}

impl CatchmentsTab {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        let palette = theme::palette(body);
        let [mut left, mut right] = columns(body, [0.26, 0.74]);
        left.label(aside("Colour the map by"));
        chips(
            &mut left,
            &mut self.colouring,
            &[
                (Colouring::Winner, "Winner"),
                (Colouring::Cost, "Total"),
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
        findings::scope(&mut left, state);
        self.follow(&right, state, outbox);
        let Some(found) = self.follower.status(&mut right) else { return };
        let measure = state.measure_by(found.after.weights);
        self.table.measure(TOTALS, measure.clone());
        if let Some((_, rises)) = &found.before {
            left.label(aside(report::catchment::change(rises, &found.after.origins, &measure)));
        }
        if state.settings.must_park {
            left.label(aside(
                "Everyone is already at the wheel, so public transport alone cannot win.",
            ));
        }
        let look = Look {
            colouring: self.colouring,
            side: self.side,
            unit: measure.unit,
            is_dark: palette.is_dark,
        };
        self.thematic.take_if(|(made_for, _)| *made_for != look);
        let (_, thematic) = self.thematic.get_or_insert_with(|| {
            self.table.swatches = found.swatches(look, palette);
            (look, Arc::new(found.thematic(state, look, &measure, palette)))
        });
        outbox.push(Message::Theme(Arc::clone(thematic)));
        let lot = self
            .table
            .show(&mut right, "catchments", outbox)
            .hovered
            .and_then(|row| found.after.shares.get(row)?.winner?.lot);
        if let Some(lot) = lot {
            outbox.push(Message::Point(Pointed::Node(network[lot].node)));
        }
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

    fn follow(&mut self, ui: &Ui, state: &State, outbox: &mut Outbox) {
        let inquiry = state.inquiry();
        let baseline = state.baseline_inquiry();
        let city = Arc::clone(&state.city);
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
