//! What has been typed into the import dialog.

use crate::error::Error;
use crate::exchange::sheet::TableLayout;
use crate::gui::model::purpose::Purpose;
use crate::gui::widgets::bare_number;
use crate::import::assumptions::Assumptions;
use crate::import::{Request, parse_date};
use crate::network::validate::check_amount;
use std::path::{Path, PathBuf};

/// Kept while the window is open, so that a failed import can be mended and tried again.
#[derive(Default)]
pub struct ImportForm {
    pub map: String,
    pub feeds: Vec<String>,
    pub lots: String,
    /// The list that was last checked, and how it is read.
    checked_lots: Option<(PathBuf, TableLayout)>,
    /// Each as `--centre` spells it.
    pub centres: Vec<String>,
    pub date: String,
    pub fare: String,
    pub assumptions: Assumptions,
    pub failure: Option<Error>,
}

impl ImportForm {
    pub fn fill(&mut self, purpose: Purpose, path: &Path) {
        let is_table = purpose == Purpose::Feed
            && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"));
        let text = path.parent().filter(|_| is_table).unwrap_or(path).display().to_string();
        if purpose == Purpose::Feed { self.feeds.push(text) } else { self.map = text }
    }

    pub fn use_lots(&mut self, file: PathBuf, layout: TableLayout) {
        self.lots = file.display().to_string();
        self.checked_lots = Some((file, layout));
    }

    /// A layout holds only for the file that it was made for.
    pub fn lots_layout(&self) -> TableLayout {
        match &self.checked_lots {
            Some((file, layout)) if file == Path::new(self.lots.trim()) => layout.clone(),
            _ => TableLayout::default(),
        }
    }

    pub fn request(&self) -> Result<Request, String> {
        let filled = |text: &String| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        let fare = |text: String| {
            bare_number(&text)
                .filter(|&fare| check_amount(fare).is_ok())
                .ok_or(format!("\"{text}\" is not a fare; write it like 1.50"))
        };
        let centre =
            |text: String| text.parse().map_err(|cause| format!("the centre \"{text}\": {cause}"));
        Ok(Request {
            centres: self
                .centres
                .iter()
                .filter_map(filled)
                .map(centre)
                .collect::<Result<_, _>>()?,
            map: filled(&self.map).map(PathBuf::from),
            feeds: self.feeds.iter().filter_map(filled).map(PathBuf::from).collect(),
            lots: filled(&self.lots).map(PathBuf::from),
            lots_layout: self.lots_layout(),
            date: filled(&self.date).as_deref().map(parse_date).transpose()?,
            fare: filled(&self.fare).map(fare).transpose()?,
            assumptions: self.assumptions.clone(),
            ..Request::default()
        })
    }

    pub fn has_source(&self) -> bool {
        !self.map.trim().is_empty() || self.feeds.iter().any(|feed| !feed.trim().is_empty())
    }
}
