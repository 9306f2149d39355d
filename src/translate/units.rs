//! The conversions that a mapping file calls by name: SI unit names and dimensional exponents.

use rustc_hash::FxHashMap;

use crate::diagnostic::did_you_mean;
use crate::express::{AttributeId, Dictionary, Resolved};
use crate::mapping::Units;
use crate::model::{InstanceId, Model, Value};
use crate::path::Matcher;

/// Of length, mass, time, current, temperature, amount of substance and luminous intensity.
pub(super) type Exponents = [f64; 7];

/// From ISO 80000-1.
fn exponents_of(name: &str) -> Exponents {
    let exponents: [i8; 7] = match name {
        "metre" => [1, 0, 0, 0, 0, 0, 0],
        "gram" => [0, 1, 0, 0, 0, 0, 0],
        "second" => [0, 0, 1, 0, 0, 0, 0],
        "ampere" => [0, 0, 0, 1, 0, 0, 0],
        "kelvin" | "degree_celsius" => [0, 0, 0, 0, 1, 0, 0],
        "mole" => [0, 0, 0, 0, 0, 1, 0],
        "candela" | "lumen" => [0, 0, 0, 0, 0, 0, 1],
        "hertz" | "becquerel" => [0, 0, -1, 0, 0, 0, 0],
        "newton" => [1, 1, -2, 0, 0, 0, 0],
        "pascal" => [-1, 1, -2, 0, 0, 0, 0],
        "joule" => [2, 1, -2, 0, 0, 0, 0],
        "watt" => [2, 1, -3, 0, 0, 0, 0],
        "coulomb" => [0, 0, 1, 1, 0, 0, 0],
        "volt" => [2, 1, -3, -1, 0, 0, 0],
        "farad" => [-2, -1, 4, 2, 0, 0, 0],
        "ohm" => [2, 1, -3, -2, 0, 0, 0],
        "siemens" => [-2, -1, 3, 2, 0, 0, 0],
        "weber" => [2, 1, -2, -1, 0, 0, 0],
        "tesla" => [0, 1, -2, -1, 0, 0, 0],
        "henry" => [2, 1, -2, -2, 0, 0, 0],
        "lux" => [-2, 0, 0, 0, 0, 0, 1],
        "gray" | "sievert" => [2, 0, -2, 0, 0, 0, 0],
        _ => [0; 7],
    };
    exponents.map(f64::from)
}

fn item(model: &Model, unit: InstanceId, attribute: AttributeId) -> Option<&str> {
    match model.get(unit, attribute) {
        Value::Enumeration(span) => Some(model.str(span)),
        _ => None,
    }
}

fn items(mim: &Dictionary, attribute: AttributeId) -> &[String] {
    match mim.resolve(&mim[attribute].ty) {
        Resolved::Enumeration(items) => items,
        _ => &[],
    }
}

/// Prefix and unit as one word.
pub(super) fn si_name(units: &Units, model: &Model, unit: InstanceId) -> Option<String> {
    let prefix = item(model, unit, units.prefix).unwrap_or("");
    Some(format!("{prefix}{}", item(model, unit, units.name)?))
}

/// The prefix and the unit that `word` stands for, which must suit the kind of `unit`.
pub(super) fn split_si_name<'d>(
    units: &Units,
    mim: &'d Dictionary,
    is_kind: impl Fn(crate::express::EntityId) -> bool,
    word: &str,
) -> Result<(Option<&'d str>, &'d str), String> {
    let mut spelled = word.trim().to_lowercase().replace(' ', "_");
    for (other, own) in &units.spellings {
        spelled = spelled.replace(other, own);
    }
    let prefixes = items(mim, units.prefix).iter().map(|item| Some(&**item));
    let names = items(mim, units.name);
    let pairs = || {
        let prefixes = std::iter::once(None).chain(prefixes.clone());
        prefixes.flat_map(|prefix| names.iter().map(move |name| (prefix, name)))
    };
    let spells = |(prefix, name): &(Option<&str>, &String)| {
        spelled.strip_suffix(name.as_str()) == Some(prefix.unwrap_or(""))
    };
    let Some((prefix, name)) = pairs().find(spells) else {
        let words: Vec<_> = pairs()
            .map(|(prefix, name)| format!("{}{name}", prefix.unwrap_or("")))
            .collect();
        let hint = did_you_mean(&spelled, words.iter().map(String::as_str));
        return Err(format!("'{word}' is no SI unit{hint}"));
    };
    match (units.kinds.iter()).find(|(kind, own)| is_kind(*kind) && !own.contains(name)) {
        Some((kind, _)) => Err(format!("'{word}' is no {}", mim[*kind].name)),
        None => Ok((prefix, name)),
    }
}

/// Finds the dimensions of units, each once.
#[derive(Default)]
pub(super) struct Dimensions(FxHashMap<InstanceId, Exponents>);

impl Dimensions {
    /// From the unit's kind, else from the units in which it is defined, else all zero.
    pub fn of(&mut self, units: &Units, matcher: &mut Matcher, unit: InstanceId) -> Exponents {
        // Definitions may chain without end or in a circle, so this keeps its own stack.
        let mut stack = vec![(unit, false)];
        while let Some((unit, has_factors)) = stack.pop() {
            if !has_factors && self.0.contains_key(&unit) {
                continue;
            }
            let own = own_exponents(units, matcher.model, unit);
            let factors = match own {
                Some(_) => Vec::new(),
                None => factors(units, matcher, unit),
            };
            let mut sum = own.unwrap_or_default();
            if has_factors {
                for (factor, power) in factors {
                    for (total, exponent) in sum.iter_mut().zip(self.0[&factor]) {
                        *total = (*total + exponent * power).clamp(f64::MIN, f64::MAX);
                    }
                }
            } else {
                stack.push((unit, true));
                stack.extend(factors.into_iter().map(|(factor, _)| (factor, false)));
            }
            self.0.insert(unit, sum);
        }
        self.0[&unit]
    }
}

fn own_exponents(units: &Units, model: &Model, unit: InstanceId) -> Option<Exponents> {
    let kind = || {
        let (_, names) = (units.kinds.iter()).find(|(kind, _)| model.is_a(unit, *kind))?;
        Some(names.first().map_or("", String::as_str))
    };
    item(model, unit, units.name)
        .or_else(kind)
        .map(exponents_of)
}

fn factors(units: &Units, matcher: &mut Matcher, unit: InstanceId) -> Vec<(InstanceId, f64)> {
    let model = matcher.model;
    let factor = |element| {
        let base = model.get(element, units.element_unit);
        match (base, model.get(element, units.element_exponent)) {
            (Value::Reference(base), Value::Real(power)) => Some((base, power)),
            _ => None,
        }
    };
    let definers = matcher.instances(&units.defined_by, unit).into_iter();
    let elements = matcher.instances(&units.elements, unit).into_iter();
    (definers.map(|definer| (definer, 1.0)))
        .chain(elements.filter_map(factor))
        .collect()
}
