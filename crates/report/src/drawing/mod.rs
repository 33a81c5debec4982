//! SVG pictures: a model beside its graph, and a dot plot of anchors.

mod axis;
mod circle;
mod dot_plot;
mod error;
mod graph;
mod highlight;
mod layout;
mod line;
mod pen;
mod point;
mod sheet;
mod subject;

use std::fmt::{self, Display};

use pram::model::Vertex;

pub use dot_plot::{Anchor, DotPlot};
pub use error::{DrawError, MAX_DRAWN_ANCHORS, MAX_DRAWN_EDGES, MAX_DRAWN_VERTICES};
pub use highlight::Highlight;
use pen::Pen;
use sheet::{Panel, Sheet};
pub use subject::Subject;

use crate::text::counted;

/// A model beside its graph, as SVG. Coordinates are spaced evenly, since only their order matters.
///
/// ```
/// use pram::model::Vertex;
/// use pram_report::{Drawing, Highlight, Subject};
///
/// let meetings = [[9, 11], [10, 13], [12, 14]];
/// let svg = Drawing::new(Subject::Intervals(&meetings), |v| ["Ann", "Bo", "Cy"][v.index()].into())?
///     .highlight(Highlight::IndependentSet(vec![Vertex(0), Vertex(2)]))?
///     .to_string();
/// assert!(svg.contains("3 vertices, 2 edges"));
/// # Ok::<(), pram_report::DrawError>(())
/// ```
pub struct Drawing<'a> {
    subject: Subject<'a>,
    names: Vec<String>,
    edges: Vec<(Vertex, Vertex)>,
    highlight: Option<Highlight>,
    coordinate: Box<dyn Fn(i64) -> String + 'a>,
}

impl<'a> Drawing<'a> {
    /// Fails if the rows are no model, or past [`MAX_DRAWN_VERTICES`] or [`MAX_DRAWN_EDGES`].
    pub fn new(subject: Subject<'a>, name: impl Fn(Vertex) -> String) -> Result<Self, DrawError> {
        let edges = subject.edges()?;
        let names = Vertex::all(subject.len()).map(name).collect();
        Ok(Self { subject, names, edges, highlight: None, coordinate: Box::new(|value| value.to_string()) })
    }

    /// Marks an answer, right or wrong. Fails if it names a vertex that is not there.
    pub fn highlight(self, answer: Highlight) -> Result<Self, DrawError> {
        let ends = answer.edges().iter().flat_map(|&(u, v)| [u, v]);
        let mut named = answer.members().unwrap_or_default().iter().copied().chain(ends);
        if let Some(vertex) = named.find(|vertex| vertex.index() >= self.names.len()) {
            return Err(DrawError::NoSuchVertex(vertex));
        }
        Ok(Self { highlight: Some(answer), ..self })
    }

    /// Sets what the axes show for a coordinate. The default is the number itself.
    #[must_use]
    pub fn coordinates(self, label: impl Fn(i64) -> String + 'a) -> Self {
        Self { coordinate: Box::new(label), ..self }
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    fn model(&self, pen: &Pen<'_>) -> Option<Panel> {
        Some(match self.subject {
            Subject::CircleTrapezoids(rows) => circle::trapezoids(pen, rows),
            Subject::Arcs(rows) => circle::arcs(pen, rows),
            Subject::Trapezoids(rows) => line::trapezoids(pen, rows),
            Subject::Intervals(rows) => line::intervals(pen, rows),
            Subject::Permutation(values) => line::permutation(pen, values),
            Subject::Graph(_) | Subject::Digraph(_) => return None,
        })
    }
}

impl Display for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answer = self.highlight.as_ref();
        let pen = Pen::new(&self.names, answer, &self.coordinate);
        let directed = matches!(self.subject, Subject::Digraph(_));
        let (noun, link, links) =
            if directed { ("Digraph", "arc", "arcs") } else { ("Graph", "edge", "edges") };
        let size = [counted(self.names.len(), "vertex", "vertices"), counted(self.edges.len(), link, links)];

        let graph = graph::panel(&pen, &self.edges, answer.map_or(&[], Highlight::edges), directed);
        let graph = (format!("{noun}: {}", size.join(", ")), graph);
        let model = self.model(&pen).map(|panel| (self.subject.caption().to_owned(), panel));
        let keys = answer.map_or_else(Vec::new, |answer| answer.keys(self.names.len()));
        Sheet { panels: model.into_iter().chain([graph]).collect(), keys }.fmt(f)
    }
}

impl fmt::Debug for Drawing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drawing").field("subject", &self.subject).finish_non_exhaustive()
    }
}
