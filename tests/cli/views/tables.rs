//! `table`, and `diff --view`.

use pretty_assertions::assert_eq;
use serde_json::json;

use super::{rows, with_cases, with_ship};
use crate::support::Folder;

#[test]
fn properties_are_those_of_the_readme() {
    let folder = with_cases();
    let expected = [
        "Finish,anodised,",
        "Holes,4,",
        "Bought,true,",
        "Factor,1.5,",
        "Weight,0.25,kilogram",
    ];
    assert_eq!(
        rows(
            &folder,
            "user-properties.stp",
            "properties",
            "name,value,unit"
        ),
        expected
    );
    let expected = ["SHAFT,Steel,", "SHAFT,7.85,gram per cubic centimetre"];
    assert_eq!(
        rows(&folder, "material.stp", "properties", "part,value,unit"),
        expected
    );
}

#[test]
fn json_has_numbers_and_nulls() {
    let table = Folder::new()
        .run("stepmap table ship.mim.stp locations --to json")
        .exits(0)
        .json();
    let berth = json!({"name": "Berth 7", "description": null, "latitude": 63.44, "longitude": 10.4, "altitude": null});
    assert_eq!(table[0], berth);
}

#[test]
fn without_a_view_the_views_with_rows_are_listed() {
    let run = Folder::new().run("stepmap table cart.stp --to csv | cut -d, -f1,2");
    assert_eq!(run.stdout, "view,rows\nparts,3\ncomponents,4\n");
}

#[test]
fn a_type_takes_paths_and_a_condition() {
    let folder = with_ship();
    let versions = |rest: &str| {
        folder.run(&format!(
            "stepmap table ship.stp product_version --to csv {rest}"
        ))
    };
    let run = versions(
        "--columns type,of_product.name --where \"(id = 'A') OR (of_product.id LIKE 'Z-2#')\"",
    );
    let expected = "type,of_product.name\nPart_version,Bilge pump\nZone_element_version,Engine room\nZone_element_version,Pump bay\n";
    assert_eq!(run.exits(0).stdout, expected);
    versions("").prints(&["label,type,id,description,of_product\n"]);
    versions("--columns of_product.nam")
        .exits(2)
        .says(&["did you mean `name`"]);
    versions("--where \"of_product.nam = ''\"")
        .exits(2)
        .says(&["did you mean `name`"]);
    versions("--where \"idd = ''\"").exits(2).says(&["idd"]);
    versions("--where 'id ='").exits(2).says(&["--where:1:"]);
    assert_eq!(
        rows(
            &folder,
            "ship.stp",
            "locations --where 'latitude > 61'",
            "Name"
        ),
        ["Berth 7"]
    );
    folder
        .run("stepmap table ship.stp zone")
        .exits(2)
        .says(&["did you mean `zones`"]);
}

#[test]
fn rows_are_compared_by_key_whatever_the_numbering() {
    let folder = with_cases();
    folder.write("a.stp", folder.read("designators.stp").replace('#', "#10"));
    assert_eq!(
        folder
            .run("stepmap diff --view components designators.stp a.stp")
            .exits(0)
            .stdout,
        ""
    );
    folder
        .edit("a.stp", "a.stp", "(10.0,0.0,0.0)", "(12.5,0.0,0.0)")
        .edit("a.stp", "a.stp", "('3','C3'", "('4','C3'");
    let rest = "part=\"CAP-0603\" name=\"C3\" designator=\"C3\" x=15 y=0 z=0 xx=1 xy=0 xz=0 zx=0 zy=0 zz=1";
    let expected = format!(
        "--- designators.stp\n+++ a.stp\n- parent=\"PCB\" usage=\"3\" {rest}\n+ parent=\"PCB\" usage=\"4\" {rest}\n\
         ~ parent=\"PCB\" usage=\"2\": x 10 → 12.5\n"
    );
    assert_eq!(
        folder
            .run("stepmap diff --view components designators.stp a.stp")
            .exits(1)
            .stdout,
        expected
    );
    let changes = folder
        .run("stepmap diff --view components designators.stp a.stp --to json")
        .exits(1)
        .json();
    let moved =
        json!({"key": {"parent": "PCB", "usage": "2"}, "before": {"x": 10}, "after": {"x": 12.5}});
    assert_eq!(changes["changed"], json!([moved]));
    assert_eq!(
        [
            &changes["removed"][0]["usage"],
            &changes["added"][0]["usage"]
        ],
        ["3", "4"]
    );
    folder
        .run("stepmap diff --view bom designators.stp a.stp")
        .exits(0);
    folder
        .run("stepmap diff --view component designators.stp a.stp")
        .exits(2)
        .says(&["did you mean"]);
}
