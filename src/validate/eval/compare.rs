//! Relational operators (ISO 10303-11, 12.2).

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::datum::{Aggregate, Datum, Tag};
use super::expression::not;
use super::meter::Eval;
use super::{Machine, strings};
use crate::express::Resolved;
use crate::express::syntax::Operator;
use crate::model::{InstanceId, Logical};

pub(super) fn satisfies(order: Ordering, operator: Operator) -> bool {
    match operator {
        Operator::Less => order.is_lt(),
        Operator::LessOrEqual => order.is_le(),
        Operator::Greater => order.is_gt(),
        Operator::GreaterOrEqual => order.is_ge(),
        Operator::NotEqual => order.is_ne(),
        _ => order.is_eq(),
    }
}

/// The pairs of instances that are taken as equal while they are compared, so that cycles end.
#[derive(Default)]
struct Assumed {
    pairs: FxHashSet<(InstanceId, InstanceId)>,
    in_order: Vec<(InstanceId, InstanceId)>,
}

type Pairs<'a> = Vec<(Datum<'a>, Datum<'a>)>;

impl<'a> Machine<'a> {
    pub(super) fn compare(
        &mut self,
        operator: Operator,
        left: &Datum<'a>,
        right: &Datum<'a>,
    ) -> Eval<Logical> {
        use Operator::*;
        Ok(match (operator, left, right) {
            (_, Datum::Indeterminate, _) | (_, _, Datum::Indeterminate) => Logical::Unknown,
            (In, _, Datum::Aggregate(aggregate)) => self.is_member(left, aggregate)?,
            (In, ..) => return right.mismatch("an aggregate after IN"),
            (Like, Datum::Text(text, _), Datum::Text(pattern, _)) => {
                strings::is_like(text, pattern, &mut self.meter)?.into()
            }
            (Like, Datum::Text(..), other) | (Like, other, _) => {
                return other.mismatch("a string for LIKE");
            }
            (Equal, ..) => self.is_equal(left, right)?,
            (NotEqual, ..) => not(self.is_equal(left, right)?),
            (Same, ..) => left.is_same(right, &mut self.meter)?.into(),
            (NotSame, ..) => (!left.is_same(right, &mut self.meter)?).into(),
            (LessOrEqual, Datum::Aggregate(part), Datum::Aggregate(whole))
            | (GreaterOrEqual, Datum::Aggregate(whole), Datum::Aggregate(part)) => {
                let (mut part, mut whole) = (part.clone(), whole.clone());
                self.align_names(&mut part, &mut whole)?;
                (part.members.is_subset(&whole.members, &mut self.meter)?).into()
            }
            _ => match self.order(left, right)? {
                Some(order) => satisfies(order, operator).into(),
                None => Logical::Unknown,
            },
        })
    }

    fn is_member(&mut self, item: &Datum<'a>, aggregate: &Aggregate<'a>) -> Eval<Logical> {
        let members = &aggregate.members;
        let name = members.are_names.then(|| self.canonical_name(item));
        Ok(
            match members.contains(name.as_ref().unwrap_or(item), &mut self.meter)? {
                false if members.has_gaps() => Logical::Unknown,
                found => found.into(),
            },
        )
    }

    /// `None` for values of different types, which a select can bring together.
    fn order(&mut self, left: &Datum, right: &Datum) -> Eval<Option<Ordering>> {
        Ok(match (left, right) {
            (Datum::Integer(left, _), Datum::Integer(right, _)) => Some(left.cmp(right)),
            (Datum::Logical(left, _), Datum::Logical(right, _)) => Some(left.cmp(right)),
            (Datum::Text(left, _), Datum::Text(right, _))
            | (Datum::Binary(left, _), Datum::Binary(right, _)) => {
                self.meter.spend_on_text(left)?;
                Some(str::cmp(left, right))
            }
            (Datum::Item(first, first_tag), Datum::Item(second, second_tag)) => {
                let mut types = first_tag.ty().into_iter().chain(second_tag.ty());
                types.find_map(|ty| match self.dictionary.resolve_defined(ty) {
                    Resolved::Enumeration(items) => {
                        let position = |item| items.iter().position(|listed| listed == item);
                        Some(position(first)?.cmp(&position(second)?))
                    }
                    _ => None,
                })
            }
            (Datum::Aggregate(_) | Datum::Instance(_) | Datum::Built(_), _) => {
                return left.mismatch("a value that has an order");
            }
            _ => (left.number().zip(right.number())).and_then(|(x, y)| x.partial_cmp(&y)),
        })
    }

    /// Value equality (`=`).
    pub(super) fn is_equal(&mut self, left: &Datum<'a>, right: &Datum<'a>) -> Eval<Logical> {
        match left {
            _ if !left.exists() || !right.exists() => Ok(Logical::Unknown),
            Datum::Instance(_) | Datum::Built(_) | Datum::Aggregate(_) => {
                self.are_equal(left, right, &mut Assumed::default())
            }
            _ if (left.tag() == Tag::NAME) != (right.tag() == Tag::NAME) => {
                self.meter.spend(16)?;
                let (left, right) = (self.canonical_name(left), self.canonical_name(right));
                Ok(left.is_same_scalar(&right, &mut self.meter)?.into())
            }
            _ => Ok(left.is_same_scalar(right, &mut self.meter)?.into()),
        }
    }

    /// Follows references with a list of its own, as a chain of them may be very long.
    fn are_equal(
        &mut self,
        left: &Datum<'a>,
        right: &Datum<'a>,
        assumed: &mut Assumed,
    ) -> Eval<Logical> {
        let mut pending = Vec::new();
        let mut result = self.expand(left, right, &mut pending, assumed)?;
        while let Some((left, right)) = pending.pop().filter(|_| result != Logical::False) {
            result = result.min(self.expand(&left, &right, &mut pending, assumed)?);
        }
        Ok(result)
    }

    /// Compares the outsides of two values, and leaves their parts in `pending`.
    fn expand(
        &mut self,
        left: &Datum<'a>,
        right: &Datum<'a>,
        pending: &mut Pairs<'a>,
        assumed: &mut Assumed,
    ) -> Eval<Logical> {
        self.meter.spend(1)?;
        match (left, right) {
            (Datum::Indeterminate, _) | (_, Datum::Indeterminate) => return Ok(Logical::Unknown),
            (Datum::Aggregate(left), Datum::Aggregate(right)) => {
                return self.expand_aggregates(left.clone(), right.clone(), pending, assumed);
            }
            (&Datum::Instance(first), &Datum::Instance(second)) => {
                if first == second || !assumed.pairs.insert((first, second)) {
                    return Ok(Logical::True);
                }
                assumed.in_order.push((first, second));
            }
            _ => {}
        }
        let (Some(shape), Some(other)) = (self.shape_of(left), self.shape_of(right)) else {
            return Ok(left.is_same_scalar(right, &mut self.meter)?.into());
        };
        self.doubt_if_unknown(left);
        self.doubt_if_unknown(right);
        if shape != other {
            return Ok(Logical::False);
        }
        for slot in (0..self.shapes[shape].slots.len()).rev() {
            let pair = (self.stored(left, slot)?, self.stored(right, slot)?);
            // Two instances that both leave an attribute out do not differ in it.
            if pair.0.exists() || pair.1.exists() {
                pending.push(pair);
            }
        }
        Ok(Logical::True)
    }

    fn expand_aggregates(
        &mut self,
        mut left: Aggregate<'a>,
        mut right: Aggregate<'a>,
        pending: &mut Pairs<'a>,
        assumed: &mut Assumed,
    ) -> Eval<Logical> {
        if left.members.len() != right.members.len() {
            return Ok(Logical::False);
        }
        self.align_names(&mut left, &mut right)?;
        if left.members.len() == 1 || !(left.is_unordered() || right.is_unordered()) {
            self.meter.spend(left.members.len())?;
            pending.extend((left.members.iter().cloned()).zip(right.members.iter().cloned()));
            return Ok(Logical::True);
        }
        if left
            .members
            .is_same(&right.members, false, &mut self.meter)?
        {
            return Ok(Logical::True);
        }
        let unpaired = (left.members).matched(&right.members, false, &mut self.meter)?;
        let spare = (right.members).matched(&left.members, false, &mut self.meter)?;
        self.deeper(|machine| machine.pair_off(&unpaired, spare.to_vec(), assumed))
    }

    fn pair_off(
        &mut self,
        items: &[Datum<'a>],
        mut spare: Vec<Datum<'a>>,
        assumed: &mut Assumed,
    ) -> Eval<Logical> {
        let mut result = Logical::True;
        for item in items {
            let mut best = Logical::False;
            for position in 0..spare.len() {
                let before = assumed.in_order.len();
                best = best.max(self.are_equal(item, &spare[position], assumed)?);
                if best == Logical::True {
                    spare.swap_remove(position);
                    break;
                }
                for refuted in assumed.in_order.drain(before..) {
                    assumed.pairs.remove(&refuted);
                }
            }
            result = result.min(best);
            if result == Logical::False {
                break;
            }
        }
        Ok(result)
    }
}
