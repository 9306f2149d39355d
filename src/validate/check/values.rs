//! Checks a value against its declared type.

use super::Checker;
use super::budget::Account;
use super::plan::{Declared, Limit};
use super::selects::Member;
use crate::express::{Aggregate, AggregateKind, AttributeId, Definition, Select, Type, TypeId};
use crate::model::{InstanceId, Logical, Span, Value};
use crate::validate::Scope;
use crate::validate::code::RoutineId;
use crate::validate::eval::{Datum, Members};

/// The instance and the attribute that hold a value.
pub(super) type Site = (InstanceId, AttributeId);

pub(super) fn range_in_words(least: i64, most: Option<i64>) -> String {
    match most {
        None => format!("at least {least}"),
        Some(most) if most == least => format!("exactly {least}"),
        Some(most) if least <= 0 => format!("at most {most}"),
        Some(most) => format!("{least} to {most}"),
    }
}

impl Checker<'_> {
    pub(super) fn attribute(&mut self, id: InstanceId, declared: &Declared, value: Value) {
        let (site, attribute) = (
            (id, declared.attribute),
            &self.dictionary[declared.attribute],
        );
        match value {
            Value::Absent if attribute.optional => {}
            // An unknown subtype may derive it.
            Value::Absent if self.population.is_opaque(id) => self.undecided(),
            Value::Absent => self.flaw("missing-value", site, |_| {
                "is mandatory and has no value".to_owned()
            }),
            _ => drop(self.value(site, value, &attribute.ty, &declared.limits)),
        }
    }

    /// Reports what is no rule, if the scope includes it.
    fn flaw(&mut self, code: &'static str, site: Site, words: impl FnOnce(&Self) -> String) {
        // No reader or translation checks a width.
        if self.plan.scope == Scope::Everything || code == "broken-width" {
            let message = format!("{} {}", self.qualified(site.1), words(self));
            self.report(code, Some(site.0), message);
        }
    }

    fn undecided(&mut self) {
        self.outcome.rules_undecided += usize::from(self.plan.scope == Scope::Everything);
    }

    /// Tells whether the value is of the type, so that the type's rules make sense for it.
    fn value(&mut self, site: Site, value: Value, ty: &Type, limits: &[Limit]) -> bool {
        let fits = match (ty, value) {
            (&Type::Entity(entity), Value::Reference(target)) => self.model.is_a(target, entity),
            (&Type::Defined(id), _) => return self.defined(site, value, id),
            (Type::Aggregate(aggregate), Value::List(span)) => {
                return self.aggregate(site, span, aggregate, limits);
            }
            (Type::String, Value::Text(_)) | (Type::Binary, Value::Binary(_)) => {
                if let Some(&Limit::Width(width, is_fixed)) = limits.first() {
                    self.width(site, value, width, is_fixed);
                }
                true
            }
            (Type::Boolean, Value::Logical(value)) => value != Logical::Unknown,
            (Type::Real | Type::Number, Value::Real(_) | Value::Integer(_))
            | (Type::Integer, Value::Integer(_))
            | (Type::Logical, Value::Logical(_))
            | (Type::Any, _) => true,
            _ => false,
        };
        fits || self.misfit("wrong-type", site, value, ty)
    }

    /// Reports a value that is not of its type. Always false.
    fn misfit(&mut self, code: &'static str, site: Site, value: Value, ty: &Type) -> bool {
        match value {
            Value::Reference(target) if !self.model.shape(target).unknown.is_empty() => {
                self.undecided();
            }
            _ => self.flaw(code, site, |checker| {
                let (found, wanted) = (checker.shown(value), checker.dictionary.describe(ty));
                match code {
                    "wrong-type" => format!("holds {found} where it needs {wanted}"),
                    _ => format!("holds {found}, which the select {wanted} does not admit"),
                }
            }),
        }
        false
    }

    fn shown(&self, value: Value) -> String {
        match value {
            Value::Absent => "nothing".to_owned(),
            Value::Integer(value) => format!("the integer {value}"),
            Value::Real(value) => format!("the real {value:?}"),
            Value::Logical(value) => format!("{value:?}").to_ascii_uppercase(),
            Value::Text(_) => "a string".to_owned(),
            Value::Binary(_) => "a binary".to_owned(),
            Value::Enumeration(item) => format!("the item `{}`", self.model.str(item)),
            Value::Reference(target) => self.model.mention(target),
            Value::List(_) => "an aggregate".to_owned(),
            Value::Typed(tag, _) => format!("a value of type {}", self.dictionary[tag].name),
        }
    }

    fn defined(&mut self, site: Site, value: Value, id: TypeId) -> bool {
        let defined = &self.dictionary[id];
        let plan = (defined.written.as_ref()).and_then(|_| self.plan.types.get(&id));
        let fits = match (&defined.definition, value) {
            (Definition::Alias(ty), _) => {
                self.value(site, value, ty, plan.map_or(&[], |plan| &plan.limits))
            }
            (Definition::Select(select), _) => self.select(site, value, id, select),
            (Definition::Enumeration(items), Value::Enumeration(item))
                if items.iter().any(|listed| listed == self.model.str(item)) =>
            {
                true
            }
            _ => self.misfit("wrong-type", site, value, &Type::Defined(id)),
        };
        if fits && !defined.where_rules.is_empty() {
            self.type_rules(site, value, id);
        }
        fits
    }

    fn type_rules(&mut self, site: Site, value: Value, id: TypeId) {
        for rule in self.plan.types.get(&id).iter().flat_map(|plan| &plan.rules) {
            match self.metered(Account::Values, |m| m.load(value, &Type::Defined(id))) {
                Ok(this) => self.where_rule(rule, this, site.0, Some(site.1)),
                Err(fault) => self.not_evaluated(&rule.title.name, Some(site.0), &fault),
            }
        }
    }

    fn select(&mut self, site: Site, value: Value, id: TypeId, select: &Select) -> bool {
        let member = match value {
            Value::Reference(target) => Some(Member::Instance(self.model.instance(target).shape)),
            Value::Typed(tag, _) => Some(Member::Tagged(tag)),
            _ => None,
        };
        let Some(governing) = member.and_then(|member| self.admission(id, select, member)) else {
            // A file with unknown types follows a larger schema, which may extend the select.
            let is_built_in = self.dictionary[self.dictionary[id].schema].is_builtin;
            if is_built_in
                && select.extensible
                && self.population.has_unknown_types
                && member.is_some()
            {
                self.undecided();
                return false;
            }
            return self.misfit("not-in-select", site, value, &Type::Defined(id));
        };
        if let Value::Typed(tag, cell) = value
            && !self.defined(site, self.model.value(cell), tag)
        {
            return false;
        }
        for &other in governing.iter() {
            self.type_rules(site, value, other);
        }
        true
    }

    fn aggregate(&mut self, site: Site, span: Span, ty: &Aggregate, limits: &[Limit]) -> bool {
        let members = self.model.members(span);
        if self.plan.scope == Scope::Everything {
            self.size(site, members.len() as i64, ty, limits);
            if members.len() > 1 && (ty.unique || ty.kind == AggregateKind::Set) {
                self.repetitions(site, members, &ty.member);
            }
        }
        let mut fits = true;
        for &member in members {
            if member != Value::Absent {
                fits &= self.value(site, member, &ty.member, limits.get(1..).unwrap_or(&[]));
            } else if !ty.optional_members {
                self.flaw("missing-value", site, |_| {
                    "has a member without a value".to_owned()
                });
            }
        }
        fits
    }

    fn size(&mut self, site: Site, size: i64, ty: &Aggregate, limits: &[Limit]) {
        let (least, most) = match (self.bounds(site, ty, limits), ty.kind) {
            (Some((first, Some(last))), AggregateKind::Array) => {
                let length = last.saturating_sub(first).saturating_add(1);
                (length, Some(length))
            }
            (None, _) | (_, AggregateKind::Array) => return,
            (Some(bounds), _) => bounds,
        };
        if size < least || most.is_some_and(|most| size > most) {
            self.flaw("broken-bound", site, |_| {
                let allowed = range_in_words(least, most);
                format!("has {size} member(s) where it needs {allowed}")
            });
        }
    }

    /// `None` if they are computed and that gives no result.
    pub(super) fn bounds(
        &mut self,
        site: Site,
        ty: &Aggregate,
        limits: &[Limit],
    ) -> Option<(i64, Option<i64>)> {
        match limits.first() {
            Some(&Limit::Bounds([lower, upper])) => {
                Some((self.limit(site, lower)??, self.limit(site, upper)?))
            }
            _ => Some((ty.lower, ty.upper)),
        }
    }

    /// `Some(None)` for `?`.
    fn limit(&mut self, site: Site, routine: RoutineId) -> Option<Option<i64>> {
        let limit = self.metered(Account::Rule(routine), |machine| {
            (machine.apply_once(routine, Datum::Instance(site.0))?).integer()
        });
        match limit {
            Ok(_) if self.machine.doubt => self.undecided(),
            Ok(limit) => return Some(limit),
            Err(fault) => {
                let name = format!("a bound of {}", self.qualified(site.1));
                self.not_evaluated(&name, Some(site.0), &fault);
            }
        }
        None
    }

    fn width(&mut self, site: Site, value: Value, width: RoutineId, is_fixed: bool) {
        let (length, unit) = match self.metered(Account::Values, |m| m.load(value, &Type::Any)) {
            Ok(Datum::Text(text, _)) => (text.chars().count() as i64, "character"),
            Ok(Datum::Binary(bits, _)) => (bits.len() as i64, "bit"),
            _ => return,
        };
        if let Some(width) = self.limit(site, width).flatten()
            && (length > width || (is_fixed && length < width))
        {
            self.flaw("broken-width", site, |_| {
                let allowed = range_in_words(if is_fixed { width } else { 0 }, Some(width));
                format!("has {length} {unit}(s) where it needs {allowed}")
            });
        }
    }

    fn repetitions(&mut self, site: Site, members: &[Value], ty: &Type) {
        let target = |member: &Value| match *member {
            Value::Reference(target) => Some(target),
            _ => None,
        };
        let repeated = match members.iter().map(target).collect::<Option<Vec<_>>>() {
            Some(mut targets) => {
                targets.sort_unstable();
                let pair = targets.windows(2).find(|pair| pair[0] == pair[1]);
                Ok(pair.map(|pair| Value::Reference(pair[0])))
            }
            None => self.metered(Account::Values, |machine| {
                let mut seen = Members::default();
                for &member in members {
                    let item = machine.load(member, ty)?;
                    if seen.contains(&item, &mut machine.meter)? {
                        return Ok(Some(member));
                    }
                    seen.push(item, &mut machine.meter)?;
                }
                Ok(None)
            }),
        };
        match repeated {
            Ok(None) => {}
            Ok(Some(member)) => self.flaw("duplicate-member", site, |checker| {
                let member = checker.shown(member);
                format!("holds {member} twice, and its members must be unique")
            }),
            Err(fault) => {
                let name = format!("the uniqueness of {}", self.qualified(site.1));
                self.not_evaluated(&name, Some(site.0), &fault);
            }
        }
    }
}
