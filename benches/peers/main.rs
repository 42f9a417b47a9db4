//! Parkride beside petgraph's Dijkstra and the `cch` crate, in one run and on the same seeded pairs.
//!
//! `cargo bench --no-default-features --bench peers -- NETWORK`; with the default features it times frames too.

mod rivals;

use parkride::benchmarking::{Subject, Trial};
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
        let [median_ms, high_ms] =
            [0.5, 0.95].map(|share| series.iter().map(|times_ms| percentile(times_ms, share)).fold(0.0, f64::max));
        let [median, high] = [median_ms, high_ms].map(|time_ms| time_ms / self.baseline_ms);
        println!("{meaning:<44}{median_ms:>10.3}{median:>9.3}{high:>9.3}");
        self.ratios.extend([(key.to_owned(), json!(median)), (format!("{key}_p95"), json!(high))]);
    }
}

/// For a click, new weights and new thresholds: the times at k = 3 with the table, and at k = all.
fn whole_answers(
    subject: &Subject,
    trials: &[Trial],
    random: &mut ChaCha8Rng,
    mut between: impl FnMut(usize),
) -> [[Vec<f64>; 2]; 3] {
    let mut sides = [(subject.twin(), Some(3)), (subject.twin(), None)];
    let mut times_ms: [[Vec<f64>; 2]; 3] = Default::default();
    for (number, &click) in trials.iter().enumerate() {
        between(number);
        let weighted = Trial { weights: random.random(), ..click };
        let screened = Trial {
            least_connectivity: random.random_range(0.0..0.04),
            least_accessibility: random.random_range(0.0..0.7),
            ..weighted
        };
        for (side, (subject, k)) in sides.iter_mut().enumerate() {
            for (change, trial) in [click, weighted, screened].into_iter().enumerate() {
                times_ms[change][side].push(time_ms(|| subject.answer(Trial { k: *k, ..trial })).0);
            }
        }
    }
    times_ms
}

fn hierarchy(report: &mut Report, subject: &Subject, junctions: &Junctions, sources: &[u32], random: &mut ChaCha8Rng) {
    let (preparing_ms, hierarchy) = time_ms(|| junctions.hierarchy(&subject.positions()));
    let customizer = hierarchy.customizer();
    let mut metric = hierarchy.customize(&junctions.whole_weights([1.0, 0.0, 0.0]));
    let weighing_ms = (0..20)
        .map(|_| time_ms(|| customizer.customize_into(&junctions.whole_weights(random.random()), &mut metric)).0)
        .collect();
    let targets = &sources[..CCH_TARGETS];
    let asking_ms = sources
        .iter()
        .map(|&source| time_ms(|| cch::distance_matrix(&hierarchy.view(), &metric.view(), &[source], targets)).0)
        .collect();
    report.add("cch_preparation", "cch: preparation", &[vec![preparing_ms]]);
    report.add("cch_weights", "cch: new weights, on all cores", &[weighing_ms]);
    report.add("cch_query", "cch: drives to 100 targets", &[asking_ms]);
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().skip(1).find(|argument| !argument.starts_with("--")).unwrap_or("genoa".to_owned());
    let (opening_ms, subject) = time_ms(|| Subject::open(Path::new(&path)));
    let subject = subject?;
    let junctions = Junctions::new(subject.positions().len(), &subject.road_arcs());
    let stops = Some(subject.stops()).filter(|stops| !stops.is_empty()).unwrap_or(junctions.nodes.clone());
    if junctions.arcs.is_empty() {
        return Err("the network has no roads, so there is no baseline".into());
    }
    let (preparing_ms, ()) = time_ms(|| subject.speed_up());
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let sources: Vec<u32> = (0..MATRIX_SIDE).map(|_| random.random_range(0..junctions.nodes.len() as u32)).collect();
    let origins: Vec<u32> = sources.iter().map(|&source| junctions.nodes[source as usize]).collect();
    let destinations: Vec<u32> = (0..MATRIX_SIDE).filter_map(|_| stops.choose(&mut random).copied()).collect();
    let trial = |(&from, &to): (&u32, &u32)| {
        let depart_min = (subject.depart_min() + random.random_range(0..240) + 1_380) % 1_440;
        Trial {
            from,
            to,
            weights: [0.16, 0.8, 0.04],
            depart_min,
            k: None,
            least_connectivity: 0.0,
            least_accessibility: 0.0,
        }
    };
    let trials: Vec<Trial> = origins.iter().zip(&destinations).take(PAIRS).map(trial).collect();
    // Taking turns with the baseline lets both feel the same load on the machine.
    let (graph, mut baseline_ms) = (junctions.petgraph(), Vec::new());
    let [click, weights, thresholds] = whole_answers(&subject, &trials, &mut random, |pair| {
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
    report.add("weights", "Parkride: new weights", &weights);
    report.add("click", "Parkride: new ends and departure", &click);
    report.add("thresholds", "Parkride: new thresholds", &thresholds);
    report.add("matrix", "Parkride: a row of the matrix, on all cores", &[vec![matrix_ms / MATRIX_SIDE as f64]]);
    #[cfg(feature = "gui")]
    {
        let levels = parkride::benchmarking::frame_times(Path::new(&path))?;
        let levels: Vec<Vec<f64>> =
            levels.iter().map(|level| level.iter().map(|time| time.as_secs_f64() * 1e3).collect()).collect();
        report.add("frame", "Parkride: a frame, at the slowest zoom", &levels);
    }
    report.add("opening", "Parkride: opening the file", &[vec![opening_ms]]);
    report.add("preparation", "Parkride: contracting the roads", &[vec![preparing_ms]]);
    hierarchy(&mut report, &subject, &junctions, &sources[..PAIRS], &mut random);
    println!("{}", Value::Object(report.ratios));
    Ok(())
}
