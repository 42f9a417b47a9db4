//! Ferries, squares and tunnels, and positions beside streets.
