//! The options `--by` and `--distance`, which every problem on intervals has. The solver passes them on to the reader.

use crate::settings::{Options, Setting, Takes};

pub(super) const BY: Setting = Setting::new(
    "by",
    Takes::Text("COLUMNS", |text| match text.split(',').any(|name| name.trim().is_empty()) {
        true => Err("expected the names or numbers of columns, with commas between them".into()),
        false => Ok(()),
    }),
    "Let intervals meet only if they agree in these columns, such as strand or name,strand",
);

pub(super) const DISTANCE: Setting = Setting::new(
    "distance",
    Takes::Text("D", |text| match text.parse::<f64>() {
        Ok(distance) if distance >= 0.0 && distance.is_finite() => Ok(()),
        _ => Err("expected a number that is not negative, such as 0, 100 or 2.5".into()),
    }),
    "Let intervals also meet across a gap of up to D; in BED and GFF3, 0 joins rows that abut",
);

/// Which intervals meet, where that is not as their format has it.
#[derive(Debug)]
pub(crate) struct Grouping {
    pub(crate) by: Vec<String>,
    pub(crate) distance: Option<String>,
}

impl Grouping {
    pub(crate) fn new(options: &Options) -> Self {
        let mut by = Vec::new();
        for name in
            options.text(&BY).into_iter().flat_map(|text| text.split(',')).map(|name| name.trim().to_owned())
        {
            by.extend((!by.contains(&name)).then_some(name));
        }
        Self { by, distance: options.text(&DISTANCE).map(String::from) }
    }

    pub(crate) fn is_given(&self) -> bool {
        !self.by.is_empty() || self.distance.is_some()
    }
}
