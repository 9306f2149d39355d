//! `arm2mim` and `mim2arm` on the examples.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Folder, locations, part21};

#[test]
fn the_ship_file_gives_the_ship_model() {
    let folder = Folder::new();
    let run = folder
        .run("mim2arm ship.mim.stp --strict -o ship.json")
        .exits(0);
    assert_eq!(run.stdout, "");
    let run = folder.run("stepmap diff ship.arm.yaml ship.json").exits(0);
    assert_eq!(run.stdout, "");
    let model: Value = serde_json::from_str(&folder.read("ship.json")).unwrap();
    assert_eq!(
        model["objects"]["Location"]["location_80"]["description"],
        "Frame 41"
    );
}

#[test]
fn the_examples_come_back_the_same_through_every_format() {
    let folder = Folder::new();
    for (name, mim, arm) in [
        ("aircraft", "p21", "yaml"),
        ("ship", "p21", "yaml"),
        ("aircraft", "yaml", "json"),
        ("aircraft", "json", "p21"),
    ] {
        let there = format!("arm2mim {name}.arm.yaml --strict --to {mim}");
        folder
            .run(&format!(
                "{there} > mim && mim2arm --strict --to {arm} < mim > arm"
            ))
            .exits(0);
        folder
            .run(&format!("stepmap diff {name}.arm.yaml arm --strict"))
            .exits(0);
    }
}

#[test]
fn ruststep_parses_what_arm2mim_writes() {
    for name in ["aircraft", "ship"] {
        let text = Folder::new()
            .run(&format!("arm2mim {name}.arm.yaml"))
            .exits(0)
            .stdout;
        // ruststep 0.4 ends a string at a doubled apostrophe, so that one gets its other spelling.
        let text = text.replace("Supplier''s", r"Supplier\X\27s");
        let exchange = ruststep::parser::parse(&text).unwrap();
        let records = text.lines().filter(|line| line.starts_with('#')).count();
        assert!(records > 30 && text.is_ascii());
        assert_eq!(exchange.data[0].entities.len(), records);
    }
}

#[test]
fn the_short_binaries_are_the_commands_of_stepmap() {
    let folder = Folder::new();
    for command in ["arm2mim ship.arm.yaml", "mim2arm ship.mim.stp"] {
        let [short, long] = ["", "stepmap"].map(|it| folder.run(&format!("{it} {command}")));
        assert_eq!((&short.stdout, &short.stderr), (&long.stdout, &long.stderr));
        let stderr = short.exits(0).stderr;
        assert!(
            stderr.ends_with(
                "; 0 warnings
"
            ),
            "{stderr}"
        );
    }
}

#[test]
fn the_format_is_the_option_else_the_extension_else_the_first() {
    let folder = Folder::new();
    for (command, output, start) in [
        ("mim2arm ship.mim.stp", "a.txt", "version: 1"),
        ("mim2arm ship.mim.stp", "a.JSON", "{"),
        ("mim2arm ship.mim.stp", "a.step", "ISO-10303-21;"),
        ("mim2arm ship.mim.stp --to json", "a.yaml", "{"),
        ("arm2mim ship.arm.yaml", "b", "ISO-10303-21;"),
        ("arm2mim ship.arm.yaml", "b.yml", "version: 1\nlevel: mim\n"),
    ] {
        folder.run(&format!("{command} -o {output}")).exits(0);
        assert!(
            folder.read(output).starts_with(start),
            "{command} -o {output}"
        );
    }
}

#[test]
fn the_header_has_the_protocol_and_the_source_date() {
    let folder = Folder::new();
    let run = folder
        .run("SOURCE_DATE_EPOCH=1709210096 arm2mim ship.arm.yaml")
        .exits(0);
    run.prints(&[
        "2024-02-29T12:34:56",
        "'AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF",
    ]);
    let run = folder.run("SOURCE_DATE_EPOCH=soon arm2mim ship.arm.yaml");
    run.exits(2).says(&["SOURCE_DATE_EPOCH", "soon"]);
}

#[test]
fn the_bytes_are_the_same_for_any_number_of_threads() {
    let folder = Folder::new();
    let many = locations(6000, "alternative_location_representations: []");
    folder.write("many.yaml", many);
    for name in ["aircraft.arm.yaml", "many.yaml"] {
        let script = format!("arm2mim {name} -o mim.stp && cat mim.stp && mim2arm mim.stp");
        let [one, two, seven] = [1, 2, 7]
            .map(|count| folder.run(&format!("export RAYON_NUM_THREADS={count}; {script}")))
            .map(|run| run.exits(0))
            .map(|run| run.stdout + &run.stderr);
        assert!(one == two && one == seven, "{name}");
    }
}

#[test]
fn the_report_counts_what_was_made_left_and_lost() {
    let folder = Folder::new();
    let data = "#1=LOCATION('L-1','Quay',$);\n#2=LOCATION('',$,$);\n#3=GADGET(#1);\n#4=GADGET(#2);";
    folder.write("in.stp", part21(data));
    let run = folder.run("mim2arm in.stp -o out.yaml --report -").exits(0);
    let report = run.json();
    assert_eq!(report["made"], json!({"Location": 2}));
    assert_eq!(
        report["unmapped"],
        json!({"instances": {"gadget": 2}, "values": {"location.id": 1}})
    );
    let loss = &report["losses"][0];
    assert_eq!(
        (&loss["file"], &loss["line"]),
        (&json!("in.stp"), &json!(9))
    );
    run.says(&["in.stp: 4 instances to 2 objects, 2 unmapped; "]);

    folder
        .run("arm2mim ship.arm.yaml -o out.stp --report report.json")
        .exits(0);
    let report: Value = serde_json::from_str(&folder.read("report.json")).unwrap();
    assert_eq!(
        (&report["made"]["product"], &report["losses"]),
        (&json!(3), &json!([]))
    );
}

const EMPTY_NAME: &str = "objects:\n  Location_relationship:\n    \
    self: {name: in, relating: quay, related: quay}\n  Location:\n    quay: {name: Quay}\n  \
    Zone_element:\n    hold: {id: Z, name: ''}\n";

#[test]
fn what_does_not_come_back_is_one_warning_at_its_object() {
    let folder = Folder::new();
    folder.write("in.yaml", EMPTY_NAME);
    let run = folder.run("arm2mim in.yaml --message-format json").exits(0);
    let warnings = run.messages("warning");
    assert!(warnings.len() == 1 && warnings[0]["line"] == 7, "{run}");
    run.says(&["hold", "name"]).prints(&["PRODUCT('Z',''"]);
}

#[test]
fn strict_fails_on_a_warning_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("in.yaml", EMPTY_NAME).write("old.stp", "old");
    let run = folder.run("arm2mim in.yaml --strict -o old.stp --report report.json");
    run.exits(1).says(&["warning[", "--strict"]);
    assert!(folder.read("old.stp") == "old" && !folder.has("report.json"));
    assert_eq!(folder.run("arm2mim in.yaml --strict").exits(1).stdout, "");
}

#[test]
fn a_broken_rule_of_the_mim_is_a_warning_at_the_arm_object() {
    let folder = Folder::new();
    folder.edit(
        "aircraft.arm.yaml",
        "in.yaml",
        "length_measure: 0.5",
        "length_measure: 0",
    );
    let line = folder
        .read("in.yaml")
        .lines()
        .position(|it| it.contains("survey_accuracy:"));
    let place = format!("in.yaml:{}:", line.unwrap() + 1);
    let checked = folder.run("arm2mim in.yaml").exits(0);
    let checked = checked.says(&[&place, "survey_accuracy", "uncertainty_measure_with_unit"]);
    let unchecked = folder
        .run("arm2mim in.yaml --no-validate --strict")
        .exits(0);
    assert_eq!(checked.stdout, unchecked.stdout);
}

#[test]
fn a_file_with_nothing_to_map_gives_an_empty_model() {
    let folder = Folder::new();
    folder.write("in.stp", part21("#1=GADGET(1.);"));
    let model = folder
        .run("mim2arm in.stp --strict --to json")
        .exits(0)
        .json();
    assert_eq!(model["objects"], json!({}));
}

#[test]
fn wrong_usage_and_missing_files_exit_with_2() {
    let folder = Folder::new();
    for (script, cause) in [
        ("mim2arm absent.stp", "absent.stp"),
        ("mim2arm .", "cannot read ."),
        ("mim2arm ship.mim.stp --to xml", "xml"),
        ("mim2arm ship.mim.stp ship.yaml", "--out-dir"),
        ("mim2arm ship.mim.stp --encoding klingon", "klingon"),
        ("stepmap man --encoding klingon", "klingon"),
        ("stepmap completions bash --encoding klingon", "klingon"),
        ("mim2arm ship.mim.stp --max-size lots", "lots"),
        ("mim2arm ship.mim.stp --mapping absent", "absent"),
        ("mim2arm ship.mim.stp --mim-schema absent.exp", "absent.exp"),
        ("mim2arm ship.mim.stp -o absent/out.yaml", "absent/out.yaml"),
        ("mim2arm ship.mim.stp --report -", "standard output"),
        ("arm2mim ship.arm.yaml --base absent.stp", "absent.stp"),
        (
            "arm2mim ship.arm.yaml --base ship.mim.stp --to yaml",
            "Part 21",
        ),
        ("stepmap validate absent.stp", "absent.stp"),
        ("stepmap", "Usage"),
    ] {
        assert_eq!(folder.run(script).exits(2).says(&[cause]).stdout, "");
    }
}
