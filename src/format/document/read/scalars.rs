//! Numbers, truth values and binaries from the text that was typed.

use crate::model::Logical;

/// Why a text is no value of its type.
#[derive(Clone, Copy)]
pub(super) enum Flaw {
    WrongType,
    Comma,
    NotFinite,
    TooLarge,
}

pub(super) fn real(text: &str) -> Result<f64, Flaw> {
    let text = text.trim();
    match text.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        Ok(_) => Err(Flaw::NotFinite),
        // YAML's `.inf` and `.nan`.
        Err(_)
            if text
                .replacen('.', "", 1)
                .parse()
                .is_ok_and(|n: f64| !n.is_finite()) =>
        {
            Err(Flaw::NotFinite)
        }
        Err(_) if text.contains(',') && text.replace([',', '.'], "").parse::<f64>().is_ok() => {
            Err(Flaw::Comma)
        }
        Err(_) => Err(Flaw::WrongType),
    }
}

/// Also `7.0` and `1e3`, as far as a REAL holds whole numbers exactly.
pub(super) fn integer(text: &str) -> Result<i64, Flaw> {
    text.trim().parse().or_else(|_| match real(text)? {
        number if number.fract() != 0.0 => Err(Flaw::WrongType),
        number if number.abs() >= 2_f64.powi(53) => Err(Flaw::TooLarge),
        number => Ok(number as i64),
    })
}

pub(super) fn logical(text: &str) -> Result<Logical, Flaw> {
    let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_one_of(&["true", "yes", "on", "y"]) {
        Ok(Logical::True)
    } else if is_one_of(&["false", "no", "off", "n"]) {
        Ok(Logical::False)
    } else if is_one_of(&["unknown"]) {
        Ok(Logical::Unknown)
    } else {
        Err(Flaw::WrongType)
    }
}

/// As in Part 21: the count of unused bits, then hexadecimal digits.
pub(super) fn is_binary(text: &str) -> bool {
    let has_count = text == "0" || (text.len() > 1 && text.starts_with(['0', '1', '2', '3']));
    has_count && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}
