//! Every lot in a table, to change many at once.

mod form;

use super::layout::{TabUi, columns};
use crate::gui::message::{Message, Outbox, Pointed};
use crate::gui::model::city::City;
use crate::gui::state::State;
use crate::gui::widgets::empty_state;
use crate::gui::widgets::table::TableView;
use crate::network::edit::Edit;
use crate::network::{Interchange, ModeId, Network, NodeId, Parking};
use crate::words::table::{Cell, Table};
use crate::words::{decimals_of, duration, money};
use eframe::egui::Button;
use std::collections::BTreeSet;
use std::sync::{Arc, Weak};

#[derive(Default)]
pub struct LotsTab {
    city: Weak<City>,
    /// The node and the mode of each row.
    lots: Vec<(NodeId, ModeId)>,

    /// Where a range starts.
    last_clicked: Option<usize>,
    table: TableView,
    form: form::Form,
}

fn all_lots(network: &Network) -> impl Iterator<Item = (&Interchange, &Parking)> {
    network
        .interchanges
        .iter()
        .flat_map(|site| site.parking.iter().map(move |parking| (site, parking)))
}

impl LotsTab {
    pub fn show(&mut self, TabUi { tools, body }: TabUi, state: &State, outbox: &mut Outbox) {
        let network = state.network();
        if self.city.as_ptr() != Arc::as_ptr(&state.city) {
            let lots: Vec<_> =
                all_lots(network).map(|(site, parking)| (site.node, parking.mode)).collect();
            if lots != self.lots {
                self.table.selected = BTreeSet::new();
                self.last_clicked = None;
            }
            self.city = Arc::downgrade(&state.city);
            self.lots = lots;
            self.table.set(table(network));
        }
        if self.lots.is_empty() {
            return empty_state(body, "This network has no lots. Add one with the Lot tool.");
        }
        let was_empty = self.table.selected.is_empty();
        self.table.filter_field(tools);
        if tools.add_enabled(!was_empty, Button::new("Select none")).clicked() {
            self.table.selected.clear();
        }
        if tools.button("Select all shown").clicked() {
            self.table.selected = self.table.order().iter().copied().collect();
        }
        let [mut left, mut right] = columns(body, [0.68, 0.32]);
        let events = self.table.show(&mut left, "lots", outbox);
        if let Some(row) = events.hovered {
            outbox.push(Message::Point(Pointed::Node(self.lots[row].0)));
        }
        if let Some(row) = events.clicked {
            self.select(row, left.input(|input| input.modifiers.shift));
            outbox.push(Message::Reveal(self.lots[row].0));
        }
        let Some((_, first)) =
            self.table.selected.first().and_then(|&row| all_lots(network).nth(row))
        else {
            return empty_state(
                &mut right,
                "Click lots to select them, with Shift for a range. Then change them all at once.",
            );
        };
        if was_empty {
            self.form.start_from(first);
        }
        if let Some(change) = self.form.show(&mut right, network, self.table.selected.len()) {
            let lots = self.table.selected.iter().map(|&row| self.lots[row]).collect();
            outbox.push(Message::Edit(Edit::ChangeLots(lots, change)));
        }
    }

    fn select(&mut self, row: usize, is_range: bool) {
        let order = self.table.order().to_vec();
        let position = |row: usize| order.iter().position(|&shown| shown == row);
        let anchor = self.last_clicked.replace(row).filter(|_| is_range);
        match anchor.and_then(position).zip(position(row)) {
            Some((start, end)) => {
                self.table.selected.extend(&order[start.min(end)..=start.max(end)])
            }
            None if self.table.selected.remove(&row) => {}
            None => _ = self.table.selected.insert(row),
        }
    }
}

fn table(network: &Network) -> Table {
    let list = |items: Vec<String>| {
        if items.is_empty() { Cell::Empty } else { Cell::Text(items.join(", ")) }
    };
    let row = |(site, parking): (&Interchange, &Parking)| {
        let steps = parking
            .tariff
            .iter()
            .map(|step| format!("{} to {}", money(network, step.price), duration(step.up_to_min)));
        let notes =
            [(site.is_proposed, "proposed"), (parking.estimated_fee.is_some(), "fee estimated")];
        [
            Cell::Text(network.place_name(site.node)),
            Cell::Text(network[parking.mode].label()),
            Cell::maybe(parking.capacity, 0),
            Cell::Number(parking.cost.time, 1),
            Cell::Number(
                parking.cost.money,
                decimals_of(network.currency.as_deref().unwrap_or_default()),
            ),
            list(steps.collect()),
            list(parking.open.iter().map(|span| format!("{}–{}", span.from, span.to)).collect()),
            list(notes.into_iter().filter(|note| note.0).map(|note| note.1.to_owned()).collect()),
        ]
    };
    let columns = [
        ("name", "Lot"),
        ("mode", "For"),
        ("capacity", "Spaces"),
        ("minutes", "Minutes"),
        ("fee", "Fee"),
        ("tariff", "Tariff"),
        ("hours", "Hours"),
        ("note", "Note"),
    ];
    Table::new(columns, all_lots(network).map(row))
}
