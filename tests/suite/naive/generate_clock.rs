//! Small random networks that use every part of the clock.

use super::cost::Cost;
use super::dice::Dice;
use super::generate::Town;
use super::network::*;

const ZONES: [char; 3] = ['A', 'B', 'C'];

/// The times near which a network's runs leave and its questions are put, so that a few runs are
/// enough.
#[derive(Clone, Copy)]
pub struct Peaks {
    pub out: Clock,
    pub back: Clock,
}

impl Peaks {
    pub fn random(network_seed: u64) -> Self {
        let dice = &mut Dice::new(network_seed, u64::MAX);
        let out = dice.pick(&[0, 435, 480, 480, 1050, 1380, 1415]);
        Self { out, back: out + dice.pick(&[70, 120, 350, 570, 950]) }
    }
}

impl Network {
    /// One of format 2, with 5 to 9 nodes. About two in three have lines with `runs`.
    pub fn random_with_clock(seed: u64) -> Self {
        let dice = &mut Dice::new(seed, 0);
        let peaks = Peaks::random(seed);
        let town = Town {
            nodes: dice.between(5, 9),
            profiles: 2,
            tickets: dice.between(1, 3),
            steps: dice.pick(&[1, 1, 2, 10]),
        };
        let mut network = Self { format: 2, ..Self::random_in(&town, dice) };
        // Rides seldom change where most places are a short walk apart.
        for link in network.links.iter_mut().filter(|link| link.costs.len() > 1) {
            link.costs.retain(|&(mode, _)| mode != "walk" || dice.chance(0.4));
        }
        network.interchanges.truncate(5);
        network.zones =
            (0..town.nodes).map(|_| dice.maybe(0.9, |dice| dice.pick(&ZONES))).collect();
        network.transfers = dice.several(0, town.nodes * 2, |dice| transfer(dice, town.nodes));
        for ticket in &mut network.tickets {
            ticket.single = dice.chance(0.3);
            if dice.chance(0.5) {
                ticket.prices = dice.several(3, 12, |dice| {
                    (dice.pick(&ZONES), dice.pick(&ZONES), town.amount(dice, 6))
                });
            }
        }
        network.lines.truncate(6);
        let share_with_runs = dice.pick(&[0.0, 0.6, 0.9]);
        for mut line in std::mem::take(&mut network.lines) {
            if dice.chance(share_with_runs) {
                let opposite = line.two_way.then(|| opposite(&line));
                network.lines.extend(
                    [line].into_iter().chain(opposite).map(|line| with_runs(dice, line, peaks)),
                );
            } else {
                thin_out(dice, &mut line.service);
                network.lines.push(line);
            }
        }
        let has_runs = network.has_runs();
        for site in &mut network.interchanges {
            if has_runs {
                // The model leaves open when a line with runs counts as running.
                site.given[0] = Some(dice.pick(&[0.2, 0.5, 0.5, 0.75, 1.0]));
                site.given[1] = Some(dice.pick(&[0.2, 0.8, 0.8, 0.9, 1.0]));
            }
            for parking in &mut site.parking {
                parking.tariff = tariff(dice, &town);
                parking.open = dice
                    .maybe(0.3, |dice| dice.several(1, 2, |dice| span(dice, peaks)))
                    .unwrap_or_default();
            }
        }
        for entry in &mut network.street_parking {
            entry.tariff = tariff(dice, &town);
        }
        network
    }
}

fn transfer(dice: &mut Dice, nodes: usize) -> Transfer {
    let from = dice.below(nodes);
    let to = if dice.chance(0.5) { from } else { dice.below(nodes) };
    Transfer {
        from,
        to,
        minutes: dice.maybe(0.7, |dice| dice.pick(&[0.0, 1.0, 2.5, 5.0, 8.0, 12.0])),
    }
}

fn opposite(line: &Line) -> Line {
    Line {
        stops: line.stops.iter().rev().copied().collect(),
        hops: line.hops.iter().rev().copied().collect(),
        no_boarding: Vec::new(),
        no_alighting: Vec::new(),
        service: Service::NoWait,
        ..*line
    }
}

fn with_runs(dice: &mut Dice, line: Line, peaks: Peaks) -> Line {
    let mut runs = dice.several(1, 4, |dice| run(dice, &line.hops, peaks.out));
    runs.extend(dice.several(0, 3, |dice| run(dice, &line.hops, peaks.back)));
    Line { two_way: false, profile: None, service: Service::Runs(dice.shuffled(runs)), ..line }
}

/// Its times have nothing to do with the hops', and some runs are slow enough to be overtaken.
fn run(dice: &mut Dice, hops: &[Cost], peak: Clock) -> Run {
    // Whole minutes make connections with no time to spare.
    let step_s = dice.pick(&[60, 60, 60, 60, 30, 1]);
    let longest_hop_min = dice.pick(&[1, 3, 5, 5, 15]);
    let dwells = dice.chance(0.4);
    let mut seconds = peak as usize * 60;
    let mut advance = |dice: &mut Dice, most_min: usize| {
        seconds += step_s * dice.between(0, most_min * 60 / step_s);
        seconds as f64 / 60.0
    };
    let mut run = Run { arrives: Vec::new(), departs: Vec::new() };
    for position in 0..=hops.len() {
        run.arrives.push(advance(dice, if position == 0 { 45 } else { longest_hop_min }));
        run.departs.push(advance(dice, if dwells { 3 } else { 0 }));
    }
    run
}

/// Each run that a headway makes is more work for the naive search.
fn thin_out(dice: &mut Dice, service: &mut Service) {
    let headway = |dice: &mut Dice| dice.pick(&[7.5, 12.0, 15.0, 17.0, 20.0, 25.0, 30.0]);
    match service {
        Service::Windows(windows) => {
            for window in windows {
                window.headway = headway(dice);
            }
        }
        Service::NoWait if dice.chance(0.1) => {}
        _ => *service = Service::Headway(headway(dice)),
    }
}

fn tariff(dice: &mut Dice, town: &Town) -> Tariff {
    let steps =
        dice.maybe(0.4, |dice| dice.subset(0.6, [60.0, 120.0, 480.0, 1440.0])).unwrap_or_default();
    steps.into_iter().map(|up_to| (up_to, town.amount(dice, 6))).collect()
}

/// Its ends are often those of a stay.
fn span(dice: &mut Dice, peaks: Peaks) -> (Clock, Clock) {
    let from = dice.pick(&[peaks.out + DAY - 60, peaks.out, peaks.out + 5, peaks.back]) % DAY;
    let to = dice.pick(&[peaks.out + 120, peaks.out + 485, peaks.back + 10, peaks.back + 200, DAY])
        % DAY;
    (from, if to == 0 || to == from { DAY } else { to })
}
