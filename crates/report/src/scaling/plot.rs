//! Line plots with error bars, as SVG.

use std::error::Error;
use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::prelude::*;

use super::units::tick;

const SIZE: (u32, u32) = (1200, 440);
const FONT: (&str, u32) = ("sans-serif", 19);

/// The colours of a command's phases.
const PHASES: [RGBColor; 7] = [
    RGBColor(9, 105, 218),
    RGBColor(199, 80, 0),
    RGBColor(26, 127, 55),
    RGBColor(130, 80, 223),
    RGBColor(191, 57, 137),
    RGBColor(154, 103, 0),
    RGBColor(27, 124, 131),
];

/// The markers of a command's phases, which with the colours make 21 different pairs.
const MARKERS: [Marker; 3] = [Marker::Circle, Marker::Square, Marker::Diamond];

/// What a curve is. Each role has its own dashes or marker as well as its colour.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Measured,
    Baseline,
    Ideal,
    Bound,
    Predicted,
    Ceiling,
    /// The phase in this place of a command.
    Phase(usize),
    /// All phases together.
    Whole,
}

/// A measured curve has markers and whiskers, and any other has dashes and gaps of these lengths.
#[derive(Clone, Copy)]
pub(super) enum Stroke {
    Marked(Marker),
    Dashed(u32, u32),
}

#[derive(Clone, Copy)]
pub(super) enum Marker {
    Circle,
    Triangle,
    Square,
    Diamond,
}

pub(super) struct Figure {
    pub(super) x: Axis,
    pub(super) y: Axis,
    /// The first is at the back.
    pub(super) curves: Vec<Curve>,
}

pub(super) struct Curve {
    pub(super) role: Role,
    pub(super) label: String,
    /// x, and the least, middle and greatest y.
    pub(super) points: Vec<(f64, [f64; 3])>,
}

impl Curve {
    pub(super) fn new(role: Role, label: &str, points: impl Iterator<Item = (usize, [f64; 3])>) -> Self {
        Self { role, label: label.to_owned(), points: points.map(|(x, ys)| (x as f64, ys)).collect() }
    }

    /// A curve without whiskers.
    pub(super) fn exact(role: Role, label: &str, xs: &[usize], y: impl Fn(usize) -> f64) -> Self {
        Self::new(role, label, xs.iter().map(|&x| (x, [y(x); 3])))
    }
}

#[derive(Clone)]
pub(super) struct Axis {
    title: &'static str,
    range: Range<f64>,
    is_logarithmic: bool,
    ticks: Vec<f64>,
    label: fn(f64) -> String,
}

impl Axis {
    /// A logarithmic axis with a tick at each of `counts`, which ascend.
    pub(super) fn counts(title: &'static str, counts: &[usize]) -> Self {
        Self::at(title, counts.iter().map(|&count| count as f64).collect(), tick)
    }

    /// A logarithmic axis of speed-ups.
    pub(super) fn factors(title: &'static str, base: f64, curves: &[Curve]) -> Self {
        Self::powers(title, base, curves, |value| tick(value) + "×")
    }

    /// A logarithmic axis that covers `ticks`, which ascend.
    fn at(title: &'static str, ticks: Vec<f64>, label: fn(f64) -> String) -> Self {
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        let margin = (last / first).powf(0.04).max(1.03);
        Self { title, range: first / margin..last * margin, is_logarithmic: true, ticks, label }
    }

    /// A logarithmic axis between the powers of `base` that enclose the curves.
    pub(super) fn powers(title: &'static str, base: f64, curves: &[Curve], label: fn(f64) -> String) -> Self {
        let (low, high) = extremes(curves);
        let (low, high) = ((low.log(base) + 0.05).floor() as i32, (high.log(base) - 0.05).ceil() as i32);
        let axis = Self::at(title, (low..=high.max(low + 1)).map(|power| base.powi(power)).collect(), label);
        let (low, high) = extremes(curves);
        Self { range: axis.range.start.min(low)..axis.range.end.max(high), ..axis }
    }

    /// A linear axis from 0 to a little above the curves.
    pub(super) fn from_zero(title: &'static str, curves: &[Curve], label: fn(f64) -> String) -> Self {
        let range = 0.0..extremes(curves).1 * 1.1;
        let ticks = plotters::coord::types::RangedCoordf64::from(range.clone()).key_points(8);
        Self { title, range, is_logarithmic: false, ticks, label }
    }
}

fn extremes(curves: &[Curve]) -> (f64, f64) {
    let values = curves.iter().flat_map(|curve| &curve.points).flat_map(|&(_, ys)| ys);
    values.fold((f64::INFINITY, 0.0), |(low, high), y| (low.min(y), high.max(y)))
}

impl Ranged for Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, &value: &f64, (from, to): (i32, i32)) -> i32 {
        let [value, low, high] =
            [value, self.range.start, self.range.end].map(|x| if self.is_logarithmic { x.ln() } else { x });
        from + (f64::from(to - from) * (value - low) / (high - low)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let most = hint.max_num_points();
        self.ticks.iter().copied().step_by(self.ticks.len().div_ceil(most.max(1)).max(1)).take(most).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl Role {
    pub(super) fn pen(self) -> (RGBColor, Stroke) {
        match self {
            Self::Measured => (RGBColor(9, 105, 218), Stroke::Marked(Marker::Circle)),
            Self::Baseline | Self::Whole => (RGBColor(31, 35, 40), Stroke::Marked(Marker::Triangle)),
            Self::Ideal => (RGBColor(110, 119, 129), Stroke::Dashed(2, 5)),
            Self::Bound => (RGBColor(130, 80, 223), Stroke::Dashed(16, 6)),
            Self::Predicted => (RGBColor(199, 80, 0), Stroke::Dashed(7, 6)),
            Self::Ceiling => (RGBColor(26, 127, 55), Stroke::Dashed(26, 10)),
            Self::Phase(at) => (PHASES[at % PHASES.len()], Stroke::Marked(MARKERS[at % MARKERS.len()])),
        }
    }
}

impl Marker {
    /// The corners about the centre. A circle has none.
    pub(super) fn corners(self) -> Option<&'static [(i32, i32)]> {
        match self {
            Self::Circle => None,
            Self::Triangle => Some(&[(0, -7), (6, 4), (-6, 4)]),
            Self::Square => Some(&[(-5, -5), (5, -5), (5, 5), (-5, 5)]),
            Self::Diamond => Some(&[(0, -7), (7, 0), (0, 7), (-7, 0)]),
        }
    }
}

/// The page adds the legend, where it covers no curve.
pub(super) fn plot(Figure { x, y, curves }: &Figure) -> Result<String, Box<dyn Error>> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        let mut frame = ChartBuilder::on(&area);
        frame.margin(12).margin_right(30).x_label_area_size(52).y_label_area_size(100);
        let mut chart = frame.build_cartesian_2d(x.clone(), y.clone())?;
        let (x_label, y_label) = (|&value: &f64| (x.label)(value), |&value: &f64| (y.label)(value));
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(x.title).x_labels(11).x_label_formatter(&x_label);
        mesh.y_desc(y.title).y_labels(11).y_label_formatter(&y_label);
        mesh.label_style(FONT).max_light_lines(0).bold_line_style(RGBColor(225, 229, 234)).draw()?;

        for Curve { role, points, .. } in curves {
            let (colour, stroke) = role.pen();
            let (line, middles) = (colour.stroke_width(2), points.iter().map(|&(x, [_, y, _])| (x, y)));
            let marker = match stroke {
                Stroke::Marked(marker) => marker,
                Stroke::Dashed(dash, gap) => {
                    chart.draw_series(DashedLineSeries::new(middles, dash, gap, line))?;
                    continue;
                }
            };
            chart.draw_series(LineSeries::new(middles.clone(), line))?;
            chart.draw_series(
                points.iter().map(|&(x, [low, y, high])| ErrorBar::new_vertical(x, low, y, high, colour, 8)),
            )?;
            match marker.corners() {
                Some(corners) => chart.draw_series(
                    middles.map(|point| EmptyElement::at(point) + Polygon::new(corners, colour.filled())),
                )?,
                None => chart.draw_series(middles.map(|point| Circle::new(point, 5, colour.filled())))?,
            };
        }
        area.present()?;
    }
    Ok(svg)
}
