//! What a toll road costs.
