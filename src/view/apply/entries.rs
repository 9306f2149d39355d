//! What an entry means in its column: whether it differs from the model, and as which value.

use super::input::Input;
use crate::diagnostic::did_you_mean;
use crate::express::{Dictionary, Resolved, Type, TypeId};
use crate::model::{Logical, Model, Value};
use crate::printable::clipped;
use crate::sheet::number::{self, Mark, Reading, agree, show};
use crate::sheet::{Cell, Entry};
use crate::view::declaration::{Column, Meaning, Measure};
use crate::view::units::Units;

/// Why a cell cannot be taken.
pub(super) type Taken<T> = Result<T, String>;

pub(super) fn quoted(entry: &Entry) -> String {
    format!("`{}`", clipped(entry.written().trim(), 80))
}

/// The decimal marks that a sheet is seen to use. They decide what `1,234` is.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    point: bool,
    comma: bool,
    /// Spreadsheets write semicolons where the comma is the decimal mark.
    has_semicolons: bool,
}

impl Marks {
    pub fn of(input: &Input, delimiter: Option<u8>) -> Self {
        let mut marks = Self {
            has_semicolons: delimiter == Some(b';'),
            ..Self::default()
        };
        for (position, column) in input
            .view
            .columns
            .iter()
            .enumerate()
            .filter(|(_, it)| it.holds_numbers)
        {
            for entry in input.rows().filter_map(|row| row.entry(position)) {
                let (Entry::Text(text) | Entry::Typed { text, .. }) = entry else {
                    continue;
                };
                match number::read(text).map(|it| within(it, column.range())) {
                    Some(Reading::Certain(_, Some(Mark::Point))) => marks.point = true,
                    Some(Reading::Certain(_, Some(Mark::Comma))) => marks.comma = true,
                    _ => {}
                }
            }
        }
        marks
    }

    fn is_decimal(self, mark: Mark) -> bool {
        match mark {
            Mark::Point => !self.comma && (self.point || !self.has_semicolons),
            Mark::Comma => !self.point && (self.comma || self.has_semicolons),
        }
    }

    pub fn number(self, entry: &Entry, range: Option<[f64; 2]>) -> Taken<f64> {
        let reading = match entry {
            Entry::Number(value, _) => return Ok(*value),
            Entry::Date(date) => {
                return Err(format!(
                    "the spreadsheet has made this the date {date}, and a number is needed"
                ));
            }
            _ => number::read(&entry.written()).map(|it| within(it, range)),
        };
        match reading {
            Some(Reading::Certain(value, _)) => Ok(value),
            Some(Reading::Either { mark, decimal, .. }) if self.is_decimal(mark) => Ok(decimal),
            Some(Reading::Either {
                decimal, grouped, ..
            }) => {
                let text = entry.written();
                Err(format!(
                    "{} is ambiguous: it may be {} or {}; write {}0 or {}",
                    quoted(entry),
                    show(decimal),
                    show(grouped),
                    text.trim(),
                    show(grouped)
                ))
            }
            None => Err(format!("{} is no number", quoted(entry))),
        }
    }

    /// The number in a column that has one unit, which the entry may repeat.
    pub fn amount(self, entry: &Entry, column: &Column, units: Option<&Units>) -> Taken<f64> {
        let (text, range) = (entry.written(), column.range());
        let is_plain =
            !matches!(entry, Entry::Text(_) | Entry::Typed { .. }) || number::read(&text).is_some();
        let value = match &column.meaning {
            _ if is_plain => self.number(entry, range)?,
            Meaning::Measure(Measure {
                sides: Some(sides), ..
            }) => number::read_angle(&text, *sides)
                .map_err(|cause| format!("{} {cause}", quoted(entry)))?,
            _ => {
                let digits = text.trim().trim_end_matches(char::is_alphabetic);
                let suffix = &text.trim()[digits.len()..];
                match units
                    .zip(column.unit())
                    .filter(|_| number::read(digits).is_some())
                {
                    Some((units, own)) if units.identity(suffix) == units.identity(own) => {
                        self.number(&Entry::Text(digits.to_owned()), range)?
                    }
                    Some((_, own)) => {
                        return Err(format!(
                            "{} is not in {own}s, as this column is",
                            quoted(entry)
                        ));
                    }
                    None => self.number(entry, range)?,
                }
            }
        };
        match range {
            Some([least, most]) if !(least..=most).contains(&value) => Err(format!(
                "{} is out of range: a {} lies between {} and {}",
                quoted(entry),
                column.name,
                show(least),
                show(most)
            )),
            _ => Ok(value),
        }
    }

    /// Whether an entry says what the model's cell does.
    pub fn is_same(
        self,
        entry: Option<&Entry>,
        cell: &Cell,
        column: &Column,
        units: Option<&Units>,
    ) -> bool {
        let Some(entry) = entry.filter(|it| !it.is_blank()) else {
            return cell.is_blank()
                && entry.is_none_or(|it| {
                    !cell.is_empty() || !column.is_text() || it.text().is_empty()
                });
        };
        let (written, shown) = (entry.written(), cell.to_string());
        match (&column.meaning, cell) {
            _ if written == shown => true,
            (Meaning::Unit(blank), _) => units.is_some_and(|units| {
                let own = blank.as_ref().filter(|_| cell.is_empty()).unwrap_or(&shown);
                units.identity(&written) == units.identity(own)
            }),
            (Meaning::Date(..), _) => date(entry)
                .is_ok_and(|[year, month, day]| format!("{year:04}-{month:02}-{day:02}") == shown),
            (Meaning::Reference(_), _) => written.trim() == shown.trim(),
            (_, Cell::Number(own)) => match entry {
                Entry::Number(value, _) => agree(*value, *own),
                _ => self
                    .amount(entry, column, units)
                    .is_ok_and(|it| agree(it, *own)),
            },
            (_, Cell::Truth(own)) => truth(entry) == Some(Logical::from(*own)),
            (_, Cell::Empty) => false,
            (_, Cell::Text(own)) => {
                // Programs change the line ends inside a cell, and the spaces around a bare one.
                let lines = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
                match entry {
                    Entry::Truth(_) => own.eq_ignore_ascii_case(&written),
                    Entry::Typed {
                        is_quoted: false, ..
                    } => written.trim() == own.trim(),
                    _ => lines(&written) == lines(own),
                }
            }
        }
    }
}

/// A reading with thousands is no candidate if it is out of range.
fn within(reading: Reading, range: Option<[f64; 2]>) -> Reading {
    match (reading, range) {
        (
            Reading::Either {
                mark,
                decimal,
                grouped,
            },
            Some([least, most]),
        ) if !(least..=most).contains(&grouped) => Reading::Certain(decimal, Some(mark)),
        _ => reading,
    }
}

impl Column {
    fn range(&self) -> Option<[f64; 2]> {
        match &self.meaning {
            Meaning::Measure(measure) => measure.range,
            // A direction's parts are no thousands.
            Meaning::Placement(3..) => Some([-999.0, 999.0]),
            _ => None,
        }
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.meaning, Meaning::Plain) && !self.holds_numbers
    }
}

/// Why a number cannot stand for a text of the model that a spreadsheet may have turned into it.
pub(super) fn lost_zeros(entry: &Entry, own: &str) -> Option<String> {
    let Entry::Number(value, _) = entry else {
        return None;
    };
    (own.trim().parse() == Ok(*value) && own.trim() != entry.written()).then(|| {
        format!("the cell holds the number {}, and the file has the text `{own}`; format the column as text, and type it again", entry.written())
    })
}

fn truth(entry: &Entry) -> Option<Logical> {
    match &*entry.written().trim().to_lowercase() {
        "true" | "yes" | "1" => Some(Logical::True),
        "false" | "no" | "0" => Some(Logical::False),
        "unknown" => Some(Logical::Unknown),
        _ => None,
    }
}

/// Year, month and day.
pub(super) fn date(entry: &Entry) -> Taken<[i64; 3]> {
    let text = entry.written();
    let parts: Vec<&str> = text.trim().split(['-', '/', '.']).collect();
    let ordered = match parts[..] {
        [year, month, day] if year.len() == 4 => Some([year, month, day]),
        [day, month, year] if year.len() == 4 && text.contains('.') => Some([year, month, day]),
        _ => None,
    };
    let Some([Ok(year), Ok(month), Ok(day)]) = ordered.map(|it| it.map(str::parse::<i64>)) else {
        return Err(format!(
            "{} is not a date that can be read in one way only; write it as 2025-12-31",
            quoted(entry)
        ));
    };
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = match month {
        2 => 28 + i64::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    (1..=days)
        .contains(&day)
        .then_some([year, month, day])
        .ok_or_else(|| format!("the calendar has no day {}", quoted(entry)))
}

/// A value that is not yet in a model.
#[derive(Clone, Debug)]
pub(super) enum Literal {
    Simple(Value),
    Text(String),
    Item(String),
    Tagged(TypeId, Box<Literal>),
    List(Vec<Literal>),
}

impl Literal {
    pub fn store(&self, model: &mut Model) -> Value {
        match self {
            Self::Simple(value) => *value,
            Self::Text(text) => Value::Text(model.add_text(text)),
            Self::Item(item) => Value::Enumeration(model.add_text(item)),
            Self::Tagged(tag, inner) => {
                let value = inner.store(model);
                model.add_typed(*tag, value)
            }
            Self::List(members) => {
                let members: Vec<Value> = members.iter().map(|it| it.store(model)).collect();
                model.add_list(&members)
            }
        }
    }
}

/// Reads entries as values of the ARM's types.
#[derive(Clone, Copy)]
pub(super) struct Typing<'a> {
    pub arm: &'a Dictionary,
    pub marks: Marks,
    /// The tag that a value of a select keeps if it can.
    pub tag: Option<TypeId>,
}

impl Typing<'_> {
    pub fn literal(self, entry: &Entry, ty: &Type) -> Taken<Literal> {
        let arm = self.arm;
        let is_not = |what: &str| format!("{} is not {what}", quoted(entry));
        Ok(match arm.resolve(ty) {
            Resolved::Plain(Type::String | Type::Any) => Literal::Text(entry.text()),
            Resolved::Plain(Type::Real | Type::Number) => {
                Literal::Simple(Value::Real(self.marks.number(entry, None)?))
            }
            Resolved::Plain(Type::Integer) => {
                let whole = || {
                    self.marks
                        .number(entry, None)
                        .ok()
                        .filter(|it| it.fract() == 0.0 && it.abs() < 9e15)
                };
                let value = entry
                    .written()
                    .trim()
                    .parse()
                    .ok()
                    .or_else(|| Some(whole()? as i64));
                Literal::Simple(Value::Integer(
                    value.ok_or_else(|| is_not("a whole number"))?,
                ))
            }
            Resolved::Plain(plain @ (Type::Boolean | Type::Logical)) => {
                let value =
                    truth(entry).filter(|it| *it != Logical::Unknown || *plain == Type::Logical);
                Literal::Simple(Value::Logical(
                    value.ok_or_else(|| is_not("true or false"))?,
                ))
            }
            Resolved::Enumeration(items) => {
                match entry.written().trim().to_lowercase().replace(' ', "_") {
                    item if items.contains(&item) => Literal::Item(item),
                    item => {
                        return Err(is_not(&format!(
                            "one of {}{}",
                            items.join(", "),
                            did_you_mean(&item, items.iter().map(String::as_str))
                        )));
                    }
                }
            }
            Resolved::Aggregate(aggregate) => {
                let member = |text: &str| {
                    self.literal(&Entry::Text(text.trim().to_owned()), &aggregate.member)
                };
                Literal::List(
                    entry
                        .written()
                        .split(';')
                        .map(member)
                        .collect::<Taken<_>>()?,
                )
            }
            Resolved::Select(select) => {
                let tagged = |tag| {
                    Ok(Literal::Tagged(
                        tag,
                        self.literal(entry, &Type::Defined(tag))?.into(),
                    ))
                };
                let own = self.tag.filter(|it| select.tags.contains(it));
                match own.map(tagged).filter(Taken::is_ok) {
                    Some(kept) => kept?,
                    None => {
                        tagged(usual_tag(arm, &select.tags).ok_or_else(|| is_not("an object"))?)?
                    }
                }
            }
            Resolved::Plain(_) => return Err(is_not(&arm.describe(ty))),
        })
    }

    /// Whether the entry is of this type by its own look: `1.10` and `007` are text.
    pub fn is_natural(self, entry: &Entry, ty: &Type) -> bool {
        let is_number = match entry {
            Entry::Number(..) => true,
            Entry::Typed { text, .. } => self
                .marks
                .number(entry, None)
                .is_ok_and(|it| show(it) == text.trim().replace(',', ".")),
            _ => false,
        };
        match self.arm.resolve(ty) {
            Resolved::Plain(Type::String) => !is_number && !matches!(entry, Entry::Truth(_)),
            Resolved::Plain(Type::Boolean | Type::Logical) => !is_number && truth(entry).is_some(),
            Resolved::Plain(_) | Resolved::Select(_) => is_number,
            Resolved::Aggregate(_) | Resolved::Enumeration(_) => true,
        }
    }
}

/// A select's most general tag for numbers, else its first.
pub(super) fn usual_tag(arm: &Dictionary, tags: &[TypeId]) -> Option<TypeId> {
    tags.iter()
        .copied()
        .min_by_key(|&tag| match arm.resolve_defined(tag) {
            Resolved::Plain(Type::Number) => 0,
            Resolved::Plain(Type::Real) => 1,
            _ => 2,
        })
}
