//! A file that names some of a graph's vertices.

use std::path::Path;

use pram::model::Vertex;

use crate::error::{Fault, Parsed, quoted};
use crate::interner::{Interner, decode};
use crate::number::Decimal;
use crate::source::Source;
use crate::text::{Fields, Separator, Text, is_comment, trim};
use crate::{Error, Names, ReadOptions, memory};

/// Reads names of vertices, one a line or several with blanks or commas between them, and `#` comments.
///
/// The graph has `vertices` vertices with these `names`, and a name that is not among them is an error.
pub fn read_vertex_list(
    path: impl AsRef<Path>,
    names: &Names,
    vertices: usize,
) -> Result<Vec<Vertex>, Error> {
    let path = path.as_ref();
    let listed = Source::open(path, None).and_then(|source| parse(source, names, vertices));
    listed.map_err(|fault| fault.in_file(&super::file_name(path)))
}

/// [`read_vertex_list`] from bytes, which `name` stands for in errors.
pub fn read_vertex_list_from(
    name: &str,
    bytes: &[u8],
    names: &Names,
    vertices: usize,
) -> Result<Vec<Vertex>, Error> {
    let listed = Source::new(Box::new(bytes), None, None).and_then(|source| parse(source, names, vertices));
    listed.map_err(|fault| fault.in_file(name))
}

fn parse(source: Source, names: &Names, vertices: usize) -> Parsed<Vec<Vertex>> {
    let (mut known, mut owners) = (Interner::default(), Vec::new());
    for vertex in Vertex::all(if names.is_numbered() { 0 } else { vertices }) {
        if known.intern(names.get(vertex).as_bytes()) as usize == owners.len() {
            owners.push(vertex);
        }
    }
    let find = |name: &[u8]| {
        let named = |name: &[u8]| Some(owners[known.find(name)? as usize]);
        match Decimal::integer(name) {
            Some(number) if names.is_numbered() => {
                (1..=vertices as i64).contains(&number).then(|| Vertex(number as u32 - 1))
            }
            number => named(&decode(name)).or_else(|| named(number?.to_string().as_bytes())),
        }
    };
    let mut listed = Vec::new();
    Text::new(source, &ReadOptions::default())?.scan(
        None,
        |cursor, part: &mut Vec<Vertex>| {
            while let Some(line) = cursor.next_line().map(trim) {
                if is_comment(line) || line.is_empty() {
                    continue;
                } else if let Some(vertex) = find(line) {
                    part.push(vertex);
                    continue;
                }
                let unknown = |name: &[u8]| {
                    Fault::malformed(
                        format!("the graph has no vertex {}", quoted(name)),
                        "list its vertices by name, one a line",
                    )
                };
                let split = Separator::found_in(line)
                    .map(|separator| Fields::of(line, separator))
                    .find(|fields| fields.len() > 0);
                for name in split.ok_or_else(|| unknown(line))?.iter().filter(|name| !name.is_empty()) {
                    part.push(find(name).ok_or_else(|| unknown(name))?);
                }
            }
            Ok(())
        },
        |part, place| memory::append(&mut listed, &std::mem::take(part), place.growth),
    )?;
    Ok(listed)
}
