//! A report's words, tables and figures, written as text or as one HTML page.

use std::fmt;

use plotters::style::RGBColor;

use super::plot::{Curve, Figure, Stroke, plot};
use crate::markup::{Escaped, open_page};
use crate::text::columns;

pub(super) struct Document {
    pub(super) title: String,
    pub(super) facts: Vec<(&'static str, String)>,
    pub(super) warnings: Vec<String>,
    pub(super) sections: Vec<Section>,
}

pub(super) struct Section {
    pub(super) title: &'static str,
    /// Sentences, each a line of the text.
    pub(super) notes: Vec<String>,
    /// The header, and then the rows.
    pub(super) table: Vec<Vec<String>>,
    /// Only the page shows it.
    pub(super) figure: Option<Figure>,
}

pub(super) fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    [header.iter().map(|&name| name.to_owned()).collect()].into_iter().chain(rows).collect()
}

impl Document {
    pub(super) fn write_text(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facts.iter().try_for_each(|(name, fact)| writeln!(f, "{name}: {fact}"))?;
        self.warnings.iter().try_for_each(|warning| writeln!(f, "warning: {warning}"))?;
        for Section { title, notes, table, .. } in &self.sections {
            writeln!(f, "\n{title}")?;
            columns(f, 0, table)?;
            notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        }
        Ok(())
    }

    pub(super) fn write_page(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        open_page(f, &self.title, include_str!("style.css"))?;
        writeln!(f, "<h1>{}</h1>\n<dl>", Escaped(&self.title))?;
        for (name, fact) in &self.facts {
            writeln!(f, "<dt>{name}</dt><dd>{}</dd>", Escaped(fact))?;
        }
        writeln!(f, "</dl>")?;
        for warning in &self.warnings {
            writeln!(f, "<p class=\"warning\"><b>Warning:</b> {}.</p>", Escaped(warning))?;
        }
        self.sections.iter().try_for_each(|it| section(f, it))?;
        writeln!(f, "</body>\n</html>")
    }
}

fn section(f: &mut fmt::Formatter<'_>, Section { title, notes, table, figure }: &Section) -> fmt::Result {
    writeln!(f, "<section>\n<h2>{title}</h2>")?;
    if let Some(figure) = figure {
        // Drawing into a string has nothing to fail on.
        writeln!(f, "<figure>\n{}<figcaption>", plot(figure).map_err(|_| fmt::Error)?)?;
        figure.curves.iter().rev().try_for_each(|curve| legend(f, curve))?;
        writeln!(f, "</figcaption>\n</figure>")?;
    }
    writeln!(f, "<div>\n<table>")?;
    for (index, row) in table.iter().enumerate() {
        let tag = if index == 0 { "th" } else { "td" };
        let cells: String = row.iter().map(|cell| format!("<{tag}>{}</{tag}>", Escaped(cell))).collect();
        writeln!(f, "<tr>{cells}</tr>")?;
    }
    writeln!(f, "</table>\n<p>{}</p>\n</div>\n</section>", Escaped(&notes.join(" ")))
}

fn legend(f: &mut fmt::Formatter<'_>, Curve { role, label, .. }: &Curve) -> fmt::Result {
    let (RGBColor(r, g, b), stroke) = role.pen();
    let ((dash, gap), marker) = match stroke {
        Stroke::Dashed(dash, gap) => ((dash, gap), String::new()),
        Stroke::Marked(marker) => {
            let point = |(x, y): &(i32, i32)| format!("{},{} ", 19 + x, 7 + y);
            let polygon = |corners: &[_]| {
                format!(r#"<polygon points="{}"/>"#, String::from_iter(corners.iter().map(point)))
            };
            ((1, 0), marker.corners().map_or_else(|| r#"<circle cx="19" cy="7" r="5"/>"#.to_owned(), polygon))
        }
    };
    let line = format!(
        r#"<path d="M0 7h38" stroke="rgb({r},{g},{b})" stroke-width="2" stroke-dasharray="{dash} {gap}"/>"#
    );
    writeln!(
        f,
        r#"<span><svg width="38" height="14" fill="rgb({r},{g},{b})">{line}{marker}</svg> {}</span>"#,
        Escaped(label)
    )
}
