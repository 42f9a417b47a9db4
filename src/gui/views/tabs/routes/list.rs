//! Every route, one row each.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Selection;
use crate::gui::theme::{self, aside, colour, plain};
use crate::network::groups::Route;
use crate::network::lookup::fold;
use crate::network::{LineId, Network};
use eframe::egui::{Button, Key, ScrollArea, TextEdit, Ui};

const ROW_HEIGHT: f32 = 20.0;

struct Row {
    main_line: LineId,
    title: String,
    /// "Brin – Brignole".
    ends: String,
    is_closed: bool,
    folded: String,
}

#[derive(Default)]
pub struct RouteList {
    rows: Vec<Row>,
    filter: String,
    /// The main line of the route that was last brought into view.
    followed: Option<LineId>,
}

impl RouteList {
    /// Modes with few routes come first, and "9" before "10".
    pub fn fill(&mut self, network: &Network) {
        let mut routes: Vec<&Route> = network.groups().routes.iter().collect();
        let mut counts = vec![0; network.modes.len()];
        for route in routes.iter() {
            counts[route.mode.index()] += 1;
        }
        routes.sort_by_cached_key(|route| {
            let digits: String = route.name.chars().take_while(char::is_ascii_digit).collect();
            (
                counts[route.mode.index()],
                route.mode,
                digits.parse().unwrap_or(u64::MAX),
                fold(&route.name),
            )
        });
        let row = |route: &Route| {
            let main_line = route.main_line(network);
            let stops = &network[main_line].stops;
            let ends = [stops[0], stops[stops.len() - 1]]
                .map(|stop| network.station_name(stop))
                .join(" – ");
            let title = route.title(network);
            let is_closed = route.lines.iter().all(|&line| network[line].closed);
            Row { main_line, folded: fold(&format!("{title} {ends}")), title, ends, is_closed }
        };
        self.rows = routes.into_iter().map(row).collect();
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        network: &Network,
        picked: Option<&Route>,
        outbox: &mut Outbox,
    ) {
        let field = TextEdit::singleline(&mut self.filter)
            .hint_text("Find a route")
            .desired_width(f32::INFINITY);
        let field = ui.add(field).accessible_name("Find a route");
        let wanted = fold(&self.filter);
        let mut rows: Vec<&Row> =
            self.rows.iter().filter(|row| row.folded.contains(&wanted)).collect();
        rows.sort_by_key(|row| {
            fold(&row.title) != wanted && fold(network[row.main_line].label()) != wanted
        });
        let pick = |row: &Row| Message::Inspect(Some(Selection::Line(row.main_line)));
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if is_entered && let Some(row) = rows.first() {
            outbox.push(pick(row));
        }
        if rows.is_empty() {
            ui.label(aside("No route has that name or end."));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let position = rows
            .iter()
            .position(|row| picked.is_some_and(|route| route.lines.contains(&row.main_line)));
        let mut area = ScrollArea::vertical().auto_shrink(false);
        let line = position.map(|at| rows[at].main_line);
        if let Some(position) = position.filter(|_| self.followed != line) {
            area = area.vertical_scroll_offset((position as f32 - 2.0).max(0.0) * ROW_HEIGHT);
        }
        self.followed = line;
        area.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, range| {
            for index in range {
                let row = rows[index];
                let mode = network[rows[index].main_line].mode;
                let paint = theme::palette(ui).mode(network, Some(mode)).paint;
                let icon = theme::icon(theme::mode_icon(&network[mode])).color(colour(paint));
                let title = if row.is_closed {
                    plain(&row.title).strikethrough().weak()
                } else {
                    plain(&row.title)
                };
                let button = Button::selectable(position == Some(index), (icon, title))
                    .right_text("")
                    .truncate();
                let response = ui.add(button.min_size([ui.available_width(), ROW_HEIGHT].into()));
                if response
                    .on_hover_text(plain(&row.ends))
                    .accessible_name(format!("Route {}", row.title))
                    .clicked()
                {
                    self.followed = Some(row.main_line);
                    outbox.push(pick(row));
                }
            }
        });
    }
}
