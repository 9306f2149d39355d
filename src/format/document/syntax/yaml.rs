//! The whole of YAML, through granit-parser.

use granit_parser::{ErrorKind, Event as Parsed, Parser, ScanError, StrInput, Tag};

use super::aliases::{Aliases, Item};
use super::merge::Merging;
use super::{Event, Events, Fault, Kind, near};
use crate::format::MAX_DEPTH;

/// Aliases and merge keys come expanded. An empty text is one null.
pub(in crate::format) fn yaml_events(text: &str) -> impl Events<'_> {
    let yaml = Yaml {
        text,
        parser: Parser::new_from_str(text),
        aliases: Aliases::new(text.len()),
        depth: 0,
    };
    Merging::new(yaml, text)
}

struct Yaml<'t> {
    text: &'t str,
    parser: Parser<'t, StrInput<'t>>,
    aliases: Aliases<'t>,
    depth: usize,
}

impl<'t> Yaml<'t> {
    /// The next item and its anchor (0 for none), or `None` at the end of the text.
    fn parse(&mut self) -> Result<Option<(Item<'t>, usize)>, Fault> {
        while let Some(parsed) = self.parser.next_event() {
            let (parsed, span) = parsed.map_err(|error| self.fault(&error))?;
            let offset = span.start.byte_offset().unwrap_or(0);
            if let Some(tag) = parsed.tag() {
                check_tag(tag, offset)?;
            }
            let anchor = parsed.anchor_id().unwrap_or(0);
            let event = match parsed {
                Parsed::Alias { anchor_id, .. } => {
                    return Ok(Some((Item::Alias(anchor_id, offset), 0)));
                }
                Parsed::Scalar {
                    value, style, tag, ..
                } => {
                    let is_text = tag.is_some_and(|tag| tag.is_yaml_core_schema_tag("str"));
                    // The parser gives an omitted value as `~`.
                    let text = if style.is_omitted() { "".into() } else { value };
                    if style.is_plain() && !is_text {
                        Event::unquoted(text, offset)
                    } else {
                        let kind = Kind::Quoted;
                        Event { kind, text, offset }
                    }
                }
                Parsed::MappingStart { .. } => Event::mark(Kind::Map, offset),
                Parsed::SequenceStart { .. } => Event::mark(Kind::List, offset),
                Parsed::MappingEnd { .. } | Parsed::SequenceEnd { .. } => {
                    Event::mark(Kind::End, offset)
                }
                _ => continue,
            };
            return Ok(Some((Item::Event(event), anchor)));
        }
        Ok(None)
    }

    fn fault(&self, error: &ScanError) -> Fault {
        let offset = error.marker().byte_offset().unwrap_or(self.text.len());
        match error.kind() {
            ErrorKind::RecursionLimitExceeded => Fault::too_deep(offset),
            ErrorKind::UnexpectedEof
            | ErrorKind::UnexpectedEofFlowSequence
            | ErrorKind::UnexpectedEofFlowMapping
            | ErrorKind::UnexpectedEofImplicitFlowMapping
            | ErrorKind::UnexpectedEofBlockSequence
            | ErrorKind::UnexpectedEofBlockMapping => Fault::cut_short(offset, &error.info()),
            ErrorKind::UnclosedQuotedScalar | ErrorKind::UnclosedFlowCollection { .. } => {
                let (cause, near) = (error.info(), near(self.text, offset));
                Fault::syntax(
                    offset,
                    format!("not valid YAML, or cut short{near}: {cause}"),
                )
            }
            _ => {
                let message = format!(
                    "not valid YAML{}: {}",
                    near(self.text, offset),
                    error.info()
                );
                Fault::syntax(offset, message)
            }
        }
    }
}

/// The schema types each value, so a standard tag adds nothing; any other would be lost.
fn check_tag(tag: &Tag, offset: usize) -> Result<(), Fault> {
    match tag.core_suffix() {
        Some("str" | "int" | "float" | "bool" | "null" | "map" | "seq") => Ok(()),
        _ if tag.is_yaml_core_schema_tag("timestamp") => Ok(()),
        _ => {
            let message = format!("the YAML tag `{}` has no meaning here", tag.original());
            Err(Fault::new("unknown-tag", offset, message))
        }
    }
}

impl<'t> Events<'t> for Yaml<'t> {
    fn next(&mut self) -> Result<Event<'t>, Fault> {
        let event = loop {
            if let Some(event) = self.aliases.replayed() {
                break event;
            }
            let Some((item, anchor)) = self.parse()? else {
                return match self.depth {
                    0 => Ok(Event::mark(Kind::Null, 0)),
                    _ => Err(Fault::cut_short(self.text.len(), "a map or list is open")),
                };
            };
            if let Some(event) = self.aliases.take(item, anchor, self.depth)? {
                break event;
            }
        };
        match event.kind {
            Kind::Map | Kind::List if self.depth == MAX_DEPTH => {
                return Err(Fault::too_deep(event.offset));
            }
            Kind::Map | Kind::List => self.depth += 1,
            Kind::End => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        Ok(event)
    }

    fn finish(&mut self) -> Result<(), Fault> {
        while let Some((item, _)) = self.parse()? {
            match item {
                // A closing `---` opens an empty document.
                Item::Event(event) if event.kind == Kind::Null => {}
                Item::Event(Event { offset, .. }) | Item::Alias(_, offset) => {
                    let message = "a second YAML document starts here; a file holds one";
                    return Err(Fault::new("several-documents", offset, message));
                }
            }
        }
        Ok(())
    }
}
