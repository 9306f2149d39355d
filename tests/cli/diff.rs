//! `stepmap diff`.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, part21};

fn changed_lines(run: &Run) -> Vec<&str> {
    run.stdout
        .lines()
        .skip(2)
        .filter(|line| line.starts_with(['-', '+']))
        .collect()
}

#[test]
fn one_changed_value_is_one_changed_line_under_its_object() {
    let folder = Folder::new();
    folder.edit("ship.mim.stp", "new.stp", "Berth 7", "Berth 8");
    let run = folder.run("stepmap diff ship.arm.yaml new.stp").exits(1);
    let run = run.prints(&["--- ship.arm.yaml\n+++ new.stp\n@@ ", " Location berth:\n-"]);
    assert_eq!(
        changed_lines(&run),
        ["-  name: \"Berth 7\"", "+  name: \"Berth 8\""]
    );
}

#[test]
fn two_mims_are_compared_whole_unless_the_level_is_arm() {
    let folder = Folder::new();
    folder.write(
        "a.stp",
        part21("#1=LOCATION('','Quay',$);\n#2=GADGET(#1,1.5);"),
    );
    folder.write(
        "b.stp",
        part21("#7=GADGET(#9,2.5);\n#9=LOCATION('','Quay',$);"),
    );
    let run = folder.run("stepmap diff a.stp b.stp").exits(1);
    assert_eq!(changed_lines(&run), ["-    - 1.5", "+    - 2.5"]);
    assert_eq!(
        folder
            .run("stepmap diff a.stp - --level arm < b.stp")
            .exits(0)
            .stdout,
        ""
    );
}

#[test]
fn a_model_that_cannot_be_read_exits_with_2() {
    let folder = Folder::new();
    folder
        .write("bad.yaml", "objects: {Locaton: {a: {name: x}}}")
        .write("empty.stp", "");
    let run = folder.run("stepmap diff bad.yaml empty.stp").exits(2);
    assert_eq!(run.says(&["Locaton", "empty.stp"]).stdout, "");
    folder
        .run("stepmap diff ship.arm.yaml absent")
        .exits(2)
        .says(&["absent"]);
    folder
        .run("stepmap diff - -")
        .exits(2)
        .says(&["standard input"]);
}
