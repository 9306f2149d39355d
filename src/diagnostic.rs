//! Errors, warnings and notes as plain data. The commands render them.

use std::fmt;

use crate::source::Place;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Normal, such as geometry that no loaded module maps.
    Note,
    /// Something was lost or guessed.
    Warning,
    /// The run cannot give a result.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// One finding, with its place in the input where that is known.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) code: &'static str,
    pub(crate) message: String,
    pub(crate) place: Option<Place>,
    /// The index of the object that a finding of the writer is about.
    pub(crate) object: Option<u32>,
}

impl Diagnostic {
    /// A finding of the caller's own, with no place.
    pub fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        Self {
            severity,
            code,
            message: message.into(),
            place: None,
            object: None,
        }
    }

    pub(crate) fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub(crate) fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub(crate) fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    pub(crate) fn at(mut self, place: impl Into<Option<Place>>) -> Self {
        self.place = place.into();
        self
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// A stable name for the kind of finding, such as `unknown-label`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The cause in words. It may quote the input, control characters included.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of the input at fault.
    pub fn file(&self) -> Option<&str> {
        Some(&self.place.as_ref()?.source.name)
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(Place::line)
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.as_ref().map(Place::column)
    }

    /// The line at fault, as the part before the place and the part from it on. A long one ends in `…`.
    pub fn excerpt(&self) -> Option<[String; 2]> {
        const EXCERPT: (usize, usize) = (100, 140);
        let place = self.place.as_ref()?;
        let text = &place.source.text;
        let mut offsets = (0..=place.offset).rev();
        let (before, after) =
            text.split_at(offsets.find(|&at| text.is_char_boundary(at)).unwrap_or(0));
        let nearest = |characters: &mut dyn Iterator<Item = char>, limit: usize| {
            let in_line = characters.take_while(|c| !matches!(c, '\n' | '\r'));
            let shown = in_line.take(limit + 1).enumerate();
            shown
                .map(|(index, c)| if index < limit { c } else { '…' })
                .collect::<String>()
        };
        Some([
            nearest(&mut before.chars().rev(), EXCERPT.0)
                .chars()
                .rev()
                .collect(),
            nearest(&mut after.chars(), EXCERPT.1),
        ])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(
                f,
                "{}:{}:{}: ",
                place.source.name,
                place.line(),
                place.column()
            )?;
        }
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// Every stage adds to one list and goes on as far as it can, so one run shows all faults.
pub(crate) type Diagnostics = Vec<Diagnostic>;

pub(crate) fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|d| d.severity == Severity::Error)
}

/// The candidate that `name` most likely misspells.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let name = name.to_lowercase();
    let tolerance = name.len().div_ceil(3).clamp(1, 12);
    candidates
        .into_iter()
        .filter(|candidate| name.len() <= 200 && candidate.len().abs_diff(name.len()) <= tolerance)
        .map(|candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

/// The end of a message about an unknown name: a suggestion, or nothing.
pub fn did_you_mean<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, candidates).map_or_else(String::new, |found| format!("; did you mean `{found}`?"))
}
