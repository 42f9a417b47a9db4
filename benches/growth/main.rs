//! How time and memory grow from a made-up city of Porto's size to one ten times as large.
//!
//! `cargo bench --no-default-features --bench growth`. Each step runs in a process of its own, so
//! that its peak memory is its own; that figure is read only on Linux.

mod city;

use parkride::benchmarking::{Style, Subject, Trial};
use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

const SIDES: [usize; 2] = [253, 800];
const QUESTIONS: usize = 40;
const FIGURES: [&str; 6] =
    ["import s", "import MiB", "load s", "contraction s", "question ms", "routing MiB"];

fn peak_mib() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or_default();
    line.trim_end_matches("kB").trim().parse().map_or(f64::NAN, |kibibytes: f64| kibibytes / 1024.0)
}

fn route(path: &Path) -> Result<(), Box<dyn Error>> {
    let started = Instant::now();
    let mut subject = Subject::open(path)?;
    let loaded = started.elapsed();
    subject.speed_up();
    let (contracting, stops) = (started.elapsed() - loaded, subject.stops());
    let question = |number: usize| {
        let [from, to] = [7_919, 104_729].map(|stride| stops[(number + 1) * stride % stops.len()]);
        let started = Instant::now();
        subject.answer(Trial {
            from,
            to,
            weights: [0.2, 0.7, 0.1],
            time_min: 480 + number as u32,
            style: Style::Timetable,
            least_connectivity: 0.0,
            least_accessibility: 0.0,
        });
        started.elapsed().as_secs_f64() * 1e3
    };
    let mut times_ms: Vec<f64> = (0..QUESTIONS).map(question).collect();
    times_ms.sort_by(f64::total_cmp);
    println!(
        "{} {} {} {}",
        loaded.as_secs_f64(),
        contracting.as_secs_f64(),
        times_ms[QUESTIONS / 2],
        peak_mib()
    );
    Ok(())
}

/// Runs this benchmark again for one step, and reads the numbers on its last line.
fn step(folder: &Path, arguments: &[&str]) -> Result<Vec<f64>, Box<dyn Error>> {
    let output =
        Command::new(std::env::current_exe()?).current_dir(folder).args(arguments).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let text = String::from_utf8(output.stdout)?;
    println!("{}", text.lines().find(|line| line.starts_with("Wrote")).unwrap_or_default());
    Ok(text
        .lines()
        .last()
        .unwrap_or_default()
        .split(' ')
        .map(str::parse)
        .collect::<Result<_, _>>()?)
}

fn measure(side: usize) -> Result<Vec<f64>, Box<dyn Error>> {
    let (folder, city) = (tempfile::tempdir()?, city::City { side });
    city.write_map(&folder.path().join("map.osm"))?;
    city.write_feed(&folder.path().join("feed"))?;
    let imported = step(
        folder.path(),
        &["import", "--osm", "map.osm", "--gtfs", "feed", "-o", "city.parkride"],
    )?;
    Ok([imported, step(folder.path(), &["route"])?].concat())
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    match std::env::args().nth(1).as_deref() {
        Some("import") => {
            let (started, code) = (Instant::now(), parkride::run());
            println!("{} {}", started.elapsed().as_secs_f64(), peak_mib());
            return Ok(code);
        }
        Some("route") => route(Path::new("city.parkride"))?,
        _ => {
            let (small, large) = (measure(SIDES[0])?, measure(SIDES[1])?);
            println!("{:<16}{:>10}{:>10}{:>8}", "", "Porto's", "ten times", "ratio");
            FIGURES.iter().zip(small).zip(large).for_each(|((name, small), large)| {
                println!("{name:<16}{small:>10.2}{large:>10.2}{:>8.1}", large / small)
            });
        }
    }
    Ok(ExitCode::SUCCESS)
}
