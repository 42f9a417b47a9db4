//! A parser's place in the tokens of a tag's value.

#[derive(Clone, Copy)]
pub struct Cursor<'a, T> {
    pub rest: &'a [T],
}

impl<T: Copy + PartialEq> Cursor<'_, T> {
    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn skip(&mut self, count: usize) {
        self.rest = &self.rest[count..];
    }

    /// Takes the next token if it is this one.
    pub fn take(&mut self, wanted: T) -> bool {
        self.take_as(|token| (token == wanted).then_some(())).is_some()
    }

    /// Takes the next token if it has a meaning.
    pub fn take_as<M>(&mut self, meaning: impl FnOnce(T) -> Option<M>) -> Option<M> {
        let found = meaning(*self.rest.first()?)?;
        self.skip(1);
        Some(found)
    }

    /// Runs a parser, and takes nothing if it fails.
    pub fn attempt<M>(&mut self, parser: impl FnOnce(&mut Self) -> Option<M>) -> Option<M> {
        let mut ahead = *self;
        let found = parser(&mut ahead)?;
        *self = ahead;
        Some(found)
    }
}

/// How many bytes at the start of a text are letters that fit.
pub fn length_while(text: &str, fits: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !fits(letter)).unwrap_or(text.len())
}

/// The length of the digits that start a text, with any of these marks between them.
pub fn number_length(text: &str, marks: [char; 2]) -> usize {
    let digits = |text: &str| length_while(text, |letter| letter.is_ascii_digit());
    let mut length = digits(text);
    while let Some(after) = text[length..].strip_prefix(marks)
        && digits(after) > 0
    {
        length += 1 + digits(after);
    }
    length
}
