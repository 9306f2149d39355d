//! What the targets in `.fuzz/` run. Beyond not panicking, each checks a property where it has one.

use std::sync::LazyLock;

use crate::express::{self, Builtins};
use crate::mapping::{self, Errata, ModuleFiles};
use crate::source::Source;
use crate::{Format, Model, Report, Severity, Translator};

static TRANSLATOR: LazyLock<Translator> = LazyLock::new(|| {
    let translator = Translator::builder().build(&mut Report::default());
    translator.expect("the built-in modules load")
});

/// Renders every diagnostic, since that follows its offset into the source.
fn render(report: &Report) {
    (report.diagnostics().iter()).for_each(|found| drop(found.to_string()));
}

fn written(model: &Model, format: Format) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    TRANSLATOR.write(model, format, &mut bytes).ok()?;
    Some(bytes)
}

/// What is read can be validated, and what is written can be read.
pub fn part21(bytes: &[u8]) {
    let report = &mut Report::default();
    if let Ok(model) = TRANSLATOR.read("input", bytes, report) {
        drop(TRANSLATOR.validate(&model, report));
        if let Some(text) = written(&model, Format::Part21) {
            TRANSLATOR
                .read("output", text, report)
                .expect("the output reads");
        }
    }
    render(report);
}

/// Parses and loads a schema.
pub fn express(bytes: &[u8]) {
    let (source, mut report) = (
        Source::new("input", String::from_utf8_lossy(bytes)),
        Report::default(),
    );
    express::check_syntax(&source, &mut report.diagnostics);
    express::load(&[source], &[], Builtins::Imported, &mut report.diagnostics);
    render(&report);
}

/// Compiles a path as that of an entity and of an attribute, and checks the table.
pub fn path(bytes: &[u8]) {
    let path = serde_json::Value::from(String::from_utf8_lossy(bytes));
    let table = format!(
        "ae:\n- {{entity: Product, refpath: {path}}}\n- entity: Location\n  aimelt: location\n  \
         aa: [{{attribute: alternative_location_representations, refpath: {path}}}]\n"
    );
    let files = ModuleFiles {
        name: "input".into(),
        table: Some(Source::new("input", table)),
        errata: None,
        is_builtin: false,
    };
    let (builtin, mut report) = (&TRANSLATOR.mapping, Report::default());
    let (arm, mim) = (builtin.arm.clone(), builtin.mim.clone());
    let compiled = mapping::compile(
        arm,
        mim,
        mapping::Tables::read(&[files]),
        Errata::Apply,
        &mut report.diagnostics,
    );
    mapping::check(&compiled, &mut report.diagnostics);
    render(&report);
}

/// The ARM of any file can be written and read, and leaves that file's records as they are.
pub fn to_arm(bytes: &[u8]) {
    let report = &mut Report::default();
    let source = TRANSLATOR
        .schemas
        .decoding
        .text("input", bytes.to_vec(), report);
    if let (Ok(source), Ok(arm)) = (source, TRANSLATOR.read_as_arm("input", bytes, report))
        && let Some(text) = written(&arm, Format::Yaml)
    {
        let is_whole = report
            .diagnostics()
            .iter()
            .all(|found| found.severity() == Severity::Note);
        let again = TRANSLATOR.read("output", &*text, report);
        assert!(again.is_ok() || !is_whole, "{:?}", again.err());
        let mut patch = |text: &[u8]| {
            let arm = TRANSLATOR.read("output", text, report).ok()?;
            TRANSLATOR.patch(&arm, &source, report).ok()
        };
        if let Some(patch) = patch(&text) {
            let mut patched = Vec::new();
            patch.write(&mut patched).expect("the patch is written");
            assert!(patched == bytes, "the base changed with no edit");
        }
        let longer = [&text[..], b"  Organization:\n    added: {name: x}\n"].concat();
        let counts =
            patch(&longer).map(|it| [it.counts.added, it.counts.rewritten, it.counts.removed]);
        assert!(counts.is_none_or(|counts| counts == [1, 0, 0]));
    }
    render(report);
}

/// A model comes back from its MIM, or a diagnostic says otherwise.
pub fn to_mim(bytes: &[u8]) {
    let report = &mut Report::default();
    if let Ok(arm) = TRANSLATOR.read_as_arm("input", bytes, report)
        && let Ok(mim) = TRANSLATOR.to_mim(&arm, report)
    {
        let text = written(&mim, Format::Part21).expect("the MIM is written");
        let back = TRANSLATOR.read_as_arm("output", text, &mut Report::default());
        let differences = TRANSLATOR.diff(
            &arm,
            &back.expect("the output reads"),
            &mut Report::default(),
        );
        let is_said = report
            .diagnostics()
            .iter()
            .any(|found| found.severity() > Severity::Note);
        assert!(
            is_said || differences.is_ok_and(|text| text.is_empty()),
            "a silent loss"
        );
    }
    render(report);
}

#[test]
fn the_findings_of_the_fuzzer_and_an_example_for_each_target_pass() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    type Target = fn(&[u8]);
    let targets: [(&str, Target, &[u8]); 5] = [
        (
            "part21",
            part21,
            include_bytes!("../../examples/ship.mim.stp"),
        ),
        (
            "express",
            express,
            include_bytes!("../../mim/measure_schema.exp"),
        ),
        (
            "path",
            path,
            b"location <- location_relationship.related_location",
        ),
        (
            "to_arm",
            to_arm,
            include_bytes!("../../examples/ship.mim.stp"),
        ),
        (
            "to_mim",
            to_mim,
            include_bytes!("../../examples/aircraft.arm.yaml"),
        ),
    ];
    for (name, target, example) in targets {
        target(example);
        let findings = std::fs::read_dir(root.join(".fuzz/findings").join(name));
        for finding in findings.into_iter().flatten() {
            target(&std::fs::read(finding.unwrap().path()).unwrap());
        }
    }
}
