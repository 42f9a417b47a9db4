//! Settings as sentences and as flags.

use super::reasons::attribute_value;
use super::{counted, duration, listed, minutes, percent};
use crate::network::{Attribute, Network, Settings, Spot};
use crate::question::{FLAGS, Flag};

/// What it takes to get from `old` to `new`: "raise k to 5 and allow 2 changes", with a capital.
pub fn change(network: &Network, old: &Settings, new: &Settings) -> String {
    worded_change(network, old, new, false)
}

/// The same for one who has not read the paper: "Lengthen the shortlist (k) to 5".
#[cfg(feature = "gui")]
pub fn plain_change(network: &Network, old: &Settings, new: &Settings) -> String {
    worded_change(network, old, new, true)
}

fn worded_change(network: &Network, old: &Settings, new: &Settings, is_plain: bool) -> String {
    let raise_k = if is_plain { "lengthen the shortlist (k)" } else { "raise k" };
    let mut steps = Vec::new();
    for attribute in Attribute::ALL {
        let (before, after) = (old.bounds[attribute as usize], new.bounds[attribute as usize]);
        let name = attribute.label().to_lowercase();
        let [least, most] = match is_plain {
            true => [format!("the least {name} (β)"), format!("the most {name} (α)")],
            false => [format!("{name}'s β"), format!("{name}'s α")],
        };
        if after.min != before.min {
            steps.push(format!("lower {least} to {}", attribute_value(attribute, after.min)));
        }
        if after.max != before.max {
            steps.push(format!("raise {most} to {}", attribute_value(attribute, after.max)));
        }
    }
    for &mode in old.without.iter().filter(|&&mode| new.allows(mode)) {
        steps.push(format!("allow the {}", network[mode].label().to_lowercase()));
    }
    let others = [
        (new.k != old.k, format!("{raise_k} to {}", new.k)),
        (new.max_walk_min != old.max_walk_min, format!("walk up to {}", minutes(new.max_walk_min))),
        (
            new.change_walk_min != old.change_walk_min,
            format!("walk up to {} to change", minutes(new.change_walk_min)),
        ),
        (
            new.max_changes != old.max_changes,
            format!("allow {}", counted(new.max_changes as usize, "change")),
        ),
        (new.with_proposed != old.with_proposed, "count the proposed sites".to_owned()),
        (new.must_park != old.must_park, "allow trips without a vehicle".to_owned()),
        (
            new.time != old.time,
            format!("{} {}", if new.arrives_by { "arrive by" } else { "depart at" }, new.time),
        ),
        (
            new.return_at != old.return_at,
            new.return_at
                .map_or("ask for no return".to_owned(), |back| format!("return at {back}")),
        ),
        (
            new.horizon_min != old.horizon_min,
            format!("look {} away for a ride", duration(new.horizon_min)),
        ),
    ];
    steps.extend(others.into_iter().filter_map(|(differs, step)| differs.then_some(step)));
    let mut sentence = listed(&steps, "and");
    if let Some(initial) = sentence.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    sentence
}

/// The question in one line, for a figure. An end that is not set is left out.
pub fn caption(network: &Network, settings: &Settings) -> String {
    let end =
        |word: &str, spot: Option<Spot>| spot.map(|spot| format!("{word} {}", spot.name(network)));
    let [time, money, discomfort] = settings.weights.normalised().parts().map(percent);
    let parts = [
        end("From", settings.from),
        end("To", settings.to),
        Some(format!(
            "{} {}",
            if settings.arrives_by { "Arrive by" } else { "Depart" },
            settings.time
        )),
        settings.return_at.map(|back| format!("Return {back}")),
        Some(format!("Time {time}, money {money}, discomfort {discomfort}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// The flags that turn `old` into `new`, each followed by its value.
pub fn flags(network: &Network, old: &Settings, new: &Settings) -> Vec<String> {
    let changed =
        FLAGS.iter().filter(|flag| (flag.spell)(network, old) != (flag.spell)(network, new));
    changed.flat_map(|flag| spelled(flag, network, new)).collect()
}

/// Nothing, or the flag and its value.
fn spelled(flag: &Flag, network: &Network, settings: &Settings) -> impl Iterator<Item = String> {
    (flag.spell)(network, settings)
        .map(|value| [format!("--{}", flag.name), value])
        .into_iter()
        .flatten()
}

/// The flags that ask this question, whatever the network's defaults are.
pub fn all_flags(network: &Network, settings: &Settings) -> Vec<String> {
    FLAGS.iter().flat_map(|flag| spelled(flag, network, settings)).collect()
}

/// The command that asks this question, whatever the file's defaults are by then.
pub fn command(network: &Network, source: &str, settings: &Settings) -> String {
    let words = ["parkride", "route", source].map(str::to_owned).into_iter();
    shell_words(&words.chain(all_flags(network, settings)).collect::<Vec<_>>())
}

/// Arguments joined for a shell, quoted where they need it.
pub fn shell_words(arguments: &[String]) -> String {
    arguments.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" ")
}

fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_.,:/".contains(letter);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.to_owned();
    }
    // Double quotes read the same on every system, but a Unix shell expands these inside them.
    if cfg!(windows) || !word.contains(['"', '$', '`', '!', '\\']) {
        format!("\"{}\"", word.replace('"', "\\\""))
    } else {
        format!("'{}'", word.replace('\'', "'\\''"))
    }
}
