//! Where a tab draws.

use eframe::egui::{Rect, Ui, UiBuilder};

/// The two places where a tab draws.
pub struct TabUi<'a> {
    /// Right of the tab strip; laid out from the right.
    pub tools: &'a mut Ui,
    pub body: &'a mut Ui,
}

/// Splits what is left of `ui` into columns with these shares of the width.
pub fn columns<const N: usize>(ui: &mut Ui, shares: [f32; N]) -> [Ui; N] {
    const GAP: f32 = 12.0;
    let room = ui.available_rect_before_wrap();
    let width = (room.width() - GAP * (N - 1) as f32).max(0.0);
    let mut left = room.left();
    std::array::from_fn(|index| {
        let rect = Rect::from_x_y_ranges(left..=left + width * shares[index], room.y_range());
        left = rect.right() + GAP;
        let mut column = ui.new_child(UiBuilder::new().id_salt(index).max_rect(rect));
        column.shrink_clip_rect(rect.expand(3.0));
        column
    })
}
