//! Random questions. Each kind of network has a new question, and one varied in a single setting.

use super::dice::Dice;
use super::generate_clock::Peaks;
use super::generate_map::uses_the_clock;
use super::network::{CLOCKS, Clock, DAY, Network, PRIVATE_MODES, TRANSIT_MODES};
use super::question::{BUILT_IN, Bounds, Question};

/// A question's settings for a street map come from a stream this far beyond that of its others.
const MAP_STREAMS: u64 = 1 << 32;

/// What any question draws.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    From,
    To,
    Weights,
    K,
    Connectivity,
    Accessibility,
    ExpectedTime,
    Screen,
    Time,
    MaxChanges,
    MaxWalk,
    ChangeWalk,
    MustPark,
    Without,
}

impl Setting {
    const ALL: [Self; 14] = [
        Self::From,
        Self::To,
        Self::Weights,
        Self::K,
        Self::Connectivity,
        Self::Accessibility,
        Self::ExpectedTime,
        Self::Screen,
        Self::Time,
        Self::MaxChanges,
        Self::MaxWalk,
        Self::ChangeWalk,
        Self::MustPark,
        Self::Without,
    ];
}

/// What a question that uses the clock draws afterward.
#[derive(Clone, Copy, PartialEq)]
enum ClockSetting {
    Timing,
    ArrivesBy,
    Time,
    Return,
    Stay,
    Margin,
    Window,
    Horizon,
}

impl ClockSetting {
    const ALL: [Self; 8] = [
        Self::Timing,
        Self::ArrivesBy,
        Self::Time,
        Self::Return,
        Self::Stay,
        Self::Margin,
        Self::Window,
        Self::Horizon,
    ];
}

/// What a question about a street map draws last.
#[derive(Clone, Copy, PartialEq)]
enum MapSetting {
    From,
    To,
    Proposed,
    Vehicles,
}

impl MapSetting {
    const ALL: [Self; 4] = [Self::From, Self::To, Self::Proposed, Self::Vehicles];
}

/// `network` is always the one made from `network_seed`.
impl Question {
    pub fn random(network: &Network, network_seed: u64, question_seed: u64) -> Self {
        Self::random_among(network.nodes, &mut dice(network_seed, question_seed))
    }

    pub fn random_with_clock(network: &Network, network_seed: u64, question_seed: u64) -> Self {
        let dice = &mut dice(network_seed, question_seed);
        let mut question = Self::random_among(network.nodes, dice);
        for setting in ClockSetting::ALL {
            question.draw_clock(setting, network, Peaks::random(network_seed), dice);
        }
        question
    }

    pub fn random_on_street_map(network: &Network, network_seed: u64, question_seed: u64) -> Self {
        let random =
            if uses_the_clock(network_seed) { Self::random_with_clock } else { Self::random };
        let mut question = random(network, network_seed, question_seed);
        let dice = &mut dice(network_seed, MAP_STREAMS + question_seed);
        for setting in MapSetting::ALL {
            question.draw_map(setting, network, dice);
        }
        // What a street map adds is mostly for vehicles, so they should often win.
        question.must_park |= dice.chance(0.3);
        question
    }

    pub fn varied(&self, network: &Network, network_seed: u64, question_seed: u64) -> Self {
        let dice = &mut dice(network_seed, question_seed);
        self.changed_by(|question| question.draw(dice.pick(&Setting::ALL), network.nodes, dice))
    }

    /// The setting that changes is most often the clock's.
    pub fn varied_with_clock(
        &self,
        network: &Network,
        network_seed: u64,
        question_seed: u64,
    ) -> Self {
        let dice = &mut dice(network_seed, question_seed);
        let peaks = Peaks::random(network_seed);
        self.changed_by(|question| {
            if dice.chance(0.6) {
                question.draw_clock(dice.pick(&ClockSetting::ALL), network, peaks, dice);
            } else {
                // Only a time near a peak meets any runs.
                let other = dice.other_than(Setting::Time as usize, Setting::ALL.len());
                question.draw(Setting::ALL[other], network.nodes, dice);
            }
        })
    }

    pub fn varied_on_street_map(
        &self,
        network: &Network,
        network_seed: u64,
        question_seed: u64,
    ) -> Self {
        let dice = &mut dice(network_seed, MAP_STREAMS + question_seed);
        if dice.chance(0.5) {
            self.changed_by(|question| {
                question.draw_map(dice.pick(&MapSetting::ALL), network, dice)
            })
        } else if uses_the_clock(network_seed) {
            self.varied_with_clock(network, network_seed, question_seed)
        } else {
            self.varied(network, network_seed, question_seed)
        }
    }

    /// Draws until the question is another.
    fn changed_by(&self, mut draw: impl FnMut(&mut Self)) -> Self {
        let mut question = self.clone();
        while question == *self {
            draw(&mut question);
        }
        question
    }

    fn random_among(nodes: usize, dice: &mut Dice) -> Self {
        let mut question = Self { spelled_out: dice.chance(0.3), ..BUILT_IN };
        for setting in Setting::ALL {
            if matches!(setting, Setting::From | Setting::To) || dice.chance(0.8) {
                question.draw(setting, nodes, dice);
            }
        }
        question
    }

    fn draw(&mut self, setting: Setting, nodes: usize, dice: &mut Dice) {
        match setting {
            Setting::From => self.from = dice.below(nodes),
            Setting::To => self.to = dice.below(nodes),
            Setting::Weights => {
                self.weights =
                    [(); 3].map(|()| dice.pick(&[0.0, 0.0, 0.1, 0.3, 0.6, 1.0, 1.0, 2.0]));
                if self.weights == [0.0; 3] {
                    self.weights[dice.below(3)] = 1.0;
                }
            }
            Setting::K => self.k = dice.maybe(0.75, |dice| dice.between(1, 4)),
            Setting::Connectivity => {
                self.bounds[0] = bounds(dice, &[0.0, 0.0, 0.1, 0.25, 0.5], &[0.5, 0.75, 1.0])
            }
            Setting::Accessibility => {
                self.bounds[1] = bounds(dice, &[0.0, 0.0, 0.1, 0.4, 0.8], &[0.8, 0.9, 1.0])
            }
            Setting::ExpectedTime => {
                self.bounds[2] = bounds(dice, &[0.0, 0.0, 0.0, 0.0, 1.0], &[1.0, 2.0, 5.0])
            }
            Setting::Screen => self.screen_all = dice.chance(0.3),
            Setting::Time => {
                self.time = if dice.chance(0.6) {
                    dice.pick(&CLOCKS)
                } else {
                    dice.below(DAY as usize) as Clock
                }
            }
            Setting::MaxChanges => self.max_changes = dice.between(0, 3),
            Setting::MaxWalk => self.max_walk = dice.pick(&[0.0, 3.0, 5.0, 7.5, 10.0, 30.0]),
            Setting::ChangeWalk => self.change_walk = dice.pick(&[0.0, 1.0, 2.5, 4.0, 8.0, 20.0]),
            Setting::MustPark => self.must_park = dice.chance(0.25),
            Setting::Without => {
                self.without = dice.subset(0.12, PRIVATE_MODES.into_iter().chain(TRANSIT_MODES))
            }
        }
    }

    fn draw_clock(
        &mut self,
        setting: ClockSetting,
        network: &Network,
        peaks: Peaks,
        dice: &mut Dice,
    ) {
        match setting {
            // The model leaves open how runs give headways.
            ClockSetting::Timing => self.timetable = network.has_runs() || dice.chance(0.4),
            ClockSetting::ArrivesBy => self.arrives_by = dice.chance(0.4),
            ClockSetting::Time => {
                let minutes =
                    if self.arrives_by { dice.between(25, 60) } else { dice.between(0, 15) };
                self.time = (peaks.out + minutes as Clock).min(DAY - 1);
            }
            ClockSetting::Return => {
                self.return_at = dice.maybe(0.4, |dice| peaks.back + dice.between(0, 20) as Clock)
            }
            ClockSetting::Stay => {
                self.stay = dice.pick(&[0.0, 60.0, 120.0, 240.5, 480.0, 480.0, 1500.0])
            }
            ClockSetting::Margin => self.margin = dice.pick(&[0.0, 0.0, 0.0, 0.5, 2.0, 5.0]),
            ClockSetting::Window => {
                self.window = dice.pick(&[0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 5, 12])
            }
            ClockSetting::Horizon => {
                self.horizon = dice.pick(&[10.0, 22.5, 30.0, 40.0, 45.0, 60.0, 60.0, 90.0])
            }
        }
    }

    fn draw_map(&mut self, setting: MapSetting, network: &Network, dice: &mut Dice) {
        match setting {
            MapSetting::From => self.from = any_end(network, dice),
            MapSetting::To => self.to = any_end(network, dice),
            MapSetting::Proposed => self.proposed = dice.chance(0.5),
            MapSetting::Vehicles => {
                let vehicles = network.vehicles.iter().map(|vehicle| vehicle.mode);
                self.without.retain(|mode| TRANSIT_MODES.contains(mode));
                self.without.extend(dice.subset(0.25, vehicles));
            }
        }
    }
}

/// Often a position, where the network has any.
fn any_end(network: &Network, dice: &mut Dice) -> usize {
    if network.ends() > network.nodes && dice.chance(0.45) {
        dice.between(network.nodes, network.ends() - 1)
    } else {
        dice.below(network.nodes)
    }
}

/// Stream 0 makes the network.
fn dice(network_seed: u64, question_seed: u64) -> Dice {
    Dice::new(network_seed, question_seed.wrapping_add(1))
}

fn bounds(dice: &mut Dice, lower: &[f64], upper: &[f64]) -> Bounds {
    (dice.maybe(0.7, |dice| dice.pick(lower)), dice.maybe(0.25, |dice| dice.pick(upper)))
}
