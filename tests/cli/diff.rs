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

#[test]
fn json_lists_each_object_that_differs() {
    use serde_json::json;

    let folder = Folder::new();
    let old = "#1=PRODUCT('A','Pump',$,());\n#2=PRODUCT('B','Hose',$,());\n\
        #3=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#1));\n#4=GADGET(1.5,#1);";
    let new = old
        .replace("Pump", "Fan")
        .replace("(#1)", "(#2,#1)")
        .replace("#4=GADGET(1.5,#1);", "");
    folder
        .write("a.stp", crate::support::part21(old))
        .write("b.stp", crate::support::part21(&new));
    let object =
        |name: &str, n: u32| json!({"label": format!("{name}_{n}"), "type": name, "line": 7 + n});
    let (product, category) = (
        object("product", 1),
        object("product_related_product_category", 3),
    );
    let changes = json!([
        {"change": "changed", "old": product, "new": product,
         "attributes": [{"name": "name", "old": "Pump", "new": "Fan"}]},
        {"change": "changed", "old": category, "new": category,
         "attributes": [{"name": "products", "old": ["product_1"], "new": ["product_2", "product_1"],
                         "removed": [], "added": ["product_2"]}]},
        {"change": "removed", "old": object("gadget", 4), "new": null,
         "attributes": [{"name": "gadget", "old": [1.5, "product_1"], "new": null}]},
    ]);
    let run = folder.run("stepmap diff a.stp b.stp --to json").exits(1);
    assert_eq!(
        run.json(),
        json!({"version": 1, "old": "a.stp", "new": "b.stp", "level": "mim", "changes": changes})
    );
    let run = folder.run("stepmap diff a.stp a.stp --to json").exits(0);
    assert_eq!(run.json()["changes"], json!([]));
}
