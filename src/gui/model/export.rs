//! What the window can write out.

use crate::scene::charts::Chart;
use crate::words::table::Table;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Csv,
    Svg,
    Png,
    GeoJson,
    Html,
}

/// Makes a file's text on a worker; for a PNG, the SVG behind it.
pub type Content = Arc<dyn Fn() -> String + Send + Sync>;

#[derive(Clone)]
pub struct Export {
    pub kind: FileKind,
    /// The stem of the file name to suggest.
    pub name: String,
    pub content: Content,
}

/// Something that a tab shows in this frame.
pub enum Exhibit {
    Table(String, Arc<Table>),
    Chart(Chart),
    Features(&'static str, Content),
}
