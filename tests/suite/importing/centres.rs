//! Where the parking zones fall, and what they charge.
