//! `apply` on components and properties.

use pretty_assertions::assert_eq;

use super::{leaves, origins, rows, with_cases};
use crate::support::Folder;

/// Gives `out.stp`.
#[track_caller]
fn apply(folder: &Folder, view: &str, table: &str, options: &str) {
    let script = format!(
        "stepmap apply t.csv --view {view} {options} -o out.stp --message-format json && stepmap validate out.stp"
    );
    let run = folder.write("t.csv", table).run(&script).exits(0);
    assert!(
        run.messages("warning")
            .iter()
            .all(|it| it["code"] == "foreign-entity"),
        "{run}"
    );
}

#[test]
fn an_assembly_is_made_from_nothing() {
    let folder = Folder::new();
    let components = "parent,usage,part,quantity,unit,x,y,z,xx,xy,xz\n\
        007,1,BP-9,,,10,20,30,0,2,0\nBP-9,1,FP-2,,,5,,,,,\nBP-9,2,FP-2,3,,,,,,,\n007,2,FP-2,2.5,kg,,,,,,\n";
    folder.write("components.csv", components);
    folder.run("stepmap apply components.csv parts.csv -o out.stp --strict && stepmap validate out.stp").exits(0);
    assert_eq!(
        leaves(&folder, "out.stp")[0].1,
        [0., -1., 0., 10., 1., 0., 0., 25., 0., 0., 1., 30.]
    );
    folder
        .run("stepmap bom out.stp --to csv")
        .prints(&["FP-2,Fire pump,C,4,\n", "FP-2,Fire pump,C,2.5,kilogram\n"]);
}

#[test]
fn an_occurrence_moves_in_every_form_of_placement() {
    let folder = with_cases();
    apply(
        &folder,
        "components",
        "parent,usage,y\nRACK,2,7\n",
        "--base mapped-item.stp",
    );
    assert_eq!(origins(&folder, "out.stp"), [[10., 0., 0.], [35., 7., 0.]]);
    apply(
        &folder,
        "components",
        "parent,usage,xx,xy\nRACK,2,0,1\n",
        "--base mapped-item.stp",
    );
    assert_eq!(
        leaves(&folder, "out.stp")[1].1,
        [0., -1., 0., 35., 1., 0., 0., 0., 0., 0., 1., 0.]
    );
    folder.write(
        "components.csv",
        "parent,usage,z\nPLATE-ASM,1,1\nPLATE-ASM,2,2\nPLATE-ASM,3,3\n",
    );
    folder
        .run("stepmap apply components.csv --base reversed-transform.stp -o out.stp")
        .exits(0);
    assert_eq!(
        origins(&folder, "out.stp"),
        [[10., 0., 1.], [20., 0., 2.], [30., 0., 3.]]
    );
}

#[test]
fn an_occurrence_is_added_repointed_and_removed_with_its_placement() {
    let folder = with_cases();
    let table = "parent,usage,part,x\nTABLE,1,SPARE,0\nTABLE,7,BOLT,70\n";
    apply(
        &folder,
        "components",
        table,
        "--base quantities.stp --delete-missing",
    );
    assert_eq!(
        rows(&folder, "out.stp", "components", "usage,part,x"),
        ["1,SPARE,0", "7,BOLT,70"]
    );
    let spaces = rows(
        &folder,
        "out.stp",
        "Representation_relationship",
        "rep_1.name,rep_2.name",
    );
    assert_eq!(spaces, ["SPARE,TABLE", "BOLT,TABLE"]);
    apply(
        &folder,
        "components",
        "parent,usage\nRACK,2\n",
        "--base mapped-item.stp --delete-missing",
    );
    assert_eq!(origins(&folder, "out.stp"), [[35., 0., 0.]]);
    assert_eq!(folder.read("out.stp").matches("MAPPED_ITEM").count(), 1);
}

#[test]
fn a_property_takes_the_type_of_its_value() {
    let folder = with_cases();
    let table = "part,name,value,unit\nBRACKET,Finish,3,mm\nBRACKET,Holes,5,\nBRACKET,Bought,FALSE,\n\
        BRACKET,Factor,high,\nBRACKET,Weight,250,gram\nBRACKET,Code,007,\nBRACKET,Count,7,\nBRACKET,Density,2.7,g/cm³\n";
    apply(&folder, "properties", table, "--base user-properties.stp");
    let table = folder
        .run("stepmap table out.stp properties --to json")
        .json();
    let values: Vec<String> = table
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {}", it["value"], it["unit"]))
        .collect();
    let expected = [
        "3 \"millimetre\"",
        "5 null",
        "false null",
        "\"high\" null",
        "250 \"gram\"",
        "\"007\" null",
        "7 null",
        "2.7 \"gram per cubic centimetre\"",
    ];
    assert_eq!(values, expected);
}

#[test]
fn a_material_changes_by_its_description() {
    let folder = with_cases();
    let table = "part,name,description,value\nSHAFT,material property,density,2.7\nSHAFT,material property,material name,Aluminium\n";
    folder
        .write("properties.csv", table)
        .run("stepmap apply properties.csv --base material.stp -o out.stp --strict")
        .exits(0);
    assert_eq!(
        folder.read("out.stp"),
        folder
            .read("material.stp")
            .replace("7.85", "2.7")
            .replace("'Steel'", "'Aluminium'")
    );
}

#[test]
fn a_shared_point_stays_where_it_is_for_its_other_users() {
    let folder = with_cases();
    folder.edit(
        "designators.stp",
        "a.stp",
        "#37=AXIS2_PLACEMENT_3D('',#36",
        "#90=VERTEX_POINT('',#43);\n#37=AXIS2_PLACEMENT_3D('',#29",
    );
    folder.write("components.csv", "parent,usage,x\nPCB,1,1\nPCB,3,3\n");
    folder
        .run("stepmap apply components.csv --base a.stp -o out.stp")
        .exits(0);
    assert_eq!(
        origins(&folder, "out.stp"),
        [[1., 0., 0.], [5., 0., 0.], [3., 0., 0.]]
    );
    assert!(
        folder
            .read("out.stp")
            .contains("#43=CARTESIAN_POINT('',(15.0,0.0,0.0));")
    );
}
