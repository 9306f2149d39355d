//! Syntax trees to code. Only what the model's rules can reach is parsed and compiled.

mod expression;
mod names;
mod search;
mod shortcuts;
mod statement;
mod types;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::names::{Binding, Enclosing, Unit};
use super::code::{Node, Program, Routine, RoutineId, Selector, SelectorId, Statement};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::syntax::{Algorithm, Body, Constant, Expression, Lazy};
use crate::express::{AttributeId, Dictionary, EntityId, TypeId};

/// What a routine is compiled from.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    Algorithm(&'a Algorithm),
    Constant(&'a Constant),
    Derivation(AttributeId, &'a Lazy<Expression>),
    /// A WHERE rule of an entity or, without one, of a defined type.
    Condition(Option<EntityId>, &'a Lazy<Expression>),
    /// A bound or a width.
    Limit(Option<EntityId>, &'a Expression),
}

impl Origin<'_> {
    fn address(self) -> usize {
        match self {
            Self::Algorithm(algorithm) => std::ptr::from_ref(algorithm).addr(),
            Self::Constant(constant) => std::ptr::from_ref(constant).addr(),
            Self::Derivation(_, text) | Self::Condition(_, text) => std::ptr::from_ref(text).addr(),
            Self::Limit(_, tree) => std::ptr::from_ref(tree).addr(),
        }
    }
}

pub(super) struct Compiler<'a> {
    dictionary: &'a Dictionary,
    program: Program,
    routine_ids: FxHashMap<usize, RoutineId>,
    selector_ids: FxHashMap<Selector, SelectorId>,
    pending: Vec<(RoutineId, Origin<'a>, Option<Rc<Enclosing<'a>>>)>,
    live_entities: FxHashSet<EntityId>,
    callers: FxHashMap<RoutineId, Vec<RoutineId>>,
    /// Each enumeration item, with its type if only one has it.
    items: FxHashMap<&'a str, Option<TypeId>>,
    unit: Unit<'a>,
    diagnostics: Diagnostics,
}

impl<'a> Compiler<'a> {
    pub fn new(dictionary: &'a Dictionary) -> Self {
        Self {
            dictionary,
            program: Program::default(),
            routine_ids: FxHashMap::default(),
            selector_ids: FxHashMap::default(),
            pending: Vec::new(),
            live_entities: FxHashSet::default(),
            callers: FxHashMap::default(),
            items: names::enumeration_items(dictionary),
            unit: Unit::new(RoutineId(0), None),
            diagnostics: Vec::new(),
        }
    }

    pub fn routine(&mut self, origin: Origin<'a>) -> RoutineId {
        self.routine_in(origin, None)
    }

    fn routine_in(&mut self, origin: Origin<'a>, outer: Option<Rc<Enclosing<'a>>>) -> RoutineId {
        *self.routine_ids.entry(origin.address()).or_insert_with(|| {
            let id = RoutineId(self.program.routines.len() as u32);
            self.program.routines.push(Routine::default());
            self.pending.push((id, origin, outer));
            id
        })
    }

    pub fn selector(&mut self, entity: Option<EntityId>, name: &str) -> SelectorId {
        let name = name.to_ascii_lowercase();
        let entry = self.selector_ids.entry(Selector { entity, name });
        *entry.or_insert_with_key(|selector| {
            self.program.selectors.push(selector.clone());
            SelectorId(self.program.selectors.len() as u32 - 1)
        })
    }

    /// Provides for the derived and inverse attributes of an entity that may have instances.
    pub fn expect_instances(&mut self, entity: EntityId) {
        let dictionary = self.dictionary;
        for &ancestor in &dictionary[entity].lineage {
            if !self.live_entities.insert(ancestor) {
                continue;
            }
            for &id in &dictionary[ancestor].attributes {
                if let Some(text) = &dictionary[id].derivation {
                    let routine = self.routine(Origin::Derivation(id, text));
                    self.program.derivations.insert(id, routine);
                }
                if let crate::express::AttributeKind::Inverse(forward) = dictionary[id].kind {
                    self.program.inverted.insert(forward);
                }
            }
        }
    }

    pub fn finish(mut self, diagnostics: &mut Diagnostics) -> Program {
        while let Some((id, origin, outer)) = self.pending.pop() {
            self.unit = Unit::new(id, outer);
            let mut routine = self.compile(origin);
            routine.frame = self.unit.frame;
            routine.is_nested = self.unit.outer.is_some();
            self.program.routines[id.0 as usize] = routine;
        }
        self.mark_callers_of_searches();
        let offset = |found: &Diagnostic| found.place.as_ref().map(|place| place.offset);
        self.diagnostics.sort_by_key(offset);
        diagnostics.append(&mut self.diagnostics);
        self.program
    }

    fn compile(&mut self, origin: Origin<'a>) -> Routine {
        let value = match origin {
            Origin::Algorithm(algorithm) => match algorithm.body.get() {
                Ok(body) => return self.algorithm(body),
                Err(error) => {
                    let body = vec![Statement::Fault(self.syntax_error(error))];
                    return Routine {
                        body,
                        ..Routine::default()
                    };
                }
            },
            Origin::Constant(constant) => {
                let value = self.text(&constant.value);
                self.coerced(value, &constant.ty)
            }
            Origin::Derivation(id, text) => {
                self.declare_self(Some(self.dictionary[id].owner));
                let value = self.text(text);
                self.coerced_to_attribute(value, id)
            }
            Origin::Condition(entity, text) => {
                self.declare_self(entity);
                self.text(text)
            }
            Origin::Limit(entity, tree) => {
                self.declare_self(entity);
                self.expression(tree)
            }
        };
        Routine {
            parameters: vec![false; usize::from(!matches!(origin, Origin::Constant(_)))],
            body: vec![Statement::Return(value)],
            ..Routine::default()
        }
    }

    fn declare_self(&mut self, entity: Option<EntityId>) {
        self.unit.entity = entity;
        self.unit.declare(Binding::untyped("self", entity));
    }

    fn algorithm(&mut self, body: &'a Body) -> Routine {
        for variable in body.parameters.iter().chain(&body.locals) {
            let binding = Binding::untyped(&variable.name, self.entity_in_syntax(&variable.ty));
            let ty = Some(&variable.ty);
            self.unit.declare(Binding { ty, ..binding });
        }
        self.unit.open_algorithm(body);
        let mut statements = self.prologue(body);
        statements.extend(self.block(&body.statements));
        let clauses = body.where_rules.iter().map(|rule| {
            let condition = self.text(&rule.condition);
            shortcuts::clause(condition)
        });
        Routine {
            clauses: clauses.collect(),
            parameters: body.parameters.iter().map(|p| p.by_reference).collect(),
            search: search::recognise(body, &self.unit),
            body: statements,
            ..Routine::default()
        }
    }

    fn text(&mut self, text: &'a Lazy<Expression>) -> Node {
        match text.get() {
            Ok(tree) => self.expression(tree),
            Err(error) => Node::Fault(self.syntax_error(error)),
        }
    }

    fn syntax_error(&mut self, error: &Diagnostic) -> String {
        self.diagnostics.push(error.clone());
        match &error.place {
            Some(place) => format!("the EXPRESS at {place:?} does not parse"),
            None => "its EXPRESS does not parse".to_owned(),
        }
    }
}
