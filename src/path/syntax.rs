//! The syntax tree of a reference path.

mod quick;

use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::{Pair, Pairs};

use super::Literal;
use crate::diagnostic::Diagnostic;
use crate::source::Snippet;

#[derive(pest_derive::Parser)]
#[grammar = "path/path.pest"]
struct Grammar;

/// Brackets nest this deep at most. Published paths reach about eight.
const MAX_NESTING: usize = 64;
/// Matching recurses once for each step.
const MAX_TERMS: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Term {
    pub offset: usize,
    pub kind: TermKind,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TermKind {
    Name(String),
    Attribute(AttributeName),
    Literal(Literal),
    Operator(Operator),
    Group(Bracket, Vec<Term>),
    /// `|a|`
    Supertype(String),
    /// `a[2]` or `a[i]`, where `a` is an aggregate type.
    Member(String, Option<u32>),
    /// The name is an ARM entity's.
    Template(Template, String),
    Repeat,
}

/// `/SUBTYPE(a)/`, `/SUPERTYPE(a)/` or `/MAPPING_OF(a)/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Template {
    Subtype,
    Supertype,
    MappingOf,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AttributeName {
    pub entity: String,
    pub attribute: String,
    pub attribute_offset: usize,
    /// `None` is `[i]`.
    pub indices: Vec<Option<u32>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    SubtypeOf,
    SupertypeOf,
    Forward,
    Backward,
    ExtendedBy,
    Extends,
    Equal,
    NotEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Constraint,
    Negation,
    AllOf,
    OneOf,
    Required,
}

impl Term {
    /// The first entity or type that this term names.
    pub fn first_name(&self) -> Option<&str> {
        match &self.kind {
            TermKind::Name(name) | TermKind::Supertype(name) | TermKind::Member(name, _) => {
                Some(name)
            }
            TermKind::Attribute(name) => Some(&name.entity),
            TermKind::Group(_, terms) => terms.first()?.first_name(),
            _ => None,
        }
    }

    /// Whether it has a `->` or a `<-` outside constraints.
    pub fn follows_reference(&self) -> bool {
        match &self.kind {
            TermKind::Operator(own) => matches!(own, Operator::Forward | Operator::Backward),
            TermKind::Group(Bracket::Constraint | Bracket::Negation, _) => false,
            TermKind::Group(_, terms) => terms.iter().any(Self::follows_reference),
            _ => false,
        }
    }
}

pub(crate) fn parse(path: &Snippet) -> Result<Vec<Term>, Diagnostic> {
    quick::parse(&path.text).map_or_else(|| parse_fully(path), Ok)
}

fn parse_fully(path: &Snippet) -> Result<Vec<Term>, Diagnostic> {
    let fault =
        |offset, message| Diagnostic::error("path-syntax", message).at(path.place_of(offset));
    let unclosed = scan_brackets(&path.text).map_err(|(offset, message)| fault(offset, message))?;
    let pairs = Grammar::parse(Rule::path, &path.text).map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        let rest = path.text[offset..].trim_start();
        let found: String = rest.lines().next().unwrap_or("").chars().take(40).collect();
        match (rest.chars().next(), unclosed) {
            (None, Some(at)) => fault(
                at,
                format!("this `{}` is never closed", &path.text[at..=at]),
            ),
            (None, None) if offset == 0 => fault(0, "the path is empty".into()),
            (None, None) => fault(offset, "the path ends where a name must follow".into()),
            (Some('\'' | '`'), _) => fault(offset, format!("the string {found} is never closed")),
            _ => fault(offset, format!("`{found}` cannot stand here in a path")),
        }
    })?;
    let is_term = |pair: &Pair<Rule>| pair.as_rule() != Rule::named;
    if path.text.len() >= MAX_TERMS && pairs.clone().flatten().filter(is_term).count() > MAX_TERMS {
        return Err(fault(
            0,
            format!("the path has more than {MAX_TERMS} terms"),
        ));
    }
    Ok(pairs
        .filter(|pair| pair.as_rule() != Rule::EOI)
        .map(term)
        .collect())
}

/// Bounds the nesting before the parser recurses, and finds the last bracket left open.
fn scan_brackets(text: &str) -> Result<Option<usize>, (usize, String)> {
    let mut open = Vec::new();
    let (mut closing_quotes, mut in_comment): (&[char], bool) = (&[], false);
    let mut previous = ' ';
    for (offset, character) in text.char_indices() {
        let next = text[offset + character.len_utf8()..].chars().next();
        match character {
            _ if in_comment => in_comment = !matches!(character, '\n' | '\r'),
            _ if closing_quotes.contains(&character) => closing_quotes = &[],
            _ if !closing_quotes.is_empty() => {}
            '\'' | '`' | '‘' => closing_quotes = &['\'', '’'],
            '"' => closing_quotes = &['"'],
            '-' if next == Some('-') && previous != '<' => in_comment = true,
            '<' if matches!(next, Some('=' | '-' | '*' | '>')) => {}
            '>' if matches!(previous, '=' | '-' | '*' | '<') => {}
            '{' | '[' | '(' | '<' => open.push(offset),
            '}' | ']' | ')' | '>' => drop(open.pop()),
            _ => {}
        }
        if open.len() > MAX_NESTING {
            return Err((
                offset,
                format!("brackets nest more than {MAX_NESTING} deep"),
            ));
        }
        previous = character;
    }
    Ok(open.pop())
}

fn term(pair: Pair<Rule>) -> Term {
    let (offset, text, rule) = (pair.as_span().start(), pair.as_str(), pair.as_rule());
    let inner = pair.into_inner();
    let group = |bracket| TermKind::Group(bracket, inner.clone().map(term).collect());
    let first_word = inner.peek().map_or("", |first| first.as_str());
    let last_name = || {
        inner
            .clone()
            .next_back()
            .map_or("", |name| name.as_str())
            .to_owned()
    };
    let kind = match rule {
        Rule::constraint => group(Bracket::Constraint),
        Rule::negation => group(Bracket::Negation),
        Rule::all_of => group(Bracket::AllOf),
        Rule::one_of => group(Bracket::OneOf),
        Rule::required => group(Bracket::Required),
        Rule::supertype => TermKind::Supertype(last_name()),
        Rule::repeat => TermKind::Repeat,
        Rule::operator => TermKind::Operator(operator(text)),
        Rule::template => TermKind::Template(template(first_word), last_name()),
        Rule::string => TermKind::Literal(Literal::Text(string(text))),
        Rule::number => TermKind::Literal(Literal::number(text.parse().unwrap_or(f64::MAX))),
        Rule::enumeration => TermKind::Literal(Literal::item(text.trim_matches('.'))),
        _ => named(inner),
    };
    Term { offset, kind }
}

fn template(word: &str) -> Template {
    match &*word.to_ascii_uppercase() {
        "SUBTYPE" => Template::Subtype,
        "SUPERTYPE" => Template::Supertype,
        _ => Template::MappingOf,
    }
}

fn index(text: &str) -> Option<u32> {
    let is_number = text.starts_with(|c: char| c.is_ascii_digit());
    is_number.then(|| text.parse().unwrap_or(u32::MAX))
}

fn operator(text: &str) -> Operator {
    match text {
        "<=" => Operator::SubtypeOf,
        "=>" => Operator::SupertypeOf,
        "->" => Operator::Forward,
        "<-" => Operator::Backward,
        "*>" => Operator::ExtendedBy,
        "<*" => Operator::Extends,
        "=" => Operator::Equal,
        _ => Operator::NotEqual,
    }
}

fn named(mut parts: Pairs<Rule>) -> TermKind {
    let name = parts.next().map_or("", |name| name.as_str()).to_owned();
    match parts.next() {
        None => TermKind::Name(name),
        Some(part) if part.as_rule() == Rule::index => TermKind::Member(name, index(part.as_str())),
        Some(part) => TermKind::Attribute(AttributeName {
            entity: name,
            attribute: part.as_str().to_owned(),
            attribute_offset: part.as_span().start(),
            indices: parts.map(|part| index(part.as_str())).collect(),
        }),
    }
}

/// A string that the table wraps onto another line has one space there.
fn string(quoted: &str) -> Box<str> {
    let mut characters = quoted.chars();
    characters.next();
    characters.next_back();
    let text = characters.as_str().replace("''", "'");
    if !text.contains('\n') {
        return text.into();
    }
    let lines = text
        .lines()
        .map(|line| line.trim().trim_end_matches('\\').trim_end());
    lines.collect::<Vec<_>>().join(" ").into()
}
