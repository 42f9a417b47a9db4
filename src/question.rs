//! What is asked of a network, before the network is known; and the flags that spell it.

use crate::error::Error;
use crate::network::lookup::{Finder, as_home, nearest_word};
use crate::network::settings::{MOST_CHANGES, parse_return, whole_window};
use crate::network::snap::End;
use crate::network::validate::check_amount;
use crate::network::{
    Bounds, Clock, ModeId, Network, Screen, Settings, Shortlist, Timing, Weights,
};

/// What to ask. Whatever it leaves out comes from the network's defaults, so
/// `Question::default()` asks the network's own question.
#[derive(Clone, Debug, Default)]
pub struct Question {
    from: Option<String>,
    to: Option<String>,
    weights: Option<Weights>,
    k: Option<Shortlist>,
    connectivity: Option<Bounds>,
    accessibility: Option<Bounds>,
    expected_time: Option<Bounds>,
    screen: Option<Screen>,
    timing: Option<Timing>,
    depart: Option<Clock>,
    arrive: Option<Clock>,
    return_at: Option<Option<Clock>>,
    stay_min: Option<f64>,
    margin_min: Option<f64>,
    window_min: Option<u32>,
    horizon_min: Option<f64>,
    max_changes: Option<u32>,
    max_walk_min: Option<f64>,
    change_walk_min: Option<f64>,
    must_park: Option<bool>,
    with_proposed: Option<bool>,
    without: Option<String>,
    with: Option<String>,
    /// What was wrong with the first typed value that was refused.
    refusal: Option<String>,
}

/// One setting as text: how it is read, and how it is written again.
pub(crate) struct Flag {
    /// Without its dashes.
    pub name: &'static str,
    pub value_name: &'static str,
    pub help: &'static str,
    pub read: fn(&mut Question, &str) -> Result<(), String>,
    /// `None` where the settings have nothing to say.
    pub spell: fn(&Network, &Settings) -> Option<String>,
}

const SWITCH: &str = "true|false";

/// A flag's name, value and help; then `field = parser`; then how settings are spelled as it.
macro_rules! flag {
    ($name:literal, $value_name:expr, $help:literal, $field:ident = $parse:expr, $spell:expr) => {
        Flag {
            name: $name,
            value_name: $value_name,
            help: $help,
            read: |question, text| $parse(text).map(|value| question.$field = Some(value)),
            spell: $spell,
        }
    };
}

#[rustfmt::skip]
pub(crate) const FLAGS: &[Flag] = &[
    flag!("from", "PLACE", "The origin: a node's id, its name, or LAT,LON",
        from = as_typed, |network, settings| settings.from.map(|spot| spot.id(network))),
    flag!("to", "PLACE", "The destination: a node's id, its name, or LAT,LON",
        to = as_typed, |network, settings| settings.to.map(|spot| spot.id(network))),
    flag!("weights", "T,M,D", "The weights ω of time, money and discomfort, such as 0.3,0.6,0.1",
        weights = parse_weights,
        |_, settings| Some(settings.weights.parts().map(|part| part.to_string()).join(","))),
    flag!("k", "K", "How many interchanges each side shortlists, or \"all\"",
        k = str::parse, |_, settings| spelled(settings.k)),
    flag!("connectivity", "β..α", "Bounds on connectivity δ¹, such as 0.4..1 or 40%..",
        connectivity = str::parse, |_, Settings { bounds: [bounds, _, _], .. }| spelled(bounds)),
    flag!("accessibility", "β..α", "Bounds on accessibility δ², such as 0.4..",
        accessibility = str::parse, |_, Settings { bounds: [_, bounds, _], .. }| spelled(bounds)),
    flag!("expected-time", "β..α", "Bounds on the expected queue δ³ in minutes, such as ..5",
        expected_time = str::parse, |_, Settings { bounds: [_, _, bounds], .. }| spelled(bounds)),
    flag!("screen", "SCREEN", "Which attributes each side checks: by-side or all",
        screen = parse_screen,
        |_, settings| spelled(if settings.screen == Screen::All { "all" } else { "by-side" })),
    flag!("timing", "TIMING", "How rides are found: headways or timetable",
        timing = parse_timing,
        |_, settings| spelled(format!("{:?}", settings.timing).to_lowercase())),
    flag!("depart", "HH:MM", "Leave at this time, such as 08:00",
        depart = str::parse, |_, settings| spelled(settings.time).filter(|_| !settings.arrives_by)),
    flag!("arrive", "HH:MM", "Be there by this time, in place of --depart",
        arrive = str::parse, |_, settings| spelled(settings.time).filter(|_| settings.arrives_by)),
    flag!("return", "HH:MM",
        "Leave the destination for the origin at this time, up to 48:00; or none",
        return_at = parse_return,
        |_, settings| settings.return_at.map_or(spelled("none"), spelled)),
    flag!("stay", "MINUTES", "The time parked, where there is no return",
        stay_min = parse_amount, |_, settings| spelled(settings.stay_min)),
    flag!("margin", "MINUTES", "On the timetable: be at a stop so long before a run leaves",
        margin_min = parse_amount, |_, settings| spelled(settings.margin_min)),
    flag!("window", "MINUTES", "On the timetable: also average each way over so many minutes",
        window_min = |text| whole_window(parse_amount(text)?),
        |_, settings| spelled(settings.window_min)),
    flag!("horizon", "MINUTES", "On the timetable: how far beyond the window a ride may lie",
        horizon_min = parse_amount, |_, settings| spelled(settings.horizon_min)),
    flag!("max-changes", "N", "The most changes between rides, 0 to 3",
        max_changes = |text| parse_count(text, MOST_CHANGES),
        |_, settings| spelled(settings.max_changes)),
    flag!("max-walk", "MINUTES", "The longest walk at either end of a trip",
        max_walk_min = parse_amount, |_, settings| spelled(settings.max_walk_min)),
    flag!("change-walk", "MINUTES", "The longest walk from parking to a stop, or between two rides",
        change_walk_min = parse_amount, |_, settings| spelled(settings.change_walk_min)),
    flag!("must-park", SWITCH, "The traveller is already at the wheel: no transit or walk trip",
        must_park = parse_switch, |_, settings| spelled(settings.must_park)),
    flag!("proposed", SWITCH, "Count the sites that are only proposed",
        with_proposed = parse_switch, |_, settings| spelled(settings.with_proposed)),
    flag!("without", "MODES", "Modes not to use, such as moto,train; \"\" allows all",
        without = as_typed, |network, settings| Some(mode_ids(network, &settings.without))),
    flag!("with", "MODES", "Modes to switch on, such as bike,drop-off",
        with = as_typed, spell_opted_in),
];

impl Flag {
    /// `typed` has its dashes.
    fn typed_as(typed: &str) -> Result<&'static Self, Error> {
        FLAGS.iter().find(|flag| typed.strip_prefix("--") == Some(flag.name)).ok_or_else(|| {
            let names = FLAGS.iter().map(|flag| flag.name);
            let nearest = nearest_word(typed.trim_start_matches('-'), names).unwrap_or_default();
            Error::request(format!(
                "unexpected argument '{typed}' found; the nearest is --{nearest}"
            ))
        })
    }

    /// Whether it means `true` when given no value.
    pub fn is_switch(&self) -> bool {
        self.value_name == SWITCH
    }
}

impl Question {
    /// Reads the flags of `parkride route`, such as `["--from", "brin", "--weights", "1,0,0"]`.
    pub fn from_flags(flags: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let mut words = flags.into_iter().map(|word| word.as_ref().to_owned()).peekable();
        let mut question = Self::default();
        let mut given = Vec::new();
        while let Some(word) = words.next() {
            if word == "--" && words.peek().is_none() {
                break;
            }
            let (name, attached) = match word.split_once('=') {
                Some((name, value)) => (name, Some(value)),
                None => (word.as_str(), None),
            };
            let flag = Flag::typed_as(name)?;
            if given.contains(&flag.name) {
                return Err(Error::request(format!(
                    "the argument '{name}' cannot be used multiple times"
                )));
            }
            given.push(flag.name);
            let value = match attached {
                Some(value) => value.to_owned(),
                None if flag.is_switch() => {
                    words.next_if(|next| !next.starts_with('-')).unwrap_or("true".to_owned())
                }
                None => words
                    .next()
                    .ok_or_else(|| Error::request(format!("a value is required for '{name}'")))?,
            };
            (flag.read)(&mut question, &value).map_err(|cause| {
                Error::request(format!("invalid value '{value}' for '{name}': {cause}"))
            })?;
        }
        if question.depart.is_some() && question.arrive.is_some() {
            return Err(Error::request(
                "the argument '--depart' cannot be used with '--arrive'; give one of them",
            ));
        }
        Ok(question)
    }

    /// `name` is one of the [`FLAGS`].
    pub(crate) fn given(mut self, name: &str, value: impl ToString) -> Self {
        let flag = FLAGS
            .iter()
            .find(|flag| flag.name == name)
            .expect("the library sets only its own flags");
        if let Err(cause) = (flag.read)(&mut self, &value.to_string()) {
            self.refusal.get_or_insert(format!("{name}: {cause}"));
        }
        self
    }

    pub(crate) fn without_time(self) -> Self {
        Self { depart: None, arrive: None, ..self }
    }

    /// Each value given replaces the whole value in the network's defaults.
    pub(crate) fn settings(&self, finder: &Finder) -> Result<Settings, Error> {
        if let Some(cause) = &self.refusal {
            return Err(Error::request(cause));
        }
        let network = finder.network;
        let defaults = &network.defaults;
        let find = |flag: &str, text: &Option<String>, end: End| {
            let found = text.as_ref().map(|text| finder.find(text, end)).transpose();
            found.map_err(|cause| Error::request(format!("{flag}: {cause}")))
        };
        let bounds = [self.connectivity, self.accessibility, self.expected_time];
        let mut settings = Settings {
            from: find("--from", &self.from, End::Origin)?.or(defaults.from),
            to: find("--to", &self.to, End::Destination)?.or(defaults.to),
            weights: self.weights.unwrap_or(defaults.weights),
            k: self.k.unwrap_or(defaults.k),
            bounds: std::array::from_fn(|attribute| {
                bounds[attribute].unwrap_or(defaults.bounds[attribute])
            }),
            screen: self.screen.unwrap_or(defaults.screen),
            timing: self.timing.unwrap_or(defaults.timing),
            time: self.depart.or(self.arrive).unwrap_or(defaults.time),
            arrives_by: self.arrive.is_some() || (defaults.arrives_by && self.depart.is_none()),
            return_at: self.return_at.unwrap_or(defaults.return_at),
            stay_min: self.stay_min.unwrap_or(defaults.stay_min),
            margin_min: self.margin_min.unwrap_or(defaults.margin_min),
            window_min: self.window_min.unwrap_or(defaults.window_min),
            horizon_min: self.horizon_min.unwrap_or(defaults.horizon_min),
            max_changes: self.max_changes.unwrap_or(defaults.max_changes),
            max_walk_min: self.max_walk_min.unwrap_or(defaults.max_walk_min),
            change_walk_min: self.change_walk_min.unwrap_or(defaults.change_walk_min),
            with_proposed: self.with_proposed.unwrap_or(defaults.with_proposed),
            must_park: self.must_park.unwrap_or(defaults.must_park),
            without: self.unused_modes(network)?,
        };
        settings.check_return().map_err(|cause| Error::request(format!("--return: {cause}")))?;
        if settings.return_at.is_some() {
            settings.from = settings.from.map(|from| as_home(network, from));
        }
        Ok(settings)
    }

    /// A `--without` list replaces the network's own, which is easy to miss. This says what it
    /// switched on that `--with` does not name. An empty list asks for just that.
    pub(crate) fn switched_on_warning(
        &self,
        network: &Network,
        settings: &Settings,
    ) -> Option<String> {
        let list = self.without.as_deref().filter(|list| !list.trim().is_empty())?;
        let with = modes(network, "--with", self.with.as_deref().unwrap_or_default()).ok()?;
        let mut switched_on = network.defaults.without.clone();
        switched_on.retain(|mode| settings.allows(*mode) && !with.contains(mode));
        if switched_on.is_empty() {
            return None;
        }
        let ids = mode_ids(network, &switched_on);
        Some(format!(
            "--without {list} replaces the network's own list, and so switched on {ids}; write \
             --without {list},{ids} to prevent that, or add {ids} to --with if it is meant"
        ))
    }

    /// `--without moto` does not hand the traveller a bicycle: a list that names no opt-in mode
    /// leaves those alone.
    fn unused_modes(&self, network: &Network) -> Result<Vec<ModeId>, Error> {
        let with = modes(network, "--with", self.with.as_deref().unwrap_or_default())?;
        let mut unused = network.defaults.without.clone();
        let is_opt_in = |mode: &ModeId| network[*mode].is_opt_in;
        if let Some(list) = &self.without {
            let listed = modes(network, "--without", list)?;
            if let Some(&both) = with.iter().find(|mode| listed.contains(mode)) {
                return Err(Error::request(format!(
                    "--with and --without both name \"{}\"",
                    network[both].id
                )));
            }
            let leaves_opt_ins_alone = !listed.is_empty() && !listed.iter().any(is_opt_in);
            unused.retain(|mode| leaves_opt_ins_alone && is_opt_in(mode));
            unused.splice(..0, listed);
        }
        unused.retain(|mode| !with.contains(mode));
        Ok(unused)
    }
}

/// The error for a question that lacks an end.
pub(crate) fn missing_end(settings: &Settings) -> Error {
    let (end, flag) =
        if settings.from.is_none() { ("origin", "--from") } else { ("destination", "--to") };
    Error::request(format!("no {end}: give {flag}, since the network has no default for it"))
}

pub(crate) fn parse_amount(text: &str) -> Result<f64, String> {
    let value = text.trim().parse().map_err(|_| format!("\"{text}\" is not a number"))?;
    check_amount(value).map(|()| value)
}

fn as_typed(text: &str) -> Result<String, String> {
    Ok(text.to_owned())
}

fn parse_count(text: &str, most: u32) -> Result<u32, String> {
    let count =
        text.trim().parse::<i64>().map_err(|_| format!("\"{text}\" is not a whole number"))?;
    u32::try_from(count)
        .ok()
        .filter(|&count| count <= most)
        .ok_or_else(|| format!("{count} is not in 0..={most}"))
}

fn parse_switch(text: &str) -> Result<bool, String> {
    text.parse().map_err(|_| "give true or false".to_owned())
}

fn parse_weights(text: &str) -> Result<Weights, String> {
    let parts: Vec<f64> = text.split(',').map(parse_amount).collect::<Result<_, _>>()?;
    let parts: [f64; 3] = parts
        .try_into()
        .map_err(|_| "give three weights, for time, money and discomfort, such as 0.3,0.6,0.1")?;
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

fn parse_timing(text: &str) -> Result<Timing, String> {
    match text.trim().to_lowercase().as_str() {
        "headways" => Ok(Timing::Headways),
        "timetable" => Ok(Timing::Timetable),
        _ => Err("give headways or timetable".to_owned()),
    }
}

fn modes(network: &Network, flag: &str, list: &str) -> Result<Vec<ModeId>, Error> {
    let known = || network.modes.iter().map(|mode| mode.id.as_str()).collect::<Vec<_>>().join(", ");
    let unknown = |id: &str| {
        Error::request(format!("{flag}: unknown mode \"{id}\"; this network has {}", known()))
    };
    let ids = list.split(',').map(str::trim).filter(|id| !id.is_empty());
    ids.map(|id| network.mode_with_id(id).ok_or_else(|| unknown(id))).collect()
}

fn spelled(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

fn spell_opted_in(network: &Network, settings: &Settings) -> Option<String> {
    let opted: Vec<ModeId> = ModeId::all(&network.modes)
        .filter(|&mode| network[mode].is_opt_in && settings.allows(mode))
        .collect();
    (!opted.is_empty()).then(|| mode_ids(network, &opted))
}

fn mode_ids(network: &Network, modes: &[ModeId]) -> String {
    modes.iter().map(|&mode| network[mode].id.as_str()).collect::<Vec<_>>().join(",")
}
