//! `--modules`, `--library`, `stepmap modules`, and the `modules` key of a model.

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::support::{Folder, copy_folder, in_project, objects, part21};

const TANK: &str = "objects: {Tank: {fuel: {id: T-1}}}";
const PLANT: &str = "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');
#3=PRODUCT('T-1','Fuel',$,(#2));#4=PRODUCT_RELATED_PRODUCT_CATEGORY('tank',$,(#3));
#5=SEAL('S-1',#3);#6=PRODUCT('P-1','Pump',$,(#2));";

/// `sealing` imports `tank`, which imports a built-in module. Two files declare `seal_schema`.
fn with_library() -> Folder {
    let folder = Folder::new();
    let seal = |attributes: &str| {
        format!(
            "SCHEMA unrelated; nonsense END_SCHEMA;\n(* SCHEMA remark; *) SCHEMA seal_schema;\n\
             REFERENCE FROM product_definition_schema (product);\n\
             ENTITY seal; {attributes} END_ENTITY; END_SCHEMA;"
        )
    };
    let files = [
        (
            "data/modules/tank/arm.exp",
            "(* ISO/TS 10303-9001 *) SCHEMA Tank_arm; USE FROM Product_identification_arm;
             ENTITY Tank SUBTYPE OF (Product); END_ENTITY; END_SCHEMA;",
        ),
        (
            "data/modules/tank/mim.exp",
            "SCHEMA Tank_mim; USE FROM Product_identification_mim; END_SCHEMA;",
        ),
        (
            "data/modules/tank/mapping.yaml",
            "ae:\n- entity: Tank\n  aimelt: product\n  refpath: |-\n    \
             {product <- product_related_product_category.products[i]\n    \
             product_related_product_category <= product_category product_category.name = 'tank'}",
        ),
        (
            "data/modules/sealing/arm.exp",
            "SCHEMA Sealing_arm; USE FROM Tank_arm;
             ENTITY Seal; id : STRING; on : Product; END_ENTITY; END_SCHEMA;",
        ),
        (
            "data/modules/sealing/mim.exp",
            "SCHEMA Sealing_mim; USE FROM Tank_mim; USE FROM seal_schema; END_SCHEMA;",
        ),
        (
            "data/modules/sealing/module.xml",
            r#"<module><mapping_table><ae entity="Seal"><aimelt>seal</aimelt>
            <aa attribute="id"><aimelt>seal.id</aimelt></aa>
            <aa attribute="on" assertion_to="Product"><aimelt>PATH</aimelt>
            <refpath>seal.item -> product</refpath></aa></ae></mapping_table></module>"#,
        ),
        ("data/modules/broken/arm.exp", "SCHEMA Broken_arm; ENTITY;"),
        ("data/modules/class/arm.exp", "SCHEMA Class_arm; ENTITY;"),
        ("deep/er/part-900.exp", &seal("id : STRING;")),
        (
            "deep/er/part-900e2.exp",
            &seal("id : STRING; item : product;"),
        ),
    ];
    for (name, text) in files {
        folder.write(&format!("lib/{name}"), text);
    }
    folder.write("tank.yaml", TANK);
    folder.write("plant.stp", part21(PLANT));
    folder
}

#[test]
fn a_module_comes_with_its_imports_and_nothing_else_is_parsed() {
    let folder = with_library();
    let script = "mim2arm plant.stp --library lib --modules sealing --to json --strict";
    let run = folder.run(script).exits(0).says(&["part-900e2.exp"]);
    let model = run.json();
    assert_eq!(model["modules"], json!(["sealing"]));
    assert_eq!(
        objects(&model, "Seal"),
        [&json!({"id": "S-1", "on": "tank_3"})]
    );
    assert_eq!(objects(&model, "Product")[0]["id"], "P-1");
    let script = "stepmap explain Location --library lib --modules sealing";
    folder.run(script).exits(1);
    folder.run(&format!("{script},CORE")).exits(0);
}

#[test]
fn a_library_alone_adds_nothing() {
    let folder = with_library();
    let run = folder.run("mim2arm plant.stp --library lib").exits(0);
    assert_eq!(run.stdout, folder.run("mim2arm plant.stp").stdout);
    assert!(!run.stdout.contains("modules:") && !run.stdout.contains("Tank"));
}

#[test]
fn a_built_in_module_wins_unless_there_are_none() {
    let folder = with_library();
    let script = "stepmap check --library lib --modules class";
    folder.run(script).exits(0);
    let run = folder.run(&format!("{script} --no-builtin"));
    run.exits(1).says(&["class/arm.exp:1:"]);
}

#[test]
fn what_is_missing_is_named() {
    let folder = with_library();
    let run = |options: &str| folder.run(&format!("stepmap check {options}"));
    (run("--library lib --modules seeling").exits(2)).says(&["unknown-module", "`sealing`"]);
    run("--modules tank").exits(2).says(&["--library"]);
    (run("--library nowhere --modules tank").exits(2)).says(&["cannot read nowhere"]);
    (run("--library lib/data --modules sealing"))
        .says(&["no file in lib/data declares seal_schema"]);
    (run("--library lib --modules tank --no-builtin"))
        .says(&["product_identification_arm", "left out: tank"]);
}

#[test]
fn each_built_in_module_loads_alone() {
    let listing = Folder::new()
        .run("stepmap modules --to json")
        .exits(0)
        .json();
    let set = |name: &str| {
        let mut sets = listing["sets"].as_array().unwrap().iter();
        let modules = &sets.find(|set| set["name"] == name).unwrap()["modules"];
        modules.as_array().unwrap().clone()
    };
    assert_eq!(set("core").len(), 13);
    for pair in ["core", "pdm", "plcs", "all"].windows(2) {
        assert!(set(pair[0]).iter().all(|it| set(pair[1]).contains(it)));
    }
    for module in set("all") {
        let report = &mut stepmap::Report::default();
        let builder = stepmap::Translator::builder().modules(module.as_str().unwrap());
        let _ = builder.validate(false).build(report);
        assert!(report.diagnostics().is_empty(), "{module}: {report:#?}");
    }
}

#[test]
fn the_listing_has_part_numbers_and_entities() {
    let folder = with_library();
    let run = folder.run("stepmap modules --library lib").exits(0);
    run.prints(&[
        "tank (part 9001, in lib)\n    Tank\n",
        "location (part 1276, in core)",
    ]);
    let run = folder.run("stepmap modules --library lib --modules tank --to json");
    let listing = run.exits(0).json();
    let modules = listing["modules"].as_array().unwrap();
    let names: Vec<_> = modules.iter().map(|it| &it["name"]).collect();
    assert_eq!(
        names,
        ["product_categorization", "product_identification", "tank"]
    );
    let tank = json!({"name": "tank", "part": 9001, "library": "lib",
        "imports": ["product_identification"], "entities": ["Tank"]});
    assert_eq!(modules[2], tank);
}

#[test]
fn every_command_loads_the_modules_that_a_model_states() {
    let folder = with_library();
    let script = "mim2arm plant.stp --library lib --modules sealing -o plant.yaml";
    folder.run(script).exits(0);
    for command in [
        "arm2mim plant.yaml",
        "arm2mim plant.yaml --out-dir out",
        "arm2mim plant.yaml --base plant.stp",
        "stepmap validate plant.yaml",
        "stepmap graph plant.yaml",
        "stepmap diff plant.stp plant.yaml",
    ] {
        folder.run(&format!("{command} --library lib")).exits(0);
        let run = folder
            .run(command)
            .says(&["plant.yaml:", "`sealing`", "--library"]);
        assert!(run.stdout.is_empty(), "{run}");
    }
}

#[test]
fn a_model_read_with_core_deletes_nothing_that_core_does_not_show() {
    let folder = with_library();
    folder.run("mim2arm plant.stp -o plant.yaml").exits(0);
    let apply = |model: &str| {
        folder.run(&format!(
            "arm2mim {model} --base plant.stp --library lib --modules core,sealing"
        ))
    };
    let base = folder.read("plant.stp");
    assert_eq!(apply("plant.yaml").exits(0).stdout, base);
    folder.edit("plant.yaml", "renamed.yaml", "Fuel", "Diesel");
    assert_eq!(
        apply("renamed.yaml").exits(0).stdout,
        base.replace("Fuel", "Diesel")
    );

    // With a type that core lacks, the edits are carried over to the wider reading.
    let seal = "objects:\n  Seal:\n    new: {id: S-2, on: product_3}\n";
    folder.edit("renamed.yaml", "sealed.yaml", "objects:\n", seal);
    let run = apply("sealed.yaml --strict").exits(0);
    let added = |line: &&str| !base.replace("Fuel", "Diesel").contains(*line);
    assert_eq!(run.stdout.lines().filter(added).count(), 1, "{run}");
    run.prints(&[
        "SEAL('S-2',#3)",
        "SEAL('S-1',#3)",
        "'Diesel'",
        "'tank'",
        "'P-1'",
    ]);

    let objects = "objects: {Product: {product_6: {id: P-1, name: Pump}},
        Seal: {new: {id: S-2, on: product_6}}}";
    folder.write("without.yaml", objects);
    apply("without.yaml")
        .exits(1)
        .says(&["deletes #3", "`seal_5`"]);
}

#[test]
fn a_model_read_without_a_given_table_deletes_none_of_its_objects() {
    let folder = with_library();
    folder.run("mim2arm plant.stp -o plant.yaml").exits(0);
    let options = "--mapping lib/data/modules/tank --arm-schema lib/data/modules/tank/arm.exp";
    let run = folder.run(&format!("arm2mim plant.yaml --base plant.stp {options}"));
    assert_eq!(run.exits(0).stdout, folder.read("plant.stp"));
    let model = folder.run(&format!("mim2arm plant.stp --to json {options}"));
    assert_eq!(model.json()["modules"], json!(["core", "tank"]));
}

const MILLIMETRES: &str = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(5.),#1);";

#[test]
fn built_in_errata_apply_to_a_given_table_of_their_module() {
    let folder = Folder::new();
    let table = std::fs::read(in_project("mappings/value_with_unit/mapping.yaml")).unwrap();
    folder.write("value_with_unit/mapping.yaml", table);
    folder.write("five.stp", part21(MILLIMETRES));
    let script = "mim2arm five.stp --mapping value_with_unit";
    folder.run(script).exits(0).prints(&["name: millimetre"]);
    let explain = || folder.run("stepmap explain Unit.name --mapping value_with_unit");
    explain().exits(0).prints(&["V1"]);
    // An erratum of the same id takes its place.
    let errata = "errata: [{id: V1, fault: none, fix: none}]";
    folder.write("value_with_unit/errata.yaml", errata);
    assert!(!explain().exits(0).stdout.contains("V1"));
}

#[test]
fn a_built_in_erratum_leaves_alone_a_row_that_the_author_has_changed() {
    let folder = Folder::new();
    copy_folder(&in_project("mappings/location"), &folder.path("copy"));
    let table = folder.read("copy/mapping.yaml");
    folder.write("location/mapping.yaml", &table);
    let run = folder.run("stepmap check --mapping location").exits(0);
    assert!(!run.stderr.contains("unfit-erratum"), "{run}");
    folder.write(
        "location/mapping.yaml",
        table.replace("location_representation_assignment", "x"),
    );
    folder
        .run("stepmap check --mapping location")
        .says(&["unfit-erratum"]);
}

#[test]
fn an_erratum_names_an_attribute_as_the_table_prints_it() {
    let folder = with_library();
    let table = folder.read("lib/data/modules/tank/mapping.yaml")
        + "\n  aa: [{attribute: 'SELF\\Product.name', aimelt: product.nom}]";
    folder.write("lib/data/modules/tank/mapping.yaml", table);
    let errata = r"errata: [{id: T1, fault: misspelt, fix: corrected,
        changes: [{entity: Tank, attribute: 'SELF\Product.name', aimelt: product.name}]}]";
    folder.write("lib/data/modules/tank/errata.yaml", errata);
    let script = "stepmap check --library lib --modules tank";
    folder.run(script).exits(0);
    folder
        .run(&format!("{script} --no-errata"))
        .exits(1)
        .says(&["nom"]);
}

#[test]
fn a_missing_schema_costs_only_what_depends_on_it() {
    let folder = with_library();
    let more =
        "USE FROM valve_schema; ENTITY big_valve SUBTYPE OF (valve); END_ENTITY; END_SCHEMA;";
    let mim = "lib/data/modules/tank/mim.exp";
    folder.edit(mim, mim, "END_SCHEMA;", more);
    let run = folder.run("arm2mim tank.yaml --library lib --modules tank --strict");
    let run = run.exits(0).prints(&["'T-1'"]);
    run.says(&["declares valve_schema", "left out: big_valve"]);
}

#[test]
fn a_model_loads_the_set_that_has_its_types_and_select_members() {
    let folder = Folder::new();
    folder.write("part.yaml", "objects: {Part: {nut: {id: N-1}}}");
    folder
        .run("arm2mim part.yaml")
        .exits(0)
        .prints(&["'N-1'", "'part'"]);
    folder.run("stepmap validate part.yaml").exits(0);
    folder
        .run("arm2mim part.yaml --modules core")
        .exits(1)
        .says(&["unknown-type"]);
    let mim = folder.run("arm2mim part.yaml --to json").json();
    assert_eq!(mim["modules"], json!(["pdm"]));
    // A fault is told against the set that fits best.
    folder.write("part.yaml", "objects: {Part: {nut: {id: N-1}}, Prat: {}}");
    let run = folder.run("arm2mim part.yaml").exits(1);
    run.says(&["`Prat`", "1 error"]);
}

#[test]
fn a_note_names_the_set_that_maps_more() {
    let folder = Folder::new();
    let shape = "#7=PRODUCT_DEFINITION_FORMATION('',$,#6);#8=PRODUCT_DEFINITION_CONTEXT('',#1,'');
#9=PRODUCT_DEFINITION('',$,#7,#8);#10=PRODUCT_DEFINITION_SHAPE('',$,#9);";
    folder.write("pump.stp", part21(&format!("{PLANT}{shape}")));
    let run = folder.run("mim2arm pump.stp").exits(0);
    run.says(&[
        "--modules pdm would map about",
        "1 product_definition_shape",
    ]);
    for script in ["mim2arm pump.stp --modules pdm", "mim2arm ship.mim.stp"] {
        assert!(!folder.run(script).stderr.contains("more-modules"));
    }
}
