//! The few elements that the page is made of. Names go in as text, never as markup.

use super::text;
use crate::words::counted;
use crate::words::table::Table;
use quick_xml::escape::escape;

const MOST_FIGURES_IN_A_ROW: usize = 5;

/// `tag` may have attributes. Nothing for no text.
pub fn tagged(tag: &str, words: &str) -> String {
    if words.is_empty() { String::new() } else { element(tag, words) }
}

fn element(tag: &str, words: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    format!("<{tag}>{}</{name}>\n", text::as_markup(words))
}

/// A title holds no other element.
pub fn title(words: &str) -> String {
    format!("<title>{}</title>\n", escape(text::without_controls(words)))
}

pub fn aside(words: &str) -> String {
    tagged("p class=\"aside\"", words)
}

/// Nothing for no markup, here and below.
pub fn boxed(class: &str, markup: &str) -> String {
    if markup.is_empty() {
        String::new()
    } else {
        format!("<div class=\"{class}\">\n{markup}</div>\n")
    }
}

pub fn section(markup: &str) -> String {
    if markup.is_empty() { String::new() } else { format!("<section>\n{markup}</section>\n") }
}

pub fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: String = items.into_iter().map(|item| tagged("li", item.as_ref())).collect();
    if items.is_empty() { items } else { format!("<ul>\n{items}</ul>\n") }
}

pub fn figure(class: &str, svg: &str) -> String {
    format!("<figure class=\"{class}\">\n{}</figure>\n", svg.replace(text::turns_text, ""))
}

pub fn table(caption: &str, table: &Table) -> String {
    first_rows(caption, table, usize::MAX)
}

/// As several tables, if it is too wide for one. Each repeats the first `heading_count` columns.
pub fn in_parts(caption: &str, whole: &Table, heading_count: usize) -> String {
    let keys: Vec<&str> = whole.columns.iter().map(|column| &*column.0).collect();
    let (headings, others) = keys.split_at(heading_count);
    let part_count = others.len().div_ceil(MOST_FIGURES_IN_A_ROW);
    let mut markup = String::new();
    for (number, part) in others.chunks(others.len().div_ceil(part_count)).enumerate() {
        let caption =
            if number == 0 { caption.to_owned() } else { format!("{caption} (continued)") };
        markup += &table(&caption, &whole.keeping(&[headings, part].concat()));
    }
    markup
}

/// Says how many rows it leaves out.
pub fn first_rows(caption: &str, table: &Table, most_rows: usize) -> String {
    if table.rows.is_empty() {
        return String::new();
    }
    let classes: Vec<&str> = (0..table.columns.len())
        .map(|column| if table.is_numeric(column) { " class=\"number\"" } else { "" })
        .collect();
    let mut markup = format!("<table>\n{}<thead><tr>", tagged("caption", caption));
    for ((_, heading), class) in table.columns.iter().zip(&classes) {
        markup += &element(&format!("th{class}"), heading);
    }
    markup += "</tr></thead>\n<tbody>\n";
    for row in table.rows.iter().take(most_rows) {
        markup += "<tr>";
        for (cell, class) in row.iter().zip(&classes) {
            markup += &element(&format!("td{class}"), &cell.grouped());
        }
        markup += "</tr>\n";
    }
    markup += "</tbody></table>\n";
    if table.rows.len() > most_rows {
        markup += &aside(&format!("And {}.", counted(table.rows.len() - most_rows, "further row")));
    }
    markup
}
