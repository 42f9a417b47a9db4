//! Random questions, and their flags.

use super::dice::Dice;
use super::generate_clock::Peaks;
use super::network::{CLOCKS, Clock, DAY, Mode, Network, PRIVATE_MODES, TRANSIT_MODES, clock_text};

/// The lower and upper bound on an attribute.
pub type Bounds = (Option<f64>, Option<f64>);

const SETTINGS: usize = 14;
const TIME_SETTING: usize = 8;
const CLOCK_SETTINGS: usize = 8;

#[derive(Clone, PartialEq)]
pub struct Question {
    pub from: usize,
    pub to: usize,
    pub weights: [f64; 3],
    /// Nothing stands for all.
    pub k: Option<usize>,
    pub bounds: [Bounds; 3],
    pub screen_all: bool,
    pub timetable: bool,
    /// When to leave or, with `arrives_by`, when to be there.
    pub time: Clock,
    pub arrives_by: bool,
    pub return_at: Option<Clock>,
    pub stay: f64,
    pub margin: f64,
    pub window: u32,
    pub horizon: f64,
    pub max_changes: usize,
    pub max_walk: f64,
    pub change_walk: f64,
    pub must_park: bool,
    pub without: Vec<Mode>,
    /// Whether built-in values are given as flags too.
    pub spelled_out: bool,
}

pub const BUILT_IN: Question = Question {
    from: 0,
    to: 0,
    weights: [1.0, 0.0, 0.0],
    k: Some(3),
    bounds: [(Some(0.4), None), (Some(0.4), None), (None, None)],
    screen_all: false,
    timetable: false,
    time: 8 * 60,
    arrives_by: false,
    return_at: None,
    stay: 480.0,
    margin: 0.0,
    window: 0,
    horizon: 180.0,
    max_changes: 1,
    max_walk: 15.0,
    change_walk: 5.0,
    must_park: false,
    without: Vec::new(),
    spelled_out: false,
};

impl Question {
    pub fn random(network_seed: u64, question_seed: u64) -> Self {
        Self::random_among(
            Network::random(network_seed).nodes,
            &mut dice(network_seed, question_seed),
        )
    }

    fn random_among(nodes: usize, dice: &mut Dice) -> Self {
        let mut question = Self { spelled_out: dice.chance(0.3), ..BUILT_IN };
        for setting in 0..SETTINGS {
            if setting < 2 || dice.chance(0.8) {
                question.draw(setting, nodes, dice);
            }
        }
        question
    }

    /// The same question but for one setting.
    pub fn varied(&self, network_seed: u64, question_seed: u64) -> Self {
        let nodes = Network::random(network_seed).nodes;
        let dice = &mut dice(network_seed, question_seed);
        let mut question = self.clone();
        while question == *self {
            question.draw(dice.below(SETTINGS), nodes, dice);
        }
        question
    }

    pub fn random_with_clock(network_seed: u64, question_seed: u64) -> Self {
        let network = Network::random_with_clock(network_seed);
        let dice = &mut dice(network_seed, question_seed);
        let mut question = Self::random_among(network.nodes, dice);
        for setting in 0..CLOCK_SETTINGS {
            question.draw_clock(setting, &network, Peaks::random(network_seed), dice);
        }
        question
    }

    /// The same question but for one setting, which is most often the clock's.
    pub fn varied_with_clock(&self, network_seed: u64, question_seed: u64) -> Self {
        let network = Network::random_with_clock(network_seed);
        let dice = &mut dice(network_seed, question_seed);
        let mut question = self.clone();
        while question == *self {
            if dice.chance(0.6) {
                question.draw_clock(
                    dice.below(CLOCK_SETTINGS),
                    &network,
                    Peaks::random(network_seed),
                    dice,
                );
            } else {
                question.draw(dice.other_than(TIME_SETTING, SETTINGS), network.nodes, dice);
            }
        }
        question
    }

    fn draw_clock(&mut self, setting: usize, network: &Network, peaks: Peaks, dice: &mut Dice) {
        match setting {
            // The model leaves open how runs give headways.
            0 => self.timetable = network.has_runs() || dice.chance(0.4),
            1 => self.arrives_by = dice.chance(0.4),
            2 => {
                let minutes =
                    if self.arrives_by { dice.between(25, 60) } else { dice.between(0, 15) };
                self.time = (peaks.out + minutes as Clock).min(DAY - 1);
            }
            3 => self.return_at = dice.maybe(0.4, |dice| peaks.back + dice.between(0, 20) as Clock),
            4 => self.stay = dice.pick(&[0.0, 60.0, 120.0, 240.5, 480.0, 480.0, 1500.0]),
            5 => self.margin = dice.pick(&[0.0, 0.0, 0.0, 0.5, 2.0, 5.0]),
            6 => self.window = dice.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 5, 12]),
            _ => self.horizon = dice.pick(&[10.0, 22.5, 30.0, 40.0, 45.0, 60.0, 60.0, 90.0]),
        }
    }

    fn draw(&mut self, setting: usize, nodes: usize, dice: &mut Dice) {
        match setting {
            0 => self.from = dice.below(nodes),
            1 => self.to = dice.below(nodes),
            2 => {
                self.weights =
                    [(); 3].map(|()| dice.pick(&[0.0, 0.0, 0.1, 0.3, 0.6, 1.0, 1.0, 2.0]));
                if self.weights == [0.0; 3] {
                    self.weights[dice.below(3)] = 1.0;
                }
            }
            3 => self.k = dice.maybe(0.75, |dice| dice.between(1, 4)),
            4 => self.bounds[0] = bounds(dice, &[0.0, 0.0, 0.1, 0.25, 0.5], &[0.5, 0.75, 1.0]),
            5 => self.bounds[1] = bounds(dice, &[0.0, 0.0, 0.1, 0.4, 0.8], &[0.8, 0.9, 1.0]),
            6 => self.bounds[2] = bounds(dice, &[0.0, 0.0, 0.0, 0.0, 1.0], &[1.0, 2.0, 5.0]),
            7 => self.screen_all = dice.chance(0.3),
            TIME_SETTING => {
                self.time = if dice.chance(0.6) {
                    dice.pick(&CLOCKS)
                } else {
                    dice.below(DAY as usize) as Clock
                }
            }
            9 => self.max_changes = dice.between(0, 3),
            10 => self.max_walk = dice.pick(&[0.0, 3.0, 5.0, 7.5, 10.0, 30.0]),
            11 => self.change_walk = dice.pick(&[0.0, 1.0, 2.5, 4.0, 8.0, 20.0]),
            12 => self.must_park = dice.chance(0.25),
            _ => self.without = dice.subset(0.12, PRIVATE_MODES.into_iter().chain(TRANSIT_MODES)),
        }
    }

    pub fn flags(&self) -> Vec<String> {
        let mut flags = vec![
            "--from".into(),
            format!("n{}", self.from),
            "--to".into(),
            format!("n{}", self.to),
        ];
        let of_model = self
            .settings()
            .into_iter()
            .filter(|flag| self.spelled_out || !BUILT_IN.settings().contains(flag));
        let of_clock = self
            .clock_settings()
            .into_iter()
            .filter(|flag| !BUILT_IN.clock_settings().contains(flag));
        flags.extend(of_model.chain(of_clock).flat_map(|(flag, value)| [flag.to_owned(), value]));
        flags
    }

    fn clock_settings(&self) -> [(&'static str, String); CLOCK_SETTINGS - 2] {
        [
            ("--timing", if self.timetable { "timetable" } else { "headways" }.into()),
            ("--return", self.return_at.map_or("none".into(), clock_text)),
            ("--stay", self.stay.to_string()),
            ("--margin", self.margin.to_string()),
            ("--window", self.window.to_string()),
            ("--horizon", self.horizon.to_string()),
        ]
    }

    /// The question that the way back answers.
    pub fn back(&self) -> Option<Self> {
        let time = self.return_at?;
        Some(Self {
            from: self.to,
            to: self.from,
            time,
            arrives_by: false,
            return_at: None,
            ..self.clone()
        })
    }

    fn settings(&self) -> [(&'static str, String); SETTINGS - 2] {
        // An open range is written from 0, since the model does not promise a bare `..`.
        let range = |bounds: Bounds| match bounds {
            (Some(min), Some(max)) => format!("{min}..{max}"),
            (None, Some(max)) => format!("..{max}"),
            (min, None) => format!("{}..", min.unwrap_or(0.0)),
        };
        [
            ("--weights", self.weights.map(|weight| weight.to_string()).join(",")),
            ("--k", self.k.map_or("all".into(), |k| k.to_string())),
            ("--connectivity", range(self.bounds[0])),
            ("--accessibility", range(self.bounds[1])),
            ("--expected-time", range(self.bounds[2])),
            ("--screen", if self.screen_all { "all" } else { "by-side" }.into()),
            (if self.arrives_by { "--arrive" } else { "--depart" }, clock_text(self.time)),
            ("--max-changes", self.max_changes.to_string()),
            ("--max-walk", self.max_walk.to_string()),
            ("--change-walk", self.change_walk.to_string()),
            ("--must-park", self.must_park.to_string()),
            ("--without", self.without.join(",")),
        ]
    }
}

/// Stream 0 makes the network.
fn dice(network_seed: u64, question_seed: u64) -> Dice {
    Dice::new(network_seed, question_seed.wrapping_add(1))
}

fn bounds(dice: &mut Dice, lower: &[f64], upper: &[f64]) -> Bounds {
    (dice.maybe(0.7, |dice| dice.pick(lower)), dice.maybe(0.25, |dice| dice.pick(upper)))
}
