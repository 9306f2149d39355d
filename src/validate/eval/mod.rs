//! Runs compiled EXPRESS on a model.

mod access;
mod aggregates;
mod arithmetic;
mod assignment;
mod builtins;
mod call;
mod compare;
mod construct;
mod datum;
mod expression;
mod identity;
mod members;
mod meter;
mod search;
mod statement;
mod strings;
mod types;
mod usage;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(super) use self::datum::Datum;
pub(super) use self::members::Members;
pub(super) use self::meter::{Eval, Fault};
use self::meter::{MAX_CALL_DEPTH, Meter, fault};
pub(super) use self::types::aliases;
use super::code::{Program, Role, SelectorId};
use super::population::Population;
use crate::express::{AggregateKind, Dictionary, EntityId};
use crate::model::{InstanceId, Model, Shape, ShapeId, Shapes};

/// More than the deepest routine that the parser accepts needs between two calls.
const STACK_RESERVE: usize = 3 << 20;
const STACK_SEGMENT: usize = 32 << 20;

/// Runs `work` with room for a deep syntax tree, whatever thread this is.
pub(super) fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_RESERVE, STACK_SEGMENT, work)
}

/// The state of one thread's evaluations, with what it remembers between them.
pub(super) struct Machine<'a> {
    model: &'a Model,
    dictionary: &'a Dictionary,
    program: &'a Program,
    population: &'a Population<'a>,
    pub meter: Meter,
    /// Set when a result may depend on a record of unknown type.
    pub doubt: bool,
    /// The variables of every active call.
    stack: Vec<Datum<'a>>,
    base: usize,
    /// How many of the variables belong to the global rule that is being checked.
    rule_variables: usize,
    /// For each routine, where the variables of its latest call start.
    bases: Vec<usize>,
    depth: usize,
    /// The model's shapes, and then those of constructed values.
    shapes: Shapes,
    accesses: FxHashMap<(ShapeId, SelectorId), access::Access>,
    constructors: construct::Constructors,
    type_sets: FxHashMap<types::Class, Rc<Members<'a>>>,
    large: FxHashMap<Large, Rc<Members<'a>>>,
    /// Spares an allocation for each empty result.
    no_members: Rc<Members<'a>>,
    results: call::Results<'a>,
    searches: search::Searches,
}

/// An aggregate of the model that is converted once, however many rules read it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Large {
    /// By its first cell.
    Stored(u32),
    /// With whether a user counts once for each of its references.
    Users(InstanceId, Role, bool),
    Extent(EntityId),
}

impl<'a> Machine<'a> {
    pub fn new(population: &'a Population<'a>, program: &'a Program) -> Self {
        let model = population.model;
        Self {
            model,
            dictionary: &model.dictionary,
            program,
            population,
            meter: Meter::new(model.len() + model.cells.len() + model.text.len()),
            doubt: false,
            stack: Vec::new(),
            base: 0,
            bases: vec![0; program.routines.len()],
            rule_variables: 0,
            depth: 0,
            shapes: model.shapes.clone(),
            accesses: FxHashMap::default(),
            constructors: construct::Constructors::default(),
            type_sets: FxHashMap::default(),
            large: FxHashMap::default(),
            no_members: Rc::default(),
            results: call::Results::new(program.routines.len()),
            searches: search::Searches::default(),
        }
    }

    /// Of the model, or of a constructed value.
    pub fn shape(&self, id: ShapeId) -> &Shape {
        &self.shapes[id]
    }

    /// Starts an evaluation, and drops what a failed one left on the stack.
    pub fn begin(&mut self, steps: i64) {
        self.meter.steps_left = steps;
        self.doubt = false;
        self.stack.truncate(self.rule_variables);
    }

    /// Every recursion that data can drive passes through here.
    #[inline]
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        if self.depth == MAX_CALL_DEPTH {
            return fault(format!("it recurses more than {MAX_CALL_DEPTH} deep"));
        }
        self.depth += 1;
        let result = with_stack(|| work(self));
        self.depth -= 1;
        result
    }

    fn kept(
        &mut self,
        key: Large,
        make: impl FnOnce(&mut Self) -> Eval<Members<'a>>,
    ) -> Eval<Rc<Members<'a>>> {
        if let Some(found) = self.large.get(&key) {
            return Ok(Rc::clone(found));
        }
        let mut members = make(self)?;
        members.is_kept = true;
        Ok(Rc::clone(self.large.entry(key).or_insert(Rc::new(members))))
    }

    fn empty(&self, kind: AggregateKind) -> Datum<'a> {
        Datum::aggregate(kind, Rc::clone(&self.no_members))
    }

    /// Notes that something was not found in `value`, where an unknown part might have had it.
    #[inline]
    fn doubt_if_unknown(&mut self, value: &Datum) {
        if let Datum::Instance(id) = *value {
            self.doubt |= self.population.is_opaque(id);
        }
    }

    #[inline]
    fn shape_of(&self, value: &Datum) -> Option<ShapeId> {
        match value {
            Datum::Instance(id) => Some(self.model.instance(*id).shape),
            Datum::Built(built) => Some(built.shape),
            _ => None,
        }
    }
}
