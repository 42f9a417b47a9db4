use super::contraction::MOST_PAIRS;
use super::{Contraction, Contractor, DriveGraph, DriveTree};
use crate::network::*;
use crate::routing::basics::graph::Direction;
use crate::routing::basics::scale::Scale;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

const CAR: ModeId = ModeId(0);

fn roads(node_count: usize, links: impl IntoIterator<Item = (u32, u32, Cost, bool)>) -> Network {
    let link = |(from, to, cost, two_way)| {
        Link::new(NodeId(from), NodeId(to), vec![(Means::Vehicle(CAR), cost)], two_way)
    };
    Network {
        modes: vec![Mode::new("car", ModeClass::Private)],
        nodes: (0..node_count).map(|node| Node::new(node.to_string(), None, [0.0; 2])).collect(),
        links: links.into_iter().map(link).collect(),
        ..Network::empty("Roads")
    }
}

fn tree(graph: DriveGraph) -> DriveTree {
    DriveTree::new(Arc::new(graph))
}

//       1 min      5 min, €2         2 min
//   0 ───────▶ 1 ───────────▶ 2 ───────▶ 4
//   │   6 min        6 min    ▲
//   ├────────▶ 3 ─────────────┤     The toll road over 1 is quickest and the free road over 3 is
//   │ 7 min, €3      7 min    │     cheapest, so both must survive. No weights choose the road
//   └────────▶ 5 ─────────────┘     over 5, though a drive may still end there.
#[test]
fn a_hierarchy_keeps_each_path_that_some_weights_choose() {
    let arcs = [
        (0, 1, 1.0, 0.0),
        (1, 2, 5.0, 2.0),
        (0, 3, 6.0, 0.0),
        (3, 2, 6.0, 0.0),
        (0, 5, 7.0, 3.0),
        (5, 2, 7.0, 0.0),
        (2, 4, 2.0, 0.0),
    ];
    let network = roads(
        6,
        arcs.map(|(from, to, time, money)| (from, to, Cost::new(time, money, 0.0), false)),
    );
    let contracted =
        Contractor::new(&DriveGraph::new(&network, CAR)).choose(&|| true).unwrap().graph;
    assert_eq!(contracted.core_start, 6);
    let mut tree = tree(contracted);
    for (weights, cost, nodes) in [
        ([1.0, 0.0, 0.0], [8.0, 2.0, 0.0], [1, 2, 4]),
        ([0.0, 1.0, 0.0], [14.0, 0.0, 0.0], [3, 2, 4]),
    ] {
        tree.grow(
            &network,
            Direction::Outward,
            [(NodeId(0), Cost::ZERO)].into_iter(),
            &Scale::new(Weights::from_parts(weights)),
            Clock::MORNING_PEAK,
        );
        assert_eq!(tree.cost(NodeId(4)).unwrap().parts(), cost);
        assert!(tree.path(NodeId(4)).iter().map(|arc| arc.head(&network).0).eq(nodes));
    }
    assert_eq!(tree.cost(NodeId(5)), Some(Cost::new(7.0, 3.0, 0.0)));
}

/// A grid with unrelated costs, one-way streets, two profiles, bans, and hubs that are too busy to
/// contract.
fn tangled_city(side: u32, random: &mut ChaCha8Rng) -> Network {
    let count = side * side;
    let mut ends: Vec<(u32, u32)> =
        (0..count).flat_map(|node| [(node, node + 1), (node, node + side)]).collect();
    ends.retain(|&(from, to)| to < count && (to % side != 0 || to != from + 1));
    for _ in 0..4 {
        let hub = random.random_range(0..count);
        ends.extend((0..2 * MOST_PAIRS.isqrt()).map(|_| (hub, random.random_range(0..count))));
    }
    let mut network = roads(
        count as usize,
        ends.into_iter().map(|(from, to)| {
            let [time, money, discomfort] = [(); 3].map(|()| random.random_range(0.0..3.0));
            (from, to, Cost::new(time, money, discomfort), random.random_bool(0.85))
        }),
    );
    let profile = |id: &str, peak: f64| Profile {
        id: id.to_owned(),
        points: vec![(Clock(0), 0.5), (Clock::MORNING_PEAK, peak)],
    };
    network.profiles = vec![profile("main", 3.0), profile("rare", 8.0)];
    for link in &mut network.links {
        let draw = random.random_range(0..100);
        link.profile = [None, Some(ProfileId(0)), Some(ProfileId(1))]
            [usize::from(draw > 40) + usize::from(draw > 98)];
    }
    let vias = (side + 1..count - side).step_by(17);
    network.banned_turns = vias
        .map(|via| BannedTurn {
            from: NodeId(via - 1),
            via: NodeId(via),
            to: NodeId(via + side),
            modes: None,
        })
        .collect();
    network
}

#[test]
fn contraction_agrees_with_plain_searches_where_its_limits_are_reached() {
    for seed in 0..3 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let network = tangled_city(50 + 10 * seed as u32, &mut random);
        let plain = DriveGraph::new(&network, CAR);
        let Contraction { graph: first, steps, searches_cut_short } =
            Contractor::new(&plain).choose(&|| true).unwrap();
        let contracted = Contractor::new(&plain).follow(&steps).unwrap();
        assert_eq!(
            (contracted.fingerprint(), contracted.core_start),
            (first.fingerprint(), first.core_start)
        );
        assert!(
            [&steps[..steps.len() - 1], &steps.repeat(2), &[u32::MAX, 0], &[steps[0], 1, 9_999]]
                .iter()
                .all(|steps| Contractor::new(&plain).follow(steps).is_none())
        );
        let shortcuts = contracted.unpackings.shortcuts.len();
        assert!(shortcuts > network.nodes.len() && searches_cut_short > 100);
        assert!(
            (4..network.nodes.len() / 2)
                .contains(&(contracted.vertex_count() - contracted.core_start as usize))
        );
        let (mut slow, mut fast) = (tree(plain), tree(contracted));
        for question in 0..12 {
            let scale = Scale::new(Weights::from_parts(std::array::from_fn(|part| {
                if part == question { 0.0 } else { random.random::<f64>().powi(2) }
            })));
            let (node, at) = (
                NodeId::new(random.random_range(0..network.nodes.len())),
                Clock(random.random_range(0..86_400)),
            );
            for tree in [&mut slow, &mut fast] {
                match question % 2 {
                    0 => tree.grow(
                        &network,
                        Direction::Outward,
                        [(node, Cost::ZERO)].into_iter(),
                        &scale,
                        at,
                    ),
                    _ => tree.grow(
                        &network,
                        Direction::Inward,
                        [(node, Cost::ZERO), (NodeId(7), Cost::minutes(9.0))].into_iter(),
                        &scale,
                        at,
                    ),
                }
            }
            for other in NodeId::all(&network.nodes) {
                let [expected, found] = [&mut slow, &mut fast]
                    .map(|tree| tree.cost(other).map_or(-1.0, |cost| scale.total(cost)));
                assert!(
                    (expected - found).abs() < 1e-7,
                    "city {seed}, question {question}, {other:?}"
                );
            }
        }
    }
}
