//! How each vertex is marked, alike in the model and in the graph.

use pram::model::Vertex;

use super::Highlight;
use super::point::{Point, at};
use crate::markup::Escaped;
use crate::text::shortened;

/// The classes `c0`, `c1` and so on in `style.css`.
const COLOURS: usize = 8;

/// Longer names are cut. The whole name is the badge's tooltip.
const NAME_LENGTH: usize = 14;

/// Half the height of a badge.
pub(super) const RADIUS: f64 = 15.0;

/// Generous widths of a character, since the font is the reader's.
const NAME_CHARACTER: f64 = 10.5;
pub(super) const TICK_CHARACTER: f64 = 7.5;

pub(super) struct Pen<'a> {
    names: &'a [String],
    /// If the answer is a set, whether each vertex is in it.
    chosen: Option<Vec<bool>>,
    /// If the answer is a colouring, each vertex's colour.
    colors: &'a [u32],
    coordinate: &'a dyn Fn(i64) -> String,
}

impl<'a> Pen<'a> {
    pub(super) fn new(
        names: &'a [String],
        answer: Option<&'a Highlight>,
        coordinate: &'a dyn Fn(i64) -> String,
    ) -> Self {
        let set = answer.and_then(Highlight::members);
        let chosen = set.map(|set| Vertex::all(names.len()).map(|vertex| set.contains(&vertex)).collect());
        Self { names, chosen, colors: answer.map_or(&[], Highlight::colors), coordinate }
    }

    pub(super) fn len(&self) -> usize {
        self.names.len()
    }

    pub(super) fn coordinate(&self, value: i64) -> String {
        (self.coordinate)(value)
    }

    fn class(&self, vertex: usize) -> String {
        let color = self.colors.get(vertex).map(|&color| color as usize);
        let hue = color.unwrap_or(vertex) % COLOURS;
        match &self.chosen {
            Some(chosen) if chosen[vertex] => format!("c{hue} chosen"),
            Some(_) if color.is_none() => "faint".to_owned(),
            _ => format!("c{hue}"),
        }
    }

    /// Half the width of a vertex's badge.
    pub(super) fn reach(&self, vertex: usize) -> f64 {
        let characters = self.names[vertex].chars().take(NAME_LENGTH);
        // East Asian scripts and emoji are about twice as wide.
        let width: f64 = characters.map(|character| if character < '\u{2e80}' { 1.0 } else { 1.8 }).sum();
        RADIUS.max(width * NAME_CHARACTER / 2.0 + 4.5 + (width - 2.0).clamp(0.0, 3.0))
    }

    /// The width of the widest badge.
    pub(super) fn widest(&self) -> f64 {
        2.0 * (0..self.len()).map(|vertex| self.reach(vertex)).fold(RADIUS, f64::max)
    }

    /// The vertices' shapes, from their path data, with the chosen ones on top. `kind` is `region` or `stroke`.
    pub(super) fn shapes(&self, kind: &str, path: impl Fn(usize) -> String) -> String {
        let mut order: Vec<_> = (0..self.len()).collect();
        order.sort_by_key(|&vertex| self.chosen.as_ref().map(|chosen| chosen[vertex]));
        let shape = |vertex: usize| {
            let (class, path, name) = (self.class(vertex), path(vertex), Escaped(&self.names[vertex]));
            format!(
                "<path class=\"shape {kind} {class}\" data-vertex=\"{vertex}\" d=\"{path}\"><title>{name}</title></path>\n"
            )
        };
        order.into_iter().map(shape).collect()
    }

    /// Every vertex's name in a badge at its place.
    pub(super) fn badges(&self, places: &[Point]) -> String {
        let badge = |(vertex, place): (usize, &Point)| {
            let (class, name, reach) = (self.class(vertex), &self.names[vertex], self.reach(vertex));
            let is_chosen = self.chosen.as_ref().is_some_and(|chosen| chosen[vertex]);
            format!(
                "<g class=\"badge {class}\" data-vertex=\"{vertex}\" transform=\"translate({place})\">\
                 <title>{}</title>{}{}<text y=\"5.5\">{}</text>{}</g>\n",
                Escaped(name),
                if is_chosen { pill("ring", reach + 3.5, RADIUS + 3.5) } else { String::new() },
                pill("face", reach, RADIUS),
                Escaped(&shortened(name, NAME_LENGTH)),
                self.colors.get(vertex).map_or_else(String::new, |&color| tag(u64::from(color) + 1, reach)),
            )
        };
        places.iter().enumerate().map(badge).collect()
    }

    /// For each vertex, a place for its badge on a track through its shape: clear of the other badges, on few
    /// other shapes, and near the middle. `track(vertex, t)` gives a point and the number of shapes on it.
    pub(super) fn place_along(&self, track: impl Fn(usize, f64) -> (Point, usize)) -> Vec<Point> {
        let mut places: Vec<Point> = Vec::new();
        for vertex in 0..self.len() {
            let rated = (3..=37).map(|stop| {
                let t = f64::from(stop) / 40.0;
                let (point, shapes) = track(vertex, t);
                let overlap = |(other, &place): (usize, &Point)| {
                    let width = self.reach(vertex) + self.reach(other) + 8.0;
                    let Point { x, y } = point - place;
                    (1.0 - at(x / width, y / (2.0 * RADIUS + 8.0)).length()).max(0.0)
                };
                let overlaps: f64 = places.iter().enumerate().map(overlap).sum();
                // 0.49, so that two stops never tie.
                (50.0 * overlaps + shapes as f64 + (t - 0.49).abs(), point)
            });
            let best = rated.min_by(|x, y| x.0.total_cmp(&y.0));
            places.extend(best.map(|(_, point)| point));
        }
        places
    }
}

/// A colour's number on the corner of a badge, since the hues repeat and not every reader can tell them apart.
fn tag(number: u64, reach: f64) -> String {
    let face = pill("ring", 4.5 + TICK_CHARACTER / 2.0 * f64::from(number.ilog10() + 1), 8.0);
    format!(r#"<g class="tag" transform="translate({reach:.1},-13)">{face}<text y="4">{number}</text></g>"#)
}

pub(super) fn pill(class: &str, reach: f64, radius: f64) -> String {
    let (width, height) = (2.0 * reach, 2.0 * radius);
    format!(
        r#"<rect class="{class}" x="-{reach:.1}" y="-{radius}" width="{width:.1}" height="{height}" rx="{radius}"/>"#
    )
}

/// Text of a class, whose middle is level with `place`.
pub(super) fn label(class: &str, place: Point, text: &str) -> String {
    format!("<text class=\"{class}\" transform=\"translate({place})\" y=\"4\">{}</text>\n", Escaped(text))
}
