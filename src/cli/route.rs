//! `parkride route`: one question, one answer.

use super::exports::{Exports, Figure};
use super::flags::{Subject, missing_end};
use super::output::{Format, print, warn};
use crate::error::Error;
use crate::export::{geojson, json};
use crate::network::{Network, Settings, Timing};
use crate::report;
use crate::routing::obstacles::Obstacle;
use crate::routing::verdict::Fate;
use crate::routing::{Answer, Choice, Explanation, Pairs, Router, Trip};
use crate::scene::basemap::Basemap;
use crate::scene::overlay::Overlay;
use crate::scene::roles::roles;
use crate::words::{self, itinerary, places, reasons};
use clap::Args;

/// A whole city's table is for `--json` and the window.
const CANDIDATES_PRINTED: usize = 30;
const OBSTRUCTED_PRINTED: usize = 8;

/// Answer one question: the itinerary, the other ways and the Ω × Δ table
#[derive(Args)]
#[command(after_help = "Examples:
  parkride route genoa
  parkride route genoa --from Brin --to \"De Ferrari\" --weights 0.3,0.6,0.1 --k all
  parkride route genoa-paper --from 42 --json
  parkride route genoa-city --svg trip.svg")]
pub struct RouteCommand {
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    subject: Subject,
}

impl RouteCommand {
    pub fn run(self) -> Result<(), Error> {
        let (prepared, settings) = self.subject.load()?;
        let mut router = Router::new(&prepared);
        let answer = router.answer(&settings).ok_or_else(|| missing_end(&settings))?;
        let explanation = router.explain(&settings, &answer, Pairs::Every, || true);
        let network = &prepared.network;
        let (trip, roles) = (
            answer.recommended().or(answer.best()).map(|(_, trip)| trip),
            roles(&prepared, &settings, Some(&answer)),
        );
        trip.into_iter().flat_map(|trip| itinerary::warnings(network, trip)).for_each(warn);
        let figure = |basemap: &Basemap| Figure {
            extent: basemap.extent_of(network, trip, &settings),
            thematic: None,
        };
        self.exports.write(
            &[&self.subject.network],
            network,
            Overlay::of(&settings, Some(&answer), trip, &roles),
            figure,
            || geojson::trip(network, trip),
        )?;
        if self.format.is_for_a_person() {
            return print(for_a_person(network, &settings, &answer, &explanation));
        }
        self.format.print(&report::answer::candidates(network, &explanation.candidates), "", || {
            json::answer(network, &settings, &answer, &explanation)
        })
    }
}

fn for_a_person(
    network: &Network,
    settings: &Settings,
    answer: &Answer,
    explanation: &Explanation,
) -> String {
    let [from, to] = [settings.from, settings.to]
        .map(|end| end.map(|spot| spot.name(network)).unwrap_or_default());
    let [time, money, discomfort] = settings.weights.normalised().parts().map(words::percent);
    let mut sections = vec![format!(
        "{}: {from} to {to} {} {}{}\nWeights: time {time}, money {money}, discomfort \
         {discomfort}\n",
        network.name,
        if settings.arrives_by { "by" } else { "at" },
        settings.time,
        settings.return_at.map(|back| format!(", and back at {back}")).unwrap_or_default()
    )];
    sections.push(match answer.recommended() {
        Some((_, trip)) => directions(network, settings, "Recommended", trip),
        None if answer.best().is_some() => "The heuristic finds no trip.\n".to_owned(),
        None => "No trip.\n".to_owned(),
    });
    sections.extend(
        answer
            .overlooked()
            .map(|best| directions(network, settings, "Best, with no thresholds and no k", best)),
    );
    sections.extend(diagnosis(network, settings, answer, explanation));
    let gap = answer
        .gap_percent()
        .map(|gap| format!("The heuristic's gap: {gap:.1}% over the exact park and ride\n"));
    let loss = answer
        .recommended()
        .filter(|(choice, _)| *choice != Choice::Heuristic)
        .zip(answer.trip(Choice::Heuristic));
    let loss = loss.map(|((_, winner), trip)| {
        let against =
            words::totals::against(network, settings.weights, trip, winner, "the recommended trip");
        format!("The heuristic's park and ride: {against}\n")
    });
    sections.push(
        report::answer::ways(network, answer).to_string()
            + &gap.unwrap_or_default()
            + &loss.unwrap_or_default(),
    );
    let window =
        report::answer::window(network, answer).filter(|_| settings.timing == Timing::Timetable);
    sections.extend(
        window.map(|table| format!("Over a window of {} min\n{table}", settings.window_min)),
    );
    let obstructed = explanation.verdicts.iter().filter(
        |verdict| matches!(verdict.outcome, Fate::Obstructed(_, obstacle) if obstacle != Obstacle::OnlyProposed),
    );
    let obstructed: Vec<String> = obstructed
        .map(|verdict| {
            format!(
                "  {}. {}.\n",
                places::site(network, verdict.interchange),
                reasons::outcome(network, verdict)
            )
        })
        .collect();
    if !obstructed.is_empty() {
        let rest = obstructed
            .len()
            .checked_sub(OBSTRUCTED_PRINTED + 1)
            .map(|rest| format!("  and {} more; --json lists them all\n", rest + 1));
        sections.push(format!(
            "Lots that cannot be used:\n{}{}",
            obstructed[..obstructed.len().min(OBSTRUCTED_PRINTED)].concat(),
            rest.unwrap_or_default()
        ));
    }
    let count = explanation.candidates.len();
    if count > 0 {
        let shown = &explanation.candidates[..count.min(CANDIDATES_PRINTED)];
        let rest = if count > shown.len() {
            format!("and {} dearer ones; --json lists them all\n", count - shown.len())
        } else {
            String::new()
        };
        sections.push(format!(
            "Candidates (Ω × Δ) for park and ride, in generalized cost\n{}{rest}",
            report::answer::candidates(network, shown)
        ));
    }
    sections.extend(network.about.as_ref().map(|about| format!("{about}\n")));
    sections.join("\n")
}

fn directions(network: &Network, settings: &Settings, title: &str, trip: &Trip) -> String {
    let mut text = format!(
        "{title}: {}, total {:.2} ({})\n",
        words::modes::kind(network, trip).to_lowercase(),
        trip.total,
        words::cost(network, trip.cost)
    );
    text.extend(
        words::totals::worth(network, settings.weights, trip.total)
            .map(|worth| format!("  By these weights, all of it is {worth}\n")),
    );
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
        text.extend(itinerary::escort(network, half).map(|line| format!("  {line}\n")));
    }
    text
}

fn diagnosis(
    network: &Network,
    settings: &Settings,
    answer: &Answer,
    explanation: &Explanation,
) -> Option<String> {
    let diagnosis =
        Some(&explanation.diagnosis).filter(|diagnosis| !diagnosis.causes.is_empty())?;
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
