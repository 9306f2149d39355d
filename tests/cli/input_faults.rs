//! Inputs that were once misread in silence, or refused though good. They are in tests/inputs.

use pretty_assertions::assert_eq;

use crate::support::{Folder, Run, copy_folder, in_project, objects, part21};

fn with_inputs() -> Folder {
    let folder = Folder::new();
    copy_folder(&in_project("tests/inputs"), &folder.path("."));
    folder
}

fn names(run: &Run, kind: &str) -> Vec<String> {
    let model = run.json();
    let names = objects(&model, kind).into_iter().map(|it| &it["name"]);
    names.map(|it| it.as_str().unwrap().to_owned()).collect()
}

#[test]
fn broken_json_is_refused_with_its_cause() {
    let folder = with_inputs();
    for (name, cause) in [
        ("commented-out", "no comments"),
        ("windows-path", "bad escape"),
    ] {
        for script in [
            format!("arm2mim {name}.json"),
            format!("arm2mim < {name}.json"),
        ] {
            folder.run(&script).exits(1).says(&[cause]);
        }
    }
}

#[test]
fn invisible_characters_between_tokens_are_spaces() {
    let folder = with_inputs();
    let run = folder.run("mim2arm no-break-space.stp --strict --to json");
    assert_eq!(names(&run.exits(0), "Location"), ["Quay", "Lost"]);
    let spaced = "\u{FEFF}#1\u{A0}=\u{3000}LOCATION\u{200B}(\u{A0}''\u{A0},'a\u{A0}b'\u{2003},$\u{A0})\u{A0};";
    let run = folder
        .write("a.stp", part21(spaced))
        .run("mim2arm a.stp --strict --to json");
    assert_eq!(names(&run.exits(0), "Location"), ["a\u{A0}b"]);
}

#[test]
fn a_stray_character_in_a_name_is_shown() {
    let folder = Folder::new();
    folder.write(
        "a.stp",
        part21("#1=LOCA\u{AD}TION('','a',$);\n#2=L\u{41E}CATION('','b',$);"),
    );
    let run = folder.run("mim2arm a.stp --strict").exits(1);
    run.says(&[
        "a.stp:8:",
        r"`#1=LOCA\u{ad}TION",
        "a.stp:9:",
        "holds U+041E",
    ]);
}

#[test]
fn the_named_encoding_wins_where_utf8_is_unlikely() {
    let run = with_inputs().run("mim2arm gbk-that-is-also-utf8.stp --encoding gbk --to json");
    let run = run.exits(0).says(&["warning[ambiguous-encoding]"]);
    assert_eq!(names(&run, "Product"), ["芯"]);
}

#[test]
fn a_broken_escape_is_a_warning_and_a_finding() {
    let folder = with_inputs();
    let run = folder.run("mim2arm broken-escape.stp --message-format json");
    assert_eq!(run.exits(0).messages("warning").len(), 2);
    let run = folder.run("stepmap validate broken-escape.stp").exits(1);
    run.says(&["is not whole"]).prints(&["2 errors"]);
    for text in [
        r"\X\E",
        r"\X2\ZZZZ\X0\",
        r"\x2\00e9\x0\",
        r"\X2\C3A9abc",
        r"a\X0\",
    ] {
        folder.write("a.stp", part21(&format!("#1=LOCATION('','{text}',$);")));
        folder
            .run("mim2arm a.stp --strict")
            .exits(1)
            .says(&["is not whole"]);
    }
}

#[test]
fn comments_and_strings_in_an_anchor_section_are_passed_over() {
    let folder = with_inputs();
    let odd = "<a>=#1; /* it's <#7 ENDSEC; */ <b>='<#8 ENDSEC;'; <c>=#2;";
    folder.edit("anchor-comment.stp", "odd.stp", "<a>=#1;", odd);
    for name in ["anchor-comment.stp", "odd.stp"] {
        let run = folder.run(&format!("mim2arm {name} --to json"));
        assert_eq!(names(&run.exits(0), "Location"), ["Quay"]);
    }
    folder.write(
        "a.yaml",
        "objects: {Location: {location_1: {name: Quay}, new: {name: New}}}",
    );
    folder
        .run("arm2mim a.yaml --base odd.stp")
        .exits(0)
        .prints(&["\n#3=LOCATION('','New'"]);
}

#[test]
fn an_external_reference_does_not_dangle() {
    let folder = with_inputs();
    for command in ["mim2arm -o a.yaml", "stepmap validate"] {
        let run = folder
            .run(&format!("{command} reference-section.stp"))
            .exits(0);
        let run = run.says(&["#900 is an external reference to <lid.stp#lid>"]);
        assert!(!run.stderr.contains("dangling"), "{run}");
    }
    let script = "arm2mim a.yaml --base reference-section.stp | cmp - reference-section.stp";
    folder.run(script).exits(0);
    folder.edit("reference-section.stp", "other.stp", "lid.stp#", "cap.stp#");
    folder
        .run("stepmap diff reference-section.stp other.stp")
        .exits(1)
        .prints(&["cap.stp#lid"]);
}

#[test]
fn a_cad_file_is_no_arm_for_its_many_points() {
    let folder = with_inputs();
    let points = (100..300).map(|n| format!("#{n}=DOT(({n}.,0.));\n"));
    let data = format!("DATA;\n{}", points.collect::<String>());
    folder.edit("cycle.stp", "a.stp", "DATA;\n", &data);
    folder.write(
        "a.exp",
        "SCHEMA a; ENTITY Dot; at : LIST OF REAL; END_ENTITY; END_SCHEMA;",
    );
    let run = folder.run("mim2arm a.stp --arm-schema a.exp --to json");
    assert_eq!(names(&run.exits(0), "Product"), ["TOP", "A", "B"]);
}

#[test]
fn a_cycle_of_parts_is_an_error_and_one_of_zones_a_warning() {
    let folder = with_inputs();
    folder
        .run("stepmap validate cycle.stp")
        .exits(1)
        .prints(&["1 error,"])
        .says(&[
            "error[cycle]: #44 ",
            "'A' (#21) -> 'B' (#30) -> 'A' (#21), through #44, #51",
        ]);
    folder
        .run("mim2arm cycle.stp | stepmap validate")
        .exits(1)
        .says(&["error[cycle]"]);
    let zones = "objects:
      Zone_element: {z: {id: Z}}
      Zone_element_version: {v: {id: A, of_product: z}}
      View_definition_context: {c: {application_domain: ships, life_cycle_stage: design}}
      Zone_element_definition: {d: {id: D, defined_version: v, initial_context: c}}
      Zone_element_usage: {u: {id: U, name: in, parent_element: d, child_element: d}}";
    folder.write("zones.yaml", zones);
    for script in [
        "stepmap validate zones.yaml",
        "arm2mim zones.yaml | stepmap validate",
    ] {
        let run = folder
            .run(script)
            .exits(0)
            .says(&["warning[cycle]", "'Z' ("]);
        run.prints(&["0 errors, 1 warning"]);
    }
}

#[test]
fn a_string_too_long_for_part_21_is_a_warning() {
    let folder = Folder::new();
    let model = |name: String| format!("objects: {{Location: {{a: {{name: {name}}}}}}}");
    folder
        .write("a.yaml", model("x".repeat(32_767)))
        .run("arm2mim a.yaml --strict")
        .exits(0);
    for name in ["x".repeat(32_768), "Ж".repeat(8190)] {
        folder.write("a.yaml", model(name));
        folder
            .run("arm2mim a.yaml -o a.stp")
            .exits(0)
            .says(&["a.yaml:1:", "32770 octets"]);
        folder.run("arm2mim a.yaml --strict --to json").exits(0);
        folder
            .run("mim2arm a.stp | arm2mim --strict --base a.stp")
            .exits(0);
    }
}

#[test]
fn an_edit_that_breaks_a_rule_as_most_of_the_base_does_is_a_note() {
    let folder = Folder::new();
    for (others, severity, status) in [("0.", "note", 0), ("1.", "warning", 1)] {
        let value = |n, size| {
            format!("#{n}=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({size}),#1,'u{n}',$);")
        };
        let unit = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));".to_owned();
        folder.write(
            "a.stp",
            part21(&[unit, value(2, "0."), value(3, others), value(4, "0.5")].concat()),
        );
        let run =
            folder.run("mim2arm a.stp | sed 's/: 0.5/: -0.5/' | arm2mim --base a.stp --strict");
        run.exits(status).says(&[
            &format!("{severity}[where-rule]"),
            "`uncertainty_with_unit_4`",
        ]);
    }
}

#[test]
fn errata_that_nest_too_deep_are_refused_by_the_limit() {
    let folder = Folder::new();
    folder.write(
        "location/errata.yaml",
        format!("errata: {}", "[".repeat(50_000)),
    );
    folder
        .run("stepmap check --mapping location")
        .exits(1)
        .says(&["limit on nesting depth"]);
}

#[test]
fn the_level_of_a_file_can_be_stated() {
    let folder = Folder::new();
    folder.write(
        "b.stp",
        part21("#1=ORGANIZATION($,'Yard',$);").replace("_MIM_LF", "_ARM_LF"),
    );
    folder
        .run("mim2arm b.stp")
        .exits(1)
        .says(&["holds an ARM", "--input-level mim"]);
    folder.run("stepmap validate b.stp").exits(1);
    for command in [
        "mim2arm",
        "stepmap validate",
        "stepmap graph",
        "stepmap diff b.stp",
    ] {
        folder
            .run(&format!("{command} b.stp --strict --input-level mim"))
            .exits(0);
    }
    folder.run("stepmap validate b.stp --level mim").exits(0);
}
