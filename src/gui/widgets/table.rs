//! A table that scrolls, sorts and filters, and draws only the rows in view.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::theme::{aside, bold, colour, plain};
use crate::network::lookup::fold;
use crate::scene::canvas::Paint;
use crate::words::measure::{Measure, TotalColumn};
use crate::words::table::{Cell, Table};
use eframe::egui::{Align, Button, Label, Layout, RichText, Sense, TextEdit, Ui};
use egui_extras::{Column, TableBuilder};
use std::sync::Arc;

const ROW_HEIGHT: f32 = 19.0;

#[derive(Default)]
pub struct TableView {
    /// As it was given, and as it is exported.
    given: Arc<Table>,
    /// As it is shown.
    table: Arc<Table>,
    /// The columns that hold totals, and the unit to show them in.
    totals: Option<(&'static [TotalColumn], Measure)>,
    is_numeric: Vec<bool>,
    /// The keys of columns that are exported but not shown.
    pub hidden: Vec<&'static str>,
    /// A colour for each row, if they have any.
    pub swatches: Vec<Paint>,
    /// The rows that are lit.
    pub selected: std::collections::BTreeSet<usize>,
    sort: Option<Sort>,
    filter: String,
    /// The rows that pass the filter, in order.
    order: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
struct Sort {
    column: usize,
    is_descending: bool,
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
        self.sort.take_if(|sort| sort.column >= table.columns.len());
        self.given = Arc::new(table);
        self.convert();
    }

    /// Shows these columns in the measure's unit. An export keeps them as they were given.
    pub fn measure(&mut self, columns: &'static [TotalColumn], measure: Measure) {
        let totals = Some((columns, measure));
        if self.totals != totals {
            self.totals = totals;
            self.convert();
        }
    }

    fn convert(&mut self) {
        self.table = match &self.totals {
            Some((columns, measure)) => Arc::new(measure.table(&self.given, columns)),
            None => Arc::clone(&self.given),
        };
        self.reorder();
    }

    pub fn set_if_changed(&mut self, table: &Table) {
        if *self.given != *table {
            self.set(table.clone());
        }
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn filter_field(&mut self, ui: &mut Ui) {
        let width = (ui.available_width() - 66.0).clamp(40.0, 110.0);
        let field = TextEdit::singleline(&mut self.filter).hint_text("Filter").desired_width(width);
        if ui.add(field).changed() {
            self.reorder();
        }
        ui.label(aside(match self.order.len() == self.table.rows.len() {
            true => crate::words::counted(self.order.len(), "row"),
            false => format!("{} of {}", self.order.len(), self.table.rows.len()),
        }));
    }

    fn reorder(&mut self) {
        let rows = &self.table.rows;
        let wanted = fold(&self.filter);
        let matches = |row: &usize| {
            wanted.is_empty()
                || rows[*row]
                    .iter()
                    .any(|cell| matches!(cell, Cell::Text(text) if fold(text).contains(&wanted)))
        };
        self.order = (0..rows.len()).filter(matches).collect();
        if let Some(Sort { column, is_descending }) = self.sort {
            self.order.sort_by(|&a, &b| {
                let a = &rows[a][column];
                let b = &rows[b][column];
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
                .map(|row| row[column].grouped().chars().count())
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

    fn layout(&self, column: usize) -> Layout {
        if self.is_numeric[column] {
            Layout::right_to_left(Align::Center)
        } else {
            Layout::left_to_right(Align::Center)
        }
    }

    /// Gives the order that a click on it asks for.
    fn heading(&self, ui: &mut Ui, column: usize, title: &str) -> Option<Sort> {
        let sort = self.sort.filter(|sort| sort.column == column);
        let arrow = sort.map_or("", |sort| if sort.is_descending { " ↓" } else { " ↑" });
        let button = Button::new(bold(format!("{title}{arrow}")).small()).frame(false);
        let response = ui.with_layout(self.layout(column), |ui| ui.add(button)).inner;
        let response = response
            .on_hover_text("Sort by this column")
            .accessible_name(format!("Sort by {title}"));
        let is_descending = sort.is_some_and(|sort| !sort.is_descending);
        response.clicked().then_some(Sort { column, is_descending })
    }

    fn cell(&self, ui: &mut Ui, row: usize, column: usize) {
        if column == 0
            && let Some(&paint) = self.swatches.get(row)
        {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.label(RichText::new("■").color(colour(paint)));
        }
        // A digit can overhang its advance, and the column clips.
        ui.add_space(if self.is_numeric[column] { 1.0 } else { 0.0 });
        let text = plain(self.table.rows[row][column].grouped()).size(12.5);
        ui.add(Label::new(text).truncate());
    }

    pub fn show(&mut self, ui: &mut Ui, name: &str, outbox: &mut Outbox) -> RowEvents {
        outbox.push(Message::Offer(Exhibit::Table(name.to_owned(), Arc::clone(&self.given))));
        let mut events = RowEvents::default();
        ui.spacing_mut().item_spacing = [10.0, 0.0].into();
        let widths =
            self.widths(ui.available_width() - 10.0 * self.shown_columns().count() as f32 - 4.0);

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
                header.col(|ui| sort = self.heading(ui, index, title).or(sort));
            }
        });
        table.body(|body| {
            body.rows(ROW_HEIGHT, self.order.len(), |mut row| {
                let source = self.order[row.index()];
                row.set_selected(self.selected.contains(&source));
                for (index, _) in self.shown_columns() {
                    row.col(|ui| {
                        ui.with_layout(self.layout(index), |ui| self.cell(ui, source, index));
                    });
                }
                let response = row.response();
                if response.contains_pointer() || response.has_focus() {
                    events.hovered = Some(source);
                }
                if response.clicked() {
                    events.clicked = Some(source);
                }
            });
        });
        if sort != self.sort {
            self.sort = sort;
            self.reorder();
        }
        events
    }
}
