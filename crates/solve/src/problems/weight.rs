//! The option `--weight`. A problem only lists it: the solver passes it on to the reader.

use pram_formats::WeightSource;

use crate::settings::{Options, Setting, Takes};

pub(super) const WEIGHT: Setting = Setting::new(
    "weight",
    Takes::Text("SOURCE", |text| match text.trim() {
        "" => Err("expected score, length, or a column's name or number".into()),
        _ => Ok(()),
    }),
    "Where the weights come from: score, length, or a column's name or number from 1",
);

pub(crate) fn source(options: &Options) -> Option<WeightSource> {
    options.text(&WEIGHT).map(WeightSource::named)
}
