//! Expressions.

use super::Compiler;
use super::names::{Binding, takes, undeclared, wrong_arity};
use super::types::coerce;
use crate::express::syntax::{Expression, Qualifier};
use crate::express::{EntityId, Named, Resolved, Type};
use crate::validate::code::{Builtin, Coercion, Node, Query, Role, Step};

/// The entity that a value, or its innermost members, are declared to be. It settles which
/// attribute is meant where an instance has two of one name.
pub(super) type Expected = Option<EntityId>;

impl<'a> Compiler<'a> {
    pub(super) fn expression(&mut self, tree: &'a Expression) -> Node {
        self.typed(tree).0
    }

    pub(super) fn expressions(&mut self, trees: &'a [Expression]) -> Vec<Node> {
        trees.iter().map(|tree| self.expression(tree)).collect()
    }

    fn typed(&mut self, tree: &'a Expression) -> (Node, Expected) {
        let node = match tree {
            Expression::Name(name) => return self.name(name),
            Expression::Call(name, arguments) => return self.application(name, arguments),
            Expression::Qualified(first, qualifiers) => return self.path(first, qualifiers),
            Expression::Query {
                variable,
                source,
                condition,
            } => return self.query(variable, source, condition),
            Expression::Chain(first, rest) => {
                let (first, expected) = self.typed(first);
                let rest = (rest.iter())
                    .map(|(operator, operand)| (*operator, self.expression(operand)))
                    .collect();
                return (self.chain(first, rest), expected);
            }
            Expression::Integer(value) => Node::Integer(*value),
            Expression::Real(value) => Node::Real(*value),
            Expression::Text(text) => Node::Text(text.clone()),
            Expression::Binary(bits) => Node::Binary(bits.clone()),
            Expression::Indeterminate => Node::Indeterminate,
            Expression::Unary(operator, operand) => {
                Node::Unary(*operator, Box::new(self.expression(operand)))
            }
            Expression::Aggregate(elements) => {
                let elements = elements.iter().map(|(element, repetition)| {
                    let repetition = repetition.as_ref().map(|count| self.expression(count));
                    (self.expression(element), repetition)
                });
                Node::Aggregate(elements.collect())
            }
            Expression::Interval(parts, operators) => {
                let parts = parts.each_ref().map(|part| self.expression(part));
                Node::Interval(Box::new(parts), *operators)
            }
        };
        (node, None)
    }

    fn query(
        &mut self,
        variable: &'a str,
        source: &'a Expression,
        condition: &'a Expression,
    ) -> (Node, Expected) {
        let (source, expected) = self.typed(source);
        let slot = self.unit.declare(Binding::untyped(variable, expected));
        let condition = self.expression(condition);
        self.unit.bindings.pop();
        let query = Query {
            slot,
            source,
            condition,
        };
        (Node::Query(Box::new(query)), expected)
    }

    fn application(&mut self, name: &str, arguments: &'a [Expression]) -> (Node, Expected) {
        let count = arguments.len();
        let mut arguments = self.expressions(arguments);
        if let Some((builtin, _)) = Builtin::named(name).filter(|found| found.1 == count) {
            let node = self.builtin(builtin, arguments);
            let expected = match node {
                Node::UsedIn(_, Role::Attribute(entity, _)) => Some(entity),
                _ => None,
            };
            return (node, expected);
        }
        let fault = match (self.callable(name), self.dictionary.named(name)) {
            (Some((routine, origin)), _) if takes(origin, count) => {
                return (self.call(routine, arguments), self.entity_in_result(origin));
            }
            (_, Some(Named::Entity(entity))) => {
                self.expect_instances(entity);
                return (Node::Construct(entity, arguments), Some(entity));
            }
            (_, Some(Named::Type(id))) if count == 1 => {
                let coercion = self.continued(Coercion::default(), &Type::Defined(id));
                return (coerce(arguments.remove(0), coercion), None);
            }
            (None, None) if Builtin::named(name).is_none() => undeclared(name),
            _ => wrong_arity(name, count),
        };
        (Node::Fault(fault), None)
    }

    fn path(&mut self, first: &'a Expression, qualifiers: &'a [Qualifier]) -> (Node, Expected) {
        if let (Expression::Name(name), [Qualifier::Attribute(item)]) = (first, qualifiers)
            && let Some(id) = self.dictionary.defined_type(name)
            && let Resolved::Enumeration(items) = self.dictionary.resolve_defined(id)
            && items.contains(item)
        {
            return (Node::Item(item.clone(), Some(id)), None);
        }
        let (first, expected) = self.typed(first);
        match (first, self.steps(qualifiers, expected)) {
            (Node::Path(first, mut steps), Ok((more, expected))) => {
                steps.extend(more);
                (Node::Path(first, steps), expected)
            }
            (first, Ok((steps, expected))) => (Node::Path(Box::new(first), steps), expected),
            (_, Err(fault)) => (Node::Fault(fault), None),
        }
    }

    pub(super) fn steps(
        &mut self,
        qualifiers: &'a [Qualifier],
        mut expected: Expected,
    ) -> Result<(Vec<Step>, Expected), String> {
        let mut steps = Vec::new();
        for qualifier in qualifiers {
            steps.push(match qualifier {
                Qualifier::Attribute(name) => {
                    if !self.is_attribute_name(expected, name) {
                        return Err(format!("no entity has an attribute `{name}`"));
                    }
                    let selector = self.selector(expected, name);
                    expected = self.entity_in_attribute(expected, name);
                    Step::Attribute(selector)
                }
                Qualifier::Group(name) => {
                    expected = self.dictionary.entity(name);
                    Step::Group(expected.ok_or_else(|| undeclared(name))?)
                }
                Qualifier::Index(index) => Step::Index(self.expression(index)),
                Qualifier::Range(first, last) => {
                    Step::Range(self.expression(first), self.expression(last))
                }
            });
        }
        Ok((steps, expected))
    }

    fn is_attribute_name(&self, expected: Expected, name: &str) -> bool {
        let mut attributes = self.dictionary.attributes.iter();
        expected.is_some_and(|entity| self.dictionary.attribute(entity, name).is_some())
            || attributes.any(|attribute| attribute.name.eq_ignore_ascii_case(name))
    }
}
