//! From an index to a model: gives each record its shape, and decodes those that are wanted.

use std::sync::Arc;

use rayon::prelude::*;

use super::edition;
use super::index::{Index, Kind};
use super::layout::{Names, slots_of_part};
use super::numbers::Numbers;
use super::parameter::{Context, Decoder, Piece, Plan};
use crate::diagnostic::{Diagnostic, Diagnostics, did_you_mean};
use crate::express::EntityId;
use crate::format::ReadOptions;
use crate::format::parallel::in_order;
use crate::model::{Cell, IdSet, InstanceId, Level, Model, Shapes, Span, Value};
use crate::source::Source;

const RECORDS_PER_JOB: usize = 8192;

pub(super) fn model(
    source: &Arc<Source>,
    index: Index,
    level: Level,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    let Index {
        mut records, kinds, ..
    } = index;
    let (dictionary, short_names) = match level {
        Level::Arm => (options.arm, &[][..]),
        Level::Mim => (options.mim, options.short_names),
    };
    let names = Names::new(dictionary, short_names);
    let mut shapes = Shapes::default();
    let mut plans: Vec<Plan> = kinds
        .iter()
        .map(|kind| plan(&source.text, kind, &names, &mut shapes))
        .collect();
    for plan in &mut plans {
        plan.is_wanted = level == Level::Arm || (options.decode)(&shapes[plan.shape]);
    }
    let numbers = Numbers::of(&records);
    diagnostics.extend(numbers.duplicates.iter().map(|&(first, again)| {
        let [first, again] = [first, again].map(|id| &records[id.index()]);
        let [first_line, line] = [first, again].map(|record| source.place(record.offset()).line());
        let message = format!(
            "#{} is defined twice: on line {first_line} and on line {line}",
            { first.number }
        );
        Diagnostic::error("duplicate-number", message).at(source.place(again.offset()))
    }));
    let context = Context {
        source,
        dictionary,
        shapes: &shapes,
        plans: &plans,
        records: &records,
        numbers: &numbers,
        for_validation: options.for_validation,
        level,
    };
    if level == Level::Arm && !options.for_validation {
        diagnostics.extend(
            kinds
                .iter()
                .zip(&plans)
                .filter_map(|(kind, plan)| faulty_arm_type(&context, kind, plan)),
        );
    }
    let mut whole = Piece::default();
    let wanted = kinds.iter().zip(&plans).filter(|(_, plan)| plan.is_wanted);
    let slots: usize = wanted
        .map(|(kind, plan)| kind.count * shapes[plan.shape].slots.len())
        .sum();
    // With room for the members of lists; without it the arena only grows as needed.
    let _ = whole
        .cells
        .try_reserve((slots + slots / 2).min(source.text.len() / 2));
    let has_values = |plan: &Plan| plan.is_wanted && !shapes[plan.shape].entities.is_empty();
    let has_values: Vec<bool> = plans.iter().map(has_values).collect();
    let decode = |job: usize| {
        let first = job * RECORDS_PER_JOB;
        let run = first..records.len().min(first + RECORDS_PER_JOB);
        Decoder::run(
            &context,
            run.filter(|&it| has_values[records[it].shape.index()]),
        )
    };
    let jobs = records.len().div_ceil(RECORDS_PER_JOB);
    let outcome = in_order(jobs, decode, |piece| append(&mut whole, piece))
        .and_then(|()| decode_reached(&context, options.reach, &mut whole));
    diagnostics.append(&mut whole.diagnostics);
    (outcome.map_err(|error| diagnostics.push(error.at(source.place(0))))).ok()?;
    let each = records.par_iter_mut().with_min_len(8 * RECORDS_PER_JOB);
    each.for_each(|record| {
        let plan = &plans[record.shape.index()];
        record.shape = plan.shape;
        if plan.is_wanted {
            // Any cell will do for a record of no known type.
            record.first = 0;
        }
    });
    let mut unread = IdSet::first(records.len());
    for (record, first) in whole.firsts {
        records[record.index()].first = first;
        unread.remove(record);
    }
    Some(Model {
        shapes,
        instances: records,
        unread,
        cells: whole.cells,
        text: whole.text,
        source: Some(Arc::clone(source)),
        ..Model::new(level, Arc::clone(dictionary))
    })
}

/// Decodes, in waves, the records that `reach` leads to from the wanted ones, which `whole` holds.
fn decode_reached(context: &Context, reach: &[bool], whole: &mut Piece) -> Result<(), Diagnostic> {
    let is_marked = |entity: EntityId| reach.get(entity.index()) == Some(&true);
    let shapes = || context.plans.iter().map(|plan| &context.shapes[plan.shape]);
    let is_waiting: Vec<bool> = (context.plans.iter().zip(shapes()))
        .map(|(plan, shape)| !plan.is_wanted && shape.entities.iter().copied().any(is_marked))
        .collect();
    if !is_waiting.contains(&true) {
        return Ok(());
    }
    let followed: Vec<Vec<usize>> = shapes()
        .map(|shape| {
            let owner = |slot: usize| context.dictionary[shape.slots[slot].attribute].owner;
            let slots = 0..shape.slots.len();
            slots.filter(|&slot| is_marked(owner(slot))).collect()
        })
        .collect();
    let kind = |record: usize| context.records[record].shape.index();
    let (mut seen, mut done) = (IdSet::default(), 0);
    while done < whole.firsts.len() {
        let targets = |run: &[(InstanceId, Cell)]| {
            let mut targets = Vec::new();
            for &(record, first) in run {
                for slot in &followed[kind(record.index())] {
                    let value = whole.cells[first as usize + slot];
                    each_reference(&whole.cells, value, &mut |target| {
                        if is_waiting[kind(target.index())] && !seen.has(target) {
                            targets.push(target);
                        }
                    });
                }
            }
            targets
        };
        let runs = whole.firsts[done..].par_chunks(RECORDS_PER_JOB);
        let mut reached = Vec::new();
        for target in runs.map(targets).collect::<Vec<_>>().into_iter().flatten() {
            if !seen.has(target) {
                seen.insert(target);
                reached.push(target.index());
            }
        }
        done = whole.firsts.len();
        reached.sort_unstable();
        // With one job, as in each of the many waves of a long chain, no thread starts.
        let runs: Vec<_> = reached.chunks(RECORDS_PER_JOB).collect();
        let decode = |job: usize| Decoder::run(context, runs[job].iter().copied());
        in_order(runs.len(), decode, |piece| append(whole, piece))?;
    }
    Ok(())
}

fn each_reference(cells: &[Value], value: Value, visit: &mut impl FnMut(InstanceId)) {
    match value {
        Value::Reference(target) => visit(target),
        Value::Typed(_, cell) => each_reference(cells, cells[cell as usize], visit),
        Value::List(span) => {
            (cells[span.range()].iter()).for_each(|&member| each_reference(cells, member, visit));
        }
        _ => {}
    }
}

fn plan(text: &str, kind: &Kind, names: &Names, shapes: &mut Shapes) -> Plan {
    let dictionary = names.dictionary;
    let mut parts: Vec<Option<EntityId>> = kind.names().map(|name| names.entity(name)).collect();
    edition::choose(dictionary, text, kind, &mut parts);
    let known: Vec<EntityId> = parts.iter().flatten().copied().collect();
    let unknown = kind
        .names()
        .zip(&parts)
        .filter(|(_, entity)| entity.is_none());
    let unknown: Vec<String> = unknown.map(|(name, _)| name.to_owned()).collect();
    let id = shapes.intern(dictionary, &known, &unknown);
    let shape = &shapes[id];
    let mut unread = shape.entities.clone();
    let mut fault = None;
    let mut slots = |entity: EntityId| {
        let Some(place) = unread.iter().position(|&other| other == entity) else {
            fault = Some(format!(
                "the part {} is given twice; the first is read",
                dictionary[entity].name
            ));
            return None;
        };
        unread.remove(place);
        Some((
            entity,
            slots_of_part(dictionary, shape, entity, kind.is_complex()),
        ))
    };
    let parts = parts.into_iter().map(|entity| slots(entity?)).collect();
    let is_lacking = |&&entity: &&EntityId| {
        let mut slots = slots_of_part(dictionary, shape, entity, true)
            .into_iter()
            .map(|slot| &shape.slots[slot]);
        slots.any(|slot| !slot.derived && !dictionary[slot.declaration].optional)
    };
    if let Some(&lacking) = unread.iter().filter(|_| kind.is_complex()).find(is_lacking) {
        fault = Some(format!(
            "the part {} and its values are missing",
            dictionary[lacking].name
        ));
    }
    Plan {
        shape: id,
        is_wanted: false,
        is_complex: kind.is_complex(),
        parts,
        fault,
    }
}

/// A MIM may hold types that no loaded schema has. An ARM is meant to be translated whole.
fn faulty_arm_type(context: &Context, kind: &Kind, plan: &Plan) -> Option<Diagnostic> {
    let (dictionary, shape) = (context.dictionary, &context.shapes[plan.shape]);
    let (code, cause) = match shape.unknown.first() {
        Some(name) => {
            let hint = did_you_mean(name, dictionary.entities.iter().map(|entity| &*entity.name));
            (
                "unknown-type",
                format!("the ARM has no entity `{name}`{hint}"),
            )
        }
        None => (
            "bad-combination",
            dictionary.combination_fault(&shape.entities)?,
        ),
    };
    let first = context
        .records
        .partition_point(|record| record.offset() < kind.offset);
    let others = match kind.count - 1 {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let message = format!("#{}{others}: {cause}", { context.records[first].number });
    Some(Diagnostic::warning(code, message).at(context.source.place(kind.offset)))
}

/// Moves a piece's values to the end of the arenas.
fn append(whole: &mut Piece, mut piece: Piece) -> Result<(), Diagnostic> {
    whole.diagnostics.append(&mut piece.diagnostics);
    let fits = |held: usize, more: usize| (held + more < Cell::MAX as usize).then_some(held as u32);
    let (Some(cells), Some(text)) = (
        fits(whole.cells.len(), piece.cells.len()),
        fits(whole.text.len(), piece.text.len()),
    ) else {
        let message = format!(
            "the decoded records have more than {} values or bytes of text, which is the limit of one model",
            Cell::MAX
        );
        return Err(Diagnostic::error("size-limit", message));
    };
    let moved = |span: Span, by: u32| Span {
        start: span.start + by,
        ..span
    };
    whole
        .cells
        .extend(piece.cells.iter().map(|&value| match value {
            Value::Text(span) => Value::Text(moved(span, text)),
            Value::Binary(span) => Value::Binary(moved(span, text)),
            Value::Enumeration(span) => Value::Enumeration(moved(span, text)),
            Value::List(span) => Value::List(moved(span, cells)),
            Value::Typed(tag, cell) => Value::Typed(tag, cell + cells),
            plain => plain,
        }));
    whole.text.push_str(&piece.text);
    whole.firsts.extend(
        piece
            .firsts
            .iter()
            .map(|&(record, first)| (record, first + cells)),
    );
    Ok(())
}
