//! One answer as a page of plain text.

use crate::network::{Network, Settings, Timing};
use crate::routing::obstacles::Obstacle;
use crate::routing::verdict::{Fate, Verdict};
use crate::routing::{Answer, Candidate, Choice, Explanation, Trip};
use crate::words::{self, itinerary, places, reasons};

/// A whole city's table is for `--json` and the window.
const CANDIDATES_PRINTED: usize = 30;
const OBSTRUCTED_PRINTED: usize = 8;

pub fn text(
    network: &Network,
    settings: &Settings,
    answer: &Answer,
    explanation: &Explanation,
) -> String {
    let recommended = match answer.recommended() {
        Some((_, trip)) => directions(network, settings, "Recommended", trip),
        None if answer.best().is_some() => "The heuristic finds no trip.\n".to_owned(),
        None => "No trip.\n".to_owned(),
    };
    let overlooked = answer
        .overlooked()
        .map(|best| directions(network, settings, "Best, with no thresholds and no k", best));
    let sections = [
        Some(heading(network, settings)),
        Some(recommended),
        overlooked,
        diagnosis(network, settings, answer, explanation),
        Some(ways(network, settings, answer)),
        window(network, settings, answer),
        unusable_lots(network, &explanation.verdicts),
        candidates(network, &explanation.candidates),
        network.about.as_ref().map(|about| format!("{about}\n")),
    ];
    sections.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

fn heading(network: &Network, settings: &Settings) -> String {
    let [from, to] = [settings.from, settings.to]
        .map(|end| end.map(|spot| spot.name(network)).unwrap_or_default());
    let when = format!("{} {}", if settings.arrives_by { "by" } else { "at" }, settings.time);
    let back = settings.return_at.map(|back| format!(", and back at {back}")).unwrap_or_default();
    let [time, money, discomfort] = settings.weights.normalised().parts().map(words::percent);
    format!(
        "{}: {from} to {to} {when}{back}\n\
         Weights: time {time}, money {money}, discomfort {discomfort}\n",
        network.name
    )
}

/// The table of ways, and how the heuristic's trip compares.
fn ways(network: &Network, settings: &Settings, answer: &Answer) -> String {
    let mut text = super::answer::ways(network, answer).to_string();
    if let Some(gap) = answer.gap_percent() {
        text += &format!("The heuristic's gap: {gap:.1}% over the exact park and ride\n");
    }
    if let Some((choice, winner)) = answer.recommended()
        && choice != Choice::Heuristic
        && let Some(trip) = answer.trip(Choice::Heuristic)
    {
        let against =
            words::totals::against(network, settings.weights, trip, winner, "the recommended trip");
        text += &format!("The heuristic's park and ride: {against}\n");
    }
    text
}

fn window(network: &Network, settings: &Settings, answer: &Answer) -> Option<String> {
    if settings.timing != Timing::Timetable {
        return None;
    }
    let table = super::answer::window(network, answer)?;
    Some(format!("Over a window of {} min\n{table}", settings.window_min))
}

fn unusable_lots(network: &Network, verdicts: &[Verdict]) -> Option<String> {
    let is_unusable = |verdict: &&Verdict| match verdict.outcome {
        Fate::Obstructed(_, obstacle) => obstacle != Obstacle::OnlyProposed,
        _ => false,
    };
    let unusable: Vec<&Verdict> = verdicts.iter().filter(is_unusable).collect();
    if unusable.is_empty() {
        return None;
    }
    let mut text = "Lots that cannot be used:\n".to_owned();
    for verdict in unusable.iter().take(OBSTRUCTED_PRINTED) {
        let lot = places::site(network, verdict.interchange);
        text += &format!("  {lot}. {}.\n", reasons::outcome(network, verdict));
    }
    let rest = unusable.len().saturating_sub(OBSTRUCTED_PRINTED);
    if rest > 0 {
        text += &format!("  and {rest} more; --json lists them all\n");
    }
    Some(text)
}

fn candidates(network: &Network, candidates: &[Candidate]) -> Option<String> {
    if candidates.is_empty() {
        return None;
    }
    let (shown, rest) = candidates.split_at(candidates.len().min(CANDIDATES_PRINTED));
    let table = super::answer::candidates(network, shown);
    let mut text = format!("Candidates (Ω × Δ) for park and ride, in generalized cost\n{table}");
    if !rest.is_empty() {
        text += &format!("and {} dearer ones; --json lists them all\n", rest.len());
    }
    Some(text)
}

fn directions(network: &Network, settings: &Settings, title: &str, trip: &Trip) -> String {
    let mut text = format!(
        "{title}: {}, total {:.2} ({})\n",
        words::modes::kind(network, trip).to_lowercase(),
        trip.total,
        words::cost(network, trip.cost)
    );
    if let Some(worth) = words::totals::worth(network, settings.weights, trip.total) {
        text += &format!("  By these weights, all of it is {worth}\n");
    }
    for (half, name) in trip.halves().zip(["Out", "Back"]) {
        let name = if trip.back.is_some() { format!("{name}. ") } else { String::new() };
        text += &format!("  {name}{}\n", itinerary::times(network, settings, half));
        for (leg, number) in half.legs.iter().zip(1..) {
            let instruction = itinerary::instruction(network, leg);
            let details: Vec<String> = std::iter::once(words::cost(network, leg.cost))
                .chain(instruction.details)
                .collect();
            // By headways a time is only an expectation, so it is not printed beside a vehicle.
            let times = if settings.timing == Timing::Timetable {
                format!("{}–{}  ", words::clock(leg.leaves_min), words::clock(leg.arrives_min))
            } else {
                String::new()
            };
            text += &format!(
                "  {number}. {times}{}\n     {}\n",
                instruction.headline,
                details.join("; ")
            );
        }
        if let Some(escort) = itinerary::escort(network, half) {
            text += &format!("  {escort}\n");
        }
    }
    text
}

fn diagnosis(
    network: &Network,
    settings: &Settings,
    answer: &Answer,
    explanation: &Explanation,
) -> Option<String> {
    let diagnosis = &explanation.diagnosis;
    if diagnosis.causes.is_empty() {
        return None;
    }
    let causes = diagnosis
        .causes
        .iter()
        .map(|cause| format!("  {}\n", reasons::cause(network, settings, cause)));
    let remedies = diagnosis.remedies.iter().map(|remedy| {
        let flags =
            words::settings::shell_words(&words::settings::flags(network, settings, remedy));
        format!("  {}: {flags}\n", words::settings::change(network, settings, remedy))
    });
    Some(format!(
        "{}:\n{}",
        reasons::diagnosis_title(answer),
        causes.chain(remedies).collect::<String>()
    ))
}
