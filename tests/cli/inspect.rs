//! `stepmap validate`, `check`, `explain` and `schema`.

use pretty_assertions::assert_eq;

use crate::support::{Folder, part21};

#[test]
fn the_examples_validate_at_both_levels() {
    let folder = Folder::new();
    folder
        .run("arm2mim aircraft.arm.yaml -o aircraft.stp")
        .exits(0);
    for name in [
        "aircraft.arm.yaml",
        "aircraft.stp",
        "ship.arm.yaml",
        "ship.mim.stp",
    ] {
        let run = folder
            .run(&format!("stepmap validate {name} --strict"))
            .exits(0);
        assert_eq!(run.prints(&["0 errors", "no unknown types"]).stderr, "");
    }
}

#[test]
fn a_finding_names_the_entity_the_rule_the_instance_and_its_line() {
    let folder = Folder::new();
    let data = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));\n\
        #2=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(-1.),#1,'gap',$);\n#3=GADGET();";
    let run = folder
        .write("in.stp", part21(data))
        .run("stepmap validate in.stp")
        .exits(1);
    let run = run.says(&["in.stp:9:", "#2 ", "uncertainty_measure_with_unit", "WR1"]);
    run.prints(&[
        "1 error,",
        "checked 2 instances and ",
        "unknown types: gadget (1)",
    ]);
}

#[test]
fn a_damaged_record_does_not_validate() {
    let folder = Folder::new();
    for record in [
        "#1=LOCATION('',$,$);",
        "#1=LOCATION('','Quay');",
        "#1=LOCATION('','Quay',$,'more');",
        "#1=LOCATION('','Quay',7);",
        "#1=LOCATION('','O'Neill',$);",
        "#1=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#9));",
    ] {
        let run = folder
            .write("in.stp", part21(record))
            .run("stepmap validate in.stp");
        run.exits(1).says(&["in.stp:8:", "error["]);
    }
}

#[test]
fn a_schema_of_ones_own_is_enforced_with_no_table() {
    let folder = Folder::new();
    let schema =
        "SCHEMA s; ENTITY tank; litres : REAL; WHERE holds : litres > 0; END_ENTITY; END_SCHEMA;";
    folder
        .write("s.exp", schema)
        .write("in.stp", part21("#1=TANK(5.);\n#2=TANK(0.);"));
    let run = folder
        .run("stepmap validate in.stp --no-builtin --mim-schema s.exp")
        .exits(1);
    run.says(&["in.stp:9:", "holds"])
        .prints(&["1 error,", "2 instances and 2 rules"]);
}

#[test]
fn the_built_in_tables_are_clean_only_with_their_errata() {
    let folder = Folder::new();
    for options in ["", "--syntax-only"] {
        let run = folder
            .run(&format!("stepmap check --strict {options}"))
            .exits(0);
        run.prints(&["0 errors, 0 warnings"]);
    }
    let run = folder.run("stepmap check --no-errata").exits(1);
    run.says(&["location/mapping.yaml:", "zonal_breakdown/mapping.yaml:"]);
}

#[test]
fn syntax_only_gives_one_error_for_each_path_and_resolves_no_name() {
    let folder = Folder::new();
    let row = |path| format!("- entity: Nowhere\n  aimelt: nothing\n  refpath: '{path}'\n");
    let rows = ["a <= b", "a <= {b", "a.x -> b", "a [b"].map(row).concat();
    folder.write("table.yaml", format!("ae:\n{rows}"));
    let run = folder.run("stepmap check --syntax-only --mapping table.yaml --message-format json");
    let errors = run.exits(1).messages("error");
    assert_eq!(
        errors.iter().map(|it| &it["line"]).collect::<Vec<_>>(),
        [7, 13]
    );
    folder.write(
        "bad.exp",
        "SCHEMA s;\nENTITY a; x : unknown; END_ENTITY;\nENTITY; END_SCHEMA;",
    );
    let run = folder
        .run("stepmap check --syntax-only --arm-schema bad.exp")
        .exits(1);
    run.says(&["bad.exp:3:"]).prints(&["1 error,"]);
    let run = folder.run("stepmap check --arm-schema bad.exp --mapping table.yaml");
    run.exits(1).says(&["bad.exp:3:", "table.yaml:7:"]);
}

#[test]
fn explain_shows_a_mapping_or_the_records_of_an_object() {
    let folder = Folder::new();
    folder
        .run("stepmap explain Zone_element")
        .exits(0)
        .prints(&["product", "'zone element'"]);
    folder
        .run("stepmap explain location.NAME")
        .exits(0)
        .prints(&["location.name"]);
    folder
        .run("stepmap explain Zone_elemnt")
        .exits(1)
        .says(&["`Zone_element`"]);
    let explain = |subject| folder.run(&format!("stepmap explain --in ship.mim.stp {subject}"));
    explain("in_zone_30")
        .exits(0)
        .prints(&["#30", "#31", "IZ-1"]);
    explain("'#12'").exits(0).prints(&["#12", "category"]);
    explain("gone").exits(1).says(&["gone"]);
}

#[test]
fn the_json_schema_follows_the_loaded_schemas() {
    let folder = Folder::new();
    folder.write(
        "s.exp",
        "SCHEMA s; ENTITY Tank; litres : REAL; END_ENTITY; END_SCHEMA;",
    );
    let has = |options: &str, name: &str| {
        let schema = folder
            .run(&format!("stepmap schema {options}"))
            .exits(0)
            .json();
        schema["definitions"][name].is_object()
    };
    assert!(has("", "Zone_element") && !has("", "Tank") && has("--arm-schema s.exp", "Tank"));
    assert!(has("--level mim", "id_attribute"));
}
