//! A file in which each text and measure is unlike any other, and changes to one of its records.

use std::collections::BTreeSet;

use super::super::Random;
use crate::model::{InstanceId, Model, Value};
use crate::path::{self, Literal, Step};
use crate::{Report, Translator};

/// How each text starts that can be traced through a translation.
pub(super) const TRACER: &str = "tracer-";
/// Likewise the least of the numbers.
pub(super) const LEAST_TRACED: f64 = 7000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Subtype,
    UnknownType,
    Name,
    MissingPart,
    /// A value where there was `$`.
    OptionalValue,
    /// One more than the entity has.
    ExtraValue,
    ExtraMember,
    Target,
    /// A second record that says the same of the same instances.
    Twin,
}

impl Kind {
    pub const ALL: [Self; 9] = [
        Self::Subtype,
        Self::UnknownType,
        Self::Name,
        Self::MissingPart,
        Self::OptionalValue,
        Self::ExtraValue,
        Self::ExtraMember,
        Self::Target,
        Self::Twin,
    ];
}

pub(super) struct Variation {
    pub kind: Kind,
    /// Of the record that is new or changed.
    pub number: u64,
    pub text: String,
}

pub(super) struct Specimen {
    header: String,
    /// The text after `=` and before `;`, for each instance of `model`.
    bodies: Vec<String>,
    model: Model,
}

/// The texts that mean something to the mapping.
fn literals(translator: &Translator) -> BTreeSet<&str> {
    let (mapping, mut texts) = (&translator.mapping, BTreeSet::new());
    let forms = mapping.rules.iter().flat_map(|rule| &rule.forms);
    let rules = mapping.rules.iter().flat_map(|rule| &rule.attributes);
    let plans = (forms.map(|form| &form.test))
        .chain(
            rules
                .flat_map(|rule| &rule.routes)
                .map(|route| &route.steps),
        )
        .chain(mapping.defaults.required.iter().map(|(_, plan)| plan));
    for plan in plans {
        path::each_step(plan, &mut |step| {
            if let Step::Equals(Literal::Text(text)) = step {
                texts.insert(&**text);
            }
        });
    }
    texts
}

/// The places of the character, outside strings.
fn places(body: &str, wanted: char) -> Vec<usize> {
    let mut is_quoted = false;
    let found = body.char_indices().filter(|&(_, own)| {
        is_quoted ^= own == '\'';
        own == wanted && (!is_quoted || own == '\'')
    });
    found.map(|(place, _)| place).collect()
}

/// The inside of each string.
fn strings(body: &str) -> Vec<std::ops::Range<usize>> {
    let mut ranges: Vec<std::ops::Range<usize>> = Vec::new();
    for pair in places(body, '\'').chunks(2) {
        match ranges.last_mut() {
            Some(last) if last.end + 1 == pair[0] => last.end = pair[1],
            _ => ranges.push(pair[0] + 1..pair[1]),
        }
    }
    ranges
}

/// Gives each free text and each measure a value of its own. A text of digits may be a position.
fn traced(body: &str, keeps: impl Fn(&str) -> bool, count: &mut usize) -> String {
    let mut text = body.to_owned();
    for range in strings(body).into_iter().rev() {
        let old = &body[range.clone()];
        if !keeps(old) && !old.bytes().all(|byte| byte.is_ascii_digit()) {
            *count += 1;
            text.replace_range(range, &format!("{TRACER}{count}"));
        }
    }
    if let Some(start) = text.find("_MEASURE(").map(|at| at + "_MEASURE(".len())
        && !text[start..].starts_with('\'')
    {
        *count += 1;
        let end = start + text[start..].find(')').unwrap();
        text.replace_range(start..end, &format!("{:.1}", LEAST_TRACED + *count as f64));
    }
    text
}

impl Specimen {
    pub fn new(translator: &Translator, text: &str) -> Self {
        let model = translator
            .read("in.stp", text, &mut Report::default())
            .unwrap();
        let (literals, mut count) = (literals(translator), 0);
        let body = |id| {
            let record = crate::format::part21::record_text(&model, id).unwrap();
            let body = record.split_once('=').unwrap().1.trim_end_matches(';');
            traced(body.trim(), |text| literals.contains(text), &mut count)
        };
        Self {
            header: text[..text.find("DATA;").unwrap()].to_owned(),
            bodies: model.ids().map(body).collect(),
            model,
        }
    }

    pub fn text(&self) -> String {
        self.text_with(0, None)
    }

    fn number(&self, index: usize) -> u64 {
        self.model.instances[index].number
    }

    fn text_with(&self, number: u64, body: Option<&str>) -> String {
        let old = (self.bodies.iter().enumerate()).map(|(index, own)| (self.number(index), &**own));
        let mut records: std::collections::BTreeMap<_, _> = old.collect();
        records.extend(body.map(|body| (number, body)));
        let lines = records
            .iter()
            .map(|(number, body)| format!("#{number}={body};\n"));
        let data: String = lines.collect();
        format!("{}DATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n", self.header)
    }

    pub fn vary(&self, random: &mut Random) -> Variation {
        loop {
            let (kind, index) = (random.pick(&Kind::ALL), random.below(self.bodies.len()));
            let is_known = self
                .model
                .shape(InstanceId(index as u32))
                .unknown
                .is_empty();
            if let Some(body) = is_known
                .then(|| self.changed(kind, index, random))
                .flatten()
            {
                let number = self.number(index) + if kind == Kind::Twin { 100_000 } else { 0 };
                let text = self.text_with(number, Some(&body));
                return Variation { kind, number, text };
            }
        }
    }

    fn changed(&self, kind: Kind, index: usize, random: &mut Random) -> Option<String> {
        let (mut body, id) = (self.bodies[index].clone(), InstanceId(index as u32));
        let (mim, shape) = (&*self.model.dictionary, self.model.shape(id));
        let (is_complex, open) = (body.starts_with('('), body.find('(')?);
        let fresh = format!("{TRACER}new");
        match kind {
            Kind::Subtype if !is_complex => {
                let mut subtypes = mim[shape.leaves[0]].subtypes.clone();
                subtypes
                    .retain(|&it| mim[it].supertypes.len() == 1 && mim[it].attributes.is_empty());
                body.replace_range(..open, &mim[any(&subtypes, random)?].name.to_uppercase());
            }
            Kind::UnknownType if !is_complex => body.replace_range(..open, "VENDOR_THING"),
            Kind::UnknownType => body.insert_str(body.len() - 1, "VENDOR_THING(1)"),
            Kind::Name => body.replace_range(any(&strings(&body), random)?, &fresh),
            Kind::MissingPart if is_complex => {
                let mut depth = 0;
                let ends: Vec<usize> = (body.char_indices())
                    .filter(|&(_, own)| {
                        depth += i32::from(own == '(') - i32::from(own == ')');
                        depth == 1 && "()".contains(own)
                    })
                    .map(|(place, _)| place + 1)
                    .collect();
                let part = random.below(ends.len() - 1);
                body.replace_range(ends[part]..ends[part + 1], "");
            }
            Kind::OptionalValue => {
                let at = any(&places(&body, '$'), random)?;
                let is_prefix = body[..at].ends_with("SI_UNIT(");
                let value = if is_prefix {
                    ".KILO.".into()
                } else {
                    format!("'{fresh}'")
                };
                body.replace_range(at..=at, &value);
            }
            Kind::ExtraValue if !is_complex => body.insert_str(body.len() - 1, ",'extra'"),
            Kind::ExtraMember | Kind::Target => {
                let at = any(&places(&body, '#'), random)?;
                let end = at + 1 + body[at + 1..].find(|own: char| !own.is_ascii_digit())?;
                // A target that states something of its own, so that the change has a meaning.
                let target = random.below(self.bodies.len());
                let name = format!("#{}", self.number(target));
                let mut is_old = target == index;
                for &value in self.model.values(id) {
                    self.model
                        .each_reference(value, &mut |old| is_old |= old.index() == target);
                }
                let has_list = self
                    .model
                    .values(id)
                    .iter()
                    .any(|it| matches!(it, Value::List(_)));
                let starts_list = has_list && body[..at].ends_with(",(");
                match kind {
                    _ if is_old || !self.bodies[target].contains(TRACER) => return None,
                    Kind::Target => body.replace_range(at..end, &name),
                    _ if starts_list => body.insert_str(end, &format!(",{name}")),
                    _ => return None,
                }
            }
            Kind::Twin if body.contains(TRACER) => {
                body = traced(&body, |text| !text.starts_with(TRACER), &mut 5000);
            }
            _ => return None,
        }
        Some(body)
    }
}

fn any<T: Clone>(items: &[T], random: &mut Random) -> Option<T> {
    (!items.is_empty()).then(|| random.pick(items))
}
