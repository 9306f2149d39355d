//! Expressions (ISO 10303-11, clause 12).

use super::datum::{Aggregate, Datum, Tag, Text};
use super::meter::{Eval, fault};
use super::{Machine, Members, arithmetic};
use crate::express::AggregateKind;
use crate::express::syntax::{Operator, UnaryOperator};
use crate::model::Logical;
use crate::validate::code::{Node, Query, Step, Variable};

pub(super) fn not(value: Logical) -> Logical {
    match value {
        Logical::False => Logical::True,
        Logical::Unknown => Logical::Unknown,
        Logical::True => Logical::False,
    }
}

impl<'a> Machine<'a> {
    #[inline]
    pub fn evaluate(&mut self, node: &'a Node) -> Eval<Datum<'a>> {
        match node {
            Node::Variable(variable) => Ok(self.stack[self.address(*variable)].clone()),
            Node::Integer(value) => Ok((*value).into()),
            _ => self.compute(node),
        }
    }

    fn compute(&mut self, node: &'a Node) -> Eval<Datum<'a>> {
        self.meter.spend(1)?;
        match node {
            Node::Variable(_) | Node::Integer(_) => self.evaluate(node),
            Node::Indeterminate => Ok(Datum::Indeterminate),
            Node::Real(value) => Ok(Datum::Real(*value, Tag::NONE)),
            Node::Logical(value) => Ok((*value).into()),
            Node::Text(text) => Ok(Datum::Text(Text::Borrowed(text), Tag::NONE)),
            Node::Binary(bits) => Ok(Datum::Binary(Text::Borrowed(bits), Tag::NONE)),
            Node::Item(item, ty) => Ok(Datum::Item(item, ty.map_or(Tag::NONE, Tag::declared))),
            Node::Population(entity) => {
                self.doubt |= self.population.has_unknown_types;
                self.extent(*entity)
            }
            Node::Call(routine, arguments) => self.call(*routine, arguments),
            Node::Builtin(builtin, arguments) => self.builtin(*builtin, arguments),
            Node::Construct(entity, arguments) => self.construct(*entity, arguments),
            Node::Unary(operator, operand) => self.unary(*operator, operand),
            Node::Chain(first, rest) => self.chain(first, rest),
            Node::Path(first, steps) => self.path(first, steps),
            Node::Aggregate(elements) => self.initializer(elements),
            Node::Interval(parts, operators) => self.interval(parts, *operators),
            Node::Query(query) => self.query(query),
            Node::Coerce(value, coercion) => {
                (self.evaluate(value)).and_then(|value| self.coerce(value, coercion))
            }
            Node::IsA(value, name) => (self.evaluate(value)).map(|v| self.is_a(&v, *name).into()),
            Node::CountTypes(value, names) => self.evaluate(value).map(|value| {
                let held = names.iter().filter(|&&name| self.is_a(&value, name));
                (held.count() as i64).into()
            }),
            Node::GroupTypes(value, entity) => {
                (self.evaluate(value)).map(|value| self.group_types(&value, *entity))
            }
            Node::UsedIn(value, role) => {
                (self.evaluate(value)).and_then(|value| self.used_in(&value, *role))
            }
            Node::CompareUsers(value, role, operator, number) => (self.evaluate(value))
                .and_then(|value| self.compare_users(&value, *role, *operator, *number)),
            Node::CallAndComparison(operands) => self.call_and_comparison(operands),
            Node::Fault(cause) => fault(cause),
        }
    }

    #[inline]
    pub(super) fn address(&self, variable: Variable) -> usize {
        match variable {
            Variable::Local(slot) => self.base + slot,
            Variable::Outer(routine, slot) => self.bases[routine.0 as usize] + slot,
        }
    }

    #[inline]
    pub fn truth(&mut self, node: &'a Node) -> Eval<Logical> {
        self.evaluate(node)?.logical()
    }

    fn unary(&mut self, operator: UnaryOperator, operand: &'a Node) -> Eval<Datum<'a>> {
        let value = self.evaluate(operand)?;
        match operator {
            UnaryOperator::Not => Ok(not(value.logical()?).into()),
            UnaryOperator::Plus => arithmetic::apply(Operator::Add, &0.into(), &value),
            UnaryOperator::Minus => arithmetic::apply(Operator::Subtract, &0.into(), &value),
        }
    }

    fn chain(&mut self, first: &'a Node, rest: &'a [(Operator, Node)]) -> Eval<Datum<'a>> {
        self.meter.spend(rest.len())?;
        let earlier_doubt = std::mem::take(&mut self.doubt);
        let mut value = self.evaluate(first)?;
        for (operator, operand) in rest {
            value = match operator {
                Operator::And => self.connect(value.logical()?, operand, Logical::False)?,
                Operator::Or => self.connect(value.logical()?, operand, Logical::True)?,
                _ => {
                    let right = self.evaluate(operand)?;
                    self.operate(*operator, value, right)?
                }
            };
        }
        self.doubt |= earlier_doubt;
        Ok(value)
    }

    /// AND or OR. An operand that settles the result makes doubt about the other irrelevant.
    fn connect(&mut self, left: Logical, right: &'a Node, settles: Logical) -> Eval<Datum<'a>> {
        if left == settles {
            if self.doubt && settles == Logical::False && self.is_certainly_false(right) {
                self.doubt = false;
            }
            return Ok(left.into());
        }
        let left_doubt = std::mem::take(&mut self.doubt);
        let right = self.truth(right)?;
        if right == settles {
            return Ok(right.into());
        }
        self.doubt |= left_doubt;
        Ok(if left == right {
            left
        } else {
            Logical::Unknown
        }
        .into())
    }

    fn call_and_comparison(&mut self, [call, comparison]: &'a [Node; 2]) -> Eval<Datum<'a>> {
        if self.is_certainly_false(comparison) {
            return Ok(false.into());
        }
        let left = self.truth(call)?;
        if left == Logical::False {
            return Ok(left.into());
        }
        Ok(left.min(self.truth(comparison)?).into())
    }

    /// Tries the right operand of an AND. A fault is ignored, as the left may guard against it.
    fn is_certainly_false(&mut self, operand: &'a Node) -> bool {
        let (height, doubt) = (self.stack.len(), std::mem::take(&mut self.doubt));
        let is_false = matches!(self.truth(operand), Ok(Logical::False)) && !self.doubt;
        self.stack.truncate(height);
        self.doubt = doubt;
        is_false
    }

    pub(super) fn operate(
        &mut self,
        operator: Operator,
        left: Datum<'a>,
        right: Datum<'a>,
    ) -> Eval<Datum<'a>> {
        use Operator::*;
        match (operator, &left, &right) {
            (And | Or | Xor, ..) => Ok(match (left.logical()?, right.logical()?) {
                (left, right) if operator == And => left.min(right).into(),
                (left, right) if operator == Or => left.max(right).into(),
                (Logical::Unknown, _) | (_, Logical::Unknown) => Logical::Unknown.into(),
                (left, right) => (left != right).into(),
            }),
            (Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual, ..)
            | (Same | NotSame | In | Like, ..) => Ok(self.compare(operator, &left, &right)?.into()),
            (_, Datum::Indeterminate, _) | (_, _, Datum::Indeterminate) => Ok(Datum::Indeterminate),
            (Combine, ..) => self.combine(&left, &right),
            (_, Datum::Aggregate(_), _) | (_, _, Datum::Aggregate(_)) => {
                self.operate_on_aggregates(operator, left, right)
            }
            (Add, Datum::Text(..) | Datum::Binary(..), _) => self.concatenate(left, &right),
            _ => arithmetic::apply(operator, &left, &right),
        }
    }

    fn path(&mut self, first: &'a Node, steps: &'a [Step]) -> Eval<Datum<'a>> {
        self.meter.spend(steps.len())?;
        let mut value = self.evaluate(first)?;
        for step in steps {
            value = match step {
                Step::Attribute(selector) => self.attribute(&value, *selector)?,
                Step::Group(entity) => self.group(value, *entity),
                Step::Index(index) => match (self.evaluate(index)?.integer()?, &value) {
                    (Some(index), Datum::Aggregate(aggregate)) => (aggregate.position(index))
                        .map(|position| aggregate.members[position].clone())
                        .unwrap_or_default(),
                    (index, _) => self.substring(&value, index, index)?,
                },
                Step::Range(first, last) => {
                    let first = self.evaluate(first)?.integer()?;
                    let last = self.evaluate(last)?.integer()?;
                    self.substring(&value, first, last)?
                }
            };
        }
        Ok(value)
    }

    fn initializer(&mut self, elements: &'a [(Node, Option<Node>)]) -> Eval<Datum<'a>> {
        if elements.is_empty() {
            return Ok(Datum::Aggregate(Aggregate::new(
                None,
                self.no_members.clone(),
            )));
        }
        let mut items = Vec::with_capacity(elements.len());
        for (element, repetition) in elements {
            let count = match repetition {
                Some(count) => self.evaluate(count)?.integer()?,
                None => Some(1),
            };
            let Some(count) = count else {
                return Ok(Datum::Indeterminate);
            };
            let Ok(count) = usize::try_from(count) else {
                return fault("it repeats an element a negative number of times");
            };
            self.meter.allow_size(items.len().saturating_add(count))?;
            self.meter.spend(count)?;
            items.extend(std::iter::repeat_n(self.evaluate(element)?, count));
        }
        Ok(Datum::Aggregate(Aggregate::new(None, Members::new(items)?)))
    }

    fn interval(&mut self, parts: &'a [Node; 3], operators: [Operator; 2]) -> Eval<Datum<'a>> {
        let [low, item, high] = parts.each_ref().map(|part| self.evaluate(part));
        let (low, item, high) = (low?, item?, high?);
        if !(low.exists() && item.exists() && high.exists()) {
            return Ok(Logical::Unknown.into());
        }
        let above = self.compare(operators[0], &low, &item)?;
        Ok(above.min(self.compare(operators[1], &item, &high)?).into())
    }

    fn query(&mut self, query: &'a Query) -> Eval<Datum<'a>> {
        let mut source = match self.evaluate(&query.source)? {
            Datum::Aggregate(source) => source,
            Datum::Indeterminate => return Ok(Datum::Indeterminate),
            other => return other.mismatch("an aggregate for QUERY"),
        };
        let mut chosen = Vec::new();
        for member in source.members.iter() {
            if member.exists() && self.selects(query, member)? {
                chosen.push(member.clone());
            } else if source.kind == Some(AggregateKind::Array) {
                self.meter.spend(1)?;
                chosen.push(Datum::Indeterminate);
            }
        }
        if chosen.len() < source.members.len() || source.kind == Some(AggregateKind::Array) {
            let mut members = Members::new(chosen)?;
            members.is_distinct = source.members.is_distinct;
            members.are_names = source.members.are_names;
            source.members = members.into();
        }
        Ok(Datum::Aggregate(source))
    }

    /// Whether the condition of a query holds for one member.
    #[inline]
    pub fn selects(&mut self, query: &'a Query, member: &Datum<'a>) -> Eval<bool> {
        self.meter.spend(1)?;
        self.stack[self.base + query.slot] = member.clone();
        Ok(self.truth(&query.condition)? == Logical::True)
    }
}
