//! One value, read as the type that its place has.

use super::super::string::{self, Flaw, Loss};
use super::{Decoder, Fault};
use crate::express::{
    Aggregate, AggregateKind, Definition, Dictionary, Resolved, Select, Type, TypeId,
};
use crate::format::MAX_DEPTH;
use crate::model::{Cell, Level, Logical, Span, Value};

impl<'a> Decoder<'a> {
    #[inline(always)]
    pub(super) fn value(&mut self, ty: Resolved<'a>, depth: usize) -> Result<Value, Fault> {
        match self.cursor.peek().ok_or(Fault::Malformed)? {
            b'$' | b'*' => {
                self.cursor.at += 1;
                Ok(Value::Absent)
            }
            b'#' => self.reference(ty),
            b'@' => Err(Fault::External),
            b'\'' => self.string(ty),
            b'(' if depth == MAX_DEPTH => Err(Fault::TooDeep),
            b'(' => match ty {
                Resolved::Aggregate(aggregate) => self.list(Some(aggregate), depth + 1),
                Resolved::Plain(Type::Any) => self.list(None, depth + 1),
                _ => Err(Fault::WrongType),
            },
            _ => self.word(ty, depth),
        }
    }

    #[inline(never)]
    fn word(&mut self, ty: Resolved<'a>, depth: usize) -> Result<Value, Fault> {
        let word = self.cursor.word();
        match word.as_bytes() {
            [b'"', ..] => self.binary(&word, ty),
            [b'.', b'A'..=b'z', .., b'.'] => self.item(&word[1..word.len() - 1], ty),
            [b'A'..=b'z' | b'!', ..] if self.cursor.eat(b'(') => self.typed(&word, ty, depth),
            _ => number(&word, ty),
        }
    }

    #[inline(always)]
    fn reference(&mut self, ty: Resolved) -> Result<Value, Fault> {
        self.cursor.at += 1;
        let number = self.cursor.number().ok_or(Fault::Malformed)?;
        let target = self.context.numbers.id(number).ok_or(Fault::Dangling)?;
        let shape = self.context.shape(target.index());
        // An unknown type may be a subtype of any entity.
        let may_be_anything = !shape.unknown.is_empty();
        let fits = match ty {
            Resolved::Plain(Type::Entity(entity)) => may_be_anything || shape.has(*entity),
            Resolved::Select(select) => {
                let is_listed = |entity| select.entities.binary_search(entity).is_ok();
                // The file's own protocol, or an erratum, may extend a select of the MIM further.
                let is_for_values = select.entities.is_empty() && !select.tags.is_empty();
                (self.context.level == Level::Mim && !is_for_values)
                    || may_be_anything
                    || shape.entities.iter().any(is_listed)
            }
            Resolved::Plain(Type::Any) => true,
            _ => return Err(Fault::WrongType),
        };
        fits.then_some(Value::Reference(target))
            .ok_or(Fault::WrongTarget(target))
    }

    #[inline(always)]
    fn string(&mut self, ty: Resolved) -> Result<Value, Fault> {
        if !matches!(ty, Resolved::Plain(Type::String | Type::Any)) {
            return Err(Fault::WrongType);
        }
        let (text, open) = (self.cursor.text, self.cursor.at);
        let extent = string::extent(text, open);
        if let Some(Flaw::Unclosed(_)) = extent.flaw {
            return Err(Fault::Reported);
        }
        self.cursor.at = extent.end;
        let start = self.piece.text.len();
        if let Some(loss) = string::decode(&text[open + 1..extent.end - 1], &mut self.piece.text) {
            let text = self.text_from(open);
            let message = match loss {
                Loss::NoCharacter => {
                    format!("a code in `{text}` is no character, and is read as U+FFFD")
                }
                Loss::BrokenDirective => format!(
                    "an escape in `{text}` is not whole, and is read as plain text; the forms are \
                     \\X\\E9, \\X2\\00E9\\X0\\ and \\X4\\0001F600\\X0\\"
                ),
            };
            self.warn("bad-record", open, message);
        }
        Ok(Value::Text(Span::new(start, self.piece.text.len() - start)))
    }

    fn add_text(&mut self, text: &str, change_case: fn(&mut str)) -> Span {
        let start = self.piece.text.len();
        self.piece.text.push_str(text);
        change_case(&mut self.piece.text[start..]);
        Span::new(start, text.len())
    }

    fn binary(&mut self, word: &str, ty: Resolved) -> Result<Value, Fault> {
        let digits = word[1..].strip_suffix('"').ok_or(Fault::Malformed)?;
        if !digits.starts_with(['0', '1', '2', '3'])
            || !digits.bytes().all(|b| b.is_ascii_hexdigit())
        {
            return Err(Fault::Malformed);
        }
        match ty {
            Resolved::Plain(Type::Binary | Type::Any) => Ok(Value::Binary(
                self.add_text(digits, str::make_ascii_uppercase),
            )),
            _ => Err(Fault::WrongType),
        }
    }

    fn item(&mut self, item: &str, ty: Resolved) -> Result<Value, Fault> {
        let is = |name: &str| name.eq_ignore_ascii_case(item);
        let logical = || match () {
            () if is("t") || is("true") => Some(Logical::True),
            () if is("f") || is("false") => Some(Logical::False),
            () => (is("u") || is("unknown")).then_some(Logical::Unknown),
        };
        let mut enumeration = || Value::Enumeration(self.add_text(item, str::make_ascii_lowercase));
        let value = match ty {
            Resolved::Enumeration(items) => items.iter().any(|known| is(known)).then(enumeration),
            Resolved::Plain(Type::Boolean) => logical()
                .filter(|&truth| truth != Logical::Unknown)
                .map(Value::Logical),
            Resolved::Plain(Type::Logical) => logical().map(Value::Logical),
            Resolved::Plain(Type::Any) if !item.is_ascii() => return Err(Fault::Malformed),
            Resolved::Plain(Type::Any) => {
                Some(logical().map_or_else(&mut enumeration, Value::Logical))
            }
            _ => None,
        };
        value.ok_or(Fault::WrongType)
    }

    /// `NAME(` has been read.
    fn typed(&mut self, name: &str, ty: Resolved<'a>, depth: usize) -> Result<Value, Fault> {
        if depth == MAX_DEPTH {
            return Err(Fault::TooDeep);
        }
        let dictionary = self.context.dictionary;
        name.clone_into(&mut self.lower_case);
        self.lower_case.make_ascii_lowercase();
        let tag = dictionary
            .defined_type(&self.lower_case)
            .ok_or(Fault::UnknownTag)?;
        let (inner, keeps_tag) = match (ty, dictionary.resolve_defined(tag)) {
            (_, Resolved::Select(_)) => (ty, false),
            (Resolved::Select(select), own) if admits(dictionary, select, tag) => (own, true),
            (Resolved::Select(_), _) => return Err(Fault::WrongType),
            (Resolved::Plain(Type::Any), _) if self.context.for_validation => (ty, true),
            (Resolved::Plain(Type::Any), own) => (own, true),
            // A SELECT that a subtype redeclares as one of its members is still written with a tag.
            _ => (ty, false),
        };
        let value = self.value(inner, depth + 1)?;
        if !self.cursor.eat(b')') {
            return Err(Fault::Malformed);
        }
        if !keeps_tag || value == Value::Absent {
            return Ok(value);
        }
        self.piece.cells.push(value);
        Ok(Value::Typed(tag, (self.piece.cells.len() - 1) as Cell))
    }

    #[inline(never)]
    fn list(&mut self, aggregate: Option<&'a Aggregate>, depth: usize) -> Result<Value, Fault> {
        let member_type = aggregate.map_or(&Type::Any, |aggregate| &aggregate.member);
        let allows_gaps =
            self.context.for_validation || aggregate.is_none_or(|of| of.optional_members);
        let (open, base, mut count) = (self.cursor.at, self.members.len(), 0);
        self.cursor.at += 1;
        while self.has_parameter(count == 0) {
            let start = self.cursor.at;
            match self.parameter(member_type, depth) {
                Some(Value::Absent) if !allows_gaps => {
                    let message = format!(
                        "`{}` stands for a member, and is skipped",
                        self.text_from(start)
                    );
                    self.warn("missing-value", start, message);
                }
                member => self.members.extend(member),
            }
            count += 1;
        }
        // The record reports a missing bracket.
        self.cursor.eat(b')');
        let span = Span::new(self.piece.cells.len(), self.members.len() - base);
        self.piece.cells.extend(self.members.drain(base..));
        match aggregate {
            Some(aggregate) if (span.len as usize) < count && self.is_positional(aggregate) => {
                return Err(Fault::Reported);
            }
            Some(aggregate)
                if self.context.checks_bounds() && !is_within_bounds(aggregate, count) =>
            {
                let expected = self
                    .context
                    .dictionary
                    .describe(&Type::Aggregate(Box::new(aggregate.clone())));
                let message = format!(
                    "`{}` has {count} members, which {expected} does not allow",
                    self.text_from(open)
                );
                self.warn("broken-bound", open, message);
            }
            _ => {}
        }
        Ok(Value::List(span))
    }

    /// Whether the other members would change their meaning if one were left out, as coordinates do.
    fn is_positional(&self, aggregate: &Aggregate) -> bool {
        let member = self.context.dictionary.resolve(&aggregate.member);
        aggregate.kind.is_ordered()
            && !matches!(
                member,
                Resolved::Plain(Type::Entity(_)) | Resolved::Select(_)
            )
    }
}

fn is_within_bounds(aggregate: &Aggregate, count: usize) -> bool {
    let (count, lower) = (count as i64, aggregate.lower);
    match (aggregate.kind, aggregate.upper) {
        (AggregateKind::Array, upper) => {
            upper.is_none_or(|upper| upper.saturating_sub(lower) == count - 1)
        }
        (_, upper) => lower <= count && upper.is_none_or(|upper| count <= upper),
    }
}

/// Whether a select lists `tag`, or a type that `tag` specialises.
fn admits(dictionary: &Dictionary, select: &Select, tag: TypeId) -> bool {
    let mut bases = std::iter::successors(Some(tag), |&tag| match dictionary[tag].definition {
        Definition::Alias(Type::Defined(base)) => Some(base),
        _ => None,
    });
    bases.any(|tag| select.tags.binary_search(&tag).is_ok())
}

fn number(word: &str, ty: Resolved) -> Result<Value, Fault> {
    const EXACT_IN_A_REAL: f64 = (1u64 << 53) as f64;
    if let Resolved::Plain(Type::Integer | Type::Any) = ty
        && let Ok(integer) = word.parse()
    {
        return Ok(Value::Integer(integer));
    }
    match (word.parse::<f64>(), ty) {
        (Err(_), _) if !word.contains(".#") => Err(Fault::Malformed),
        (Err(_), _) => Err(Fault::NotANumber),
        (Ok(real), _) if !real.is_finite() => Err(Fault::NotANumber),
        (Ok(real), Resolved::Plain(Type::Real | Type::Number | Type::Any)) => Ok(Value::Real(real)),
        (Ok(real), Resolved::Plain(Type::Integer)) if real.abs() >= EXACT_IN_A_REAL => {
            Err(Fault::OutOfRange)
        }
        (Ok(real), Resolved::Plain(Type::Integer)) if real.fract() == 0.0 => {
            Ok(Value::Integer(real as i64))
        }
        _ => Err(Fault::WrongType),
    }
}
