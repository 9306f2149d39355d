//! `stepmap graph`.

use pretty_assertions::assert_eq;

use crate::support::Folder;

const TEXT: &str = r#"a"b\N\ <i>&amp; *c* `d` $$e$$ #35; %%{f}%% fa:fa-g] | \"#;

/// The names of the nodes in DOT, sorted.
fn nodes(dot: &str) -> Vec<&str> {
    let lines = dot
        .lines()
        .filter(|line| !line.contains(" -> ") && !line.contains("graph ["));
    let labels = lines.filter_map(|line| line.split_once("[label=\"")?.1.split_once(':'));
    let mut names: Vec<&str> = labels.map(|(name, _)| name).collect();
    names.sort_unstable();
    names
}

fn with_text() -> Folder {
    let folder = Folder::new();
    let model = serde_json::json!({"objects": {"Location": {"end": {"name": TEXT}}}});
    folder.write("text.json", model.to_string());
    folder
}

#[test]
fn an_output_named_like_an_image_gets_a_note() {
    let folder = Folder::new();
    let run = folder.run("stepmap graph ship.arm.yaml --strict -o ship.SVG");
    assert!(run.exits(0).stderr.contains("note[no-image]"));
    let run = folder.run("stepmap graph ship.arm.yaml -o ship.dot");
    assert_eq!(run.exits(0).stderr, "");
}

#[test]
fn around_follows_references_both_ways_to_its_depth() {
    let folder = Folder::new();
    for (depth, expected) in [
        ("--depth 0", &["seat"][..]),
        ("", &["frame", "moored", "seat"]),
        (
            "--depth 2",
            &["berth", "frame", "moored", "pump_bay", "seat"],
        ),
    ] {
        let run = folder.run(&format!(
            "stepmap graph ship.arm.yaml --around seat {depth}"
        ));
        assert_eq!(nodes(&run.exits(0).stdout), expected);
    }
    let run = folder.run("stepmap graph ship.arm.yaml --around seat");
    run.prints(&[
        "[label=\"related\"]",
        r"relating: berth\l",
        r"name: Pump seat\l",
    ]);
    folder
        .run("stepmap graph ship.arm.yaml --around saet")
        .exits(1)
        .says(&["`seat`"]);
}

#[test]
fn a_mim_is_drawn_as_its_arm_unless_records_are_asked_for() {
    let folder = Folder::new();
    for (options, expected) in [
        ("--around 80", "location_80"),
        ("--around 80 --level mim", "#80"),
        ("--around product_10", "#10"),
    ] {
        let run = folder.run(&format!("stepmap graph ship.mim.stp --depth 0 {options}"));
        assert_eq!(nodes(&run.exits(0).stdout), [expected]);
    }
}

#[test]
fn with_mim_an_object_is_a_box_around_its_records() {
    let folder = Folder::new();
    for (file, label) in [
        ("ship.mim.stp", "in_zone_30"),
        ("ship.arm.yaml", "pump_in_bay"),
    ] {
        let dot = folder
            .run(&format!("stepmap graph {file} --with-mim"))
            .exits(0)
            .stdout;
        let title = format!("{label}: In_zone");
        let inside = dot
            .split("subgraph")
            .find(|it| it.contains(&title))
            .unwrap();
        let inside = inside.split("  }\n").next().unwrap();
        assert!(
            inside.contains("id_attribute") && inside.contains("IZ-1"),
            "{inside}"
        );
        assert!(!inside.contains("product_definition"), "{inside}");
        let mut names = nodes(&dot);
        names.dedup();
        assert_eq!(names, nodes(&dot));
    }
    for zone in ["engine_room", "pump_bay"] {
        let script = format!("stepmap graph ship.arm.yaml --with-mim --around {zone} --depth 0");
        folder.run(&script).exits(0).prints(&["name: zone element"]);
    }
    folder
        .run("stepmap graph ship.mim.stp --with-mim -o ship.mmd")
        .exits(0);
    let text = folder.read("ship.mmd");
    assert!(text.starts_with("flowchart") && text.contains("[\"in_zone_30: In_zone\"]"));
}

#[test]
fn text_is_escaped_in_both_formats() {
    let folder = with_text();
    let dot = r#"name: a\"b\\N\\ <i>&amp;amp; *c* `d` $$e$$ #35; %%{f}%% fa:fa-g] | \\\l""#;
    folder
        .run("stepmap graph text.json")
        .exits(0)
        .prints(&[dot]);

    let mermaid = folder
        .run("stepmap graph text.json --to mermaid")
        .exits(0)
        .stdout;
    let label = mermaid
        .split("<br/>name: ")
        .nth(1)
        .unwrap()
        .strip_suffix("\")\n")
        .unwrap();
    assert!(
        !label.contains(|c| "\"\\<>&*`$%{}:]|".contains(c)),
        "{label}"
    );
    // Mermaid finds formulas and icons after it has decoded the numbers.
    assert!(
        !label.contains("#36;#36;") && !label.contains("#58;fa-"),
        "{label}"
    );
    let label = label.replace("#8288;", "");
    let decoded = label.split('#').map(|part| match part.split_once(';') {
        Some((code, rest)) => format!("{}{rest}", char::from(code.parse::<u8>().unwrap())),
        None => part.to_owned(),
    });
    assert_eq!(decoded.collect::<String>(), TEXT);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_the_text_as_it_is() {
    let folder = with_text();
    let drawing = folder
        .run("stepmap graph text.json | dot -Tjson")
        .exits(0)
        .json();
    let steps = drawing["objects"][0]["_ldraw_"].as_array().unwrap();
    let lines: Vec<&str> = steps
        .iter()
        .filter_map(|step| step["text"].as_str())
        .collect();
    assert_eq!(lines, ["end: Location", &format!("name: {TEXT}")]);
    let script = "stepmap graph aircraft.arm.yaml --with-mim | dot -Tsvg";
    folder.run(script).exits(0).prints(&["Руль направления"]);
}
