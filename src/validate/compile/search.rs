//! Recognises the recursive functions that are searches of a graph of instances.

use super::Compiler;
use super::names::Unit;
use crate::express::syntax::{Body, Expression, Operator, Statement, UnaryOperator};
use crate::model::Logical;
use crate::validate::code::{RoutineId, Search};

impl Compiler<'_> {
    pub(super) fn mark_callers_of_searches(&mut self) {
        let routines = &mut self.program.routines;
        let ids = (0..routines.len() as u32).map(RoutineId);
        let mut pending: Vec<_> = ids
            .filter(|id| routines[id.0 as usize].search.is_some())
            .collect();
        while let Some(id) = pending.pop() {
            routines[id.0 as usize].leads_to_search = true;
            pending.extend(self.callers.remove(&id).unwrap_or_default());
        }
    }
}

/// The call in `IF f(...) THEN RETURN (TRUE)` or `IF NOT f(...) THEN RETURN (FALSE)`, and the
/// answer that it passes on.
pub(super) fn descent(statement: &Statement) -> Option<(&str, &[Expression], Logical)> {
    match early_return(statement)? {
        (Expression::Call(name, arguments), Logical::True) => {
            Some((name, arguments, Logical::True))
        }
        (Expression::Unary(UnaryOperator::Not, call), Logical::False) => match &**call {
            Expression::Call(name, arguments) => Some((name, arguments, Logical::False)),
            _ => None,
        },
        _ => None,
    }
}

fn early_return(statement: &Statement) -> Option<(&Expression, Logical)> {
    let Statement::If(condition, then, otherwise) = statement else {
        return None;
    };
    let ([Statement::Return(Some(answer))], []) = (&then[..], &otherwise[..]) else {
        return None;
    };
    match name(answer)? {
        "true" => Some((condition, Logical::True)),
        "false" => Some((condition, Logical::False)),
        _ => None,
    }
}

pub(super) fn recognise(body: &Body, unit: &Unit) -> Option<Search> {
    let &(decisive, _) = unit.descents.first()?;
    let on_cycle = cycle_guard(body, unit);
    let is_search = unit.self_calls == 0
        && unit.outer.is_none()
        && body.declarations.is_empty()
        && unit.descents.iter().all(|descent| descent.0 == decisive)
        && matches!(
            body.parameters.len() - usize::from(on_cycle.is_some()),
            1 | 2
        );
    is_search.then_some(Search { decisive, on_cycle })
}

/// The answer of an opening `IF first IN last THEN RETURN (...)`, where each descent passes
/// `last + first` and the parameters between them unchanged, and nothing else reads `last`.
fn cycle_guard(body: &Body, unit: &Unit) -> Option<Logical> {
    let parameters = &unit.bindings[..body.parameters.len()];
    let [first, between @ .., last] = parameters else {
        return None;
    };
    let (condition, answer) = early_return(body.statements.first()?)?;
    let keeps_the_way = |arguments: &[Expression]| {
        let [_, passed @ .., way] = arguments else {
            return false;
        };
        operands(way, Operator::Add) == Some([last.name, first.name])
            && (passed.iter().map(name)).eq(between.iter().map(|kept| Some(kept.name)))
    };
    let is_guard = operands(condition, Operator::In) == Some([first.name, last.name])
        && last.reads == 1 + unit.descents.len()
        && !parameters.iter().any(|parameter| parameter.is_assigned)
        && unit.descents.iter().all(|descent| keeps_the_way(descent.1));
    is_guard.then_some(answer)
}

fn operands(tree: &Expression, wanted: Operator) -> Option<[&str; 2]> {
    let Expression::Chain(left, rest) = tree else {
        return None;
    };
    match &rest[..] {
        [(operator, right)] if *operator == wanted => Some([name(left)?, name(right)?]),
        _ => None,
    }
}

fn name(tree: &Expression) -> Option<&str> {
    match tree {
        Expression::Name(name) => Some(name),
        _ => None,
    }
}
