//! Which currency a city is in.
