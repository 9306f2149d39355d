//! Which records an edit through `--base` touches. The expected records follow the mapping tables.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Folder, Run, part21};

/// Applies an edit of the objects of `base`. Gives the lines that go (`-`) and come (`+`).
fn edit(base: &str, change: impl FnOnce(&mut Value)) -> (Run, Vec<String>) {
    let folder = Folder::new();
    folder.write("base.stp", base);
    let mut model = folder.run("mim2arm base.stp --to json").exits(0).json();
    change(&mut model["objects"]);
    folder.write("model.json", model.to_string());
    let run = folder.run("arm2mim model.json --base base.stp");
    let only_in = |sign: char, one: &str, other: &str| -> Vec<String> {
        let own = one
            .lines()
            .filter(|line| !other.lines().any(|same| same == *line));
        own.map(|line| format!("{sign}{line}")).collect()
    };
    let lines = [
        only_in('-', base, &run.stdout),
        only_in('+', &run.stdout, base),
    ]
    .concat();
    (run, lines)
}

#[track_caller]
fn ship(change: impl FnOnce(&mut Value)) -> Vec<String> {
    let (run, lines) = edit(include_str!("../../examples/ship.mim.stp"), change);
    run.exits(0).says(&["0 warnings"]);
    lines
}

fn delete(objects: &mut Value, kind: &str, label: &str) {
    objects[kind]
        .as_object_mut()
        .unwrap()
        .remove(label)
        .unwrap();
}

#[test]
fn a_new_zone_joins_the_category_and_the_context_of_the_base() {
    let lines = ship(|it| it["Zone_element"]["bow"] = json!({"id": "Z-1", "name": "Bow"}));
    let expected = [
        "-#12=PRODUCT_RELATED_PRODUCT_CATEGORY('zone element',$,(#10,#11));",
        "+#12=PRODUCT_RELATED_PRODUCT_CATEGORY('zone element',$,(#10,#11,#83));",
        "+#83=PRODUCT('Z-1','Bow',$,(#3));",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_shared_value_changes_for_one_object_alone() {
    let lines = ship(|it| {
        it["View_definition_context"]["view_definition_context_5"]["application_domain"] =
            "piping".into()
    });
    let expected = [
        "-#5=PRODUCT_DEFINITION_CONTEXT('',#1,'design');",
        "+#5=PRODUCT_DEFINITION_CONTEXT('',#83,'design');",
        "+#83=APPLICATION_CONTEXT('piping');",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_derived_attribute_changes_in_its_carrier() {
    let lines = ship(|it| it["In_zone"]["in_zone_30"]["id"] = "IZ-9".into());
    assert_eq!(
        lines,
        [
            "-#31=ID_ATTRIBUTE('IZ-1',#30);",
            "+#31=ID_ATTRIBUTE('IZ-9',#30);"
        ]
    );
}

#[test]
fn a_deleted_object_takes_its_scaffolding_along() {
    let lines = ship(|it| delete(it, "In_zone", "in_zone_30"));
    let numbers: Vec<_> = lines.iter().map(|line| &line[..4]).collect();
    assert_eq!(numbers, ["-#30", "-#31", "-#32", "-#33"]);
}

#[test]
fn a_rewritten_record_keeps_its_comments_and_unmapped_values() {
    let base = part21("#7 = LOCATION( 'L-1' /* site code */, 'Quay', $ ); /* north */");
    let (run, lines) = edit(&base, |it| {
        it["Location"]["location_7"]["name"] = "Pier".into()
    });
    run.exits(0);
    assert_eq!(
        lines[1],
        "+#7 = LOCATION( 'L-1' /* site code */, 'Pier', $ ); /* north */"
    );
}

#[test]
fn an_object_that_other_records_use_cannot_be_deleted() {
    let base = part21("#1=LOCATION('','Quay',$);\n#2=LOCATION('','Pier',$);\n#3=MOORING((#1));");
    let (run, _) = edit(&base, |it| delete(it, "Location", "location_1"));
    let run = run
        .exits(1)
        .says(&["still-referenced", "`location_1`", "#3 mooring (line 10)"]);
    assert_eq!(run.stdout, "");
}

#[test]
fn labels_of_another_file_are_refused() {
    let folder = Folder::new();
    folder.write("base.stp", part21("#1=LOCATION('','Quay',$);"));
    folder.write("a.yaml", "objects: {Location: {location_80: {name: Quay}}}");
    let run = folder.run("arm2mim a.yaml --base base.stp");
    run.exits(1).says(&["different base", "location_80"]);
}

#[test]
fn a_model_with_the_mark_of_its_base_may_replace_every_label() {
    let folder = Folder::new();
    folder.write("base.stp", part21("#1=LOCATION('','Quay',$);"));
    let script = "mim2arm base.stp | sed s/location_1/location_9/ | arm2mim --base base.stp";
    folder
        .run(script)
        .exits(0)
        .says(&["1 removed"])
        .prints(&["#2=LOCATION('','Quay',$);"]);
}

#[test]
fn an_entity_that_the_base_is_not_known_to_have_is_a_warning() {
    let base = part21("#1=ORGANIZATION($,'Yard',$);").replace(
        "AP239_PRODUCT_LIFE_CYCLE_SUPPORT_MIM_LF",
        "CONFIG_CONTROL_DESIGN",
    );
    let (run, _) = edit(&base, |it| {
        it["Organization"]["owner"] = json!({"name": "Owner"});
        it["Location"]["quay"] = json!({"name": "Quay"});
    });
    run.exits(0).says(&[
        "foreign-entity",
        "entity location",
        "CONFIG_CONTROL_DESIGN",
        "1 warning",
    ]);
}

#[test]
fn the_members_that_stay_in_a_list_keep_their_comments() {
    let base = include_str!("../../examples/ship.mim.stp")
        .replace("(#10,#11)", "(#10 /* aft */, #11 /* port */)");
    let (_, lines) = edit(&base, |it| it["Zone_element"]["bow"] = json!({"id": "Z-1"}));
    assert!(
        lines[1].ends_with("(#10 /* aft */, #11 /* port */,#83));"),
        "{lines:?}"
    );
}

#[test]
fn a_new_unit_changes_the_type_of_a_measure_only_where_that_names_its_kind() {
    let base = part21(
        "#1=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.));\n#2=(NAMED_UNIT(*)SI_UNIT($,.SECOND.)TIME_UNIT());\n\
         #3=MEASURE_WITH_UNIT(MASS_MEASURE(2.),#1);\n#4=MEASURE_WITH_UNIT(COUNT_MEASURE(3.),#1);",
    );
    let (run, lines) = edit(&base, |it| {
        for label in ["value_with_unit_3", "value_with_unit_4"] {
            it["Value_with_unit"][label]["unit"] = "time_unit_2".into();
        }
    });
    run.exits(0).says(&["2 rewritten"]);
    let expected = [
        "+#3=MEASURE_WITH_UNIT(TIME_MEASURE(2.),#2);",
        "+#4=MEASURE_WITH_UNIT(COUNT_MEASURE(3.),#2);",
    ];
    assert_eq!(lines[2..], expected);
}

#[test]
fn a_value_whose_path_led_through_a_deleted_record_gets_a_new_path() {
    let base = part21(
        "#1=LOCATION('','Quay',$);\n#2=ORGANIZATION($,'Yard',$);\n#3=ADDRESS($,$,'Dock road',$,$,$,$,$,$,$,$,$);\n\
         #4=LOCATION_REPRESENTATION_ROLE('','',$);\n\
         #5=APPLIED_LOCATION_REPRESENTATION_ASSIGNMENT('berth','7',$,#1,#4,(#2,#3));",
    );
    let (run, lines) = edit(&base, |it| {
        it["Organization_based_location_representation"] = json!({});
        it["Organizational_location_identification"] = json!({});
        it["Location"]["location_1"]["alternative_location_representations"] =
            json!(["address_based_location_representation_3"]);
    });
    run.exits(0).says(&["0 warnings"]);
    assert!(
        lines
            .iter()
            .any(|line| line.starts_with('+') && line.ends_with("(#3));")),
        "{lines:?}"
    );
}

#[test]
fn the_product_that_replaces_the_only_one_takes_its_context() {
    let base = part21(
        "#1=APPLICATION_CONTEXT('design');\n#2=PRODUCT_CONTEXT('',#1,'mechanical');\n#3=PRODUCT('A','',$,(#2));\n#4=ORGANIZATION($,'Yard',$);",
    );
    let (_, lines) = edit(&base, |it| it["Product"] = json!({"b": {"id": "B"}}));
    assert_eq!(
        lines,
        ["-#3=PRODUCT('A','',$,(#2));", "+#5=PRODUCT('B','',$,(#2));"]
    );
}

#[test]
fn an_object_that_becomes_its_supertype_loses_the_mark_of_its_old_type() {
    let base = part21(
        "#1=APPLICATION_CONTEXT('design');\n#2=PRODUCT_CONTEXT('',#1,'');\n#3=PRODUCT('A','',$,(#2));\n\
         #4=PRODUCT_RELATED_PRODUCT_CATEGORY('zone element',$,(#3));\n#5=PRODUCT_DEFINITION_FORMATION('1',$,#3);\n\
         #6=PRODUCT_DEFINITION_CONTEXT('breakdown element definition',#1,'use');\n#7=PRODUCT_DEFINITION('D',$,#5,#6);",
    );
    let (run, _) = edit(&base, |it| {
        it["Product_view_definition"] =
            std::mem::replace(&mut it["Breakdown_element_definition"], json!({}));
    });
    let run = run.exits(0).says(&["0 warnings"]).prints(&[
        "#7=PRODUCT_DEFINITION('D',$,#5,#8);",
        "#8=PRODUCT_DEFINITION_CONTEXT('',#1,'use');",
    ]);
    assert!(
        !run.stdout.contains("breakdown element definition"),
        "{run}"
    );
}

#[test]
fn an_object_that_becomes_the_head_of_a_list_gets_the_role_of_a_list() {
    let lines = ship(|it| {
        let label = "product_based_location_identification_81";
        delete(it, "Product_based_location_identification", label);
        it["Organization_based_location_representation"][label] = json!({"organization_for_location": "organization_60", "location_identifications": ["deck", "frame"]});
        for (kind, value) in [("deck", "2"), ("frame", "41")] {
            it["Organizational_location_identification"][kind] =
                json!({"identification_type": kind, "location_value": value});
        }
    });
    let roles = lines
        .iter()
        .filter(|line| line.contains("'location identification list'"));
    assert_eq!(roles.count(), 1, "{lines:?}");
}

#[test]
fn a_reference_to_another_version_leaves_each_version_its_definition() {
    let base = part21(
        "#1=APPLICATION_CONTEXT('design');\n#2=PRODUCT_CONTEXT('',#1,'');\n#3=PRODUCT('B','',$,(#2));\n\
         #4=PRODUCT_RELATED_PRODUCT_CATEGORY('zone breakdown',$,(#3));\n#5=PRODUCT_DEFINITION_CONTEXT('',#1,'');\n\
         #6=PRODUCT_DEFINITION_FORMATION('1',$,#3);\n#7=PRODUCT_DEFINITION('',$,#6,#5);\n\
         #8=PRODUCT_DEFINITION_FORMATION('2',$,#3);\n#9=PRODUCT_DEFINITION('',$,#8,#5);\n\
         #10=PRODUCT('Z','',$,(#2));\n#11=PRODUCT_RELATED_PRODUCT_CATEGORY('zone element',$,(#10));\n\
         #12=PRODUCT_DEFINITION_FORMATION('1',$,#10);\n#13=PRODUCT_DEFINITION_CONTEXT('zone definition',#1,'use');\n\
         #14=PRODUCT_DEFINITION('D',$,#12,#13);\n#15=ZONE_BREAKDOWN_CONTEXT('C','',$,#7,#14);",
    );
    let (run, lines) = edit(&base, |it| {
        it["Zone_breakdown_context"]["zone_breakdown_context_15"]["breakdown"] =
            "zone_breakdown_version_8".into();
    });
    run.exits(0).says(&["0 warnings"]);
    let expected = [
        "-#15=ZONE_BREAKDOWN_CONTEXT('C','',$,#7,#14);",
        "+#15=ZONE_BREAKDOWN_CONTEXT('C','',$,#9,#14);",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn the_blanks_of_an_old_type_make_room_for_the_values_of_the_new() {
    let base = part21(
        "#1=LOCATION('','Quay',$);\n#2=ORGANIZATION($,'Yard',$);\n#3=LOCATION_REPRESENTATION_ROLE('1','location identification list',$);\n\
         #4=APPLIED_LOCATION_REPRESENTATION_ASSIGNMENT('','',$,#1,#3,(#2));",
    );
    let (run, _) = edit(&base, |it| {
        let label = "organization_based_location_representation_4";
        delete(it, "Organization_based_location_representation", label);
        it["Product"]["crane"] = json!({"id": "C"});
        it["Product_based_location_identification"][label] =
            json!({"location_identification": "F41", "referenced_product": "crane"});
    });
    run.exits(0)
        .says(&["0 warnings"])
        .prints(&["#4=APPLIED_LOCATION_REPRESENTATION_ASSIGNMENT('F41','',$,#1,"]);
}

#[test]
fn an_address_follows_a_person_to_another_organization() {
    let address = |organization| {
        format!(
            "#6=PERSON_AND_ORGANIZATION_ADDRESS($,$,'Dock road',$,$,$,$,$,$,$,$,$,({organization}),$,(#3),$);"
        )
    };
    let base = part21(&format!(
        "#1=ORGANIZATION($,'Yard',$);\n#2=ORGANIZATION($,'Port',$);\n#3=PERSON('','Berg',$,$,$,$);\n\
         #4=PERSON_AND_ORGANIZATION(#3,#1);\n#5=NAME_ATTRIBUTE('welder',#4);\n{}",
        address("#1"),
    ));
    let (run, _) = edit(&base, |it| {
        it["Person_in_organization"]["person_in_organization_4"]["containing_organization"] =
            "organization_2".into();
    });
    run.exits(0)
        .says(&["2 rewritten", "0 warnings"])
        .prints(&["#4=PERSON_AND_ORGANIZATION(#3,#2);", &address("#2")]);
}

#[test]
fn anchors_and_outside_references_keep_their_numbers() {
    let sections = "ANCHOR;\n<quay>=#1;\nENDSEC;\nREFERENCE;\n#3=<other.stp#4>;\nENDSEC;\nDATA;";
    let base =
        part21("#1=LOCATION('','Quay',$);\n#2=LOCATION('','Pier',$);").replace("DATA;", sections);
    let (_, lines) = edit(&base, |it| it["Location"]["dock"] = json!({"name": "Dock"}));
    assert_eq!(lines, ["+#4=LOCATION('','Dock',$);"]);
    let (run, _) = edit(&base, |it| delete(it, "Location", "location_1"));
    run.exits(1).says(&["base.stp:8:", "an anchor names it"]);
}

/// The numbers of solids and faces that Open CASCADE finds in a file.
fn solids_and_faces(folder: &Folder, name: &str) -> [usize; 2] {
    folder.write(
        "count.tcl",
        format!("pload MODELING XSDRAW\ntestreadstep {name} all\nputs [nbshapes all]\nexit\n"),
    );
    let run = folder.run("occt-draw -b -f count.tcl");
    ["SOLID", "FACE"].map(|kind| {
        let mut rows = run.stdout.lines().filter_map(|line| line.split_once(':'));
        let count = rows
            .find(|(own, _)| own.trim() == kind)
            .and_then(|(_, count)| count.trim().parse().ok());
        count.unwrap_or_else(|| panic!("{run}"))
    })
}

#[test]
#[ignore = "needs STEPMAP_CORPUS and occt-draw"]
fn open_cascade_finds_the_same_shapes_in_an_edited_file() {
    let corpus = std::path::PathBuf::from(std::env::var_os("STEPMAP_CORPUS").unwrap());
    for name in [
        "as1-oc-214.stp",
        "dm1-id-214.stp",
        "io1-cm-214.stp",
        "827-7362-096.stp",
    ] {
        let folder = Folder::new();
        folder.write(
            "base.stp",
            std::fs::read(corpus.join("step").join(name)).unwrap(),
        );
        let mut model = folder.run("mim2arm base.stp --to json").exits(0).json();
        let objects = &mut model["objects"];
        for product in objects["Product"].as_object_mut().unwrap().values_mut() {
            product["name"] = "Renamed ✓".into();
        }
        objects["Location"]["store"] = json!({"name": "Store"});
        objects["Zone_element"]["bay"] = json!({"id": "Z-1"});
        objects
            .as_object_mut()
            .unwrap()
            .remove("Product_category_assignment");
        folder.write("model.json", model.to_string());
        folder
            .run("arm2mim model.json --base base.stp -o new.stp")
            .exits(0);
        folder.run("stepmap diff model.json new.stp").exits(0);
        let before = solids_and_faces(&folder, "base.stp");
        assert!(before[1] > 0, "{name} has no face");
        assert_eq!(solids_and_faces(&folder, "new.stp"), before, "{name}");
    }
}
