//! Translates a case both ways, and compares results and diagnostics with what it expects.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use super::case::{Case, Direction, File};
use super::coverage::Coverage;
use super::outline::outline;
use crate::mapping::Mapping;
use crate::{Builder, Diagnostic, Format, Model, Report, Severity, Translator};

pub(super) struct Runner {
    whole: Translator,
    /// Without the instances that `required` adds to every file, which no row of a table makes.
    rows_only: Translator,
}

impl Runner {
    pub fn new(builder: &Builder) -> Self {
        let build = || quietly("loading", |report| builder.build(report));
        let (whole, mut rows_only) = (build(), build());
        rows_only.mapping.defaults.required.clear();
        Self { whole, rows_only }
    }

    pub fn mapping(&self) -> &Mapping {
        &self.rows_only.mapping
    }

    pub fn run(&self, case: &Case, coverage: &mut Coverage) {
        let translator = match case.shows_required {
            true => &self.whole,
            false => &self.rows_only,
        };
        assert!(case.mim.is_some() || !case.is_read_only, "{}", case.name);
        if let Some(mim) = &case.mim {
            to_arm(translator, case, mim, coverage);
        }
        if !case.is_read_only {
            to_mim(translator, case, coverage);
        }
        if !case.is_read_only && case.mim.is_some() {
            round_trip(&self.whole, case);
        }
    }
}

fn to_arm(translator: &Translator, case: &Case, file: &File, coverage: &mut Coverage) {
    let mim = read(translator, file);
    let mut report = Report::default();
    let arm = translator.trace_to_arm(&mim, &mut report);
    let made = arm.as_ref().ok().map(|arm| &arm.model);
    let expected = read(translator, case.back.as_ref().unwrap_or(&case.arm));
    compare(case, Direction::ToArm, Some(&expected), made, &report);
    let arm = arm.unwrap();
    let pairs = arm.model.ids().zip(arm.origins.iter().copied());
    coverage.add(case, Direction::ToArm, &arm.model, &mim, pairs);
}

fn to_mim(translator: &Translator, case: &Case, coverage: &mut Coverage) {
    let mut report = Report::default();
    let arm = translator.read(&case.arm.name, &*case.arm.text, &mut report);
    let mim = (arm.as_ref().ok()).and_then(|arm| {
        let mim = translator.trace_to_mim(arm, &|_| {}, &mut report);
        mim.ok()
    });
    let expected = case.mim.as_ref().map(|file| read(translator, file));
    let made = mim.as_ref().map(|mim| &mim.model);
    compare(case, Direction::ToMim, expected.as_ref(), made, &report);
    if let (Ok(arm), Some(mim)) = (arm, mim) {
        let pairs = mim.origins.iter().zip(mim.model.ids());
        let pairs = pairs.filter_map(|(&object, instance)| Some((object?, instance)));
        coverage.add(case, Direction::ToMim, &arm, &mim.model, pairs);
    }
}

/// As a user goes: with the required instances, through a file, and decoding only what is mapped.
fn round_trip(translator: &Translator, case: &Case) {
    let report = &mut Report::default();
    let mim = translator.to_mim(&read(translator, &case.arm), report);
    let mut file = Vec::new();
    (translator.write(&mim.unwrap(), Format::Part21, &mut file)).unwrap();
    let back = translator.read_as_arm(&case.name, file, report).unwrap();
    let expected = read(translator, case.back.as_ref().unwrap_or(&case.arm));
    assert_eq!(
        outline(&expected),
        outline(&back),
        "{}: round trip",
        case.name
    );
}

/// Every error and warning must be expected. A note may be.
fn compare(
    case: &Case,
    direction: Direction,
    expected: Option<&Model>,
    made: Option<&Model>,
    report: &Report,
) {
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
    let (wanted, given) = (text(wanted.collect(), expected), text(given, made));
    assert_eq!(wanted, given, "{}: {direction:?}", case.name);
}

fn read(translator: &Translator, file: &File) -> Model {
    quietly(&file.name, |report| {
        translator.read(&file.name, &*file.text, report)
    })
}

/// Runs a step that must give no error and no warning.
fn quietly<T>(what: &str, step: impl FnOnce(&mut Report) -> Result<T, Diagnostic>) -> T {
    let mut report = Report::default();
    let result = step(&mut report);
    let faults = (report.diagnostics().iter()).filter(|it| it.severity != Severity::Note);
    let faults: String = faults.map(|it| format!("{it}\n")).collect();
    assert_eq!("", faults, "{what}");
    result.unwrap()
}
