//! `pram simulate --list`.

use pram_verify::catalogue::{self, Algorithm};
use serde_json::json;

/// What an algorithm's bounds assume, in a few words.
pub(super) fn proviso(algorithm: &Algorithm) -> Option<String> {
    let uncounted = algorithm.uncounted_phase.map(|phase| format!("without the phase \"{phase}\""));
    algorithm.proviso.map(String::from).or(uncounted)
}

pub(super) fn text() -> String {
    let line = |name: &str, model: &str, work: &str, depth: &str, limit: &str, proviso: &str| {
        format!("{name:<25}{model:<16}{work:<18}{depth:<14}{limit:>9}  {proviso}").trim_end().to_owned()
            + "\n"
    };
    let row = |it: &Algorithm| {
        line(
            it.name,
            it.model.name(),
            it.work,
            it.depth,
            &it.limit.to_string(),
            &proviso(it).unwrap_or_default(),
        )
    };
    line("algorithm", "model", "work", "depth", "largest n", "the bounds are")
        + &catalogue::all().map(row).collect::<String>()
}

pub(super) fn json() -> String {
    let entry = |it: &Algorithm| {
        json!({
            "name": it.name,
            "about": it.about,
            "model": it.model.name(),
            "work": it.work,
            "depth": it.depth,
            "proviso": it.proviso,
            "uncounted_phase": it.uncounted_phase,
            "input": it.takes.about,
            "baseline": it.baseline,
            "limit": it.limit,
        })
    };
    format!("{}\n", json!({ "algorithms": Vec::from_iter(catalogue::all().map(entry)) }))
}
