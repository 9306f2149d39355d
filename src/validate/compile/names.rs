//! Scopes, and what a bare name means in them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expression::Expected;
use super::{Compiler, Origin};
use crate::express::syntax::{Body, Content, DefinitionSyntax, Expression, TypeSyntax};
use crate::express::{Definition, Dictionary, EntityId, TypeId};
use crate::model::Logical;
use crate::validate::code::{Node, RoutineId, Step, Variable};

#[derive(Clone, Copy)]
pub(super) struct Binding<'a> {
    pub name: &'a str,
    pub slot: usize,
    pub ty: Option<&'a TypeSyntax>,
    pub expected: Expected,
    pub reads: usize,
    pub is_assigned: bool,
}

impl<'a> Binding<'a> {
    pub fn untyped(name: &'a str, expected: Expected) -> Self {
        Self {
            name,
            slot: 0,
            ty: None,
            expected,
            reads: 0,
            is_assigned: false,
        }
    }
}

/// An algorithm, as those declared inside it see it.
pub(super) struct Enclosing<'a> {
    id: RoutineId,
    body: &'a Body,
    bindings: Vec<Binding<'a>>,
    outer: Option<Rc<Enclosing<'a>>>,
}

/// The routine that is being compiled.
pub(super) struct Unit<'a> {
    pub id: RoutineId,
    /// Whose attributes are in scope.
    pub entity: Option<EntityId>,
    pub bindings: Vec<Binding<'a>>,
    pub frame: usize,
    pub outer: Option<Rc<Enclosing<'a>>>,
    own: Option<Rc<Enclosing<'a>>>,
    pub self_calls: usize,
    /// The calls of itself that only pass an answer on: that answer, and the arguments.
    pub descents: Vec<(Logical, &'a [Expression])>,
}

impl<'a> Unit<'a> {
    pub fn new(id: RoutineId, outer: Option<Rc<Enclosing<'a>>>) -> Self {
        Self {
            id,
            entity: None,
            bindings: Vec::new(),
            frame: 0,
            outer,
            own: None,
            self_calls: 0,
            descents: Vec::new(),
        }
    }

    pub fn declare(&mut self, binding: Binding<'a>) -> usize {
        let slot = self.bindings.len();
        self.bindings.push(Binding { slot, ..binding });
        self.frame = self.frame.max(slot + 1);
        slot
    }

    pub fn open_algorithm(&mut self, body: &'a Body) {
        self.own = Some(Rc::new(Enclosing {
            id: self.id,
            body,
            bindings: self.bindings.clone(),
            outer: self.outer.clone(),
        }));
    }

    pub fn body(&self) -> Option<&'a Body> {
        self.own.as_ref().map(|own| own.body)
    }

    fn algorithms(&self) -> impl Iterator<Item = &Rc<Enclosing<'a>>> {
        let first = self.own.as_ref().or(self.outer.as_ref());
        std::iter::successors(first, |scope| scope.outer.as_ref())
    }

    /// Finds a variable, and notes the use.
    pub fn variable(&mut self, name: &str, assigns: bool) -> Option<(Variable, Binding<'a>)> {
        if let Some(found) = self.bindings.iter_mut().rfind(|found| found.name == name) {
            found.reads += usize::from(!assigns);
            found.is_assigned |= assigns;
            return Some((Variable::Local(found.slot), *found));
        }
        self.algorithms().find_map(|scope| {
            let found = scope.bindings.iter().rfind(|found| found.name == name)?;
            Some((Variable::Outer(scope.id, found.slot), *found))
        })
    }

    fn declares_item(&self, name: &str) -> bool {
        let mut declarations = self.algorithms().flat_map(|scope| &scope.body.declarations);
        declarations.any(|declared| match &declared.content {
            Content::Type(DefinitionSyntax::Enumeration(choices), _) => {
                (choices.listed.iter()).any(|item| item.text.eq_ignore_ascii_case(name))
            }
            _ => false,
        })
    }
}

pub(super) fn enumeration_items(dictionary: &Dictionary) -> FxHashMap<&str, Option<TypeId>> {
    let mut owners = FxHashMap::default();
    for (id, ty) in (0..).map(TypeId).zip(&dictionary.types) {
        if let Definition::Enumeration(items) = &ty.definition {
            for item in items {
                (owners.entry(item.as_str()))
                    .and_modify(|owner| *owner = None)
                    .or_insert(Some(id));
            }
        }
    }
    owners
}

impl<'a> Compiler<'a> {
    pub(super) fn name(&mut self, name: &str) -> (Node, Expected) {
        if let Some((variable, binding)) = self.unit.variable(name, false) {
            return (Node::Variable(variable), binding.expected);
        }
        let (dictionary, owner) = (self.dictionary, self.unit.entity);
        if owner.is_some_and(|owner| dictionary.attribute(owner, name).is_some()) {
            let step = Step::Attribute(self.selector(owner, name));
            let this = Box::new(Node::Variable(Variable::Local(0)));
            return (
                Node::Path(this, vec![step]),
                self.entity_in_attribute(owner, name),
            );
        }
        let is_population = (self.unit.algorithms())
            .any(|scope| scope.body.populations.iter().any(|listed| listed == name));
        let entity = dictionary.entity(name);
        let node = match (name, entity) {
            ("true", _) => Node::Logical(Logical::True),
            ("false", _) => Node::Logical(Logical::False),
            ("unknown", _) => Node::Logical(Logical::Unknown),
            ("pi", _) => Node::Real(std::f64::consts::PI),
            ("const_e", _) => Node::Real(std::f64::consts::E),
            (_, Some(entity)) if is_population => Node::Population(entity),
            _ => match (self.callable(name), self.items.get(name)) {
                (Some((routine, origin)), _) if takes(origin, 0) => {
                    return (
                        self.call(routine, Vec::new()),
                        self.entity_in_result(origin),
                    );
                }
                (_, Some(&ty)) => Node::Item(name.to_owned(), ty),
                _ if self.unit.declares_item(name) => Node::Item(name.to_owned(), None),
                _ => entity.map_or_else(|| Node::Fault(undeclared(name)), Node::Population),
            },
        };
        (node, entity)
    }

    /// The function, procedure or constant called `name`.
    pub(super) fn callable(&mut self, name: &str) -> Option<(RoutineId, Origin<'a>)> {
        let nested = self.unit.algorithms().find_map(|scope| {
            let mut declarations = scope.body.declarations.iter();
            let found = declarations.find(|found| found.name.text.eq_ignore_ascii_case(name))?;
            match &found.content {
                Content::Algorithm(found) => Some((Origin::Algorithm(found), Some(scope.clone()))),
                Content::Constant(found) => Some((Origin::Constant(found), Some(scope.clone()))),
                _ => None,
            }
        });
        let dictionary = self.dictionary;
        let (origin, outer) = nested
            .or_else(|| Some((Origin::Constant(dictionary.constants.get(name)?), None)))
            .or_else(|| Some((Origin::Algorithm(dictionary.algorithms.get(name)?), None)))?;
        Some((self.routine_in(origin, outer), origin))
    }

    pub(super) fn call(&mut self, routine: RoutineId, arguments: Vec<Node>) -> Node {
        self.unit.self_calls += usize::from(routine == self.unit.id);
        self.callers.entry(routine).or_default().push(self.unit.id);
        Node::Call(routine, arguments)
    }
}

/// The parsed text of a function or procedure.
pub(super) fn body_of<'a>(origin: Origin<'a>) -> Option<&'a Body> {
    match origin {
        Origin::Algorithm(algorithm) => algorithm.body.get().ok(),
        _ => None,
    }
}

/// An algorithm that does not parse takes any arguments, so that its call reports the real fault.
pub(super) fn takes(origin: Origin, arguments: usize) -> bool {
    match origin {
        Origin::Algorithm(_) => body_of(origin).is_none_or(|b| b.parameters.len() == arguments),
        _ => arguments == 0,
    }
}

pub(super) fn undeclared(name: &str) -> String {
    format!("no loaded schema declares `{name}`")
}

pub(super) fn wrong_arity(name: &str, arguments: usize) -> String {
    format!("`{name}` does not take {arguments} argument(s)")
}
