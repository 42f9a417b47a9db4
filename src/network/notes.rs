//! What was guessed, ignored or left out on the way to a result.

const MOST_NAMED: usize = 30;

/// A result, with a sentence for each thing that its user should know.
pub type Noted<T> = (T, Vec<String>);

/// "a, b, c", cut short where there are very many.
pub fn named<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut names = names.into_iter();
    let first: Vec<String> =
        names.by_ref().take(MOST_NAMED).map(|name| name.as_ref().to_owned()).collect();
    match names.count() {
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}
