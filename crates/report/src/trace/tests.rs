use std::num::NonZeroU64;

use pram::machine::trace::Source;
use pram::machine::{Machine, Model, Simulator};
use serde_json::{Value, json};

use super::{TRACE_LIMIT, TracePage};

fn page(run: impl FnOnce(&mut Simulator)) -> TracePage {
    let mut m = Simulator::new(Model::Erew).with_trace(TRACE_LIMIT);
    run(&mut m);
    TracePage::new("test", &m, NonZeroU64::MIN).unwrap()
}

fn step_in(m: &mut Simulator, file: &'static str) {
    m.locate(Some(Source::new(file, 1, 0)));
    m.pardo("x", 1, |_, i| i);
}

fn texts(page: &TracePage) -> Value {
    page.sources.json().as_array().unwrap().iter().map(|file| file["text"].clone()).collect()
}

#[test]
fn a_rust_file_is_found_on_disk_and_an_empty_text_takes_it_off_the_page() {
    let page = page(|m| drop(m.pardo("x", 1, |_, i| i)));
    assert_eq!(page.sources.json(), json!([{ "name": "tests.rs", "text": include_str!("tests.rs") }]));
    assert!(!page.with_source("tests.rs", "").to_string().contains("is_found_on_disk"));
}

#[test]
fn the_library_supplies_its_own_source() {
    let page = page(|m| drop(pram::classics::broadcast(m, 7, 2)));
    let file = &page.sources.json()[0];
    assert_eq!(file["name"], "pram/src/classics/broadcast.rs");
    assert!(file["text"].as_str().unwrap().contains("pub fn broadcast"));
}

#[test]
fn a_text_goes_to_the_file_that_it_names() {
    let page = page(|m| {
        ["a.py", "lib/a.py", "/course/b.py", "Cargo.toml"].into_iter().for_each(|file| step_in(m, file))
    });
    let page = page.with_source("a.py", "first").with_source("b.py", "third").with_source("c.py", "unused");
    assert_eq!(texts(&page), json!(["first", null, "third", null]));
}

#[test]
fn source_stays_text_and_its_folders_stay_off_the_page() {
    let page =
        page(|m| step_in(m, "/private/<b>.py")).with_source("<b>.py", "# </script><!--<script>").to_string();
    assert!(page.contains(r"# \u003c/script>\u003c!--\u003cscript>") && page.contains(r"\u003cb>.py"));
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("private"));
}

#[test]
fn only_the_writes_that_the_model_forbids_are_marked() {
    let mut m = Simulator::new(Model::CrcwCommon).with_trace(TRACE_LIMIT);
    let mut x = m.input("x", vec![0; 3]);
    m.scatter(&mut x, 6, |_, i| Some((i / 2, [5, 5, 6, 7, 8, 9][i])));
    let page = TracePage::new("test", &m, NonZeroU64::MIN).unwrap();
    assert_eq!(page.run["steps"][0]["forbidden"], json!([[3, 0, 1], [5, 0, 2]]));
}
