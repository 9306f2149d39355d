//! Syntax trees to a dictionary.

mod entities;
mod library;
mod selection;
mod types;

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::library::Gaps;
use super::syntax::{AlgorithmKind, Content, Declaration, Name, SchemaSyntax};
use super::*;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, did_you_mean};
use crate::source::{Place, Source};

pub(crate) use library::FromLibraries;
pub(crate) use selection::is_stand_in;

#[cfg(any(test, fuzzing))]
pub(crate) fn load(
    given: &[Arc<Source>],
    builtin: &[Arc<Source>],
    builtins: Builtins,
    diagnostics: &mut Diagnostics,
) -> Dictionary {
    load_with(
        given,
        &FromLibraries::default(),
        builtin,
        builtins,
        diagnostics,
    )
}

/// Builds one dictionary. A given declaration wins over a built-in one of the same name.
pub(crate) fn load_with(
    given: &[Arc<Source>],
    libraries: &FromLibraries,
    builtin: &[Arc<Source>],
    builtins: Builtins,
    diagnostics: &mut Diagnostics,
) -> Dictionary {
    let mut schemas = parse_all(given, diagnostics);
    let given_count = schemas.len();
    if builtins != Builtins::Imported || schemas.iter().any(|schema| !schema.interfaces.is_empty())
    {
        let available = parse_all(builtin, diagnostics);
        schemas.extend(selection::choose(&schemas, available, builtins));
    }
    selection::drop_stand_ins(&mut schemas[given_count..]);
    let mut loader = Loader {
        dictionary: Dictionary::default(),
        scopes: Vec::new(),
        missing: Vec::new(),
        gaps: Gaps::of(libraries, &mut schemas),
        after_syntax_error: false,
        has_given: given_count > 0,
        is_excerpt: builtins == Builtins::Excerpt,
        diagnostics: Vec::new(),
    };
    loader.after_syntax_error = given.iter().chain(builtin).any(|source| {
        let mut places = diagnostics
            .iter()
            .filter(|d| d.code.starts_with("express-"))
            .flat_map(|d| &d.place);
        places.any(|place| Arc::ptr_eq(&place.source, source))
    });
    loader.run(schemas, given_count);
    diagnostics.extend(loader.diagnostics.into_iter().chain(loader.gaps.note()));
    loader.dictionary
}

fn parse_all(sources: &[Arc<Source>], diagnostics: &mut Diagnostics) -> Vec<SchemaSyntax> {
    let parsed: Vec<_> = (sources.par_iter().with_max_len(1))
        .map(|source| {
            let mut errors = Vec::new();
            (parse::schemas(source, &mut errors), errors)
        })
        .collect();
    let mut schemas = Vec::new();
    for (found, errors) in parsed {
        schemas.extend(found);
        diagnostics.extend(errors);
    }
    schemas
}

struct Loader {
    dictionary: Dictionary,
    /// One for each schema.
    scopes: Vec<Scope>,
    /// The schemas and names that are imported and nowhere loaded.
    missing: Vec<String>,
    gaps: Gaps,
    /// A declaration that did not parse makes its name unknown, which is no second fault.
    after_syntax_error: bool,
    has_given: bool,
    is_excerpt: bool,
    diagnostics: Diagnostics,
}

struct Scope {
    source: Arc<Source>,
    /// The lower-case names that AS gives.
    renames: FxHashMap<String, Named>,
    /// Built-in schemas hold only a part of the published ones.
    imports_builtin: bool,
    is_of_library: bool,
}

/// Whether a declaration makes sense without a name that it mentions.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Required,
    Dispensable,
}

impl Loader {
    fn run(&mut self, mut schemas: Vec<SchemaSyntax>, given_count: usize) {
        for (index, schema) in schemas.iter().enumerate() {
            self.dictionary.schemas.push(Schema {
                name: schema.name.clone(),
                is_builtin: index >= given_count,
                has_imports: !schema.interfaces.is_empty(),
            });
            self.scopes.push(Scope {
                source: Arc::clone(&schema.place.source),
                renames: FxHashMap::default(),
                imports_builtin: false,
                is_of_library: self.gaps.covers(&schema.place.source),
            });
        }
        let (mut entities, mut types, mut constraints) = (Vec::new(), Vec::new(), Vec::new());
        let mut declared = FxHashMap::default();
        for (schema, syntax) in (0..).map(SchemaId).zip(&mut schemas) {
            for declaration in std::mem::take(&mut syntax.declarations) {
                let key = declaration.name.text.to_ascii_lowercase();
                match declared.entry((namespace(&declaration), key.clone())) {
                    Entry::Occupied(first) => {
                        self.report_duplicate(schema, &declaration, *first.get());
                        continue;
                    }
                    Entry::Vacant(free) => {
                        free.insert((schema, declaration.name.offset, declaration.end))
                    }
                };
                let place = self.place(schema, &declaration.name);
                let (name, dictionary) = (declaration.name.text, &mut self.dictionary);
                match declaration.content {
                    Content::Entity(syntax) => {
                        let id = EntityId(entities.len() as u32);
                        dictionary.names.insert(key, Named::Entity(id));
                        dictionary.entities.push(Entity::new(name, schema, place));
                        entities.push(*syntax);
                    }
                    Content::Type(syntax, where_rules) => {
                        dictionary
                            .names
                            .insert(key, Named::Type(TypeId(types.len() as u32)));
                        dictionary.types.push(DefinedType {
                            name,
                            schema,
                            place,
                            definition: Definition::Alias(Type::Any),
                            written: None,
                            where_rules,
                        });
                        types.push(syntax);
                    }
                    Content::Constraint(entity, syntax) => {
                        constraints.push((schema, entity, syntax))
                    }
                    Content::Algorithm(rule) if rule.kind == AlgorithmKind::Rule => {
                        dictionary.global_rules.push(rule);
                    }
                    Content::Algorithm(algorithm) => {
                        dictionary.algorithms.insert(key, Arc::new(algorithm));
                    }
                    Content::Constant(constant) => {
                        dictionary.constants.insert(key, Arc::new(constant));
                    }
                }
            }
        }
        self.follow_interfaces(&schemas);
        self.define_types(types);
        self.define_entities(entities);
        for (schema, entity, syntax) in constraints {
            if let Some(entity) = self.entity(schema, &entity, Need::Dispensable) {
                self.constrain(schema, entity, syntax);
            }
        }
    }

    fn report_duplicate(
        &mut self,
        schema: SchemaId,
        again: &Declaration,
        first: (SchemaId, usize, usize),
    ) {
        let (first_schema, start, end) = first;
        let first_source = &self.scopes[first_schema.index()].source;
        let text = &self.scopes[schema.index()].source.text[again.name.offset..again.end];
        let severity = if first_schema == schema {
            Severity::Error
        } else if text
            .split_whitespace()
            .eq(first_source.text[start..end].split_whitespace())
        {
            return;
        } else if self.scopes[schema.index()].is_of_library {
            Severity::Note
        } else {
            Severity::Warning
        };
        let (name, first_place) = (&again.name.text, first_source.place(start));
        let message =
            format!("`{name}` is already declared at {first_place:?}; that declaration is used");
        self.report(
            schema,
            &again.name,
            Diagnostic::new(severity, "duplicate-declaration", message),
        );
    }

    /// Applies AS, and notes what is imported and nowhere loaded.
    fn follow_interfaces(&mut self, schemas: &[SchemaSyntax]) {
        let loaded: FxHashMap<String, bool> = (self.dictionary.schemas.iter().rev())
            .map(|schema| (schema.name.to_ascii_lowercase(), schema.is_builtin))
            .collect();
        for (schema, syntax) in (0..).map(SchemaId).zip(schemas) {
            let mut missing = Vec::new();
            for interface in &syntax.interfaces {
                let is_builtin = loaded.get(&interface.schema.text.to_ascii_lowercase());
                self.scopes[schema.index()].imports_builtin |= is_builtin == Some(&true);
                if is_builtin.is_none() {
                    missing.push(&interface.schema);
                }
                for (name, rename) in &interface.names {
                    if !self.import(schema, name, rename.as_ref()) && is_builtin.is_some() {
                        missing.push(name);
                    }
                }
            }
            if let Some(first) = missing.first().filter(|_| !self.may_lack(schema)) {
                let names: Vec<String> = missing.iter().map(|name| name.text.clone()).collect();
                let message = format!(
                    "{} imports what is not loaded: {}",
                    syntax.name,
                    listing(&names)
                );
                // The search of the libraries has named the schemas already.
                if !self.scopes[schema.index()].is_of_library {
                    self.report(schema, first, Diagnostic::note("missing-import", message));
                }
                self.missing.extend(names);
            }
        }
        self.missing.sort();
        self.missing.dedup();
    }

    /// Whether anything is called `name`.
    fn import(&mut self, schema: SchemaId, name: &Name, rename: Option<&Name>) -> bool {
        fn alias<T: Clone>(
            table: &mut FxHashMap<String, T>,
            key: &str,
            rename: Option<&String>,
        ) -> Option<T> {
            let found = table.get(key)?.clone();
            if let Some(rename) = rename {
                table.entry(rename.clone()).or_insert_with(|| found.clone());
            }
            Some(found)
        }
        let key = name.text.to_ascii_lowercase();
        let rename = rename.map(|rename| rename.text.to_ascii_lowercase());
        if let Some(named) = alias(&mut self.dictionary.names, &key, rename.as_ref()) {
            self.scopes[schema.index()]
                .renames
                .extend(rename.map(|rename| (rename, named)));
            return true;
        }
        alias(&mut self.dictionary.algorithms, &key, rename.as_ref()).is_some()
            || alias(&mut self.dictionary.constants, &key, rename.as_ref()).is_some()
    }

    fn place(&self, schema: SchemaId, name: &Name) -> Place {
        self.scopes[schema.index()].source.place(name.offset)
    }

    /// A built-in schema drops, unreported, whatever does not fit the given ones.
    fn gives_way(&self, schema: SchemaId) -> bool {
        self.has_given && self.dictionary[schema].is_builtin
    }

    fn may_lack(&self, schema: SchemaId) -> bool {
        (self.has_given || self.is_excerpt) && self.dictionary[schema].is_builtin
    }

    fn report(&mut self, schema: SchemaId, name: &Name, diagnostic: Diagnostic) {
        if !self.gives_way(schema) {
            self.diagnostics
                .push(diagnostic.at(self.place(schema, name)));
        }
    }

    fn named(&mut self, schema: SchemaId, name: &Name, need: Need) -> Option<Named> {
        let scope = &self.scopes[schema.index()];
        let key = name.text.to_ascii_lowercase();
        if let Some(&found) = scope
            .renames
            .get(&key)
            .or_else(|| self.dictionary.names.get(&key))
        {
            return Some(found);
        }
        if scope.is_of_library && self.gaps.excuses(&key, need == Need::Required) {
            return None;
        }
        let severity = match need {
            _ if self.after_syntax_error || self.gives_way(schema) => return None,
            Need::Dispensable if !self.missing.is_empty() || self.may_lack(schema) => return None,
            Need::Dispensable if scope.imports_builtin && self.has_given => Severity::Warning,
            _ => Severity::Error,
        };
        let mut message = format!("no entity or type is called `{}`", name.text);
        if !self.missing.is_empty() {
            message += &format!(" (imported and not loaded: {})", listing(&self.missing));
        }
        // Each suggestion compares with every name.
        if self.diagnostics.len() < 200 {
            let entities = self
                .dictionary
                .entities
                .iter()
                .map(|entity| entity.name.as_str());
            let types = self.dictionary.types.iter().map(|ty| ty.name.as_str());
            message += &did_you_mean(&name.text, entities.chain(types));
        }
        self.report(
            schema,
            name,
            Diagnostic::new(severity, "unknown-name", message),
        );
        None
    }

    fn entity(&mut self, schema: SchemaId, name: &Name, need: Need) -> Option<EntityId> {
        match self.named(schema, name, need)? {
            Named::Entity(entity) => Some(entity),
            Named::Type(_) => {
                let message = format!("`{}` is a type, and an entity is needed here", name.text);
                self.report(schema, name, Diagnostic::error("not-an-entity", message));
                None
            }
        }
    }
}

/// Names of different kinds may be equal, since they come from different schemas.
fn namespace(declaration: &Declaration) -> u8 {
    match &declaration.content {
        Content::Entity(_) | Content::Type(..) => 0,
        Content::Algorithm(algorithm) if algorithm.kind == AlgorithmKind::Rule => 1,
        Content::Algorithm(_) => 2,
        Content::Constant(_) => 3,
        Content::Constraint(..) => 4,
    }
}

pub(crate) fn listing(names: &[String]) -> String {
    const SHOWN: usize = 12;
    match names.split_at_checked(SHOWN) {
        Some((shown, rest)) if !rest.is_empty() => {
            format!("{} and {} more", shown.join(", "), rest.len())
        }
        _ => names.join(", "),
    }
}
