//! Translates a case both ways, and compares results and diagnostics with what it expects.

use std::collections::BTreeSet;

use super::case::{Case, Direction, File};
use super::outline::outline;
use crate::model::InstanceId;
use crate::trial::CaseResult;
use crate::{Format, Model, Report, Severity, Translator};

/// Is shown each translation: the ARM, the MIM, and objects with the instances that stand for them.
type Watcher<'a> = &'a mut dyn FnMut(Direction, &Model, &Model, &[(InstanceId, InstanceId)]);

/// The error says how the case fails.
type Passed<T = ()> = Result<T, String>;

pub(crate) fn run(translator: &mut Translator, case: &Case, watch: Watcher) -> CaseResult {
    // No row of a table makes the instances that `required` adds to every file.
    let mut required = Vec::new();
    if !case.shows_required {
        std::mem::swap(&mut required, &mut translator.mapping.defaults.required);
    }
    let own_schema = translator.mapping.defaults.file_schema.clone();
    translator.mapping.defaults.file_schema = case.file_schema.clone().or(own_schema.clone());
    let mut outcomes = Vec::new();
    if let Some(mim) = &case.mim {
        outcomes.push(to_arm(translator, case, mim, watch));
    }
    if !case.is_read_only {
        outcomes.push(to_mim(translator, case, watch));
    }
    translator.mapping.defaults.required.append(&mut required);
    if outcomes.len() == 2 && outcomes.iter().all(Result::is_ok) {
        outcomes.push(round_trip(translator, case));
    }
    translator.mapping.defaults.file_schema = own_schema;
    let mut differences: Vec<_> = outcomes.into_iter().filter_map(Result::err).collect();
    differences.dedup();
    CaseResult {
        case: case.name.clone(),
        differences,
    }
}

fn to_arm(translator: &Translator, case: &Case, file: &File, watch: Watcher) -> Passed {
    let mim = read(translator, file)?;
    let mut report = Report::default();
    let arm = translator.trace_to_arm(&mim, &mut report).ok();
    let expected = read(translator, case.back.as_ref().unwrap_or(&case.arm))?;
    let made = arm.as_ref().map(|arm| &arm.model);
    compare(case, Direction::ToArm, Some(&expected), made, &report)?;
    if let Some(arm) = arm {
        let pairs: Vec<_> = arm.model.ids().zip(arm.origins.iter().copied()).collect();
        watch(
            Direction::ToArm,
            &arm.model,
            arm.computed.as_deref().unwrap_or(&mim),
            &pairs,
        );
    }
    Ok(())
}

fn to_mim(translator: &Translator, case: &Case, watch: Watcher) -> Passed {
    let mut report = Report::default();
    let arm = translator.read(&case.arm.name, &*case.arm.text, &mut report);
    let mim = (arm.as_ref().ok()).and_then(|arm| {
        let mim = translator.trace_to_mim(arm, &mut report);
        mim.ok()
    });
    let expected = case.mim.as_ref().map(|file| read(translator, file));
    let made = mim.as_ref().map(|mim| &mim.model);
    compare(
        case,
        Direction::ToMim,
        expected.transpose()?.as_ref(),
        made,
        &report,
    )?;
    if let (Ok(arm), Some(mim)) = (arm, mim) {
        let pairs = mim.origins.iter().zip(mim.model.ids());
        let pairs = pairs.filter_map(|(&object, instance)| Some((object?, instance)));
        watch(Direction::ToMim, &arm, &mim.model, &Vec::from_iter(pairs));
    }
    Ok(())
}

/// As a user goes: with the required instances, through a file, and decoding only what is mapped.
fn round_trip(translator: &Translator, case: &Case) -> Passed {
    let (report, mut file) = (&mut Report::default(), Vec::new());
    let mim = translator.to_mim(&read(translator, &case.arm)?, report);
    let mim = mim.map_err(|error| error.to_string())?;
    (translator.write(&mim, Format::Part21, &mut file)).map_err(|error| error.to_string())?;
    let back = (translator.read_as_arm(&case.name, file, report)).map_err(|e| e.to_string())?;
    let expected = read(translator, case.back.as_ref().unwrap_or(&case.arm))?;
    same(
        "there and back",
        &(outline(&expected) + "\n"),
        &(outline(&back) + "\n"),
    )
}

/// Every error and warning must be expected. A note may be.
fn compare(
    case: &Case,
    direction: Direction,
    expected: Option<&Model>,
    made: Option<&Model>,
    report: &Report,
) -> Passed {
    let findings = || (case.findings.iter()).filter(|it| it.direction == direction);
    let wanted = findings().map(|it| format!("{}: {}", it.kind, it.words));
    let mut given = BTreeSet::new();
    for diagnostic in report.diagnostics() {
        let kind = format!("{} {}", diagnostic.severity, diagnostic.code);
        let met = findings().filter(|it| it.kind == kind && diagnostic.message.contains(&it.words));
        let met: Vec<_> = met.map(|it| format!("{kind}: {}", it.words)).collect();
        if met.is_empty() && diagnostic.severity != Severity::Note {
            given.insert(format!("{kind}: {}", diagnostic.message));
        }
        given.extend(met);
    }
    let text = |findings: BTreeSet<String>, model: Option<&Model>| {
        let lines = findings.into_iter().chain(model.map(outline));
        lines.map(|line| line + "\n").collect::<String>()
    };
    let command = match direction {
        Direction::ToMim => "arm2mim",
        Direction::ToArm => "mim2arm",
    };
    same(
        command,
        &text(wanted.collect(), expected),
        &text(given, made),
    )
}

fn same(what: &str, expected: &str, made: &str) -> Passed {
    if expected == made {
        return Ok(());
    }
    let lines = similar::TextDiff::from_lines(expected, made);
    let lines = lines.unified_diff().context_radius(4).to_string();
    Err(format!("{what} (- expected, + made):\n{lines}"))
}

/// A file of a case must give no error and no warning.
fn read(translator: &Translator, file: &File) -> Passed<Model> {
    let mut report = Report::default();
    let model = translator.read(&file.name, &*file.text, &mut report);
    let faults = (report.diagnostics().iter()).filter(|it| it.severity != Severity::Note);
    let faults: String = faults.map(|it| format!("{it}\n")).collect();
    model.ok().filter(|_| faults.is_empty()).ok_or(faults)
}
