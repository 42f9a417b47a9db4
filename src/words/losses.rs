//! What a network's import lost, in a sentence.

use crate::network::Network;
use crate::network::losses::{LossCause, LostKind};
use crate::phrases::{counted, listed};

/// "The import left out 12 of 523 stops (9 beyond the map and 3 far from any street)."
pub fn sentence(network: &Network) -> Option<String> {
    let kinds = [(LostKind::Stop, "stop"), (LostKind::Lot, "car park")];
    let parts: Vec<String> =
        kinds.into_iter().filter_map(|(kind, noun)| part(network, kind, noun)).collect();
    (!parts.is_empty()).then(|| format!("The import left out {}.", parts.join(", and ")))
}

fn part(network: &Network, kind: LostKind, noun: &str) -> Option<String> {
    let losses: Vec<_> = network.losses.iter().filter(|loss| loss.kind == kind).collect();
    let all = counted(losses.first()?.out_of, noun);
    let lost_count: usize = losses.iter().map(|loss| loss.places.len()).sum();
    let mut causes = Vec::new();
    for loss in &losses {
        let cause = match loss.cause {
            LossCause::BeyondTheMap => "beyond the map",
            LossCause::FarFromStreets => "far from any street",
            LossCause::FarFromStops => "far from any stop",
        };
        causes.push(match losses.len() {
            1 => cause.to_owned(),
            _ => format!("{} {cause}", loss.places.len()),
        });
    }
    Some(format!("{lost_count} of {all} ({})", listed(&causes, "and")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::losses::{Loss, LostPlace};

    #[test]
    fn it_says_how_many_of_how_many_and_why() {
        let mut network = Network::empty("Town");
        assert_eq!(sentence(&network), None);
        let loss = |kind, cause, count, out_of| {
            let place = LostPlace { name: "Field".to_owned(), at: [0.0; 2] };
            Loss { kind, cause, out_of, places: vec![place; count] }
        };
        network.losses = vec![
            loss(LostKind::Stop, LossCause::BeyondTheMap, 9, 523),
            loss(LostKind::Lot, LossCause::FarFromStops, 1, 20),
            loss(LostKind::Stop, LossCause::FarFromStreets, 3, 523),
        ];
        assert_eq!(
            sentence(&network).unwrap(),
            "The import left out 12 of 523 stops (9 beyond the map and 3 far from any street), and \
             1 of 20 car parks (far from any stop)."
        );
    }
}
