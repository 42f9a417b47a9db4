//! The flags that put a question. Each replaces the whole value in the network's defaults.

use super::output::{Format, warn, warn_of_far_points};
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::file;
use crate::network::lookup::Finder;
use crate::network::settings::MOST_CHANGES;
use crate::network::snap::End;
use crate::network::validate::check_amount;
use crate::network::{Bounds, Clock, ModeId, Network, Screen, Settings, Shortlist, Weights};
use crate::routing::{Prepared, check_walks};
use clap::Args;
use clap::builder::RangedU64ValueParser;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "The question (each flag replaces the network's default)")]
pub struct Flags {
    /// The origin: a node's id, its name, or LAT,LON
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    from: Option<String>,
    /// The destination: a node's id, its name, or LAT,LON
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    to: Option<String>,
    /// The weights ω of time, money and discomfort, such as 0.3,0.6,0.1
    #[arg(long, value_name = "T,M,D", value_parser = parse_weights, allow_hyphen_values = true)]
    weights: Option<Weights>,
    /// How many interchanges each side shortlists, or "all"
    #[arg(long, allow_negative_numbers = true)]
    k: Option<Shortlist>,
    /// Bounds on connectivity δ¹, such as 0.4..1 or 40%..
    #[arg(long, value_name = "β..α", allow_hyphen_values = true)]
    connectivity: Option<Bounds>,
    /// Bounds on accessibility δ², such as 0.4..
    #[arg(long, value_name = "β..α", allow_hyphen_values = true)]
    accessibility: Option<Bounds>,
    /// Bounds on the expected queue δ³ in minutes, such as ..5
    #[arg(long, value_name = "β..α", allow_hyphen_values = true)]
    expected_time: Option<Bounds>,
    /// Which attributes each side checks: by-side or all
    #[arg(long, value_parser = parse_screen)]
    screen: Option<Screen>,
    /// The departure time, such as 08:00
    #[arg(long, value_name = "HH:MM")]
    depart: Option<Clock>,
    /// The most changes between rides, 0 to 3
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(0..=i64::from(MOST_CHANGES)), allow_negative_numbers = true)]
    max_changes: Option<u32>,
    /// The longest walk at either end of a trip
    #[arg(long, value_name = "MINUTES", value_parser = parse_amount, allow_negative_numbers = true)]
    max_walk: Option<f64>,
    /// The longest walk from parking to a stop, or between two rides
    #[arg(long, value_name = "MINUTES", value_parser = parse_amount, allow_negative_numbers = true)]
    change_walk: Option<f64>,
    /// The traveller is already at the wheel: no transit or walk trip
    #[arg(long, value_name = "true|false", num_args = 0..=1, default_missing_value = "true", hide_possible_values = true)]
    must_park: Option<bool>,
    /// Modes not to use, such as moto,train; "" allows all
    #[arg(long, value_name = "MODES")]
    without: Option<String>,
}

pub fn parse_amount(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().map_err(|_| format!("\"{text}\" is not a number"))?;
    check_amount(value).map(|()| value)
}

pub fn count_up_to(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}

fn parse_weights(text: &str) -> Result<Weights, String> {
    let parts: Vec<f64> = text.split(',').map(parse_amount).collect::<Result<_, _>>()?;
    let parts: [f64; 3] =
        parts.try_into().map_err(|_| "give three weights, for time, money and discomfort, such as 0.3,0.6,0.1")?;
    let weights = Weights::from_parts(parts);
    weights.check().map(|()| weights)
}

fn parse_screen(text: &str) -> Result<Screen, String> {
    match text.to_lowercase().replace(['-', '_'], "").as_str() {
        "byside" => Ok(Screen::BySide),
        "all" => Ok(Screen::All),
        _ => Err("give by-side or all".to_owned()),
    }
}

impl Flags {
    pub fn settings_with_warnings(&self, network: &Network) -> Result<Settings, Error> {
        let finder = Finder::new(network);
        let settings = self.settings(&finder)?;
        warn_of_far_points(&finder);
        settings.overlarge_bounds().for_each(|(attribute, cause)| warn(format_args!("{}: {cause}", attribute.key())));
        Ok(settings)
    }

    pub fn settings(&self, finder: &Finder) -> Result<Settings, Error> {
        let (network, defaults) = (finder.network, &finder.network.defaults);
        let find = |flag: &str, text: &Option<String>, end: End| {
            text.as_ref()
                .map(|text| finder.find(text, end).map_err(|cause| Error::new(format!("{flag}: {cause}"))))
                .transpose()
        };
        let bounds = [self.connectivity, self.accessibility, self.expected_time];
        Ok(Settings {
            from: find("--from", &self.from, End::Origin)?.or(defaults.from),
            to: find("--to", &self.to, End::Destination)?.or(defaults.to),
            weights: self.weights.unwrap_or(defaults.weights),
            k: self.k.unwrap_or(defaults.k),
            bounds: std::array::from_fn(|attribute| bounds[attribute].unwrap_or(defaults.bounds[attribute])),
            screen: self.screen.unwrap_or(defaults.screen),
            depart: self.depart.unwrap_or(defaults.depart),
            max_changes: self.max_changes.unwrap_or(defaults.max_changes),
            max_walk_min: self.max_walk.unwrap_or(defaults.max_walk_min),
            change_walk_min: self.change_walk.unwrap_or(defaults.change_walk_min),
            must_park: self.must_park.unwrap_or(defaults.must_park),
            without: self.without.as_ref().map_or_else(|| Ok(defaults.without.clone()), |list| modes(network, list))?,
        })
    }
}

fn modes(network: &Network, list: &str) -> Result<Vec<ModeId>, Error> {
    let known = || network.modes.iter().map(|mode| mode.id.as_str()).collect::<Vec<_>>().join(", ");
    let ids = list.split(',').map(str::trim).filter(|id| !id.is_empty());
    ids.map(|id| {
        network
            .mode_with_id(id)
            .ok_or_else(|| Error::new(format!("--without: unknown mode \"{id}\"; this network has {}", known())))
    })
    .collect()
}

/// The error for a question that lacks an end.
pub fn missing_end(settings: &Settings) -> Error {
    let (end, flag) = if settings.from.is_none() { ("origin", "--from") } else { ("destination", "--to") };
    Error::new(format!("no {end}: give {flag}, since the network has no default for it"))
}

/// A network and a question about it: the arguments that most subcommands share.
#[derive(Args)]
pub struct Subject {
    /// A network file, or the name of a built-in one such as genoa
    pub network: PathBuf,
    #[command(flatten)]
    pub flags: Flags,
}

impl Subject {
    pub fn inquiry(&self, is_screened: bool) -> Result<Inquiry, Error> {
        self.load().map(|(prepared, settings)| Inquiry::new(&prepared, &settings, is_screened))
    }

    pub fn load(&self) -> Result<(Arc<Prepared>, Settings), Error> {
        let network = file::open(&self.network)?;
        let settings = self.flags.settings_with_warnings(&network)?;
        check_walks(&network, settings.change_walk_min)?;
        Ok((Prepared::new(Arc::new(network)), settings))
    }
}

#[derive(Args)]
pub struct Screening {
    /// Use the recommended trip with k = all, within the thresholds, in place of the best trip
    #[arg(long)]
    pub screened: bool,
}

/// The arguments of an analysis that prints a table.
#[derive(Args)]
pub struct Analysis {
    #[command(flatten)]
    pub format: Format,
    #[command(flatten)]
    pub screening: Screening,
    #[command(flatten)]
    pub subject: Subject,
}

impl Analysis {
    pub fn inquiry(&self) -> Result<Inquiry, Error> {
        self.subject.inquiry(self.screening.screened)
    }

    /// For an analysis of one trip, which needs both ends.
    pub fn trip_inquiry(&self) -> Result<Inquiry, Error> {
        let inquiry = self.inquiry()?;
        inquiry.check_ends().map_err(|_| missing_end(&inquiry.settings))?;
        Ok(inquiry)
    }
}
