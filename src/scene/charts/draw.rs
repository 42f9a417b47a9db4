//! A chart on a canvas, with its title, caption, legend and credits.

use super::{Axis, Chart, Mark, Series};
use crate::scene::canvas::{Canvas, Extent, Font, Pen, Position};
use crate::scene::palette::Palette;

const MARGIN: f32 = 20.0;
const ROW_HEIGHT: f32 = 18.0;

pub fn draw(
    canvas: &mut dyn Canvas,
    chart: &Chart,
    size: [f32; 2],
    [caption, credits]: [&str; 2],
    palette: &Palette,
) {
    let font = Font::plain(12.0, palette.ink);
    let soft = Font::plain(12.0, palette.soft_ink);
    canvas.panel(Extent::sized([0.0; 2], size), 0.0, palette.paper, Pen::NONE);
    canvas.text([MARGIN, MARGIN], &chart.title, Font::bold(16.0, palette.ink));
    canvas.text([MARGIN, size[1] - MARGIN], credits, Font::plain(9.5, palette.soft_ink));
    canvas.text([MARGIN, MARGIN + 24.0], caption, soft);
    let top = legend(canvas, chart, [MARGIN, MARGIN + 50.0], size[0] - MARGIN, font) + ROW_HEIGHT;
    let ranges = chart.ranges();
    let labels_width = chart
        .y
        .ticks(ranges[1], 10.0)
        .iter()
        .map(|tick| canvas.measure(&tick.1, soft)[0])
        .fold(0.0, f32::max);
    let plot = Extent {
        min: [MARGIN + labels_width + 8.0, top],
        max: [size[0] - MARGIN, (size[1] - MARGIN - 3.0 * ROW_HEIGHT).max(top + 50.0)],
    };
    let ranges = chart.ranges_in(plot.size());
    let place = |point: [f64; 2]| {
        let [x, y] = [0, 1].map(|axis| {
            ((point[axis] - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0])) as f32
                * plot.size()[axis]
        });
        [plot.min[0] + x, plot.max[1] - y]
    };
    let rule = |axis: &Axis| {
        if matches!(axis, Axis::Names(_)) { Pen::NONE } else { Pen::solid(palette.rule, 1.0) }
    };
    for (value, label) in chart.x.ticks(ranges[0], 10.0) {
        let x = place([value, 0.0])[0];
        canvas.stroke(&[[x, plot.min[1]], [x, plot.max[1]]], rule(&chart.x));
        canvas.centred_text([x, plot.max[1] + 12.0], &label, soft);
    }
    for (value, label) in chart.y.ticks(ranges[1], 10.0) {
        let y = place([0.0, value])[1];
        let [width, height] = canvas.measure(&label, soft);
        canvas.stroke(&[[plot.min[0], y], [plot.max[0], y]], rule(&chart.y));
        canvas.text([plot.min[0] - width - 6.0, y - height / 2.0], &label, soft);
    }
    if let Axis::Numbers(title) = &chart.x {
        canvas.centred_text([plot.min[0].midpoint(plot.max[0]), plot.max[1] + 32.0], title, soft);
    }
    if let Axis::Numbers(title) = &chart.y {
        canvas.text([MARGIN, top - ROW_HEIGHT], title, soft);
    }
    for series in &chart.series {
        marks(canvas, series, &series.points.iter().copied().map(place).collect::<Vec<_>>(), plot);
    }
}

/// Gives the y under its last row.
fn legend(canvas: &mut dyn Canvas, chart: &Chart, start: Position, right: f32, font: Font) -> f32 {
    let [mut x, mut y] = start;
    for Series { name, paint, mark, .. } in chart.legend().into_iter().take(24) {
        let width = canvas.measure(name, font)[0] + 28.0;
        if x + width > right && x > start[0] {
            (x, y) = (start[0], y + ROW_HEIGHT);
        }
        for corners in mark.sample() {
            canvas.panel(
                Extent::of(
                    corners.map(|[across, down]| [x + 12.0 * across, y + 1.0 + 12.0 * down]),
                ),
                0.0,
                *paint,
                Pen::NONE,
            );
        }
        canvas.text([x + 16.0, y], name, font);
        x += width;
    }
    y + ROW_HEIGHT + 6.0
}

fn marks(
    canvas: &mut dyn Canvas,
    Series { paint, mark, .. }: &Series,
    points: &[Position],
    plot: Extent,
) {
    let pen = |width: f32, is_dashed: bool| Pen {
        dash: is_dashed.then_some([6.0, 4.0]),
        ..Pen::solid(*paint, width)
    };
    match mark {
        Mark::Line { width, is_dashed } => canvas.stroke(points, pen(*width, *is_dashed)),
        Mark::Dots { radius } => {
            for &point in points {
                canvas.disc(point, *radius, *paint, Pen::NONE);
            }
        }
        Mark::Area => canvas.tile(points, *paint),
        Mark::Boxes => {
            for corners in points.chunks_exact(2) {
                canvas.panel(Extent::of(corners.iter().copied()), 0.0, *paint, Pen::NONE);
            }
        }
        Mark::Rules { is_dashed } => {
            for &[x, _] in points {
                canvas.stroke(&[[x, plot.min[1]], [x, plot.max[1]]], pen(1.2, *is_dashed));
            }
        }
        Mark::Text(text) => {
            for &point in points {
                canvas.centred_text(point, text, Font::plain(13.0, *paint));
            }
        }
    }
}
