//! Applies edits of a decoded text to the bytes that it came from.

use std::io::{self, Write};
use std::ops::Range;

use crate::source::{Form, Source};

/// Replaces a stretch of a source's text.
#[derive(Debug)]
pub(crate) struct Edit {
    pub range: Range<usize>,
    pub pieces: Vec<Piece>,
}

#[derive(Debug)]
pub(crate) enum Piece {
    /// ASCII, which every encoding can hold.
    New(String),
    /// A stretch of the source's text, which keeps its bytes.
    Kept(Range<usize>),
}

impl Piece {
    pub fn new(text: &str) -> Self {
        Self::New(text.to_owned())
    }
}

/// Writes the file that `source` was read from, with `edits` (in order, not overlapping) made.
/// All else keeps its bytes, but an edited archive is written unpacked.
pub(crate) fn write_edited(source: &Source, edits: &[Edit], out: &mut dyn Write) -> io::Result<()> {
    if let (Some(archive), []) = (&source.storage.archive, edits) {
        return out.write_all(archive);
    }
    out.write_all(&source.storage.byte_order_mark)?;
    let mut done = 0;
    for edit in edits {
        write_kept(source, done..edit.range.start, out)?;
        for piece in &edit.pieces {
            match piece {
                Piece::New(text) => write_in_form(text, source.storage.form, out)?,
                Piece::Kept(range) => write_kept(source, range.clone(), out)?,
            }
        }
        done = edit.range.end;
    }
    write_kept(source, done..source.text.len(), out)
}

/// Edits start and end at punctuation, so `range` never splits an irregular stretch.
fn write_kept(source: &Source, range: Range<usize>, out: &mut dyn Write) -> io::Result<()> {
    let storage = &source.storage;
    let first = (storage.irregular).partition_point(|(text, _)| text.start < range.start);
    let inside = storage.irregular[first..].iter();
    let mut done = range.start;
    for (text, bytes) in inside.take_while(|(text, _)| text.end <= range.end) {
        write_in_form(&source.text[done..text.start], storage.form, out)?;
        out.write_all(&storage.irregular_bytes[bytes.clone()])?;
        done = text.end;
    }
    write_in_form(&source.text[done..range.end], storage.form, out)
}

fn write_in_form(text: &str, form: Form, out: &mut dyn Write) -> io::Result<()> {
    let bytes_of = match form {
        Form::Utf8 => return out.write_all(text.as_bytes()),
        Form::Utf16Le => u16::to_le_bytes,
        Form::Utf16Be => u16::to_be_bytes,
    };
    let mut bytes = text.encode_utf16().flat_map(bytes_of).peekable();
    while bytes.peek().is_some() {
        out.write_all(&bytes.by_ref().take(1 << 16).collect::<Vec<u8>>())?;
    }
    Ok(())
}
