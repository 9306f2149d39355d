//! Diagnostics as text for people, or as JSON lines.

use anstyle::{AnsiColor, Style};
use serde::Serialize;
use stepmap::text::{clipped, printable, printable_json, visible};
use stepmap::{Diagnostic, Severity};
use unicode_width::UnicodeWidthStr;

use super::args::MessageFormat;
use super::likeness::thin_out;

/// A message may quote any amount of the input.
const MESSAGE_LENGTH: usize = 4000;

pub(super) struct Renderer {
    pub format: MessageFormat,
    pub most_alike: Option<usize>,
    pub has_colour: bool,
}

#[derive(Default, Serialize)]
struct JsonLine<'a> {
    severity: String,
    code: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
    /// The source line.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    /// How many diagnostics this line stands for.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<usize>,
}

impl Renderer {
    pub fn diagnostics(&self, all: &[Diagnostic]) -> String {
        let mut text = String::new();
        for (diagnostic, more) in thin_out(all, self.most_alike) {
            text += &self.one(diagnostic, None);
            if more > 0 {
                let message = format!("and {more} more like this; --all-messages shows them");
                let rest = Diagnostic::new(diagnostic.severity(), diagnostic.code(), message);
                text += &self.one(&rest, Some(more));
            }
        }
        text
    }

    /// The line that ends a run.
    pub fn summary(&self, message: &str) -> String {
        match self.format {
            MessageFormat::Human => format!("{}\n", printable(message)),
            MessageFormat::Json => {
                self.one(&Diagnostic::new(Severity::Note, "summary", message), None)
            }
        }
    }

    fn one(&self, diagnostic: &Diagnostic, count: Option<usize>) -> String {
        let message = clipped(diagnostic.message(), MESSAGE_LENGTH);
        if self.format == MessageFormat::Human {
            return self.for_people(diagnostic, &message);
        }
        let line = JsonLine {
            severity: diagnostic.severity().to_string(),
            code: diagnostic.code(),
            message: &message,
            file: diagnostic.file(),
            line: diagnostic.line(),
            column: diagnostic.column(),
            text: diagnostic.excerpt().map(|parts| parts.concat()),
            count,
        };
        printable_json(&serde_json::to_string(&line).unwrap_or_default()) + "\n"
    }

    fn for_people(&self, diagnostic: &Diagnostic, message: &str) -> String {
        let colour = match diagnostic.severity() {
            Severity::Error => AnsiColor::Red,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Note => AnsiColor::Cyan,
        };
        let style = if self.has_colour {
            colour.on_default().bold()
        } else {
            Style::new()
        };
        let (severity, code) = (diagnostic.severity(), diagnostic.code());
        let headline = format!("{style}{severity}[{code}]{style:#}: {}\n", visible(message));
        let at = (diagnostic.file(), diagnostic.line(), diagnostic.column());
        let ((Some(file), Some(line), Some(column)), Some(excerpt)) = (at, diagnostic.excerpt())
        else {
            return headline;
        };
        let (file, line) = (printable(file), line.to_string());
        let mut text = format!("{file}:{line}:{column}: {headline}");
        let [before, after] = excerpt.map(|it| visible(&it.replace('\t', " ")).into_owned());
        if !before.trim().is_empty() || !after.trim().is_empty() {
            let [gutter, indent] = [line.len(), before.width()].map(|width| " ".repeat(width));
            text += &format!("  {line} | {before}{after}\n");
            text += &format!("  {gutter} | {indent}{style}^{style:#}\n");
        }
        text
    }
}
