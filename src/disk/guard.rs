//! The readers of binary formats are other crates', and a damaged file must not end the program.

use crate::error::Error;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// `None` if it panics.
pub fn guarded<T>(read: impl FnOnce() -> T) -> Option<T> {
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_GUARDED.set(was_guarded);
    outcome.ok()
}

pub fn unless_it_panics<T>(
    source: &str,
    read: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    guarded(read).unwrap_or_else(|| Err(Error::in_file(source, "the file is damaged")))
}

/// Keeps the panics that become errors off standard error. It holds for the whole process, so only
/// a program calls it.
pub fn hush_guarded_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |details| {
        if !IS_GUARDED.get() {
            usual(details);
        }
    }));
}
