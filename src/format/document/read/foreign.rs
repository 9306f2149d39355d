//! Causes that the reader's own errors would not name: no model at all, or a damaged copy of one.

use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::format::document::syntax::Fault;
use crate::source::Source;

/// Empty input, Git LFS pointers and XML never get here: `part21::recognises` claims them.
pub(super) fn recognise(text: &str) -> Option<Fault> {
    let body = text.trim_start();
    let opens_with = |word: &str| {
        let start = body.get(..word.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let (code, what) = if opens_with("schema ") || opens_with("(*") {
        (
            "not-a-model",
            "an EXPRESS schema, not a model; --arm-schema and --mim-schema load one",
        )
    } else if opens_with("```") {
        (
            "syntax",
            "in a Markdown code fence; remove the lines of backticks around the model",
        )
    } else if opens_with("//") || opens_with("/*") {
        (
            "syntax",
            "led by a `//` or `/*` comment; JSON has no comments, and those of YAML start with `#`",
        )
    } else if body.bytes().take(1024).any(|byte| byte == 0) {
        ("not-a-model", "binary, not Part 21, YAML or JSON")
    } else {
        return None;
    };
    let offset = text.len() - body.len();
    Some(Fault::new(code, offset, format!("the file is {what}")))
}

/// Block YAML has no end mark, so only an unfinished last line tells why something is missing.
pub(super) fn sign_of_a_cut(
    source: &Arc<Source>,
    text: &str,
    found: &[Diagnostic],
) -> Option<Diagnostic> {
    let last_line = text.rsplit(['\n', '\r']).next()?;
    let is_on_last_line = |found: &Diagnostic| {
        let offset = found.place.as_ref().map(|place| place.offset);
        offset >= Some(text.len() - last_line.len())
    };
    let may_come_of_a_cut = |found: &Diagnostic| match found.code {
        "missing-value" | "unknown-label" => true,
        "syntax" | "wrong-type" | "unknown-type" | "broken-bound" => is_on_last_line(found),
        _ => false,
    };
    let is_finished = last_line.is_empty() || last_line.trim_end().ends_with(['}', ']']);
    let is_said = found.iter().any(|found| found.code == "cut-short");
    (!is_finished && !is_said && found.iter().any(may_come_of_a_cut)).then(|| {
        let message = "the last line has no line break, so the file may be cut short";
        Diagnostic::note("cut-short", message).at(source.place(text.len()))
    })
}

/// Text copied from a web page looks right, but YAML takes only plain spaces for structure.
pub(super) fn no_break_space(source: &Arc<Source>, text: &str) -> Option<Diagnostic> {
    let (offset, _) = text.match_indices('\u{A0}').find(|&(offset, _)| {
        let before = &text[..offset];
        before.ends_with(':') || before.trim_end_matches(' ').ends_with(['\n', '\r'])
    })?;
    let message = "this is a no-break space (U+00A0); indentation and `: ` take a plain space";
    Some(Diagnostic::note("no-break-space", message).at(source.place(offset)))
}
