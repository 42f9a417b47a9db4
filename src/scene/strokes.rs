//! Drawing a mode's line style.

use super::canvas::{Canvas, Paint, Pen, Position};
use super::palette::{ModeStyle, Pattern};

/// Thinner than this, a pale core would hide the colour.
const THINNEST_PATTERNED: f32 = 2.4;

pub fn styled(
    canvas: &mut dyn Canvas,
    points: &[Position],
    style: ModeStyle,
    width: f32,
    paper: Paint,
) {
    let body = Pen::solid(style.paint, width);
    let core = Pen::solid(paper, width * 0.34);
    let (body, core) = match style.pattern {
        Pattern::Solid => (body, None),
        Pattern::Dashed => (body.dashed(width * 2.6, width * 0.9), None),
        Pattern::Dotted => (body.dashed(width * 0.8, width * 0.7), None),
        Pattern::Beaded => (body, Some(core.dashed(width * 0.4, width * 1.3))),
        Pattern::Hollow => (body, Some(core)),
        Pattern::Sleepers => (body, Some(core.dashed(width * 2.0, width * 2.0))),
        Pattern::Rungs => (body.dashed(width * 0.9, width * 0.3), None),
        Pattern::Chain => (body.dashed(width * 2.2, width * 0.4), Some(core)),
    };
    canvas.stroke(points, body);
    if let Some(core) = core.filter(|_| width >= THINNEST_PATTERNED) {
        canvas.stroke(points, core);
    }
}

/// A polyline moved to the right of its direction, like the other lane of a road.
pub fn beside(points: &[Position], distance: f32) -> Vec<Position> {
    // Bends tighter than the distance would turn into loops.
    let mut kept = points.to_vec();
    kept.dedup_by(|next, last| (next[0] - last[0]).hypot(next[1] - last[1]) < distance.abs());
    if let Some(&end) = points.last() {
        kept.truncate((kept.len() - 1).max(1));
        kept.push(end);
    }
    let moved = (0..kept.len()).map(|index| {
        let before = kept[index.saturating_sub(1)];
        let after = kept[(index + 1).min(kept.len() - 1)];
        let (along_x, along_y) = (after[0] - before[0], after[1] - before[1]);
        let scale = distance / along_x.hypot(along_y).max(1.0);
        [kept[index][0] - along_y * scale, kept[index][1] + along_x * scale]
    });
    moved.collect()
}
