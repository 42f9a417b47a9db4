//! A table that scrolls, sorts and filters, and draws only the rows in view.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::theme::{aside, bold, colour};
use crate::network::lookup::fold;
use crate::scene::canvas::Paint;
use crate::words::table::{Cell, Table};
use eframe::egui::{Align, Button, Label, Layout, RichText, Sense, TextEdit, Ui};
use egui_extras::{Column, TableBuilder};
use std::sync::Arc;

const ROW_HEIGHT: f32 = 19.0;

#[derive(Default)]
pub struct TableView {
    table: Arc<Table>,
    is_numeric: Vec<bool>,
    /// The keys of columns that are exported but not shown.
    pub hidden: Vec<&'static str>,
    /// A colour for each row, if they have any.
    pub swatches: Vec<Paint>,
    /// The rows that are lit.
    pub selected: std::collections::BTreeSet<usize>,
    /// The column, and whether it is descending.
    sort: Option<(usize, bool)>,
    filter: String,
    /// The rows that pass the filter, in order.
    order: Vec<usize>,
}

/// Rows, by their position in the table as it was given.
#[derive(Default)]
pub struct RowEvents {
    pub hovered: Option<usize>,
    pub clicked: Option<usize>,
}

impl TableView {
    pub fn set(&mut self, table: Table) {
        self.is_numeric = (0..table.columns.len()).map(|column| table.is_numeric(column)).collect();
        self.sort.take_if(|(column, _)| *column >= table.columns.len());
        self.table = Arc::new(table);
        self.reorder();
    }

    pub fn set_if_changed(&mut self, table: &Table) {
        if *self.table != *table {
            self.set(table.clone());
        }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn filter_field(&mut self, ui: &mut Ui) {
        if ui
            .add(
                TextEdit::singleline(&mut self.filter)
                    .hint_text("Filter")
                    .desired_width((ui.available_width() - 66.0).clamp(40.0, 110.0)),
            )
            .changed()
        {
            self.reorder();
        }
        ui.label(aside(match self.order.len() == self.table.rows.len() {
            true => crate::words::counted(self.order.len(), "row"),
            false => format!("{} of {}", self.order.len(), self.table.rows.len()),
        }));
    }

    fn reorder(&mut self) {
        let (rows, wanted) = (&self.table.rows, fold(&self.filter));
        let matches = |row: &usize| {
            wanted.is_empty()
                || rows[*row]
                    .iter()
                    .any(|cell| matches!(cell, Cell::Text(text) if fold(text).contains(&wanted)))
        };
        self.order = (0..rows.len()).filter(matches).collect();
        if let Some((column, is_descending)) = self.sort {
            self.order.sort_by(|&a, &b| {
                let (a, b) = (&rows[a][column], &rows[b][column]);
                if is_descending && *a != Cell::Empty && *b != Cell::Empty {
                    b.compare(a)
                } else {
                    a.compare(b)
                }
            });
        }
    }

    fn shown_columns(&self) -> impl Iterator<Item = (usize, &crate::words::table::Column)> {
        self.table
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| !self.hidden.contains(&column.0.as_str()))
    }

    /// Numbers get the width that they need. Where text lacks room, the longest columns give it up
    /// first.
    fn widths(&self, available: f32) -> Vec<f32> {
        const NARROWEST_TEXT: f32 = 50.0;
        let longest = |column: usize| {
            self.table
                .rows
                .iter()
                .take(60)
                .map(|row| row[column].to_string().chars().count())
                .max()
                .unwrap_or(0)
        };
        let wanted = self.shown_columns().map(|(index, column)| {
            let letter = if self.is_numeric[index] { 8.3 } else { 6.4 };
            let swatch = if index == 0 && !self.swatches.is_empty() { 16.0 } else { 0.0 };
            let cells = longest(index).min(70) as f32 * letter
                + if self.is_numeric[index] { 0.0 } else { 10.0 + swatch };
            (cells.max(column.1.chars().count() as f32 * 6.3 + 14.0), self.is_numeric[index])
        });
        let (mut widths, is_fixed): (Vec<f32>, Vec<bool>) = wanted.unzip();
        let mut texts: Vec<usize> = (0..widths.len()).filter(|&column| !is_fixed[column]).collect();
        texts.sort_by(|&a, &b| widths[a].total_cmp(&widths[b]));
        let for_text: f32 = texts.iter().map(|&column| widths[column]).sum();
        let mut room = available - (widths.iter().sum::<f32>() - for_text);
        let stretch = (room / for_text.max(1.0)).clamp(1.0, 1.6);
        for (done, &column) in texts.iter().enumerate() {
            let fair =
                if stretch > 1.0 { f32::INFINITY } else { room / (texts.len() - done) as f32 };
            widths[column] = (widths[column] * stretch).min(fair.max(NARROWEST_TEXT)).floor();
            room -= widths[column];
        }
        widths
    }

    pub fn show(&mut self, ui: &mut Ui, name: &str, outbox: &mut Outbox) -> RowEvents {
        outbox.push(Message::Offer(Exhibit::Table(name.to_owned(), Arc::clone(&self.table))));
        let mut events = RowEvents::default();
        ui.spacing_mut().item_spacing = [10.0, 0.0].into();
        let widths =
            self.widths(ui.available_width() - 10.0 * self.shown_columns().count() as f32 - 4.0);
        let layout = |column: usize| {
            if self.is_numeric[column] {
                Layout::right_to_left(Align::Center)
            } else {
                Layout::left_to_right(Align::Center)
            }
        };
        let builder = TableBuilder::new(ui)
            .id_salt(name)
            .striped(true)
            .sense(Sense::click())
            .min_scrolled_height(0.0)
            .auto_shrink(false);
        let builder = widths
            .iter()
            .fold(builder, |builder, &width| builder.column(Column::exact(width).clip(true)));
        let mut sort = self.sort;
        let table = builder.header(ROW_HEIGHT + 1.0, |mut header| {
            for (index, (_, title)) in self.shown_columns() {
                let arrow = self
                    .sort
                    .filter(|sort| sort.0 == index)
                    .map_or("", |sort| if sort.1 { " ↓" } else { " ↑" });
                header.col(|ui| {
                    let button = Button::new(bold(format!("{title}{arrow}")).small()).frame(false);
                    if ui
                        .with_layout(layout(index), |ui| ui.add(button))
                        .inner
                        .on_hover_text("Sort by this column")
                        .accessible_name(format!("Sort by {title}"))
                        .clicked()
                    {
                        sort = Some((index, self.sort == Some((index, false))));
                    }
                });
            }
        });
        table.body(|body| {
            body.rows(ROW_HEIGHT, self.order.len(), |mut row| {
                let source = self.order[row.index()];
                row.set_selected(self.selected.contains(&source));
                for (index, _) in self.shown_columns() {
                    let text = crate::gui::theme::plain(self.table.rows[source][index].to_string())
                        .size(12.5);
                    let cell = |ui: &mut Ui| {
                        if let Some(&paint) = self.swatches.get(source).filter(|_| index == 0) {
                            ui.spacing_mut().item_spacing.x = 4.0;
                            ui.label(RichText::new("■").color(colour(paint)));
                        }
                        // A digit can overhang its advance, and the column clips.
                        ui.add_space(if self.is_numeric[index] { 1.0 } else { 0.0 });
                        ui.add(Label::new(text).truncate());
                    };
                    row.col(|ui| _ = ui.with_layout(layout(index), cell));
                }
                let response = row.response();
                events.hovered = (response.contains_pointer() || response.has_focus())
                    .then_some(source)
                    .or(events.hovered);
                events.clicked = response.clicked().then_some(source).or(events.clicked);
            });
        });
        if sort != self.sort {
            self.sort = sort;
            self.reorder();
        }
        events
    }
}
