//! The Experiments tab: the paper's Tables 1 and 4, and the sweep.

use super::layout::{TabUi, columns};
use crate::analysis::experiments::{Design, USUAL_K};
use crate::analysis::sweep::{self, FAMILIES, Sweep, USUAL_SHORTLISTS};
use crate::error::Error;
use crate::gui::follower::Follower;
use crate::gui::message::Outbox;
use crate::gui::state::State;
use crate::gui::theme::{self, aside, bold};
use crate::gui::widgets::table::TableView;
use crate::gui::widgets::{chart, chips};
use crate::progress::Progress;
use crate::report;
use crate::words::table::Table;
use eframe::egui::Ui;

const SEED: u64 = 1;

#[derive(Clone, Copy, PartialEq)]
enum Which {
    Random,
    Noise,
    Sweep,
}

#[derive(Clone, Copy, PartialEq)]
enum Figure {
    Optimal,
    Gap,
}

#[derive(Clone, Copy, PartialEq)]
struct Request {
    which: Which,
    /// Its position in [`FAMILIES`].
    family: usize,
    graphs: usize,
}

struct Rerun {
    request: Request,
    table: Table,
    note: String,
    sweep: Option<Sweep>,
}

impl Request {
    fn run(self, progress: &Progress) -> Result<Rerun, Error> {
        let Self { which, family, graphs } = self;
        let design = Design { family: FAMILIES[family].1, graphs, k: USUAL_K, seed: SEED };
        let (table, note, sweep) = match which {
            Which::Random => (
                report::experiments::random(design, progress)?,
                report::experiments::random_note(design),
                None,
            ),
            Which::Noise => (
                report::experiments::noise(design, progress)?,
                report::experiments::noise_note(design),
                None,
            ),
            Which::Sweep => {
                let families = FAMILIES.into();
                let shortlists = USUAL_SHORTLISTS.into();
                let sweep = Sweep::new(
                    sweep::Design { families, shortlists, graphs, seed: SEED },
                    progress,
                )?;
                let note =
                    format!("{} {}", report::sweep::scope(&sweep), report::sweep::finding(&sweep));
                (report::sweep::means(&sweep), note, Some(sweep))
            }
        };
        Ok(Rerun { request: self, table, note, sweep })
    }
}

pub struct Experiments {
    request: Request,
    figure: Figure,
    follower: Follower<Request, Rerun>,
    table: TableView,
}

impl Default for Experiments {
    fn default() -> Self {
        let request = Request { which: Which::Sweep, family: 0, graphs: 10 };
        let mut table = TableView::default();
        table.hidden = vec!["graphs", "mean_gap_percent"];
        Self { request, figure: Figure::Optimal, follower: Follower::default(), table }
    }
}

impl Experiments {
    pub fn show(&mut self, TabUi { body, .. }: TabUi, state: &State, outbox: &mut Outbox) {
        if let Some(outcome) =
            self.follower.follow(body, &state.city, outbox, self.request, Request::run)
        {
            self.table.set(outcome.table.clone());
        }
        let Some(outcome) =
            self.follower.status(body).filter(|outcome| outcome.request == self.request)
        else {
            return;
        };
        let Some(sweep) = &outcome.sweep else {
            self.table.show(body, "experiment", outbox);
            return;
        };
        let plot = if self.figure == Figure::Optimal {
            report::sweep::optimal_plot
        } else {
            report::sweep::gap_plot
        };
        let [mut left, mut right] = columns(body, [0.5, 0.5]);
        chart::show(&mut left, &plot(sweep, theme::palette(body)), true, outbox);
        self.table.show(&mut right, "sweep", outbox);
    }

    pub fn panel(&mut self, ui: &mut Ui) {
        let before = self.request;
        let request = &mut self.request;
        chips(
            ui,
            &mut request.which,
            &[(Which::Random, "Table 1"), (Which::Noise, "Table 4"), (Which::Sweep, "Sweep")],
        );
        let [title, question] = match request.which {
            Which::Random => {
                ["Table 1", "How often is the heuristic optimal on random networks of five sizes?"]
            }
            Which::Noise => ["Table 4", "Does its choice hold when every cost is a little wrong?"],
            Which::Sweep => [
                "Why our Table 1 differs",
                "The paper hides its networks. On which do its figures appear?",
            ],
        };
        ui.label(bold(format!("{title}: {question}")));
        ui.label(aside("Graphs of each size"));
        chips(ui, &mut request.graphs, &[(2, "2 graphs"), (10, "10 graphs"), (100, "100 graphs")]);
        if request.which == Which::Sweep {
            ui.label(aside("Plot"));
            chips(
                ui,
                &mut self.figure,
                &[(Figure::Optimal, "How often optimal"), (Figure::Gap, "Gap when not")],
            );
        } else {
            ui.label(aside("Family of networks"));
            let families: Vec<(usize, &str)> =
                FAMILIES.iter().map(|(name, _)| *name).enumerate().collect();
            chips(ui, &mut request.family, &families);
        }
        if *request != before {
            ui.ctx().request_repaint();
        }
        if let Some(outcome) =
            self.follower.result.as_ref().filter(|outcome| outcome.request == *request)
        {
            ui.separator();
            ui.label(&outcome.note);
        }
        ui.separator();
        for (name, family) in FAMILIES {
            ui.label(aside(format!("{name}: {}", report::sweep::described(family))));
        }
    }
}
