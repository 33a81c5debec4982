//! A problem's options as data, from which each front builds its own flags or keywords.

use std::fmt;
use std::sync::Arc;

use twox_hash::XxHash3_128;

use crate::failure::{Failure, Result, alternatives};

/// One option of a problem.
#[derive(Clone, Copy)]
pub struct Setting {
    /// Its name as a flag, without the dashes in front.
    pub name: &'static str,
    pub help: &'static str,
    pub takes: Takes,
    /// An option that cannot be given with it.
    pub excludes: Option<&'static str>,
}

/// What follows an option's name.
#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    /// A text, with its name in the help, and a test that says what was expected.
    Text(&'static str, fn(&str) -> std::result::Result<(), String>),
    /// One of some names. The first is the default.
    OneOf(fn() -> Vec<Choice>),
    /// A list of vertices, one name a line.
    Vertices,
}

/// A value of a [`Takes::OneOf`].
#[derive(Clone, Copy)]
pub struct Choice {
    pub name: &'static str,
    pub help: &'static str,
    pub alias: Option<&'static str>,
}

impl Setting {
    pub(crate) const fn new(name: &'static str, takes: Takes, help: &'static str) -> Self {
        Self { name, help, takes, excludes: None }
    }

    pub(crate) const fn flag(name: &'static str, help: &'static str) -> Self {
        Self::new(name, Takes::Nothing, help)
    }

    pub(crate) const fn excluding(self, other: &'static str) -> Self {
        Self { excludes: Some(other), ..self }
    }

    /// `value` as the problem will see it, or what was expected.
    fn admit(&self, value: Value) -> std::result::Result<Value, String> {
        match (self.takes, value) {
            (Takes::Nothing, value @ Value::Flag) | (Takes::Vertices, value @ Value::Vertices(_)) => {
                Ok(value)
            }
            (Takes::Text(_, test), Value::Text(text)) => test(&text).map(|()| Value::Text(text)),
            (Takes::OneOf(choices), Value::Text(text)) => {
                let found =
                    choices().into_iter().find(|choice| choice.name == text || choice.alias == Some(&text));
                let expected =
                    || format!("expected {}", alternatives(choices().iter().map(|choice| choice.name)));
                found.map(|choice| Value::Text(choice.name.into())).ok_or_else(expected)
            }
            (Takes::Nothing, _) => Err("expected no value".into()),
            (Takes::Vertices, _) => Err("expected a list of vertices".into()),
            _ => Err("expected a value".into()),
        }
    }
}

impl Choice {
    pub(crate) const fn new(name: &'static str, help: &'static str) -> Self {
        Self { name, help, alias: None }
    }

    pub(crate) const fn or(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }
}

/// The text of a list of vertices. It is held, since it may come from a pipe and a batch needs it for every input.
#[derive(Clone)]
pub struct VertexList {
    /// Its name in messages.
    pub name: String,
    pub bytes: Arc<[u8]>,
}

/// The content's digest, for the fingerprint of a stored result.
impl fmt::Debug for VertexList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        XxHash3_128::oneshot(&self.bytes).fmt(f)
    }
}

#[derive(Clone, Debug)]
enum Value {
    Flag,
    Text(String),
    Vertices(VertexList),
}

/// The options that a user gave, by name.
#[derive(Clone, Debug, Default)]
pub struct Given(Vec<(String, Value)>);

impl Given {
    pub fn flag(self, name: &str) -> Self {
        self.with(name, Value::Flag)
    }

    pub fn text(self, name: &str, text: impl Into<String>) -> Self {
        self.with(name, Value::Text(text.into()))
    }

    pub fn vertices(self, name: &str, list: VertexList) -> Self {
        self.with(name, Value::Vertices(list))
    }

    fn with(mut self, name: &str, value: Value) -> Self {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.into(), value));
        self
    }

    /// Refuses any option that `problem`'s `settings` do not allow, and adds their defaults.
    pub(crate) fn admit(self, problem: &str, settings: &[&Setting]) -> Result<Options> {
        let mut admitted = Vec::new();
        for (name, value) in &self.0 {
            let place = format_args!("--{name}");
            let Some(setting) = settings.iter().find(|setting| setting.name == name) else {
                let fix = format!(
                    "its options are {}",
                    Vec::from_iter(settings.iter().map(|it| it.name)).join(", ")
                );
                return Err(Failure::refused(place, format_args!("`{problem}` has no such option"), fix));
            };
            if let Some(other) = setting.excludes.filter(|other| self.0.iter().any(|(name, _)| name == other))
            {
                return Err(Failure::refused(
                    place,
                    format_args!("it cannot be used with --{other}"),
                    "give one",
                ));
            }
            let cause = if let Value::Text(text) = value {
                format!("{text:?} is no value for it")
            } else {
                "it is misused".into()
            };
            admitted.push((
                setting.name,
                setting.admit(value.clone()).map_err(|fix| Failure::refused(place, cause, fix))?,
            ));
        }
        for setting in settings {
            if let Takes::OneOf(choices) = setting.takes {
                admitted.push((setting.name, Value::Text(choices()[0].name.into())));
            }
        }
        Ok(Options(admitted))
    }
}

/// Options that their settings allow. A default stands after any value that was given.
pub(crate) struct Options(Vec<(&'static str, Value)>);

impl Options {
    fn get(&self, setting: &Setting) -> Option<&Value> {
        self.0.iter().find(|(name, _)| *name == setting.name).map(|(_, value)| value)
    }

    pub(crate) fn has(&self, setting: &Setting) -> bool {
        self.get(setting).is_some()
    }

    pub(crate) fn text(&self, setting: &Setting) -> Option<&str> {
        if let Value::Text(text) = self.get(setting)? { Some(text) } else { None }
    }

    /// The name that was chosen for a [`Takes::OneOf`].
    pub(crate) fn choice(&self, setting: &Setting) -> &'static str {
        let Takes::OneOf(choices) = setting.takes else { panic!("--{} has no choices", setting.name) };
        let chosen = choices().into_iter().find(|choice| Some(choice.name) == self.text(setting));
        chosen.expect("the problem lists this setting").name
    }

    pub(crate) fn vertices(&self, setting: &Setting) -> Option<VertexList> {
        if let Value::Vertices(list) = self.get(setting)? { Some(list.clone()) } else { None }
    }
}

/// Parses a count, which may be written `1000000`, `1_000_000` or `1e6`.
pub fn count(text: &str) -> std::result::Result<usize, String> {
    let text = text.replace('_', "");
    let (digits, power) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let count = || digits.parse::<usize>().ok()?.checked_mul(10usize.checked_pow(power.parse().ok()?)?);
    count().ok_or_else(|| "expected a whole number, such as 1000 or 1e6".into())
}

#[cfg(test)]
mod tests {
    use super::Given;
    use crate::Solver;

    #[test]
    fn options_that_a_problem_does_not_allow_are_refused_by_name() {
        let refusal = |given: Given| Solver::new("count", given).unwrap_err().to_string();
        let given = Given::default;
        assert!(refusal(given().flag("complement")).starts_with("--complement: `count` has no such option"));
        assert!(refusal(given().text("modulus", "1")).ends_with("expected a whole number from 2 to 2^63"));
        assert!(refusal(given().text("algorithm", "best")).contains("expected auto, "));
        assert!(refusal(given().flag("modulus")).ends_with("expected a value"));
        assert!(
            refusal(given().text("modulus", "7").flag("approximate"))
                .contains("cannot be used with --modulus")
        );
    }

    #[test]
    fn an_alias_and_a_default_are_the_choices_that_they_stand_for() {
        let solver = |given: Given| format!("{:?}", Solver::new("count", given).unwrap());
        let named = |name| solver(Given::default().text("algorithm", name));
        assert_eq!((named("sequential"), solver(Given::default())), (named("fenwick"), named("auto")));
        assert_ne!(named("fenwick"), named("auto"));
    }
}
