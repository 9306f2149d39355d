//! Numbers and angles as people write them.

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reading {
    /// With the decimal mark that it shows its writer to use.
    Certain(f64, Option<Mark>),
    /// As `1,234`: one value if `mark` is the decimal mark, and another if it groups thousands.
    Either {
        mark: Mark,
        decimal: f64,
        grouped: f64,
    },
}

/// The shortest text that reads back as `value`. A whole number has all its digits.
pub(crate) fn show(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size if !(1e-6..1e40).contains(&size) => format!("{value:e}"),
        size if size.fract() == 0.0 => format!("{value:.0}"),
        _ => value.to_string(),
    }
}

/// Takes away the noise that arithmetic leaves in the last digits.
pub(crate) fn rounded(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}

/// Whether two numbers agree in the 15 digits that a spreadsheet keeps.
pub(crate) fn agree(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-14 * a.abs().max(b.abs())
}

pub(crate) fn read(text: &str) -> Option<Reading> {
    let text = text.trim().replace(['\u{2212}', '\u{2013}'], "-");
    let (digits, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let unsigned = digits.trim_start_matches(['+', '-']);
    let sign = &digits[..digits.len() - unsigned.len()];
    let with = |mark: char| {
        let (whole, fraction) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
        let number = format!("{sign}{}.{fraction}{exponent}", ungrouped(whole)?);
        number.parse().ok().filter(|it: &f64| it.is_finite())
    };
    let shows = |mark| unsigned.contains(['.', ',']).then_some(mark);
    let either = |mark, decimal, grouped| match exponent {
        "" => Reading::Either {
            mark,
            decimal,
            grouped,
        },
        _ => Reading::Certain(decimal, Some(mark)),
    };
    Some(match (with('.'), with(',')) {
        (Some(point), Some(comma)) if point == comma => Reading::Certain(point, None),
        (Some(point), Some(comma)) if unsigned.contains('.') => either(Mark::Point, point, comma),
        (Some(point), Some(comma)) => either(Mark::Comma, comma, point),
        (Some(point), None) => Reading::Certain(point, shows(Mark::Point)),
        (None, comma) => Reading::Certain(comma?, shows(Mark::Comma)),
    })
}

/// The digits of a whole number, which may stand in groups of three.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let groups: Vec<&str> = whole.split(separator).collect();
    let digits = groups.concat();
    let is_grouped = (separator.is_whitespace() || ".,'’".contains(separator))
        && (1..=3).contains(&groups[0].len())
        && !whole.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_grouped.then_some(digits)
}

/// Degrees, with minutes and seconds or without. `sides` are the letters for plus and for minus.
pub(crate) fn read_angle(text: &str, sides: [char; 2]) -> Result<f64, String> {
    let upper = text
        .trim()
        .replace(['\u{2212}', '\u{2013}'], "-")
        .to_uppercase();
    let upper = upper.replace("DEG", "°");
    let letters: Vec<char> = upper
        .matches(char::is_uppercase)
        .flat_map(str::chars)
        .collect();
    let body = upper.trim_matches(char::is_uppercase).trim();
    let unsigned = body.strip_prefix(['+', '-']).unwrap_or(body);
    let [plus, minus] = sides;
    let no_angle = || format!("is no angle such as 63.44, 63.44 {plus} or 63°26'24\"{minus}");
    let is_negative = match (&letters[..], body.starts_with('-')) {
        ([], is_negative) => is_negative,
        ([side], false) if sides.contains(side) => *side == minus,
        ([side], true) if sides.contains(side) => {
            return Err(format!("has both a minus sign and {side}; keep one"));
        }
        ([side @ ('N' | 'S' | 'E' | 'W')], _) => {
            return Err(format!(
                "has {side}, and this column takes {plus} or {minus}"
            ));
        }
        _ => return Err(no_angle()),
    };
    let parts = angle_parts(unsigned).ok_or_else(no_angle)?;
    if parts[1..].iter().any(|&part| part >= 60.0) {
        return Err("has 60 or more minutes or seconds".to_owned());
    }
    let degrees = match parts {
        [degrees, 0.0, 0.0] => degrees,
        [degrees, minutes, seconds] => rounded(degrees + minutes / 60.0 + seconds / 3600.0),
    };
    Ok(if is_negative { -degrees } else { degrees })
}

/// Degrees, minutes and seconds. A part's own sign says which it is, else its position does.
fn angle_parts(text: &str) -> Option<[f64; 3]> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let (mut parts, mut next, mut rest) = ([0.0; 3], 0, text.trim_start());
    while next == 0 || !rest.is_empty() {
        let (digits, after) = rest.split_at(rest.find(|c| !is_digit(c)).unwrap_or(rest.len()));
        let sign;
        (sign, rest) = after.split_at(after.find(is_digit).unwrap_or(after.len()));
        let position = match sign.trim() {
            "" | ":" => next,
            "°" | "º" | "˚" => 0,
            "'" | "′" | "’" | "´" => 1,
            "\"" | "″" | "”" | "''" | "′′" | "’’" => 2,
            _ => return None,
        };
        let value: f64 = digits.replace(',', ".").parse().ok()?;
        if position < next || (value.fract() != 0.0 && !rest.is_empty()) {
            return None;
        }
        *parts.get_mut(position)? = value;
        next = position + 1;
    }
    Some(parts)
}
