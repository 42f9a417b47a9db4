//! Fares v2.
