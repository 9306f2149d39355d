//! Warns of records that nearly match a mapping, and are dropped or read as something vaguer.
//!
//! A record that is merely about something else, such as geometry or another module's member of a
//! select, is no near match: `tally` counts it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::leftovers::Leftovers;
use super::plan::{Absence, AttributePlan};
use super::probe::{Miss, Probe, is_respelling, is_specific};
use super::recognise::{Fallen, Recognition};
use super::subjects::Subject;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::express::{AttributeId, Dictionary, Resolved};
use crate::mapping::{Mapping, fill_type};
use crate::model::{InstanceId, Value};
use crate::path::{self, Literal, Position, Step};

struct Search<'r, 'm> {
    recognition: &'r Recognition<'m>,
    leftovers: &'r Leftovers<'r, 'm>,
    probe: Probe<'r, 'm>,
    /// For each ARM entity.
    is_open: Vec<bool>,
    /// For each ARM entity, whether an attribute is declared with it.
    is_needed: Vec<bool>,
    warnings: Vec<(InstanceId, Diagnostic)>,
    warned: FxHashSet<InstanceId>,
}

/// `loose_ends` are the instances with a reference that nothing has read.
pub(super) fn warn(
    leftovers: &Leftovers,
    loose_ends: &[InstanceId],
    diagnostics: &mut Diagnostics,
) {
    let recognition = leftovers.recognition;
    let mut search = Search {
        recognition,
        leftovers,
        probe: Probe::new(recognition),
        is_open: open_entities(recognition.mapping),
        is_needed: declared_entities(&recognition.mapping.arm),
        warnings: Vec::new(),
        warned: FxHashSet::default(),
    };
    for subject in &recognition.subjects {
        search.fallen_claims(subject);
    }
    if has_respelled_name(recognition) {
        (recognition.subjects.iter()).for_each(|subject| search.respelled_names(subject));
    }
    for owner in search.owners(loose_ends) {
        search.lost_values(owner);
    }
    search.warnings.sort_by_key(|(instance, _)| *instance);
    diagnostics.extend(search.warnings.into_iter().map(|(_, warning)| warning));
}

/// For each entity, whether it is on either side of an open aggregate.
fn open_entities(mapping: &Mapping) -> Vec<bool> {
    let arm = &mapping.arm;
    let aggregates = mapping.open_aggregates();
    let roots: Vec<_> = aggregates.flat_map(|it| [it.holder, it.member]).collect();
    let is_open = |entity| roots.iter().any(|&root| arm.is_a(entity, root));
    arm.entity_ids().map(is_open).collect()
}

/// Whether any record nearly has a name that an entity mapping asks for. Few files have one, and
/// this is quicker than trying every mapping again.
fn has_respelled_name(recognition: &Recognition) -> bool {
    fn collect<'m>(steps: &'m [Step], names: &mut FxHashMap<AttributeId, Vec<&'m str>>) {
        let mut last = None;
        path::each_step(steps, &mut |step| match (step, last) {
            (Step::Get(attribute), _) => last = Some(*attribute),
            (Step::Equals(Literal::Text(name)), Some(attribute)) => {
                names.entry(attribute).or_default().push(name);
            }
            _ => {}
        });
    }
    let (mim, mut names) = (recognition.mim, FxHashMap::default());
    let forms = recognition
        .mapping
        .rules
        .iter()
        .flat_map(|rule| &rule.forms);
    forms.for_each(|form| collect(&form.test, &mut names));
    let compared: Vec<Vec<(usize, &Vec<&str>)>> = (mim.shapes.iter())
        .map(|(_, shape)| {
            let slots = shape.slots.iter().enumerate();
            (slots.filter_map(|(index, slot)| Some((index, names.get(&slot.attribute)?)))).collect()
        })
        .collect();
    mim.read_ids().any(|id| {
        (compared[mim.instance(id).shape.index()].iter()).any(|&(slot, names)| {
            matches!(mim.values(id).get(slot), Some(&Value::Text(span))
                if names.iter().any(|name| is_respelling(mim.str(span), name)))
        })
    })
}

impl<'m> Search<'_, 'm> {
    fn warn(&mut self, code: &'static str, instance: InstanceId, cause: String) {
        let mim = self.recognition.mim;
        let message = format!("{} {cause}", mim.mention(instance));
        let warning = Diagnostic::warning(code, message).at(mim.place(instance));
        self.warnings.push((instance, warning));
        self.warned.insert(instance);
    }

    /// An entity mapping fits the instance, and a mandatory attribute has no value.
    fn fallen_claims(&mut self, subject: &Subject) {
        let (recognition, instance) = (self.recognition, subject.instance);
        let decision = recognition.decision(subject);
        let mut fallen = decision.fallen.iter().enumerate();
        let Some(lack) = fallen.find_map(|(index, fallen)| {
            let is_last_hope = decision.objects.is_empty() && index + 1 == decision.fallen.len();
            self.lack(instance, fallen, is_last_hope)
        }) else {
            return;
        };
        match recognition.own_shape(instance) {
            None => self.warn(
                "incomplete-object",
                instance,
                format!("is not read: {lack}"),
            ),
            Some(shape) => {
                let cause = format!("is read only as {}: {lack}", shape.name);
                self.warn("near-match", instance, cause);
            }
        }
    }

    /// What the instance lacks for a claim, unless it was never meant to be such an object.
    fn lack(
        &mut self,
        instance: InstanceId,
        fallen: &Fallen,
        is_last_hope: bool,
    ) -> Option<String> {
        let (recognition, mim) = (self.recognition, self.recognition.mim);
        let candidate = &recognition.candidates(instance)[fallen.candidate];
        let is_telling = fallen.is_named
            || (fallen.own_types.iter()).any(|&entity| is_specific(&mim.dictionary, entity));
        // A CAD file links much that no module maps, by the same plain relationships.
        let is_plain_link = !self.is_needed[candidate.entity.index()]
            && (fallen.own_types.iter()).all(|&own| mim.dictionary[own].supertypes.is_empty());
        if !fallen.is_named
            && (self.is_open[candidate.entity.index()] || recognition.is_lenient && is_plain_link)
        {
            return None;
        }
        let (plans, mut first) = (&recognition.plans[candidate.shape.index()], None);
        for (slot, plan) in plans.iter().enumerate() {
            if plan.absence != Absence::Fatal
                || recognition.has_value(&mut self.probe.matcher, instance, plans, slot, &mut drop)
            {
                continue;
            }
            let mut misses = self.probe.misses(&plan.routes, instance);
            // Of several records, one with another name is no attempt at this value.
            misses.retain(|miss| {
                miss.way.has_evidence
                    || miss.way.choice.is_none()
                    || !matches!(miss.test, Some(Step::Hold(_)))
            });
            let miss = furthest(misses.into_iter());
            let is_fault = match &miss {
                None => is_telling || is_last_hope,
                Some(_) if self.takes_open(plan) => false,
                Some(miss) if miss.way.went_back => is_telling,
                Some(miss) if miss.way.in_select && !self.fits_no_member(plan, miss) => false,
                Some(miss) => match recognition.subject(miss.at) {
                    _ if mim.shape(miss.at).entities.is_empty() => true,
                    None => fallen.is_named,
                    // A record that is itself dropped has its own warning, or deserves none.
                    Some(end) => is_telling || !recognition.decision(end).objects.is_empty(),
                },
            };
            if !is_fault {
                return None;
            }
            first.get_or_insert((slot, miss));
        }
        let ((slot, miss), shape) = (first?, &recognition.shapes[candidate.shape]);
        let cause = miss.map_or_else(String::new, |miss| format!("; {}", self.probe.cause(&miss)));
        let key = &shape.slots[slot].key;
        Some(format!("it has no value for {}.{key}{cause}", shape.name))
    }

    /// The route takes every member of the MIM's select, and the ARM has no select for another
    /// module to extend.
    fn fits_no_member(&self, plan: &AttributePlan, miss: &Miss) -> bool {
        let Recognition { mapping, mim, .. } = self.recognition;
        miss.test.is_none()
            && mim.shape(miss.at).entities.is_empty()
            && !matches!(mapping.arm.resolve(plan.member), Resolved::Select(_))
    }

    fn takes_open(&self, plan: &AttributePlan) -> bool {
        let arm = &self.recognition.mapping.arm;
        let targets = Position::of_type(arm, plan.member).candidates(arm);
        targets.iter().any(|target| self.is_open[target.index()])
    }

    /// An entity mapping would fit the instance, if a name were spelled as in the table.
    fn respelled_names(&mut self, subject: &Subject) {
        let (recognition, instance) = (self.recognition, subject.instance);
        let (arm, mim) = (&recognition.mapping.arm, recognition.mim);
        let own = recognition.own_shape(instance);
        for candidate in recognition.candidates(instance) {
            if self.warned.contains(&instance) || own.is_some_and(|it| it.has(candidate.entity)) {
                continue;
            }
            for form in &candidate.forms {
                let compared = self.probe.compared(&form.test, instance);
                if let Some(name) = compared.iter().find(|it| it.is_misspelled(mim))
                    && !self.probe.matcher.holds(&form.test, instance)
                {
                    let entity = &arm[candidate.entity].name;
                    let cause = format!("is not read as {entity}: {}", name.describe(mim));
                    self.warn("near-match", instance, cause);
                    break;
                }
            }
        }
    }

    /// The objects that have a loose end, or from which one hangs.
    fn owners(&self, loose_ends: &[InstanceId]) -> Vec<InstanceId> {
        let (mapping, mim) = (self.recognition.mapping, self.recognition.mim);
        let mut owners = Vec::new();
        for &instance in loose_ends {
            let mut add = |id| owners.extend(Some(id).filter(|&id| self.leftovers.has_object(id)));
            add(instance);
            for (slot, &value) in mim.shape(instance).slots.iter().zip(mim.values(instance)) {
                if mapping.followed_back[slot.attribute.index()] {
                    mim.each_reference(value, &mut add);
                }
            }
        }
        owners.sort_unstable();
        owners.dedup();
        owners
    }

    /// A path of the object starts well on a record that nothing has read, and then fails.
    fn lost_values(&mut self, instance: InstanceId) {
        let (recognition, marks) = (self.recognition, self.leftovers.marks);
        let Some(subject) = recognition.subject(instance) else {
            return;
        };
        let shape = recognition.decision(subject).objects[0].0;
        for (slot, plan) in recognition.plans[shape.index()].iter().enumerate() {
            if !plan.may_miss || self.takes_open(plan) {
                continue;
            }
            let mut misses = self.probe.misses(&plan.routes, instance);
            misses.retain(|miss| {
                (miss.way.has_evidence || self.fits_no_member(plan, miss) && !miss.way.went_back)
                    && miss
                        .way
                        .cell
                        .is_some_and(|cell| !marks.is_read(cell as usize))
            });
            misses.sort_by_key(|miss| miss.way.choice);
            for tries in misses.chunk_by(|a, b| a.way.choice == b.way.choice) {
                let miss = furthest(tries.iter().copied());
                if let Some(miss) = miss.filter(|miss| !self.warned.contains(&miss.at)) {
                    let shape = &recognition.shapes[shape];
                    let (key, cause) = (&shape.slots[slot].key, self.probe.cause(&miss));
                    let cause = format!("loses a value of {}.{key}: {cause}", shape.name);
                    self.warn("near-match", instance, cause);
                }
            }
        }
    }
}

/// The first of those that came furthest.
fn furthest<'m>(misses: impl DoubleEndedIterator<Item = Miss<'m>>) -> Option<Miss<'m>> {
    misses.rev().max_by_key(|miss| miss.way.steps)
}

/// For each entity, whether it is the declared type of an attribute, or of its members.
fn declared_entities(dictionary: &Dictionary) -> Vec<bool> {
    let mut is_declared = vec![false; dictionary.entities.len()];
    for target in (dictionary.attributes.iter()).filter_map(|own| fill_type(dictionary, &own.ty)) {
        is_declared[target.index()] = true;
    }
    is_declared
}
