//! The source files that a run's steps are in.

use std::path::{Path, PathBuf};
use std::{env, fs};

use pram::machine::trace::Source;
use serde_json::{Value, json};

/// The files, in the order of their first steps.
#[derive(Clone, Debug, Default)]
pub(super) struct Sources(Vec<File>);

#[derive(Clone, Debug)]
struct File {
    /// As the trace has it. It may name folders of the machine that built the program, so no page shows it.
    path: PathBuf,
    name: String,
    text: Option<String>,
}

impl Sources {
    /// The number of the file that `source` is in.
    pub(super) fn number(&mut self, source: &Source) -> usize {
        let path = Path::new(&*source.file);
        self.0.iter().position(|file| file.path == path).unwrap_or_else(|| {
            let (name, text) = match source.library_file() {
                Some((name, text)) => (format!("pram/src/{name}"), Some(text.to_owned())),
                None => (source.file.rsplit(['/', '\\']).next().unwrap_or_default().to_owned(), find(path)),
            };
            self.0.push(File { path: path.to_owned(), name, text });
            self.0.len() - 1
        })
    }

    /// Sets the text of the file whose path is `name`, or failing that, of those whose path ends as `name` does.
    pub(super) fn supply(&mut self, name: &Path, text: &str) {
        let is_exact = self.0.iter().any(|file| file.path == name);
        for file in &mut self.0 {
            if file.path == name || !is_exact && (file.path.ends_with(name) || name.ends_with(&file.path)) {
                file.text = Some(text.to_owned());
            }
        }
    }

    pub(super) fn json(&self) -> Value {
        self.0.iter().map(|file| json!({ "name": file.name, "text": file.text })).collect()
    }
}

/// Reads a Rust file. The compiler's paths start at a workspace's root, which is the package's folder or above it.
fn find(path: &Path) -> Option<String> {
    if path.extension()? != "rs" {
        return None;
    }
    let start = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).or_else(|| env::current_dir().ok())?;
    fs::read_to_string(start.ancestors().map(|folder| folder.join(path)).find(|path| path.is_file())?).ok()
}
