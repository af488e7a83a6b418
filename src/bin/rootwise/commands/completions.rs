//! `rootwise completions`.

use std::io::{self, Write};

use clap::Args;
use clap_complete::Shell;

use crate::failure::{self, Failure, Status};

#[derive(Args)]
#[command(after_help = "\
Examples:
  source <(rootwise completions bash)
  rootwise completions fish > ~/.config/fish/completions/rootwise.fish")]
pub struct Completions {
    /// The shell to write the script for
    shell: Shell,
}

impl Completions {
    pub fn print(&self, mut grammar: clap::Command) -> Result<Status, Failure> {
        // The generator panics if it cannot write, as to a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut grammar, "rootwise", &mut script);
        failure::written(io::stdout().write_all(&script))?;
        Ok(Status::Done)
    }
}
