//! Changing variables and their parts, and fitting values to declared types.

use std::rc::Rc;

use super::access::Access;
use super::datum::{Aggregate, Datum, Tag};
use super::meter::{Eval, fault};
use super::{Machine, Members};
use crate::express::AggregateKind;
use crate::validate::code::{Coercion, Level, SelectorId, Step, Target};

/// A step of a target, with its index evaluated.
enum Part {
    Attribute(SelectorId),
    Member(i64),
    Characters(i64, i64),
}

type Change<'c, 'a> = &'c mut dyn FnMut(&mut Machine<'a>, Datum<'a>) -> Eval<Datum<'a>>;

impl<'a> Machine<'a> {
    pub(super) fn assign(&mut self, target: &'a Target, mut value: Datum<'a>) -> Eval<()> {
        if target.steps.is_empty() {
            let address = self.address(target.variable);
            self.stack[address] = value;
            return Ok(());
        }
        self.modify(target, &mut |_, _| Ok(std::mem::take(&mut value)))
    }

    /// Takes the value out while it changes, so that nothing is copied unless it is shared.
    pub(super) fn modify(&mut self, target: &'a Target, change: Change<'_, 'a>) -> Eval<()> {
        let mut parts = Vec::new();
        for step in &target.steps {
            let mut index = |node| match self.evaluate(node)?.integer()? {
                Some(index) => Ok(index),
                None => fault("it assigns at an index that has no value"),
            };
            parts.push(match step {
                Step::Group(_) => continue,
                Step::Attribute(selector) => Part::Attribute(*selector),
                Step::Index(node) => Part::Member(index(node)?),
                Step::Range(first, last) => Part::Characters(index(first)?, index(last)?),
            });
        }
        let address = self.address(target.variable);
        let whole = std::mem::take(&mut self.stack[address]);
        self.stack[address] = self.modified(whole, &parts, change)?;
        Ok(())
    }

    fn modified(
        &mut self,
        whole: Datum<'a>,
        parts: &[Part],
        change: Change<'_, 'a>,
    ) -> Eval<Datum<'a>> {
        let Some((part, rest)) = parts.split_first() else {
            return change(self, whole);
        };
        match (part, whole) {
            // Published functions fill in parts of results that may be `?`.
            (_, Datum::Indeterminate) => Ok(Datum::Indeterminate),
            (&Part::Attribute(selector), whole) => {
                let mut built = self.editable(whole)?;
                let Access::Stored(slot) = self.access(built.shape, selector) else {
                    let name = &self.program.selectors[selector.0 as usize].name;
                    return fault(format!(
                        "it assigns to `{name}`, which is no explicit attribute of the value"
                    ));
                };
                let value = self.modified(std::mem::take(&mut built.values[slot]), rest, change)?;
                self.set_slot(&mut built, slot, value)?;
                Ok(Datum::Built(Rc::new(built)))
            }
            (&Part::Member(index), Datum::Aggregate(mut aggregate)) => {
                let position = aggregate.position(index);
                let appends = aggregate.kind != Some(AggregateKind::Array)
                    && index == aggregate.members.len() as i64 + 1;
                let members = Members::edit(&mut aggregate.members, &mut self.meter)?;
                if let Some(position) = position {
                    let value = self.modified(members.take(position), rest, change)?;
                    members.put(position, value)?;
                } else if appends {
                    let value = self.modified(Datum::Indeterminate, rest, change)?;
                    members.push(value, &mut self.meter)?;
                } else {
                    return fault(format!(
                        "it assigns at index {index}, outside the aggregate"
                    ));
                }
                Ok(Datum::Aggregate(aggregate))
            }
            (&Part::Member(first @ last) | &Part::Characters(first, last), whole) => {
                let old = self.substring(&whole, Some(first), Some(last))?;
                let new = self.modified(old, rest, change)?;
                self.splice(&whole, first, last, &new)
            }
        }
    }

    pub(super) fn coerce(&mut self, mut value: Datum<'a>, to: &'a Coercion) -> Eval<Datum<'a>> {
        self.fit(&mut value, &to.levels)?;
        if let Some(ty) = to.tag {
            value.tag_if_untagged(Tag::declared(ty));
        }
        Ok(value)
    }

    fn fit(&mut self, value: &mut Datum<'a>, levels: &'a [Level]) -> Eval<()> {
        let (Datum::Aggregate(aggregate), Some((level, inner))) = (value, levels.split_first())
        else {
            return Ok(());
        };
        if aggregate.kind.is_none() && !inner.is_empty() {
            self.meter.spend(aggregate.members.len())?;
            let mut items = aggregate.members.to_vec();
            for item in &mut items {
                self.fit(item, inner)?;
            }
            aggregate.members = Rc::new(Members::new(items)?);
        }
        aggregate.declared_rank = levels.len().try_into().unwrap_or(u8::MAX);
        let Some(kind) = level.kind else {
            return Ok(());
        };
        let first_index = aggregate.first_index();
        let was_initializer = aggregate.kind.is_none();
        self.convert(aggregate, kind)?;
        let [lower, upper] = match &level.bounds {
            Some([lower, upper]) => [self.bound(lower)?, self.bound(upper)?],
            None => [None, None],
        };
        if kind != AggregateKind::Array {
            if level.bounds.is_some() {
                (aggregate.lower, aggregate.upper) = (lower.unwrap_or(0), upper);
            }
            return Ok(());
        }
        aggregate.lower = lower.unwrap_or(first_index as i32);
        if let Some(upper) = upper.filter(|_| was_initializer) {
            let size = i64::from(upper) - i64::from(aggregate.lower) + 1;
            let members = Members::edit(&mut aggregate.members, &mut self.meter)?;
            while (members.len() as i64) < size {
                members.push(Datum::Indeterminate, &mut self.meter)?;
            }
        }
        Ok(())
    }

    fn bound(&mut self, node: &'a crate::validate::code::Node) -> Eval<Option<i32>> {
        let bound = self.evaluate(node)?.integer()?;
        Ok(bound.and_then(|bound| bound.try_into().ok()))
    }

    pub(super) fn convert(&mut self, aggregate: &mut Aggregate<'a>, to: AggregateKind) -> Eval<()> {
        if to == AggregateKind::Set && !aggregate.is_set() {
            aggregate.members = Members::distinct(Rc::clone(&aggregate.members), &mut self.meter)?;
        }
        aggregate.kind = Some(to);
        Ok(())
    }
}
