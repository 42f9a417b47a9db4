//! One step of the heuristic, on the map.
