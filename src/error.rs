//! The one error type: a kind for programs, and a message for the user that names the cause.

use std::fmt;
use std::io;
use std::path::Path;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or stream could not be read or written.
    Io,
    /// What a file holds is wrong.
    BadFile,
    /// A flag, question or edit is wrong.
    BadRequest,
    /// The input is past a stated limit.
    TooLarge,
    /// The user stopped the work.
    Cancelled,
    /// The fault is the program's or the machine's.
    System,
}

/// A bad file, flag or request. Its text names the cause and, for a file, the place in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn request(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadRequest, message)
    }

    pub(crate) fn in_file(source: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::BadFile, format!("{source}: {cause}"))
    }

    pub(crate) fn too_large(source: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::TooLarge, format!("{source}: {cause}"))
    }

    pub(crate) fn io(verb: &str, path: &Path, cause: &io::Error) -> Self {
        Self::new(ErrorKind::Io, format!("cannot {verb} {}: {cause}", path.display()))
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "Cancelled.")
    }

    /// For a program to act on; the text is for a person.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn and(self, more: &str) -> Self {
        Self::new(self.kind, format!("{}; {more}", self.message))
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
