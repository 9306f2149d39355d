//! Faulty rows, and `stepmap test`.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Folder, copy_folder, in_project, part21};

const OPTIONS: &str = "--no-builtin --arm-schema arm.exp --mim-schema mim.exp --mapping yard";

const ARM: &str = "SCHEMA yard_arm;
ENTITY Tank; tag : STRING; remark : OPTIONAL STRING; maker : OPTIONAL Maker; END_ENTITY;
ENTITY Fuel_tank SUBTYPE OF (Tank); END_ENTITY;
ENTITY Maker; name : STRING; END_ENTITY;
ENTITY Pipe; source : Tank; END_ENTITY;
END_SCHEMA;";

const MIM: &str = "SCHEMA yard_mim_lf;
ENTITY vessel; id : STRING; note : OPTIONAL STRING; kind : OPTIONAL STRING; END_ENTITY;
ENTITY firm; name : STRING; END_ENTITY;
ENTITY supply; item : vessel; supplier : firm; END_ENTITY;
ENTITY duct; start : vessel; END_ENTITY;
END_SCHEMA;";

const TABLE: &str = "ae:
- entity: Tank
  aimelt: vessel
  aa:
  - {attribute: tag, aimelt: vessel.id}
  - {attribute: remark, aimelt: vessel.note}
  - {attribute: maker, assertion_to: Maker, refpath: vessel <- supply.item supply.supplier -> firm}
- {entity: Fuel_tank, aimelt: vessel, refpath: \"vessel {vessel.kind = 'fuel'}\"}
- entity: Maker
  aimelt: firm
  aa: [{attribute: name, aimelt: firm.name}]
- entity: Pipe
  aimelt: duct
  aa: [{attribute: source, assertion_to: Tank, refpath: duct.start -> vessel}]
";

fn yard(right: &str, wrong: &str) -> Folder {
    assert!(TABLE.contains(right));
    let folder = Folder::new();
    folder.write("arm.exp", ARM).write("mim.exp", MIM);
    folder.write("yard/mapping.yaml", TABLE.replacen(right, wrong, 1));
    folder.write("plain.yaml", "objects: {Tank: {t: {tag: T-1}}}");
    folder.write("plain.stp", part21("#1=VESSEL('T-1',$,$);"));
    folder
}

/// A fault, the row that it is in, and an ARM and a MIM that need the row.
const FAULTS: [[&str; 5]; 6] = [
    [
        "vessel.note",
        "vessel.nose",
        "Tank.remark",
        "Tank: {t: {tag: T, remark: full}}",
        "#1=VESSEL('T','full',$);",
    ],
    [
        "attribute: remark",
        "attribute: remak",
        "Tank.remak",
        "Tank: {t: {tag: T, remark: full}}",
        "#1=VESSEL('T','full',$);",
    ],
    [
        "supply.supplier",
        "supply.seller",
        "Tank.maker:Maker",
        "Tank: {t: {tag: T, maker: m}}, Maker: {m: {name: M}}",
        "#1=VESSEL('T',$,$);#2=FIRM('M');#3=SUPPLY(#1,#2);",
    ],
    [
        "vessel.kind",
        "vessel.sort",
        "Fuel_tank",
        "Fuel_tank: {t: {tag: T}}",
        "#1=VESSEL('T',$,'fuel');",
    ],
    [
        "aimelt: firm\n",
        "aimelt: frim\n",
        "Maker",
        "Maker: {m: {name: M}}",
        "#2=FIRM('M');",
    ],
    [
        "start -> vessel",
        "start -> firm",
        "Pipe.source:Tank",
        "Pipe: {p: {source: t}}, Tank: {t: {tag: T}}",
        "#1=VESSEL('T',$,$);#2=DUCT(#1);",
    ],
];

#[test]
fn a_faulty_row_is_one_note_while_the_data_does_not_need_it() {
    for [right, wrong, row, ..] in FAULTS {
        let folder = yard(right, wrong);
        for (command, result) in [
            ("arm2mim plain.yaml", "VESSEL('T-1',$,$)"),
            ("mim2arm plain.stp", "tag: T-1"),
        ] {
            let run = folder.run(&format!(
                "{command} {OPTIONS} --strict --message-format json"
            ));
            let notes = run.exits(0).prints(&[result]).messages("note");
            let notes = notes.iter().filter(|note| note["code"] == "faulty-table");
            assert_eq!(notes.count(), 1, "{row}");
        }
        folder
            .run(&format!("stepmap check {OPTIONS}"))
            .exits(1)
            .says(&[&format!("{row}: ")]);
    }
}

#[test]
fn data_that_needs_a_faulty_row_is_told_the_row_and_its_fault() {
    for [right, wrong, row, arm, mim] in FAULTS {
        let folder = yard(right, wrong);
        folder
            .write("a.yaml", format!("objects: {{{arm}}}"))
            .write("a.stp", part21(mim));
        for command in ["arm2mim a.yaml", "mim2arm a.stp"] {
            let word = wrong.trim().rsplit([' ', '.']).next().unwrap();
            let run = folder
                .run(&format!("{command} {OPTIONS} --strict"))
                .exits(1);
            run.says(&[
                &format!("the row {row} (yard/mapping.yaml:"),
                &format!("`{word}`"),
            ]);
        }
    }
}

fn rows_with(results: &Value, status: &str) -> Vec<String> {
    let rows = results["rows"].as_array().unwrap().iter();
    let rows = rows.filter(|row| row["status"] == status);
    rows.map(|row| row["row"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn every_row_of_a_sound_table_survives() {
    let results = yard("", "")
        .run(&format!("stepmap test {OPTIONS} --to json"))
        .exits(0)
        .json();
    assert_eq!(rows_with(&results, "survives").len(), 9);
    let all = json!({"survives": 4, "lost": 0, "accepted": 0, "untested": 0});
    assert_eq!(
        [&results["summary"]["least"], &results["summary"]["full"]],
        [&all; 2]
    );
}

#[test]
fn a_row_that_compiles_and_loses_data_is_named_with_the_cause() {
    for (right, wrong, row, line, words) in [
        (
            "vessel.note",
            "vessel.id",
            "Tank.remark",
            6,
            "told apart from Tank.tag",
        ),
        (
            "vessel.note",
            "vessel.nose",
            "Tank.remark",
            6,
            "no attribute `nose`",
        ),
        (
            "{vessel.kind = 'fuel'}",
            "",
            "Tank",
            8,
            "told apart from Tank",
        ),
    ] {
        let run = yard(right, wrong).run(&format!("stepmap test {OPTIONS} --to json"));
        let results = run.exits(1).json();
        let mut rows = results["rows"].as_array().unwrap().iter();
        let own = rows.find(|own| own["row"] == row).unwrap();
        assert_eq!(
            (&own["status"], &own["fault"]["line"]),
            (&json!("lost"), &json!(line))
        );
        assert!(
            own["fault"]["message"].as_str().unwrap().contains(words),
            "{own}"
        );
    }
}

#[test]
fn a_fault_counts_against_its_own_row_and_an_erratum_may_accept_it() {
    let folder = yard("{vessel.kind = 'fuel'}", "");
    let test = || folder.run(&format!("stepmap test {OPTIONS} --to json"));
    assert_eq!(rows_with(&test().exits(1).json(), "lost"), ["Tank"]);
    let errata =
        "errata: [{id: Y1, fault: alike, fix: none, changes: [{entity: Tank, accept_loss: true}]}]";
    folder.write("yard/errata.yaml", errata);
    assert_eq!(rows_with(&test().exits(0).json(), "accepted"), ["Tank"]);
}

#[test]
fn the_cases_beside_a_table_or_named_are_run() {
    let folder = yard("", "");
    folder.write("yard/tests/one.arm.yaml", folder.read("plain.yaml"));
    folder.write("yard/tests/one.mim.stp", folder.read("plain.stp"));
    folder.write("yard/example.arm.yaml", folder.read("plain.yaml"));
    let test = |more: &str| folder.run(&format!("stepmap test {OPTIONS} {more}"));
    test("")
        .exits(0)
        .prints(&["passes    yard/tests/one", "cases: 1 pass, 0 fail"]);
    folder.write("more/two.arm.yaml", folder.read("plain.yaml"));
    folder.write("more/two.mim.stp", part21("#1=VESSEL('T-2',$,$);"));
    test("more --only Maker").exits(1).prints(&[
        "FAILS     more/two",
        "-  id: \"T-2\"",
        "rows: 2 survive",
    ]);
    folder.write("more/two.arm.yaml", "objects: {}\n#! read only");
    test("more")
        .exits(1)
        .says(&["two.arm.yaml:2:", "means nothing"]);
    test("nowhere").exits(2);
    test("--only Makr").exits(2).says(&["`Maker`"]);
}

/// The options that load modules of the published library as they are printed, and their names.
fn library() -> (String, Vec<String>) {
    let library = format!("{}/library", std::env::var("STEPMAP_CORPUS").unwrap());
    let modules = Folder::new().names(&format!("{library}/modules"));
    (
        format!("--no-builtin --library '{library}' --modules"),
        modules,
    )
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn most_least_objects_of_the_library_come_back_and_each_other_has_its_fault_named() {
    let (options, modules) = library();
    let run = Folder::new().run(&format!(
        "stepmap test --to json {options} {}",
        modules.join(",")
    ));
    let results = run.exits(1).json();
    let entities = results["entities"].as_array().unwrap();
    let with = |status| {
        entities
            .iter()
            .filter(move |own| own["least"]["status"] == status)
    };
    let count = with("survives").count();
    assert!(
        count * 100 >= entities.len() * 85,
        "{count} of {}",
        entities.len()
    );
    for entity in with("lost") {
        let file = entity["least"]["fault"]["file"].as_str().unwrap();
        assert!(file.ends_with("mapping.yaml"), "{entity}");
    }
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn each_module_of_the_library_translates() {
    let ((options, modules), folder) = (library(), Folder::new());
    assert_eq!(modules.len(), 88);
    for module in modules {
        folder
            .run(&format!(
                "echo 'objects: {{}}' | arm2mim --strict {options} {module}"
            ))
            .exits(0);
    }
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn an_assembly_keeps_its_occurrences_with_the_table_as_printed() {
    let (options, folder) = (library().0 + " assembly_structure", Folder::new());
    let file = "\"$STEPMAP_CORPUS/step/as1-oc-214.stp\"";
    folder
        .run(&format!(
            "mim2arm {file} {options} -o a.yaml && arm2mim a.yaml {options} -o a.stp"
        ))
        .exits(0);
    let back = folder
        .run(&format!("mim2arm a.stp {options} --to json"))
        .exits(0)
        .json();
    let objects = &back["objects"];
    let id = |view: &Value| {
        let version =
            &objects["Product_view_definition"][view.as_str().unwrap()]["defined_version"];
        let product = &objects["Product_version"][version.as_str().unwrap()]["of_product"];
        objects["Product"][product.as_str().unwrap()]["id"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    let usages = objects["Next_assembly_usage"].as_object().unwrap().values();
    let mut counts = std::collections::BTreeMap::<String, usize>::new();
    for usage in usages {
        let pair = format!(
            "{} > {}",
            id(&usage["relating_view"]),
            id(&usage["related_view"])
        );
        *counts.entry(pair).or_default() += 1;
    }
    let expected = json!({
        "as1 > l-bracket-assembly": 2, "as1 > plate": 1, "as1 > rod-assembly": 1,
        "l-bracket-assembly > l-bracket": 1, "l-bracket-assembly > nut-bolt-assembly": 3,
        "nut-bolt-assembly > bolt": 1, "nut-bolt-assembly > nut": 1,
        "rod-assembly > nut": 2, "rod-assembly > rod": 1,
    });
    assert_eq!(json!(counts), expected);
}

/// A folder with the table and the cases of a part of the notation, and the options that load it.
fn notation(name: &str) -> (Folder, &'static str) {
    let folder = Folder::new();
    copy_folder(
        &in_project(&format!("tests/operators/{name}")),
        &folder.path(""),
    );
    (
        folder,
        "--no-builtin --arm-schema arm.exp --mim-schema mim.exp --mapping mapping.yaml",
    )
}

#[test]
fn an_aggregate_inside_a_select_is_explained_and_edited() {
    let (folder, options) = notation("typed_aggregates");
    folder
        .run(&format!("stepmap explain Range.high {options}"))
        .exits(0)
        .prints(&["#1=COMPOUND(ITEM_SET((#2)));"]);
    let mut model = folder
        .run(&format!("mim2arm in_a_select.mim.stp --to json {options}"))
        .exits(0)
        .json();
    model["objects"]["Series"]["series_1"]["readings"] = json!(["reading_4", "reading_2"]);
    folder.write("edited.json", model.to_string());
    let run = folder.run(&format!(
        "arm2mim edited.json --base in_a_select.mim.stp --strict {options}"
    ));
    run.exits(0).prints(&["#1=COMPOUND(ITEM_LIST((#4,#2)));"]);
}

#[test]
fn a_file_with_derived_values_is_explained_and_not_edited() {
    let (folder, options) = notation("computed");
    folder
        .run(&format!(
            "stepmap explain --in written.mim.stp frame_1 {options}"
        ))
        .exits(0)
        .prints(&["from frame.axes"]);
    let script =
        format!("mim2arm written.mim.stp {options} | arm2mim --base written.mim.stp {options}");
    folder
        .run(&script)
        .exits(1)
        .says(&["cannot be edited", "frame.axes"]);
}
