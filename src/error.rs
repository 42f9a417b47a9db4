//! The one error type: a message for the user that names the cause.

use std::fmt;
use std::io;
use std::path::Path;

/// A bad file, flag or request. Its text names the cause and, for a file, the place in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into() }
    }

    pub(crate) fn in_file(source: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(format!("{source}: {cause}"))
    }

    pub(crate) fn io(verb: &str, path: &Path, cause: &io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {cause}", path.display()))
    }

    pub(crate) fn and(self, more: &str) -> Self {
        Self::new(format!("{}; {more}", self.message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Lets a cancelled job stop a write that it is feeding.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        Self::other(error)
    }
}
