//! The `.study` file: RON text that names a study's files, by paths from its own folder, and holds
//! its parameters.

use super::sites::{Design, USUAL_PARKING};
use super::{Alternative, DemandSource, Inputs, Recipe, ZoneSource};
use crate::disk;
use crate::disk::atomic;
use crate::error::Error;
use crate::file;
use crate::file::{built_in, ron_text};
use crate::network::choice::{ChoiceChanges, parse_by_kind, spell_by_kind};
use crate::network::edit::Edit;
use crate::network::edit::routes::{Frequency, Hours, RouteChange};
use crate::network::lookup::{Finder, fold};
use crate::network::validate::check_amount;
use crate::network::{Clock, Cost, ModeClass, Network};
use crate::progress::Progress;
use crate::question::Question;
use crate::routing::{Prepared, check_limits};
use crate::words;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const EXTENSION: &str = "study";
/// The name of the worked study that travels inside the program.
pub const WORKED: &str = "genoa-study";
const FORMAT: u32 = 1;
const LARGEST_FILE_BYTES: u64 = 1 << 20;
const MOST_OPTIONS: usize = 20;
/// A larger network is saved in the compact form.
const MOST_NODES_AS_TEXT: usize = 5_000;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Study {
    format: u32,
    question: String,
    base: PathBuf,
    options: Vec<Variant>,
    /// Those of `parkride route`.
    flags: Vec<String>,
    screened: bool,
    zones: Option<ZoneSource>,
    demand: DemandSource,
    sensitivity: Option<f64>,
    lot_sensitivity: Option<f64>,
    dispersion: Option<f64>,
    constants: String,
    car_share: Option<f64>,
    occupancy: Option<f64>,
    shares: String,
    counts: Option<PathBuf>,
    co2: Option<f64>,
}

/// An option: a network, or else the base, with any lots built and routes made more frequent.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Variant {
    name: String,
    network: Option<PathBuf>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lots: Vec<NewLot>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    frequencies: Vec<NewFrequency>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NewLot {
    node: String,
    spaces: f64,
    fee: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NewFrequency {
    line: String,
    times: f64,
}

pub fn parse(text: &str, source: &str) -> Result<Study, Error> {
    let study: Study = ron_text::parse_record(text, source, FORMAT)?;
    match study.co2.map(check_amount) {
        _ if study.format != FORMAT => Err(format!("a study starts with `format: {FORMAT}`")),
        _ if study.base.as_os_str().is_empty() => Err("it names no `base` network".to_owned()),
        _ if study.options.len() > MOST_OPTIONS => {
            Err(format!("it has more than the limit of {MOST_OPTIONS} options"))
        }
        Some(Err(cause)) => Err(format!("co2: {cause}")),
        _ => Ok(study),
    }
    .map_err(|cause| Error::in_file(source, cause))
}

pub fn is_named_by(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
        || path == Path::new(WORKED)
}

/// With its networks.
pub fn open(path: &Path, progress: &Progress) -> Result<Inputs, Error> {
    let source = path.display().to_string();
    let in_file = |cause: String| Error::in_file(&source, cause);
    let study = if path == Path::new(WORKED) && !path.is_file() {
        parse(include_str!("../../networks/genoa.study"), WORKED)?
    } else {
        parse(
            &disk::text::decode(&disk::read_bytes(path, LARGEST_FILE_BYTES)?).map_err(in_file)?,
            &source,
        )?
    };
    let Study { sensitivity, lot_sensitivity, dispersion, car_share, occupancy, .. } = study;
    let by_kind = |field: &str, text: &str| {
        parse_by_kind(text).map_err(|cause| in_file(format!("{field}: {cause}")))
    };
    let found = |named: PathBuf| {
        let beside = path.parent().unwrap_or(Path::new("")).join(&named);
        if !beside.is_file() && built_in::named(&named).is_some() {
            named
        } else {
            std::path::absolute(&beside).unwrap_or(beside)
        }
    };
    let recipe = Recipe {
        choice: ChoiceChanges {
            sensitivity,
            lot_sensitivity,
            dispersion,
            constants_min: by_kind("constants", &study.constants)?,
            car_share,
            occupancy,
        },
        shares: by_kind("shares", &study.shares)?,
        co2_g_per_km: study.co2.unwrap_or(Recipe::default().co2_g_per_km),
        question: study.question,
        zones: study.zones,
        demand: study.demand,
        counts: study.counts,
    };
    let base = opened(found(study.base), progress)?;
    let network = &base.prepared.network;
    let settings = Question::from_flags(&study.flags)
        .and_then(|asked| asked.settings(&Finder::new(network)))
        .map_err(|cause| in_file(format!("flags: {cause}")))?;
    check_limits(network, &settings)?;
    let option = |variant: Variant| {
        let mut start = variant
            .network
            .clone()
            .map_or_else(|| Ok(base.clone()), |named| opened(found(named), progress))?;
        if !variant.lots.is_empty() || !variant.frequencies.is_empty() {
            let network = variant
                .applied(&start.prepared.network)
                .map_err(|cause| in_file(format!("{}: {cause}", variant.name)))?;
            (start.prepared, start.source) = (Prepared::new(Arc::new(network)), None);
        }
        Ok(Alternative {
            name: if variant.name.is_empty() { start.name } else { variant.name },
            ..start
        })
    };
    let options = study.options.into_iter().map(option).collect::<Result<_, Error>>()?;
    Ok(Inputs {
        recipe: with_paths(recipe, found),
        base: Alternative { name: words::BASE.to_owned(), ..base },
        options,
        settings,
        is_screened: study.screened,
    })
}

pub fn opened(path: PathBuf, progress: &Progress) -> Result<Alternative, Error> {
    progress.begin(&format!("Opening {}", path.display()), 0)?;
    let network = file::open(&path)?;
    check_limits(&network, &network.defaults)?;
    Ok(Alternative {
        name: path.file_stem().unwrap_or_default().display().to_string(),
        prepared: Prepared::new(Arc::new(network)),
        source: Some(path),
    })
}

impl Variant {
    fn applied(&self, start: &Network) -> Result<Network, String> {
        let mut edits = Vec::new();
        for NewLot { node, spaces, fee } in &self.lots {
            let node = *start
                .nodes_by_id()
                .get(node.as_str())
                .ok_or(format!("there is no node \"{node}\""))?;
            let mode =
                start.modes_of(ModeClass::Private).next().ok_or("there is no private mode")?;
            edits.push(Edit::BuildLots(
                vec![node],
                Design { parking: USUAL_PARKING + Cost::price(*fee), spaces: *spaces }.lot(mode),
            ));
        }
        for NewFrequency { line, times } in &self.frequencies {
            let id = crate::network::LineId::all(&start.lines)
                .find(|&id| start[id].id == *line)
                .ok_or(format!("there is no line \"{line}\""))?;
            let all_day = Hours { from: Clock(0), to: Clock::from_minutes(24 * 60) };
            edits.push(Edit::ChangeRoute(
                id,
                None,
                RouteChange::Frequency(all_day, Frequency::Times(*times)),
            ));
        }
        edits
            .into_iter()
            .try_fold(start.clone(), |network, edit| edit.applied(&network))
            .map_err(|cause| cause.to_string())
    }
}

fn with_paths(recipe: Recipe, change: impl Fn(PathBuf) -> PathBuf) -> Recipe {
    let demand = match recipe.demand {
        DemandSource::Table { file, table } => DemandSource::Table { file: change(file), table },
        estimate => estimate,
    };
    Recipe {
        zones: recipe.zones.map(|zones| ZoneSource { file: change(zones.file), ..zones }),
        demand,
        counts: recipe.counts.map(&change),
        ..recipe
    }
}

/// A network that no file holds is written beside the study, under a name that is free. Gives the
/// inputs with those files.
pub fn save(mut inputs: Inputs, path: &Path, progress: &Progress) -> Result<Inputs, Error> {
    let path = &std::path::absolute(path).map_err(|cause| Error::io("write", path, &cause))?;
    for side in
        inputs.options.iter_mut().chain([&mut inputs.base]).filter(|side| side.source.is_none())
    {
        let network = &side.prepared.network;
        let extension =
            if network.nodes.len() > MOST_NODES_AS_TEXT { file::compact::EXTENSION } else { "ron" };
        let stem = format!(
            "{}-{}",
            path.file_stem().unwrap_or_default().display(),
            fold(&side.name).replace(' ', "-").chars().take(60).collect::<String>()
        );
        let names =
            std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
        side.source = names
            .map(|name| path.with_file_name(format!("{name}.{extension}")))
            .find(|file| !file.exists());
        progress.begin(&format!("Saving {}", side.name), 0)?;
        side.source.iter().try_for_each(|file| file::save(network, file))?;
    }
    let near = |file: PathBuf| {
        path.parent()
            .and_then(|folder| file.strip_prefix(folder).ok())
            .map_or_else(|| file.clone(), Path::to_owned)
    };
    let (recipe, network) =
        (with_paths(inputs.recipe.clone(), near), &inputs.base.prepared.network);
    let ChoiceChanges {
        sensitivity,
        lot_sensitivity,
        dispersion,
        constants_min,
        car_share,
        occupancy,
    } = recipe.choice;
    let variant = |option: &Alternative| Variant {
        name: option.name.clone(),
        network: option.source.clone().map(near),
        ..Variant::default()
    };
    let study = Study {
        format: FORMAT,
        question: recipe.question,
        base: inputs.base.source.clone().map(near).unwrap_or_default(),
        options: inputs.options.iter().map(variant).collect(),
        flags: words::settings::all_flags(network, &inputs.settings),
        screened: inputs.is_screened,
        zones: recipe.zones,
        demand: recipe.demand,
        sensitivity,
        lot_sensitivity,
        dispersion,
        constants: spell_by_kind(constants_min),
        car_share,
        occupancy,
        shares: spell_by_kind(recipe.shares),
        counts: recipe.counts,
        co2: Some(recipe.co2_g_per_km),
    };
    atomic::write(path, |out| ron_text::write_record("Study", &study, out)).map(|()| inputs)
}
