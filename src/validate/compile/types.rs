//! What declared types tell the compiler.

use super::expression::Expected;
use super::names::body_of;
use super::{Compiler, Origin};
use crate::express::syntax::TypeSyntax;
use crate::express::{AttributeId, Named, Resolved, Type};
use crate::validate::code::{Coercion, Level, Node};

impl<'a> Compiler<'a> {
    pub(super) fn coercion(&mut self, mut ty: &'a TypeSyntax) -> Option<Coercion> {
        let mut coercion = Coercion::default();
        while let TypeSyntax::Aggregate(aggregate) = ty {
            let bounds = (aggregate.bounds.as_ref())
                .map(|bounds| bounds.each_ref().map(|bound| self.expression(bound)));
            let kind = aggregate.kind;
            coercion.levels.push(Level { kind, bounds });
            ty = &aggregate.member;
        }
        let defined = match ty {
            TypeSyntax::Named(name) => self.dictionary.defined_type(&name.text),
            _ => None,
        };
        self.continued(coercion, &defined.map_or(Type::Any, Type::Defined))
    }

    /// Adds the levels of `ty`. `None` if the coercion would change nothing.
    pub(super) fn continued(&self, mut coercion: Coercion, ty: &Type) -> Option<Coercion> {
        let mut resolved = self.dictionary.resolve(ty);
        if let Type::Defined(id) = ty
            && coercion.levels.is_empty()
            && !matches!(resolved, Resolved::Select(_))
        {
            coercion.tag = Some(*id);
        }
        while let Resolved::Aggregate(aggregate) = resolved {
            let upper = aggregate.upper.map_or(Node::Indeterminate, Node::Integer);
            coercion.levels.push(Level {
                kind: Some(aggregate.kind),
                bounds: Some([Node::Integer(aggregate.lower), upper]),
            });
            resolved = self.dictionary.resolve(&aggregate.member);
        }
        (coercion.tag.is_some() || !coercion.levels.is_empty()).then_some(coercion)
    }

    pub(super) fn coerced(&mut self, value: Node, ty: &'a TypeSyntax) -> Node {
        coerce(value, self.coercion(ty))
    }

    pub(super) fn coerced_to_attribute(&mut self, value: Node, id: AttributeId) -> Node {
        let attribute = &self.dictionary[id];
        match &attribute.written {
            Some(written) => self.coerced(value, written),
            None => coerce(value, self.continued(Coercion::default(), &attribute.ty)),
        }
    }

    pub(super) fn entity_in_syntax(&self, ty: &TypeSyntax) -> Expected {
        match ty {
            TypeSyntax::Aggregate(aggregate) => self.entity_in_syntax(&aggregate.member),
            TypeSyntax::Named(name) => match self.dictionary.named(&name.text)? {
                Named::Entity(entity) => Some(entity),
                Named::Type(id) => self.entity_in(&Type::Defined(id)),
            },
            _ => None,
        }
    }

    fn entity_in(&self, ty: &Type) -> Expected {
        match self.dictionary.resolve(ty) {
            Resolved::Plain(Type::Entity(entity)) => Some(*entity),
            Resolved::Aggregate(aggregate) => self.entity_in(&aggregate.member),
            _ => None,
        }
    }

    pub(super) fn entity_in_attribute(&self, owner: Expected, name: &str) -> Expected {
        self.entity_in(&self.dictionary[self.dictionary.attribute(owner?, name)?].ty)
    }

    pub(super) fn entity_in_result(&self, origin: Origin) -> Expected {
        match origin {
            Origin::Constant(constant) => self.entity_in_syntax(&constant.ty),
            _ => self.entity_in_syntax(&body_of(origin)?.result),
        }
    }
}

pub(super) fn coerce(value: Node, coercion: Option<Coercion>) -> Node {
    match coercion {
        Some(coercion) => Node::Coerce(Box::new(value), Box::new(coercion)),
        None => value,
    }
}
