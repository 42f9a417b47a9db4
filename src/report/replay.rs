//! Each step of the paper's algorithm in words, and its tables as they fill.

use crate::analysis::replay::{Pair, Pricing, Replay, Search, Stage, Step, Test};
use crate::network::{Attribute, Bounds, InterchangeId, Network, Shortlist};
use crate::routing::{Candidate, Choice};
use crate::words::measure::Measure;
use crate::words::reasons::attribute_value;
use crate::words::table::{Cell, Table};
use crate::words::{cost, counted, itinerary, listed, minutes};

const MOST_NAMES: usize = 8;

pub fn stage_name(stage: Stage) -> &'static str {
    ["Lots Ω", "Last stops Δ", "Table", "Winner"][stage as usize]
}

fn set(search: &Search) -> &'static str {
    if search.mode.is_some() { "Ω" } else { "Δ" }
}

/// "Ω by car", or "Δ".
pub fn set_name(network: &Network, search: &Search) -> String {
    search
        .mode
        .map_or("Δ".to_owned(), |mode| format!("Ω by {}", network[mode].label().to_lowercase()))
}

/// Those of these tests that passed, as a set.
pub fn members(network: &Network, tests: &[Test]) -> String {
    let passed = || tests.iter().filter(|test| test.rank.is_some());
    let mut names: Vec<String> =
        passed().take(MOST_NAMES).map(|test| name(network, test.interchange)).collect();
    if passed().count() > MOST_NAMES {
        names.push(format!("{} more", passed().count() - MOST_NAMES));
    }
    if names.is_empty() { "empty".to_owned() } else { listed(&names, "and") }
}

fn name(network: &Network, interchange: InterchangeId) -> String {
    network.site_name(network[interchange].node)
}

fn pair_name(network: &Network, pair: &Pair) -> String {
    format!("{} to {}", name(network, pair.park), name(network, pair.alight))
}

pub fn title(network: &Network, replay: &Replay, step: Step) -> String {
    match step {
        Step::Begin { search } => match replay.searches[search].mode {
            Some(mode) => {
                format!("Search from the origin by {}", network[mode].label().to_lowercase())
            }
            None => "Search from the destination on foot".to_owned(),
        },
        Step::Test { search, test } => {
            let search = &replay.searches[search];
            let test = &search.tests[test];
            let fate = if test.rank.is_some() { "joins" } else { "stays out of" };
            format!("{} {fate} {}", name(network, test.interchange), set(search))
        }
        Step::Stop { search } if replay.searches[search].stopped_at_k => {
            format!("Stop at k = {}", replay.settings.k)
        }
        Step::Stop { .. } => "Nothing is left to test".to_owned(),
        Step::Price { pricing } => match &replay.pairs[replay.pricings[pricing].pairs.clone()] {
            [pair] => format!("Price {}", pair_name(network, pair)),
            pairs => format!("Price every lot to {}", name(network, pairs[0].alight)),
        },
        Step::Winner => match replay.trip(step).and_then(|trip| trip.lot()) {
            Some(lot) => format!("{} wins the table", name(network, lot)),
            None => "The heuristic finds no trip".to_owned(),
        },
        Step::Check => "Was it the best?".to_owned(),
    }
}

pub fn sentence(network: &Network, measure: &Measure, replay: &Replay, step: Step) -> String {
    match step {
        Step::Begin { search } => begun(network, replay, &replay.searches[search]),
        Step::Test { search, test } => {
            tested(network, measure, replay, &replay.searches[search], test)
        }
        Step::Stop { search } => stopped(network, measure, &replay.searches[search]),
        Step::Price { pricing } => priced(network, measure, replay, &replay.pricings[pricing]),
        Step::Winner => won(network, measure, replay),
        Step::Check => checked(network, measure, replay),
    }
}

fn range(attribute: Attribute, Bounds { min, max }: Bounds) -> String {
    let [beta, alpha] = [min, max].map(|bound| attribute_value(attribute, bound));
    match (min > 0.0, max.is_finite()) {
        (true, true) => format!("between β = {beta} and α = {alpha}"),
        (true, false) => format!("at least β = {beta}"),
        (false, true) => format!("at most α = {alpha}"),
        (false, false) => "not limited".to_owned(),
    }
}

fn begun(network: &Network, replay: &Replay, search: &Search) -> String {
    let settings = &replay.settings;
    let root = if search.mode.is_some() { settings.from } else { settings.to };
    let root = root.map(|spot| spot.name(network)).unwrap_or_default();
    let spreading = match search.mode {
        Some(_) => format!(
            "The search spreads along the roads from {root}, cheapest drive first. A lot that it \
             meets"
        ),
        None => format!(
            "The search spreads back from {root}, cheapest walk first, for at most {}. An \
             interchange that it meets",
            minutes(settings.max_walk_min)
        ),
    };
    let bounded = search
        .checked
        .iter()
        .filter(|&&attribute| settings.bounds[attribute as usize] != Bounds::ANY);
    let conditions = bounded.map(|&attribute| {
        format!(
            "its {} is {}",
            attribute.label().to_lowercase(),
            range(attribute, settings.bounds[attribute as usize])
        )
    });
    let end = match settings.k {
        Shortlist::First(k) => format!("It stops when it has k = {k}."),
        Shortlist::All => "With k = all, it tests them all.".to_owned(),
    };
    let conditions: Vec<String> = conditions.collect();
    let terms = if conditions.is_empty() {
        ", as no bound is set".to_owned()
    } else {
        format!(" if {}", listed(&conditions, "and"))
    };
    format!("{spreading} joins {}{terms}. {end}", set(search))
}

fn tested(
    network: &Network,
    measure: &Measure,
    replay: &Replay,
    search: &Search,
    test: usize,
) -> String {
    let test = &search.tests[test];
    let findings = search.checked.iter().map(|&attribute| {
        let standing = match test.breaches.iter().find(|breach| breach.attribute == attribute) {
            Some(breach) if breach.is_below() => {
                format!("below β = {}", attribute_value(attribute, breach.bound))
            }
            Some(breach) => format!("above α = {}", attribute_value(attribute, breach.bound)),
            None => range(attribute, replay.settings.bounds[attribute as usize]),
        };
        let value = attribute_value(attribute, test.attributes[attribute as usize]);
        format!(" {} {value} is {standing}.", attribute.label())
    });
    let fate = match test.rank {
        Some(rank) => format!("It joins {} as number {rank}.", set(search)),
        None => "It fails, and does not count toward k.".to_owned(),
    };
    format!(
        "The {} {} feels like {} ({}).{} {fate}",
        if search.mode.is_some() { "drive to" } else { "walk from" },
        name(network, test.interchange),
        measure.amount(test.total),
        cost(network, test.cost),
        findings.collect::<String>()
    )
}

fn stopped(network: &Network, measure: &Measure, search: &Search) -> String {
    let kind = if search.mode.is_some() { "lot" } else { "interchange" };
    let rest = match search.untested_count {
        _ if search.tests.is_empty() => format!("No usable {kind} is within reach."),
        0 => format!("No other {kind} is within reach."),
        count => {
            format!(
                "It never tests the {} beyond a total of {}, however good.",
                counted(count, kind),
                measure.amount(search.reach)
            )
        }
    };
    format!(
        "After {}, {} is {}. {rest}",
        counted(search.tests.len(), "test"),
        set_name(network, search),
        members(network, &search.tests)
    )
}

fn priced(network: &Network, measure: &Measure, replay: &Replay, pricing: &Pricing) -> String {
    let priced =
        |pair: usize| Some((pair, &replay.pairs[pair], replay.pairs[pair].candidate.as_ref()?));
    let Some((number, pair, row)) = replay.cheapest(pricing.pairs.clone()).and_then(priced) else {
        let first = &replay.pairs[pricing.pairs.start];
        let lots = if pricing.pairs.len() == 1 {
            name(network, first.park)
        } else {
            "any lot in Ω".to_owned()
        };
        return format!(
            "No trip parks at {lots} and ends its rides at {}.",
            name(network, first.alight)
        );
    };
    let among = match pricing.pairs.len() {
        1 => String::new(),
        count => format!("Of {count} lots, {} is the cheapest. ", name(network, pair.park)),
    };
    let standing = match pricing.leader.and_then(priced) {
        None => "It is the first with a trip, and leads.".to_owned(),
        Some((_, _, best)) if (best.total - row.total).abs() < 0.005 => {
            "It ties for the lead.".to_owned()
        }
        Some((leader, _, best))
            if replay.cheapest([leader, number].into_iter()) == Some(number) =>
        {
            format!("It takes the lead, by {}.", measure.amount(best.total - row.total))
        }
        Some((_, leader, best)) => {
            format!(
                "That is {} more than {}.",
                measure.amount(row.total - best.total),
                pair_name(network, leader)
            )
        }
    };
    format!("{among}{}. {standing}", sum_of_parts(network, measure, pair, row))
}

/// "Car 3.10 + interchange 1.20 + transit 4.00 + walk 0.70 = 9.00 points".
fn sum_of_parts(network: &Network, measure: &Measure, pair: &Pair, row: &Candidate) -> String {
    let [private, interchange, transit, walk] = row.columns.map(|total| measure.value(total));
    let back = row
        .back
        .map(|back| format!(" + the way back {:.2}", measure.value(back)))
        .unwrap_or_default();
    // What the columns leave out: the driver's journey after a drop-off.
    let escort = row.total - row.columns.iter().sum::<f64>() - row.back.unwrap_or(0.0);
    let escort = if escort > 0.005 {
        format!(" + the driver's journey {:.2}", measure.value(escort))
    } else {
        String::new()
    };
    format!(
        "{} {private:.2} + interchange {interchange:.2} + transit {transit:.2} + walk \
         {walk:.2}{back}{escort} = {}",
        network[pair.mode].label(),
        measure.amount(row.total)
    )
}

fn won(network: &Network, measure: &Measure, replay: &Replay) -> String {
    let count = replay.pairs.iter().filter(|pair| pair.candidate.is_some()).count();
    match replay.trip(Step::Winner) {
        Some(trip) => format!(
            "The cheapest of {} feels like {} ({}): {}.",
            counted(count, "candidate"),
            measure.amount(trip.total),
            cost(network, trip.cost),
            itinerary::summary(network, trip)
        ),
        None if replay.lots().is_empty() => "Ω is empty, so there is no pair to price.".to_owned(),
        None if replay.last_stops().is_empty() => {
            "Δ is empty, so there is no pair to price.".to_owned()
        }
        None => "No rides join a lot in Ω to a last stop in Δ.".to_owned(),
    }
}

fn checked(network: &Network, measure: &Measure, replay: &Replay) -> String {
    let answer = &replay.answer;
    let exact = match (answer.missed_optimum(), answer.trip(Choice::Heuristic)) {
        (Some(exact), _) => format!(
            "No. With no thresholds and no k, the exact search finds a trip that feels like \
             {}: {}.{}",
            measure.amount(exact.total),
            itinerary::summary(network, exact),
            answer
                .gap_percent()
                .map(|gap| format!(" The heuristic's gap is {gap:.1}%."))
                .unwrap_or_default()
        ),
        (None, Some(trip)) => format!(
            "With no thresholds and no k, the exact search finds no park-and-ride trip below \
             {}: the heuristic is optimal.",
            measure.amount(trip.total)
        ),
        (None, None) => "The exact search finds no park-and-ride trip either.".to_owned(),
    };
    match answer.recommended().filter(|(choice, _)| *choice != Choice::Heuristic) {
        Some((choice, trip)) => {
            format!(
                "{exact} Another way is recommended: {}, feels like {}.",
                choice.label().to_lowercase(),
                measure.amount(trip.total)
            )
        }
        None => exact,
    }
}

/// The cheapest pair, while the table fills.
pub fn leader(network: &Network, measure: &Measure, replay: &Replay, step: Step) -> Option<String> {
    let priced = replay.pairs_by(step).len();
    let pair =
        &replay.pairs[replay.cheapest(0..priced).filter(|_| replay.stage(step) == Stage::Table)?];
    let total = measure.amount(pair.candidate.as_ref()?.total);
    Some(format!(
        "{}, feels like {total}, after {priced} of {} pairs",
        pair_name(network, pair),
        replay.pairs.len()
    ))
}

/// A search's tests or the pairs priced so far, the latest first; in the end, the cheapest first.
pub fn table(network: &Network, replay: &Replay, step: Step) -> Table {
    let Some(number) = Replay::search_of(step) else {
        let mut rows: Vec<_> =
            replay.pairs_by(step).iter().rev().filter_map(|pair| pair.candidate.clone()).collect();
        if replay.stage(step) == Stage::Winner {
            rows.sort_by_key(|row| replay.answer.scale.rank(row.cost));
        }
        return super::answer::candidates(network, &rows);
    };
    let search = &replay.searches[number];
    let tests = replay.tests_by(step, number).iter().rev();
    let columns = [
        ("interchange", "Interchange"),
        ("total", if search.mode.is_some() { "Drive" } else { "Walk" }),
    ];
    let rows = tests
        .clone()
        .map(|test| [Cell::Text(name(network, test.interchange)), Cell::amount(test.total)]);
    let mut table = Table::new(columns, rows);
    for &attribute in search.checked {
        let values = tests.clone().map(|test| {
            Cell::Text(attribute_value(attribute, test.attributes[attribute as usize]))
        });
        table.add_column(attribute.key(), attribute.label(), values);
    }
    let fates = tests
        .clone()
        .map(|test| test.rank.map_or("Fails".to_owned(), |rank| format!("Number {rank}")));
    table.add_column("standing", &set_name(network, search), fates.map(Cell::Text));
    table
}
