//! `parkride completions`.

use super::Arguments;
use super::output::print;
use crate::error::Error;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = "Example:\n  parkride completions bash > \
                        ~/.local/share/bash-completion/completions/parkride")]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<(), Error> {
        // The generator panics if its output fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "parkride", &mut script);
        print(String::from_utf8_lossy(&script))
    }
}
