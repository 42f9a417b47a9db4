//! Which of several tags rules, such as `vehicle`, `motorcar:forward` and `motorcar:conditional`.

use super::hours::{self, Moment};
use super::tags::Tags;

/// For each user, the names that it goes by, the most specific first.
pub const NAMES: [&[&str]; 4] = [
    &["motorcar", "motor_vehicle", "vehicle"],
    &["motorcycle", "motor_vehicle", "vehicle"],
    &["bicycle", "vehicle"],
    &["foot"],
];
const DIRECTIONS: [&str; 2] = ["forward", "backward"];

/// Who asks, going which way, and when.
#[derive(Clone, Copy)]
pub struct Asker {
    pub user: usize,
    /// 0 along the way, 1 against it.
    pub direction: usize,
    pub moment: Moment,
}

pub struct Ruling<T> {
    pub value: T,
    /// The user that the key names, if any.
    pub name: Option<&'static str>,
    pub is_directed: bool,
}

impl Asker {
    /// Among a family's keys whose value can be read, a user's name outranks a direction, and that
    /// a condition.
    pub fn ruling<'a, T>(
        self,
        tags: &'a Tags,
        family: &str,
        read: impl Fn(&'a str) -> Option<T>,
    ) -> Option<Ruling<T>> {
        let names = NAMES[self.user];
        let ranked = |(key, text): (&str, &'a str)| {
            // Access alone may leave out its family's name.
            let rest = key.strip_prefix(family).or((family == "access").then_some(key))?;
            let mut level = names.len();
            let mut is_directed = false;
            let mut is_conditional = false;
            for part in rest.split(':').filter(|part| !part.is_empty()) {
                match part {
                    "conditional" => is_conditional = true,
                    _ if part == DIRECTIONS[self.direction] => is_directed = true,
                    _ => level = names.iter().position(|&name| name == part)?,
                }
            }
            let value =
                read(if is_conditional { hours::conditional(text, self.moment)? } else { text })?;
            let rank = (level, !is_directed, !is_conditional);
            Some((rank, Ruling { value, name: names.get(level).copied(), is_directed }))
        };
        tags.iter().filter_map(ranked).min_by_key(|(rank, _)| *rank).map(|(_, ruling)| ruling)
    }
}
