//! The baseline and the `cch` crate, on the car graph's junctions.

use petgraph::graph::{DiGraph, NodeIndex};
use std::collections::BTreeSet;

pub type Arc = (u32, u32, [f64; 3]);

pub struct Junctions {
    /// Each junction's node in the network.
    pub nodes: Vec<u32>,
    /// Between junctions, in order of their tails.
    pub arcs: Vec<Arc>,
}

impl Junctions {
    /// Merges the arcs through every node that is only a point along one street.
    pub fn new(node_count: usize, arcs: &[Arc]) -> Self {
        let mut leaving: Vec<Vec<Arc>> = vec![Vec::new(); node_count];
        let mut entering: Vec<Vec<u32>> = vec![Vec::new(); node_count];
        for &arc in arcs {
            leaving[arc.0 as usize].push(arc);
            entering[arc.1 as usize].push(arc.0);
        }
        let is_junction = |node: usize| {
            let neighbours: BTreeSet<u32> = leaving[node]
                .iter()
                .map(|arc| arc.1)
                .chain(entering[node].iter().copied())
                .collect();
            !(neighbours.is_empty()
                || (neighbours.len() == 2
                    && leaving[node].len() == entering[node].len()
                    && leaving[node].len() <= 2))
        };
        let nodes: Vec<u32> =
            (0..node_count).filter(|&node| is_junction(node)).map(|node| node as u32).collect();
        let merged = |&(start, mut head, mut cost): &Arc| {
            let mut tail = start;
            while nodes.binary_search(&head).is_err() {
                let next = leaving[head as usize].iter().find(|arc| arc.1 != tail)?;
                (tail, head, cost) =
                    (head, next.1, [0, 1, 2].map(|part| cost[part] + next.2[part]));
            }
            Some((
                nodes.binary_search(&start).ok()? as u32,
                nodes.binary_search(&head).ok()? as u32,
                cost,
            ))
        };
        let arcs = nodes
            .iter()
            .flat_map(|&node| &leaving[node as usize])
            .filter_map(merged)
            .filter(|arc| arc.0 != arc.1)
            .collect();
        Self { nodes, arcs }
    }

    fn weighted(&self, weights: [f64; 3]) -> impl Iterator<Item = f64> {
        self.arcs.iter().map(move |arc| (0..3).map(|part| weights[part] * arc.2[part]).sum())
    }

    pub fn whole_weights(&self, weights: [f64; 3]) -> Vec<u32> {
        self.weighted(weights).map(|cost| (cost * 1e4) as u32).collect()
    }

    pub fn petgraph(&self) -> DiGraph<(), f64> {
        let mut graph = DiGraph::new();
        self.nodes.iter().for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(
            self.arcs
                .iter()
                .zip(self.weighted([1.0, 0.0, 0.0]))
                .map(|(arc, cost)| (arc.0, arc.1, cost)),
        );
        graph
    }

    pub fn hierarchy(&self, positions: &[[f64; 2]]) -> cch::Cch {
        let (tail, head): (Vec<u32>, Vec<u32>) = self.arcs.iter().map(|arc| (arc.0, arc.1)).unzip();
        let [latitude, longitude] = [0, 1].map(|axis| {
            self.nodes
                .iter()
                .map(|&node| positions[node as usize][axis] as f32)
                .collect::<Vec<f32>>()
        });
        let order =
            cch::inertial_order(self.nodes.len() as u32, &tail, &head, &latitude, &longitude);
        let first_out = (0..=self.nodes.len() as u32)
            .map(|node| tail.partition_point(|&other| other < node) as u32)
            .collect();
        cch::Cch::build(
            &cch::graph::Graph { first_out, head, weight: self.whole_weights([1.0, 0.0, 0.0]) },
            &order,
        )
    }
}

/// How many junctions one search reaches.
pub fn dijkstra(graph: &DiGraph<(), f64>, source: u32) -> usize {
    petgraph::algo::dijkstra(graph, NodeIndex::from(source), None, |arc| *arc.weight()).len()
}
