//! Checks a program's value against a type.

use rustc_hash::FxHashSet;

use super::{Document, Error, Value};
use crate::express::{Aggregate, Resolved, Select, Type, TypeId};
use crate::format::MAX_DEPTH;
use crate::format::document::{has_distinct_members, size_bounds};
use crate::model::{self, InstanceId, Logical, Slot};
use crate::translate::Draft;

/// A value that fits, and is yet to be stored.
pub(super) enum Fitted<'v> {
    Simple(model::Value),
    Text(&'v str),
    Binary(&'v str),
    Item(&'v str),
    List(Vec<Fitted<'v>>),
    Typed(TypeId, Box<Fitted<'v>>),
}

/// One attribute that is to take a value.
pub(super) struct Fitting<'a> {
    pub document: &'a Document,
    pub owner: &'a str,
    pub slot: &'a Slot,
    /// The value that it has. A bare number in a select keeps the type of this one.
    pub old: model::Value,
}

impl Fitting<'_> {
    pub fn fit<'v>(&self, value: &'v Value) -> Result<Fitted<'v>, Error> {
        let arm = &self.document.translator.schemas.arm;
        let attribute = &arm[self.slot.declaration];
        match (value, arm.resolve(&attribute.ty)) {
            (Value::Absent, _) if attribute.optional => Ok(Fitted::Simple(model::Value::Absent)),
            (Value::Absent, Resolved::Aggregate(own)) if size_bounds(own).0 == 0 => {
                Ok(Fitted::List(Vec::new()))
            }
            (Value::Absent, _) => Err(self.error("missing-value", "is mandatory")),
            _ => self.value(value, &attribute.ty, 0),
        }
    }

    fn value<'v>(&self, value: &'v Value, ty: &Type, depth: usize) -> Result<Fitted<'v>, Error> {
        use model::Value as Stored;
        let model = self.document.draft().model();
        let arm = &model.dictionary;
        if depth > MAX_DEPTH {
            return Err(self.error("too-deep", &format!("nests more than {MAX_DEPTH} deep")));
        }
        let resolved = arm.resolve(ty);
        let is = |wanted: &[Type]| matches!(resolved, Resolved::Plain(own) if *own == Type::Any || wanted.contains(own));
        let is_real = is(&[Type::Real, Type::Number]);
        let found = match (value, resolved) {
            (Value::Real(number), _) if !number.is_finite() => {
                return Err(self.error("not-finite", "takes only finite numbers"));
            }
            (&Value::Integer(number), _) if is(&[Type::Integer]) => Stored::Integer(number),
            (&Value::Integer(number), _) if is_real => Stored::Real(number as f64),
            (&Value::Real(number), _) if is_real => Stored::Real(number),
            (&Value::Boolean(truth), _) if is(&[Type::Boolean, Type::Logical]) => {
                Stored::Logical(truth.into())
            }
            (Value::Unknown, _) if is(&[Type::Logical]) => Stored::Logical(Logical::Unknown),
            (Value::Text(text), _) if is(&[Type::String]) => return Ok(Fitted::Text(text)),
            (Value::Text(text), _) if is(&[Type::Logical]) && text == "unknown" => {
                Stored::Logical(Logical::Unknown)
            }
            (Value::Text(text) | Value::Binary(text), _)
                if is(&[Type::Binary]) && is_binary(text) =>
            {
                return Ok(Fitted::Binary(text));
            }
            (Value::Text(text) | Value::Item(text), Resolved::Enumeration(items)) => {
                return match items.iter().any(|item| item.eq_ignore_ascii_case(text)) {
                    true => Ok(Fitted::Item(text)),
                    false => Err(self.misfit(
                        value,
                        ty,
                        &format!("; its items are {}", items.join(", ")),
                    )),
                };
            }
            (&Value::Object(id), _) => {
                let id = self.document.own(id)?;
                let fits = match resolved {
                    Resolved::Plain(&Type::Entity(entity)) => model.is_a(id, entity),
                    Resolved::Select(select) => {
                        select.entities.iter().any(|&it| model.is_a(id, it))
                    }
                    _ => is(&[]),
                };
                (fits.then_some(Stored::Reference(id))).ok_or_else(|| self.misfit(value, ty, ""))?
            }
            (Value::List(members), Resolved::Aggregate(aggregate)) => {
                return self.list(members, ty, aggregate, depth);
            }
            (_, Resolved::Select(select)) => return self.tagged(value, ty, select, depth),
            _ => return Err(self.misfit(value, ty, "")),
        };
        Ok(Fitted::Simple(found))
    }

    fn list<'v>(
        &self,
        members: &'v [Value],
        ty: &Type,
        aggregate: &Aggregate,
        depth: usize,
    ) -> Result<Fitted<'v>, Error> {
        let (least, most) = size_bounds(aggregate);
        if members.len() < least || most.is_some_and(|most| members.len() > most) {
            let expected = self.document.translator.schemas.arm.describe(ty);
            let cause = format!("takes {expected}, not a list of {}", members.len());
            return Err(self.error("broken-bound", &cause));
        }
        let member = |value: &'v Value| match value {
            Value::Absent if aggregate.optional_members => Ok(Fitted::Simple(model::Value::Absent)),
            _ => self.value(value, &aggregate.member, depth + 1),
        };
        let fitted = members.iter().map(member).collect::<Result<_, _>>()?;
        let mut seen = FxHashSet::default();
        let is_repeat =
            |value: &&Value| **value != Value::Absent && !seen.insert(format!("{value:?}"));
        match (has_distinct_members(aggregate)).then(|| members.iter().find(is_repeat)) {
            Some(Some(repeat)) => Err(self.error(
                "duplicate-member",
                &format!("takes {} only once", self.show(repeat)),
            )),
            _ => Ok(Fitted::List(fitted)),
        }
    }

    /// A bare value takes the type that the attribute has now, or the only one that it fits.
    fn tagged<'v>(
        &self,
        value: &'v Value,
        ty: &Type,
        select: &Select,
        depth: usize,
    ) -> Result<Fitted<'v>, Error> {
        let arm = &self.document.translator.schemas.arm;
        let under = |tag: TypeId, value: &'v Value| {
            let inner = self.value(value, &Type::Defined(tag), depth + 1)?;
            Ok(Fitted::Typed(tag, Box::new(inner)))
        };
        let mut tags = select.tags.clone();
        match (value, self.old) {
            (Value::Typed(name, inner), _) => {
                if let Some(tag) = arm.defined_type(name).filter(|it| tags.contains(it)) {
                    return under(tag, inner);
                }
            }
            (_, model::Value::Typed(old, _))
                if tags.contains(&old) && under(old, value).is_ok() =>
            {
                return under(old, value);
            }
            _ => {
                tags.retain(|&tag| under(tag, value).is_ok());
                if let [only] = tags[..] {
                    return under(only, value);
                }
            }
        }
        let names: Vec<String> = tags.iter().map(|&tag| arm[tag].name.clone()).collect();
        let hint = match names.is_empty() {
            true => String::new(),
            false => format!("; give it under one of {}", crate::express::listing(&names)),
        };
        Err(self.misfit(value, ty, &hint))
    }

    fn misfit(&self, value: &Value, ty: &Type, hint: &str) -> Error {
        let expected = self.document.translator.schemas.arm.describe(ty);
        self.error(
            "wrong-type",
            &format!("takes {expected}, not {}{hint}", self.show(value)),
        )
    }

    fn show(&self, value: &Value) -> String {
        match value {
            Value::Absent => "an absent value".to_owned(),
            Value::Boolean(truth) => truth.to_string(),
            Value::Unknown => "unknown".to_owned(),
            Value::Integer(number) => format!("the number {number}"),
            Value::Real(number) => format!("the number {number:?}"),
            Value::Text(text) | Value::Item(text) | Value::Binary(text) => format!("`{text:.80}`"),
            Value::Object(id) => (self.document.own(*id)).map_or("an object".to_owned(), |id| {
                self.document.draft().model().mention(id)
            }),
            Value::List(_) => "a list".to_owned(),
            Value::Typed(name, _) => format!("a value of type `{name:.80}`"),
        }
    }

    fn error(&self, code: &'static str, cause: &str) -> Error {
        Error::new(
            code,
            format!("`{}` of {} {cause}", self.slot.key, self.owner),
        )
    }
}

fn is_binary(text: &str) -> bool {
    match text.as_bytes() {
        [b'0'] => true,
        [b'0'..=b'3', digits @ ..] => {
            !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit)
        }
        _ => false,
    }
}

impl Fitted<'_> {
    /// Adds to `targets` the objects that it refers to.
    pub fn store(self, draft: &mut Draft, targets: &mut Vec<InstanceId>) -> model::Value {
        match self {
            Self::Simple(value) => {
                draft
                    .model()
                    .each_reference(value, &mut |id| targets.push(id));
                value
            }
            Self::Text(text) => draft.text(text),
            Self::Item(item) => draft.item(item),
            Self::Binary(digits) => match draft.text(&digits.to_ascii_uppercase()) {
                model::Value::Text(span) => model::Value::Binary(span),
                other => other,
            },
            Self::List(members) => {
                let members: Vec<_> = members
                    .into_iter()
                    .map(|it| it.store(draft, targets))
                    .collect();
                draft.list(&members)
            }
            Self::Typed(tag, inner) => {
                let inner = inner.store(draft, targets);
                draft.typed(tag, inner)
            }
        }
    }
}
