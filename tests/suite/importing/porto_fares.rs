//! Porto's metro fares.
