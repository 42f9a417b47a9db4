//! The card shown over a place.

use crate::gui::state::State;
use crate::gui::theme::{aside, bold};
use crate::network::fees::Unavailable;
use crate::network::{Attribute, InterchangeId, ModeId, NodeId};
use crate::report;
use crate::words::{self, reasons};
use eframe::egui::{Grid, Ui};
use std::collections::BTreeSet;

pub fn show(ui: &mut Ui, state: &State, node: NodeId) {
    let network = state.network();
    ui.set_max_width(280.0);
    let interchange = state.city.prepared.interchange_at(node);
    ui.label(bold(
        interchange.map_or(network.site_name(node), |id| words::places::site(network, id)),
    ));
    for mode in ModeId::all(&network.modes) {
        let calling =
            network.lines.iter().filter(|line| line.mode == mode && line.stops.contains(&node));
        let names: Vec<&str> =
            calling.map(|line| line.label()).collect::<BTreeSet<_>>().into_iter().collect();
        if !names.is_empty() {
            ui.label(aside(format!("{} {}", network[mode].label(), names.join(", "))));
        }
    }
    if let Some(interchange) = interchange {
        ui.separator();
        as_interchange(ui, state, interchange);
    }
}

fn as_interchange(ui: &mut Ui, state: &State, id: InterchangeId) {
    let network = state.network();
    let time = state.settings.time;
    let interchange = &network[id];
    Grid::new("facts").min_row_height(14.0).spacing([12.0, 2.0]).show(ui, |ui| {
        let values = state.city.prepared.attributes(id, time);
        let attributes = Attribute::ALL.map(|attribute| {
            (
                attribute.label().to_owned(),
                reasons::attribute_value(attribute, values[attribute as usize]),
            )
        });
        let parking = interchange.parking.iter().map(|parking| {
            let spaces =
                parking.capacity.map(|spaces| format!(" · {spaces:.0} spaces")).unwrap_or_default();
            (
                network[parking.mode].label(),
                match interchange.parking_cost(parking, network, state.settings.stay()) {
                    Ok(cost) => {
                        words::cost(network, cost)
                            + if parking.estimated_fee.is_some() { " (fee estimated)" } else { "" }
                            + &spaces
                    }
                    Err(Unavailable::Closed) => "closed for this stay".to_owned(),
                    Err(Unavailable::StayTooLong { longest_min }) => {
                        format!("for at most {}", words::duration(longest_min))
                    }
                },
            )
        });
        for (name, value) in attributes.into_iter().chain(parking) {
            ui.label(aside(name));
            ui.small(value);
            ui.end_row();
        }
    });
    filling(ui, state, id);
    if let Some(note) = &interchange.note {
        ui.label(aside(note));
    }
    let verdict = state.engine.explanation.verdicts.get(id.index());
    if let Some((verdict, words)) = verdict.zip(state.verdict_words()) {
        ui.separator();
        ui.label(words.outcome(verdict));
    }
}

/// When the lot fills under the study's demand: in the scenario on the map, if one is.
fn filling(ui: &mut Ui, state: &State, id: InterchangeId) {
    let scenario = match &state.plan.study.result {
        Some(findings) if state.shows_study() => {
            Some(findings.comparison.scenario(state.plan.shown_in(findings)))
        }
        _ => state.loaded_network(),
    };
    let Some(scenario) = scenario else { return };
    for parking in &state.network()[id].parking {
        let load = state.load_in(scenario, id, parking.mode);
        let sentence = load.and_then(|load| report::assignment::filling(&scenario.network, load));
        if let Some(sentence) = sentence {
            ui.colored_label(ui.visuals().warn_fg_color, sentence);
        }
    }
}
