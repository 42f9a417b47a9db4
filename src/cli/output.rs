//! Printing results and warnings.

use crate::error::Error;
use serde_json::Value;
use std::fmt::Display;
use std::io::{self, Write};

/// A reader that has stopped listening, such as `head`, is no failure.
pub fn print(text: impl Display) -> Result<(), Error> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the result: {cause}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &Value) -> Result<(), Error> {
    print(format_args!("{value:#}\n"))
}

pub fn warn(text: impl Display) {
    // With standard error closed there is no one left to tell.
    let _ = writeln!(io::stderr(), "warning: {text}");
}
