//! Where a bicycle may go.
