//! Parkride beside petgraph's Dijkstra and the `cch` and `vulture` crates, in one run and on the
//! same seeded pairs.
//!
//! `cargo bench --no-default-features --bench peers -- NETWORK [FEED]`; with the default features
//! it times frames too.

mod raptor;
mod rivals;

use parkride::benchmarking::{Change, Style, Subject, Trial};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rivals::Junctions;
use serde_json::{Map, Value, json};
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

const PAIRS: usize = 300;
const MATRIX_SIDE: usize = 1_000;
const CCH_TARGETS: usize = 100;
const EDITS: usize = 15;
const OPENINGS: usize = 3;

fn time_ms<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let started = Instant::now();
    let result = black_box(work());
    (started.elapsed().as_secs_f64() * 1e3, result)
}

fn percentile(times_ms: &[f64], share: f64) -> f64 {
    let mut sorted = times_ms.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() as f64 * share) as usize).min(sorted.len() - 1)]
}

/// Prints each figure over the baseline's, and keeps the ratios for the last line.
struct Report {
    baseline_ms: f64,
    ratios: Map<String, Value>,
}

impl Report {
    /// Of several series, the slowest counts.
    fn add(&mut self, key: &str, meaning: &str, series: &[Vec<f64>]) {
        self.add_over(self.baseline_ms, key, meaning, series);
    }

    fn add_over(&mut self, baseline_ms: f64, key: &str, meaning: &str, series: &[Vec<f64>]) {
        let [median_ms, high_ms] = [0.5, 0.95].map(|share| {
            series
                .iter()
                .filter(|times_ms| !times_ms.is_empty())
                .map(|times_ms| percentile(times_ms, share))
                .fold(0.0, f64::max)
        });
        let [median, high] = [median_ms, high_ms].map(|time_ms| time_ms / baseline_ms);
        println!("{meaning:<44}{median_ms:>10.3}{median:>9.3}{high:>9.3}");
        self.ratios.extend([(key.to_owned(), json!(median)), (format!("{key}_p95"), json!(high))]);
    }
}

/// For a click, new weights and new thresholds on headways; then for a new question on the
/// timetable, and a commute.
fn whole_answers(
    subject: &Subject,
    trials: &[Trial],
    random: &mut ChaCha8Rng,
    mut between: impl FnMut(usize),
) -> [Vec<f64>; 5] {
    // A router for each style, as a user stays in one.
    let (mut routers, mut times_ms) =
        ([(); 3].map(|()| subject.twin()), <[Vec<f64>; 5]>::default());
    for (number, &click) in trials.iter().enumerate() {
        between(number);
        let weighted = Trial { weights: random.random(), ..click };
        let screened = Trial {
            least_connectivity: random.random_range(0.0..0.04),
            least_accessibility: random.random_range(0.0..0.7),
            ..weighted
        };
        let [timetable, commute] =
            [Style::Timetable, Style::Commute].map(|style| Trial { style, ..weighted });
        for (times_ms, trial) in
            times_ms.iter_mut().zip([click, weighted, screened, timetable, commute])
        {
            times_ms.push(time_ms(|| routers[trial.style as usize].answer(trial)).0);
        }
    }
    times_ms
}

/// From the edit to the next whole answer, on headways and on the timetable.
fn edits(
    subject: &Subject,
    trials: &[Trial],
    change: Change,
) -> Result<[Vec<f64>; 2], parkride::Error> {
    let mut times_ms: [Vec<f64>; 2] = Default::default();
    for (number, &trial) in trials.iter().take(EDITS).enumerate() {
        for (side, style) in [Style::Headways, Style::Timetable].into_iter().enumerate() {
            let edit = || {
                Ok(subject
                    .edited(change, 2 * number + side)?
                    .map(|mut edited| (edited.answer(Trial { style, ..trial }), edited)))
            };
            let (took_ms, edited): (f64, Result<_, parkride::Error>) = time_ms(edit);
            times_ms[side].extend(edited?.map(|_| took_ms));
        }
    }
    Ok(times_ms)
}

/// From opening the file to the first whole answer on contracted roads.
fn ready_ms(path: &Path, trial: Trial) -> Result<f64, parkride::Error> {
    let (took_ms, subject) = time_ms(|| {
        let mut subject = Subject::open(path)?;
        subject.speed_up();
        Ok((subject.answer(Trial { style: Style::Timetable, ..trial }), subject))
    });
    subject.map(|_| took_ms)
}

fn hierarchy(
    report: &mut Report,
    subject: &Subject,
    junctions: &Junctions,
    sources: &[u32],
    random: &mut ChaCha8Rng,
) {
    let (preparing_ms, hierarchy) = time_ms(|| junctions.hierarchy(&subject.positions()));
    let customizer = hierarchy.customizer();
    let mut metric = hierarchy.customize(&junctions.whole_weights([1.0, 0.0, 0.0]));
    let weighing_ms = (0..20)
        .map(|_| {
            time_ms(|| {
                customizer.customize_into(&junctions.whole_weights(random.random()), &mut metric)
            })
            .0
        })
        .collect();
    let targets = &sources[..CCH_TARGETS];
    let asking_ms = sources
        .iter()
        .map(|&source| {
            time_ms(|| cch::distance_matrix(&hierarchy.view(), &metric.view(), &[source], targets))
                .0
        })
        .collect();
    report.add("cch_preparation", "cch: preparation", &[vec![preparing_ms]]);
    report.add("cch_weights", "cch: new weights, on all cores", &[weighing_ms]);
    report.add("cch_query", "cch: drives to 100 targets", &[asking_ms]);
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let (path, feed) = (arguments.next().unwrap_or("genoa".to_owned()), arguments.next());
    let (opening_ms, subject) = time_ms(|| Subject::open(Path::new(&path)));
    let subject = subject?;
    let junctions = Junctions::new(subject.positions().len(), &subject.road_arcs());
    let stops =
        Some(subject.stops()).filter(|stops| !stops.is_empty()).unwrap_or(junctions.nodes.clone());
    if junctions.arcs.is_empty() {
        return Err("the network has no roads, so there is no baseline".into());
    }
    let (preparing_ms, ()) = time_ms(|| subject.speed_up());
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let sources: Vec<u32> =
        (0..MATRIX_SIDE).map(|_| random.random_range(0..junctions.nodes.len() as u32)).collect();
    let origins: Vec<u32> =
        sources.iter().map(|&source| junctions.nodes[source as usize]).collect();
    let destinations: Vec<u32> =
        (0..MATRIX_SIDE).filter_map(|_| stops.choose(&mut random).copied()).collect();
    let trial = |(&from, &to): (&u32, &u32)| {
        let time_min = (subject.time_min() + random.random_range(0..240) + 1_380) % 1_440;
        Trial {
            from,
            to,
            weights: [0.16, 0.8, 0.04],
            time_min,
            style: Style::Headways,
            least_connectivity: 0.0,
            least_accessibility: 0.0,
        }
    };
    let trials: Vec<Trial> = origins.iter().zip(&destinations).take(PAIRS).map(trial).collect();
    // Taking turns with the baseline lets both feel the same load on the machine.
    let (graph, mut baseline_ms) = (junctions.petgraph(), Vec::new());
    let [click, weights, thresholds, timetable, commute] =
        whole_answers(&subject, &trials, &mut random, |pair| {
            baseline_ms.push(time_ms(|| rivals::dijkstra(&graph, sources[pair])).0)
        });
    let (matrix_ms, served) = time_ms(|| subject.matrix(&origins, &destinations));
    println!(
        "{path}: {} junctions, {} arcs, {} stops; {} pairs of the matrix have a trip",
        junctions.nodes.len(),
        junctions.arcs.len(),
        stops.len(),
        served?
    );
    println!("{:<44}{:>10}{:>9}{:>9}", "", "median ms", "ratio", "95th");
    let mut report = Report { baseline_ms: percentile(&baseline_ms, 0.5), ratios: Map::new() };
    report.add("baseline", "petgraph: one-to-all Dijkstra", &[baseline_ms]);
    report.add("weights", "Parkride: new weights", &[weights]);
    report.add("click", "Parkride: new ends and time", &[click]);
    report.add("thresholds", "Parkride: new thresholds", &[thresholds]);
    report.add("timetable", "Parkride: a new question on the timetable", &[timetable]);
    report.add("commute", "Parkride: arriving, a return and a window", &[commute]);
    report.add(
        "matrix",
        "Parkride: a row of the matrix, on all cores",
        &[vec![matrix_ms / MATRIX_SIDE as f64]],
    );
    #[cfg(feature = "gui")]
    {
        let levels = parkride::benchmarking::frame_times(Path::new(&path))?;
        let levels: Vec<Vec<f64>> = levels
            .iter()
            .map(|level| level.iter().map(|time| time.as_secs_f64() * 1e3).collect())
            .collect();
        report.add("frame", "Parkride: a frame, at the slowest zoom", &levels);
    }
    let [fee, frequency, speed] = [Change::Fee, Change::Frequency, Change::Speed]
        .map(|change| edits(&subject, &trials, change));
    report.add("edit", "Parkride: a new fee or frequency", &[fee?, frequency?].concat());
    report.add("edit_speed", "Parkride: a faster line", &speed?);
    let ready_ms: Result<Vec<f64>, _> =
        trials.iter().take(OPENINGS).map(|&trial| ready_ms(Path::new(&path), trial)).collect();
    report.add("ready", "Parkride: from the file to full speed", &[ready_ms?]);
    report.add("opening", "Parkride: opening the file", &[vec![opening_ms]]);
    report.add("preparation", "Parkride: contracting the roads", &[vec![preparing_ms]]);
    hierarchy(&mut report, &subject, &junctions, &sources[..PAIRS], &mut random);
    let race = feed.map(|feed| raptor::race(&subject, &feed, &mut random)).transpose()?;
    if let Some(race) = &race {
        println!(
            "vulture has {} trips, and Parkride arrives later in {}",
            race.compared,
            race.later.len()
        );
        for (key, work, [ours_ms, theirs_ms]) in [
            ("vulture", "one departure", &race.single_ms),
            ("vulture_window", "60 departures", &race.window_ms),
        ] {
            report.add(
                &format!("{key}_own"),
                &format!("vulture: {work}"),
                std::slice::from_ref(theirs_ms),
            );
            report.add_over(
                percentile(theirs_ms, 0.5),
                key,
                &format!("Parkride: {work}, over vulture"),
                std::slice::from_ref(ours_ms),
            );
        }
    }
    println!("{}", Value::Object(report.ratios));
    race.and_then(|race| race.later.into_iter().next()).map_or(Ok(()), |later| Err(later.into()))
}
