//! The `mapping_table` of a STEPmod `module.xml`, as the tree that `mapping.yaml` would give.
//! No DTD or other external entity is ever opened.

use std::sync::Arc;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::format::MAX_DEPTH;
use crate::format::tree::{Node, NodeKind};
use crate::source::{Snippet, Source};

/// Elements made of other elements. In any other, markup only decorates the text.
const STRUCTURES: [&str; 5] = ["mapping_table", "ae", "aa", "alt_map", "sc"];
/// How many bytes the entities that a file declares may stand for in all.
const MAX_ENTITY_EXPANSION: usize = 16 << 20;

type Entries = Vec<(Snippet, Node)>;

/// The module's name and its table. `None` comes with an error.
pub(super) fn parse(
    source: &Arc<Source>,
    diagnostics: &mut Diagnostics,
) -> Option<(Option<String>, Node)> {
    let mut parser = Parser {
        source,
        reader: Reader::from_str(&source.text),
        offset: 0,
        entities: FxHashMap::default(),
        expanded: 0,
        diagnostics,
    };
    parser.reader.config_mut().expand_empty_elements = true;
    let module = parser.module();
    module.map_err(|error| diagnostics.push(error)).ok()
}

struct Parser<'s> {
    source: &'s Arc<Source>,
    reader: Reader<&'s [u8]>,
    /// Where the latest event starts.
    offset: usize,
    entities: FxHashMap<String, String>,
    expanded: usize,
    diagnostics: &'s mut Diagnostics,
}

impl<'s> Parser<'s> {
    fn error(&self, code: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, message).at(self.source.place(self.offset))
    }

    fn malformed(&self, cause: impl std::fmt::Display) -> Diagnostic {
        self.error("syntax", format!("not valid XML: {cause}"))
    }

    fn cut_short(&self) -> Diagnostic {
        self.error("cut-short", "the file is cut short: an element is open")
    }

    fn warn(&mut self, code: &'static str, message: String) {
        let warning = Diagnostic::warning(code, message);
        self.diagnostics
            .push(warning.at(self.source.place(self.offset)));
    }

    fn next(&mut self) -> Result<Event<'s>, Diagnostic> {
        self.offset = self.reader.buffer_position() as usize;
        let event = self.reader.read_event();
        event.map_err(|error| self.malformed(error))
    }

    fn module(&mut self) -> Result<(Option<String>, Node), Diagnostic> {
        let (mut name, mut rows, mut open) = (None, None::<Entries>, 0_usize);
        loop {
            match self.next()? {
                Event::DocType(doctype) => self.declare_entities(&doctype),
                Event::Start(start) if is_named(&start, "mapping_table") => {
                    let entries = self.children(Vec::new(), 0)?;
                    rows.get_or_insert_default().extend(entries);
                }
                Event::Start(start) => {
                    if open == 0 && is_named(&start, "module") {
                        let attribute = start.try_get_attribute("name").ok().flatten();
                        name = attribute.map(|name| name.value.trim().to_owned());
                    }
                    open += 1;
                }
                Event::End(_) => open = open.saturating_sub(1),
                Event::Eof if open > 0 => return Err(self.cut_short()),
                Event::Eof => break,
                _ => {}
            }
        }
        let place = self.source.place(0);
        let Some(rows) = rows else {
            let message = "this XML file has no `mapping_table`";
            return Err(Diagnostic::error("missing-key", message).at(place));
        };
        let kind = NodeKind::Map(rows);
        Ok((name, Node { place, kind }))
    }

    /// Keeps each `<!ENTITY name "text">` whose text is free of markup.
    fn declare_entities(&mut self, doctype: &str) {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            if let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
                && let Some((quote @ ("\"" | "'"), rest)) = rest.trim_start().split_at_checked(1)
                && let Some((text, _)) = rest.split_once(quote)
                && !text.contains('<')
                && let Ok(text) = quick_xml::escape::unescape(text)
            {
                self.entities.entry(name.into()).or_insert(text.into());
            }
        }
    }

    fn snippet(&self, text: &str, offset: usize) -> Snippet {
        let (text, place) = (text.to_owned(), self.source.place(offset));
        Snippet { text, place }
    }

    /// Where a piece that the reader borrowed from the file starts.
    fn offset_of(&self, piece: &str) -> usize {
        let offset = (piece.as_ptr().addr()).wrapping_sub(self.source.text.as_ptr().addr());
        if offset <= self.source.text.len() {
            offset
        } else {
            self.offset
        }
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Diagnostic> {
        self.expanded += bytes;
        if self.expanded <= MAX_ENTITY_EXPANSION {
            return Ok(());
        }
        let message = format!(
            "entities stand for more than {} MiB, the limit on entity expansion",
            MAX_ENTITY_EXPANSION >> 20
        );
        Err(self.error("entity-expansion", message))
    }

    fn attributes(&mut self, start: &BytesStart) -> Result<Entries, Diagnostic> {
        let mut entries = Vec::new();
        for attribute in start.attributes() {
            let attribute = attribute.map_err(|error| self.malformed(error))?;
            let name: &str = attribute.key.as_ref();
            if name.starts_with("xml") {
                continue;
            }
            let names = attribute.value.split(['&', ';']);
            let declared = names.filter_map(|name| self.entities.get(name));
            self.spend(declared.map(String::len).sum())?;
            let text = attribute
                .normalized_value_with(XmlVersion::Implicit1_0, 1, |name| {
                    resolve_xml_entity(name).or(self.entities.get(name).map(String::as_str))
                })
                .map_err(|error| self.malformed(error))?;
            let value = Node {
                place: self.source.place(self.offset_of(&attribute.value)),
                kind: NodeKind::Scalar(text.into_owned()),
            };
            let key = self.snippet(&name.replace('.', "_"), self.offset_of(name));
            entries.push((key, value));
        }
        Ok(entries)
    }

    /// Adds the child elements of the open element to `entries`.
    fn children(&mut self, mut entries: Entries, depth: usize) -> Result<Entries, Diagnostic> {
        if depth == MAX_DEPTH {
            let message =
                format!("elements nest more than {MAX_DEPTH} deep, the limit on nesting depth");
            return Err(self.error("too-deep", message));
        }
        loop {
            let stray = match self.next()? {
                Event::Start(start) => {
                    let key = self.snippet(start.local_name().as_ref(), self.offset + 1);
                    entries.push((key, self.element(&start, depth)?));
                    continue;
                }
                Event::End(_) => return Ok(entries),
                Event::Eof => return Err(self.cut_short()),
                Event::Text(text) => text.trim().to_owned(),
                Event::CData(text) => text.trim().to_owned(),
                Event::GeneralRef(entity) => self.entity(&entity)?.trim().to_owned(),
                _ => continue,
            };
            if let Some(line) = stray.lines().next() {
                self.skip_blanks();
                let message =
                    format!("`{line}` stands between the elements of a row, and is ignored");
                self.warn("stray-text", message);
            }
        }
    }

    fn skip_blanks(&mut self) {
        let rest = self.source.text.get(self.offset..).unwrap_or("");
        self.offset += rest.len() - rest.trim_start().len();
    }

    fn element(&mut self, start: &BytesStart, depth: usize) -> Result<Node, Diagnostic> {
        let place = self.source.place(self.offset);
        let entries = if STRUCTURES.iter().any(|name| is_named(start, name)) {
            let attributes = self.attributes(start)?;
            self.children(attributes, depth + 1)?
        } else if is_named(start, "refpath_extend") {
            let mut entries = self.attributes(start)?;
            entries.push((self.snippet("content", self.offset), self.text()?));
            entries
        } else {
            return self.text();
        };
        let kind = NodeKind::Map(entries);
        Ok(Node { place, kind })
    }

    /// All the text in the open element, placed at its first character that is not blank.
    fn text(&mut self) -> Result<Node, Diagnostic> {
        let (mut text, mut first, mut open) = (String::new(), None, 1);
        while open > 0 {
            let length = text.len();
            match self.next()? {
                Event::Text(piece) => text += &piece.xml10_content(),
                Event::CData(piece) => {
                    self.offset += "<![CDATA[".len();
                    text += &piece.xml10_content();
                }
                Event::GeneralRef(entity) => text += &self.entity(&entity)?,
                Event::Start(start) => {
                    open += 1;
                    if is_named(&start, "br") || is_named(&start, "p") {
                        text.push('\n');
                    }
                }
                Event::End(_) => open -= 1,
                Event::Eof => return Err(self.cut_short()),
                _ => {}
            }
            if first.is_none() && !text[length..].trim().is_empty() {
                self.skip_blanks();
                first = Some(self.offset);
            }
        }
        Ok(Node {
            place: self.source.place(first.unwrap_or(self.offset)),
            kind: NodeKind::Scalar(text.replace('\u{a0}', " ")),
        })
    }

    fn entity(&mut self, entity: &BytesRef) -> Result<String, Diagnostic> {
        let name: &str = entity;
        if let Some(character) = entity.resolve_char_ref().map_err(|e| self.malformed(e))? {
            return Ok(character.into());
        }
        if let Some(text) = self.entities.get(name).cloned() {
            return self.spend(text.len()).map(|()| text);
        }
        let known = resolve_xml_entity(name).or((name == "nbsp").then_some(" "));
        if known.is_none() {
            let message =
                format!("`&{name};` is left out: the file does not declare it as plain text");
            self.warn("unknown-xml-entity", message);
        }
        Ok(known.unwrap_or("").to_owned())
    }
}

fn is_named(start: &BytesStart, name: &str) -> bool {
    start.local_name().as_ref().eq_ignore_ascii_case(name)
}
