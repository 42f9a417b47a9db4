//! Printing results and warnings.

use crate::disk::atomic;
use crate::error::{Error, ErrorKind};
use crate::export::csv;
use crate::export::html::turns_text;
use crate::network::lookup::Finder;
use crate::progress::Progress;
use crate::words::table::Table;
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

/// For a person to read. A name may not turn the figures after it from right to left.
pub fn print(text: impl Display) -> Result<(), Error> {
    print_as_it_is(text.to_string().replace(turns_text, ""))
}

/// A reader that has stopped listening, such as `head`, is no failure.
fn print_as_it_is(text: impl Display) -> Result<(), Error> {
    let stream: Box<dyn Write> = if atomic::has_taken_standard_output() {
        Box::new(io::stderr())
    } else {
        Box::new(io::stdout().lock())
    };
    let mut out = io::BufWriter::new(stream);
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Io, format!("cannot write the result: {cause}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &Value) -> Result<(), Error> {
    print_as_it_is(format_args!("{value:#}\n"))
}

/// How an analysis is printed.
#[derive(Args)]
pub struct Format {
    /// Print one JSON object, with numbers unrounded
    #[arg(long)]
    json: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

impl Format {
    pub fn is_for_a_person(&self) -> bool {
        !self.json && !self.csv
    }

    /// A CSV has no room for what a person reads under the table.
    pub fn warn_beside_csv(&self, note: &str) {
        if self.csv {
            warn(note);
        }
    }

    /// A person gets `note` under the table.
    pub fn print(
        &self,
        table: &Table,
        note: &str,
        json: impl FnOnce() -> Value,
    ) -> Result<(), Error> {
        match self {
            Self { json: true, .. } => print_json(&json()),
            Self { csv: true, .. } => print_as_it_is(csv::table(table, b',')),
            _ if note.is_empty() => print(table),
            _ => print(format_args!("{table}\n{note}\n")),
        }
    }
}

pub fn warn(text: impl Display) {
    // With standard error closed there is no one left to tell.
    let _ = writeln!(io::stderr(), "warning: {}", text.to_string().replace(turns_text, ""));
}

/// Runs `work`, with a bar on a terminal. Elsewhere each stage that takes long gets a line.
pub fn with_progress<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || show_progress(progress, &ended));
        let _until_the_work_ends = running;
        work(progress)
    })
}

fn show_progress(progress: &Progress, ended: &Receiver<()>) {
    const STEPS: u64 = 1_000;
    let style = ProgressStyle::with_template("{bar:24} {msg} ({elapsed})")
        .expect("the template is well formed");
    let bar = ProgressBar::new(STEPS).with_style(style);
    let mut told = String::new();
    while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
        let stage = progress.stage();
        if bar.is_hidden() && stage != told {
            let _ = writeln!(io::stderr(), "{stage}…");
        }
        bar.set_position((progress.share_done().unwrap_or(0.0) * STEPS as f32) as u64);
        bar.set_message(stage.clone());
        told = stage;
    }
    bar.finish_and_clear();
}

pub fn warn_of_far_points(finder: &Finder) {
    if let Some(warning) = crate::words::warnings::far_points(finder) {
        warn(warning);
    }
}
