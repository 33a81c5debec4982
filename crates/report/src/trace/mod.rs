//! The page that steps through a simulator's run.

mod data;
mod sources;
#[cfg(test)]
mod tests;

use std::fmt::{self, Display};
use std::num::NonZeroU64;
use std::path::Path;

use pram::machine::Simulator;
use pram::machine::trace::TraceError;
use pram::model::Vertex;
use serde_json::{Value, json};
use sources::Sources;

use crate::markup::{Escaped, open_page};
use crate::{DrawError, Drawing, Subject};

/// The most cells and memory accesses that a page shows well. Pass it to [`Simulator::with_trace`].
pub const TRACE_LIMIT: usize = 200_000;

/// The page's modules, each after those that it imports.
const MODULES: &[&str] = &[
    include_str!("script/dom.js"),
    include_str!("script/values.js"),
    include_str!("script/address.js"),
    include_str!("script/schedule.js"),
    include_str!("script/frames.js"),
    include_str!("script/memory.js"),
    include_str!("script/arrays.js"),
    include_str!("script/brent.js"),
    include_str!("script/source.js"),
    include_str!("script/pictures/svg.js"),
    include_str!("script/pictures/pointers.js"),
    include_str!("script/pictures/graph.js"),
    include_str!("script/pictures/plane.js"),
    include_str!("script/pictures/trees.js"),
    include_str!("script/pictures/flow.js"),
    include_str!("script/pictures/model.js"),
    include_str!("script/pictures/choice.js"),
    include_str!("script/main.js"),
];

/// One HTML file that steps through a run: its source, its arrays, who read and wrote each cell, a picture, its
/// costs so far, its conflicts, and Brent's schedule. See the [crate's example](crate).
#[derive(Clone, Debug)]
pub struct TracePage {
    title: String,
    /// A `Run`, as `script/types.d.ts` describes it.
    run: Value,
    sources: Sources,
    drawing: String,
}

impl TracePage {
    /// The page of the run so far. The reader starts on `processors` processors, and can change that.
    ///
    /// The page holds the source files of the steps. A Rust file of your own is read now, if it is found under the
    /// package's folder, or without Cargo the working folder, or one above. See [`with_source`](Self::with_source).
    ///
    /// Fails unless the simulator was made [`with_trace`](Simulator::with_trace) and kept within its limit.
    pub fn new(title: &str, simulator: &Simulator, processors: NonZeroU64) -> Result<Self, TraceError> {
        let mut sources = Sources::default();
        let run = data::run(simulator, processors, &mut sources)?;
        Ok(Self { title: title.to_owned(), run, sources, drawing: String::new() })
    }

    /// Gives the text of a source file, for the page to show beside the steps that are in it.
    ///
    /// `file` is the path that the steps' [`Source`](pram::machine::trace::Source) has, or the end of it, such as
    /// `main.rs`. A file with no step is left out, and an empty text keeps a file's source off the page. The
    /// library's own algorithms need no such call, nor does a Rust file that is still where it was compiled.
    ///
    /// ```
    /// use pram::machine::{Machine, Model, Simulator, trace::Source};
    ///
    /// let mut m = Simulator::new(Model::Erew).with_trace(100);
    /// m.locate(Some(Source::new("lesson/squares.py", 1, 0)));
    /// m.pardo("squares", 4, |_, i| i * i);
    /// let page = pram_report::TracePage::new("squares", &m, std::num::NonZeroU64::MIN)?
    ///     .with_source("squares.py", "m.pardo('squares', 4, lambda p, i: i * i)");
    /// assert!(page.to_string().contains("lambda p, i"));
    /// # Ok::<(), pram::machine::trace::TraceError>(())
    /// ```
    #[must_use]
    pub fn with_source(mut self, file: impl AsRef<Path>, text: &str) -> Self {
        self.sources.supply(file.as_ref(), text);
        self
    }

    /// Sets the model beside a run of CST, and grows the tree on its graph.
    ///
    /// The tree is the run's first array named `parent`, which counts the shapes in the order of their `a`.
    pub fn with_circle_trapezoids(
        mut self,
        rows: &[[i64; 4]],
        name: impl Fn(Vertex) -> String,
    ) -> Result<Self, DrawError> {
        let drawing = Drawing::new(Subject::CircleTrapezoids(rows), name)?;
        let mut order: Vec<_> = (0..rows.len()).collect();
        order.sort_by_key(|&row| rows[row][0]);
        self.run["shapes"] = json!({ "names": drawing.names(), "order": order, "rows": rows.iter().map(|row| row.map(|corner| corner.to_string())).collect::<Vec<_>>() });
        Ok(Self { drawing: drawing.to_string(), ..self })
    }
}

impl Display for TracePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        open_page(f, &format!("{}: trace", self.title), include_str!("style.css"))?;
        write!(f, include_str!("body.html"), title = Escaped(&self.title), drawing = self.drawing)?;
        // With no `<` in it, no name can end the element.
        let run =
            json!({ "run": self.run, "files": self.sources.json() }).to_string().replace('<', "\\u003c");
        writeln!(f, "<script type=\"application/json\" id=\"run\">{run}</script>\n<script type=\"module\">")?;
        // A page on disk cannot import, so the modules are joined into one.
        for line in
            MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "))
        {
            writeln!(f, "{line}")?;
        }
        writeln!(f, "</script>\n</body>\n</html>")
    }
}
