//! What the menus and shortcuts can do. Each command owns its label, icon and shortcut.

use super::workspace::{Side, Workspace};
use eframe::egui::{Context, Key, KeyboardShortcut, Modifiers};
use lucide_icons::Icon;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    SaveAs,
    Save,
    Open,
    New,
    Import,
    MapAsPng,
    MapAsSvg,
    TripAsGeoJson,
    Redo,
    Undo,
    Delete,
    SwitchEditing,
    Pin,
    CopyQuestion,
    EditZones,
    Quit,
    Find,
    Swap,
    ResetSettings,
    FitMap,
    FitTrip,
    ZoomIn,
    ZoomOut,
    Show(Workspace),
    Fold(Side),
    SwitchTheme,
    Help,
    About,
}

const CONTROL: Modifiers = Modifiers::COMMAND;
const CONTROL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

type Entry = (Command, &'static str, Icon, Option<(Modifiers, Key)>);

/// A shortcut with Shift comes before the same one without, which would match it too.
const COMMANDS: &[Entry] = &[
    (Command::SaveAs, "Save as…", Icon::SaveAll, Some((CONTROL_SHIFT, Key::S))),
    (Command::Save, "Save", Icon::Save, Some((CONTROL, Key::S))),
    (Command::Open, "Open…", Icon::FolderOpen, Some((CONTROL, Key::O))),
    (Command::New, "New network", Icon::FilePlus, Some((CONTROL, Key::N))),
    (Command::MapAsPng, "Map as PNG…", Icon::Image, None),
    (Command::MapAsSvg, "Map as SVG…", Icon::PenTool, None),
    (Command::TripAsGeoJson, "Trip as GeoJSON…", Icon::Earth, None),
    (Command::Redo, "Redo", Icon::Redo2, Some((CONTROL_SHIFT, Key::Z))),
    (Command::Undo, "Undo", Icon::Undo2, Some((CONTROL, Key::Z))),
    (Command::Delete, "Delete the selection", Icon::Trash2, Some((PLAIN, Key::Delete))),
    (Command::SwitchEditing, "Ask or edit", Icon::Pencil, Some((CONTROL, Key::E))),
    (Command::Pin, "Pin as the baseline", Icon::Pin, Some((CONTROL, Key::B))),
    (Command::CopyQuestion, "Copy as command", Icon::Terminal, Some((CONTROL, Key::K))),
    (Command::Import, "Import…", Icon::Import, Some((CONTROL, Key::I))),
    (Command::EditZones, "Edit the parking zones", Icon::Lasso, None),
    (Command::Quit, "Quit", Icon::LogOut, Some((CONTROL, Key::Q))),
    (Command::Find, "Find a place", Icon::Search, Some((CONTROL, Key::F))),
    (Command::Swap, "Swap origin and destination", Icon::ArrowUpDown, Some((PLAIN, Key::X))),
    (Command::ResetSettings, "Reset the settings", Icon::RotateCcw, Some((CONTROL, Key::R))),
    (Command::FitMap, "Fit the network", Icon::Maximize, Some((PLAIN, Key::F))),
    (Command::FitTrip, "Fit the trip", Icon::Route, Some((PLAIN, Key::T))),
    (Command::ZoomIn, "Zoom in", Icon::Plus, Some((PLAIN, Key::Plus))),
    (Command::ZoomOut, "Zoom out", Icon::Minus, Some((PLAIN, Key::Minus))),
    (Command::Show(Workspace::Trip), "Go to Trip", Icon::Navigation, Some((CONTROL, Key::Num1))),
    (Command::Show(Workspace::Plan), "Go to Plan", Icon::Map, Some((CONTROL, Key::Num2))),
    (Command::Show(Workspace::Edit), "Go to Edit", Icon::Pencil, Some((CONTROL, Key::Num3))),
    (Command::Show(Workspace::Paper), "Go to Paper", Icon::BookOpen, Some((CONTROL, Key::Num4))),
    (
        Command::Fold(Side::Left),
        "Fold or unfold the left panel",
        Icon::PanelLeft,
        Some((PLAIN, Key::F6)),
    ),
    (
        Command::Fold(Side::Bottom),
        "Fold or unfold the tabs",
        Icon::PanelBottom,
        Some((PLAIN, Key::F7)),
    ),
    (
        Command::Fold(Side::Right),
        "Fold or unfold the right panel",
        Icon::PanelRight,
        Some((PLAIN, Key::F8)),
    ),
    (Command::SwitchTheme, "Light or dark", Icon::SunMoon, Some((CONTROL, Key::D))),
    (Command::Help, "Mouse and keyboard", Icon::Keyboard, Some((PLAIN, Key::F1))),
    (Command::About, "About", Icon::Info, None),
];

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        COMMANDS.iter().map(|entry| entry.0)
    }

    fn entry(self) -> &'static Entry {
        COMMANDS.iter().find(|entry| entry.0 == self).expect("every command has an entry")
    }

    pub fn label(self) -> &'static str {
        self.entry().1
    }

    pub fn icon(self) -> Icon {
        self.entry().2
    }

    fn shortcut(self) -> Option<KeyboardShortcut> {
        self.entry().3.map(|(modifiers, key)| KeyboardShortcut::new(modifiers, key))
    }

    pub fn shortcut_text(self, context: &Context) -> Option<String> {
        self.shortcut().map(|shortcut| context.format_shortcut(&shortcut))
    }

    /// The commands whose shortcuts were pressed. Plain letters are left to a text field that has
    /// the focus.
    pub fn pressed(context: &Context) -> Vec<Self> {
        let is_typing = context.text_edit_focused();
        let is_pressed = |shortcut: KeyboardShortcut| {
            let is_for_text = is_typing
                && (shortcut.modifiers.is_none()
                    || matches!(shortcut.logical_key, Key::Z | Key::Y));
            !is_for_text && context.input_mut(|input| input.consume_shortcut(&shortcut))
        };
        Self::all().filter(|command| command.shortcut().is_some_and(is_pressed)).collect()
    }
}
