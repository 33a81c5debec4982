//! GFF3 or GTF written back without some of its rows, and still valid: no row names a parent that is gone.
//!
//! A feature is the rows that share an `ID` on one sequence, and it is gone when all of them are. A row that is no
//! record goes when all its parents have gone. The FASTA tails of the file, and repeated directives, are left out.

use std::collections::HashSet;

use crate::interner::Interner;
use crate::text::{tabbed, trim, words};
use crate::{Error, SourceText};

/// The attributes that name other features. A row descends from those of the first that it has.
const LINKS: [&[u8]; 2] = [b"Parent=", b"Derives_from="];

/// Which lines of a text stay.
pub(super) struct Pruning<'a> {
    text: &'a SourceText,
    /// The first line of each piece, from 0.
    first_lines: Vec<usize>,
    stays: Vec<bool>,
    family: Family,
}

/// The features, and the rows that descend from them.
#[derive(Default)]
struct Family {
    /// Each feature's sequence, a tab and its name.
    features: Interner,
    /// For each feature, how many of its rows stay, and whether it has lost one.
    rows: Vec<(u32, bool)>,
    /// A feature, and the place in `dependants` of a row that descends from it.
    children: Vec<(u32, usize)>,
    dependants: Vec<Dependant>,
    key: Vec<u8>,
}

/// A row that is no record, and has parents.
struct Dependant {
    line: usize,
    feature: Option<u32>,
    /// How many of its parents stay.
    parents: usize,
}

impl<'a> Pruning<'a> {
    /// Without `is_typed` every row is a record, and is written as it is.
    pub(super) fn new(text: &'a SourceText, is_chosen: &[bool], is_typed: bool) -> Result<Self, Error> {
        let (mut first_lines, mut stays, mut family) = (Vec::new(), Vec::new(), Family::default());
        let (mut buffer, mut directives, mut in_tail) = (Vec::new(), HashSet::new(), false);
        for piece in 0..text.piece_count() {
            first_lines.push(stays.len());
            text.for_each_line(piece, &mut buffer, |record, line, _| {
                let trimmed = trim(line);
                let is_row =
                    record.is_some() || !matches!(trimmed, [b'#' | b'>', ..]) && tabbed::<9>(line).1 == 9;
                let is_version = trimmed.starts_with(b"##gff-version");
                let is_region = trimmed.starts_with(b"##sequence-region");
                let opens_tail = trimmed.starts_with(b">") || trimmed.starts_with(b"##FASTA");
                in_tail = opens_tail || in_tail && !(is_row || is_version || is_region);
                let is_repeated = (is_version || is_region)
                    && !directives.insert(
                        words(line).take(if is_version { 1 } else { 4 }).collect::<Vec<_>>().join(&b' '),
                    );
                let is_kept = record.map_or(!in_tail && !is_repeated, |record| is_chosen[record]);
                if is_row && is_typed {
                    family.add(line, stays.len(), record.is_some(), is_kept);
                }
                stays.push(is_kept);
            })?;
        }
        family.drop_orphans(&mut stays);
        Ok(Self { text, first_lines, stays, family })
    }

    /// Adds the lines of `piece` that stay to `bytes`.
    pub(super) fn write(&self, piece: usize, buffer: &mut Vec<u8>, bytes: &mut Vec<u8>) -> Result<(), Error> {
        let (mut stays, mut key) = (self.stays[self.first_lines[piece]..].iter(), Vec::new());
        self.text.for_each_line(piece, buffer, |_, line, end| {
            if stays.next() == Some(&true) {
                self.family.push_relinked(line, &mut key, bytes);
                bytes.extend_from_slice(end);
            }
        })
    }
}

impl Family {
    fn feature(&mut self, sequence: &[u8], name: &[u8]) -> u32 {
        let feature = self.features.intern(key_of(sequence, name, &mut self.key));
        self.rows.resize(self.features.strings.len(), (0, false));
        feature
    }

    fn add(&mut self, row: &[u8], line: usize, is_record: bool, is_kept: bool) {
        let ([sequence, _, kind, .., attributes], _) = tabbed::<9>(row);
        let value = |key: &[u8]| pairs(attributes).find_map(|pair| pair.strip_prefix(key));
        // GTF has no names for rows: a gene, its transcripts and their parts share the names of those two.
        let (name, parents) = match (value(b"gene_id "), value(b"transcript_id "), kind) {
            (None, ..) => (value(b"ID=").map(Vec::from), LINKS.into_iter().find_map(value).map(Vec::from)),
            (Some(gene), _, b"gene") => (Some([b"gene ", gene].concat()), None),
            (Some(gene), transcript, b"transcript" | b"mRNA") => {
                (transcript.map(Vec::from), Some([b"gene ", gene].concat()))
            }
            (Some(gene), transcript, _) => {
                // The transcript may have no row of its own, and then it goes with its gene.
                let parent = transcript
                    .filter(|name| self.features.find(key_of(sequence, name, &mut self.key)).is_some());
                (None, Some(parent.map_or([b"gene ", gene].concat(), Vec::from)))
            }
        };
        let feature = name.map(|name| self.feature(sequence, &name));
        if let Some(feature) = feature {
            let (kept, has_lost) = &mut self.rows[feature as usize];
            (*kept, *has_lost) = (*kept + u32::from(is_kept), *has_lost || !is_kept);
        }
        if let Some(parents) = parents.filter(|_| !is_record) {
            for parent in names(&parents) {
                let parent = self.feature(sequence, parent);
                self.children.push((parent, self.dependants.len()));
            }
            self.dependants.push(Dependant { line, feature, parents: names(&parents).count() });
        }
    }

    fn is_gone(&self, feature: u32) -> bool {
        self.rows[feature as usize] == (0, true)
    }

    fn drop_orphans(&mut self, stays: &mut [bool]) {
        self.children.sort_unstable();
        let mut gone: Vec<_> = (0..self.rows.len() as u32).filter(|&feature| self.is_gone(feature)).collect();
        while let Some(parent) = gone.pop() {
            let from = self.children.partition_point(|child| child.0 < parent);
            for &(_, child) in self.children[from..].iter().take_while(|child| child.0 == parent) {
                let child = &mut self.dependants[child];
                child.parents -= 1;
                if child.parents > 0 {
                    continue;
                }
                stays[child.line] = false;
                if let Some(feature) = child.feature {
                    let rows = &mut self.rows[feature as usize];
                    *rows = (rows.0 - 1, true);
                    gone.extend((rows.0 == 0).then_some(feature));
                }
            }
        }
    }

    /// Adds `line` to `bytes`, without the names of features that are gone.
    fn push_relinked(&self, line: &[u8], key: &mut Vec<u8>, bytes: &mut Vec<u8>) {
        if self.rows.is_empty() || trim(line).starts_with(b"#") {
            return bytes.extend_from_slice(line);
        }
        let ([sequence, .., attributes], _) = tabbed::<9>(line);
        let mut is_gone = |name: &[u8]| {
            self.features.find(key_of(sequence, name, key)).is_some_and(|feature| self.is_gone(feature))
        };
        if !pairs(attributes).filter_map(link).any(|(_, list)| names(list).any(&mut is_gone)) {
            return bytes.extend_from_slice(line);
        }
        let relinked = pairs(attributes).filter_map(|pair| {
            let Some((attribute, list)) = link(pair) else { return Some(pair.to_vec()) };
            let left: Vec<_> = names(list).filter(|name| !is_gone(name)).collect();
            (!left.is_empty()).then(|| [attribute, &left.join(&b',')].concat())
        });
        let relinked = relinked.collect::<Vec<_>>().join(&b';');
        let start = attributes.as_ptr().addr() - line.as_ptr().addr();
        bytes.extend_from_slice(&line[..start]);
        bytes.extend_from_slice(if relinked.is_empty() { b"." } else { &relinked });
        bytes.extend_from_slice(&line[start + attributes.len()..]);
    }
}

fn key_of<'a>(sequence: &[u8], name: &[u8], key: &'a mut Vec<u8>) -> &'a [u8] {
    key.clear();
    [sequence, b"\t", name].into_iter().for_each(|part| key.extend_from_slice(part));
    key
}

fn pairs(attributes: &[u8]) -> impl Iterator<Item = &[u8]> {
    attributes.split(|&byte| byte == b';').map(trim).filter(|pair| !pair.is_empty())
}

/// The attribute and its list of names, if `pair` is one of [`LINKS`].
fn link(pair: &[u8]) -> Option<(&'static [u8], &[u8])> {
    LINKS.into_iter().find_map(|attribute| Some((attribute, pair.strip_prefix(attribute)?)))
}

fn names(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    // GTF's names are quoted, and a comma is part of one.
    let is_list = !list.ends_with(b"\"");
    list.split(move |&byte| is_list && byte == b',').map(trim)
}
