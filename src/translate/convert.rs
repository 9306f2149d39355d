//! Carries a plain value from one level's type to the other's.

use crate::express::{Dictionary, Resolved, Type, TypeId};
use crate::model::{Cell, InstanceId, Logical, Model, Span, Value};
use crate::path;

/// Where converted values keep their members and text.
pub(super) struct Converter<'a> {
    pub from: &'a Model,
    pub to: &'a Dictionary,
    pub cells: &'a mut Vec<Value>,
    pub text: &'a mut String,
    /// Where `text` will start in the receiving model.
    pub text_start: usize,
    /// Where the receiving model has its copy of the text of `from`.
    pub copy_start: u32,
}

impl Converter<'_> {
    /// `None` if `ty` cannot hold the value.
    pub fn convert(&mut self, value: Value, ty: &Type) -> Option<Value> {
        let target = self.to.resolve(ty);
        match (target, value) {
            (Resolved::Select(select), _) => {
                let tag = self.choose_tag(value, &select.tags)?;
                self.tagged(value, tag)
            }
            (_, Value::Typed(_, cell)) => self.convert(self.from.value(cell), ty),
            (Resolved::Plain(plain), _) => self.plain(value, plain),
            (Resolved::Enumeration(items), Value::Text(span) | Value::Enumeration(span)) => {
                let item = path::as_item(self.from.str(span));
                let is_listed = items.contains(&item);
                is_listed.then(|| Value::Enumeration(self.add_text(&item)))
            }
            (Resolved::Aggregate(aggregate), Value::List(span)) => {
                let members = self.from.members(span).iter();
                let members: Option<Vec<Value>> = members
                    .map(|&member| self.convert(member, &aggregate.member))
                    .collect();
                Some(self.add_list(members?.into_iter()))
            }
            _ => None,
        }
    }

    pub fn tagged(&mut self, value: Value, tag: TypeId) -> Option<Value> {
        let inner = self.convert(value, &Type::Defined(tag))?;
        self.cells.push(inner);
        Some(Value::Typed(tag, self.cells.len() as Cell - 1))
    }

    pub fn add_text(&mut self, text: &str) -> Span {
        let span = Span::new(self.text_start + self.text.len(), text.len());
        self.text.push_str(text);
        span
    }

    pub fn add_list(&mut self, members: impl Iterator<Item = Value>) -> Value {
        let start = self.cells.len();
        self.cells.extend(members);
        Value::List(Span::new(start, self.cells.len() - start))
    }

    fn plain(&mut self, value: Value, ty: &Type) -> Option<Value> {
        let copy = |span: Span| Span {
            start: span.start + self.copy_start,
            ..span
        };
        let text = match value {
            Value::Text(span) => self.from.str(span),
            _ => "",
        };
        Some(match (ty, value) {
            (Type::String, Value::Text(span) | Value::Enumeration(span))
            | (Type::Any, Value::Text(span)) => Value::Text(copy(span)),
            (Type::Binary | Type::Any, Value::Binary(span)) => Value::Binary(copy(span)),
            (Type::Integer | Type::Any, Value::Integer(_))
            | (Type::Real | Type::Number | Type::Any, Value::Real(_))
            | (Type::Logical | Type::Any, Value::Logical(_))
            | (Type::Boolean, Value::Logical(Logical::True | Logical::False)) => value,
            (Type::Real | Type::Number, Value::Integer(integer)) => Value::Real(integer as f64),
            (Type::Integer, Value::Real(real)) if real as i64 as f64 == real => {
                Value::Integer(real as i64)
            }
            (Type::String, Value::Integer(number)) => self.spelled(number),
            (Type::String, Value::Real(number)) => self.spelled(number),
            (Type::String, Value::Logical(logical)) => {
                self.spelled(format!("{logical:?}").to_lowercase())
            }
            (Type::Integer, Value::Text(_)) => Value::Integer(text.parse().ok()?),
            (Type::Real | Type::Number, Value::Text(_)) => {
                Value::Real(text.parse().ok().filter(|real: &f64| real.is_finite())?)
            }
            (Type::Boolean | Type::Logical, Value::Text(_)) => {
                Value::Logical(text.to_lowercase().parse::<bool>().ok()?.into())
            }
            _ => return None,
        })
    }

    fn spelled(&mut self, value: impl ToString) -> Value {
        Value::Text(self.add_text(&value.to_string()))
    }

    /// The tag of the same name, else the one that says least about a value of this kind.
    fn choose_tag(&self, value: Value, tags: &[TypeId]) -> Option<TypeId> {
        if let Value::Typed(own, cell) = value {
            let namesake = self.to.defined_type(&self.from.dictionary[own].name);
            return (namesake.filter(|tag| tags.contains(tag)))
                .or_else(|| self.choose_tag(self.from.value(cell), tags));
        }
        let rank = |tag: TypeId| match (self.to.resolve_defined(tag), value) {
            (Resolved::Plain(Type::Number), Value::Real(_))
            | (Resolved::Plain(Type::Integer), Value::Integer(_))
            | (Resolved::Plain(Type::String), Value::Text(_))
            | (Resolved::Plain(Type::Binary), Value::Binary(_))
            | (Resolved::Plain(Type::Boolean | Type::Logical), Value::Logical(_))
            | (Resolved::Enumeration(_), Value::Enumeration(_))
            | (Resolved::Aggregate(_), Value::List(_)) => Some(0),
            (Resolved::Plain(Type::Real | Type::Number), Value::Real(_) | Value::Integer(_)) => {
                Some(1)
            }
            _ => None,
        };
        let ranked = tags.iter().filter_map(|&tag| Some((rank(tag)?, tag)));
        ranked.min().map(|(_, tag)| tag)
    }
}

/// An aggregate of references at any depth, with its members in `cells` and each target replaced.
pub(super) fn nested_references(
    from: &Model,
    value: Value,
    cells: &mut Vec<Value>,
    replace: &dyn Fn(InstanceId) -> Option<InstanceId>,
) -> Option<Value> {
    match value {
        Value::Reference(id) => replace(id).map(Value::Reference),
        Value::List(span) => {
            let each = from.members(span).iter();
            let each = each.map(|&own| nested_references(from, own, cells, replace));
            let members: Vec<_> = each.collect::<Option<_>>()?;
            cells.extend(&members);
            Some(Value::List(Span::new(
                cells.len() - members.len(),
                members.len(),
            )))
        }
        _ => None,
    }
}

/// A value as a message shows it.
pub(super) fn show(model: &Model, value: Value) -> String {
    const LONGEST: usize = 60;
    match value {
        Value::Absent => "nothing".into(),
        Value::Integer(number) => number.to_string(),
        Value::Real(number) => format!("{number:?}"),
        Value::Logical(logical) => format!("{logical:?}").to_lowercase(),
        Value::Text(span) | Value::Binary(span) => {
            let text = model.str(span);
            match text.char_indices().nth(LONGEST) {
                Some((end, _)) => format!("'{}…'", &text[..end]),
                None => format!("'{text}'"),
            }
        }
        Value::Enumeration(span) => model.str(span).into(),
        Value::Reference(id) => model.mention(id),
        Value::Typed(tag, cell) => {
            let inner = show(model, model.value(cell));
            format!("{}({inner})", model.dictionary[tag].name)
        }
        Value::List(span) => {
            let members = model.members(span);
            let first = members.iter().take(4).map(|&member| show(model, member));
            let more = (members.len() > 4).then(|| format!("{} more", members.len() - 4));
            format!("[{}]", first.chain(more).collect::<Vec<_>>().join(", "))
        }
    }
}
