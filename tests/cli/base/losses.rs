//! What an edit loses, deletes or leaves at odds is named.

use crate::support::{Folder, Run, copy_folder, in_project};

/// With `input` as base.stp, and its model as model.yaml.
pub fn with_base(input: &str) -> Folder {
    let folder = Folder::new();
    copy_folder(&in_project("tests/writing"), &folder.path(""));
    folder.write("base.stp", std::fs::read(in_project(input)).unwrap());
    folder.run("mim2arm base.stp -o model.yaml").exits(0);
    folder
}

const APPLY: &str = "arm2mim model.yaml --base base.stp";
const ASSEMBLY: &str = "tests/reading/repeated-subassembly.stp";

#[test]
fn the_unmapped_values_of_a_replaced_record_are_named() {
    let folder = with_base("tests/writing/described-identification.stp");
    let second = "_identification_5, {Organizational_location_identification: \
 {identification_type: row, location_value: B}}]";
    folder.edit("model.yaml", "model.yaml", "_identification_5]", second);
    folder.run(APPLY).exits(0).says(&[
        "warning[lost-value]",
        "#5 applied_location_representation_assignment is replaced",
        "description 'agreed by phone'",
        "role #4 location_representation_role",
    ]);
}

#[test]
fn a_bare_usage_among_occurrences_is_a_warning() {
    let folder = with_base(ASSEMBLY);
    let usage = "  View_definition_usage:\n    extra: {id: '5', relating_view: \
                 product_view_definition_12, related_view: product_view_definition_30}\n";
    folder.edit(
        "model.yaml",
        "model.yaml",
        "  View_definition_usage:\n",
        usage,
    );
    (folder.run(APPLY).exits(0)).says(&[
        "warning[bare-supertype]",
        "4 of the subtype next_assembly_usage_occurrence",
    ]);
}

#[test]
fn the_placement_of_a_repointed_occurrence_is_named() {
    let folder = with_base(ASSEMBLY);
    let [old, new] = [21, 30].map(|view| format!("related_view: product_view_definition_{view}"));
    let edited = folder.read("model.yaml").replacen(&old, &new, 1);
    let run = folder.write("model.yaml", edited).run(APPLY).exits(0);
    let run = run.says(&[
        "warning[stale-records]",
        "_51`",
        "#57 context_dependent_shape_rep",
        "#56 ",
    ]);
    assert!(!run.stderr.contains("#65"), "{run}");
}

/// Merges `objects` into the example cart, which has gained `records`.
fn edit_cart(records: &str, objects: &str) -> Run {
    let cart = std::fs::read_to_string(in_project("examples/cart.stp")).unwrap();
    let (data, end) = cart.split_at(cart.rfind("ENDSEC;").unwrap());
    let folder = Folder::new();
    folder.write("base.stp", format!("{data}{records}\n{end}"));
    folder.write("model.yaml", format!("modules: [pdm]\nobjects: {objects}"));
    folder.run(&format!("{APPLY} --merge")).exits(0)
}

const RAISED: &str = "{Cartesian_point: {cartesian_point_38: {coordinates: [0, -50, 10]}}}";
const VERTEX: &str = "#900=VERTEX_POINT('',#38);";
const PLANE: &str = "#900=PLANE('',#39);";

#[test]
fn geometry_that_shares_a_changed_item_is_named() {
    let turned = "{Axis_placement_3d: {axis_placement_3d_39: {axis: direction_9, \
                  ref_direction: direction_8}}}";
    for (record, objects, named) in [
        (VERTEX, RAISED, "#900 vertex_point"),
        (PLANE, RAISED, "#900 plane"),
        (PLANE, turned, "#900 plane"),
    ] {
        edit_cart(record, objects).says(&["warning[shared-item]", named, "; 1 warning"]);
    }
}

#[test]
fn geometry_that_stays_as_it_was_is_not_named() {
    let renamed = "{Cartesian_point: {cartesian_point_38: {name: hub}}}";
    let given_own_point = "{Axis_placement_3d: {axis_placement_3d_39: \
                           {origin: {Cartesian_point: {coordinates: [0, -50, 10]}}}}}";
    for (record, objects) in [
        ("#900=VERTEX_POINT('',#33);", RAISED),
        (VERTEX, renamed),
        (VERTEX, given_own_point),
    ] {
        let run = edit_cart(record, objects).says(&["1 rewritten"]);
        assert!(!run.stderr.contains("shared-item"), "{run}");
    }
}

#[test]
fn a_renamed_occurrence_is_at_odds_with_nothing() {
    let folder = with_base(ASSEMBLY);
    folder.edit(
        "model.yaml",
        "model.yaml",
        "relation_type: front",
        "relation_type: fore",
    );
    folder.run(&format!("{APPLY} --strict")).exits(0);
}

#[test]
fn a_value_that_leaves_its_representation_is_no_item_any_more() {
    let folder = with_base("tests/writing/altitude.stp");
    folder.edit(
        "model.yaml",
        "model.yaml",
        "      altitude: value_with_unit_57\n",
        "",
    );
    (folder.run(&format!("{APPLY} --strict")).exits(0)).prints(&[
        "#57=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(31.),#41);",
        "(#52,#53),#54",
    ]);
}

#[test]
fn the_type_of_a_measure_follows_the_name_of_its_unit() {
    let folder = with_base("tests/writing/celsius.stp");
    (folder.run("arm2mim model.yaml --strict").exits(0))
        .prints(&["CELSIUS_TEMPERATURE_MEASURE(20.)"]);
    folder.edit("model.yaml", "model.yaml", "degree_celsius", "kelvin");
    (folder.run(&format!("{APPLY} --strict")).exits(0))
        .prints(&["(THERMODYNAMIC_TEMPERATURE_MEASURE(20.),#1)"]);
    folder.edit("model.yaml", "model.yaml", "20.0", "293.15");
    let run = folder.run(&format!("{APPLY} --strict")).exits(0);
    let kelvin = run
        .prints(&["(THERMODYNAMIC_TEMPERATURE_MEASURE(293.15),#1)"])
        .stdout;

    let back = "mim2arm k.stp | sed s/kelvin/degree_celsius/ | arm2mim --base k.stp --strict";
    (folder.write("k.stp", &kelvin).run(back).exits(0))
        .prints(&["(CELSIUS_TEMPERATURE_MEASURE(293.15),#1)"]);
    // The first edition of AP203 has no such measure.
    let ap203 = kelvin.replace(
        "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF",
        "CONFIG_CONTROL_DESIGN",
    );
    (folder.write("k.stp", ap203).run(back).exits(0))
        .prints(&["(THERMODYNAMIC_TEMPERATURE_MEASURE(293.15),#1)"]);
}

#[test]
fn a_model_that_names_no_base_is_told_what_it_deletes() {
    let folder = with_base("examples/ship.mim.stp");
    let more = "#900=LOCATION('','New quay',$);\nENDSEC;\nEND-ISO";
    folder.edit("base.stp", "base.stp", "ENDSEC;\nEND-ISO", more);
    let run = folder.run("grep -v '^base:' model.yaml | arm2mim --base base.stp --strict");
    run.exits(0)
        .says(&["note[deleted-object]: Location `location_900`", "1 removed"]);
}

#[test]
fn a_supertype_does_not_stay_behind_with_invented_values() {
    let folder = with_base("tests/writing/occurrence-relationship.stp");
    let (old, new) = ("View_definition_usage:", "View_definition_relationship:");
    folder.edit("model.yaml", "model.yaml", old, new);
    let lost = "product_definition_occurrence_relationship.occurrence goes with the old type";
    folder
        .run(APPLY)
        .exits(0)
        .says(&["warning[lost-value]", lost, "0 instances added"])
        .prints(&["#20=PRODUCT_DEFINITION_RELATIONSHIP('','placed',$,#12,#13);"]);
}
