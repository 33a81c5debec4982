//! Lists the source files that can ask a machine for a step, so that a trace can show them.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    let mut names = Vec::new();
    collect("", &mut names)?;
    names.sort();
    let entry = |name| {
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/src/\", {name:?}))),\n")
    };
    let table = format!("&[\n{}]\n", names.iter().map(entry).collect::<String>());
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("Cargo did not set OUT_DIR"))?;
    fs::write(Path::new(&folder).join("sources.rs"), table)
}

/// Adds the files under `src/{folder}` that name `Machine` or `Simulator`. `folder` is empty or ends with a slash.
fn collect(folder: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(Path::new("src").join(folder))? {
        let entry = entry?;
        let name = format!("{folder}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(&format!("{name}/"), names)?;
        } else if name.ends_with(".rs")
            && entry.path().is_file()
            && names_a_machine(&fs::read_to_string(entry.path())?)
        {
            names.push(name);
        }
    }
    Ok(())
}

fn names_a_machine(text: &str) -> bool {
    text.contains("Machine") || text.contains("Simulator")
}
