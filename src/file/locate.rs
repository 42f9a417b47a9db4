//! Finds where a path such as `links[3].from` stands in RON text. The parser keeps no positions.

#[derive(Clone)]
struct Tokens<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Iterator for Tokens<'a> {
    /// A token's offset and text. Strings and comments are one token each.
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.text[self.offset..].trim_start();
        let start = self.text.len() - rest.len();
        let first = rest.chars().next()?;
        let is_word = |letter: char| letter.is_alphanumeric() || "_.+-".contains(letter);
        let length = if rest.starts_with("//") {
            rest.find('\n')
        } else if rest.starts_with("/*") {
            block_comment_length(rest)
        } else if first == '"' {
            string_length(rest)
        } else if first == 'r' && rest[1..].trim_start_matches('#').starts_with('"') {
            raw_string_length(rest)
        } else if is_word(first) {
            rest.find(|letter: char| !is_word(letter))
        } else {
            Some(first.len_utf8())
        };
        self.offset = start + length.unwrap_or(rest.len());
        Some((start, &self.text[start..self.offset]))
    }
}

fn string_length(rest: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, byte) in rest.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return Some(offset + 1);
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

fn raw_string_length(rest: &str) -> Option<usize> {
    let opening = rest.find('"')?;
    let closing = format!("\"{}", &rest[1..opening]);
    rest[opening + 1..].find(&closing).map(|inside| opening + 1 + inside + closing.len())
}

/// Block comments nest.
fn block_comment_length(rest: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut offset = 0;
    loop {
        match rest.as_bytes().get(offset..offset + 2)? {
            b"/*" => {
                depth += 1;
                offset += 2;
            }
            b"*/" if depth == 1 => return Some(offset + 2),
            b"*/" => {
                depth -= 1;
                offset += 2;
            }
            _ => offset += 1,
        }
    }
}

fn is_comment(token: &str) -> bool {
    token.starts_with("//") || token.starts_with("/*")
}

fn code(text: &str, offset: usize) -> impl Iterator<Item = (usize, &str)> {
    Tokens { text, offset }.filter(|(_, token)| !is_comment(token))
}

/// The name of the record that the text holds.
pub fn first_word(text: &str) -> Option<&str> {
    code(text, 0).next().map(|(_, word)| word)
}

pub fn has_comments(text: &str) -> bool {
    Tokens { text, offset: 0 }.any(|(_, token)| is_comment(token))
}

/// The first token of each item of the first bracket at or after `offset`.
fn items(text: &str, offset: usize) -> impl Iterator<Item = (usize, &str)> {
    let mut tokens = code(text, offset);
    // At most a field's name, its colon and a struct's name stand before the bracket.
    let is_open = tokens.by_ref().take(4).any(|(_, token)| matches!(token, "(" | "[" | "{"));
    let mut depth = usize::from(is_open);
    let mut next_starts_item = true;
    std::iter::from_fn(move || {
        while depth > 0 {
            let (start, token) = tokens.next()?;
            let starts_item = next_starts_item;
            next_starts_item = depth == 1 && token == ",";
            match token {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            if starts_item && depth > 0 {
                return Some((start, token));
            }
        }
        None
    })
}

/// The offset of the deepest part of `path` that the text has.
pub fn offset_of(text: &str, path: &str) -> usize {
    let mut offset = 0;
    // Skips `#![enable(…)]` headers.
    while code(text, offset).next().is_some_and(|(_, token)| token == "#") {
        offset = code(text, offset)
            .find(|(_, token)| *token == "]")
            .map_or(text.len(), |(start, _)| start + 1);
    }
    for step in path.split(['.', '[', ']']).filter(|step| !step.is_empty()) {
        let found = match step.parse::<usize>() {
            Ok(index) => items(text, offset).nth(index),
            Err(_) => items(text, offset).find(|(_, token)| *token == step),
        };
        let Some((start, _)) = found else { break };
        offset = start;
    }
    offset
}

/// The first token of a top-level field's value.
pub fn value_of<'a>(text: &'a str, field: &str) -> Option<&'a str> {
    let mut tokens = code(text, offset_of(text, field)).map(|(_, token)| token);
    let name = tokens.next()?;
    let _colon = tokens.next()?;
    if name == field { tokens.next() } else { None }
}

/// Line and column, each from 1.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.bytes().filter(|&byte| byte == b'\n').count() + 1, line.chars().count() + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_and_comments_do_not_count() {
        let text = "#![enable(implicit_some)]\nNetwork(name: \"a ), \\\" [\", /* ] /* ( */ */ \
                    about: r#\"\" )\"#,\n  links: [(to: 1), // ),\n (from: (1, 2), to: 2)])";
        assert_eq!(line_and_column(text, offset_of(text, "links[1].to")), (4, 17));
        assert_eq!(line_and_column(text, offset_of(text, "links[1].missing")), (4, 2));
        assert!(has_comments(text) && !has_comments("(name: \"http://a\")"));
    }
}
