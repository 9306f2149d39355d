//! The verdict on each row: that of a least object which needs the row and no other that is lost.

use rayon::prelude::*;

use super::blame::{Findings, fault_of};
use super::results::{RowResult, Status, Verdict};
use super::specimen::{Extent, Specimens};
use super::trip::Bench;
use crate::api::Translator;
use crate::express::{AttributeId, AttributeKind, EntityId};
use crate::mapping::{Mapping, Origin, Usage};
use crate::path::Step;

/// An attribute's row is tried on so many subtypes, since it may be meant for only some.
const MAX_SUBJECTS: usize = 4;

/// How a row is tried.
struct Probe {
    row: usize,
    /// The entities whose objects may show it, the best first.
    entities: Vec<EntityId>,
    extent: Extent,
    /// One of these holds on the object's instance if the row was used.
    plans: Vec<Vec<Step>>,
}

pub(super) fn verdicts(
    translator: &mut Translator,
    findings: &Findings,
    specimens: &Specimens,
    is_wanted: &(dyn Fn(&str, &str) -> bool + Sync),
) -> Vec<RowResult> {
    let is_wanted = |origin: &Origin| {
        let entity = origin.name.split(['.', ':', '#']).next();
        is_wanted(&origin.module, entity.unwrap_or_default())
    };
    let first_tries: Vec<_> = (translator.mapping.rows.par_iter().enumerate())
        .filter(|(_, origin)| is_wanted(origin))
        .map(
            |(row, _)| match probe(&translator.mapping, specimens, row) {
                Ok(probe) => (
                    row,
                    run(translator, findings, specimens, &probe).ok_or(probe),
                ),
                Err(cause) => (row, Ok(Verdict::untested(cause))),
            },
        )
        .collect();
    let mut results = Vec::new();
    for (row, first_try) in first_tries {
        let verdict =
            first_try.unwrap_or_else(|probe| alone(translator, findings, specimens, probe));
        results.push(result(&translator.mapping.rows[row], verdict));
    }
    let mapping = &translator.mapping;
    for row in mapping.faulty.iter().filter(|row| is_wanted(&row.origin)) {
        let fault = fault_of(&row.fault, &row.origin.place);
        results.push(result(
            &row.origin,
            Verdict::lost("the row is faulty", fault),
        ));
    }
    for row in mapping.left_out.iter().filter(|row| is_wanted(&row.origin)) {
        let cause = format!("the row is not used: {}", row.fault);
        results.push(result(&row.origin, Verdict::untested(cause)));
    }
    results
        .sort_by(|a, b| (&a.module, a.file.len(), a.line).cmp(&(&b.module, b.file.len(), b.line)));
    results
}

fn result(origin: &Origin, verdict: Verdict) -> RowResult {
    RowResult {
        row: origin.name.clone(),
        module: origin.module.clone(),
        file: origin.place.source.name.clone(),
        line: origin.place.line(),
        verdict,
    }
}

/// `None` if another row was written.
fn run(
    translator: &Translator,
    findings: &Findings,
    specimens: &Specimens,
    probe: &Probe,
) -> Option<Verdict> {
    let bench = Bench {
        translator,
        findings,
    };
    let (mut first_loss, mut is_by_other) = (None, false);
    for &entity in &probe.entities {
        let setting = &specimens.settings[entity.index()];
        let trip = bench.trip(specimens, entity, setting, probe.extent);
        let is_used = || probe.plans.iter().any(|plan| bench.has_used(&trip, plan));
        let is_choice = probe.extent == Extent::Least && trip.is_written();
        match trip.verdict.status {
            Status::Survives if is_used() => return Some(trip.verdict),
            Status::Survives => is_by_other = true,
            _ if is_choice && !is_used() => is_by_other = true,
            _ => drop(first_loss.get_or_insert(trip.verdict)),
        }
    }
    first_loss.filter(|_| !is_by_other)
}

/// Tries a row while its alternatives are only read. It may be meant for other values than the
/// specimen has, so a failure here is no loss.
fn alone(
    translator: &mut Translator,
    findings: &Findings,
    specimens: &Specimens,
    mut probe: Probe,
) -> Verdict {
    // An entity's later alternatives are mostly those with room for its optional attributes.
    if probe.extent == Extent::Least {
        probe.extent = Extent::Full;
    }
    let probe = &probe;
    let mut saved = Vec::new();
    for (row, usage) in alternatives(&mut translator.mapping, probe) {
        saved.push(*usage);
        if row != probe.row && usage.writes() {
            *usage = if usage.reads() {
                Usage::Read
            } else {
                Usage::Never
            };
        }
    }
    let verdict = run(translator, findings, specimens, probe);
    for ((_, usage), old) in alternatives(&mut translator.mapping, probe)
        .into_iter()
        .zip(saved)
    {
        *usage = old;
    }
    match verdict {
        Some(verdict) if verdict.status == Status::Survives => verdict,
        _ => Verdict::untested("another row is written for the values that were tried"),
    }
}

/// The rows among which the probe's is chosen, each with its usage.
fn alternatives<'m>(mapping: &'m mut Mapping, probe: &Probe) -> Vec<(usize, &'m mut Usage)> {
    match probe.extent {
        Extent::With(attribute, _) => (mapping.rules.iter_mut())
            .flat_map(|rule| &mut rule.attributes)
            .filter(|rule| {
                rule.attribute == attribute && rule.routes.iter().any(|own| own.row == probe.row)
            })
            .flat_map(|rule| &mut rule.routes)
            .map(|route| (route.row, &mut route.usage))
            .collect(),
        _ => (mapping.rules[probe.entities[0].index()].forms.iter_mut())
            .map(|form| (form.row, &mut form.usage))
            .collect(),
    }
}

fn probe(mapping: &Mapping, specimens: &Specimens, row: usize) -> Result<Probe, &'static str> {
    let arm = &*mapping.arm;
    let has_erratum = !mapping.rows[row].errata.is_empty();
    let goes_both_ways = |usage| match usage {
        Usage::Read => Err("the row is only read"),
        Usage::Write if has_erratum => Err("the row is only written"),
        Usage::Never => Err("the row is not used"),
        _ => Ok(()),
    };
    let family = |entity| {
        let kinds = arm.entity_ids().filter(|&own| arm.is_a(own, entity));
        specimens.ranked(mapping, kinds.collect())
    };
    for (entity, rule) in arm.entity_ids().zip(&mapping.rules) {
        let forms = || rule.forms.iter().filter(|form| form.row == row);
        if let Some(form) = forms().next() {
            goes_both_ways(form.usage)?;
            if arm[entity].is_abstract {
                return Err("the entity is abstract, and its subtypes have rows of their own");
            }
            let plans = forms().map(|form| {
                let types = form.types.iter().map(|&ty| Step::Is(ty));
                types.chain(form.test.iter().cloned()).collect()
            });
            return Ok(Probe {
                row,
                entities: vec![entity],
                extent: Extent::Least,
                plans: plans.collect(),
            });
        }
        // A subtype's rule may hold copies of its supertype's routes.
        let own = rule.attributes.iter().find_map(|rule| {
            let route = rule.routes.iter().find(|route| route.row == row)?;
            let supertypes = arm[entity].lineage.split_last()?.1;
            (!uses(mapping, supertypes, rule.attribute, row)).then_some((rule.attribute, route))
        });
        let Some((attribute, route)) = own else {
            continue;
        };
        goes_both_ways(route.usage)?;
        let states_it = |&own: &EntityId| {
            let declarations = arm[own].lineage.iter().flat_map(|&id| &arm[id].attributes);
            let mut declarations = declarations.filter(|&&id| arm[id].original == attribute);
            declarations.all(|&id| arm[id].kind == AttributeKind::Explicit)
                && uses(mapping, &arm[own].lineage, attribute, row)
        };
        let entities = Vec::from_iter(
            family(entity)
                .into_iter()
                .filter(states_it)
                .take(MAX_SUBJECTS),
        );
        if entities.is_empty() {
            return Err("no concrete entity states a value by this row");
        }
        return Ok(Probe {
            row,
            entities,
            extent: Extent::With(attribute, route.target),
            plans: vec![route.steps.clone()],
        });
    }
    Err("the row has no path of its own")
}

fn uses(mapping: &Mapping, entities: &[EntityId], attribute: AttributeId, row: usize) -> bool {
    let rule = mapping.attribute_rule(entities, attribute);
    rule.is_some_and(|rule| rule.routes.iter().any(|route| route.row == row))
}
