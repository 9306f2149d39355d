//! Arithmetic operators (ISO 10303-11, 12.1).

use super::datum::{Datum, Tag};
use super::meter::{Eval, fault};
use crate::express::syntax::Operator;

pub(super) fn apply<'a>(operator: Operator, left: &Datum, right: &Datum) -> Eval<Datum<'a>> {
    if !left.exists() || !right.exists() {
        return Ok(Datum::Indeterminate);
    }
    if let (&Datum::Integer(left, _), &Datum::Integer(right, _)) = (left, right)
        && let Some(exact) = exactly(operator, left, right)
    {
        return Ok(exact.into());
    }
    let (Some(x), Some(y)) = (left.number(), right.number()) else {
        let other = if left.number().is_none() { left } else { right };
        return other.mismatch("a number");
    };
    match operator {
        Operator::Add => real(x + y),
        Operator::Subtract => real(x - y),
        Operator::Multiply => real(x * y),
        Operator::Power => real(x.powf(y)),
        Operator::Divide if y != 0.0 => real(x / y),
        // DIV and MOD truncate their operands.
        _ => match exactly(operator, x as i64, y as i64) {
            Some(exact) => Ok(exact.into()),
            None if y.abs() < 1.0 => fault("it divides by zero"),
            None => fault("an integer overflows"),
        },
    }
}

/// `None` where the result is no integer, or does not fit one.
fn exactly(operator: Operator, left: i64, right: i64) -> Option<i64> {
    // The remainder has the sign of the divisor, and (a DIV b) * b + a MOD b = a.
    let rounds_down = || Some(left.checked_rem(right)? != 0 && (left < 0) != (right < 0));
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Power => left.checked_pow(right.try_into().ok()?),
        Operator::Div => Some(left.checked_div(right)? - i64::from(rounds_down()?)),
        Operator::Mod => Some(left.checked_rem(right)? + right * i64::from(rounds_down()?)),
        _ => None,
    }
}

pub(super) fn real<'a>(value: f64) -> Eval<Datum<'a>> {
    if !value.is_finite() {
        return fault("a calculation has no finite result");
    }
    Ok(Datum::Real(value, Tag::NONE))
}
