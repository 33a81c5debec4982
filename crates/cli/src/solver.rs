//! A problem's options as flags, and a [`Solver`] from their values.

use std::io::Read;
use std::path::PathBuf;
use std::{fs, io};

use clap::builder::{PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, Subcommand};
use pram_solve::problems::{self, Entry};
use pram_solve::settings::{Choice, Setting, Takes, VertexList};
use pram_solve::{Given, Solver};

/// The file of `--complemented`, which is read once.
#[derive(Clone, Debug)]
pub(crate) struct List {
    pub(crate) path: PathBuf,
    pub(crate) text: VertexList,
}

impl List {
    fn read(path: PathBuf) -> io::Result<Self> {
        let (name, bytes) = if &path == "-" {
            let mut bytes = Vec::new();
            io::stdin().read_to_end(&mut bytes)?;
            ("standard input".into(), bytes)
        } else {
            (path.display().to_string(), fs::read(&path)?)
        };
        Ok(Self { path, text: VertexList { name, bytes: bytes.into() } })
    }
}

/// Adds the help and the options of the problem, but nothing about files.
pub(crate) fn command(entry: &Entry, command: Command) -> Command {
    command
        .next_help_heading(None)
        .about(entry.about)
        .long_about(format!("{}\n\n{}", entry.about, entry.details))
        .after_help(format!("Example:\n  {}", entry.example))
        .args(entry.settings().map(flag))
}

fn flag(setting: &Setting) -> Arg {
    let arg =
        Arg::new(setting.name).long(setting.name).help(setting.help).conflicts_with_all(setting.excludes);
    let value = |choice: Choice| {
        let value = PossibleValue::new(choice.name).aliases(choice.alias);
        if choice.help.is_empty() { value } else { value.help(choice.help) }
    };
    match setting.takes {
        Takes::Nothing => arg.action(ArgAction::SetTrue),
        Takes::Text(name, test) => arg
            .value_name(name)
            .allow_negative_numbers(true)
            .value_parser(move |text: &str| test(text).map(|()| text.to_owned())),
        Takes::OneOf(choices) => (arg.value_name("NAME").default_value(choices()[0].name))
            .value_parser(PossibleValuesParser::new(choices().into_iter().map(value))),
        Takes::Vertices => arg.value_name("FILE").value_parser(PathBufValueParser::new().try_map(List::read)),
    }
}

/// The problem with its options, and the file of vertices that one of them named.
pub(crate) fn parse(entry: &Entry, matches: &ArgMatches) -> clap::error::Result<(Solver, Option<List>)> {
    let (mut given, mut list) = (Given::default(), None);
    for Setting { name, takes, .. } in entry.settings() {
        given = match takes {
            Takes::Nothing if matches.get_flag(name) => given.flag(name),
            Takes::Text(..) | Takes::OneOf(_) if let Some(text) = matches.get_one::<String>(name) => {
                given.text(name, text)
            }
            Takes::Vertices if let Some(file) = matches.get_one::<List>(name) => {
                given.vertices(name, list.insert(file.clone()).text.clone())
            }
            _ => given,
        };
    }
    let solver = Solver::new(entry.name, given);
    Ok((solver.map_err(|failure| clap::Error::raw(clap::error::ErrorKind::InvalidValue, failure))?, list))
}

/// Every problem as a subcommand of another command, each with the arguments `Extra` as well as its own.
#[derive(Debug)]
pub(crate) struct AnyProblem<Extra> {
    pub(crate) solver: Solver,
    pub(crate) list: Option<List>,
    pub(crate) extra: Extra,
}

impl<Extra: Args> FromArgMatches for AnyProblem<Extra> {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let found = matches.subcommand().and_then(|(name, matches)| Some((problems::named(name)?, matches)));
        let (entry, matches) = found.ok_or(clap::Error::new(clap::error::ErrorKind::MissingSubcommand))?;
        let (solver, list) = parse(entry, matches)?;
        Ok(Self { solver, list, extra: Extra::from_arg_matches(matches)? })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        Self::from_arg_matches(matches).map(|parsed| *self = parsed)
    }
}

impl<Extra: Args> Subcommand for AnyProblem<Extra> {
    fn augment_subcommands(command: Command) -> Command {
        let parent = command.get_name().to_owned();
        let subcommand = |entry: &Entry| {
            let example = format!(
                "Example:\n  pram {parent} {} inputs/ --kind {} > results.jsonl",
                entry.name, entry.kinds[0]
            );
            self::command(entry, Extra::augment_args(Command::new(entry.name))).after_help(example)
        };
        command.subcommands(problems::ALL.iter().map(subcommand))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        problems::named(name).is_some()
    }
}
