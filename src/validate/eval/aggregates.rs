//! Union, difference and intersection (ISO 10303-11, 12.6).

use std::rc::Rc;

use super::datum::{Aggregate, Datum, Tag};
use super::meter::{Eval, fault};
use super::{Machine, Members};
use crate::express::AggregateKind;
use crate::express::syntax::Operator;

/// Whether `inner` is one element of an aggregate of aggregates.
fn is_element(inner: &Aggregate, outer: &Aggregate) -> bool {
    let is_untyped = inner.members.is_empty() && inner.kind.is_none();
    !is_untyped && inner.rank() < outer.rank()
}

impl<'a> Machine<'a> {
    pub(super) fn operate_on_aggregates(
        &mut self,
        operator: Operator,
        left: Datum<'a>,
        right: Datum<'a>,
    ) -> Eval<Datum<'a>> {
        use Datum::Aggregate as Many;
        let mut result = match (operator, left, right) {
            (Operator::Add, Many(left), Many(right))
                if !is_element(&right, &left)
                    && (left.members.is_empty() || !is_element(&left, &right)) =>
            {
                self.union(left, right)?
            }
            (Operator::Add, Many(left), right) if !matches!(&right, Many(right) if is_element(&left, right)) =>
            {
                let end = left.members.len();
                self.with_element(left, right, end)?
            }
            (Operator::Add, left, Many(right)) => self.with_element(right, left, 0)?,
            (Operator::Subtract, Many(left), Many(right)) if !is_element(&right, &left) => {
                self.difference(left, right)?
            }
            (Operator::Subtract, Many(left), element) => {
                let right = Aggregate::new(None, Members::new(vec![element])?);
                self.difference(left, right)?
            }
            (Operator::Multiply, Many(left), Many(right)) => self.intersection(left, right)?,
            (_, left, right) => {
                let (left, right) = (left.noun(), right.noun());
                return fault(format!(
                    "it applies an operator to {left} and {right}, which it does not take"
                ));
            }
        };
        result.tag = Tag::NONE;
        Ok(Many(result))
    }

    fn with_element(
        &mut self,
        mut aggregate: Aggregate<'a>,
        element: Datum<'a>,
        position: usize,
    ) -> Eval<Aggregate<'a>> {
        let (is_set, is_unordered) = (aggregate.is_set(), aggregate.is_unordered());
        let members = Members::edit(&mut aggregate.members, &mut self.meter)?;
        if is_set {
            members.include(&element, &mut self.meter)?;
        } else if is_unordered || position == members.len() {
            members.push(element, &mut self.meter)?;
        } else {
            members.insert(position, element, &mut self.meter)?;
        }
        Ok(aggregate)
    }

    fn union(&mut self, mut left: Aggregate<'a>, mut right: Aggregate<'a>) -> Eval<Aggregate<'a>> {
        if left.kind.is_none() && right.is_set() {
            left.members = Members::distinct(left.members, &mut self.meter)?;
        }
        left.kind = left.kind.or(right.kind);
        self.align_names(&mut left, &mut right)?;
        let is_set = left.is_set();
        if left.members.is_empty() {
            left.members = match is_set {
                true => Members::distinct(right.members, &mut self.meter)?,
                false => right.members,
            };
        } else if !right.members.is_empty() {
            let members = Members::edit(&mut left.members, &mut self.meter)?;
            for item in right.members.iter() {
                match is_set {
                    true => members.include(item, &mut self.meter)?,
                    false => members.push(item.clone(), &mut self.meter)?,
                }
            }
        }
        Ok(left)
    }

    fn difference(
        &mut self,
        mut left: Aggregate<'a>,
        mut right: Aggregate<'a>,
    ) -> Eval<Aggregate<'a>> {
        if !right.members.is_empty() {
            self.align_names(&mut left, &mut right)?;
            let rest = (left.members).matched(&right.members, false, &mut self.meter)?;
            left.members = Rc::new(rest);
        }
        Ok(left)
    }

    fn intersection(
        &mut self,
        mut left: Aggregate<'a>,
        mut right: Aggregate<'a>,
    ) -> Eval<Aggregate<'a>> {
        self.align_names(&mut left, &mut right)?;
        let kind = match left.is_set() || right.is_set() {
            true => AggregateKind::Set,
            false => AggregateKind::Bag,
        };
        // Walking the smaller one makes the size of a much-used instance irrelevant.
        if left.members.len() > right.members.len() {
            std::mem::swap(&mut left, &mut right);
        }
        let shared = (left.members).matched(&right.members, true, &mut self.meter)?;
        Ok(Aggregate::new(Some(kind), shared))
    }
}
