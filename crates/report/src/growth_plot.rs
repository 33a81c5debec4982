//! Counted costs against the size of the input or the number of processors, as one SVG picture.

use std::error::Error;
use std::fmt::{self, Display};

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::text::grouped;

const PANEL: (u32, u32) = (420, 360);
const LEGEND_ROW: u32 = 20;
const FONT: (&str, u32) = ("sans-serif", 16);
const INKS: [RGBColor; 6] = [
    RGBColor(9, 105, 218),
    RGBColor(199, 80, 0),
    RGBColor(26, 127, 55),
    RGBColor(130, 80, 223),
    RGBColor(191, 57, 137),
    RGBColor(31, 35, 40),
];

/// Plots side by side, each on logarithmic axes. A point with a coordinate below 1 is left out.
#[derive(Clone, Debug)]
pub struct GrowthPlot(pub Vec<Panel>);

#[derive(Clone, Debug)]
pub struct Panel {
    pub x: &'static str,
    pub y: &'static str,
    pub curves: Vec<Curve>,
}

/// Counted points joined by a line, and a dashed bound beside them.
#[derive(Clone, Debug)]
pub struct Curve {
    pub label: String,
    /// x, the count and the bound, ascending by x.
    pub points: Vec<[f64; 3]>,
}

impl GrowthPlot {
    fn draw(&self) -> Result<String, Box<dyn Error>> {
        let rows = self.0.iter().map(|panel| panel.curves.len() as u32).max().unwrap_or(0);
        let size = (PANEL.0 * self.0.len() as u32, PANEL.1 + LEGEND_ROW * (rows + 1));
        let mut svg = String::new();
        {
            let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            area.fill(&WHITE)?;
            for (panel, area) in self.0.iter().zip(area.split_evenly((1, self.0.len()))) {
                panel.draw(&area)?;
            }
            area.present()?;
        }
        Ok(svg)
    }
}

impl Panel {
    /// Coordinates are drawn as their logarithms: x to base 2 and y to base 10.
    fn draw(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Result<(), Box<dyn Error>> {
        let line = |curve: &Curve, column: usize| {
            let shown = curve.points.iter().filter(|point| point[0] >= 1.0 && point[column] >= 1.0);
            Vec::from_iter(shown.map(|point| (point[0].log2(), point[column].log10())))
        };
        let all =
            Vec::from_iter(self.curves.iter().flat_map(|curve| [line(curve, 1), line(curve, 2)].concat()));
        let span = |of: fn(&(f64, f64)) -> f64| {
            let low = all.iter().map(of).reduce(f64::min).unwrap_or(0.0).floor();
            low..all.iter().map(of).fold(low + 1.0, f64::max).ceil()
        };
        let (xs, ys) = (span(|point| point.0), span(|point| point.1));
        let power = |base: f64, log: f64| {
            if (log - log.round()).abs() < 1e-6 {
                grouped(base.powf(log.round()).round())
            } else {
                String::new()
            }
        };

        let (plot, legend) = area.split_vertically(PANEL.1);
        let counts = [((xs.end - xs.start) as usize + 1).min(7), (ys.end - ys.start) as usize + 1];
        let mut frame = ChartBuilder::on(&plot);
        frame.caption(self.y, ("sans-serif", 20)).margin(8).margin_right(34);
        let mut chart = frame.x_label_area_size(44).y_label_area_size(88).build_cartesian_2d(xs, ys)?;
        let (x_label, y_label) = (|&log: &f64| power(2.0, log), |&log: &f64| power(10.0, log));
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(self.x).x_labels(counts[0]).x_label_formatter(&x_label);
        mesh.y_labels(counts[1]).y_label_formatter(&y_label);
        mesh.label_style(FONT).max_light_lines(0).bold_line_style(RGBColor(225, 229, 234)).draw()?;

        for (row, curve) in self.curves.iter().enumerate() {
            let ink = INKS[row % INKS.len()];
            // Each curve has a size of marker too, so that colour is not all that tells them apart.
            let marker = |at| {
                Circle::new(at, 3 + row as u32 / 2, if row % 2 == 0 { ink.filled() } else { ink.into() })
            };
            chart.draw_series(DashedLineSeries::new(line(curve, 2), 6, 5, ink.stroke_width(1)))?;
            chart.draw_series(LineSeries::new(line(curve, 1), ink.stroke_width(2)))?;
            for point in line(curve, 1) {
                let ((x, y), (left, top)) = (chart.backend_coord(&point), area.get_base_pixel());
                area.draw(&marker((x - left, y - top)))?;
            }
            let y = (LEGEND_ROW * row as u32) as i32 + 10;
            legend.draw(&PathElement::new([(20, y), (48, y)], ink.stroke_width(2)))?;
            legend.draw(&marker((34, y)))?;
            legend.draw(&Text::new(curve.label.as_str(), (56, y - 6), FONT))?;
        }
        Ok(())
    }
}

impl Display for GrowthPlot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Drawing into a string has nothing to fail on.
        f.write_str(&self.draw().map_err(|_| fmt::Error)?)
    }
}

/// Rows as text in columns: the first flush left, the others flush right.
#[derive(Clone, Debug)]
pub struct Table(pub Vec<Vec<String>>);

impl Table {
    /// A count with its digits in threes.
    pub fn count(number: u64) -> String {
        grouped(number)
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::columns(f, 1, &self.0)
    }
}
