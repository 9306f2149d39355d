//! Calls. Functions have no effects, so their results are remembered.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Machine;
use super::datum::{Datum, Tag};
use super::meter::Eval;
use super::statement::Flow;
use crate::express::AggregateKind;
use crate::model::{InstanceId, Logical};
use crate::validate::code::{Node, Routine, RoutineId, Target};

/// A result is remembered if it took this many steps,
const WORTH_REMEMBERING: i64 = 12;
/// or this many once the routine's results have rarely been asked for again.
const ALWAYS_WORTH_REMEMBERING: i64 = 1000;
/// How much may be remembered at a time, counted in members of aggregates.
const MAX_WEIGHT: usize = 2 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Argument<'a> {
    Indeterminate,
    Instance(InstanceId),
    Integer(i64, Tag),
    Logical(Logical, Tag),
    Item(&'a str, Tag),
    /// The address of members that the machine keeps.
    Kept(usize, bool, Tag),
}

type Key<'a> = (RoutineId, [Argument<'a>; 3]);

pub(super) struct Results<'a> {
    /// Each with its doubt.
    known: FxHashMap<Key<'a>, (Datum<'a>, bool)>,
    /// For each routine. Remembering spends it and each use of a result earns it.
    credit: Vec<i64>,
    weight: usize,
}

impl Results<'_> {
    pub fn new(routines: usize) -> Self {
        Self {
            known: FxHashMap::default(),
            credit: vec![2048; routines],
            weight: 0,
        }
    }
}

fn key<'a>(routine: RoutineId, arguments: &[Datum<'a>]) -> Option<Key<'a>> {
    let mut key = [Argument::Indeterminate; 3];
    for (position, argument) in arguments.iter().enumerate() {
        *key.get_mut(position)? = match *argument {
            Datum::Indeterminate => Argument::Indeterminate,
            Datum::Instance(id) => Argument::Instance(id),
            Datum::Integer(value, tag) => Argument::Integer(value, tag),
            Datum::Logical(value, tag) => Argument::Logical(value, tag),
            Datum::Item(item, tag) => Argument::Item(item, tag),
            Datum::Aggregate(ref all) if all.members.is_kept && all.is_unordered() => {
                let is_set = all.kind == Some(AggregateKind::Set);
                Argument::Kept(Rc::as_ptr(&all.members).addr(), is_set, all.tag)
            }
            _ => return None,
        };
    }
    Some((routine, key))
}

impl<'a> Machine<'a> {
    pub(super) fn routine(&self, id: RoutineId) -> &'a Routine {
        &self.program.routines[id.0 as usize]
    }

    /// Evaluates onto the stack, and returns where the first value is.
    pub(super) fn push_all(&mut self, nodes: impl Iterator<Item = &'a Node>) -> Eval<usize> {
        let first = self.stack.len();
        for node in nodes {
            let value = self.evaluate(node)?;
            self.stack.push(value);
        }
        Ok(first)
    }

    pub(super) fn call(&mut self, id: RoutineId, arguments: &'a [Node]) -> Eval<Datum<'a>> {
        let base = self.push_all(arguments.iter())?;
        self.result(id, base)
    }

    /// Evaluates a routine whose one parameter is SELF.
    pub(super) fn apply(&mut self, id: RoutineId, this: Datum<'a>) -> Eval<Datum<'a>> {
        self.stack.push(this);
        self.result(id, self.stack.len() - 1)
    }

    /// Like `apply`, for a rule or a bound, whose result nothing asks for again.
    pub fn apply_once(&mut self, id: RoutineId, this: Datum<'a>) -> Eval<Datum<'a>> {
        self.stack.push(this);
        self.run_function(id, self.stack.len() - 1)
    }

    fn result(&mut self, id: RoutineId, base: usize) -> Eval<Datum<'a>> {
        let routine = self.routine(id);
        if let Some(search) = routine.search
            && let Some(answer) = self.search(id, search, base)?
        {
            self.stack.truncate(base);
            return Ok(answer);
        }
        let Some(key) = key(id, &self.stack[base..]).filter(|_| !routine.is_nested) else {
            return self.run_function(id, base);
        };
        if let Some((value, doubt)) = self.results.known.get(&key) {
            self.results.credit[id.0 as usize] += 8;
            self.doubt |= doubt;
            self.stack.truncate(base);
            return Ok(value.clone());
        }
        let (earlier_doubt, steps_left) = (std::mem::take(&mut self.doubt), self.meter.steps_left);
        let value = self.run_function(id, base)?;
        let cost = steps_left - self.meter.steps_left;
        self.remember(key, &value, cost, routine.parameters.is_empty());
        self.doubt |= earlier_doubt;
        Ok(value)
    }

    fn remember(&mut self, key: Key<'a>, value: &Datum<'a>, cost: i64, is_constant: bool) {
        let Results {
            known,
            credit,
            weight,
        } = &mut self.results;
        let credit = &mut credit[key.0.0 as usize];
        let threshold = match *credit {
            1.. => WORTH_REMEMBERING,
            _ => ALWAYS_WORTH_REMEMBERING,
        };
        if cost < threshold && !is_constant {
            return;
        }
        *credit = (*credit - 1).max(0);
        if *weight > MAX_WEIGHT {
            known.clear();
            *weight = 0;
        }
        *weight += 4 + match value {
            Datum::Aggregate(all) if !all.members.is_kept => all.members.len(),
            Datum::Text(text, _) | Datum::Binary(text, _) => text.len() / 24,
            _ => 0,
        };
        known.insert(key, (value.clone(), self.doubt));
    }

    /// Runs a routine on the arguments from `base` on, and takes them off the stack.
    pub(super) fn run_function(&mut self, id: RoutineId, base: usize) -> Eval<Datum<'a>> {
        let flow = self.in_frame(id, base, |machine, routine| machine.block(&routine.body));
        self.stack.truncate(base);
        match flow? {
            Flow::Return(value) => Ok(value),
            _ => Ok(Datum::Indeterminate),
        }
    }

    #[inline]
    fn in_frame<T>(
        &mut self,
        id: RoutineId,
        base: usize,
        work: impl FnOnce(&mut Self, &'a Routine) -> Eval<T>,
    ) -> Eval<T> {
        let routine = self.routine(id);
        self.meter.spend(1 + routine.frame)?;
        self.stack.resize_with(base + routine.frame, Datum::default);
        let caller = std::mem::replace(&mut self.base, base);
        let earlier = std::mem::replace(&mut self.bases[id.0 as usize], base);
        let result = self.deeper(|machine| work(machine, routine));
        (self.base, self.bases[id.0 as usize]) = (caller, earlier);
        result
    }

    pub(super) fn call_procedure(
        &mut self,
        id: RoutineId,
        arguments: &'a [(Node, Option<Target>)],
    ) -> Eval<()> {
        let base = self.push_all(arguments.iter().map(|(value, _)| value))?;
        self.in_frame(id, base, |machine, routine| machine.block(&routine.body))?;
        for (position, (_, target)) in (base..).zip(arguments) {
            if let Some(target) = target {
                let value = std::mem::take(&mut self.stack[position]);
                self.assign(target, value)?;
            }
        }
        self.stack.truncate(base);
        Ok(())
    }

    /// Runs the statements of a global rule, and leaves its variables in scope for its clauses.
    pub fn open_rule(&mut self, id: RoutineId) -> Eval<()> {
        self.stack.clear();
        self.rule_variables = self.routine(id).frame;
        (self.base, self.bases[id.0 as usize]) = (0, 0);
        self.in_frame(id, 0, |machine, rule| machine.block(&rule.body).map(drop))
    }
}
