//! Reading a MIM invents nothing, and says what it loses.

use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Folder, Run, copy_folder, in_project, objects};

/// A folder in which `in.stp` is a file of tests/reading, with each `old` replaced by its `new`.
#[track_caller]
fn with(name: &str, changes: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    let path = in_project(&format!("tests/reading/{name}.stp"));
    folder.write("in.stp", std::fs::read(path).unwrap());
    for (old, new) in changes {
        folder.edit("in.stp", "in.stp", old, new);
    }
    folder
}

#[track_caller]
fn read(name: &str, changes: &[(&str, &str)]) -> Run {
    let script = "mim2arm in.stp --to json --message-format json";
    with(name, changes).run(script).exits(0)
}

fn warnings(run: &Run) -> Vec<String> {
    let text = |it: &Value| format!("{}: {}", it["code"], it["message"]).replace('"', "");
    run.messages("warning").iter().map(text).collect()
}

#[test]
fn a_zone_does_not_stand_in_for_an_item_that_cannot_be_read() {
    let lack =
        "incomplete-object: #30 in_zone is not read: it has no value for In_zone.located_item";
    let unknown = read("unknown-item-in-zone", &[]);
    let cause = "#23 vendor_view is of a type that no loaded schema declares";
    assert_eq!(warnings(&unknown), [format!("{lack}; {cause}")]);
    let no_view = read("unknown-item-in-zone", &[("(#30,(#23))", "(#30,(#20))")]);
    let cause = "#20 product is no product_definition";
    assert_eq!(warnings(&no_view), [format!("{lack}; {cause}")]);
    let unassigned = ("#32=APPLIED_GROUP_ASSIGNMENT(#30,(#23));", "");
    let missing = read("unknown-item-in-zone", &[unassigned]);
    assert_eq!(warnings(&missing), [lack]);
    for run in [unknown, no_view, missing] {
        assert!(objects(&run.json(), "In_zone").is_empty(), "{run}");
    }
}

#[test]
fn the_context_of_a_position_is_no_object() {
    let numerical = (
        "REPRESENTATION_CONTEXT('North','WGS84')",
        "GLOBAL_UNIT_ASSIGNED_CONTEXT('North','WGS84',(#40))",
    );
    for changes in [&[][..], &[numerical]] {
        let folder = with("typed-context", changes);
        let run = folder.run("mim2arm in.stp --strict -o arm.yaml --report -");
        let values = &run.exits(0).json()["unmapped"]["values"];
        assert_eq!(values["representation_context.context_type"], 1);
        folder.run("stepmap validate arm.yaml").exits(0);
        let back = folder.run("arm2mim arm.yaml --strict").exits(0).stdout;
        assert_eq!(back.matches("REPRESENTATION_CONTEXT(").count(), 1, "{back}");
    }
}

#[test]
fn a_position_is_read_under_both_printed_names() {
    let run = read("other-position-name", &[]);
    let model = run.json();
    assert_eq!(
        objects(&model, "Location")[0]["alternative_location_representations"],
        json!(["global_location_representation_55"])
    );
    assert!(warnings(&run).is_empty(), "{run}");
}

#[test]
fn what_hangs_from_an_object_and_nearly_fits_is_a_warning() {
    let loses = "near-match: #50 location loses a value of \
        Location.alternative_location_representations";
    let renamed = ("'global location representation'", "'GPS fix'");
    let said = warnings(&read("typed-context", &[renamed]));
    assert!(
        said.len() == 1 && said[0].starts_with(loses) && said[0].contains("is 'GPS fix', not"),
        "{said:?}"
    );
    let further = ("#51,(#55));", "#51,(#55,#60));\n#60=BEACON('B');");
    let cause = "#60 beacon is of a type that no loaded schema declares";
    let said = warnings(&read("typed-context", &[further]));
    assert_eq!(said, [format!("{loses}: {cause}")]);

    for (item, cause) in [
        (
            "MEASURE_REPRESENTATION_ITEM('altitude',LENGTH_MEASURE(9.),#41)",
            "is no length_measure_with_unit",
        ),
        (
            "MEASURE_REPRESENTATION_ITEM('Altitude',LENGTH_MEASURE(9.),#41)",
            "'Altitude', not 'altitude'",
        ),
    ] {
        let items = format!("(#52,#53,#60),#54);\n#60={item};");
        let said = warnings(&read("typed-context", &[("(#52,#53),#54);", &items)]));
        let is_it = |it: &String| it.contains("representation.altitude") && it.contains(cause);
        assert!(said.len() == 1 && is_it(&said[0]), "{said:?}");
    }
}

#[test]
fn a_record_that_is_read_as_something_vaguer_is_a_warning() {
    let said = warnings(&read("usage-under-a-part", &[]));
    let start = "near-match: #30 zone_element_usage is read only as View_definition_relationship: \
        it has no value for Zone_element_usage.parent_element; #23 product_definition";
    assert!(said.len() == 1 && said[0].starts_with(start), "{said:?}");
    for other in [
        "BREAKDOWN_OF",
        "BREAKDOWN_CONTEXT",
        "BREAKDOWN_ELEMENT_USAGE",
    ] {
        let said = warnings(&read(
            "usage-under-a-part",
            &[("ZONE_ELEMENT_USAGE", other)],
        ));
        assert!(said.len() == 1 && said[0].contains("#30"), "{said:?}");
    }
    let plain = ("ZONE_ELEMENT_USAGE", "PRODUCT_DEFINITION_RELATIONSHIP");
    assert!(warnings(&read("usage-under-a-part", &[plain])).is_empty());

    let respelled = ("'zone element'", "'Zone_Element'");
    let said = warnings(&read("usage-under-a-part", &[plain, respelled]));
    let start = "near-match: #10 product is not read as Zone_element: the name of #12";
    assert!(said[0].starts_with(start), "{said:?}");
}

#[test]
fn a_record_that_is_dropped_for_an_unknown_type_is_a_warning() {
    let plain = ("ZONE_ELEMENT_USAGE", "PRODUCT_DEFINITION_RELATIONSHIP");
    let unknown = ("PRODUCT_DEFINITION_FORMATION('A'", "VENDOR_VERSION('A'");
    assert_eq!(
        warnings(&read("usage-under-a-part", &[plain, unknown])),
        [
            "incomplete-object: #23 product_definition is not read: it has no value for \
          Product_view_definition.defined_version; #22 vendor_version is of a type that no loaded \
          schema declares"
        ]
    );
}

#[test]
fn a_lost_subtype_is_counted() {
    let folder = with("repeated-subassembly", &[]);
    let count = folder.read("in.stp").matches("NEXT_ASSEMBLY_USAGE").count();
    let run = folder.run("mim2arm in.stp --strict -o arm.yaml --report -");
    let counted = format!("{count} next_assembly_usage_occurrence");
    let report = run
        .exits(0)
        .says(&["note[unmapped-subtypes]", &counted])
        .json();
    assert_eq!(
        report["unmapped"]["subtypes"]["next_assembly_usage_occurrence"],
        count
    );

    let own = folder.run("arm2mim aircraft.arm.yaml | mim2arm -o arm.yaml --report -");
    assert_eq!(own.exits(0).json()["unmapped"].get("subtypes"), None);
}

#[test]
fn a_subtype_that_no_reference_implies_is_counted_on_the_way_too() {
    let folder = Folder::new();
    let subtype = "=PRODUCT_DEFINITION_SHAPE(";
    folder.edit("ship.mim.stp", "in.stp", "=PROPERTY_DEFINITION(", subtype);
    let run = folder.run("mim2arm in.stp -o arm.yaml --report -");
    let subtypes = &run.exits(0).json()["unmapped"]["subtypes"];
    assert_eq!(subtypes["product_definition_shape"], 1);
}

#[test]
fn what_a_list_would_not_give_its_member_again_is_counted() {
    let member = "'2',#2,#3,(#1)";
    for (new, expected) in [
        (member, json!({})),
        (
            "'upstairs',#2,#3,(#1)",
            json!({"location_representation_assignment.description": 1}),
        ),
        (
            "'2',#7,#3,(#1)",
            json!({"location_representation_assignment.represented_location": 1}),
        ),
        (
            "'2',#2,#3,(#1,#7)",
            json!({"applied_location_representation_assignment.items": 1}),
        ),
    ] {
        let folder = with("identification-list", &[(member, new)]);
        let run = folder.run("mim2arm in.stp -o arm.yaml --report -");
        assert_eq!(run.exits(0).json()["unmapped"]["values"], expected, "{new}");
    }
}

#[test]
fn a_note_says_why_the_arm_will_not_validate() {
    let folder = with("repeated-subassembly", &[]);
    let rule = "Representation_context.representations_in_context";
    let run = folder.run("mim2arm in.stp --strict -o arm.yaml").exits(0);
    assert_eq!(run.stderr.matches("note[invalid-arm]").count(), 1, "{run}");
    run.says(&[rule]);
    folder
        .run("stepmap validate arm.yaml")
        .exits(1)
        .says(&[rule]);
    let unchecked = folder.run("mim2arm in.stp --no-validate").exits(0);
    assert!(!unchecked.stderr.contains("invalid-arm"), "{unchecked}");
}

#[test]
fn the_published_forms_of_a_breakdown_are_read() {
    let run = read("published-breakdown", &[]);
    let model = run.json();
    let count = |kind| objects(&model, kind).len();
    let kinds = [
        "Breakdown_element_usage",
        "Breakdown_element_realization",
        "View_definition_usage",
    ];
    assert_eq!((kinds.map(count), warnings(&run)), ([1, 1, 0], vec![]));
}

#[test]
fn any_table_that_reads_an_si_name_gets_its_prefix_or_a_warning() {
    let folder = with("millimetres", &[]);
    let table = "ae:\n- entity: Unit\n  aimelt: named_unit\n  aa:\n  \
        - {attribute: name, aimelt: si_unit.name, refpath: named_unit => si_unit.name}\n  \
        - {attribute: si_unit, aimelt: si_unit, refpath: named_unit => si_unit}\n";
    folder.write("own_units/mapping.yaml", table);
    let run = folder.run("mim2arm in.stp --strict --mapping own_units");
    run.exits(0).prints(&["name: millimetre"]);
    folder.write("bare/mapping.yaml", table);
    let arm = "SCHEMA a; ENTITY Unit; name : STRING; si_unit : BOOLEAN; END_ENTITY; END_SCHEMA;";
    let mim = "SCHEMA m; TYPE p = ENUMERATION OF (milli); END_TYPE; TYPE n = ENUMERATION OF (metre); \
        END_TYPE; ENTITY named_unit; dimensions : OPTIONAL REAL; END_ENTITY; ENTITY si_unit SUBTYPE \
        OF (named_unit); prefix : OPTIONAL p; name : n; END_ENTITY; END_SCHEMA;";
    folder.write("arm.exp", arm).write("mim.exp", mim);
    let script =
        "mim2arm in.stp --no-builtin --mapping bare --arm-schema arm.exp --mim-schema mim.exp";
    let warning = "is read without its prefix, milli, which changes what its name means";
    folder
        .run(script)
        .exits(0)
        .says(&["warning[changed-meaning]", warning]);
}

#[test]
fn both_editions_of_an_area_unit_are_read_and_valid() {
    let metre = "\n#10=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));";
    let derived = format!("AREA_UNIT((#11));{metre}\n#11=DERIVED_UNIT_ELEMENT(#10,2.);");
    let complex = "(AREA_UNIT()CONTEXT_DEPENDENT_UNIT('acre')NAMED_UNIT(#1));";
    let volume = [
        ("EXPONENTS(2.", "EXPONENTS(3."),
        ("AREA_UNIT", "VOLUME_UNIT"),
        (
            "AREA_MEASURE_WITH_UNIT(AREA",
            "VOLUME_MEASURE_WITH_UNIT(VOLUME",
        ),
    ];
    let named = "AREA_UNIT(#1);";
    for (changes, kind) in [
        (&[][..], "Unit"),
        (&volume, "Unit"),
        (&[(named, &*derived)], "Derived_unit"),
        (&[(named, complex)], "Context_dependent_unit"),
    ] {
        let folder = with("area-unit", changes);
        folder.run("stepmap validate in.stp --strict").exits(0);
        let model = folder
            .run("mim2arm in.stp --strict --to json")
            .exits(0)
            .json();
        assert_eq!(objects(&model, kind).len(), 1, "{model}");
    }
    let wrong = with("area-unit", &[("EXPONENTS(2.", "EXPONENTS(1.")]);
    wrong.run("stepmap validate in.stp").exits(1);
}

#[test]
fn an_edit_keeps_the_edition_of_a_unit() {
    let complex = "(AREA_UNIT()CONTEXT_DEPENDENT_UNIT('acre')NAMED_UNIT(#1));";
    let folder = with("area-unit", &[("AREA_UNIT(#1);", complex)]);
    let script = "mim2arm in.stp | sed s/acre/rood/ | arm2mim --base in.stp --strict";
    let edited = folder.run(script).exits(0).stdout;
    assert_eq!(edited, folder.read("in.stp").replace("acre", "rood"));
}

#[test]
fn a_string_that_the_files_schema_does_not_ask_for_is_no_warning() {
    let people = "#60=PERSON('7','Ng',$,$,$,$);\n#61=ORGANIZATION($,'Yard','');\n\
        #62=PERSON_AND_ORGANIZATION(#60,#61);\n#63=PERSON_AND_ORGANIZATION(#60,#61);\n#50=";
    let added = ("#50=", people);
    let own = "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF";
    for schema in [
        "CONFIG_CONTROL_DESIGN",
        "automotive_design { 1 0 10303 214 1 1 1 1 }",
    ] {
        let run = with("typed-context", &[added, (own, schema)]).run("mim2arm in.stp --strict");
        run.exits(0)
            .says(&["note[blank-values]", "2 Person_in_organization.role"]);
    }
    assert_eq!(warnings(&read("typed-context", &[added])).len(), 2);
}

/// They use every key of errata format 1, which general rules now partly imply.
#[test]
fn the_released_errata_still_load_and_give_the_same_files() {
    let folder = Folder::new();
    copy_folder(&in_project("tests/released/errata"), &folder.path("old"));
    for module in folder
        .names("old")
        .iter()
        .filter(|name| !name.contains('.'))
    {
        let table = in_project(&format!("mappings/{module}/mapping.yaml"));
        folder.write(
            &format!("old/{module}/mapping.yaml"),
            std::fs::read(table).unwrap(),
        );
    }
    for name in ["aircraft.arm.yaml", "ship.arm.yaml"] {
        let [given, built_in] = ["--mapping old", ""].map(|options| {
            let script = format!(
                "arm2mim {name} {options} -o m.stp && cat m.stp && mim2arm m.stp {options}"
            );
            folder.run(&script).exits(0).stdout
        });
        assert_eq!(given, built_in);
    }
}

fn cad_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for path in std::fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().path())
    {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if path.is_dir() {
            cad_files(&path, files);
        } else if extension == "stp" || extension == "step" {
            files.push(path);
        }
    }
}

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn a_valid_cad_file_passes_strict() {
    /// These have text before the header, or records that lack values.
    const FAULTY: [&str; 4] = ["Flasher", "KOA_", "dip-switch", "layer_stack"];
    let corpus = PathBuf::from(std::env::var_os("STEPMAP_CORPUS").unwrap());
    let mut files = Vec::new();
    for folder in ["assemblies", "step", "../cases/cad"] {
        cad_files(&corpus.join(folder), &mut files);
    }
    files.retain(|path| !FAULTY.iter().any(|it| path.to_string_lossy().contains(it)));
    assert!(files.len() >= 34, "{files:?}");
    let folder = Folder::new();
    for file in files {
        for set in ["core", "pdm"] {
            let script = format!(
                "mim2arm '{}' --strict --modules {set} -o out.yaml",
                file.display()
            );
            folder.run(&script).exits(0);
        }
    }
}
