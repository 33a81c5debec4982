//! The command after `pram scale --`, checked to be one that can run many times and harm nothing.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command};
use pram_solve::problems;

use crate::commands::solve;
use crate::failure::{Failure, Result};
use crate::options::alternatives;

const STANDARD_INPUT: [&str; 4] = ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"];

pub(super) struct Invocation {
    /// The command as the user gave it, in a form that a shell would read.
    pub(super) shown: String,
    pub(super) name: &'static str,
    /// Its arguments, less `-o` and `--timings`.
    pub(super) arguments: Vec<OsString>,
    /// The file that its `-o` names, which no run may touch.
    pub(super) answer: Option<PathBuf>,
    pub(super) input_bytes: u64,
}

impl Invocation {
    /// `report` is where `scale` itself will write.
    pub(super) fn new(words: &[OsString], report: Option<&Path>) -> Result<Self> {
        let first = words.first().map(|word| word.to_string_lossy()).unwrap_or_default();
        let entry = problems::named(&first).ok_or_else(|| {
            let names = alternatives(problems::ALL.iter().map(|entry| entry.name));
            Failure::refused(
                format_args!("`{first}`"),
                "it is not a solving command",
                format_args!("after --, name {names}"),
            )
        })?;
        let line =
            solve::command(entry).bin_name(format!("pram scale -- {}", entry.name)).no_binary_name(true);
        let (arguments, answer) = without_output(&words[1..])?;
        // Parsing may itself read a file that an option names.
        files(&line, &arguments).try_for_each(can_be_read_again)?;

        let matches = line.try_get_matches_from(&arguments)?;
        if given(&matches, "threads").is_some() {
            return Err(Failure::refused(
                "--threads",
                "`scale` sets the threads of each run",
                "give it before the --",
            ));
        }
        if let Some(path) = given(&matches, "output") {
            return Err(Failure::refused(
                path.display(),
                "every run would write over it",
                "give it as -o FILE",
            ));
        }
        let file = given(&matches, "file").expect("a solving command requires a file");
        if report.is_some_and(|report| is_same_file(report, file)) {
            return Err(Failure::refused(
                file.display(),
                "the report would replace the input",
                "give -o another name",
            ));
        }
        Ok(Self {
            shown: Vec::from_iter(words.iter().map(|word| quoted(word))).join(" "),
            name: entry.name,
            // If the file is missing, the first run will say so.
            input_bytes: fs::metadata(file).map_or(0, |found| found.len()),
            answer: answer.filter(|path| !is_stream(path)),
            arguments,
        })
    }
}

/// The value of an argument, as it was written.
fn given<'a>(matches: &'a ArgMatches, id: &str) -> Option<&'a Path> {
    matches.get_raw(id)?.next().map(Path::new)
}

/// Takes out `--timings`, and the output in any of its spellings. A malformed `-o` stays for the parser to refuse.
fn without_output(words: &[OsString]) -> Result<(Vec<OsString>, Option<PathBuf>)> {
    let (mut kept, mut outputs, mut words) = (Vec::new(), Vec::new(), words.iter().peekable());
    let is_value = |word: &&OsString| *word == "-" || !word.as_encoded_bytes().starts_with(b"-");
    while let Some(word) = words.next() {
        let text = word.to_str().unwrap_or_default();
        let output = match text {
            "-o" | "--output" => words.next_if(is_value).map(PathBuf::from),
            _ => {
                ["--output=", "-o=", "-o"].iter().find_map(|flag| text.strip_prefix(flag)).map(PathBuf::from)
            }
        };
        match output {
            Some(path) => outputs.push(path),
            None if text == "--" => kept.extend([word].into_iter().chain(&mut words).cloned()),
            None if text == "--timings" => {}
            None => kept.push(word.clone()),
        }
    }
    match &outputs[..] {
        [_, _, ..] => Err(Failure::refused("-o", "the command has it more than once", "give one")),
        [path] if !is_stream(path) && (path.is_dir() || path.file_name().is_none()) => Err(Failure::refused(
            format_args!("-o {}", quoted(path.as_os_str())),
            "it names no file",
            "give a file's name",
        )),
        _ => Ok((kept, outputs.pop())),
    }
}

/// The arguments that name files: the positional ones, and those of an option whose value is called FILE.
fn files<'a>(line: &'a Command, arguments: &'a [OsString]) -> impl Iterator<Item = &'a Path> {
    let option = |word: &str| {
        line.get_arguments()
            .find(|it| it.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long)))
    };
    let takes_file =
        |option: &Arg| option.get_value_names().is_some_and(|names| names.iter().any(|name| name == "FILE"));
    let mut pending = None;
    arguments.iter().filter_map(move |word| {
        let text = word.to_str().unwrap_or_default();
        if let Some(option) = pending.take() {
            takes_file(option).then(|| Path::new(word))
        } else if let Some((flag, value)) = text.split_once('=').filter(|_| text.starts_with("--")) {
            option(flag).is_some_and(takes_file).then(|| Path::new(value))
        } else {
            pending = option(text).filter(|option| option.get_action().takes_values());
            option(text).is_none().then(|| Path::new(word))
        }
    })
}

fn can_be_read_again(path: &Path) -> Result {
    let place = if STANDARD_INPUT.iter().any(|name| path == Path::new(name)) {
        "standard input".to_owned()
    } else if is_special(path) {
        path.display().to_string()
    } else {
        return Ok(());
    };
    Err(Failure::refused(
        place,
        "it can be read only once, and `scale` runs the command many times",
        "save it to a file first",
    ))
}

/// Whether it is a pipe, a device or a socket.
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Whether an output is no file of its own. Such an answer is thrown away like one on standard output.
fn is_stream(path: &Path) -> bool {
    let is_descriptor =
        ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|start| path.starts_with(start));
    path == "-" || is_descriptor || is_special(path)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    fs::canonicalize(one).is_ok_and(|one| fs::canonicalize(other).is_ok_and(|other| one == other))
}

fn quoted(word: &OsStr) -> String {
    let word = word.to_string_lossy();
    let is_plain =
        !word.is_empty() && word.chars().all(|it| it.is_alphanumeric() || "-_./=,:+@%".contains(it));
    if is_plain { word.into_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
