//! The `.study` file: RON text that names a study's files, by paths from its own folder, and holds
//! its parameters.

mod options;
mod schema;

pub use schema::parse;

use super::recipe::{Alternative, DemandSource, Inputs, Recipe};
use crate::disk::{self, atomic};
use crate::error::Error;
use crate::file::{self, built_in, ron_text};
use crate::network::lookup::{Finder, fold};
use crate::progress::Progress;
use crate::question::Question;
use crate::routing::{Prepared, check_limits};
use crate::words;
use options::OptionRecord;
use schema::Study;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const EXTENSION: &str = "study";
/// The name of the worked study that travels inside the program.
pub const WORKED: &str = "genoa-study";
const LARGEST_FILE_BYTES: u64 = 1 << 20;
/// A larger network is saved in the compact form.
const MOST_NODES_AS_TEXT: usize = 5_000;
const LONGEST_NAME_IN_A_PATH: usize = 60;

pub fn is_named_by(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
        || path == Path::new(WORKED)
}

fn read(path: &Path) -> Result<Study, Error> {
    if path == Path::new(WORKED) && !path.is_file() {
        return parse(include_str!("../../../networks/genoa.study"), WORKED);
    }
    let source = path.display().to_string();
    if built_in::named(path).is_some() || file::starts_as_a_network(&disk::first_bytes(path)) {
        let cause = "this is a network, not a study; a study is a .study file that names its \
                     networks, and `parkride compare` needs none";
        return Err(Error::in_file(source, cause));
    }
    let bytes = disk::read_bytes(path, LARGEST_FILE_BYTES)?;
    parse(&ron_text::decode(&bytes, &source)?, &source)
}

/// The file, or the built-in name, that a study means by `named`.
fn located(study: &Path, named: &Path) -> PathBuf {
    let beside = study.parent().unwrap_or(Path::new("")).join(named);
    if !beside.is_file() && built_in::named(named).is_some() {
        return named.to_owned();
    }
    std::path::absolute(&beside).unwrap_or(beside)
}

/// With its networks.
#[cfg(test)]
pub fn open(path: &Path, progress: &Progress) -> Result<Inputs, Error> {
    open_with_files(path, progress).map(|(inputs, _)| inputs)
}

/// Also gives every file that the study names.
pub fn open_with_files(path: &Path, progress: &Progress) -> Result<(Inputs, Vec<PathBuf>), Error> {
    open_whole(path, progress).map(|opened| (opened.inputs, opened.files))
}

pub struct Opened {
    pub inputs: Inputs,
    files: Vec<PathBuf>,
    pub import_warnings: Vec<String>,
}

pub fn open_whole(path: &Path, progress: &Progress) -> Result<Opened, Error> {
    let mut files = Vec::new();
    let mut locate = |named: &Path| {
        let file = located(path, named);
        files.push(file.clone());
        file
    };
    let in_file = |cause: String| Error::in_file(path.display(), cause);
    let study = read(path)?;
    let mut recipe = with_paths(study.recipe().map_err(in_file)?, &mut locate);
    let mut base = opened(locate(&study.base), progress)?;
    let network = &base.prepared.network;
    study.migrate(&mut recipe, network);
    let settings = Question::from_flags(&study.flags)
        .and_then(|asked| asked.settings(&Finder::new(network)))
        .map_err(|cause| in_file(format!("flags: {cause}")))?;
    check_limits(network, &settings)?;

    let mut options = Vec::new();
    for (record, costs) in study.options.iter().zip(study.costs().map_err(in_file)?) {
        let mut option = match &record.network {
            Some(named) => opened(locate(named), progress)?,
            None => base.clone(),
        };
        if record.has_edits() {
            let edited = record
                .applied(&option.prepared.network)
                .map_err(|cause| in_file(format!("{}: {cause}", record.name)))?;
            option.prepared = Prepared::new(Arc::new(edited));
            option.source = None;
        }
        if !record.name.is_empty() {
            option.name = record.name.clone();
        }
        option.costs = costs;
        options.push(option);
    }
    base.name = words::BASE.to_owned();
    let inputs = Inputs { recipe, base, options, settings, is_screened: study.screened };
    Ok(Opened { inputs, files, import_warnings: study.import_warnings })
}

pub fn opened(path: PathBuf, progress: &Progress) -> Result<Alternative, Error> {
    progress.begin(&format!("Opening {}", path.display()), 0)?;
    let network = file::open(&path)?;
    check_limits(&network, &network.defaults)?;
    Ok(Alternative::from_file(&path, Prepared::new(Arc::new(network))))
}

fn with_paths(mut recipe: Recipe, mut change: impl FnMut(&Path) -> PathBuf) -> Recipe {
    if let DemandSource::Table { file, .. } = &mut recipe.demand {
        *file = change(file);
    }
    if let Some(zones) = &mut recipe.zones {
        zones.file = change(&zones.file);
    }
    recipe.counts = recipe.counts.as_deref().map(change);
    recipe
}

/// A name beside the study that no file has yet.
fn free_path(study: &Path, side: &Alternative) -> PathBuf {
    let is_large = side.prepared.network.nodes.len() > MOST_NODES_AS_TEXT;
    let extension = if is_large { file::compact::EXTENSION } else { "ron" };
    let name: String =
        fold(&side.name).replace(' ', "-").chars().take(LONGEST_NAME_IN_A_PATH).collect();
    let stem = format!("{}-{name}", study.file_stem().unwrap_or_default().display());
    let mut path = study.with_file_name(format!("{stem}.{extension}"));
    let mut number = 1;
    while path.exists() {
        number += 1;
        path = study.with_file_name(format!("{stem}-{number}.{extension}"));
    }
    path
}

/// A network that no file holds is written beside the study, under a name that is free. Gives the
/// inputs with those files. A save that fails or is cancelled leaves none of them behind.
pub fn save(
    mut inputs: Inputs,
    import_warnings: &[String],
    path: &Path,
    progress: &Progress,
) -> Result<Inputs, Error> {
    let path = &std::path::absolute(path).map_err(|cause| Error::io("write", path, &cause))?;
    let mut written = Vec::new();
    let mut write_all = || {
        for side in inputs.options.iter_mut().chain([&mut inputs.base]) {
            if side.source.is_none() {
                let source = free_path(path, side);
                progress.begin(&format!("Saving {}", side.name), 0)?;
                file::save_while_wanted(&side.prepared.network, &source, progress)?;
                written.push(source.clone());
                side.source = Some(source);
            }
        }
        let mut study = record_of(&inputs, path);
        study.import_warnings = import_warnings.to_vec();
        // What could not be opened again must not replace a study that can.
        study.check().map_err(|cause| Error::in_file(path.display(), cause))?;
        atomic::write_while_wanted(path, progress, |out| {
            ron_text::write_record("Study", &study, out)
        })
    };
    if let Err(error) = write_all() {
        for file in written {
            let _ = std::fs::remove_file(file);
        }
        return Err(error);
    }
    Ok(inputs)
}

fn record_of(inputs: &Inputs, path: &Path) -> Study {
    let folder = path.parent().unwrap_or(path);
    let relative = |file: &Path| file.strip_prefix(folder).unwrap_or(file).to_owned();
    let source_of = |side: &Alternative| side.source.as_deref().map(relative);

    let mut study = Study::of(with_paths(inputs.recipe.clone(), relative));
    study.base = source_of(&inputs.base).unwrap_or_default();
    for option in &inputs.options {
        study.options.push(OptionRecord::of_file(option.name.clone(), source_of(option)));
        study.build_cost.push(option.costs.build);
        study.running_cost.push(option.costs.running);
    }
    study.flags = words::settings::all_flags(inputs.base_network(), &inputs.settings);
    study.screened = inputs.is_screened;
    study
}
