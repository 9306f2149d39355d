//! Editing a Part 21 file with `--base`.

mod losses;
mod merge;
mod routes;

use pretty_assertions::assert_eq;

use crate::support::{Folder, copy_folder, gzip, in_project, part21, zip};

fn with_model() -> Folder {
    let folder = Folder::new();
    folder.run("mim2arm ship.mim.stp -o ship.yaml").exits(0);
    folder
}

#[test]
fn with_no_edit_the_output_is_the_base() {
    let folder = with_model();
    folder.write("ship.stpZ", gzip(folder.read("ship.mim.stp").as_bytes()));
    for base in ["ship.mim.stp", "ship.stpZ"] {
        let script = format!("arm2mim ship.yaml --strict --base {base} -o new && cmp new {base}");
        folder
            .run(&script)
            .exits(0)
            .says(&["0 instances added", "0 rewritten, 0 removed"]);
    }
}

#[test]
fn an_edit_rewrites_one_record_and_may_replace_the_base() {
    let folder = with_model();
    let expected = folder
        .read("ship.mim.stp")
        .replace("'Bilge pump'", "'Ballast pump'");
    folder.edit("ship.yaml", "ship.yaml", "Bilge pump", "Ballast pump");
    let run = folder.run("arm2mim ship.yaml --strict --base ship.mim.stp -o ship.mim.stp");
    run.exits(0).says(&["1 rewritten"]);
    assert_eq!(folder.read("ship.mim.stp"), expected);
}

#[test]
fn a_packed_base_that_is_replaced_stays_packed_and_loses_no_file() {
    let folder = with_model();
    let ship = folder.read("ship.mim.stp");
    folder.edit("ship.yaml", "ship.yaml", "Bilge pump", "Ballast pump");
    let script = "arm2mim ship.yaml --base ship.stpZ -o ship.stpZ";
    let bytes = || std::fs::read(folder.path("ship.stpZ")).unwrap();
    for packed in [gzip(ship.as_bytes()), zip(&[("ship.stp", &ship)])] {
        folder.write("ship.stpZ", &packed).run(script).exits(0);
        assert_eq!(bytes()[..2], packed[..2]);
        folder.run("stepmap diff ship.yaml ship.stpZ").exits(0);
    }
    let packed = zip(&[("ship.stp", &ship), ("notes.txt", "keep me")]);
    folder
        .write("ship.stpZ", &packed)
        .run(script)
        .exits(1)
        .says(&["write to another file"]);
    assert!(bytes() == packed);
}

#[test]
fn a_new_object_comes_back() {
    let folder = with_model();
    let added = "  Zone_element:\n    hold: {id: Z-30, name: Hold}\n";
    folder.write("ship.yaml", folder.read("ship.yaml") + added);
    let run = folder.run("arm2mim ship.yaml --strict --base ship.mim.stp -o new.stp --report -");
    assert_eq!(
        run.exits(0).json()["made"],
        serde_json::json!({"product": 1})
    );
    folder.run("stepmap diff ship.yaml new.stp").exits(0);
}

#[test]
fn a_model_of_another_revision_is_refused_until_its_key_is_deleted() {
    let folder = Folder::new();
    let added = "#900=LOCATION('','New quay',$);\nENDSEC;\nEND-";
    folder.edit("ship.mim.stp", "later.stp", "ENDSEC;\nEND-", added);
    for (model, line) in [("ship.yaml", 3), ("ship.json", 4)] {
        folder
            .run(&format!("mim2arm ship.mim.stp -o {model}"))
            .exits(0);
        let run = folder.run(&format!("arm2mim {model} --base later.stp -o new.stp"));
        run.exits(1).says(&[
            &format!("{model}:{line}:"),
            "another revision",
            "delete this `base` key",
        ]);
        assert!(!folder.has("new.stp"));
        let script = format!("sed {line}d {model} | arm2mim --base later.stp | cmp - ship.mim.stp");
        folder.run(&script).exits(0);
    }
}

/// The models in tests/released are as version 0.1 wrote them.
#[test]
fn the_models_of_the_first_release_still_apply() {
    let folder = Folder::new();
    copy_folder(&in_project("tests/released"), &folder.path("old"));
    let expected = folder
        .read("old/ship.stp")
        .replace("Bilge pump", "Ballast pump");
    for model in ["ship.yaml", "ship.json"] {
        folder.edit(&format!("old/{model}"), model, "Bilge pump", "Ballast pump");
        let run = folder.run(&format!("arm2mim {model} --strict --base old/ship.stp"));
        assert_eq!(run.exits(0).stdout, expected);
    }
    folder.edit("old/ship.stp", "other.stp", "Berth 7", "Berth 8");
    folder.write(
        "noted.yaml",
        format!("# My edit\n---\n{}", folder.read("ship.yaml")),
    );
    folder
        .run("arm2mim noted.yaml --base other.stp")
        .exits(1)
        .says(&[
            "noted.yaml:3:",
            "made from a different base",
            "Run mim2arm on other.stp",
            "delete this line",
        ]);
    let run = folder.run("tail -n +2 ship.yaml | arm2mim --base other.stp");
    run.exits(0).prints(&["Berth 7"]);
}

#[test]
fn only_a_part_21_file_is_a_base() {
    let folder = with_model();
    folder.run("arm2mim ship.arm.yaml -o mim.yaml").exits(0);
    assert!(
        folder
            .run("mim2arm mim.yaml")
            .exits(0)
            .stdout
            .starts_with("version: 1")
    );
    folder
        .run("arm2mim ship.yaml --base mim.yaml")
        .exits(1)
        .says(&["not a Part 21 file"]);
}

#[test]
fn only_the_faults_of_the_edit_are_reported() {
    let folder = Folder::new();
    let data = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));\n\
        #2=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.),#1,'old fault',$);\n\
        #3=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.5),#1,'sound',$);\n\
        #4=LOCATION('','Quay',$,);";
    folder.write("base.stp", part21(data));
    folder
        .run("mim2arm base.stp -o model.yaml")
        .exits(0)
        .says(&["warning["]);
    folder.edit("model.yaml", "renamed.yaml", "sound", "still sound");
    folder
        .run("arm2mim renamed.yaml --base base.stp --strict")
        .exits(0);
    folder.edit("model.yaml", "broken.yaml", "0.5", "-0.5");
    let run = folder.run("arm2mim broken.yaml --base base.stp").exits(0);
    let run = run.says(&["broken.yaml:", "`uncertainty_with_unit_3`"]);
    assert!(!run.stderr.contains("uncertainty_with_unit_2"), "{run}");
}
