//! A link.

use super::draft::drafted;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::widgets::{fields, section, spread};
use crate::network::edit::{Edit, Handle};
use crate::network::{Link, LinkId, Means, ModeClass, ModeId, Network};
use eframe::egui::Ui;
use lucide_icons::Icon;

pub fn show(ui: &mut Ui, state: &State, id: LinkId, outbox: &mut Outbox) {
    let network = state.network();
    section(ui, "Link", "A road or a walk between two nodes.", |_| {});
    for (end, (word, node)) in
        [("From", network[id].from), ("To", network[id].to)].into_iter().enumerate()
    {
        spread(ui, format!("{word} {}", network.site_name(node)), |ui| {
            let name = ["Move the start", "Move the end"][end];
            if fields::icon_button(ui, Icon::Move, name) {
                outbox.push(Message::TakeTool(Tool::Repoint(Handle::LinkEnd(id, end))));
            }
        });
    }
    if let Some(link) = drafted(ui, state, &network[id], |ui, link| terms(ui, network, link)) {
        outbox.push(Message::Edit(Edit::SetLink(id, link)));
    }
}

fn terms(ui: &mut Ui, network: &Network, link: &mut Link) {
    let mut name = link.name.as_deref().map(str::to_owned);
    fields::optional_text(ui, "Name", "", &mut name);
    link.name = name.map(Into::into);
    ui.horizontal(|ui| {
        ui.checkbox(&mut link.closed, "Closed");
        ui.checkbox(&mut link.two_way, "Two-way");
        if !link.two_way && ui.button("Reverse").clicked() {
            (link.from, link.to) = (link.to, link.from);
            link.shape.reverse();
        }
    });
    let label = |means: Means| {
        if let Means::Vehicle(mode) = means { network[mode].label() } else { "Walk".to_owned() }
    };
    ui.horizontal_wrapped(|ui| {
        for means in network
            .modes_of(ModeClass::Private)
            .filter(|&mode| network[mode].drop_off_by.is_none())
            .map(Means::Vehicle)
            .chain([Means::Walk])
        {
            let mut is_open = link.costs.iter().any(|entry| entry.0 == means);
            if ui.checkbox(&mut is_open, label(means)).changed() {
                let like = link.costs.first().map(|entry| entry.1).unwrap_or_default();
                link.costs.retain(|entry| entry.0 != means);
                if is_open {
                    link.costs.push((means, like));
                }
            }
        }
    });
    fields::cost_headings(ui, network);
    for (means, cost) in &mut link.costs {
        fields::cost(ui, &label(*means), cost);
    }
    fields::profile(ui, network, &mut link.profile);
    ui.checkbox(&mut link.no_frontage, "No frontage")
        .on_hover_text("Nobody starts, ends or parks along it, as in a tunnel.");
    through_traffic(ui, network, link);
}

fn through_traffic(ui: &mut Ui, network: &Network, link: &mut Link) {
    let vehicles: Vec<ModeId> = network
        .modes_of(ModeClass::Private)
        .filter(|&mode| {
            link.no_through.contains(mode)
                || link.costs.iter().any(|entry| entry.0 == Means::Vehicle(mode))
        })
        .collect();
    for mode in vehicles {
        let mut is_barred = link.no_through.contains(mode);
        let barring =
            ui.checkbox(&mut is_barred, format!("No through traffic: {}", network[mode].label()));
        if barring
            .on_hover_text(
                "It may be used only to leave or reach a place that no other road serves.",
            )
            .changed()
        {
            link.no_through = link
                .no_through
                .iter()
                .filter(|&other| other != mode)
                .chain(is_barred.then_some(mode))
                .collect();
        }
    }
}
