//! YAML and JSON text as one stream of positioned events. Scalars stay as they were typed.

mod aliases;
mod json;
mod lines;
mod merge;
mod slips;
#[cfg(test)]
mod tests;
mod typed;
mod yaml;

use std::borrow::Cow;
use std::sync::Arc;

pub(super) use json::Json;
pub(in crate::format) use lines::Lines;
pub(super) use slips::json_slip;
pub(crate) use typed::simple_yaml;
pub(in crate::format) use yaml::yaml_events;

use crate::diagnostic::Diagnostic;
use crate::format::MAX_DEPTH;
use crate::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Kind {
    /// Nothing, `~` or `null`.
    Null,
    Plain,
    Quoted,
    Map,
    List,
    /// The end of the innermost map or list.
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::format) struct Event<'t> {
    pub kind: Kind,
    /// Empty for all but scalars.
    pub text: Cow<'t, str>,
    pub offset: usize,
}

impl<'t> Event<'t> {
    #[inline]
    fn mark(kind: Kind, offset: usize) -> Self {
        let text = Cow::Borrowed("");
        Self { kind, text, offset }
    }

    #[inline]
    fn unquoted(text: Cow<'t, str>, offset: usize) -> Self {
        let kind = match &*text {
            "" | "~" | "null" | "Null" | "NULL" => Kind::Null,
            _ => Kind::Plain,
        };
        Self { kind, text, offset }
    }

    #[inline]
    pub fn opens(&self) -> bool {
        matches!(self.kind, Kind::Map | Kind::List)
    }
}

/// The events of one document: a single value, with maps and lists at most `MAX_DEPTH` deep.
pub(in crate::format) trait Events<'t> {
    fn next(&mut self) -> Result<Event<'t>, Fault>;

    /// Checks that nothing follows the value.
    fn finish(&mut self) -> Result<(), Fault>;

    /// The next key of a map, or `None` at its end.
    #[inline(always)]
    fn key(&mut self) -> Result<Option<Event<'t>>, Fault> {
        let key = self.next()?;
        match key.kind {
            Kind::End => Ok(None),
            Kind::Map | Kind::List => Err(Fault::syntax(
                key.offset,
                "a key must be a name, not a map or a list",
            )),
            _ => Ok(Some(key)),
        }
    }

    /// Passes over the rest of the value that `first` starts.
    fn skip(&mut self, first: &Event) -> Result<(), Fault> {
        let mut depth = usize::from(first.opens());
        while depth > 0 {
            match self.next()?.kind {
                Kind::Map | Kind::List => depth += 1,
                Kind::End => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn skip_value(&mut self) -> Result<(), Fault> {
        let first = self.next()?;
        self.skip(&first)
    }
}

/// What ends the reading of a text. Boxed, so that the results of the hot path stay small.
#[derive(Debug)]
pub(in crate::format) struct Fault(Box<(&'static str, usize, String)>);

impl Fault {
    const SYNTAX: &str = "syntax";

    #[cold]
    pub fn new(code: &'static str, offset: usize, message: impl Into<String>) -> Self {
        Self(Box::new((code, offset, message.into())))
    }

    fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self::new(Self::SYNTAX, offset, message)
    }

    fn cut_short(offset: usize, what: &str) -> Self {
        let message = format!("the file is cut short: {what}");
        Self::new("cut-short", offset, message)
    }

    fn too_deep(offset: usize) -> Self {
        let message =
            format!("maps and lists nest more than {MAX_DEPTH} deep, the limit on nesting depth");
        Self::new("too-deep", offset, message)
    }

    pub fn is_syntax(&self) -> bool {
        self.0.0 == Self::SYNTAX
    }

    pub fn offset(&self) -> usize {
        self.0.1
    }

    pub fn diagnostic(self, source: &Arc<Source>) -> Diagnostic {
        let (code, offset, message) = *self.0;
        Diagnostic::error(code, message).at(source.place(offset))
    }
}

/// The start of a text, short enough to quote in a message.
pub(in crate::format) fn excerpt(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}...", &text[..end]).into(),
        None => text.into(),
    }
}

/// The end of a message about a syntax error: the rest of the line at fault.
fn near(text: &str, offset: usize) -> String {
    let rest = text.get(offset..).unwrap_or("");
    match rest.split(['\n', '\r']).next().unwrap_or("").trim() {
        "" => String::new(),
        line => format!(" at `{}`", excerpt(line)),
    }
}
