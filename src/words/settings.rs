//! Settings as sentences and as flags.

use super::reasons::attribute_value;
use super::{counted, listed, minutes, percent};
use crate::network::{Attribute, Network, NodeId, Screen, Settings};

/// What it takes to get from `old` to `new`: "raise k to 5 and allow 2 changes", with a capital.
pub fn change(network: &Network, old: &Settings, new: &Settings) -> String {
    let mut steps = Vec::new();
    for attribute in Attribute::ALL {
        let (before, after) = (old.bounds[attribute as usize], new.bounds[attribute as usize]);
        let name = attribute.label().to_lowercase();
        steps.extend(
            (after.min != before.min).then(|| format!("lower {name}'s β to {}", attribute_value(attribute, after.min))),
        );
        steps.extend(
            (after.max != before.max).then(|| format!("raise {name}'s α to {}", attribute_value(attribute, after.max))),
        );
    }
    let allowed = old.without.iter().filter(|&&mode| new.allows(mode));
    steps.extend(allowed.map(|&mode| format!("allow the {}", network[mode].label().to_lowercase())));
    let others = [
        (new.k != old.k, format!("raise k to {}", new.k)),
        (new.max_walk_min != old.max_walk_min, format!("walk up to {}", minutes(new.max_walk_min))),
        (new.change_walk_min != old.change_walk_min, format!("walk up to {} to change", minutes(new.change_walk_min))),
        (new.max_changes != old.max_changes, format!("allow {}", counted(new.max_changes as usize, "change"))),
        (new.must_park != old.must_park, "allow trips without a vehicle".to_owned()),
        (new.depart != old.depart, format!("depart at {}", new.depart)),
    ];
    steps.extend(others.into_iter().filter_map(|(differs, step)| differs.then_some(step)));
    let mut sentence = listed(&steps, "and");
    sentence.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    sentence
}

/// The question in one line, for a figure. An end that is not set is left out.
pub fn caption(network: &Network, settings: &Settings) -> String {
    let end = |word: &str, node: Option<NodeId>| node.map(|node| format!("{word} {}", network.place_name(node)));
    let [time, money, discomfort] = settings.weights.normalised().parts().map(percent);
    let parts = [
        end("From", settings.from),
        end("To", settings.to),
        Some(format!("Depart {}", settings.depart)),
        Some(format!("Time {time}, money {money}, discomfort {discomfort}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn spelled(network: &Network, settings: &Settings) -> [(&'static str, String); 14] {
    let id = |node: Option<_>| node.map(|node: NodeId| network[node].id.clone()).unwrap_or_default();
    let without: Vec<&str> = settings.without.iter().map(|&mode| network[mode].id.as_str()).collect();
    [
        ("--from", id(settings.from)),
        ("--to", id(settings.to)),
        ("--weights", settings.weights.parts().map(|part| part.to_string()).join(",")),
        ("--k", settings.k.to_string()),
        ("--connectivity", settings.bounds[0].to_string()),
        ("--accessibility", settings.bounds[1].to_string()),
        ("--expected-time", settings.bounds[2].to_string()),
        ("--screen", if settings.screen == Screen::All { "all" } else { "by-side" }.to_owned()),
        ("--depart", settings.depart.to_string()),
        ("--max-changes", settings.max_changes.to_string()),
        ("--max-walk", settings.max_walk_min.to_string()),
        ("--change-walk", settings.change_walk_min.to_string()),
        ("--must-park", settings.must_park.to_string()),
        ("--without", without.join(",")),
    ]
}

/// The flags that turn `old` into `new`, each followed by its value.
pub fn flags(network: &Network, old: &Settings, new: &Settings) -> Vec<String> {
    let changed =
        spelled(network, old).into_iter().zip(spelled(network, new)).filter(|(before, after)| before != after);
    changed.flat_map(|(_, (flag, value))| [flag.to_owned(), value]).collect()
}

/// The command that asks this question, whatever the file's defaults are by then.
pub fn command(network: &Network, source: &str, settings: &Settings) -> String {
    let given =
        spelled(network, settings).into_iter().filter(|(flag, value)| !value.is_empty() || *flag == "--without");
    let words = ["parkride", "route", source]
        .map(str::to_owned)
        .into_iter()
        .chain(given.flat_map(|(flag, value)| [flag.to_owned(), value]));
    shell_words(&words.collect::<Vec<_>>())
}

/// Arguments joined for a shell, quoted where they need it.
pub fn shell_words(arguments: &[String]) -> String {
    let quoted = arguments.iter().map(|word| match word {
        _ if !word.is_empty() && word.chars().all(|letter| letter.is_alphanumeric() || "-_.,:/".contains(letter)) => {
            word.clone()
        }
        // Double quotes read the same on every system, but a Unix shell expands these inside them.
        _ if !word.contains(['"', '$', '`', '!', '\\']) || cfg!(windows) => {
            format!("\"{}\"", word.replace('"', "\\\""))
        }
        _ => format!("'{}'", word.replace('\'', "'\\''")),
    });
    quoted.collect::<Vec<_>>().join(" ")
}
