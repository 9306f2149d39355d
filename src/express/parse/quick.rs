//! The usual declarations, read ten times as fast as by the grammar and into the same trees. At
//! anything else, faults included, it gives up, and the grammar reads that one item.

use std::sync::{Arc, OnceLock};

use super::Item;
use crate::express::AggregateKind;
use crate::express::syntax::*;
use crate::source::Source;

/// Deeper types and supertype expressions are left to the grammar, which has the limit.
const MAX_DEPTH: usize = 16;

/// The item at `at`, with its start and its end.
pub(super) fn item(source: &Arc<Source>, at: usize) -> Option<(usize, Item, usize)> {
    let mut reader = Quick {
        source,
        bytes: source.text.as_bytes(),
        at,
        end: at,
        word: "",
    };
    reader.move_to(at)?;
    let start = reader.at;
    let item = reader.item()?;
    Some((start, item, reader.end))
}

struct Quick<'a> {
    source: &'a Arc<Source>,
    bytes: &'a [u8],
    /// The start of the next token.
    at: usize,
    /// The end of the token before.
    end: usize,
    /// The next token, if it is a word or a number.
    word: &'a str,
}

impl<'a> Quick<'a> {
    fn item(&mut self) -> Option<Item> {
        let start = self.at;
        if start == self.bytes.len() {
            return Some(Item::EndOfFile);
        }
        let keyword = self.word;
        self.pass_word()?;
        if is(keyword, "end_schema") {
            return self.expect(b';').map(|()| Item::EndOfSchema);
        } else if is(keyword, "use") || is(keyword, "reference") {
            return self.interface().map(Item::Interface);
        }
        let name = self.name()?;
        let content = if is(keyword, "entity") {
            Content::Entity(Box::new(self.entity()?))
        } else if is(keyword, "type") {
            self.defined_type()?
        } else if is(keyword, "schema") {
            return self.expect(b';').map(|()| Item::Schema(name));
        } else {
            let kinds = [
                ("function", AlgorithmKind::Function),
                ("rule", AlgorithmKind::Rule),
            ];
            let (_, kind) = kinds.into_iter().find(|(word, _)| is(keyword, word))?;
            let end = self.skim_algorithm()?;
            let content = Content::Algorithm(Algorithm {
                name: name.text.clone(),
                kind,
                body: self.lazy(start, end),
            });
            self.expect(b';')?;
            return Some(Item::Declarations(vec![Declaration { name, end, content }]));
        };
        self.expect(b';')?;
        let end = self.end;
        Some(Item::Declarations(vec![Declaration { name, end, content }]))
    }

    fn interface(&mut self) -> Option<Interface> {
        self.keyword("from").then_some(())?;
        let schema = self.name()?;
        let import = |this: &mut Self| {
            let name = this.name()?;
            let rename = if this.keyword("as") {
                Some(this.name()?)
            } else {
                None
            };
            Some((name, rename))
        };
        let names = if self.byte() == b'(' {
            self.list(import)?
        } else {
            Vec::new()
        };
        self.expect(b';')?;
        Some(Interface { schema, names })
    }

    fn entity(&mut self) -> Option<EntitySyntax> {
        let mut entity = EntitySyntax::default();
        entity.constraint.is_abstract = self.keyword("abstract");
        if self.keyword("supertype") {
            if self.keyword("of") {
                self.expect(b'(')?;
                entity.constraint.subtypes = Some(self.subtypes(0)?);
                self.expect(b')')?;
            } else if !entity.constraint.is_abstract {
                return None;
            }
        }
        if self.keyword("subtype") {
            self.keyword("of").then_some(())?;
            entity.supertypes = self.list(Self::name)?;
        }
        self.expect(b';')?;
        while !is_section(self.word) {
            let names = self.separated(Self::attribute_name)?;
            self.expect(b':')?;
            let (optional, ty) = (self.keyword("optional"), self.data_type(0)?);
            self.expect(b';')?;
            let attribute = |name| AttributeSyntax {
                optional,
                ..attribute(name, ty.clone())
            };
            entity.attributes.extend(names.into_iter().map(attribute));
        }
        entity.attributes.extend(self.section("derive", |this| {
            let mut derived = this.typed_name()?;
            this.bytes[this.at..].starts_with(b":=").then_some(())?;
            this.move_to(this.at + 2)?;
            derived.derivation = Some(this.skim_expression()?);
            Some(derived)
        })?);
        entity.attributes.extend(self.section("inverse", |this| {
            let mut inverse = this.typed_name()?;
            this.keyword("for").then_some(())?;
            let first = this.name()?;
            let (entity, name) = if this.symbol(b'.') {
                (Some(first), this.name()?)
            } else {
                (None, first)
            };
            let renamed = None;
            inverse.inverts = Some(AttributeName {
                entity,
                name,
                renamed,
            });
            Some(inverse)
        })?);
        entity.unique_rules = self.section("unique", |this| {
            Some((Some(this.label()?), this.separated(Self::attribute_name)?))
        })?;
        entity.where_rules = self.section("where", Self::domain_rule)?;
        self.keyword("end_entity").then_some(entity)
    }

    /// One or more parts after `keyword`, each ended by a semicolon; none without it.
    fn section<T>(&mut self, keyword: &str, part: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut parts = Vec::new();
        let mut goes_on = self.keyword(keyword);
        while goes_on {
            parts.push(part(self)?);
            self.expect(b';')?;
            goes_on = !is_section(self.word);
        }
        Some(parts)
    }

    fn domain_rule(&mut self) -> Option<DomainRule> {
        Some(DomainRule {
            label: Some(self.label()?),
            condition: self.skim_expression()?,
        })
    }

    fn label(&mut self) -> Option<String> {
        let name = self.name()?;
        self.expect(b':')?;
        (!matches!(self.byte(), b'=' | b'<')).then_some(name.text)
    }

    fn typed_name(&mut self) -> Option<AttributeSyntax> {
        let name = self.attribute_name()?;
        self.expect(b':')?;
        Some(attribute(name, self.data_type(0)?))
    }

    fn attribute_name(&mut self) -> Option<AttributeName> {
        let mut found = AttributeName::default();
        if self.keyword("self") {
            self.expect(b'\\')?;
            found.entity = Some(self.name()?);
            self.expect(b'.')?;
        }
        found.name = self.name()?;
        if found.entity.is_some() && self.keyword("renamed") {
            found.renamed = Some(self.name()?);
        }
        Some(found)
    }

    fn subtypes(&mut self, depth: usize) -> Option<Subtypes<Name>> {
        (depth < MAX_DEPTH).then_some(())?;
        let joined = |join: fn(_) -> _, mut parts: Vec<_>| match parts.len() {
            1 => parts.pop(),
            _ => Some(join(parts)),
        };
        let mut terms = Vec::new();
        while terms.is_empty() || self.keyword("andor") {
            terms.push(match self.keyword("oneof") {
                true => joined(Subtypes::OneOf, self.list(|this| this.subtypes(depth + 1))?)?,
                false => Subtypes::Entity(self.name()?),
            });
        }
        joined(Subtypes::AndOr, terms)
    }

    fn defined_type(&mut self) -> Option<Content> {
        self.expect(b'=')?;
        let extensible = self.keyword("extensible");
        let is_generic = extensible && self.keyword("generic_entity");
        let definition = if self.keyword("select") {
            DefinitionSyntax::Select(self.choices(extensible, self.byte() == b'(')?)
        } else if !is_generic && self.keyword("enumeration") {
            let has_list = self.keyword("of");
            DefinitionSyntax::Enumeration(self.choices(extensible, has_list)?)
        } else {
            DefinitionSyntax::Alias(self.data_type(0).filter(|_| !extensible)?)
        };
        self.expect(b';')?;
        let rules = self.section("where", Self::domain_rule)?;
        self.keyword("end_type")
            .then_some(Content::Type(definition, rules))
    }

    fn choices(&mut self, extensible: bool, mut has_list: bool) -> Option<Choices> {
        let mut based_on = None;
        if !has_list && self.keyword("based_on") {
            based_on = Some(self.name()?);
            has_list = self.keyword("with");
        }
        let listed = if has_list {
            self.list(Self::name)?
        } else {
            Vec::new()
        };
        Some(Choices {
            extensible,
            based_on,
            listed,
        })
    }

    fn data_type(&mut self, depth: usize) -> Option<TypeSyntax> {
        let name = self.name().filter(|_| depth < MAX_DEPTH)?;
        let lower = if name.text.len() < 15 {
            name.text.to_ascii_lowercase()
        } else {
            String::new()
        };
        let kind = match &*lower {
            "string" => return Some(TypeSyntax::String(None)),
            "real" => return Some(TypeSyntax::Real),
            "integer" => return Some(TypeSyntax::Integer),
            "number" => return Some(TypeSyntax::Number),
            "boolean" => return Some(TypeSyntax::Boolean),
            "logical" => return Some(TypeSyntax::Logical),
            "binary" | "aggregate" | "generic" | "generic_entity" => return None,
            "set" => AggregateKind::Set,
            "list" => AggregateKind::List,
            "bag" => AggregateKind::Bag,
            "array" => AggregateKind::Array,
            _ => return Some(TypeSyntax::Named(name)),
        };
        let mut bounds = None;
        if self.symbol(b'[') {
            let lower = self.bound()?;
            self.expect(b':')?;
            bounds = Some([lower, self.bound()?]);
            self.expect(b']')?;
        }
        self.keyword("of").then_some(())?;
        Some(TypeSyntax::Aggregate(Box::new(AggregateSyntax {
            kind: Some(kind),
            bounds,
            optional_members: self.keyword("optional"),
            unique: self.keyword("unique"),
            member: self.data_type(depth + 1)?,
        })))
    }

    fn bound(&mut self) -> Option<Expression> {
        if self.symbol(b'?') {
            return Some(Expression::Indeterminate);
        }
        let value = self.word.parse().ok()?;
        self.pass_word().map(|()| Expression::Integer(value))
    }

    /// Up to the semicolon.
    fn skim_expression(&mut self) -> Option<Lazy<Expression>> {
        let (start, mut at) = (self.at, self.at);
        while *self.bytes.get(at)? != b';' {
            let end = self.token_end(at)?;
            if end > at + 4 && is_section(self.source.text.get(at..end)?) {
                return None;
            }
            at = end;
        }
        self.move_to(at).filter(|()| at > start)?;
        Some(self.lazy(start, at))
    }

    /// Passes its last word, and gives the end of that.
    fn skim_algorithm(&mut self) -> Option<usize> {
        let mut at = self.at;
        loop {
            let end = self.token_end(at)?;
            if matches!(self.bytes[at] | 32, b'e' | b'f' | b'p' | b'r') {
                let word = &self.source.text[at..end];
                if is(word, "end_function") || is(word, "end_rule") {
                    return self.move_to(end).map(|()| end);
                } else if is_any(word, &["function", "rule", "procedure", "end_procedure"]) {
                    return None;
                }
            }
            at = end;
        }
    }

    fn lazy<T>(&self, start: usize, end: usize) -> Lazy<T> {
        let (place, parsed) = (self.source.place(start), OnceLock::new());
        Lazy { place, end, parsed }
    }

    fn list<T>(&mut self, member: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.expect(b'(')?;
        let members = self.separated(member)?;
        self.expect(b')').map(|()| members)
    }

    fn separated<T>(&mut self, member: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut members = Vec::new();
        while members.is_empty() || self.symbol(b',') {
            members.push(member(self)?);
        }
        Some(members)
    }

    fn name(&mut self) -> Option<Name> {
        (self.byte().is_ascii_alphabetic() && !is_section(self.word)).then_some(())?;
        let (text, offset) = (self.word.to_owned(), self.at);
        self.pass_word().map(|()| Name { text, offset })
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        is(self.word, keyword) && self.pass_word().is_some()
    }

    fn symbol(&mut self, symbol: u8) -> bool {
        self.byte() == symbol && self.move_to(self.at + 1).is_some()
    }

    fn expect(&mut self, symbol: u8) -> Option<()> {
        self.symbol(symbol).then_some(())
    }

    fn byte(&self) -> u8 {
        if self.at < self.bytes.len() {
            self.bytes[self.at]
        } else {
            0
        }
    }

    fn pass_word(&mut self) -> Option<()> {
        self.move_to(self.at + self.word.len())
    }

    /// Goes on to the first token from `end`. Stays put at a remark that never ends.
    fn move_to(&mut self, end: usize) -> Option<()> {
        let (bytes, mut at) = (self.bytes, end);
        while at < bytes.len() {
            at = match bytes[at] {
                b' ' | b'\t'..=b'\r' => at + 1,
                b'(' | b'-' => match self.token_end(at)? {
                    end if end > at + 1 => end,
                    _ => break,
                },
                _ => break,
            };
        }
        (self.end, self.at) = (end, at);
        self.word = &self.source.text[at..word_end(bytes, at)];
        Some(())
    }

    /// The end of the word, string, remark or other byte at `at`.
    fn token_end(&self, at: usize) -> Option<usize> {
        let bytes = self.bytes;
        let next = if at + 1 < bytes.len() {
            bytes[at + 1]
        } else {
            0
        };
        Some(match (*bytes.get(at)?, next) {
            (b'\'', _) => at + 2 + memchr::memchr(b'\'', &bytes[at + 1..])?,
            (b'-', b'-') => {
                memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |it| at + it)
            }
            (b'(', b'*') => {
                let (mut open, mut from) = (1, at + 2);
                while open > 0 {
                    let star = from + memchr::memchr(b'*', &bytes[from..])?;
                    if star > from && bytes[star - 1] == b'(' {
                        (open, from) = (open + 1, star + 1);
                    } else if *bytes.get(star + 1)? == b')' {
                        (open, from) = (open - 1, star + 2);
                    } else {
                        from = star + 1;
                    }
                    (open < MAX_DEPTH).then_some(())?;
                }
                from
            }
            _ => word_end(bytes, at).max(at + 1),
        })
    }
}

fn attribute(name: AttributeName, ty: TypeSyntax) -> AttributeSyntax {
    AttributeSyntax {
        name,
        ty,
        optional: false,
        derivation: None,
        inverts: None,
    }
}

fn word_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && matches!(bytes[at], b'a'..=b'z' | b'_' | b'A'..=b'Z' | b'0'..=b'9') {
        at += 1;
    }
    at
}

fn is(word: &str, keyword: &str) -> bool {
    word.len() == keyword.len() && word.eq_ignore_ascii_case(keyword)
}

fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| is(word, keyword))
}

/// The grammar's `section_word`.
fn is_section(word: &str) -> bool {
    match word.as_bytes() {
        [b'e' | b'E', b'n' | b'N', b'd' | b'D', b'_', ..] => is_any(
            &word[4..],
            &[
                "entity",
                "type",
                "constant",
                "local",
                "rule",
                "subtype_constraint",
                "schema",
                "function",
                "procedure",
            ],
        ),
        [_, _, _, _, _] | [_, _, _, _, _, _] | [_, _, _, _, _, _, _] => {
            is_any(word, &["where", "derive", "inverse", "unique", "entity"])
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::super::Reader;
    use super::*;
    use crate::builtin;

    /// How many items it reads, and how many it leaves to the grammar.
    fn compare(source: &Arc<Source>) -> [usize; 2] {
        let (mut counts, mut base) = ([0; 2], 0);
        loop {
            let (quick, full) = (item(source, base), Reader { source, base }.item().ok());
            counts[usize::from(quick.is_none())] += 1;
            if quick.is_some() {
                assert_eq!(format!("{quick:?}"), format!("{full:?}"), "{}", source.text);
            }
            match full {
                None | Some((_, Item::EndOfFile, _)) => return counts,
                Some((.., end)) => base = end,
            }
        }
    }

    #[test]
    fn it_reads_most_built_in_declarations_and_as_the_grammar_does() {
        let schemas = builtin::arm().iter().chain(builtin::mim());
        let counts: Vec<_> = schemas.map(|schema| compare(&schema.source())).collect();
        let [read, left] = [0, 1].map(|at| counts.iter().map(|it| it[at]).sum::<usize>());
        assert!(read > 20 * left, "{read} {left}");
    }

    #[test]
    fn it_accepts_no_damaged_declaration_that_the_grammar_reads_otherwise() {
        let declarations = [
            "ENTITY a ABSTRACT SUPERTYPE OF ( ONEOF ( b , c ) ANDOR d ) SUBTYPE OF ( e ) ; f , g : \
             OPTIONAL SET [ 1 : ? ] OF UNIQUE STRING ; SELF \\ e . h RENAMED i : j ; DERIVE k : REAL \
             := l ( ';' ) ; INVERSE m : n FOR n . o ; UNIQUE u : f ; WHERE w : f > 1 ; END_ENTITY ;",
            "TYPE a = EXTENSIBLE GENERIC_ENTITY SELECT BASED_ON b WITH ( c ) ; END_TYPE ;",
            "TYPE a = ENUMERATION OF ( b , c ) ; WHERE w : b ; END_TYPE ;",
            "USE FROM a ( b AS c , d ) ; FUNCTION f : a ; RETURN ( 'rule' ) ; END_FUNCTION ;",
        ];
        let others = [
            "",
            "(* (* ; *) *)",
            "(*)",
            "-- ;\n",
            "'",
            "é",
            "WHERE",
            "RULE",
            "SELF",
            ":",
            "1",
        ];
        for words in declarations.map(|it| it.split(' ').collect::<Vec<_>>()) {
            assert_eq!(compare(&Source::new("", words.join(" ")))[1], 0);
            for (at, other) in (0..words.len()).flat_map(|at| others.map(|it| (at, it))) {
                for rest in [at, at + 1] {
                    let damaged = [&words[..at], &[other], &words[rest..]].concat();
                    compare(&Source::new("", damaged.join(" ")));
                }
            }
        }
    }

    #[test]
    #[ignore = "needs STEPMAP_CORPUS"]
    fn it_reads_published_schemas_as_the_grammar_does() {
        let corpus = std::path::PathBuf::from(std::env::var_os("STEPMAP_CORPUS").unwrap());
        for entry in std::fs::read_dir(corpus.join("express/resources")).unwrap() {
            let bytes = std::fs::read(entry.unwrap().path()).unwrap();
            compare(&Source::new("", String::from_utf8_lossy(&bytes)));
        }
    }
}
