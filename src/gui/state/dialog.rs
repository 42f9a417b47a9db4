//! What is open over the window.

use super::file_dialog::FileDialog;
use super::table_dialog::TableDialog;
use crate::gui::message::Message;

pub enum Dialog {
    Error {
        title: String,
        text: String,
    },
    File(FileDialog),
    /// The first choice is the safe one. A choice with no message just closes it.
    Ask {
        title: &'static str,
        text: String,
        choices: Vec<(&'static str, Option<Message>)>,
    },
    Table(Box<TableDialog>),
    Import,
    Help,
    About,
}
