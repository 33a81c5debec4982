//! The command line: the table of commands, and the choice of one.

mod batch;
mod convert;
mod draw;
mod export;
mod generate;
mod manual;
mod scale;
mod simulate;
mod solve;
mod verify;

use std::ffi::OsString;

use clap::{ArgMatches, Args, Command};
use pram_solve::problems;

use crate::failure::Result;

/// Every command that is not one of [`problems::ALL`], in the order of the help.
const TOOLS: &[Tool] = &[
    tool::<generate::Generate>("generate"),
    tool::<convert::Convert>("convert"),
    tool::<draw::Draw>("draw"),
    tool::<simulate::Simulate>("simulate"),
    tool::<scale::Scale>("scale"),
    tool::<batch::Batch>("batch"),
    tool::<verify::Verify>("verify"),
    tool::<manual::Completions>("completions"),
    tool::<manual::Man>("man"),
];

const EXAMPLE: &str = "\
Example:
  pram generate circle-trapezoid -n 1000 -o model.csv
  pram tree model.csv --check

Exit status: 0 an answer; 1 a failed check, a memory conflict or a failed batch item; 2 wrong usage or bad input.";

/// A command's arguments, whose doc comment is its help.
pub(crate) trait Run: Args {
    fn run(self) -> Result;
}

struct Tool {
    name: &'static str,
    options: fn(Command) -> Command,
    run: fn(&ArgMatches) -> Result,
}

const fn tool<T: Run>(name: &'static str) -> Tool {
    Tool { name, options: T::augment_args, run: |matches| T::from_arg_matches(matches)?.run() }
}

/// The command line, with the commands whose names are `wanted`.
pub(crate) fn command_line(wanted: impl Fn(&str) -> bool) -> Command {
    let problems = problems::ALL.iter().filter(|entry| wanted(entry.name)).map(solve::command);
    let tools =
        TOOLS.iter().filter(|tool| wanted(tool.name)).map(|tool| (tool.options)(Command::new(tool.name)));
    Command::new("pram")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Parallel algorithms for graphs given as geometry, and a checked PRAM simulator")
        .after_help(EXAMPLE)
        .max_term_width(110)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(problems.chain(tools))
}

pub(crate) fn run(arguments: Vec<OsString>) -> Result {
    // Building every command's options would take longer than solving a small input.
    let first = arguments.get(1).and_then(|first| first.to_str()).unwrap_or_default();
    let (problem, tool) = (problems::named(first), TOOLS.iter().find(|tool| tool.name == first));
    let line = command_line(|name| name == first || (problem.is_none() && tool.is_none()));
    let matches = line.try_get_matches_from(&arguments)?;
    match (matches.subcommand(), problem, tool) {
        (Some((_, matches)), Some(entry), _) => solve::run(entry, matches),
        (Some((_, matches)), _, Some(tool)) => (tool.run)(matches),
        _ => Err(clap::Error::new(clap::error::ErrorKind::MissingSubcommand).into()),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_options_are_consistent_and_every_command_has_an_example() {
        let line = super::command_line(|_| true);
        for command in line.get_subcommands() {
            let after = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            assert!(after.contains(&format!("pram {}", command.get_name())), "{}", command.get_name());
        }
        line.debug_assert();
    }
}
