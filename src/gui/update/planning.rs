//! Applying what the Plan workspace asks for.

use super::files::anchored;
use crate::export::html::{self, Brief};
use crate::file::{built_in, changes};
use crate::gui::app::App;
use crate::gui::message::{Departure, PlanMessage};
use crate::gui::model::city::City;
use crate::gui::model::document::{self, Document};
use crate::gui::model::export::{Export, FileKind};
use crate::gui::model::purpose::{PlanFile, is_a_layer};
use crate::gui::model::table_file::TableFile;
use crate::gui::state::plan::Plan;
use crate::network::{Network, Point};
use crate::study::gravity::Area;
use crate::study::{self, Alternative, DemandSource, ZoneSource};
use crate::words::counted;
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    pub fn update_plan(&mut self, message: PlanMessage) {
        let plan = &mut self.state.plan;
        match message {
            PlanMessage::Revise(recipe) => plan.recipe = *recipe,
            PlanMessage::Show(name) => plan.shown = Some(name),
            PlanMessage::Keep => self.keep_option(),
            PlanMessage::Rename(position, name) => {
                plan.options[position].name = free_name(plan, &name)
            }
            PlanMessage::Remove(position) => _ = plan.options.remove(position),
            PlanMessage::SetCosts(Some(position), costs) => plan.options[position].costs = costs,
            PlanMessage::SetCosts(None, costs) => plan.unkept_costs = costs,
            PlanMessage::CompareWithOpened => self.state.baseline = Some(Arc::clone(&plan.opened)),
            PlanMessage::Steer(request) => plan.study.steer(request),
            PlanMessage::SteerVariations(request) => plan.varied.steer(request),
            PlanMessage::CopyCommands => self.copy_commands(),
            PlanMessage::WriteReport => self.write_report(),
            PlanMessage::Reread => plan.start_afresh(),
            PlanMessage::SaveThen(departure) => {
                self.state.after_saving = Some(departure);
                self.save_study();
            }
            PlanMessage::SaveAnyway(path) => self.save_study_to(path, true),
            PlanMessage::Forsake(departure) => self.leave_network(departure),
        }
    }

    pub fn use_plan_file(&mut self, kind: PlanFile, path: PathBuf) {
        let path = anchored(path);
        match kind {
            PlanFile::Zones => {
                let source = ZoneSource { file: path, ..ZoneSource::default() };
                if is_a_layer(&source.file) {
                    self.use_zones(source)
                } else {
                    self.check_table(TableFile::Zones(source))
                }
            }
            PlanFile::Counts => {
                self.check_table(TableFile::Counts { file: path, layout: Default::default() })
            }
            PlanFile::Option => {
                self.start_file_job("The option could not be opened", move |progress| {
                    let option = study::document::opened(path, progress)?;
                    Ok(move |app: &mut Self| app.add_option(option))
                })
            }
            PlanFile::OpenStudy => self.leave(Departure::Study(path)),
            PlanFile::SaveStudy => self.save_study_to(path, false),
        }
    }

    pub fn set_area(&mut self, corners: Vec<Point>) {
        if let DemandSource::Estimate { layout, .. } = &mut self.state.plan.recipe.demand {
            layout.area = Area::Outline(corners);
        }
    }

    pub fn pin(&mut self) {
        let city = Arc::clone(&self.state.city);
        self.note_base_source(&city, self.state.source());
        self.state.baseline = Some(city);
    }

    pub fn note_base_source(&mut self, city: &Arc<City>, source: Option<PathBuf>) {
        self.state.plan.base_source = source.map(|source| (Arc::clone(city), source));
    }

    /// A save may have replaced a file that the study counts on.
    pub fn forget_source(&mut self, path: &PathBuf) {
        let plan = &mut self.state.plan;
        plan.base_source.take_if(|(_, source)| source == path);
        for option in &mut plan.options {
            if option.source.take_if(|source| source == path).is_some() {
                plan.saved = None;
            }
        }
    }

    fn add_option(&mut self, option: Alternative) {
        let name = free_name(&self.state.plan, &option.name);
        if self.state.baseline.is_none() {
            self.pin();
        }
        self.state.plan.options.push(Alternative { name, ..option });
        self.state.plan.shown = None;
    }

    pub fn keep_option(&mut self) {
        let Some(option) = self.state.unkept_option() else { return };
        let base = Arc::clone(self.state.base());
        let mut topics: Vec<String> = changes::between(base.network(), self.state.network())
            .into_iter()
            .map(|change| change.topic)
            .collect();
        // A lot's driveway is named after the lot.
        topics.dedup_by(|later, first| later.contains(first.as_str()));
        let added_spaces = (spaces(self.state.network()) - spaces(base.network())).round() as usize;
        let name = match &topics[..] {
            _ if option.source.is_some() => option.name.clone(),
            [] => return self.state.notice = Some("Nothing differs from the base".to_owned()),
            [one] if added_spaces > 0 => format!("{one}, {}", counted(added_spaces, "new space")),
            [one] => one.clone(),
            [one, other] => format!("{one} and {other}"),
            [first, rest @ ..] => format!("{first} and {}", counted(rest.len(), "other change")),
        };
        self.add_option(Alternative { name, ..option });
        let source = self.state.study_inputs().base.source;
        self.return_to(base, source);
    }

    /// Puts the base in place of the open network, whose edits are now an option.
    pub fn return_to(&mut self, base: Arc<City>, source: Option<PathBuf>) {
        self.replace_city(base);
        self.state.plan.unkept_costs = Default::default();
        let built_in = source.as_deref().and_then(built_in::named);
        let path = source.clone().filter(|_| built_in.is_none());
        let saved_version = source.map(|_| 0);
        let stamp = path.as_deref().and_then(document::stamp);
        self.state.history = Default::default();
        self.state.document = Document { path, built_in, saved_version, stamp, watch: None };
        self.state.document.watch_from(&self.context, stamp);
    }

    fn copy_commands(&mut self) {
        let plan = &self.state.plan;
        let zoning = plan.recipe.zones.as_ref().and_then(|source| plan.runner.zoning(source));
        let lines = study::commands(&self.state.study_inputs(), zoning.as_deref());
        let notice = match lines {
            Some(lines) => {
                self.context.copy_text(lines);
                "Copied the commands"
            }
            None => "Save the study first: a command needs each network in a file",
        };
        self.state.notice = Some(notice.to_owned());
    }

    fn write_report(&mut self) {
        let Some(outcome) = self.state.plan.varied.result.clone() else { return };
        let question = self.state.plan.recipe.question.clone();
        let content = move || {
            html::page(&outcome, Brief { question: &question, settings: &outcome.settings })
        };
        self.export(Export {
            kind: FileKind::Html,
            name: "report".to_owned(),
            content: Arc::new(content),
        });
    }
}

/// Scenarios are told apart by name.
fn free_name(plan: &Plan, wanted: &str) -> String {
    let is_free = |name: &String| {
        !name.is_empty()
            && name != crate::words::BASE
            && plan.options.iter().all(|option| option.name != *name)
    };
    let numbered = (2..).map(|number| format!("{} {number}", wanted.trim()));
    std::iter::once(wanted.trim().to_owned()).chain(numbered).find(is_free).unwrap_or_default()
}

/// In the built lots that have a limit.
fn spaces(network: &Network) -> f64 {
    let built = network.interchanges.iter().filter(|site| !site.is_proposed);
    built.flat_map(|site| &site.parking).filter_map(|lot| lot.capacity).sum()
}
