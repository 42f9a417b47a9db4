//! Taking results away.

use crate::disk::atomic;
use crate::export::{geojson, picture};
use crate::gui::app::App;
use crate::gui::model::export::{Export, FileKind};
use crate::gui::model::purpose::Purpose;
use crate::gui::theme;
use crate::gui::views::map::marks::overlay_of;
use crate::network::Coordinates;
use crate::scene::overlay::Overlay;
use crate::words;
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    pub fn export(&mut self, export: Export) {
        let purpose = Purpose::Export(export.kind);
        self.state.export = Some(export);
        self.choose_file(purpose);
    }

    pub fn export_map(&mut self, kind: FileKind) {
        let camera = self.map.camera(&self.state);
        let is_of_a_study =
            self.state.thematic.as_ref().is_some_and(|thematic| thematic.scenario.is_some());
        let edited = if self.state.has_unsaved_work() && !is_of_a_study { ", edited" } else { "" };
        let source = words::scenario(
            self.state.network(),
            self.state.document.path.as_deref().filter(|_| !is_of_a_study),
        ) + edited;
        let svg = picture::map(
            self.state.scene(&camera, theme::palette_of(&self.context)),
            Overlay { spotlight: None, ..overlay_of(&self.state, None) },
            &source,
        );
        self.export(Export {
            kind,
            name: "map".to_owned(),
            content: Arc::new(move || svg.clone()),
        });
    }

    pub fn export_trip(&mut self) {
        let features =
            geojson::trip(self.state.network(), self.state.featured().map(|(_, trip)| trip));
        self.export(Export {
            kind: FileKind::GeoJson,
            name: "trip".to_owned(),
            content: Arc::new(move || features.clone()),
        });
    }

    pub fn write_export(&mut self, path: PathBuf) {
        let Some(export) = self.state.export.take() else { return };
        self.start_file_job("The file could not be written", move |progress| {
            progress.begin(&format!("Writing {}", path.display()), 0)?;
            let bytes = match (export.kind, (export.content)()) {
                (FileKind::Png, svg) => picture::png(&svg)?,
                // Without the mark, Excel reads accents wrongly.
                (FileKind::Csv, text) if !text.is_ascii() => format!("\u{feff}{text}").into_bytes(),
                (_, text) => text.into_bytes(),
            };
            atomic::write_while_wanted(&path, progress, |out| out.write_all(&bytes))?;
            Ok(move |app: &mut Self| {
                let is_misread = export.kind == FileKind::GeoJson
                    && app.state.network().coordinates == Coordinates::Plane;
                let caution = if is_misread {
                    "; other programs will take its positions for degrees"
                } else {
                    ""
                };
                app.state.notice = Some(format!(
                    "Wrote {}{caution}",
                    path.file_name().unwrap_or_default().display()
                ))
            })
        });
    }

    pub fn copy_command(&mut self) {
        let state = &self.state;
        let document = &self.state.document;
        let source = document
            .path
            .as_ref()
            .map(|path| path.display().to_string())
            .or(document.built_in.map(|built_in| built_in.name.to_owned()));
        self.context.copy_text(words::settings::command(
            state.network(),
            source.as_deref().unwrap_or("NETWORK"),
            &state.settings,
        ));
        let notice = if state.has_unsaved_work() {
            "Copied; save first, or it will not see your changes"
        } else {
            "Copied the command"
        };
        self.state.notice = Some(notice.to_owned());
    }
}
