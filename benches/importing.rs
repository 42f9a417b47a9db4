//! An import's time over that of a bare read of its map.
//!
//! `cargo bench --no-default-features --bench importing -- MAP.osm.pbf [FEED…]`

use std::error::Error;
use std::process::Command;
use std::time::Instant;

const ROUNDS: usize = 5;

fn median_s(mut work: impl FnMut() -> Result<(), Box<dyn Error>>) -> Result<f64, Box<dyn Error>> {
    let mut times_s = Vec::new();
    for _ in 0..ROUNDS {
        let started = Instant::now();
        work()?;
        times_s.push(started.elapsed().as_secs_f64());
    }
    times_s.sort_by(f64::total_cmp);
    Ok(times_s[ROUNDS / 2])
}

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let Some((map, feeds)) = paths.split_first() else {
        println!("give a map and its feeds: cargo bench --bench importing -- MAP.osm.pbf [FEED…]");
        return Ok(());
    };
    let reading_s = median_s(|| {
        Ok(osmpbf::ElementReader::from_path(map)?
            .for_each(|element| _ = std::hint::black_box(element))?)
    })?;
    let folder = tempfile::tempdir()?;
    let mut import = Command::new(env!("CARGO_BIN_EXE_parkride"));
    import
        .args(["import", "--osm", map, "-o"])
        .arg(folder.path().join("city.parkride"))
        .args(feeds.iter().flat_map(|feed| ["--gtfs", feed]));
    let importing_s = median_s(|| match import.output()? {
        output if output.status.success() => Ok(()),
        output => Err(String::from_utf8_lossy(&output.stderr).into()),
    })?;
    println!(
        "{}",
        serde_json::json!({ "read_s": reading_s, "import_s": importing_s, "ratio": importing_s / reading_s })
    );
    Ok(())
}
