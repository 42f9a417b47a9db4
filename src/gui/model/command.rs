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
    ShowHints,
    About,
}

const CONTROL: Modifiers = Modifiers::COMMAND;
const CONTROL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

struct Entry {
    command: Command,
    label: &'static str,
    icon: Icon,
    shortcut: Option<KeyboardShortcut>,
}

const fn entry(command: Command, label: &'static str, icon: Icon) -> Entry {
    Entry { command, label, icon, shortcut: None }
}

impl Entry {
    const fn keys(self, modifiers: Modifiers, key: Key) -> Self {
        Self { shortcut: Some(KeyboardShortcut::new(modifiers, key)), ..self }
    }
}

/// A shortcut with Shift comes before the same one without, which would match it too.
const COMMANDS: &[Entry] = &[
    entry(Command::SaveAs, "Save as…", Icon::SaveAll).keys(CONTROL_SHIFT, Key::S),
    entry(Command::Save, "Save", Icon::Save).keys(CONTROL, Key::S),
    entry(Command::Open, "Open…", Icon::FolderOpen).keys(CONTROL, Key::O),
    entry(Command::New, "New network", Icon::FilePlus).keys(CONTROL, Key::N),
    entry(Command::MapAsPng, "Map as PNG…", Icon::Image),
    entry(Command::MapAsSvg, "Map as SVG…", Icon::PenTool),
    entry(Command::TripAsGeoJson, "Trip as GeoJSON…", Icon::Earth),
    entry(Command::Redo, "Redo", Icon::Redo2).keys(CONTROL_SHIFT, Key::Z),
    entry(Command::Undo, "Undo", Icon::Undo2).keys(CONTROL, Key::Z),
    entry(Command::Delete, "Delete the selection", Icon::Trash2).keys(PLAIN, Key::Delete),
    entry(Command::SwitchEditing, "Ask or edit", Icon::Pencil).keys(CONTROL, Key::E),
    entry(Command::Pin, "Pin as the baseline", Icon::Pin).keys(CONTROL, Key::B),
    entry(Command::CopyQuestion, "Copy as command", Icon::Terminal).keys(CONTROL, Key::K),
    entry(Command::Import, "Import…", Icon::Import).keys(CONTROL, Key::I),
    entry(Command::EditZones, "Edit the parking zones", Icon::Lasso),
    entry(Command::Quit, "Quit", Icon::LogOut).keys(CONTROL, Key::Q),
    entry(Command::Find, "Find a place", Icon::Search).keys(CONTROL, Key::F),
    entry(Command::Swap, "Swap origin and destination", Icon::ArrowUpDown).keys(PLAIN, Key::X),
    entry(Command::ResetSettings, "Reset the settings", Icon::RotateCcw).keys(CONTROL, Key::R),
    entry(Command::FitMap, "Fit the network", Icon::Maximize).keys(PLAIN, Key::F),
    entry(Command::FitTrip, "Fit the trip", Icon::Route).keys(PLAIN, Key::T),
    entry(Command::ZoomIn, "Zoom in", Icon::Plus).keys(PLAIN, Key::Plus),
    entry(Command::ZoomOut, "Zoom out", Icon::Minus).keys(PLAIN, Key::Minus),
    entry(Command::Show(Workspace::Trip), "Go to Trip", Icon::Navigation).keys(CONTROL, Key::Num1),
    entry(Command::Show(Workspace::Plan), "Go to Plan", Icon::Map).keys(CONTROL, Key::Num2),
    entry(Command::Show(Workspace::Edit), "Go to Edit", Icon::Pencil).keys(CONTROL, Key::Num3),
    entry(Command::Show(Workspace::Paper), "Go to Paper", Icon::BookOpen).keys(CONTROL, Key::Num4),
    entry(Command::Fold(Side::Left), "Fold or unfold the left panel", Icon::PanelLeft)
        .keys(PLAIN, Key::F6),
    entry(Command::Fold(Side::Bottom), "Fold or unfold the tabs", Icon::PanelBottom)
        .keys(PLAIN, Key::F7),
    entry(Command::Fold(Side::Right), "Fold or unfold the right panel", Icon::PanelRight)
        .keys(PLAIN, Key::F8),
    entry(Command::SwitchTheme, "Light or dark", Icon::SunMoon).keys(CONTROL, Key::D),
    entry(Command::Help, "Mouse and keyboard", Icon::Keyboard).keys(PLAIN, Key::F1),
    entry(Command::ShowHints, "Show the tips again", Icon::Lightbulb),
    entry(Command::About, "About", Icon::Info),
];

impl Command {
    pub fn all() -> impl Iterator<Item = Self> {
        COMMANDS.iter().map(|entry| entry.command)
    }

    fn entry(self) -> &'static Entry {
        COMMANDS.iter().find(|entry| entry.command == self).expect("every command has an entry")
    }

    pub fn label(self) -> &'static str {
        self.entry().label
    }

    pub fn icon(self) -> Icon {
        self.entry().icon
    }

    fn shortcut(self) -> Option<KeyboardShortcut> {
        self.entry().shortcut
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
