//! The rows of a geometric model, between the file and the ranked model.

mod lent;

use std::borrow::Cow;

use bytemuck::cast_slice;
use mmap_guard::FileData;
use pram::model::{ArcModel, CircleTrapezoidModel, ModelError, TrapezoidModel, Vertex};

use crate::error::Fault;
use crate::number::Scale;
use crate::text::LineMap;
use crate::{Error, Kind, Weights};

#[derive(Debug)]
pub(crate) enum Storage {
    U32(Vec<u32>),
    I64(Vec<i64>),
    /// An array left where it lies: the bytes from `offset` on, which are aligned for `item`.
    InPlace {
        bytes: FileData,
        offset: usize,
        item: Item,
    },
    /// An array that the caller holds in memory, aligned for its item.
    Lent(lent::Bytes, Item),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Item {
    U32,
    I32,
    I64,
}

/// Evaluates `$body` with `$values` as a slice of whichever type the storage holds.
macro_rules! with_values {
    ($storage:expr, $values:ident => $body:expr) => {{
        let (item, bytes) = $storage.bytes();
        match item {
            Item::U32 => with_values!(u32, bytes, $values => $body),
            Item::I32 => with_values!(i32, bytes, $values => $body),
            Item::I64 => with_values!(i64, bytes, $values => $body),
        }
    }};
    ($type:ty, $bytes:ident, $values:ident => $body:expr) => {{
        let $values: &[$type] = cast_slice($bytes);
        $body
    }};
}

impl Storage {
    pub(crate) fn narrowest(values: Vec<i64>) -> Self {
        if values.iter().fold(0, |bits, value| bits | value) >> 32 != 0 {
            return Self::I64(values);
        }
        Self::U32(values.iter().map(|&value| value as u32).collect())
    }

    pub(crate) fn bytes(&self) -> (Item, &[u8]) {
        match self {
            Self::U32(values) => (Item::U32, cast_slice(values)),
            Self::I64(values) => (Item::I64, cast_slice(values)),
            Self::InPlace { bytes, offset, item } => (*item, &bytes[*offset..]),
            Self::Lent(bytes, item) => (*item, bytes.get()),
        }
    }

    pub(crate) fn len(&self) -> usize {
        with_values!(self, values => values.len())
    }

    #[inline]
    #[allow(clippy::useless_conversion, reason = "the body serves every item type")]
    pub(crate) fn get(&self, index: usize) -> i64 {
        with_values!(self, values => values[index].into())
    }

    fn wide(&self) -> Cow<'_, [i64]> {
        match self.bytes() {
            (Item::I64, bytes) => Cow::Borrowed(cast_slice(bytes)),
            _ => with_values!(self, values => Cow::Owned(widened(values))),
        }
    }
}

fn widened<T: Copy + Sync + Into<i64>>(values: &[T]) -> Vec<i64> {
    let mut wide = pram::memory::zeroed(values.len());
    crate::memory::for_each_stretch(&mut wide, &|start, cells| {
        cells.iter_mut().zip(&values[start..]).for_each(|(cell, &value)| *cell = value.into());
    });
    wide
}

/// The anchors of one query, target and strand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The query's name, or `.`.
    pub query: String,
    /// The target's name, or `.`.
    pub target: String,
    /// `+` or `-`.
    pub strand: char,
    /// The rows, ascending.
    pub members: Vec<Vertex>,
    /// What to add to a row's top and bottom coordinates to draw it on the target and the query. On the minus
    /// strand that gives the query's positions negated.
    pub origin: [i64; 2],
}

/// Rows of closed shapes, whose integer coordinates order and tie exactly as the file's numbers do.
///
/// One map serves all columns, so a top coordinate can still be compared with a bottom one. The rows of a
/// genome format are laid end to end, sequence after sequence, and meet exactly when the format says so.
/// The rows are checked when a model is built from them.
#[derive(Debug)]
pub struct Shapes {
    pub(crate) kind: Kind,
    pub(crate) storage: Storage,
    pub(crate) scale: Scale,
    pub(crate) weights: Option<Weights>,
    pub(crate) groups: Option<Vec<Group>>,
    pub(crate) file: String,
    pub(crate) lines: LineMap,
}

impl Shapes {
    /// From the rows laid flat. Panics if `kind` is a graph or the last row is incomplete.
    pub fn new(kind: Kind, values: Vec<i64>) -> Self {
        assert!(!kind.is_graph() && values.len().is_multiple_of(kind.columns().len()), "not rows of {kind}");
        Self::stored(kind, Storage::I64(values), LineMap::default())
    }

    pub(crate) fn stored(kind: Kind, storage: Storage, lines: LineMap) -> Self {
        let file = "the model".into();
        Self { kind, storage, scale: Scale::Places(0), weights: None, groups: None, file, lines }
    }

    /// What each row is.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.storage.len() / self.kind.columns().len()
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The weights, if the file has any.
    pub fn weights(&self) -> Option<&Weights> {
        self.weights.as_ref()
    }

    /// The coordinates, row after row.
    pub fn values(&self) -> Cow<'_, [i64]> {
        self.storage.wide()
    }

    /// The rows. Panics unless the kind has `N` columns.
    pub fn rows<const N: usize>(&self) -> Cow<'_, [[i64; N]]> {
        assert_eq!(self.kind.columns().len(), N, "the columns of {}", self.kind);
        match self.values() {
            Cow::Borrowed(values) => Cow::Borrowed(values.as_chunks().0),
            Cow::Owned(values) => Cow::Owned(bytemuck::cast_vec(values.into_boxed_slice().into_vec())),
        }
    }

    /// The number in the file that `value`, one of [`values`](Self::values), stands for. Any other may panic.
    pub fn original(&self, value: i64) -> String {
        self.scale.original(value).to_string()
    }

    /// The float nearest to [`original`](Self::original).
    pub fn approximate(&self, value: i64) -> f64 {
        self.scale.original(value).approximate()
    }

    /// The model of circle trapezoids.
    pub fn circle_model(&self) -> Result<CircleTrapezoidModel, Error> {
        if self.kind != Kind::CircleTrapezoid {
            return Err(self.wrong_kind("circle-trapezoid"));
        }
        with_values!(self.storage, values => CircleTrapezoidModel::new(values.as_chunks().0))
            .map_err(|error| self.explain(error))
    }

    /// The model of arcs or intervals.
    pub fn arc_model(&self) -> Result<ArcModel, Error> {
        let model = match self.kind {
            Kind::Arc => with_values!(self.storage, values => ArcModel::new(values.as_chunks().0)),
            Kind::Interval => {
                with_values!(self.storage, values => ArcModel::from_intervals(values.as_chunks().0))
            }
            _ => return Err(self.wrong_kind("arc or interval")),
        };
        model.map_err(|error| self.explain(error))
    }

    /// The model of trapezoids, intervals or a permutation.
    pub fn trapezoid_model(&self) -> Result<TrapezoidModel, Error> {
        with_values!(self.storage, values => self.linear_model(values, None))
    }

    /// The anchors by query, target and strand, in order of first appearance. A table is one group.
    pub fn groups(&self) -> Cow<'_, [Group]> {
        let members = || Vertex::all(self.len()).collect();
        match &self.groups {
            Some(groups) => Cow::Borrowed(groups),
            None if self.is_empty() => Cow::Borrowed(&[]),
            None => vec![Group {
                query: ".".into(),
                target: ".".into(),
                strand: '+',
                members: members(),
                origin: [0; 2],
            }]
            .into(),
        }
    }

    /// The [`trapezoid_model`](Self::trapezoid_model) of one group. Its vertex `i` is `group.members[i]`.
    ///
    /// Panics if a member is not one of these rows.
    pub fn group_model(&self, group: &Group) -> Result<TrapezoidModel, Error> {
        if group.members.iter().copied().eq(Vertex::all(self.len())) {
            return self.trapezoid_model();
        }
        let width = self.kind.columns().len();
        with_values!(self.storage, values => {
            let mut rows = Vec::with_capacity(group.members.len() * width);
            group.members.iter().for_each(|v| rows.extend_from_slice(&values[v.index() * width..][..width]));
            self.linear_model(&rows, Some(&group.members))
        })
    }

    fn linear_model<C: pram::model::Coordinate>(
        &self,
        values: &[C],
        members: Option<&[Vertex]>,
    ) -> Result<TrapezoidModel, Error> {
        let model = match self.kind {
            Kind::Trapezoid => TrapezoidModel::new(values.as_chunks().0),
            Kind::Interval => TrapezoidModel::from_intervals(values.as_chunks().0),
            Kind::Permutation => TrapezoidModel::from_permutation(values),
            _ => return Err(self.wrong_kind("trapezoid, interval or permutation")),
        };
        let row = |row: usize| members.map_or(row, |members| members[row].index());
        model.map_err(|error| self.explain_at(error, error.row().map(row)))
    }

    /// Turns a refusal of these rows into a sentence that names the file, the line, the cause and the fix.
    pub fn explain(&self, error: ModelError) -> Error {
        self.explain_at(error, error.row())
    }

    fn explain_at(&self, error: ModelError, row: Option<usize>) -> Error {
        let Some(row) = row.filter(|&row| row < self.len()) else {
            return Fault::too_large(error.to_string(), "split the input").in_file(&self.file);
        };
        let (columns, line) = (self.kind.columns(), self.lines.line(row));
        let value = |at: usize| self.original(self.storage.get(row * columns.len() + at));
        let values: Vec<_> =
            columns.iter().enumerate().map(|(at, name)| format!("{name} = {}", value(at))).collect();
        let (cause, fix) = match (error, self.kind) {
            (ModelError::NotClockwise { .. }, _) => (
                "the corners are not in clockwise order",
                "list them so that a, b, c, d go round the circle at most once",
            ),
            (ModelError::Reversed { .. }, Kind::Interval) => {
                ("the interval ends before it starts", "swap its ends, or pass --kind arc if it wraps")
            }
            (ModelError::Reversed { .. }, _) => ("a side ends before it starts", "make a ≤ b and c ≤ d"),
            _ => ("the row is no shape", "correct it or remove it"),
        };
        let place = line.map_or(format!("in row {}, counting from 1, ", row + 1), |_| String::new());
        let fault = Fault::malformed(format!("{place}{cause} ({})", values.join(", ")), fix);
        line.into_iter().fold(fault, Fault::at).in_file(&self.file)
    }

    fn wrong_kind(&self, wanted: &str) -> Error {
        Fault::malformed(format!("its kind is {}", self.kind), format!("give a model of kind {wanted}"))
            .in_file(&self.file)
    }
}
