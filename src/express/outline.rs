//! What a file declares and imports, found without parsing it. `build.rs` uses this too, so it
//! needs nothing but `std`.

use std::ops::Range;

/// One schema of a file.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Outline {
    /// In lower case, as are the imports.
    pub name: String,
    /// From SCHEMA to the next one, or to the end of the file.
    pub span: Range<usize>,
    pub imports: Vec<String>,
    /// As the schema spells them.
    pub entities: Vec<String>,
    pub types: Vec<String>,
}

pub(crate) fn outline(text: &str) -> Vec<Outline> {
    let mut schemas: Vec<Outline> = Vec::new();
    let mut words = Words { text, at: 0 };
    while let Some((start, word)) = words.next() {
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
        if !(is("schema") || is("from") || is("entity") || is("type")) {
            continue;
        }
        let Some((_, name)) = words.next() else { break };
        match schemas.last_mut() {
            last if is("schema") => {
                if let Some(last) = last {
                    last.span.end = start;
                }
                schemas.push(Outline {
                    name: name.to_ascii_lowercase(),
                    span: start..text.len(),
                    ..Outline::default()
                });
            }
            Some(last) if is("from") => last.imports.push(name.to_ascii_lowercase()),
            Some(last) if is("type") => last.types.push(name.to_owned()),
            Some(last) => last.entities.push(name.to_owned()),
            None => {}
        }
    }
    schemas
}

/// The NNNN of the first `10303-NNNN` in the remarks that open a file.
pub(crate) fn part_number(text: &str) -> Option<u32> {
    let (start, _) = Words { text, at: 0 }.next()?;
    let (_, rest) = text[..start].split_once("10303-")?;
    let digits = rest.split(|c: char| !c.is_ascii_digit()).next()?;
    digits.parse().ok()
}

/// The words outside remarks and strings, each with its offset.
struct Words<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Iterator for Words<'a> {
    type Item = (usize, &'a str);

    fn next(&mut self) -> Option<Self::Item> {
        let bytes = self.text.as_bytes();
        let mut open_remarks = 0;
        loop {
            let start = self.at;
            let until = |ends: fn(u8) -> bool| {
                let mut at = start + 1;
                while at < bytes.len() && !ends(bytes[at]) {
                    at += 1;
                }
                at
            };
            self.at = match (*bytes.get(start)?, bytes.get(start + 1)) {
                (b'(', Some(b'*')) => {
                    open_remarks += 1;
                    start + 2
                }
                (b'*', Some(b')')) if open_remarks > 0 => {
                    open_remarks -= 1;
                    start + 2
                }
                _ if open_remarks > 0 => start + 1,
                (b'-', Some(b'-')) => until(|byte| byte == b'\n' || byte == b'\r'),
                (b'\'', _) => until(|byte| byte == b'\'') + 1,
                (b'a'..=b'z' | b'A'..=b'Z', _) => {
                    self.at = until(|byte| !byte.is_ascii_alphanumeric() && byte != b'_');
                    return Some((start, &self.text[start..self.at]));
                }
                _ => start + 1,
            };
        }
    }
}
