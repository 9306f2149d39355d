//! Built-in functions (ISO 10303-11, clause 15).

use super::arithmetic::{self, real};
use super::datum::{Aggregate, Datum};
use super::expression::not;
use super::meter::{Eval, fault};
use super::{Machine, Members, strings};
use crate::express::AggregateKind;
use crate::express::syntax::Operator;
use crate::model::Logical;
use crate::validate::code::{Builtin, Node, Role};

impl<'a> Machine<'a> {
    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &'a [Node]) -> Eval<Datum<'a>> {
        let first = self.evaluate(&arguments[0])?;
        match arguments.get(1) {
            None => self.of_one(builtin, &first),
            Some(_) if builtin == Builtin::Nvl && first.exists() => Ok(first),
            Some(second) => {
                let second = self.evaluate(second)?;
                self.of_two(builtin, &first, second)
            }
        }
    }

    fn of_one(&mut self, builtin: Builtin, value: &Datum<'a>) -> Eval<Datum<'a>> {
        use Builtin::*;
        Ok(match (builtin, value) {
            (Exists, _) => value.exists().into(),
            (TypeOf, _) => self.types_of(value),
            (Odd | ValueUnique, Datum::Indeterminate) => Logical::Unknown.into(),
            (RolesOf, _) => self.roles_of(value)?,
            (_, Datum::Indeterminate) => Datum::Indeterminate,
            (SizeOf, Datum::Aggregate(all)) => (all.members.len() as i64).into(),
            (LoIndex, Datum::Aggregate(all)) => all.first_index().into(),
            (HiIndex, Datum::Aggregate(all)) => last_index(all).into(),
            (LoBound, Datum::Aggregate(all)) => i64::from(all.lower).into(),
            (HiBound, Datum::Aggregate(all)) => match (all.kind, all.upper) {
                (Some(AggregateKind::Array), _) => last_index(all).into(),
                (_, Some(upper)) => i64::from(upper).into(),
                (_, None) => Datum::Indeterminate,
            },
            (ValueUnique, Datum::Aggregate(all)) => self.values_are_unique(all)?.into(),
            (Length, Datum::Text(text, _)) | (Blength, Datum::Binary(text, _)) => {
                self.meter.spend_on_text(text)?;
                (text.chars().count() as i64).into()
            }
            (Value, Datum::Text(text, _)) => {
                self.meter.spend_on_text(text)?;
                strings::number(text)
            }
            (Odd, _) => value.integer()?.is_some_and(|n| n % 2 != 0).into(),
            (Abs, Datum::Integer(..0, _)) => {
                arithmetic::apply(Operator::Subtract, &0.into(), value)?
            }
            (Abs, &Datum::Integer(value, _)) => value.into(),
            _ => match real_function(builtin).zip(value.number()) {
                Some((function, x)) if function(x).is_finite() => real(function(x))?,
                Some((_, x)) => return fault(format!("{} has no value at {x}", builtin.name())),
                None => return refuse(builtin, value),
            },
        })
    }

    fn of_two(
        &mut self,
        builtin: Builtin,
        first: &Datum<'a>,
        second: Datum<'a>,
    ) -> Eval<Datum<'a>> {
        use Builtin::*;
        match (builtin, first, &second) {
            (Nvl, ..) => Ok(second),
            (UsedIn, _, Datum::Text(role, _)) => {
                self.meter.spend(8)?;
                self.used_in(first, Role::parse(role, self.dictionary))
            }
            (UsedIn, _, Datum::Indeterminate) => self.used_in(first, Role::Undeclared),
            (ValueIn, ..) if !first.exists() || !second.exists() => Ok(Logical::Unknown.into()),
            (_, Datum::Indeterminate, _) | (_, _, Datum::Indeterminate) => Ok(Datum::Indeterminate),
            (ValueIn, Datum::Aggregate(all), _) => {
                Ok(self.has_value(&all.members, &second)?.into())
            }
            (Format, Datum::Integer(..) | Datum::Real(..), Datum::Text(format, _)) => {
                self.meter.spend(8 + format.len())?;
                Ok(strings::format(first, format)?.into())
            }
            _ => match (builtin, first.number(), second.number()) {
                (Atan, Some(0.0), Some(0.0)) => fault("ATAN has no value at 0 and 0"),
                (Atan, Some(y), Some(x)) => real((y / (x + 0.0)).atan()),
                (Atan | Format, Some(_), _) | (UsedIn, ..) => refuse(builtin, &second),
                _ => refuse(builtin, first),
            },
        }
    }

    fn has_value(&mut self, members: &[Datum<'a>], value: &Datum<'a>) -> Eval<Logical> {
        let mut found = Logical::False;
        for member in members {
            self.meter.spend(1)?;
            found = found.max(self.is_equal(member, value)?);
            if found == Logical::True {
                break;
            }
        }
        Ok(found)
    }

    fn values_are_unique(&mut self, all: &Aggregate<'a>) -> Eval<Logical> {
        let members = &all.members;
        self.meter.spend(members.len())?;
        let is_plain = |member: &Datum| matches!(member, Datum::Text(..) | Datum::Integer(..));
        if members.iter().all(is_plain) {
            let distinct = Members::distinct(members.clone(), &mut self.meter)?;
            return Ok((distinct.len() == members.len()).into());
        }
        let mut repeats = Logical::False;
        for (position, member) in members.iter().enumerate() {
            repeats = repeats.max(self.has_value(&members[..position], member)?);
            if repeats == Logical::True {
                break;
            }
        }
        Ok(not(repeats))
    }
}

fn last_index(aggregate: &Aggregate) -> i64 {
    aggregate.first_index() + aggregate.members.len() as i64 - 1
}

fn real_function(builtin: Builtin) -> Option<fn(f64) -> f64> {
    Some(match builtin {
        Builtin::Abs => f64::abs,
        Builtin::Acos => f64::acos,
        Builtin::Asin => f64::asin,
        Builtin::Cos => f64::cos,
        Builtin::Exp => f64::exp,
        Builtin::Log => f64::ln,
        Builtin::Log2 => f64::log2,
        Builtin::Log10 => f64::log10,
        Builtin::Sin => f64::sin,
        Builtin::Sqrt => f64::sqrt,
        Builtin::Tan => f64::tan,
        _ => return None,
    })
}

fn refuse<T>(builtin: Builtin, value: &Datum) -> Eval<T> {
    fault(format!("{} is given {}", builtin.name(), value.noun()))
}
