//! The value of an attribute. One that is at fault is reported, and read as absent.

use super::references::Site;
use super::scalars::{self, Flaw};
use super::{Reader, describe};
use crate::diagnostic::did_you_mean;
use crate::express::{Aggregate, Dictionary, Named, Resolved, Select, Type, TypeId};
use crate::format::document::syntax::{Event, Events, Fault, Kind, excerpt};
use crate::format::document::{has_distinct_members, size_bounds};
use crate::model::{Logical, Span, Value};

impl<'d, 't, E: Events<'t>> Reader<'d, E> {
    /// Reads the value that `first` starts.
    #[inline(always)]
    pub(super) fn value(&mut self, first: Event, ty: &'d Type, site: Site) -> Result<Value, Fault> {
        let resolved = self.dictionary.resolve(ty);
        if !matches!(first.kind, Kind::Plain | Kind::Quoted) {
            return self.structure(&first, ty, resolved, site);
        }
        let scalar = self.scalar(&first, ty, resolved, site);
        Ok(scalar.unwrap_or_else(|flaw| self.flawed(flaw, &first, ty, site)))
    }

    #[inline(always)]
    fn scalar(
        &mut self,
        event: &Event,
        ty: &'d Type,
        resolved: Resolved,
        site: Site,
    ) -> Result<Value, Flaw> {
        let text = &*event.text;
        let source = &self.report.source.text;
        Ok(match resolved {
            Resolved::Plain(Type::String) => Value::Text(self.model.add_text(text)),
            Resolved::Plain(Type::Entity(_)) => self.references.by_label(event, source, ty, site),
            Resolved::Select(select) if !select.entities.is_empty() || select.tags.is_empty() => {
                self.references.by_label(event, source, ty, site)
            }
            Resolved::Plain(Type::Real | Type::Number) => Value::Real(scalars::real(text)?),
            Resolved::Plain(Type::Integer) => Value::Integer(scalars::integer(text)?),
            Resolved::Plain(Type::Logical) => Value::Logical(scalars::logical(text)?),
            Resolved::Plain(Type::Boolean) => match scalars::logical(text)? {
                Logical::Unknown => return Err(Flaw::WrongType),
                known => Value::Logical(known),
            },
            Resolved::Plain(Type::Binary) if scalars::is_binary(text) => {
                Value::Binary(self.model.add_text(&text.to_ascii_uppercase()))
            }
            Resolved::Enumeration(items) => {
                let item = items.iter().find(|item| item.eq_ignore_ascii_case(text));
                Value::Enumeration(self.model.add_text(item.ok_or(Flaw::WrongType)?))
            }
            // With no type to go by, the spelling decides; text is a reference if it is a label.
            Resolved::Plain(Type::Any) => match (event.kind, text.parse(), scalars::real(text)) {
                (Kind::Plain, Ok(integer), _) => Value::Integer(integer),
                (Kind::Plain, _, Ok(real)) => Value::Real(real),
                (Kind::Plain, ..) if matches!(text, "true" | "false") => {
                    Value::Logical((text == "true").into())
                }
                _ => self.references.by_label(event, source, ty, site),
            },
            _ => return Err(Flaw::WrongType),
        })
    }

    fn structure(
        &mut self,
        first: &Event,
        ty: &'d Type,
        resolved: Resolved<'d>,
        site: Site,
    ) -> Result<Value, Fault> {
        match (first.kind, resolved) {
            (Kind::List, Resolved::Aggregate(aggregate)) => {
                self.aggregate(first, ty, aggregate, site)
            }
            (Kind::List, Resolved::Plain(Type::Any)) => self.list(ty, true, site).map(Value::List),
            (Kind::Map, Resolved::Plain(Type::Entity(_) | Type::Any) | Resolved::Select(_)) => {
                self.one_key_map(first, ty, resolved, site)
            }
            _ => {
                self.events.skip(first)?;
                Ok(self.flawed(Flaw::WrongType, first, ty, site))
            }
        }
    }

    #[cold]
    fn flawed(&mut self, flaw: Flaw, found: &Event, ty: &Type, site: Site) -> Value {
        let (code, cause) = match flaw {
            Flaw::WrongType => ("wrong-type", advice(self.dictionary, ty, &found.text)),
            Flaw::Comma => (
                "decimal-comma",
                "; a number has no comma, only a decimal point".into(),
            ),
            Flaw::NotFinite => ("not-finite", "; a number must be finite".into()),
            Flaw::TooLarge => ("wrong-type", "; an INTEGER has 64 bits".into()),
        };
        let (name, expected) = (site.name(&self.model), self.dictionary.describe(ty));
        let message = format!("{name} takes {expected}, not {}{cause}", describe(found));
        self.report.error(code, found.offset, message);
        Value::Absent
    }

    fn list(&mut self, member: &'d Type, may_lack: bool, site: Site) -> Result<Span, Fault> {
        let base = self.members.len();
        loop {
            let first = self.events.next()?;
            let value = match first.kind {
                Kind::End => break,
                Kind::Null if may_lack || self.options.for_validation => Value::Absent,
                _ => self.value(first, member, site)?,
            };
            self.members.push(value);
        }
        let span = Span::new(self.model.cells.len(), self.members.len() - base);
        self.model.cells.extend(self.members.drain(base..));
        Ok(span)
    }

    fn aggregate(
        &mut self,
        first: &Event,
        ty: &Type,
        aggregate: &'d Aggregate,
        site: Site,
    ) -> Result<Value, Fault> {
        let members = self.list(&aggregate.member, aggregate.optional_members, site)?;
        if !self.options.for_validation {
            let (count, (least, most)) = (members.len as usize, size_bounds(aggregate));
            if count < least || most.is_some_and(|most| count > most) {
                let (name, expected) = (site.name(&self.model), self.dictionary.describe(ty));
                let bound = match most {
                    Some(most) if most == least => format!("exactly {most}"),
                    Some(most) if count > most => format!("at most {most}"),
                    _ => format!("at least {least}"),
                };
                let noun = if count == 1 { "member" } else { "members" };
                let message = format!("{name} has {count} {noun}, but {expected} takes {bound}");
                self.report.error("broken-bound", first.offset, message);
            }
            if count > 1 && has_distinct_members(aggregate) {
                self.references.must_differ(members, first.offset, site);
            }
        }
        Ok(Value::List(members))
    }

    /// An object in place under its type, or a value under its defined type.
    fn one_key_map(
        &mut self,
        first: &Event,
        ty: &'d Type,
        resolved: Resolved,
        site: Site,
    ) -> Result<Value, Fault> {
        let Some(key) = self.events.key()? else {
            return Ok(self.flawed(Flaw::WrongType, first, ty, site));
        };
        let named = self.dictionary.named(&key.text);
        let value = match (named, resolved) {
            (Some(Named::Type(tag)), _) if self.admits_tag(resolved, tag) => {
                let (first, tags) = (self.events.next()?, self.tags);
                let value = self.value(first, &tags[tag.index()], site)?;
                self.model.add_typed(tag, value)
            }
            (Some(Named::Type(_)), _) => return self.wrong_key(&key, ty, site),
            (None, _) if self.is_no_entity(&key.text, resolved) => {
                return self.wrong_key(&key, ty, site);
            }
            _ => match self.layout(&key) {
                Some(layout) => {
                    let object = self.object(&layout, "", key.offset)?;
                    self.references.in_place(object, key.offset, ty, site)
                }
                None => self.events.skip_value().map(|()| Value::Absent)?,
            },
        };
        while let Some(extra) = self.events.key()? {
            if !self.split_at_comma(&extra) {
                let (name, key) = (site.name(&self.model), excerpt(&key.text));
                let extra_key = excerpt(&extra.text);
                let message =
                    format!("{name} has one type, `{key}`; `{extra_key}` cannot stand beside it");
                self.report.error("wrong-type", extra.offset, message);
            }
            self.events.skip_value()?;
        }
        Ok(value)
    }

    fn admits_tag(&self, resolved: Resolved, tag: TypeId) -> bool {
        match resolved {
            Resolved::Select(select) => self.options.for_validation || select.tags.contains(&tag),
            other => matches!(other, Resolved::Plain(Type::Any)),
        }
    }

    /// Whether an unknown key is rather a misspelt tag, or an attribute whose type was left out.
    fn is_no_entity(&self, key: &str, resolved: Resolved) -> bool {
        let dictionary = self.dictionary;
        match resolved {
            Resolved::Plain(&Type::Entity(entity)) => dictionary.attribute(entity, key).is_some(),
            Resolved::Select(select) => {
                select.entities.is_empty()
                    || !did_you_mean(key, tag_names(dictionary, select)).is_empty()
            }
            _ => false,
        }
    }

    /// Reports the first key of a map, and passes over the whole map.
    #[cold]
    fn wrong_key(&mut self, key: &Event, ty: &Type, site: Site) -> Result<Value, Fault> {
        let dictionary = self.dictionary;
        let (name, expected) = (site.name(&self.model), dictionary.describe(ty));
        let (code, hint) = match dictionary.resolve(ty) {
            Resolved::Select(select) if dictionary.named(&key.text).is_none() => {
                match did_you_mean(&key.text, tag_names(dictionary, select)) {
                    hint if hint.is_empty() => ("unknown-type", advice(dictionary, ty, "")),
                    hint => ("unknown-type", hint),
                }
            }
            _ => ("wrong-type", advice(dictionary, ty, "")),
        };
        let found = excerpt(&key.text);
        let message = format!("{name} takes {expected}, which has no type `{found}`{hint}");
        self.report.error(code, key.offset, message);
        self.events.skip_value()?;
        while self.events.key()?.is_some() {
            self.events.skip_value()?;
        }
        Ok(Value::Absent)
    }
}

fn tag_names<'a>(dictionary: &'a Dictionary, select: &'a Select) -> impl Iterator<Item = &'a str> {
    select.tags.iter().map(|&tag| dictionary[tag].name.as_str())
}

/// The end of a message: how a value of this type is written.
pub(super) fn advice(dictionary: &Dictionary, ty: &Type, found: &str) -> String {
    let some = |names: Vec<&str>| {
        let more = if names.len() > 8 { ", ..." } else { "" };
        format!("`{}`{more}", names[..names.len().min(8)].join("`, `"))
    };
    match dictionary.resolve(ty) {
        Resolved::Plain(Type::Boolean) => "; write `true` or `false`".into(),
        Resolved::Plain(Type::Logical) => "; write `true`, `false` or `unknown`".into(),
        Resolved::Plain(Type::String) if found.is_empty() => {
            "; text that starts with a bracket or has `: ` needs quotes".into()
        }
        Resolved::Plain(Type::Binary) => {
            "; write the count of unused bits (0 to 3), then hexadecimal digits".into()
        }
        Resolved::Plain(&Type::Entity(entity)) => {
            let name = &dictionary[entity].name;
            format!("; write a label, or an object under its type, as `{{{name}: {{...}}}}`")
        }
        Resolved::Aggregate(_) => "; write a list, as `[a, b]`".into(),
        Resolved::Enumeration(items) => {
            let items = || items.iter().map(String::as_str);
            match did_you_mean(found, items()) {
                hint if hint.is_empty() => format!("; its items are {}", some(items().collect())),
                hint => hint,
            }
        }
        Resolved::Select(select) if !select.tags.is_empty() => format!(
            "; write a value under its type, as `{{type: value}}`, with one of {}",
            some(tag_names(dictionary, select).collect())
        ),
        Resolved::Select(_) => "; write a label, or an object under its type".into(),
        Resolved::Plain(_) => String::new(),
    }
}
