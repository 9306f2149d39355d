//! Defined types: aliases, enumerations and selects with their extensions.

use rustc_hash::FxHashSet;

use super::{Loader, Need};
use crate::diagnostic::Diagnostic;
use crate::express::syntax::{Choices, DefinitionSyntax, Expression, TypeSyntax, UnaryOperator};
use crate::express::*;

/// How many aliases and aggregates may stand between a type and its plain values.
const MAX_TYPE_DEPTH: usize = 100;

/// BASED_ON, in both directions.
struct Families {
    bases: Vec<Option<TypeId>>,
    extensions: Vec<Vec<TypeId>>,
}

impl Families {
    /// A type with its bases, the first base first, and then its extensions. The other
    /// extensions of a base add nothing to it.
    fn of(&self, id: TypeId) -> Vec<TypeId> {
        let mut family: Vec<TypeId> =
            std::iter::successors(Some(id), |id| self.bases[id.index()]).collect();
        family.reverse();
        let mut next = family.len() - 1;
        while let Some(member) = family.get(next) {
            family.extend(&self.extensions[member.index()]);
            next += 1;
        }
        family
    }
}

impl Loader {
    pub(super) fn resolve_type(&mut self, schema: SchemaId, syntax: &TypeSyntax) -> Type {
        match syntax {
            TypeSyntax::Integer => Type::Integer,
            TypeSyntax::Real => Type::Real,
            TypeSyntax::Number => Type::Number,
            TypeSyntax::Boolean => Type::Boolean,
            TypeSyntax::Logical => Type::Logical,
            TypeSyntax::String(_) => Type::String,
            TypeSyntax::Binary(_) => Type::Binary,
            TypeSyntax::Generic => Type::Any,
            TypeSyntax::Named(name) => match self.named(schema, name, Need::Required) {
                Some(Named::Entity(entity)) => Type::Entity(entity),
                Some(Named::Type(ty)) => Type::Defined(ty),
                None => Type::Any,
            },
            TypeSyntax::Aggregate(aggregate) => {
                let kind = aggregate.kind.unwrap_or(AggregateKind::Bag);
                let bound = |index: usize| literal(&aggregate.bounds.as_ref()?[index]);
                Type::Aggregate(Box::new(Aggregate {
                    kind,
                    lower: bound(0).unwrap_or(0),
                    // An array's size is known only from both of its bounds.
                    upper: bound(1).filter(|_| kind != AggregateKind::Array || bound(0).is_some()),
                    unique: aggregate.unique,
                    optional_members: aggregate.optional_members,
                    member: self.resolve_type(schema, &aggregate.member),
                }))
            }
        }
    }

    pub(super) fn define_types(&mut self, syntax: Vec<DefinitionSyntax>) {
        let ids = || (0..syntax.len() as u32).map(TypeId);
        let families = self.families(&syntax);
        for (id, definition) in ids().zip(&syntax) {
            let schema = self.dictionary[id].schema;
            self.dictionary.types[id.index()].definition = match definition {
                DefinitionSyntax::Alias(ty) => {
                    self.dictionary.types[id.index()].written = beyond_type(ty);
                    Definition::Alias(self.resolve_type(schema, ty))
                }
                DefinitionSyntax::Enumeration(_) => {
                    let mut seen = FxHashSet::default();
                    let family = families
                        .of(id)
                        .into_iter()
                        .filter_map(|id| choices(&syntax[id.index()]));
                    let items = family
                        .flat_map(|choices| &choices.listed)
                        .map(|item| item.text.to_ascii_lowercase());
                    Definition::Enumeration(
                        items.filter(|item| seen.insert(item.clone())).collect(),
                    )
                }
                DefinitionSyntax::Select(choices) => Definition::Select(Select {
                    extensible: choices.extensible,
                    based_on: families.bases[id.index()],
                    listed: (choices.listed.iter())
                        .filter_map(|name| self.named(schema, name, Need::Dispensable))
                        .collect(),
                    entities: Vec::new(),
                    tags: Vec::new(),
                    selects: Vec::new(),
                }),
            };
        }
        ids().for_each(|id| self.bound_alias(id));
        ids().for_each(|id| self.close_select(id, &families));
    }

    fn families(&mut self, syntax: &[DefinitionSyntax]) -> Families {
        let mut families = Families {
            bases: vec![None; syntax.len()],
            extensions: vec![Vec::new(); syntax.len()],
        };
        for (id, definition) in (0..).map(TypeId).zip(syntax) {
            let schema = self.dictionary[id].schema;
            let Some(name) = choices(definition).and_then(|choices| choices.based_on.as_ref())
            else {
                continue;
            };
            let same_kind = |base: TypeId| {
                std::mem::discriminant(&syntax[base.index()]) == std::mem::discriminant(definition)
            };
            let fault = match self.named(schema, name, Need::Dispensable) {
                None => continue,
                Some(Named::Type(base)) if same_kind(base) => {
                    let mut ancestors =
                        std::iter::successors(Some(base), |id| families.bases[id.index()]);
                    if ancestors.any(|ancestor| ancestor == id) {
                        "is itself based on this type"
                    } else {
                        families.bases[id.index()] = Some(base);
                        families.extensions[base.index()].push(id);
                        if choices(&syntax[base.index()]).is_some_and(|base| base.extensible) {
                            continue;
                        }
                        // A long form has dropped EXTENSIBLE, and a module may still build on it.
                        let message = format!(
                            "`{}` is not EXTENSIBLE, and is extended all the same",
                            name.text
                        );
                        self.report(schema, name, Diagnostic::note("not-extensible", message));
                        continue;
                    }
                }
                Some(_) => "is of another kind",
            };
            let message = format!(
                "`{}` cannot be based on `{}`, which {fault}",
                self.dictionary[id].name, name.text
            );
            self.report(schema, name, Diagnostic::error("bad-extension", message));
        }
        families
    }

    /// Cuts an alias that leads back to itself or goes on too long, so that others may recurse.
    fn bound_alias(&mut self, id: TypeId) {
        let Definition::Alias(first) = &self.dictionary[id].definition else {
            return;
        };
        let steps = std::iter::successors(Some(first), |ty| match ty {
            Type::Aggregate(aggregate) => Some(&aggregate.member),
            Type::Defined(next) => match &self.dictionary[*next].definition {
                Definition::Alias(ty) => Some(ty),
                _ => None,
            },
            _ => None,
        });
        let steps: Vec<&Type> = steps.take(MAX_TYPE_DEPTH + 1).collect();
        let name = &self.dictionary[id].name;
        let error = if steps.contains(&&Type::Defined(id)) {
            Diagnostic::error(
                "cyclic-type",
                format!("type `{name}` is defined in terms of itself"),
            )
        } else if steps.len() > MAX_TYPE_DEPTH {
            let message = format!(
                "type `{name}` leads into a cycle, or through more than {MAX_TYPE_DEPTH} other types"
            );
            Diagnostic::error("cyclic-type", message)
        } else {
            return;
        };
        self.diagnostics
            .push(error.at(self.dictionary[id].place.clone()));
        self.dictionary.types[id.index()].definition = Definition::Alias(Type::Any);
    }

    fn close_select(&mut self, id: TypeId, families: &Families) {
        let dictionary = &self.dictionary;
        if !matches!(dictionary[id].definition, Definition::Select(_)) {
            return;
        }
        let (mut entities, mut tags, mut selects) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = FxHashSet::default();
        let mut pending = vec![Named::Type(id)];
        while let Some(next) = pending.pop() {
            let ty = match next {
                Named::Entity(entity) => {
                    entities.push(entity);
                    continue;
                }
                Named::Type(ty) if seen.insert(ty) => ty,
                Named::Type(_) => continue,
            };
            match (&dictionary[ty].definition, dictionary.resolve_defined(ty)) {
                (Definition::Select(_), _) => {
                    for member in families.of(ty) {
                        selects.push(member);
                        if let Definition::Select(select) = &dictionary[member].definition {
                            pending.extend(&select.listed);
                        }
                    }
                }
                (Definition::Alias(Type::Defined(inner)), Resolved::Select(_)) => {
                    selects.push(ty);
                    pending.push(Named::Type(*inner));
                }
                (_, Resolved::Plain(Type::Entity(entity))) => entities.push(*entity),
                _ => tags.push(ty),
            }
        }
        if let Definition::Select(select) = &mut self.dictionary.types[id.index()].definition {
            (select.entities, select.tags, select.selects) =
                (sorted(entities), sorted(tags), sorted(selects));
        }
    }
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

fn choices(definition: &DefinitionSyntax) -> Option<&Choices> {
    match definition {
        DefinitionSyntax::Enumeration(choices) | DefinitionSyntax::Select(choices) => Some(choices),
        DefinitionSyntax::Alias(_) => None,
    }
}

fn literal(bound: &Expression) -> Option<i64> {
    match bound {
        Expression::Integer(value) => Some(*value),
        Expression::Unary(UnaryOperator::Minus, operand) => literal(operand)?.checked_neg(),
        _ => None,
    }
}

/// The syntax of a type, if it has a width or a computed bound, which `Type` does not hold.
pub(super) fn beyond_type(syntax: &TypeSyntax) -> Option<Box<TypeSyntax>> {
    let is_computed =
        |bound: &Expression| literal(bound).is_none() && *bound != Expression::Indeterminate;
    let mut levels = std::iter::successors(Some(syntax), |ty| match ty {
        TypeSyntax::Aggregate(aggregate) => Some(&aggregate.member),
        _ => None,
    });
    let says_more = levels.any(|ty| match ty {
        TypeSyntax::String(width) | TypeSyntax::Binary(width) => width.is_some(),
        TypeSyntax::Aggregate(aggregate) => aggregate.bounds.iter().flatten().any(is_computed),
        _ => false,
    });
    says_more.then(|| Box::new(syntax.clone()))
}
