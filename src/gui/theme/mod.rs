//! Fonts and the look of the panels. They stay quiet; the map has the strong colours.

pub mod scripts;

use crate::network::{Mode, ModeClass};
use crate::scene::canvas::Paint;
use crate::scene::palette::{DARK, LIGHT, Palette};
use eframe::egui::{
    self, Color32, Context, FontData, FontDefinitions, FontFamily, FontId, RichText, Stroke,
    TextStyle, Theme, Ui, vec2,
};
use eframe::epaint::text::VariationCoords;
use lucide_icons::Icon;
use scripts::{in_reading_order, system_font};

pub fn colour(Paint([red, green, blue, alpha]): Paint) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn palette(ui: &Ui) -> &'static Palette {
    palette_of(ui.ctx())
}

pub fn palette_of(context: &Context) -> &'static Palette {
    if context.theme() == Theme::Dark { &DARK } else { &LIGHT }
}

pub fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

/// Text that may hold a name in any script.
pub fn plain(text: impl Into<String>) -> RichText {
    RichText::new(in_reading_order(text))
}

pub fn bold(text: impl Into<String>) -> RichText {
    plain(text).family(bold_family())
}

/// Small, soft text for what is second in importance.
pub fn aside(text: impl Into<String>) -> RichText {
    plain(text).small().weak()
}

/// Icons have a family of their own, since the text font uses the same private code points.
pub fn icon(icon: Icon) -> RichText {
    RichText::new(icon.unicode()).family(FontFamily::Name("icons".into())).size(14.0)
}

pub fn mode_icon(mode: &Mode) -> Icon {
    match mode.id.as_str() {
        _ if mode.drop_off_by.is_some() => Icon::CarTaxiFront,
        _ if crate::words::modes::is_cycled(mode) => Icon::Bike,
        "moto" => Icon::Motorbike,
        _ if mode.class == ModeClass::Private => Icon::Car,
        "metro" => Icon::TrainFrontTunnel,
        "train" => Icon::TrainFront,
        "tram" => Icon::TramFront,
        "lift" => Icon::ArrowUpDown,
        "funicular" | "cableway" => Icon::CableCar,
        "ferry" => Icon::Ship,
        _ => Icon::Bus,
    }
}

pub fn install(context: &Context) {
    context.set_fonts(fonts());
    context.add_font_provider(std::sync::Arc::new(system_font));
    for (theme, palette) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        context.style_mut_of(theme, |style| restyle(style, palette));
    }
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    let text = |weight: f32| {
        let mut data = FontData::from_static(damascene_fonts_inter::INTER_VARIABLE);
        data.tweak.coords = VariationCoords::new([(b"wght", weight)]);
        data
    };
    let families = [
        (FontFamily::Proportional, "text", text(420.0)),
        (bold_family(), "bold", text(620.0)),
        (
            FontFamily::Name("icons".into()),
            "icons",
            FontData::from_static(lucide_icons::LUCIDE_FONT_BYTES),
        ),
    ];
    for (family, name, data) in families {
        fonts.font_data.insert(name.to_owned(), data.into());
        fonts.families.insert(
            family,
            std::iter::once(name.to_owned()).chain(fallbacks.iter().cloned()).collect(),
        );
    }
    fonts
}

fn restyle(style: &mut egui::Style, palette: &Palette) {
    style.text_styles.extend([
        (TextStyle::Small, FontId::proportional(11.5)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Heading, FontId::new(16.0, bold_family())),
    ]);
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(7.0, 2.0);
    style.spacing.interact_size = vec2(36.0, 20.0);
    style.spacing.slider_rail_height = 4.0;
    style.spacing.tooltip_width = 320.0;
    style.spacing.scroll = egui::style::ScrollStyle {
        dormant_handle_opacity: 0.35,
        foreground_color: true,
        ..egui::style::ScrollStyle::floating()
    };
    style.interaction.selectable_labels = false;
    let shade = |share: f32| colour(palette.paper.toward(palette.ink, share));
    let visuals = &mut style.visuals;
    visuals.panel_fill = colour(palette.paper);
    visuals.window_fill = shade(if palette.is_dark { 0.04 } else { 0.0 });
    visuals.window_stroke = Stroke::new(1.0, colour(palette.rule));
    visuals.faint_bg_color = shade(0.03);
    visuals.extreme_bg_color = shade(0.04);
    visuals.weak_text_color = Some(colour(palette.soft_ink));
    visuals.hyperlink_color = colour(palette.accent);
    visuals.error_fg_color = colour(palette.rejected);
    visuals.selection.bg_fill = colour(palette.paper.toward(palette.accent, 0.26));
    visuals.selection.stroke = Stroke::new(1.0, colour(palette.accent.toward(palette.ink, 0.35)));
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking cursor would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, colour(palette.rule));
    let states = [
        (&mut widgets.noninteractive, 0.0),
        (&mut widgets.inactive, 0.06),
        (&mut widgets.hovered, 0.11),
        (&mut widgets.active, 0.16),
        (&mut widgets.open, 0.11),
    ];
    for (state, share) in states {
        state.weak_bg_fill = shade(share);
        state.bg_fill = shade(share * 1.8);
        state.fg_stroke.color = colour(palette.ink);
        state.corner_radius = 5.into();
    }
    widgets.active.bg_stroke = Stroke::new(1.5, colour(palette.accent));
}
