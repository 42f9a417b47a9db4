//! The flags that put a question. Each replaces the whole value in the network's defaults.

use super::output::{Format, warn, warn_of_far_points};
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::file;
use crate::network::lookup::Finder;
use crate::network::{Network, Settings};
use crate::question::{FLAGS, Question};
pub(super) use crate::question::{missing_end, parse_amount};
use crate::routing::{Prepared, check_limits};
use clap::builder::RangedU64ValueParser;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use std::path::PathBuf;
use std::sync::Arc;

/// A [`Question`] as arguments.
pub struct Flags(Question);

impl Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.iter().map(|flag| {
            let checked =
                |text: &str| (flag.read)(&mut Question::default(), text).map(|()| text.to_owned());
            let argument = Arg::new(flag.name)
                .long(flag.name)
                .value_name(flag.value_name)
                .help(flag.help)
                .value_parser(checked)
                .help_heading("The question (each flag replaces the network's default)");
            if flag.is_switch() {
                argument.num_args(0..=1).default_missing_value("true")
            } else {
                argument.allow_hyphen_values(true)
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = FLAGS.iter().filter_map(|flag| {
            Some(format!("--{}={}", flag.name, matches.get_one::<String>(flag.name)?))
        });
        Question::from_flags(given)
            .map(Self)
            .map_err(|cause| clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, cause))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

pub fn count_up_to(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}

impl Flags {
    pub fn settings_with_warnings(&self, network: &Network) -> Result<Settings, Error> {
        let finder = Finder::new(network);
        let settings = self.0.settings(&finder)?;
        warn_of_far_points(&finder);
        self.0.switched_on_warning(network, &settings).into_iter().for_each(warn);
        for (attribute, cause) in settings.overlarge_bounds() {
            warn(format_args!("{}: {cause}", attribute.key()));
        }
        Ok(settings)
    }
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
        check_limits(&network, &settings)?;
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
