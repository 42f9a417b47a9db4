use super::{Frequency, Hours, RouteChange};
use crate::file::{changes, ron_text};
use crate::network::edit::{Edit, Handle, LotChange};
use crate::network::*;
use crate::report::compare::changes_in_words;

/// Stops a to d lie a kilometre and five minutes apart, and e is one further.
fn town(lines: &[String]) -> Network {
    let nodes: Vec<String> = ("abcde".chars().zip(0..))
        .map(|(id, km)| format!(r#"(id: "{id}", name: "{}", at: ({km}000, 0))"#, id.to_uppercase()))
        .collect();
    let text = format!(
        r#"Network(format: 2, name: "Town", currency: "EUR", coordinates: Plane, links: [],
            nodes: [{}], lines: [{}],
        modes: [(id: "car", class: Private), (id: "tram", class: Transit)],
        interchanges: [(node: "a", parking: [(mode: "car", cost: (money: 6))]),
            (node: "b", parking: [(mode: "car", cost: ())])])"#,
        nodes.join(","),
        lines.join(",")
    );
    ron_text::parse(&text, "test").unwrap()
}

fn line(stops: &str, service: &str) -> String {
    let (ids, hops): (Vec<String>, _) =
        (stops.chars().map(String::from).collect(), "(time: 5),".repeat(stops.len() - 1));
    format!(
        r#"(id: "{stops}", name: "5", mode: "tram", stops: {ids:?}, hops: [{hops}], {service})"#
    )
}

fn timed(stops: &str, starts_min: impl IntoIterator<Item = u32>) -> String {
    let run = |start_min: u32| {
        let times = (0..stops.len() as u32)
            .map(|stop| Clock::from_minutes(start_min + 5 * stop).to_string());
        format!("(departs: {:?}),", times.collect::<Vec<_>>())
    };
    line(stops, &format!("runs: [{}]", starts_min.into_iter().map(run).collect::<String>()))
}

/// Every 20 minutes from end to end, and every 10 between b and d.
fn with_short_workings() -> Network {
    let every_20 = |first_min| (first_min..720).step_by(20);
    town(&[timed("abcd", every_20(360)), timed("bcd", every_20(375)), timed("dcba", every_20(360))])
}

fn hours(from_h: u32, to_h: u32) -> Hours {
    Hours { from: Clock(from_h * 3600), to: Clock(to_h * 3600) }
}

fn changed(network: &Network, direction: Option<usize>, change: RouteChange) -> Network {
    Edit::ChangeRoute(LineId(0), direction, change).applied(network).unwrap()
}

fn times(network: &Network, hours: Hours, factor: f64) -> Network {
    changed(network, None, RouteChange::Frequency(hours, Frequency::Times(factor)))
}

/// In minutes, from one stop toward the next.
fn departures(network: &Network, [from, to]: [u32; 2]) -> Vec<f64> {
    let of_line = |line: &Line| {
        let position = line.stops.windows(2).position(|pair| pair == [NodeId(from), NodeId(to)])?;
        Some(line.runs().iter().map(|run| run.departs[position].minutes()).collect::<Vec<_>>())
    };
    let mut all: Vec<f64> = network.lines.iter().filter_map(of_line).flatten().collect();
    all.sort_by(f64::total_cmp);
    all
}

/// The distinct gaps between two times.
fn gaps(network: &Network, hop: [u32; 2], from_min: f64, to_min: f64) -> Vec<f64> {
    let within: Vec<f64> = departures(network, hop)
        .into_iter()
        .filter(|at| (from_min..=to_min).contains(at))
        .collect();
    let mut gaps: Vec<f64> = within.windows(2).map(|pair| pair[1] - pair[0]).collect();
    gaps.dedup();
    gaps
}

fn words(before: &Network, after: &Network) -> Vec<String> {
    changes_in_words(&changes::between(before, after))
        .rows
        .iter()
        .map(|row| format!("{}: {}", row[0], row[1]))
        .collect()
}

#[test]
fn a_factor_divides_the_gaps_on_the_trunk_and_beyond_it() {
    let before = with_short_workings();
    for (factor, trunk_min) in [(2.0, 5.0), (0.5, 20.0), (4.0, 2.5)] {
        let after = times(&before, hours(7, 10), factor);
        let found = [[1, 2], [0, 1], [3, 2]].map(|hop| gaps(&after, hop, 425.0, 585.0));
        assert_eq!(found, [[trunk_min], [2.0 * trunk_min], [2.0 * trunk_min]], "{factor}");
        assert_eq!(
            [gaps(&after, [1, 2], 0.0, 419.0), gaps(&after, [1, 2], 600.0, 800.0)],
            [[10.0]; 2]
        );
    }
    assert_eq!(
        words(&before, &times(&before, hours(7, 10), 2.0)),
        ["Tram 5: twice as often, 07:00 to 10:00"]
    );
}

#[test]
fn a_headway_is_met_at_the_busiest_station_in_one_direction_and_starts_a_service() {
    let every_4 = |hours| RouteChange::Frequency(hours, Frequency::Every { headway_min: 4.0 });
    let before = with_short_workings();
    let after = changed(&before, Some(0), every_4(hours(7, 9)));
    assert_eq!([[1, 2], [0, 1]].map(|hop| gaps(&after, hop, 420.0, 530.0)), [[4.0], [8.0]]);
    assert_eq!(after.lines[2], before.lines[2]);
    let evening = changed(&before, Some(1), every_4(hours(20, 21)));
    assert_eq!(departures(&evening, [3, 2]).iter().filter(|&&at| at >= 1_200.0).count(), 15);
}

#[test]
fn hours_reach_past_midnight_and_a_break_stays_empty() {
    let before = town(&[timed("ab", [10, 30, 360, 380, 1_410, 1_430, 1_450, 1_470])]);
    let expected =
        [10, 20, 30, 360, 370, 380, 1_410, 1_420, 1_430, 1_440, 1_450, 1_460, 1_470].map(f64::from);
    assert_eq!(departures(&times(&before, hours(23, 7), 2.0), [0, 1]), expected);
    assert_eq!(departures(&times(&before, hours(0, 24), 2.0), [0, 1]), expected);
    let earlier = changed(&before, None, RouteChange::Shift { later_min: -15.0 });
    assert_eq!(
        departures(&earlier, [0, 1]),
        [15, 345, 365, 1_395, 1_415, 1_435, 1_455].map(f64::from)
    );
}

#[test]
fn one_direction_of_a_two_way_line_with_headways_changes_alone() {
    let before = town(&[line("abc", "two_way: true, headway: 10, no_boarding: [0]")]);
    let after =
        changed(&before, Some(1), RouteChange::Frequency(hours(7, 9), Frequency::Times(2.0)));
    let headways = |line: &Line| {
        [6, 7, 9].map(|hour| line.running_at(Clock(hour * 3600)).unwrap().headway_min.unwrap())
    };
    assert_eq!(
        [headways(&after.lines[0]), headways(&after.lines[1])],
        [[10.0; 3], [10.0, 5.0, 10.0]]
    );
    assert_eq!((after.lines[1].stops[0], &after.lines[1].no_boarding[..]), (NodeId(2), &[2][..]));
    assert_eq!(after.groups().routes.len(), 1);
    let two_way = Edit::SetLine(LineId(0), Line { two_way: true, ..after.lines[0].clone() })
        .applied(&after)
        .unwrap();
    assert!(words(&after, &two_way)[0].starts_with("Tram 5: now two-way"));
    assert_eq!(words(&before, &after), ["Tram 5: twice as often, 07:00 to 09:00, toward A"]);
}

#[test]
fn lines_with_headways_share_a_new_headway() {
    let service = r#"service: [(from: "06:00", to: "08:00", headway: 20)]"#;
    let every_5 = RouteChange::Frequency(hours(7, 9), Frequency::Every { headway_min: 5.0 });
    let after = changed(&town(&[line("abcd", service), line("bcd", service)]), None, every_5);
    let at = |hour: u32| {
        after
            .lines
            .iter()
            .map(|line| line.running_at(Clock(hour * 3600))?.headway_min)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        [6, 7, 8, 9].map(at),
        [[Some(20.0); 2], [Some(10.0); 2], [Some(5.0), None], [None; 2]]
    );
}

#[test]
fn a_route_is_made_faster_later_longer_and_closed() {
    let before = with_short_workings();
    let first_run = |network: &Network, line: usize| -> Vec<f64> {
        network.lines[line].runs()[0].departs.iter().map(|time| time.minutes()).collect()
    };
    let faster = changed(&before, None, RouteChange::RidingTime(0.8));
    assert_eq!(
        (first_run(&faster, 0), faster.lines[2].hops[0].time),
        (vec![360.0, 364.0, 368.0, 372.0], 4.0)
    );
    assert_eq!(words(&before, &faster), ["Tram 5: end to end 15 → 12 min"]);
    let later = changed(&before, None, RouteChange::Shift { later_min: 3.0 });
    assert_eq!(words(&before, &later), ["Tram 5: 3 min later"]);
    let longer =
        Edit::Repoint(Handle::Terminus(LineId(0), NodeId(3)), NodeId(4)).applied(&before).unwrap();
    assert_eq!(first_run(&longer, 1), [375.0, 380.0, 385.0, 390.0]);
    assert_eq!(first_run(&longer, 2), [355.0, 360.0, 365.0, 370.0, 375.0]);
    assert_eq!(words(&before, &longer), ["Tram 5: now calls at E; end to end 15 → 20 min"]);
    let closed = changed(&before, None, RouteChange::Closed(true));
    assert_eq!(words(&before, &closed), ["Tram 5: closed"]);
    assert_eq!(changed(&closed, None, RouteChange::Closed(false)), before);
}

#[test]
fn a_bus_is_extended_along_the_streets_at_its_pace() {
    let text = r#"Network(format: 2, name: "Corner", coordinates: Plane,
        modes: [(id: "car", class: Private), (id: "bus", class: Transit)],
        nodes: [(id: "a", at: (0, 0)), (id: "b", at: (1000, 0)),
            (id: "bend", at: (1300, 0)), (id: "c", at: (1300, 400))],
        links: [(from: "b", to: "bend", costs: {"car": ()}),
            (from: "c", to: "bend", costs: {"car": ()}, shape: [(1300, 100)])],
        lines: [(id: "1", mode: "bus", stops: ["b", "a"], hops: [(time: 10)],
            shapes: [[(500, 0)]], runs: [(departs: ["00:05", "00:15"])])])"#;
    let before = ron_text::parse(text, "test").unwrap();
    let after =
        Edit::Repoint(Handle::Terminus(LineId(0), NodeId(1)), NodeId(3)).applied(&before).unwrap();
    assert_eq!(after.lines[0].shapes[0], [[1300.0, 100.0], [1300.0, 0.0]]);
    assert_eq!(after.lines[0].runs()[0].departs, [1_438, 1_445, 1_455].map(Clock::from_minutes));
}

#[test]
fn an_edit_that_cannot_be_made_says_why() {
    let refusal = |change| {
        Edit::ChangeRoute(LineId(0), None, change).applied(&with_short_workings()).unwrap_err()
    };
    for (change, cause) in [
        (
            RouteChange::Frequency(hours(20, 22), Frequency::Times(2.0)),
            "no gap between departures from 20:00 to 22:00",
        ),
        (RouteChange::Frequency(hours(8, 8), Frequency::Times(2.0)), "no time at all"),
        (
            RouteChange::Frequency(hours(7, 9), Frequency::Every { headway_min: 0.0 }),
            "from 0.5 to 720, not 0",
        ),
        (RouteChange::RidingTime(f64::NAN), "the factor must be"),
    ] {
        assert!(refusal(change).to_string().contains(cause), "{}", refusal(change));
    }
}

#[test]
fn a_station_and_many_lots_change_as_one() {
    let before = with_short_workings();
    let closed = Edit::CloseStation(NodeId(2), true).applied(&before).unwrap();
    assert!(
        closed
            .lines
            .iter()
            .map(|line| &line.no_alighting[..])
            .eq([[2], [1], [1]].iter().map(|bans| &bans[..]))
    );
    assert_eq!(words(&before, &closed), ["Tram 5: no longer calls at C"]);
    assert_eq!(Edit::CloseStation(NodeId(2), false).applied(&closed).unwrap(), before);
    let renamed = Edit::RenameStation(NodeId(2), "Cross".to_owned()).applied(&before).unwrap();
    assert_eq!(words(&before, &renamed), ["Cross: renamed from C"]);
    let lots = |change| {
        Edit::ChangeLots(vec![(NodeId(0), ModeId(0)), (NodeId(1), ModeId(0))], change)
            .applied(&before)
    };
    let said = |change| words(&before, &lots(change).unwrap());
    assert_eq!(said(LotChange::Fee(5.0)), ["A: car fee €6 → €5", "B: car fee €0 → €5"]);
    assert_eq!(said(LotChange::Proposed(true))[0], "A: now only proposed");
    assert_eq!(said(LotChange::Spaces(Some(80.0)))[0], "A: car spaces no limit → 80");
    let tariff = vec![TariffStep { up_to_min: 120.0, price: 1.5 }];
    assert_eq!(said(LotChange::Tariff(tariff))[0], "A: car tariff none → €1.50 up to 2 h");
    let open = vec![OpenSpan { from: Clock(6 * 3600), to: Clock(22 * 3600) }];
    assert_eq!(said(LotChange::Hours(open))[0], "A: car hours always open → 06:00 to 22:00");
    assert!(lots(LotChange::Minutes(-1.0)).is_err());
}
