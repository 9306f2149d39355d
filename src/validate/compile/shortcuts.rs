//! The idioms of published rules, compiled so that they compare no strings and build no sets.

use super::Compiler;
use crate::express::syntax::Operator;
use crate::validate::code::{Builtin, Clause, Node, Role, Step, TypeName};

/// Takes a node out of a tree that is about to be dropped.
fn take(node: &mut Node) -> Box<Node> {
    Box::new(std::mem::replace(node, Node::Indeterminate))
}

fn argument_of(builtin: Builtin, node: &mut Node) -> Option<&mut Node> {
    match node {
        Node::Builtin(called, arguments) if *called == builtin => arguments.first_mut(),
        _ => None,
    }
}

pub(super) fn clause(mut condition: Node) -> Clause {
    if let Node::Chain(first, rest) = &mut condition
        && let (size, [(Operator::Equal, Node::Integer(0))])
        | (Node::Integer(0), [(Operator::Equal, size)]) = (&mut **first, &mut rest[..])
        && let Some(query @ Node::Query(_)) = argument_of(Builtin::SizeOf, size)
        && let Node::Query(query) = *take(query)
    {
        return Clause::FindsNone(query);
    }
    Clause::Holds(condition)
}

impl Compiler<'_> {
    pub(super) fn chain(&mut self, mut first: Node, mut rest: Vec<(Operator, Node)>) -> Node {
        if let Node::Text(text) = &mut first {
            let literals = rest.iter().map_while(|next| match next {
                (Operator::Add, Node::Text(more)) => Some(more),
                _ => None,
            });
            let joined = literals.map(|more| text.push_str(more)).count();
            rest.drain(..joined);
        }
        match (&mut first, &mut rest[..]) {
            (_, []) => return first,
            (Node::Call(..), [(Operator::And, right)]) if is_cheap(right) => {
                return Node::CallAndComparison(Box::new([first, *take(right)]));
            }
            (Node::Text(text), [(Operator::In, types)]) => {
                if let Some(value) = argument_of(Builtin::TypeOf, types) {
                    return Node::IsA(take(value), TypeName::parse(text, self.dictionary));
                }
            }
            (size, [(operator, Node::Integer(number))]) if is_comparison(*operator) => {
                if let Some(Node::UsedIn(value, role)) = argument_of(Builtin::SizeOf, size) {
                    return Node::CompareUsers(take(value), *role, *operator, *number);
                }
            }
            _ => {}
        }
        Node::Chain(Box::new(first), rest)
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, mut arguments: Vec<Node>) -> Node {
        match (builtin, &mut arguments[..]) {
            (Builtin::UsedIn, [value, Node::Text(text)]) => {
                let role = Role::parse(text, self.dictionary);
                self.program.inverts_all |= role == Role::Any;
                if let Role::Attribute(_, attribute) = role {
                    self.program.inverted.insert(attribute);
                }
                return Node::UsedIn(take(value), role);
            }
            (Builtin::UsedIn | Builtin::RolesOf, _) => self.program.inverts_all = true,
            (Builtin::TypeOf, [path]) => {
                if let Node::Path(_, steps) = path
                    && let Some(&Step::Group(entity)) = steps.last()
                {
                    return Node::GroupTypes(take(path), entity);
                }
            }
            (Builtin::SizeOf, [Node::Chain(first, rest)]) => {
                if let (Node::Aggregate(elements), [(Operator::Multiply, types)])
                | (types, [(Operator::Multiply, Node::Aggregate(elements))]) =
                    (&mut **first, &mut rest[..])
                    && let Some(names) = self.type_names(elements)
                    && let Some(value) = argument_of(Builtin::TypeOf, types)
                {
                    return Node::CountTypes(take(value), names);
                }
            }
            _ => {}
        }
        Node::Builtin(builtin, arguments)
    }

    fn type_names(&self, elements: &[(Node, Option<Node>)]) -> Option<Vec<TypeName>> {
        let mut names = Vec::new();
        for element in elements {
            let (Node::Text(text), None) = element else {
                return None;
            };
            let name = TypeName::parse(text, self.dictionary);
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Some(names)
    }
}

fn is_cheap(node: &Node) -> bool {
    match node {
        Node::Integer(_) | Node::Real(_) | Node::Text(_) | Node::Item(..) | Node::Variable(_) => {
            true
        }
        Node::Path(first, steps) => {
            is_cheap(first)
                && steps
                    .iter()
                    .all(|step| matches!(step, Step::Attribute(_) | Step::Group(_)))
        }
        Node::Builtin(Builtin::SizeOf | Builtin::HiIndex, arguments) => {
            arguments.iter().all(is_cheap)
        }
        Node::Chain(first, rest) => {
            is_cheap(first)
                && rest
                    .iter()
                    .all(|(operator, next)| is_comparison(*operator) && is_cheap(next))
        }
        _ => false,
    }
}

fn is_comparison(operator: Operator) -> bool {
    use Operator::*;
    matches!(
        operator,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
    )
}
