//! Placing names so that none overlaps another, or a symbol that matters.

use super::canvas::{Canvas, Extent, Font, Position};

const LONGEST_LABEL_CHARS: usize = 28;

pub struct LabelPlacer {
    bounds: Extent,
    taken: Vec<Extent>,
}

impl LabelPlacer {
    pub fn new(bounds: Extent) -> Self {
        Self { bounds, taken: Vec::new() }
    }

    pub fn reserve(&mut self, extent: Extent) {
        self.taken.push(extent);
    }

    pub fn is_free(&self, extent: Extent) -> bool {
        self.bounds.holds(extent.min)
            && self.bounds.holds(extent.max)
            && !self.taken.iter().any(|taken| taken.touches(&extent))
    }

    /// Writes `text` on the first free side of a symbol, with `spacing` clear all round; a radius
    /// of 0 centres it. Says whether there was room.
    pub fn place(
        &mut self,
        canvas: &mut dyn Canvas,
        [x, y]: Position,
        radius: f32,
        spacing: f32,
        text: &str,
        font: Font,
    ) -> bool {
        let shortened = text
            .char_indices()
            .nth(LONGEST_LABEL_CHARS)
            .map(|(end, _)| format!("{}…", text[..end].trim_end()));
        let text = shortened.as_deref().unwrap_or(text);
        let [width, height] = canvas.measure(text, font);
        let away = radius + 3.0;
        let (left, middle, right) = (x - away - width, x - width / 2.0, x + away);
        let (above, level, below) = (y - away - height + 1.0, y - height / 2.0, y + away - 1.0);
        let sides = [
            [right, level],
            [left, level],
            [middle, above],
            [middle, below],
            [right, above],
            [right, below],
            [left, above],
            [left, below],
        ];
        let corners: &[Position] = if radius > 0.0 { &sides } else { &[[middle, level]] };
        let Some(&corner) =
            corners.iter().find(|&&corner| self.is_free(Extent::sized(corner, [width, height])))
        else {
            return false;
        };
        canvas.text(corner, text, font);
        self.reserve(Extent::sized(corner, [width, height]).grown(spacing));
        true
    }
}
