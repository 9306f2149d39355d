//! Path text to steps, checked against the ARM.
//!
//! ```text
//! path = { ["."] attribute | "<-" Entity "." attribute | "[" test { "|" test } "]" }
//! test = "not" test | "is" Entity | "only" Entity | path ["=" 'text']
//! ```

use super::{Path, Reach, Selection, Step, Test};
use crate::express::{AttributeId, AttributeKind, Dictionary, EntityId, Resolved, Type};
use crate::format::tree::Node;
use crate::source::{Place, Snippet};
use crate::view::fields::{self, Declared, fault};

const MOST_STEPS: usize = 100;

pub(in crate::view) fn path(arm: &Dictionary, from: &[EntityId], node: &Node) -> Declared<Path> {
    let mut parser = Parser::of(arm, node)?;
    let path = parser.path(from)?;
    parser.finish().map(|()| path)
}

pub(in crate::view) fn selection(arm: &Dictionary, node: &Node) -> Declared<Selection> {
    let mut parser = Parser::of(arm, node)?;
    let entity = parser.entity()?;
    let filter = parser.path(&[entity])?;
    if !filter
        .steps
        .iter()
        .all(|step| matches!(step, Step::Keep(_)))
    {
        return fault(
            &node.place,
            "expected an entity here, and after it only tests in [ ]",
        );
    }
    parser.finish().map(|()| Selection { entity, filter })
}

/// The entities that a value of a type can refer to.
pub(in crate::view) fn entities_in(arm: &Dictionary, ty: &Type) -> Vec<EntityId> {
    match arm.resolve(ty) {
        Resolved::Plain(Type::Entity(entity)) => vec![*entity],
        Resolved::Plain(Type::Any) => arm.entity_ids().collect(),
        Resolved::Aggregate(aggregate) => entities_in(arm, &aggregate.member),
        Resolved::Select(select) => select.entities.clone(),
        Resolved::Plain(_) | Resolved::Enumeration(_) => Vec::new(),
    }
}

pub(in crate::view) struct Parser<'a> {
    arm: &'a Dictionary,
    snippet: Snippet,
    at: usize,
    steps: usize,
}

impl<'a> Parser<'a> {
    pub fn new(arm: &'a Dictionary, snippet: Snippet) -> Self {
        Self {
            arm,
            snippet,
            at: 0,
            steps: 0,
        }
    }

    pub fn of(arm: &'a Dictionary, node: &Node) -> Declared<Self> {
        let (text, place) = (fields::text(node)?.to_owned(), node.place.clone());
        Ok(Self::new(arm, Snippet { text, place }))
    }

    fn rest(&self) -> &str {
        self.snippet.text[self.at..].trim_start()
    }

    fn place(&self) -> Place {
        self.snippet
            .place_of(self.snippet.text.len() - self.rest().len())
    }

    fn skip(&mut self, length: usize) {
        self.at = self.snippet.text.len() - self.rest().len() + length;
    }

    fn take(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        self.skip(if is_next { sign.len() } else { 0 });
        is_next
    }

    fn expected<T>(&self, what: &str) -> Declared<T> {
        fault(
            &self.place(),
            format!("expected {what} in the path `{}`", self.snippet.text),
        )
    }

    fn need(&mut self, sign: &str) -> Declared<()> {
        if self.take(sign) {
            Ok(())
        } else {
            self.expected(&format!("`{sign}`"))
        }
    }

    pub fn next_word(&self) -> &str {
        let rest = self.rest();
        &rest[..rest
            .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .unwrap_or(rest.len())]
    }

    pub fn word(&mut self) -> Declared<(String, Place)> {
        let found = (self.next_word().to_owned(), self.place());
        self.skip(found.0.len());
        if found.0.is_empty() {
            self.expected("a name")
        } else {
            Ok(found)
        }
    }

    fn entity(&mut self) -> Declared<EntityId> {
        let (name, place) = self.word()?;
        fields::entity_named(self.arm, &name, &place)
    }

    pub fn finish(&self) -> Declared<()> {
        if self.rest().is_empty() {
            Ok(())
        } else {
            self.expected("`.`, `<-` or `[`")
        }
    }

    pub fn path(&mut self, from: &[EntityId]) -> Declared<Path> {
        let mut path = Path {
            steps: Vec::new(),
            ends: from.to_vec(),
        };
        while let Some((step, ends)) = self.step(&path.ends, path.steps.is_empty())? {
            path.steps.push(step);
            path.ends = ends;
        }
        Ok(path)
    }

    pub fn step(&mut self, from: &[EntityId], is_first: bool) -> Declared<Option<Reach>> {
        self.count()?;
        Ok(Some(if self.take("<-") {
            self.backward(from)?
        } else if self.take("[") {
            let mut tests = vec![self.test(from)?];
            while self.take("|") {
                tests.push(self.test(from)?);
            }
            self.need("]")?;
            let named = tests.iter().map(|test| match test {
                Test::Is(entity) | Test::Only(entity) => Some(*entity),
                _ => None,
            });
            let ends = named
                .collect::<Option<_>>()
                .unwrap_or_else(|| from.to_vec());
            (Step::Keep(Test::Any(tests)), ends)
        } else if self.take(".") || is_first && !self.next_word().is_empty() {
            self.forward(from)?
        } else {
            return Ok(None);
        }))
    }

    fn count(&mut self) -> Declared<()> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return fault(
                &self.place(),
                format!("a path has at most {MOST_STEPS} steps"),
            );
        }
        Ok(())
    }

    fn forward(&mut self, from: &[EntityId]) -> Declared<Reach> {
        let (arm, (name, place)) = (self.arm, self.word()?);
        let named = |ty: EntityId| arm.attribute(ty, &name);
        // Only a type without the attribute looks among its subtypes.
        let mut found: Vec<AttributeId> = Vec::new();
        for &ty in from {
            match named(ty) {
                Some(attribute) => found.push(attribute),
                None => found.extend(
                    arm.entity_ids()
                        .filter(|&it| arm.is_a(it, ty))
                        .filter_map(named),
                ),
            }
        }
        let mut ends: Vec<EntityId> = found
            .iter()
            .flat_map(|&it| entities_in(arm, &arm[it].ty))
            .collect();
        let mut originals: Vec<AttributeId> = found.iter().map(|&it| arm[it].original).collect();
        ends.sort_unstable();
        ends.dedup();
        originals.sort_unstable();
        originals.dedup();
        let step = match originals.first().map(|&it| arm[it].kind) {
            None => return fields::no_attribute(arm, from, &name, &place),
            Some(AttributeKind::Inverse(forward)) if !ends.is_empty() => {
                Step::Backward(ends[0], forward)
            }
            Some(AttributeKind::Derived) if originals.len() == 1 => {
                return fault(
                    &place,
                    format!("`{name}` is derived, and a path reads only stored values"),
                );
            }
            _ => Step::Forward(originals),
        };
        Ok((step, ends))
    }

    fn backward(&mut self, from: &[EntityId]) -> Declared<Reach> {
        let (arm, entity) = (self.arm, self.entity()?);
        self.need(".")?;
        let (name, place) = self.word()?;
        let attribute = fields::attribute_named(arm, &[entity], &name, &place)?;
        let admitted = entities_in(arm, &arm[attribute].ty);
        let meets = |&ty: &EntityId| {
            admitted
                .iter()
                .any(|&it| arm.is_a(it, ty) || arm.is_a(ty, it))
        };
        if !from.iter().any(meets) {
            let start = from.first().map_or("plain value", |&ty| &arm[ty].name);
            return fault(
                &place,
                format!("{}.{name} refers to no {start}", arm[entity].name),
            );
        }
        Ok((Step::Backward(entity, attribute), vec![entity]))
    }

    fn test(&mut self, from: &[EntityId]) -> Declared<Test> {
        self.count()?;
        let keyword = self.next_word().to_owned();
        self.skip(if ["not", "is", "only"].contains(&&*keyword) {
            keyword.len()
        } else {
            0
        });
        Ok(match &*keyword {
            "not" => Test::Not(Box::new(self.test(from)?)),
            "is" => Test::Is(self.entity()?),
            "only" => Test::Only(self.entity()?),
            _ => match self.path(from)? {
                path if path.steps.is_empty() => return self.expected("a test"),
                path if !self.take("=") => Test::Reaches(path, None),
                path => {
                    self.need("'")?;
                    let Some((text, _)) = self.snippet.text[self.at..].split_once('\'') else {
                        return self.expected("the closing `'`");
                    };
                    self.at += text.len() + 1;
                    Test::Reaches(path, Some(text.to_owned()))
                }
            },
        })
    }
}
