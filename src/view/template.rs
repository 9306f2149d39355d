//! What a declaration supplies for the attributes that a row leaves unsaid.

use super::fields::{self, Declared, fault};
use super::path::entities_in;
use crate::diagnostic::did_you_mean;
use crate::express::{AttributeId, Dictionary, EntityId};
use crate::format::tree::{Node, NodeKind};

pub(super) type Values = Vec<(AttributeId, Template)>;

#[derive(Clone, Debug)]
pub(super) enum Template {
    Literal(String),
    /// `$a|$b`: the first of these variables that has a value.
    Variables(Vec<usize>),
    List(Vec<Template>),
    Object(Reuse, Vec<EntityId>, Values),
    /// A unit of the model that measures the same, else this one.
    Unit(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reuse {
    Never,
    /// An object that has these values.
    Same,
    /// Whatever the first object of the owner's type has there, else the same.
    Usual,
}

impl Template {
    pub fn uses(&self, variable: usize) -> bool {
        match self {
            Self::Variables(choices) => choices.contains(&variable),
            Self::List(members) => members.iter().any(|it| it.uses(variable)),
            Self::Object(_, _, values) => values.iter().any(|it| it.1.uses(variable)),
            Self::Literal(_) | Self::Unit(_) => false,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub arm: &'a Dictionary,
    pub variables: &'a [&'a str],
}

impl Scope<'_> {
    /// Attributes of `types`, each with its template.
    pub fn values(self, types: &[EntityId], node: &Node) -> Declared<Values> {
        let value = |(name, node): &(crate::source::Snippet, Node)| {
            let attribute = fields::attribute_named(self.arm, types, &name.text, &name.place)?;
            let template = self.template(node)?;
            let admitted = entities_in(self.arm, &self.arm[attribute].ty);
            let admits = |&ty: &EntityId| admitted.iter().any(|&it| self.arm.is_a(ty, it));
            let fits = match &template {
                Template::Object(_, types, _) => types.iter().any(admits),
                Template::Unit(_) => !admitted.is_empty(),
                Template::Literal(_) => {
                    admitted.is_empty() || admitted.len() == self.arm.entities.len()
                }
                Template::Variables(_) | Template::List(_) => true,
            };
            if !fits {
                let ty = self.arm.describe(&self.arm[attribute].ty);
                return fault(
                    &node.place,
                    format!("`{}` takes {ty}, and this is none", name.text),
                );
            }
            Ok((attribute, template))
        };
        fields::entries(node)?.iter().map(value).collect()
    }

    pub fn template(self, node: &Node) -> Declared<Template> {
        match &node.kind {
            NodeKind::Scalar(text) if text.starts_with('$') => {
                let variable = |name: &str| {
                    let name = name.trim().trim_start_matches('$');
                    let hint = || did_you_mean(name, self.variables.iter().copied());
                    let unknown = || {
                        fault(
                            &node.place,
                            format!("`${name}` stands for nothing here{}", hint()),
                        )
                    };
                    self.variables
                        .iter()
                        .position(|it| *it == name)
                        .map_or_else(unknown, Ok)
                };
                text.split('|')
                    .map(variable)
                    .collect::<Declared<_>>()
                    .map(Template::Variables)
            }
            NodeKind::Scalar(text) => Ok(Template::Literal(text.clone())),
            NodeKind::List(members) => members
                .iter()
                .map(|it| self.template(it))
                .collect::<Declared<_>>()
                .map(Template::List),
            _ => self.object(node, Reuse::Never),
        }
    }

    fn object(self, node: &Node, reuse: Reuse) -> Declared<Template> {
        let [(key, inner)] = fields::entries(node)? else {
            return fault(
                &node.place,
                "expected one key here: an entity, `same`, `usual` or `unit`",
            );
        };
        match &*key.text {
            "same" => self.object(inner, Reuse::Same),
            "usual" => self.object(inner, Reuse::Usual),
            "unit" => Ok(Template::Unit(fields::text(inner)?.to_owned())),
            names => {
                let types = names
                    .split('+')
                    .map(|it| fields::entity_named(self.arm, it, &key.place));
                let types: Vec<EntityId> = types.collect::<Declared<_>>()?;
                let values = self.values(&types, inner)?;
                Ok(Template::Object(reuse, types, values))
            }
        }
    }
}
