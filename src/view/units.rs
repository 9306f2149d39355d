//! The names and sizes of units. A views file says which entities hold them.

use super::fields::{self, Declared, Fields, fault};
use super::graph::Graph;
use crate::express::{AttributeId, Dictionary, EntityId, TypeId};
use crate::format::tree::Node;
use crate::model::InstanceId;
use crate::sheet::Cell;
use crate::sheet::number::rounded;

/// From ISO 80000-1, with their powers of ten.
const PREFIXES: [(&str, i32); 17] = [
    ("", 0),
    ("exa", 18),
    ("peta", 15),
    ("tera", 12),
    ("giga", 9),
    ("mega", 6),
    ("kilo", 3),
    ("hecto", 2),
    ("deca", 1),
    ("deci", -1),
    ("centi", -2),
    ("milli", -3),
    ("micro", -6),
    ("nano", -9),
    ("pico", -12),
    ("femto", -15),
    ("atto", -18),
];
/// Definitions may run in a circle.
const LONGEST_DEFINITION: usize = 16;
/// Files give the size of a degree with as few as four digits.
const SLOPPINESS: f64 = 1e-3;

/// An entity, and one of its attributes.
type Part = (EntityId, AttributeId);

pub(super) struct Units {
    pub value: Part,
    pub unit: Part,
    pub name: Part,
    pub is_si: Part,
    pub factor: Part,
    pub elements: Part,
    pub base: Part,
    pub exponent: Part,
    /// The type of a unit that has only a name.
    pub other: EntityId,
    /// Each SI unit's name, its type, and the tag of its values.
    pub si: Vec<(String, EntityId, Option<TypeId>)>,
    /// Each unit's name, and how many it is of an SI unit.
    pub converted: Vec<(String, f64, String)>,
    symbols: Vec<(String, String)>,
    counts: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Size {
    /// A position in `Units::si`.
    pub si: usize,
    pub factor: f64,
}

impl Size {
    /// `value` of this unit in another.
    pub fn convert(self, value: f64, into: Self) -> Option<f64> {
        let ratio = rounded(self.factor / into.factor);
        let converted = if ratio == 1.0 {
            value
        } else {
            rounded(value * self.factor / into.factor)
        };
        (self.si == into.si && converted.is_finite()).then_some(converted)
    }
}

impl Units {
    pub fn declare(arm: &Dictionary, node: &Node) -> Declared<Self> {
        let keys = "value unit name is_si factor elements base exponent other si tags converted symbols counts";
        let fields = Fields::of(node, keys)?;
        let part = |key| fields::qualified(arm, fields.need(key)?);
        let mut units = Self {
            value: part("value")?,
            unit: part("unit")?,
            name: part("name")?,
            is_si: part("is_si")?,
            factor: part("factor")?,
            elements: part("elements")?,
            base: part("base")?,
            exponent: part("exponent")?,
            other: fields::entity(arm, fields.need("other")?)?,
            si: Vec::new(),
            converted: Vec::new(),
            symbols: Vec::new(),
            counts: fields.each("counts", |it| Ok(fields::text(it)?.to_owned()))?,
        };
        for (kind, names) in fields.entries("si")? {
            let entity = fields::entity_named(arm, &kind.text, &kind.place)?;
            let tag = fields
                .entries("tags")?
                .iter()
                .find(|(key, _)| key.text == kind.text);
            let tag = tag.map(|(_, node)| match arm.defined_type(fields::text(node)?) {
                Some(tag) => Ok(tag),
                None => fault(&node.place, "the ARM has no such type"),
            });
            let tag = tag.transpose()?;
            for name in fields::list(names) {
                units.si.push((fields::text(name)?.to_owned(), entity, tag));
            }
        }
        for (name, node) in fields.entries("converted")? {
            match fields::list(node) {
                [factor, unit] if units.si_size(fields::text(unit)?).is_some() => {
                    let (factor, unit) = (fields::number(factor)?, fields::text(unit)?.to_owned());
                    units.converted.push((name.text.clone(), factor, unit));
                }
                _ => return fault(&node.place, "expected a number and an SI unit here"),
            }
        }
        for (symbol, name) in fields.entries("symbols")? {
            units
                .symbols
                .push((symbol.text.clone(), fields::text(name)?.to_owned()));
        }
        Ok(units)
    }

    /// One spelling for `mm`, `Millimeter` and `millimetres`.
    pub fn usual_name(&self, name: &str) -> String {
        let name = name.trim();
        if let Some((_, usual)) = self.symbols.iter().find(|(symbol, _)| symbol == name) {
            return usual.clone();
        }
        let lower = name
            .to_lowercase()
            .replace("meter", "metre")
            .replace('_', " ");
        let is_known = |it: &&str| self.nominal_size(it).is_some();
        lower
            .strip_suffix('s')
            .filter(is_known)
            .unwrap_or(&lower)
            .to_owned()
    }

    pub fn si_size(&self, name: &str) -> Option<Size> {
        self.si.iter().enumerate().find_map(|(si, (own, ..))| {
            let prefix = name.strip_suffix(own.as_str())?;
            let (_, power) = PREFIXES.iter().find(|(own, _)| *own == prefix)?;
            let factor = rounded(10f64.powi(*power));
            Some(Size { si, factor })
        })
    }

    fn nominal_size(&self, usual_name: &str) -> Option<Size> {
        self.si_size(usual_name).or_else(|| {
            let (_, count, unit) = self.converted.iter().find(|(own, ..)| own == usual_name)?;
            let size = self.si_size(unit)?;
            Some(Size {
                factor: size.factor * count,
                ..size
            })
        })
    }

    pub fn size_named(&self, name: &str) -> Option<Size> {
        self.nominal_size(&self.usual_name(name))
    }

    pub fn size(&self, graph: &Graph, unit: InstanceId) -> Option<Size> {
        self.size_within(graph, unit, LONGEST_DEFINITION)
    }

    fn size_within(&self, graph: &Graph, unit: InstanceId, depth: usize) -> Option<Size> {
        let nominal = self.size_named(&graph.read(unit, self.name.1).to_string());
        let defined = || {
            let (Cell::Number(count), of) = self.measure(graph, graph.target(unit, self.factor.1)?)
            else {
                return None;
            };
            let size = self.size_within(graph, of?, depth.checked_sub(1)?)?;
            let factor = size.factor * count;
            (factor.is_normal() && factor > 0.0).then_some(Size { factor, ..size })
        };
        match (defined(), nominal) {
            (Some(own), Some(it))
                if own.si == it.si && (own.factor / it.factor - 1.0).abs() < SLOPPINESS =>
            {
                nominal
            }
            (defined, nominal) => defined.or(nominal),
        }
    }

    pub fn measure(&self, graph: &Graph, measure: InstanceId) -> (Cell, Option<InstanceId>) {
        (
            graph.read(measure, self.value.1),
            graph.target(measure, self.unit.1),
        )
    }

    /// Its own name, else one such as `gram per cubic centimetre`.
    pub fn name_of(&self, graph: &Graph, unit: InstanceId) -> String {
        let own = |unit| graph.read(unit, self.name.1).to_string();
        if !own(unit).trim().is_empty() {
            return own(unit);
        }
        let mut elements: Vec<(bool, String)> = Vec::new();
        for element in graph.targets(unit, self.elements.1) {
            let name = graph
                .target(element, self.base.1)
                .map(own)
                .unwrap_or_default();
            if let Cell::Number(exponent) = graph.read(element, self.exponent.1) {
                let power = match exponent.abs() {
                    1.0 => name,
                    2.0 => format!("square {name}"),
                    3.0 => format!("cubic {name}"),
                    other => format!("{name}^{other}"),
                };
                elements.push((exponent < 0.0, power));
            }
        }
        elements.sort();
        let words = elements.iter().map(|(divides, power)| match divides {
            true => format!("per {power}"),
            false => power.clone(),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    /// The units and exponents in a name that `name_of` could have put together.
    pub fn elements_in(&self, name: &str) -> Option<Vec<(String, f64)>> {
        let spaced = name
            .replace('/', " per ")
            .replace('²', "^2")
            .replace('³', "^3");
        let (mut elements, mut exponent) = (Vec::new(), 1.0);
        for word in spaced.split_whitespace() {
            let (word, power) = word.split_once('^').unwrap_or((word, "1"));
            let power: f64 = power.parse().ok().filter(|it: &f64| it.is_finite())?;
            match &*word.to_lowercase() {
                "per" => exponent = -1.0,
                "square" => exponent *= 2.0,
                "cubic" => exponent *= 3.0,
                _ => {
                    self.size_named(word)?;
                    elements.push((self.usual_name(word), exponent * power));
                    exponent = 1.0;
                }
            }
        }
        (!matches!(elements[..], [] | [(_, 1.0)])).then_some(elements)
    }

    /// Equal for two names of one unit.
    pub fn identity(&self, name: &str) -> String {
        let Some(elements) = self.elements_in(name) else {
            return self.usual_name(name);
        };
        let mut powers: Vec<String> = elements
            .iter()
            .map(|(name, it)| format!("{name}^{it}"))
            .collect();
        powers.sort();
        powers.join(" ")
    }

    pub fn is_count(&self, name: &str) -> bool {
        self.counts.contains(&self.usual_name(name))
    }
}
