//! Text to syntax trees, one declaration at a time so that an error spoils only its own.

mod algorithm;
mod declaration;
mod error;
mod expression;
mod quick;

use std::sync::{Arc, OnceLock};

use pest::iterators::Pairs;
use pest::{Parser, Token};

use super::syntax::{
    Body, Content, Declaration, DomainRule, Expression, Interface, Lazy, Name, SchemaSyntax,
};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Source;

#[derive(pest_derive::Parser)]
#[grammar = "express/express.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// How deep grammar rules may nest. A pair of parentheses takes three levels.
const MAX_NESTING: usize = 512;
/// Each attempt to recover may scan to the end of the file, so their number is bounded.
const MAX_ERRORS: usize = 100;

/// What stands at the top level of a file.
#[cfg_attr(test, derive(Debug))]
enum Item {
    Schema(Name),
    Interface(Interface),
    /// One, or a block of constants.
    Declarations(Vec<Declaration>),
    EndOfSchema,
    EndOfFile,
}

/// Builds trees from the text that starts at `base`.
#[derive(Clone, Copy)]
struct Reader<'a> {
    source: &'a Arc<Source>,
    base: usize,
}

impl<'a> Reader<'a> {
    fn parse(self, rule: Rule, end: usize) -> Result<Pairs<'a, Rule>, Diagnostic> {
        let pairs = Grammar::parse(rule, &self.source.text[self.base..end])
            .map_err(|failure| error::explain(&failure, self.source, self.base))?;
        let mut depth = 0;
        for token in pairs.clone().tokens() {
            match token {
                Token::Start { pos, .. } if depth == MAX_NESTING => {
                    return Err(error::too_deep(self.source.place(self.base + pos.pos())));
                }
                Token::Start { .. } => depth += 1,
                Token::End { .. } => depth -= 1,
            }
        }
        Ok(pairs)
    }

    /// The next item, with its start and its end.
    fn item(self) -> Result<(usize, Item, usize), Diagnostic> {
        let length = self.source.text.len();
        let pairs = self.parse(Rule::item, length)?;
        let (Some(pair), Some(last)) = (pairs.peek(), pairs.last()) else {
            return Ok((length, Item::EndOfFile, length));
        };
        let start = self.base + pair.as_span().start();
        let item = match pair.as_rule() {
            Rule::EOI => return Ok((start, Item::EndOfFile, self.base)),
            Rule::schema_head => Item::Schema(self.names(pair).next().unwrap_or_default()),
            Rule::schema_end => Item::EndOfSchema,
            Rule::interface => Item::Interface(self.interface(pair)),
            _ => {
                let mut declarations = Vec::new();
                self.declarations(pair, &mut declarations);
                Item::Declarations(declarations)
            }
        };
        Ok((start, item, self.end_of(&last)))
    }

    fn end_of(self, pair: &Pair) -> usize {
        self.base + pair.as_span().end()
    }

    fn name(self, pair: &Pair) -> Name {
        Name {
            text: pair.as_str().to_owned(),
            offset: self.base + pair.as_span().start(),
        }
    }

    fn names(self, pair: Pair<'a>) -> impl Iterator<Item = Name> {
        children(pair, Rule::name).map(move |name| self.name(&name))
    }

    fn lazy<T>(self, pair: &Pair) -> Lazy<T> {
        Lazy {
            place: self.source.place(self.base + pair.as_span().start()),
            end: self.end_of(pair),
            parsed: OnceLock::new(),
        }
    }
}

fn children(pair: Pair<'_>, rule: Rule) -> impl Iterator<Item = Pair<'_>> {
    pair.into_inner()
        .filter(move |child| child.as_rule() == rule)
}

fn lower_case(pair: &Pair) -> String {
    pair.as_str().to_ascii_lowercase()
}

impl<T: Default> Lazy<T> {
    fn force(&self, rule: Rule, build: fn(Reader, Pair) -> T) -> Result<&T, &Diagnostic> {
        let parsed = self.parsed.get_or_init(|| {
            let reader = Reader {
                source: &self.place.source,
                base: self.place.offset,
            };
            let first = reader.parse(rule, self.end).map(|mut pairs| pairs.next());
            Box::new(first.map(|pair| pair.map_or_else(T::default, |pair| build(reader, pair))))
        });
        (**parsed).as_ref()
    }
}

impl Lazy<Expression> {
    /// The tree, or the syntax error in its text.
    pub fn get(&self) -> Result<&Expression, &Diagnostic> {
        self.force(Rule::whole_expression, |_, pair| expression::build(pair))
    }
}

impl Lazy<Body> {
    /// The tree, or the syntax error in its text.
    pub fn get(&self) -> Result<&Body, &Diagnostic> {
        self.force(Rule::algorithm, algorithm::body)
    }
}

/// The schemas of a file, with every declaration that parses.
pub(super) fn schemas(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Vec<SchemaSyntax> {
    let mut schemas: Vec<SchemaSyntax> = Vec::new();
    let mut inside_schema = false;
    let mut errors = Vec::new();
    let mut reader = Reader { source, base: 0 };
    while errors.len() < MAX_ERRORS {
        let found = quick::item(source, reader.base).map_or_else(|| reader.item(), Ok);
        let (start, item, end) = match found {
            Ok(found) => found,
            Err(error) => {
                let error = error::sharpen(error, reader);
                let at = error.place.as_ref().map_or(0, |place| place.offset);
                errors.push(error);
                match error::resume(&source.text, reader.base, at) {
                    Some(next) => reader.base = next,
                    None => break,
                }
                continue;
            }
        };
        let expected = match item {
            Item::Schema(_) | Item::EndOfFile if inside_schema => Some("END_SCHEMA"),
            Item::EndOfFile if schemas.is_empty() => Some("SCHEMA"),
            Item::Schema(_) | Item::EndOfFile => None,
            _ => (!inside_schema).then_some("SCHEMA"),
        };
        if let Some(expected) = expected.filter(|_| errors.is_empty()) {
            errors.push(error::unexpected(source.place(start), expected));
        }
        match (item, schemas.last_mut()) {
            (Item::EndOfFile, _) => break,
            (Item::Schema(name), _) => {
                inside_schema = true;
                schemas.push(SchemaSyntax {
                    place: source.place(name.offset),
                    name: name.text,
                    interfaces: Vec::new(),
                    declarations: Vec::new(),
                });
            }
            (Item::EndOfSchema, _) => inside_schema = false,
            (Item::Interface(interface), Some(schema)) => schema.interfaces.push(interface),
            (Item::Declarations(found), Some(schema)) => schema.declarations.extend(found),
            (_, None) => {}
        }
        reader.base = end;
    }
    if errors.len() >= MAX_ERRORS {
        let message = format!("after {MAX_ERRORS} syntax errors the rest of the file is not read");
        errors.push(Diagnostic::note("express-syntax", message).at(source.place(reader.base)));
    }
    diagnostics.append(&mut errors);
    schemas
}

/// Parses all that loading only skims.
pub(super) fn check_bodies(declaration: &Declaration, diagnostics: &mut Diagnostics) {
    fn conditions(rules: &[DomainRule]) -> impl Iterator<Item = &Lazy<Expression>> {
        rules.iter().map(|rule| &rule.condition)
    }
    let mut expressions = Vec::new();
    match &declaration.content {
        Content::Entity(entity) => {
            expressions.extend(entity.attributes.iter().flat_map(|a| &a.derivation));
            expressions.extend(conditions(&entity.where_rules));
        }
        Content::Type(_, rules) => expressions.extend(conditions(rules)),
        Content::Constant(constant) => expressions.push(&constant.value),
        Content::Constraint(..) => {}
        Content::Algorithm(algorithm) => match algorithm.body.get() {
            Ok(body) => {
                for inner in &body.declarations {
                    check_bodies(inner, diagnostics);
                }
                expressions.extend(conditions(&body.where_rules));
            }
            Err(error) => diagnostics.push(error.clone()),
        },
    }
    diagnostics.extend(expressions.iter().filter_map(|e| e.get().err().cloned()));
}
