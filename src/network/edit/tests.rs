use super::history::{History, Patch, Toward};
use super::*;
use crate::file;
use crate::routing::{Prepared, Router};
use crate::testing::random_question;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::Arc;

/// Some are invalid on purpose.
fn random_edit(network: &Network, random: &mut ChaCha8Rng) -> Option<Edit> {
    let (kind, point) = (
        random.random_range(0..19),
        [random.random_range(-9.0..9.0), random.random_range(-9.0..9.0)],
    );
    let cost = Cost::new(random.random_range(-1.0..9.0), 1.0, 0.0);
    let mut below = |count: usize| (count > 0).then(|| random.random_range(0..count));
    let [a, b, c] = [(); 3].map(|()| below(network.nodes.len()).map(NodeId::new));
    let (link, line) =
        (below(network.links.len()).map(LinkId::new), below(network.lines.len()).map(LineId::new));
    Some(match kind {
        0 | 1 => Edit::AddNode(point),
        2 => Edit::MoveNode(a?, point),
        3 => Edit::RenameNode(a?, "\"Quoted\" \\ name".to_owned()),
        4 => Edit::DeleteNode(a?),
        5 => Edit::AddLink(a?, b?),
        6 => Edit::SetLink(
            link?,
            Link { closed: true, costs: vec![(Means::Walk, cost)], ..network[link?].clone() },
        ),
        7 => Edit::DeleteLink(link?),
        8 => Edit::AddLine(vec![a?, b?, c?]),
        9 => Edit::SetLine(
            line?,
            Line {
                service: Service::Every { headway_min: cost.time.floor() },
                ..network[line?].clone()
            },
        ),
        10 => Edit::DeleteLine(line?),
        11 => Edit::DeleteStop(line?, below(network[line?].stops.len())?),
        12 => Edit::AddLot(a?, ModeId::new(below(network.modes.len())?), cost),
        13 => Edit::DeleteInterchange(a?),
        14 => Edit::Repoint(Handle::LinkEnd(link?, below(2)?), a?),
        15 => Edit::Repoint(Handle::Stop(line?, below(network[line?].stops.len() + 1)?), a?),
        16 => Edit::Repoint(
            Handle::Interchange(network.interchanges[below(network.interchanges.len())?].node),
            a?,
        ),
        17 => Edit::SetZones(
            zone::zones(network)
                .into_iter()
                .take(1)
                .chain([new_zone(network, point, 5.0)])
                .collect(),
        ),
        _ => Edit::SetCatalogue(Catalogue { change: cost, ..Catalogue::of(network) }),
    })
}

fn walk(history: &mut History, mut network: Network, toward: Toward) -> Network {
    while let Some(stepped) = history.next(toward).map(|step| step.applied(&network)) {
        history.stepped(toward, Patch::new(&stepped, &network));
        network = stepped;
    }
    network
}

#[test]
fn random_edits_undo_to_the_original_and_survive_saving() {
    let (folder, mut outcomes) = (tempfile::tempdir().unwrap(), [0, 0]);
    for seed in 0..120 {
        let original =
            if seed % 10 == 0 { blank() } else { (*random_question(seed, 0).0.network).clone() };
        let (mut network, mut history, mut random) =
            (original.clone(), History::default(), ChaCha8Rng::seed_from_u64(seed));
        for _ in 0..40 {
            let Some(edit) = random_edit(&network, &mut random) else { continue };
            let (kind, outcome) = (edit.kind(), edit.applied(&network));
            outcomes[usize::from(outcome.is_ok())] += 1;
            if let Ok(edited) = outcome {
                history.record(kind, Patch::new(&edited, &network), random.random());
                network = edited;
            }
        }
        let path = folder.path().join(if seed % 2 == 0 { "edited.ron" } else { "edited.parkride" });
        file::save(&network, &path).unwrap();
        assert_eq!(file::open(&path).unwrap(), network);
        let ends =
            network.defaults.between(NodeId(0), NodeId::new(network.nodes.len().saturating_sub(1)));
        assert!(
            network.nodes.is_empty()
                || Router::new(&Prepared::new(Arc::new(network.clone()))).answer(&ends).is_some()
        );
        let undone = walk(&mut history, network.clone(), Toward::Past);
        assert_eq!((&undone, history.version), (&original, 0));
        assert_eq!(walk(&mut history, undone, Toward::Future), network);
    }
    assert!(outcomes[0] > 100 && outcomes[1] > 3_000, "{outcomes:?}");
}

#[test]
fn deleting_a_middle_stop_keeps_the_ride_across_it_and_every_other_reference() {
    let edits = [
        Edit::AddNode([0.0, 0.0]),
        Edit::AddNode([1_000.0, 0.0]),
        Edit::AddNode([3_000.0, 0.0]),
        Edit::AddLine([0, 1, 2].map(NodeId).into()),
    ];
    let network = edits.into_iter().fold(blank(), |network, edit| edit.applied(&network).unwrap());
    let network = Edit::DeleteNode(NodeId(1)).applied(&network).unwrap();
    let line = &network.lines[0];
    assert_eq!(
        (
            line.stops.iter().map(|&stop| network[stop].id.as_str()).collect::<Vec<_>>(),
            line.hops[0].time
        ),
        (vec!["new1", "new3"], 9.0)
    );
}
