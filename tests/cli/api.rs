//! The library's public API.

use pretty_assertions::assert_eq;
use stepmap::{Format, Level, Model, Report, Severity, Translator};

use crate::support::in_project;

fn translator() -> Translator {
    Translator::builder()
        .timestamp(86_400)
        .build(&mut Report::default())
        .unwrap()
}

fn example(translator: &Translator, name: &str) -> Model {
    let bytes = std::fs::read(in_project("examples").join(name)).unwrap();
    translator
        .read(name, bytes, &mut Report::default())
        .unwrap()
}

#[test]
fn a_model_is_translated_compared_validated_and_written() {
    let (translator, mut report) = (translator(), Report::default());
    let [mim, expected] = ["ship.mim.stp", "ship.arm.yaml"].map(|it| example(&translator, it));
    let arm = translator.to_arm(&mim, &mut report).unwrap();
    assert_eq!((mim.level(), arm.level()), (Level::Mim, Level::Arm));
    assert_eq!(report.made()["Zone_element"], 2);
    assert_eq!(report.made().values().sum::<usize>(), arm.len());
    assert_eq!(translator.diff(&expected, &mim, &mut report).unwrap(), "");
    let other = example(&translator, "aircraft.arm.yaml");
    assert!(
        translator
            .diff(&arm, &other, &mut report)
            .unwrap()
            .contains("Hangar 4")
    );
    translator.validate(&mim, &mut report).unwrap();
    let mut file = Vec::new();
    translator.write(&mim, Format::Part21, &mut file).unwrap();
    assert!(
        String::from_utf8(file)
            .unwrap()
            .contains("1970-01-02T00:00:00")
    );
}

#[test]
fn a_call_fails_with_its_first_error_and_reports_them_all() {
    let mut report = Report::default();
    let yaml = "objects:\n  Locaton: {a: {name: x}}\n  Prodct: {b: {id: y}}";
    let error = translator()
        .read("bad.yaml", yaml, &mut report)
        .err()
        .unwrap();
    assert_eq!(
        (error.severity(), error.file()),
        (Severity::Error, Some("bad.yaml"))
    );
    let lines: Vec<_> = report.diagnostics().iter().map(|it| it.line()).collect();
    assert_eq!((error.line(), lines), (Some(2), vec![Some(2), Some(3)]));
}

#[test]
fn a_model_of_the_wrong_level_or_of_another_translator_is_refused() {
    let ([ours, theirs], report) = ([translator(), translator()], &mut Report::default());
    let arm = example(&ours, "ship.arm.yaml");
    assert_eq!(
        ours.to_arm(&arm, report).err().unwrap().code(),
        "wrong-level"
    );
    assert_eq!(
        theirs.to_mim(&arm, report).err().unwrap().code(),
        "foreign-model"
    );
    assert_eq!(
        theirs.diff(&arm, &arm, report).unwrap_err().code(),
        "foreign-model"
    );
}

#[test]
fn its_types_can_cross_threads() {
    fn shared<T: Send + Sync>(_: &T) {}
    let translator = translator();
    let model = example(&translator, "ship.arm.yaml");
    shared(&(&translator, &model, Report::default()));
    let mim = std::thread::scope(|scope| {
        scope
            .spawn(|| translator.to_mim(&model, &mut Report::default()))
            .join()
    });
    assert_eq!(mim.unwrap().unwrap().level(), Level::Mim);
}
