//! Syntax errors in words, and where to go on after one.

use std::sync::Arc;

use pest::error::{Error, ErrorVariant, InputLocation};

use super::{Reader, Rule};
use crate::diagnostic::Diagnostic;
use crate::source::{Place, Source};

pub(super) fn explain(failure: &Error<Rule>, source: &Arc<Source>, base: usize) -> Diagnostic {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = failure.location;
    let place = source.place(base + offset);
    let ErrorVariant::ParsingError { positives, .. } = &failure.variant else {
        return too_deep(place);
    };
    let mut expected: Vec<String> = Vec::new();
    for word in positives
        .iter()
        .filter_map(|&rule| in_words(rule, positives))
    {
        if !expected.contains(&word) {
            expected.push(word);
        }
    }
    let expected = match &expected[..] {
        [] => "something else".to_owned(),
        [only] => only.clone(),
        [first @ .., last] => format!("{} or {last}", first.join(", ")),
    };
    unexpected(place, &expected)
}

pub(super) fn unexpected(place: Place, expected: &str) -> Diagnostic {
    let rest = place.source.text.get(place.offset..).unwrap_or("");
    let found = match first_word(rest) {
        "" => rest.split_whitespace().next().unwrap_or(""),
        word => word,
    };
    let found: String = found.chars().take(40).collect();
    let message = if rest.starts_with("(*") {
        "the remark that starts with `(*` is never closed".to_owned()
    } else if rest.starts_with('\'') && !rest[1..].contains('\'') {
        format!("the string that starts with `{found}` is never closed")
    } else if found.is_empty() {
        format!("expected {expected}, found the end of the file")
    } else {
        format!("expected {expected}, found `{found}`")
    };
    Diagnostic::error("express-syntax", message).at(place)
}

pub(super) fn too_deep(place: Place) -> Diagnostic {
    let message =
        "this EXPRESS nests too deeply; the limit is about 150 levels of brackets or statements";
    Diagnostic::error("express-too-deep", message).at(place)
}

/// Skimming only finds that an algorithm has no end; parsing it finds why.
pub(super) fn sharpen(error: Diagnostic, reader: Reader) -> Diagnostic {
    match reader.parse(Rule::spaced_algorithm, reader.source.text.len()) {
        Err(precise)
            if reader
                .parse(Rule::algorithm_start, reader.source.text.len())
                .is_ok() =>
        {
            precise
        }
        _ => error,
    }
}

/// The first line at or after an error that starts a declaration, past the one that failed.
pub(super) fn resume(text: &str, failed: usize, error: usize) -> Option<usize> {
    const STARTS: [&str; 11] = [
        "entity",
        "type",
        "function",
        "procedure",
        "rule",
        "subtype_constraint",
        "use",
        "reference",
        "constant",
        "schema",
        "end_schema",
    ];
    let starts_declaration = |&at: &usize| {
        let word = first_word(text[at..].trim_start_matches([' ', '\t']));
        STARTS.iter().any(|start| start.eq_ignore_ascii_case(word))
    };
    let error = error.max(failed);
    if text.get(error..)?.starts_with("(*") {
        return None;
    }
    let line_starts = memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[error..]);
    let in_place = (!text[failed..error].trim().is_empty()).then_some(error);
    (in_place.into_iter())
        .chain(line_starts.map(|at| error + at + 1))
        .find(starts_declaration)
}

fn first_word(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    &text[..end.unwrap_or(text.len())]
}

/// What a rule stands for, or nothing if another of `all` says it better.
fn in_words(rule: Rule, all: &[Rule]) -> Option<String> {
    let after_operand = all.contains(&Rule::operator);
    let words = match rule {
        Rule::open if after_operand => return None,
        Rule::attribute_qualifier | Rule::group_qualifier | Rule::index_qualifier => return None,
        Rule::unary_operator | Rule::type_label | Rule::skimmed_text => return None,
        Rule::EOI if after_operand => "`;`",
        Rule::EOI => return None,
        Rule::semicolon => "`;`",
        Rule::colon => "`:`",
        Rule::comma => "`,`",
        Rule::dot => "`.`",
        Rule::backslash => "`\\`",
        Rule::equals => "`=`",
        Rule::assign => "`:=`",
        Rule::less => "`<` or `<=`",
        Rule::taken_from => "`<*`",
        Rule::bar => "`|`",
        Rule::open | Rule::width | Rule::populations => "`(`",
        Rule::close => "`)`",
        Rule::open_bracket | Rule::bounds => "`[`",
        Rule::close_bracket => "`]`",
        Rule::close_brace => "`}`",
        Rule::operator | Rule::comparison => "an operator",
        Rule::name | Rule::variable | Rule::base | Rule::import | Rule::target => "a name",
        Rule::parameter | Rule::local | Rule::constant | Rule::increment_control => "a name",
        Rule::attribute_name | Rule::explicit_attribute | Rule::inverted => "an attribute",
        Rule::derived_attribute | Rule::inverse_attribute | Rule::unique_rule => "an attribute",
        Rule::supertype_expression | Rule::supertype_factor | Rule::one_of => "a subtype",
        Rule::data_type | Rule::aggregate_type | Rule::select | Rule::enumeration => "a type",
        Rule::statement | Rule::block => "a statement",
        Rule::domain_rule => "a rule",
        Rule::string | Rule::encoded_string if !all.contains(&Rule::real) => "a string",
        Rule::interface => "USE, REFERENCE",
        Rule::schema_head => "SCHEMA",
        Rule::schema_end => "END_SCHEMA",
        Rule::subtype_declaration => "SUBTYPE",
        Rule::total_over => "TOTAL_OVER",
        Rule::while_control => "WHILE",
        Rule::until_control => "UNTIL",
        Rule::entity | Rule::defined_type | Rule::subtype_constraint => "a declaration",
        Rule::constants | Rule::skimmed_algorithm | Rule::algorithm => "a declaration",
        _ => {
            let name = format!("{rule:?}");
            let is_keyword = name.starts_with(|c: char| c.is_ascii_uppercase());
            return Some(if is_keyword && rule != Rule::QUERY {
                name
            } else {
                "an expression".to_owned()
            });
        }
    };
    Some(words.to_owned())
}
