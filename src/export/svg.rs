//! A canvas that writes SVG. Names go in as text, never as markup.

use super::fonts;
use crate::scene::canvas::{Canvas, Extent, Font, Paint, Pen, Position};
use quick_xml::escape::escape;

const LINE_HEIGHT: f32 = 1.21;
const BASELINE: f32 = 0.97;
const NAMESPACE: &str = r#"xmlns="http://www.w3.org/2000/svg""#;
const FONT_FAMILY: &str = r#"font-family="Inter, 'Inter Variable', Helvetica, Arial, sans-serif""#;
const ROUND_STROKES: &str = r#"stroke-linejoin="round" stroke-linecap="round""#;

pub struct SvgCanvas {
    document: String,
    /// Paths of one style gather into one element, which keeps files small and tiles seamless.
    open_style: String,
    open_path: String,
}

fn paint(attribute: &str, Paint([red, green, blue, alpha]): Paint) -> String {
    match alpha {
        0 => format!(r#" {attribute}="none""#),
        255 => format!(r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##),
        _ => format!(
            r##" {attribute}="#{red:02x}{green:02x}{blue:02x}" {attribute}-opacity="{:.2}""##,
            f32::from(alpha) / 255.0
        ),
    }
}

fn style(fill: Paint, pen: Pen) -> String {
    let dash = pen
        .dash
        .map(|[dash, gap]| {
            format!(r#" stroke-dasharray="{dash:.1} {gap:.1}" stroke-linecap="butt""#)
        })
        .unwrap_or_default();
    let stroke = if pen.width > 0.0 {
        format!(r#"{} stroke-width="{:.2}"{dash}"#, paint("stroke", pen.paint), pen.width)
    } else {
        String::new()
    };
    paint("fill", fill) + &stroke
}

/// The text as markup, where each stretch that Inter lacks names the system's font for it.
fn spans(text: &str) -> String {
    let mut stretches: Vec<(Option<&str>, String)> = Vec::new();
    for letter in text.chars() {
        let family =
            fonts::is_foreign(letter).then(|| fonts::face_for(letter)).flatten().map(fonts::family);
        match stretches.last_mut() {
            Some(last) if last.0 == family || matches!(letter, ' ' | '\u{200c}' | '\u{200d}') => {
                last.1.push(letter)
            }
            _ => stretches.push((family, letter.into())),
        }
    }
    let marked_up = stretches.iter().map(|(family, text)| match family {
        Some(family) => format!(
            r#"<tspan font-family="'{}', sans-serif">{}</tspan>"#,
            escape(*family),
            escape(text)
        ),
        None => escape(text).into_owned(),
    });
    marked_up.collect()
}

impl SvgCanvas {
    pub fn new([width, height]: [f32; 2]) -> Self {
        let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
        let view = format!(r#"viewBox="0 0 {width:.0} {height:.0}""#);
        let document = format!("<svg {NAMESPACE} {size} {view} {FONT_FAMILY} {ROUND_STROKES}>");
        Self { document, open_style: String::new(), open_path: String::new() }
    }

    pub fn finish(mut self) -> String {
        self.element("</svg>\n");
        self.document
    }

    fn element(&mut self, element: &str) {
        self.close_path();
        self.document += "\n";
        self.document += element;
    }

    fn close_path(&mut self) {
        if !self.open_path.is_empty() {
            self.document += &format!(
                "\n<path{} d=\"{}\"/>",
                self.open_style,
                std::mem::take(&mut self.open_path)
            );
        }
    }

    fn path(&mut self, points: &[Position], style: String, ending: &str) {
        if style != self.open_style {
            self.close_path();
            self.open_style = style;
        }
        if points.len() > 1 {
            self.open_path.extend(points.iter().enumerate().map(|(position, [x, y])| {
                format!("{}{x:.1} {y:.1}", if position == 0 { 'M' } else { 'L' })
            }));
            self.open_path += ending;
        }
    }
}

impl Canvas for SvgCanvas {
    fn stroke(&mut self, points: &[Position], pen: Pen) {
        self.path(points, style(Paint::CLEAR, pen), "");
    }

    fn area(&mut self, outline: &[Position], _: &[u32], fill: Paint) {
        self.convex(outline, fill, Pen::NONE);
    }

    fn tile(&mut self, corners: &[Position], fill: Paint) {
        self.path(corners, style(fill, Pen::solid(fill, 0.5)), "Z");
    }

    fn convex(&mut self, corners: &[Position], fill: Paint, edge: Pen) {
        self.close_path();
        self.path(corners, style(fill, edge), "Z");
    }

    fn disc(&mut self, [x, y]: Position, radius: f32, fill: Paint, edge: Pen) {
        self.element(&format!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"{}/>"#,
            style(fill, edge)
        ));
    }

    fn panel(&mut self, extent: Extent, rounding: f32, fill: Paint, edge: Pen) {
        let [x, y] = extent.min;
        let [width, height] = extent.size();
        let place = format!(r#"x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}""#);
        self.element(&format!(r#"<rect {place} rx="{rounding:.1}"{}/>"#, style(fill, edge)));
    }

    fn text(&mut self, [x, y]: Position, text: &str, font: Font) {
        // XML has no way to write most control characters.
        let plain = text.replace(
            |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
            " ",
        );
        let escaped = spans(&plain);
        let weight = if font.is_bold { r#" font-weight="600""# } else { "" };
        // A halo is the same text in a wide stroke, written first.
        let halo = font.halo.map(|halo| style(halo, Pen::solid(halo, 3.0)));
        for style in halo.into_iter().chain([paint("fill", font.paint)]) {
            self.element(&format!(
                r#"<text x="{x:.1}" y="{:.1}" font-size="{}"{weight}{style}>{escaped}</text>"#,
                y + BASELINE * font.size,
                font.size
            ));
        }
    }

    fn turned_text(&mut self, [x, y]: Position, radians: f32, text: &str, font: Font) {
        self.element(&format!(
            r#"<g transform="rotate({:.1} {x:.1} {y:.1})">"#,
            radians.to_degrees()
        ));
        self.centred_text([x, y], text, font);
        self.element("</g>");
    }

    /// An estimate, since the reader's program picks the font.
    fn measure(&mut self, text: &str, font: Font) -> [f32; 2] {
        let width_em = |letter: char| match letter {
            ' ' | '.' | ',' | ':' | '\'' | '·' | 'i' | 'j' | 'l' | 'I' => 0.27,
            'f' | 'r' | 't' | '(' | ')' => 0.37,
            'm' | 'w' | 'M' | 'W' | '©' | '…' | '\u{2e80}'.. => 0.92,
            _ if letter.is_uppercase() => 0.68,
            _ => 0.59,
        };
        let boldness = if font.is_bold { 1.04 } else { 1.0 };
        [text.chars().map(width_em).sum::<f32>() * font.size * boldness, LINE_HEIGHT * font.size]
    }
}
