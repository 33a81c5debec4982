//! The `--algorithm` of the problems that are one recurrence over a semiring.

use pram::counting::Variant;

use crate::settings::{Choice, Options, Setting, Takes};

pub(super) const ALGORITHM: Setting =
    Setting::new("algorithm", Takes::OneOf(choices), "The algorithm; sequential is fenwick");

fn choices() -> Vec<Choice> {
    let choice = |&variant: &Variant| Choice {
        alias: (variant == Variant::Fenwick).then_some("sequential"),
        ..Choice::new(variant.name(), variant.about())
    };
    Variant::ALL.iter().map(choice).collect()
}

pub(super) fn variant(options: &Options) -> Variant {
    let name = options.choice(&ALGORITHM);
    Variant::ALL.iter().copied().find(|variant| variant.name() == name).expect("every choice is a variant")
}
