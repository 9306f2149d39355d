//! `--merge`: a model of only what is new or differs.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run};

fn merge(folder: &Folder, objects: &str) -> Run {
    folder.write("few.yaml", format!("objects: {objects}"));
    folder.run("arm2mim few.yaml --base ship.mim.stp --merge --strict")
}

#[test]
fn only_the_named_attributes_change() {
    let folder = Folder::new();
    let ship = folder.read("ship.mim.stp");
    assert_eq!(merge(&folder, "{}").exits(0).stdout, ship);
    let expected = ship.replace("'Pump bay','Port side'", "'Pump room','Port side'");
    // A supertype serves to name the object, and takes no type from it.
    for kind in ["Zone_element", "Product"] {
        let run = merge(
            &folder,
            &format!("{{{kind}: {{zone_element_11: {{name: Pump room}}}}}}"),
        );
        assert_eq!(run.exits(0).stdout, expected);
    }
    let run = merge(
        &folder,
        "{Zone_element: {zone_element_11: {description: null}}}",
    );
    assert_eq!(
        run.exits(0).stdout,
        ship.replace("'Pump bay','Port side'", "'Pump bay',$")
    );
}

#[test]
fn a_new_object_may_refer_to_the_base() {
    let folder = Folder::new();
    let link = "{name: next to, relating: location_50, related: quay}";
    let objects =
        format!("{{Location: {{quay: {{name: Quay}}}}, Location_relationship: {{link: {link}}}}}");
    let run = merge(&folder, &objects)
        .exits(0)
        .says(&["2 instances added", "0 rewritten, 0 removed"]);
    run.prints(&["=LOCATION('','Quay',$);", "'next to',$,#50,#"]);
}

#[test]
fn what_the_base_does_not_supply_is_still_an_error() {
    let folder = Folder::new();
    for (objects, message) in [
        (
            "{Zone_element: {zone_element_99: {name: X}}}",
            "`id` of Zone_element `zone_element_99` is mandatory",
        ),
        (
            "{Zone_element: {zone_element_11: {id: null}}}",
            "is mandatory",
        ),
        (
            "{Location: {zone_element_11: {name: X}}}",
            "has the label of Zone_element",
        ),
        (
            "{Product_version: {v: {id: A, of_product: product_21}}}",
            "did you mean `product_20`",
        ),
        (
            "{Product_version: {v: {id: A, of_product: location_50}}}",
            "not Location `location_50`",
        ),
    ] {
        merge(&folder, objects)
            .exits(1)
            .says(&["few.yaml:1:", message]);
    }
    folder
        .run("arm2mim few.yaml --merge")
        .exits(2)
        .says(&["--base"]);
}

#[test]
fn a_type_of_another_set_loads_that_set() {
    let folder = Folder::new();
    let assignment = "{entity_for_location: product_20, location_for_assignment: location_50}";
    let run = merge(
        &folder,
        &format!("{{Location_assignment: {{at: {assignment}}}}}"),
    );
    run.exits(0)
        .says(&["0 removed"])
        .prints(&["=APPLIED_LOCATION_ASSIGNMENT(", "(#20));"]);
}
