//! Trees of entities, types, constants and interfaces.

use super::expression::first_expressions;
use super::{Pair, Reader, Rule, children};
use crate::express::AggregateKind;
use crate::express::syntax::*;

impl<'a> Reader<'a> {
    pub(super) fn interface(self, pair: Pair<'a>) -> Interface {
        let names = children(pair.clone(), Rule::import).map(|import| {
            let mut names = self.names(import);
            (names.next().unwrap_or_default(), names.next())
        });
        Interface {
            names: names.collect(),
            schema: self.names(pair).next().unwrap_or_default(),
        }
    }

    /// Adds what `pair` declares, if anything.
    pub(super) fn declarations(self, pair: Pair<'a>, into: &mut Vec<Declaration>) {
        if pair.as_rule() == Rule::constants {
            children(pair, Rule::constant).for_each(|constant| self.declarations(constant, into));
        } else if let Some(name) = self.names(pair.clone()).next() {
            let end = self.end_of(&pair);
            let content = self.content(pair, &name);
            into.extend(content.map(|content| Declaration { name, end, content }));
        }
    }

    fn content(self, pair: Pair<'a>, name: &Name) -> Option<Content> {
        Some(match pair.as_rule() {
            Rule::entity => Content::Entity(Box::new(self.entity(pair))),
            Rule::defined_type => self.defined_type(pair),
            Rule::subtype_constraint => {
                let entity = self.names(pair.clone()).nth(1)?;
                Content::Constraint(entity, self.entity(pair).constraint)
            }
            Rule::constant => Content::Constant(Constant {
                ty: self.type_in(pair.clone()),
                value: self.lazy(&children(pair, Rule::skimmed_expression).next()?),
            }),
            Rule::skimmed_algorithm => Content::Algorithm(Algorithm {
                name: name.text.clone(),
                body: self.lazy(&pair),
                kind: match pair.into_inner().next()?.as_rule() {
                    Rule::FUNCTION => AlgorithmKind::Function,
                    Rule::PROCEDURE => AlgorithmKind::Procedure,
                    _ => AlgorithmKind::Rule,
                },
            }),
            _ => return None,
        })
    }

    fn entity(self, pair: Pair<'a>) -> EntitySyntax {
        let mut entity = EntitySyntax::default();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::ABSTRACT => entity.constraint.is_abstract = true,
                Rule::supertype_expression => entity.constraint.subtypes = self.subtypes(part),
                Rule::total_over => entity.constraint.total_over = self.names(part).collect(),
                Rule::subtype_declaration => entity.supertypes = self.names(part).collect(),
                Rule::explicit_attribute | Rule::derived_attribute | Rule::inverse_attribute => {
                    self.attributes(part, &mut entity.attributes);
                }
                Rule::unique_rule => {
                    let label = self.names(part.clone()).next().map(|label| label.text);
                    let names = children(part, Rule::attribute_name);
                    let names = names.map(|name| self.attribute_name(name)).collect();
                    entity.unique_rules.push((label, names));
                }
                Rule::domain_rule => entity.where_rules.extend(self.domain_rule(part)),
                _ => {}
            }
        }
        entity
    }

    fn subtypes(self, pair: Pair<'a>) -> Option<Subtypes<Name>> {
        let join = match pair.as_rule() {
            Rule::name => return Some(Subtypes::Entity(self.name(&pair))),
            Rule::one_of => Subtypes::OneOf,
            Rule::supertype_factor => Subtypes::And,
            Rule::supertype_expression => Subtypes::AndOr,
            _ => return None,
        };
        let mut parts: Vec<_> = pair.into_inner().filter_map(|p| self.subtypes(p)).collect();
        if parts.len() == 1 {
            parts.pop()
        } else {
            Some(join(parts))
        }
    }

    fn attributes(self, pair: Pair<'a>, into: &mut Vec<AttributeSyntax>) {
        let first = into.len();
        for part in pair.into_inner() {
            if part.as_rule() == Rule::attribute_name {
                into.push(AttributeSyntax {
                    name: self.attribute_name(part),
                    ty: TypeSyntax::Generic,
                    optional: false,
                    derivation: None,
                    inverts: None,
                });
                continue;
            }
            for attribute in &mut into[first..] {
                match part.as_rule() {
                    Rule::OPTIONAL => attribute.optional = true,
                    Rule::data_type => attribute.ty = self.data_type(part.clone()),
                    Rule::skimmed_expression => attribute.derivation = Some(self.lazy(&part)),
                    Rule::inverted => attribute.inverts = Some(self.attribute_name(part.clone())),
                    _ => break,
                }
            }
        }
    }

    fn attribute_name(self, pair: Pair<'a>) -> AttributeName {
        let mut names = self.names(pair);
        let first = names.next().unwrap_or_default();
        let (entity, name) = match names.next() {
            Some(second) => (Some(first), second),
            None => (None, first),
        };
        AttributeName {
            entity,
            name,
            renamed: names.next(),
        }
    }

    pub(super) fn domain_rule(self, pair: Pair<'a>) -> Option<DomainRule> {
        Some(DomainRule {
            label: self.names(pair.clone()).next().map(|label| label.text),
            condition: self.lazy(&children(pair, Rule::skimmed_expression).next()?),
        })
    }

    fn defined_type(self, pair: Pair<'a>) -> Content {
        let mut definition = DefinitionSyntax::Alias(TypeSyntax::Generic);
        let mut rules = Vec::new();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::data_type => definition = DefinitionSyntax::Alias(self.data_type(part)),
                Rule::select => definition = DefinitionSyntax::Select(self.choices(part)),
                Rule::enumeration => definition = DefinitionSyntax::Enumeration(self.choices(part)),
                Rule::domain_rule => rules.extend(self.domain_rule(part)),
                _ => {}
            }
        }
        Content::Type(definition, rules)
    }

    fn choices(self, pair: Pair<'a>) -> Choices {
        let mut choices = Choices::default();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::EXTENSIBLE => choices.extensible = true,
                Rule::base => choices.based_on = Some(self.name(&part)),
                Rule::name => choices.listed.push(self.name(&part)),
                _ => {}
            }
        }
        choices
    }

    /// The type directly inside a pair.
    pub(super) fn type_in(self, pair: Pair<'a>) -> TypeSyntax {
        let found = children(pair, Rule::data_type).next();
        found.map(|ty| self.data_type(ty)).unwrap_or_default()
    }

    pub(super) fn data_type(self, pair: Pair<'a>) -> TypeSyntax {
        let mut parts = pair.into_inner();
        let Some(first) = parts.next() else {
            return TypeSyntax::Generic;
        };
        match first.as_rule() {
            Rule::name => TypeSyntax::Named(self.name(&first)),
            Rule::STRING => TypeSyntax::String(parts.next().map(width)),
            Rule::BINARY => TypeSyntax::Binary(parts.next().map(width)),
            Rule::REAL => TypeSyntax::Real,
            Rule::INTEGER => TypeSyntax::Integer,
            Rule::NUMBER => TypeSyntax::Number,
            Rule::BOOLEAN => TypeSyntax::Boolean,
            Rule::LOGICAL => TypeSyntax::Logical,
            Rule::aggregate_type => TypeSyntax::Aggregate(Box::new(self.aggregate(first))),
            _ => TypeSyntax::Generic,
        }
    }

    fn aggregate(self, pair: Pair<'a>) -> AggregateSyntax {
        let mut aggregate = AggregateSyntax::default();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::ARRAY => aggregate.kind = Some(AggregateKind::Array),
                Rule::BAG => aggregate.kind = Some(AggregateKind::Bag),
                Rule::LIST => aggregate.kind = Some(AggregateKind::List),
                Rule::SET => aggregate.kind = Some(AggregateKind::Set),
                Rule::bounds => aggregate.bounds = Some(first_expressions(part)),
                Rule::OPTIONAL => aggregate.optional_members = true,
                Rule::UNIQUE => aggregate.unique = true,
                Rule::data_type => aggregate.member = self.data_type(part),
                _ => {}
            }
        }
        aggregate
    }
}

fn width(pair: Pair) -> Box<Width> {
    let fixed = children(pair.clone(), Rule::FIXED).next().is_some();
    let [size] = first_expressions(pair);
    Box::new(Width { size, fixed })
}
