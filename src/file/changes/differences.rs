//! The fields in which two records differ, in the file's terms.

use serde_json::Value;

const DETAILS_LISTED: usize = 4;

/// A field with two values.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    pub path: Vec<String>,
    pub old: Value,
    pub new: Value,
}

/// `path` leads to the two values. Lists of one length are compared item by item.
pub fn differences(path: &[String], old: &Value, new: &Value) -> Vec<Difference> {
    let within = |part: String| [path, &[part]].concat();
    let mut found = Vec::new();
    match (old, new) {
        _ if old == new => {}
        (Value::Object(before), Value::Object(after)) => {
            let added_keys = after.keys().filter(|key| !before.contains_key(*key));
            for key in before.keys().chain(added_keys) {
                found.extend(differences(&within(key.clone()), &old[key], &new[key]));
            }
        }
        (Value::Array(before), Value::Array(after)) if before.len() == after.len() => {
            for (position, (old, new)) in before.iter().zip(after).enumerate() {
                let name = match old["mode"].as_str() {
                    Some(mode) => mode.to_owned(),
                    None => (position + 1).to_string(),
                };
                found.extend(differences(&within(name), old, new));
            }
        }
        _ => found.push(Difference { path: path.to_vec(), old: old.clone(), new: new.clone() }),
    }
    found
}

/// "parking car cost money: 6 → 4".
pub fn details(found: &[Difference]) -> String {
    let detail = |Difference { path, old, new }: &Difference| {
        format!("{}: {} → {}", path.join(" "), shown(old), shown(new))
    };
    joined(found.iter().map(detail).collect())
}

/// "a; b; c; d; and 2 more".
pub fn joined(mut details: Vec<String>) -> String {
    if details.len() > DETAILS_LISTED {
        let rest = details.split_off(DETAILS_LISTED);
        details.push(format!("and {} more", rest.len()));
    }
    details.join("; ")
}

pub fn shown(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::Array(items)
            if items.iter().all(Value::is_object) && items.len() <= DETAILS_LISTED =>
        {
            items.iter().map(shown).collect::<Vec<_>>().join(" and ")
        }
        Value::Array(items) => format!("a list of {}", items.len()),
        Value::Object(fields) => {
            let field = |(key, value): (&String, &Value)| match key.as_str() {
                "mode" | "cost" => shown(value).replace('"', ""),
                _ => format!("{key} {}", shown(value)),
            };
            fields.iter().map(field).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(", ")
        }
        Value::Number(number) => {
            number.as_f64().map_or(0.0, |value| (value * 1e5).round() / 1e5).to_string()
        }
        other => other.to_string(),
    }
}
