//! Changing the open network.

use crate::gui::app::App;
use crate::gui::city::City;
use crate::gui::engine::Engine;
use crate::gui::message::Message;
use crate::gui::tool::Tool;
use crate::network::Point;
use crate::network::edit::Edit;
use std::sync::Arc;

impl App {
    pub fn take_tool(&mut self, tool: Tool) {
        (self.state.tool, self.state.sketch) = (tool, Vec::new());
    }

    pub fn use_tool(&mut self, point: Point) {
        self.state.sketch.push(point);
    }

    pub fn finish_drawing(&mut self) {
        let outline = std::mem::take(&mut self.state.sketch);
        self.take_tool(Tool::Ask);
        self.apply(vec![Message::Edit(Edit::RedrawZone(outline))]);
    }

    pub fn edit(&mut self, edit: Edit) {
        let city = Arc::clone(&self.state.city);
        self.start_file_job("The network could not be changed", move |progress| {
            progress.begin("Changing the network", 0)?;
            let city = City::new(edit.applied(city.network()));
            Ok(move |app: &mut Self| (app.state.engine, app.state.city) = (Engine::new(&city.prepared), city))
        });
    }
}
