//! Strings and binaries: indexing, `+`, LIKE, VALUE and FORMAT.

use std::ops::Range;
use std::rc::Rc;

use super::Machine;
use super::datum::{Datum, Tag, Text};
use super::meter::{Eval, Meter, fault};

/// The widest field, and the most decimals, of FORMAT.
const MAX_WIDTH: usize = 1000;

/// The bytes of characters `first` to `last`, counted from 1.
fn byte_range(text: &str, first: i64, last: i64) -> Option<Range<usize>> {
    let (first, last) = (usize::try_from(first).ok()?, usize::try_from(last).ok()?);
    let mut starts = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    Some(starts.nth(first.checked_sub(1)?)?..starts.nth(last.checked_sub(first)?)?)
}

/// `text` as a string or a binary, whichever `model` is.
fn like_in_kind<'a>(model: &Datum, text: Text<'a>) -> Datum<'a> {
    match model {
        Datum::Binary(..) => Datum::Binary(text, Tag::NONE),
        _ => Datum::Text(text, Tag::NONE),
    }
}

impl<'a> Machine<'a> {
    pub(super) fn substring(
        &mut self,
        value: &Datum<'a>,
        first: Option<i64>,
        last: Option<i64>,
    ) -> Eval<Datum<'a>> {
        let (Some(first), Some(last), true) = (first, last, value.exists()) else {
            return Ok(Datum::Indeterminate);
        };
        let (Datum::Text(text, _) | Datum::Binary(text, _)) = value else {
            return value.mismatch("a value that can be indexed");
        };
        self.meter.spend(text.len().min(last.max(0) as usize) / 8)?;
        let part = byte_range(text, first, last).map(|range| text[range].to_owned());
        Ok(part.map_or(Datum::Indeterminate, |p| like_in_kind(value, p.into())))
    }

    /// `whole` with some of its characters replaced.
    pub(super) fn splice(
        &mut self,
        whole: &Datum<'a>,
        first: i64,
        last: i64,
        new: &Datum<'a>,
    ) -> Eval<Datum<'a>> {
        let ((Datum::Text(text, _), Datum::Text(new, _))
        | (Datum::Binary(text, _), Datum::Binary(new, _))) = (whole, new)
        else {
            return new.mismatch(whole.noun());
        };
        let Some(range) = byte_range(text, first, last) else {
            return fault(format!("it assigns at index {last}, outside the string"));
        };
        self.meter.allow_size(text.len() + new.len())?;
        let spliced = [&text[..range.start], new, &text[range.end..]].concat();
        self.meter.spend_on_text(&spliced)?;
        Ok(like_in_kind(whole, spliced.into()))
    }

    pub(super) fn concatenate(&mut self, left: Datum<'a>, right: &Datum<'a>) -> Eval<Datum<'a>> {
        let (text, more) = match (left, right) {
            (Datum::Text(text, _), Datum::Text(more, _))
            | (Datum::Binary(text, _), Datum::Binary(more, _)) => (text, more),
            (left, _) => return right.mismatch(left.noun()),
        };
        self.meter.allow_size(text.len() + more.len())?;
        self.meter.spend_on_text(more)?;
        let mut joined = match text {
            Text::Owned(own) if Rc::strong_count(&own) == 1 => own,
            shared => {
                self.meter.spend_on_text(&shared)?;
                Rc::new(String::from(&*shared))
            }
        };
        Rc::make_mut(&mut joined).push_str(more);
        Ok(like_in_kind(right, Text::Owned(joined)))
    }
}

/// ISO 10303-11, 12.2.5. Tracks every position that the pattern so far can reach.
pub(super) fn is_like(text: &str, pattern: &str, meter: &mut Meter) -> Eval<bool> {
    meter.spend(text.len() / 4)?;
    let text: Vec<char> = text.chars().collect();
    let mut reached = vec![false; text.len() + 1];
    reached[0] = true;
    let mut symbols = pattern.chars();
    while let Some(mut symbol) = symbols.next() {
        meter.spend(1 + text.len() / 4)?;
        let negated = symbol == '!';
        if negated {
            symbol = symbols.next().unwrap_or('!');
        }
        let escaped = symbol == '\\';
        if escaped {
            symbol = symbols.next().unwrap_or('\\');
        }
        let fits = |found: char| match symbol {
            _ if escaped => found == symbol,
            '@' => found.is_ascii_alphabetic(),
            '^' => found.is_ascii_uppercase(),
            '#' => found.is_ascii_digit(),
            '?' => true,
            _ => found == symbol,
        };
        let mut open = false;
        for (at, reached) in reached.iter_mut().enumerate() {
            let (next, was_reached) = (text.get(at).copied(), *reached);
            if escaped || negated || !matches!(symbol, '*' | '&' | '$') {
                *reached = open;
                open = was_reached && next.is_some_and(|found| fits(found) != negated);
                continue;
            }
            open |= was_reached;
            let may_end = symbol == '*' || next.is_none() || (symbol == '$' && next == Some(' '));
            *reached = open && may_end;
            open &= symbol != '$' || !may_end;
        }
    }
    Ok(reached[text.len()])
}

/// VALUE: `?` for a string that is no number.
pub(super) fn number<'a>(text: &str) -> Datum<'a> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    match (text.parse::<i64>(), text.parse::<f64>()) {
        (Ok(integer), _) => integer.into(),
        (_, Ok(real)) if real.is_finite() && digits.starts_with(|c: char| c.is_ascii_digit()) => {
            Datum::Real(real, Tag::NONE)
        }
        _ => Datum::Indeterminate,
    }
}

/// FORMAT (ISO 10303-11, 15.9).
pub(super) fn format(number: &Datum, format: &str) -> Eval<String> {
    let value = number.number().unwrap_or_default();
    let formatted = match (format, number) {
        ("", Datum::Integer(..)) => symbolic(value, "7I"),
        ("", _) => symbolic(value, "10E"),
        _ if format.contains('#') => picture(value, format),
        _ => symbolic(value, format),
    };
    formatted.map_or_else(|| fault(format!("`{format}` is no format for FORMAT")), Ok)
}

/// `[sign]width[.decimals]type`
fn symbolic(value: f64, format: &str) -> Option<String> {
    let sizes = format.strip_suffix(['I', 'F', 'E'])?;
    let sizes = sizes.strip_prefix(['+', '-']).unwrap_or(sizes);
    let size = |digits: &str| {
        digits
            .parse()
            .ok()
            .filter(|&size: &usize| size <= MAX_WIDTH)
    };
    let (width, decimals) = match sizes.split_once('.') {
        Some((width, decimals)) => (size(width)?, Some(size(decimals)?)),
        None => (size(sizes)?, None),
    };
    let digits = match format.chars().last()? {
        'I' => format!("{:.0}", value.abs().round()),
        'F' => format!("{:.*}", decimals.unwrap_or(2), value.abs()),
        _ => {
            let decimals = decimals.unwrap_or(width.saturating_sub(7).max(1));
            let plain = format!("{:.decimals$e}", value.abs());
            let (mantissa, exponent) = plain.split_once('e')?;
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().ok()?)
        }
    };
    let sign = match value {
        ..0.0 => "-",
        _ if format.starts_with('+') => "+",
        _ => " ",
    };
    Some(match sizes.starts_with('0') {
        true => format!("{sign}{digits:0>0$}", width.saturating_sub(1)),
        false => format!("{:>width$}", sign.to_owned() + &digits),
    })
}

/// `#` is a digit. The decimal mark is `.`, or `,` where one follows the last `.`.
fn picture(value: f64, format: &str) -> Option<String> {
    let mark = (format.rfind('.')).map(|dot| format[dot..].rfind(',').map_or(dot, |at| dot + at));
    let (whole, fraction) = format.split_at(mark.unwrap_or(format.len()));
    let decimals = Some(fraction.matches('#').count()).filter(|&count| count <= MAX_WIDTH)?;
    let digits = format!("{:.decimals$}", value.abs());
    let (whole_digits, fraction_digits) = digits.split_once('.').unwrap_or((&digits, ""));
    let literal = |symbol: char| match symbol {
        '+' | '-' if value < 0.0 => '-',
        '-' | '(' | ')' if value >= 0.0 => ' ',
        other => other,
    };
    let mut remaining: Vec<char> = whole_digits.chars().collect();
    let mut places = whole.matches('#').count();
    let mut reversed = Vec::new();
    for symbol in whole.chars().rev() {
        reversed.push(match symbol {
            '#' => remaining.pop().unwrap_or(' '),
            ',' | '.' if remaining.is_empty() => ' ',
            other => literal(other),
        });
        places -= usize::from(symbol == '#');
        if places == 0 {
            reversed.extend(remaining.drain(..).rev());
        }
    }
    let mut fraction_digits = fraction_digits.chars();
    let fraction = fraction.chars().map(|symbol| match symbol {
        '#' => fraction_digits.next().unwrap_or('0'),
        other => literal(other),
    });
    Some(reversed.into_iter().rev().chain(fraction).collect())
}
