//! The few marks that a picture is made of.

pub type Position = [f32; 2];

pub fn distance(from: Position, to: Position) -> f32 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

/// Red, green, blue and opacity, not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Paint(pub [u8; 4]);

impl Paint {
    pub const CLEAR: Self = Self([0; 4]);

    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    pub fn faded(self, opacity: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (f32::from(alpha) * opacity) as u8])
    }

    /// The ratio of WCAG 2, from 1 for equals to 21 for black on white.
    pub fn contrast(self, other: Self) -> f32 {
        let [one, other] = [self, other].map(|Self([red, green, blue, _])| {
            let [red, green, blue] =
                [red, green, blue].map(|part| (f32::from(part) / 255.0).powf(2.2));
            0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
        });
        one.max(other) / one.min(other)
    }

    /// `share` of the way from this paint to `other`.
    pub fn toward(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|part| {
            (f32::from(self.0[part]) * (1.0 - share) + f32::from(other.0[part]) * share).round()
                as u8
        }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub paint: Paint,
    pub width: f32,
    /// The lengths of a dash and of the gap after it.
    pub dash: Option<[f32; 2]>,
}

impl Pen {
    pub const NONE: Self = Self::solid(Paint::CLEAR, 0.0);

    pub const fn solid(paint: Paint, width: f32) -> Self {
        Self { paint, width, dash: None }
    }

    pub fn dashed(self, dash: f32, gap: f32) -> Self {
        Self { dash: Some([dash, gap]), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f32,
    pub is_bold: bool,
    pub paint: Paint,
    /// Keeps the text readable over lines.
    pub halo: Option<Paint>,
}

impl Font {
    pub fn plain(size: f32, paint: Paint) -> Self {
        Self { size, is_bold: false, paint, halo: None }
    }

    pub fn bold(size: f32, paint: Paint) -> Self {
        Self { is_bold: true, ..Self::plain(size, paint) }
    }

    pub fn haloed(self, halo: Paint) -> Self {
        Self { halo: Some(halo), ..self }
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub min: Position,
    pub max: Position,
}

impl Extent {
    pub const EMPTY: Self = Self { min: [f32::INFINITY; 2], max: [f32::NEG_INFINITY; 2] };

    pub fn sized(min: Position, size: [f32; 2]) -> Self {
        Self { min, max: [min[0] + size[0], min[1] + size[1]] }
    }

    pub fn around(centre: Position, radius: f32) -> Self {
        Self { min: centre, max: centre }.grown(radius)
    }

    pub fn of(points: impl IntoIterator<Item = Position>) -> Self {
        points.into_iter().fold(Self::EMPTY, |so_far, [x, y]| Self {
            min: [so_far.min[0].min(x), so_far.min[1].min(y)],
            max: [so_far.max[0].max(x), so_far.max[1].max(y)],
        })
    }

    pub fn grown(self, margin: f32) -> Self {
        Self { min: self.min.map(|edge| edge - margin), max: self.max.map(|edge| edge + margin) }
    }

    pub fn size(self) -> [f32; 2] {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    #[inline]
    pub fn touches(&self, other: &Self) -> bool {
        (self.min[0] <= other.max[0])
            & (other.min[0] <= self.max[0])
            & (self.min[1] <= other.max[1])
            & (other.min[1] <= self.max[1])
    }

    #[inline]
    pub fn holds(&self, [x, y]: Position) -> bool {
        self.min[0] <= x && x <= self.max[0] && self.min[1] <= y && y <= self.max[1]
    }
}

pub trait Canvas {
    fn stroke(&mut self, points: &[Position], pen: Pen);
    /// A simple polygon, with its triangles for a canvas that needs them.
    fn area(&mut self, outline: &[Position], triangles: &[u32], fill: Paint);
    /// A convex polygon that meets its neighbours with no seam.
    fn tile(&mut self, corners: &[Position], fill: Paint);
    fn convex(&mut self, corners: &[Position], fill: Paint, edge: Pen);
    fn disc(&mut self, centre: Position, radius: f32, fill: Paint, edge: Pen);
    fn panel(&mut self, extent: Extent, rounding: f32, fill: Paint, edge: Pen);
    fn text(&mut self, top_left: Position, text: &str, font: Font);
    fn measure(&mut self, text: &str, font: Font) -> [f32; 2];

    /// Turned clockwise about its centre. A canvas that cannot turn text writes it level.
    fn turned_text(&mut self, centre: Position, _radians: f32, text: &str, font: Font) {
        self.centred_text(centre, text, font);
    }

    fn centred_text(&mut self, centre: Position, text: &str, font: Font) {
        let [width, height] = self.measure(text, font);
        self.text([centre[0] - width / 2.0, centre[1] - height / 2.0], text, font);
    }
}
