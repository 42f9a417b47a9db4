//! The brackets of well-known text, such as `UNIT["Meter",1.0]`, whatever they mean.

/// No system is nested deeper, and the parser is recursive.
const MOST_DEPTH: usize = 16;
const MOST_BYTES: usize = 100_000;

#[derive(Default)]
pub struct Element {
    /// In capitals.
    pub keyword: String,
    /// Its quoted texts and bare words, in order.
    pub texts: Vec<String>,
    pub numbers: Vec<f64>,
    pub children: Vec<Element>,
}

impl Element {
    /// `None` unless all of the text is elements. Esri lists a system of heights as a second one.
    pub fn parse_all(text: &str) -> Option<Vec<Self>> {
        if text.len() > MOST_BYTES {
            return None;
        }
        let mut rest = text.trim_matches(['\u{feff}', '\0']);
        let all = Self::contents(&mut rest, 0)?;
        (rest.is_empty() && all.texts.is_empty() && all.numbers.is_empty()).then_some(all.children)
    }

    /// Takes items from the front of the text, for as long as commas join them.
    fn contents(rest: &mut &str, depth: usize) -> Option<Self> {
        let mut element = Self::default();
        loop {
            *rest = rest.trim_start();
            if rest.starts_with('"') {
                element.texts.push(quoted(rest)?);
            } else {
                element.take_unquoted(rest, depth)?;
            }
            *rest = rest.trim_start();
            match rest.strip_prefix(',') {
                Some(after) => *rest = after,
                None => return Some(element),
            }
        }
    }

    fn take_unquoted(&mut self, rest: &mut &str, depth: usize) -> Option<()> {
        let end = rest.find(['[', '(', ']', ')', ',', '"']).unwrap_or(rest.len());
        let word = Some(rest[..end].trim()).filter(|word| !word.is_empty())?;
        *rest = &rest[end..];
        if let Some(inside) = rest.strip_prefix(['[', '(']).filter(|_| depth < MOST_DEPTH) {
            *rest = inside;
            let child = Self::contents(rest, depth + 1)?;
            *rest = rest.strip_prefix([']', ')'])?;
            self.children.push(Self { keyword: word.to_uppercase(), ..child });
        } else if let Some(number) = word.parse().ok().filter(|number: &f64| number.is_finite()) {
            self.numbers.push(number);
        } else {
            self.texts.push(word.to_owned());
        }
        Some(())
    }

    pub fn name(&self) -> &str {
        self.texts.first().map_or("", String::as_str)
    }

    pub fn is(&self, keywords: &[&str]) -> bool {
        keywords.contains(&self.keyword.as_str())
    }

    pub fn all<'a>(&'a self, keywords: &'a [&str]) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(|child| child.is(keywords))
    }

    pub fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| child.is(keywords))
    }

    /// Its only number.
    pub fn number(&self) -> Result<f64, String> {
        match self.numbers[..] {
            [only] if self.texts.len() == 1 => Ok(only),
            _ => Err(self.label()),
        }
    }

    /// For a message.
    pub fn label(&self) -> String {
        format!("{} \"{}\"", self.keyword, self.name()).chars().take(80).collect()
    }
}

/// A quotation mark within the text is doubled.
fn quoted(rest: &mut &str) -> Option<String> {
    let mut pieces = Vec::new();
    while let Some(inside) = rest.strip_prefix('"') {
        let (piece, after) = inside.split_once('"')?;
        pieces.push(piece);
        *rest = after;
    }
    Some(pieces.join("\""))
}
