//! Statements (ISO 10303-11, clauses 13 and 16).

use super::datum::Datum;
use super::meter::{Eval, fault};
use super::{Machine, Members, arithmetic};
use crate::express::syntax::Operator;
use crate::model::Logical;
use crate::validate::code::{Coercion, Node, Repeat, Statement, Target, Variable};

pub(super) enum Flow<'a> {
    Next,
    Skip,
    Escape,
    Return(Datum<'a>),
}

impl<'a> Machine<'a> {
    pub(super) fn block(&mut self, statements: &'a [Statement]) -> Eval<Flow<'a>> {
        for statement in statements {
            match self.execute(statement)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn execute(&mut self, statement: &'a Statement) -> Eval<Flow<'a>> {
        self.meter.spend(1)?;
        let done = match statement {
            Statement::Assign(target, value) => {
                (self.evaluate(value)).and_then(|value| self.assign(target, value))
            }
            Statement::Accumulate(variable, rest, coercion) => {
                self.accumulate(*variable, rest, coercion.as_ref())
            }
            Statement::Call(routine, arguments) => self.call_procedure(*routine, arguments),
            Statement::Insert(list, element, after) => self.edit_list(list, after, Some(element)),
            Statement::Remove(list, position) => self.edit_list(list, position, None),
            Statement::If(condition, then, otherwise) => {
                let holds = self.truth(condition)? == Logical::True;
                return self.block(if holds { then } else { otherwise });
            }
            Statement::Descend(routine, arguments, answer) => {
                return self.descend(*routine, arguments, *answer);
            }
            Statement::Case(selector, actions, otherwise) => {
                return match self.choose(selector, actions)?.or(otherwise.as_deref()) {
                    Some(action) => self.execute(action),
                    None => Ok(Flow::Next),
                };
            }
            Statement::Repeat(repeat) => return self.repeat(repeat),
            Statement::Alias(body, write_back) => {
                let flow = self.block(body)?;
                if let Some(write_back) = write_back {
                    self.execute(write_back)?;
                }
                return Ok(flow);
            }
            Statement::Block(body) => return self.block(body),
            Statement::Return(value) => return self.evaluate(value).map(Flow::Return),
            Statement::Escape => return Ok(Flow::Escape),
            Statement::Skip => return Ok(Flow::Skip),
            Statement::Fault(cause) => fault(cause),
        };
        done.map(|()| Flow::Next)
    }

    fn accumulate(
        &mut self,
        variable: Variable,
        rest: &'a [(Operator, Node)],
        coercion: Option<&'a Coercion>,
    ) -> Eval<()> {
        // The operands may read the variable, so it is taken out only after them.
        self.meter.spend(rest.len())?;
        let first = self.push_all(rest.iter().map(|(_, operand)| operand))?;
        let address = self.address(variable);
        let mut value = std::mem::take(&mut self.stack[address]);
        for (position, (operator, _)) in (first..).zip(rest) {
            let operand = std::mem::take(&mut self.stack[position]);
            value = self.operate(*operator, value, operand)?;
        }
        self.stack.truncate(first);
        self.stack[address] = match coercion {
            Some(coercion) => self.coerce(value, coercion)?,
            None => value,
        };
        Ok(())
    }

    /// INSERT with an element, REMOVE without.
    fn edit_list(&mut self, list: &'a Target, at: &'a Node, new: Option<&'a Node>) -> Eval<()> {
        let at = self.evaluate(at)?.integer()?;
        let at = at.and_then(|at| usize::try_from(at).ok());
        let mut new = new.map(|element| self.evaluate(element)).transpose()?;
        self.modify(list, &mut |machine, value| {
            let Datum::Aggregate(mut list) = value else {
                return value.mismatch("a list for INSERT or REMOVE");
            };
            let meter = &mut machine.meter;
            let members = Members::edit(&mut list.members, meter)?;
            match (at.filter(|&at| at <= members.len()), new.take()) {
                (Some(at), Some(new)) => members.insert(at, new, meter)?,
                (Some(at @ 1..), None) => members.remove(at - 1, meter)?,
                _ => return fault("INSERT or REMOVE is given a position outside the list"),
            }
            Ok(Datum::Aggregate(list))
        })
    }

    fn choose(
        &mut self,
        selector: &'a Node,
        actions: &'a [(Vec<Node>, Statement)],
    ) -> Eval<Option<&'a Statement>> {
        let selector = self.evaluate(selector)?;
        for (labels, action) in actions {
            self.meter.spend(labels.len())?;
            for label in labels {
                let label = self.evaluate(label)?;
                if self.is_equal(&selector, &label)? == Logical::True {
                    return Ok(Some(action));
                }
            }
        }
        Ok(None)
    }

    fn repeat(&mut self, repeat: &'a Repeat) -> Eval<Flow<'a>> {
        let Some((slot, control)) = &repeat.counter else {
            loop {
                if let Some(flow) = self.iterate(repeat)? {
                    return Ok(flow);
                }
            }
        };
        let [first, last, step] = control.each_ref().map(|value| self.evaluate(value));
        let (mut counter, last, step) = (first?, last?, step?);
        let goes_on = match step.number() {
            Some(0.0) => return fault("a REPEAT has an increment of zero"),
            Some(..0.0) => Operator::GreaterOrEqual,
            Some(_) => Operator::LessOrEqual,
            None if step.exists() => return step.mismatch("a number"),
            None => return Ok(Flow::Next),
        };
        while self.compare(goes_on, &counter, &last)? == Logical::True {
            let next = arithmetic::apply(Operator::Add, &counter, &step)?;
            self.stack[self.base + slot] = std::mem::replace(&mut counter, next);
            if let Some(flow) = self.iterate(repeat)? {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Runs the body once. `Some` ends the loop.
    fn iterate(&mut self, repeat: &'a Repeat) -> Eval<Option<Flow<'a>>> {
        self.meter.spend(1)?;
        if let Some(condition) = &repeat.while_condition
            && self.truth(condition)? != Logical::True
        {
            return Ok(Some(Flow::Next));
        }
        match self.block(&repeat.body)? {
            Flow::Next | Flow::Skip => {}
            Flow::Escape => return Ok(Some(Flow::Next)),
            returned => return Ok(Some(returned)),
        }
        match &repeat.until_condition {
            Some(condition) if self.truth(condition)? == Logical::True => Ok(Some(Flow::Next)),
            _ => Ok(None),
        }
    }
}
