//! The Paper workspace.
