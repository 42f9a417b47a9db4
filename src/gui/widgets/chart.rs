//! A chart in the window.

use crate::gui::message::{Message, Outbox};
use crate::gui::model::export::Exhibit;
use crate::gui::theme::{self, aside, colour};
use crate::scene::charts::{Axis, Chart, Mark, Series};
use eframe::egui::{
    Atom, IdSalt, Pos2, Rect, RichText, Stroke, TextStyle, TextWrapMode, Ui, Vec2, WidgetAtom,
};
use egui_plot::{
    AxisHints, GridMark, Line, LineStyle, Plot, PlotBounds, PlotPoint, PlotUi, Points, Polygon,
    Text, VLine,
};

const SAMPLE_SIDE: f32 = 11.0;

/// What the pointer did, in the chart's own units.
#[derive(Default)]
pub struct ChartEvents {
    pub hovered: Option<[f64; 2]>,
    /// Where it was clicked, or is being dragged.
    pub pressed: Option<[f64; 2]>,
    /// Screen points to a unit, along x and y.
    points_per_unit: [f64; 2],
}

impl ChartEvents {
    /// Which of these points the pointer is on.
    pub fn nearest(&self, points: impl Iterator<Item = [f64; 2]>) -> Option<usize> {
        let at = self.hovered.or(self.pressed)?;
        let distances = points.map(|point| {
            ((point[0] - at[0]) * self.points_per_unit[0])
                .hypot((point[1] - at[1]) * self.points_per_unit[1])
        });
        distances
            .enumerate()
            .filter(|(_, distance)| *distance < 14.0)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(position, _)| position)
    }

    /// On a y axis of names, the row under the pointer.
    pub fn row(&self) -> Option<usize> {
        self.hovered.map(|[_, y]| (-y).round()).filter(|&row| row >= 0.0).map(|row| row as usize)
    }
}

pub fn show(ui: &mut Ui, chart: &Chart, has_legend: bool, outbox: &mut Outbox) -> ChartEvents {
    outbox.push(Message::Offer(Exhibit::Chart(chart.clone())));
    if has_legend {
        legend(ui, chart);
    }
    let size = ui.available_size().max(Vec2::splat(40.0));
    let ranges = chart.ranges_in(size.into());
    let ticks = [
        chart.x.ticks(ranges[0], f64::from(size.x) / 70.0),
        chart.y.ticks(ranges[1], f64::from(size.y) / 32.0),
    ];
    let marks = |axis: usize| {
        ticks[axis]
            .iter()
            .map(|&(value, _)| GridMark { value, step_size: ranges[axis][1] - ranges[axis][0] })
            .collect::<Vec<_>>()
    };
    let hints = |axis: usize| {
        let labelled = &ticks[axis];
        let hints = [AxisHints::new_x(), AxisHints::new_y()][axis]
            .clone()
            .label_spacing(0.0..=1.0)
            .min_thickness(12.0);
        let hints = hints.formatter(move |mark, _| {
            labelled
                .iter()
                .find(|tick| tick.0 == mark.value)
                .map(|tick| tick.1.clone())
                .unwrap_or_default()
        });
        match [&chart.x, &chart.y][axis] {
            Axis::Numbers(title) if !title.is_empty() => vec![hints.label(aside(title))],
            _ => vec![hints],
        }
    };
    let is_ruled = |axis: &Axis| matches!(axis, Axis::Numbers(_) | Axis::Hours | Axis::Minutes);
    let plot = Plot::new(&chart.title)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false);
    let plot = plot
        .show_axes([chart.x != Axis::Hidden, chart.y != Axis::Hidden])
        .custom_x_axes(hints(0))
        .custom_y_axes(hints(1));
    let plot = plot
        .show_grid([is_ruled(&chart.x), is_ruled(&chart.y)])
        .x_grid_spacer(|_| marks(0))
        .y_grid_spacer(|_| marks(1))
        .grid_color(colour(theme::palette(ui).rule.faded(0.6)));
    ui.style_mut().override_text_style = Some(TextStyle::Small);
    let shown = plot
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false)
        .min_size(Vec2::splat(30.0))
        .show(ui, |plot| {
            plot.set_plot_bounds(PlotBounds::from_min_max(
                [ranges[0][0], ranges[1][0]],
                [ranges[0][1], ranges[1][1]],
            ));
            for series in &chart.series {
                draw(plot, series);
            }
        });
    ui.style_mut().override_text_style = None;
    let response = shown.response.accessible_name(&chart.title);
    let transform = shown.transform;
    let value =
        |at: Pos2| [transform.value_from_position(at).x, transform.value_from_position(at).y];
    ChartEvents {
        hovered: response.hover_pos().map(value),
        pressed: response
            .interact_pointer_pos()
            .filter(|_| response.clicked() || response.dragged())
            .map(value),
        points_per_unit: transform.dpos_dvalue(),
    }
}

fn legend(ui: &mut Ui, chart: &Chart) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = [3.0, 0.0].into();
        ui.spacing_mut().interact_size.y = 14.0;
        for Series { name, paint, mark, .. } in chart.legend() {
            // One widget, so that a row never breaks between a sample and its name.
            let slot = IdSalt::new("sample");
            let entry = WidgetAtom::new((
                Atom::custom(slot, Vec2::splat(SAMPLE_SIDE)),
                aside(format!("{name} ")),
            ))
            .gap(3.0)
            .wrap_mode(TextWrapMode::Extend)
            .show(ui);
            entry.response.clone().accessible_name(name);
            let Some(square) = entry.rect(slot) else { continue };
            for corners in mark.sample() {
                let [min, max] = corners.map(|corner| square.lerp_inside(corner));
                ui.painter().rect_filled(Rect { min, max }, 0.0, colour(*paint));
            }
        }
    });
}

fn draw(plot: &mut PlotUi, Series { name, paint, mark, points }: &Series) {
    let colour = colour(*paint);
    let style =
        |is_dashed: bool| if is_dashed { LineStyle::dashed_dense() } else { LineStyle::Solid };
    let polygon = |corners: Vec<[f64; 2]>, edge: f32| {
        Polygon::new(name, corners)
            .fill_color(colour)
            .stroke(Stroke::new(edge, colour))
            .allow_hover(false)
    };
    match mark {
        Mark::Line { width, is_dashed } => plot.line(
            Line::new(name, points.clone())
                .color(colour)
                .width(*width)
                .style(style(*is_dashed))
                .allow_hover(false),
        ),
        Mark::Dots { radius } if *radius > 0.0 => plot.points(
            Points::new(name, points.clone()).color(colour).radius(*radius).allow_hover(false),
        ),
        Mark::Dots { .. } => {}
        Mark::Area => plot.polygon(polygon(points.clone(), 0.0)),
        Mark::Boxes => {
            for pair in points
                .chunks_exact(2)
                .filter(|pair| pair[0][0] != pair[1][0] && pair[0][1] != pair[1][1])
            {
                plot.polygon(polygon(
                    vec![pair[0], [pair[1][0], pair[0][1]], pair[1], [pair[0][0], pair[1][1]]],
                    0.0,
                ));
            }
        }
        Mark::Rules { is_dashed } => points.iter().for_each(|point| {
            plot.vline(
                VLine::new(name, point[0])
                    .color(colour)
                    .width(1.2)
                    .style(style(*is_dashed))
                    .allow_hover(false),
            )
        }),
        Mark::Text(text) => points.iter().for_each(|&point| {
            plot.text(
                Text::new(name, PlotPoint::from(point), RichText::new(text).small())
                    .color(colour)
                    .allow_hover(false),
            )
        }),
    }
}
