//! The forms that a map file takes.
