//! Tells which records are behind an object, and why an instance is or is not one.

use std::fmt::Write;

use super::convert::show;
use super::to_arm::{Reader, Recognition, ToArm};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::format::part21;
use crate::mapping::{Form, Mapping};
use crate::model::{InstanceId, Model, Value};
use crate::path::{Step, Touch};

/// Of a longer aggregate, only so many members are traced.
const MEMBERS_SHOWN: usize = 20;

/// For each of `objects`, the records that make it up: its own, and the scaffolding of its paths.
pub(crate) fn records_behind(
    mapping: &Mapping,
    mim: &Model,
    arm: &ToArm,
    objects: &[InstanceId],
) -> Vec<Vec<InstanceId>> {
    let recognition = Recognition::new(mapping, arm.computed.as_deref().unwrap_or(mim));
    let mut reader = Reader::new(&recognition);
    let records = |object: &InstanceId| {
        let (root, plans, leaves) = recognition.object(arm.keys[object.index()]);
        let mut records = vec![arm.origins[object.index()]];
        for (_, form) in leaves {
            if reader.matcher.holds(&form.demands, root) {
                records.extend(instances(&reader.matcher.trail));
            }
        }
        for slot in 0..plans.len() {
            reader.read(plans, slot, root);
            records.extend(
                reader
                    .matches
                    .iter()
                    .flat_map(|found| instances(reader.trail(found))),
            );
        }
        let root = records[0];
        records.retain(|&id| {
            id == root || id.index() < mim.len() && arm.objects_on(id).next().is_none()
        });
        records[1..].sort_unstable();
        let mut others = records.split_off(1);
        others.dedup();
        records.extend(others.into_iter().filter(|&id| id != root));
        records
    };
    objects.iter().map(records).collect()
}

/// Each once, in the order in which the path meets them.
fn instances(trail: &[Touch]) -> Vec<InstanceId> {
    let mut instances = Vec::new();
    for touch in trail {
        if !instances.contains(&touch.instance) {
            instances.push(touch.instance);
        }
    }
    instances
}

/// `subject` is a label, or an instance number with or without `#`.
pub(crate) fn explain_in(
    mapping: &Mapping,
    mim: &Model,
    arm: &ToArm,
    subject: &str,
) -> Result<String, Diagnostic> {
    let mim = arm.computed.as_deref().unwrap_or(mim);
    let recognition = Recognition::new(mapping, mim);
    let mut explainer = Explainer {
        reader: Reader::new(&recognition),
        arm,
        out: String::new(),
    };
    let file = mim
        .source
        .as_ref()
        .map_or("the file", |source| &source.name);
    let unknown = |message| Diagnostic::error("unknown-label", message);
    let labelled = |model: &Model| {
        model
            .ids()
            .find(|&id| model.label(id).eq_ignore_ascii_case(subject))
    };
    if let Ok(number) = subject.trim_start_matches('#').parse::<u64>() {
        let instance = mim.ids().find(|&id| mim.instance(id).number == number);
        explainer.instance(
            instance.ok_or_else(|| unknown(format!("{file} has no instance #{number}")))?,
        );
    } else if let Some(object) = labelled(&arm.model) {
        explainer.object(object);
    } else if let Some(instance) = labelled(mim) {
        explainer.instance(instance);
    } else {
        let labels: Vec<_> = arm.model.ids().map(|id| arm.model.label(id)).collect();
        let hint = did_you_mean(subject, labels.iter().map(|label| &**label));
        return Err(unknown(format!("{file} gives no object `{subject}`{hint}")));
    }
    Ok(explainer.out)
}

struct Explainer<'r, 'm> {
    reader: Reader<'r, 'm>,
    arm: &'r ToArm,
    out: String,
}

impl Explainer<'_, '_> {
    fn line(&mut self, indent: usize, text: impl std::fmt::Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.out, "{:indent$}{text}", "");
    }

    fn record(&mut self, indent: usize, id: InstanceId) {
        const LONGEST: usize = 160;
        let mim = self.reader.recognition.mim;
        let text = part21::record_text(mim, id).map_or_else(|| mim.mention(id), str::to_owned);
        let mut words = text
            .split_whitespace()
            .flat_map(|word| word.chars().chain([' ']));
        let start: String = words.by_ref().take(LONGEST).collect();
        let end = if words.next().is_some() { "…" } else { "" };
        let line = mim
            .place(id)
            .map_or_else(String::new, |place| format!("  (line {})", place.line()));
        self.line(indent, format_args!("{}{end}{line}", start.trim_end()));
    }

    fn object(&mut self, object: InstanceId) {
        let (recognition, model) = (self.reader.recognition, &self.arm.model);
        let (root, plans, leaves) = recognition.object(self.arm.keys[object.index()]);
        self.line(0, format_args!("{} is read from", model.mention(object)));
        self.record(2, root);
        for (_, form) in leaves {
            let holds = self.reader.matcher.holds(&form.test, root);
            let mut others = instances(&self.reader.matcher.trail);
            others.retain(|&id| holds && id != root);
            if !others.is_empty() {
                self.line(
                    0,
                    format_args!(
                        "Its type, by the row {}, rests on",
                        recognition.mapping.rows[form.row].name
                    ),
                );
                others.into_iter().for_each(|id| self.record(2, id));
            }
        }
        for (slot, (own, &value)) in model
            .shape(object)
            .slots
            .iter()
            .zip(model.values(object))
            .enumerate()
        {
            self.line(0, format_args!("{}: {}", own.key, show(model, value)));
            self.reader.read(plans, slot, root);
            let matches = self.reader.matches.clone();
            for found in matches.iter().take(MEMBERS_SHOWN) {
                let row = &recognition.mapping.rows[found.route.row].name;
                let source = match found.last {
                    Some(last) => format!(
                        "from {}",
                        recognition.mim.dictionary.qualified(last.attribute)
                    ),
                    None => "from the instance itself".into(),
                };
                let filler = if value == Value::Absent {
                    ", where '' states nothing"
                } else {
                    ""
                };
                self.line(2, format_args!("{source}{filler}, by the row {row}"));
                let mut records = instances(self.reader.trail(found));
                records.extend(found.target.filter(|target| !records.contains(target)));
                records.into_iter().for_each(|id| self.record(4, id));
            }
            match matches.len() {
                0 if plans[slot].routes.is_empty() => self.line(2, "no row maps it"),
                0 => self.line(2, "no record gives a value"),
                count if count > MEMBERS_SHOWN => {
                    self.line(2, format_args!("and {} more", count - MEMBERS_SHOWN))
                }
                _ => {}
            }
        }
    }

    fn instance(&mut self, id: InstanceId) {
        let (recognition, arm) = (self.reader.recognition, self.arm);
        let (mapping, shape) = (recognition.mapping, recognition.mim.shape(id));
        self.record(0, id);
        let objects: Vec<_> = arm.objects_on(id).collect();
        let decision = recognition
            .subject(id)
            .map(|subject| recognition.decision(subject));
        let fitting = decision
            .and_then(|decision| decision.objects.first())
            .map(|(shape, _)| &recognition.shapes[*shape].name);
        let is_reached = arm.marks.reached.has(id.index());
        let verdict = match (&objects[..], recognition.companions.get(&id), fitting) {
            ([_, ..], ..) => {
                let names: Vec<_> = objects
                    .iter()
                    .map(|&object| arm.model.mention(object))
                    .collect();
                format!("It became {}.", names.join(" and "))
            }
            (_, Some(&owner), _) => format!(
                "It is no object: it is the second instance of the object on {}.",
                recognition.mim.mention(owner)
            ),
            (_, _, Some(name)) if is_reached => {
                format!(
                    "It is no object: it fits {name}, but it is scaffolding. Nothing refers to it, and translating the other objects back makes it again."
                )
            }
            (_, _, Some(name)) => {
                format!("It is no object: it fits {name}, but only unmapped instances use it.")
            }
            _ if is_reached => {
                "It is no object: it is scaffolding on the paths of other objects.".into()
            }
            _ if shape.entities.is_empty() => {
                format!("It is no object: no loaded schema declares {}.", shape.name)
            }
            _ if recognition.candidates(id).is_empty() => format!(
                "It is no object: no loaded table maps an ARM entity to {}.",
                shape.name
            ),
            _ => "It is no object: none of the ARM entities that are mapped to its type fits it."
                .into(),
        };
        self.line(0, verdict);
        for candidate in recognition.candidates(id) {
            let name = &mapping.arm[candidate.entity].name;
            let matches =
                (candidate.forms.iter()).any(|form| self.reader.matcher.holds(&form.test, id));
            let gap = recognition.missing_slot(&mut self.reader.matcher, id, candidate, drop);
            let owner = objects
                .iter()
                .find(|&&object| arm.model.is_a(object, candidate.entity));
            let reason = match (owner, gap) {
                (Some(&object), _)
                    if arm.model.shape(object).leaves.contains(&candidate.entity) =>
                {
                    "fits".into()
                }
                (Some(&object), _) => format!("is a supertype of {}", arm.model.shape(object).name),
                _ if !matches => format!(
                    "does not fit: it demands {}",
                    self.unmet(candidate.forms[0], id)
                ),
                (_, Some(slot)) => {
                    let slot = &recognition.shapes[candidate.shape].slots[slot];
                    let ty = mapping.arm.describe(slot.value_type(&mapping.arm).1);
                    format!("does not fit: its mandatory `{}` reaches no {ty}", slot.key)
                }
                _ if objects.is_empty() => "fits".into(),
                _ => {
                    "fits, but gives way, and no attribute ends on the instance as this type".into()
                }
            };
            self.line(2, format_args!("{name} {reason}"));
        }
    }

    fn unmet(&mut self, form: &Form, id: InstanceId) -> String {
        let mut steps = form.test.iter().map(std::slice::from_ref);
        let unmet = steps.find(|step| !self.reader.matcher.holds(step, id));
        notation(
            &self.reader.recognition.mapping.mim,
            unmet.unwrap_or_default(),
        )
    }
}

/// A plan as a path would write it.
fn notation(mim: &crate::express::Dictionary, steps: &[Step]) -> String {
    let groups = |branches: &[Vec<Step>], [open, close]: [char; 2]| -> String {
        let branches = branches
            .iter()
            .map(|branch| format!("{open}{}{close}", notation(mim, branch)));
        branches.collect()
    };
    let word = |step: &Step| match step {
        Step::Is(entity) => mim[*entity].name.clone(),
        Step::Exactly(entity) => format!("|{}|", mim[*entity].name),
        Step::Tagged(tag) => format!("= {}", mim[*tag].name),
        Step::Equals(literal) => format!("= {literal}"),
        Step::Get(attribute) => mim.qualified(*attribute),
        Step::Member(index) => index.map_or_else(|| "[i]".into(), |index| format!("[{index}]")),
        Step::Back { attribute, .. } => format!("<- {}", mim.qualified(*attribute)),
        Step::Hold(inner) if matches!(inner[..], [Step::Hold(_) | Step::Not(_)]) => {
            notation(mim, inner)
        }
        Step::Hold(inner) => format!("{{{}}}", notation(mim, inner)),
        Step::Not(inner) => format!("!{{{}}}", notation(mim, inner)),
        Step::Any(branches) => groups(branches, ['(', ')']),
        Step::All(branches) => groups(branches, ['[', ']']),
        Step::Repeat(once) => format!("({})*", notation(mim, once)),
    };
    steps
        .iter()
        .map(word)
        .collect::<Vec<_>>()
        .join(" ")
        .replace(" [i]", "[i]")
}
