//! What a diagnostic shows.

use pretty_assertions::assert_eq;

use crate::support::{Folder, locations, part21};

#[test]
fn a_fault_gives_file_line_text_and_cause_and_no_output() {
    let folder = Folder::new();
    for (old, new, line, cause) in [
        (
            "of_product: engine_room",
            "of_product: harbour",
            11,
            "Organization",
        ),
        (
            "{id: Z-20, name: Engine room}",
            "{name: Engine room}",
            8,
            "`id`",
        ),
        (
            "of_product: pump_bay",
            "of_product: pump_bey",
            12,
            "`pump_bay`",
        ),
        ("name: Engine room}", "name: Engine room]", 8, "syntax"),
    ] {
        folder.edit("ship.arm.yaml", "bad.yaml", old, new);
        let run = folder
            .run("arm2mim bad.yaml -o out.stp --report report.json")
            .exits(1);
        run.says(&[
            &format!("bad.yaml:{line}:"),
            new,
            cause,
            "nothing was written",
        ]);
        assert!(!folder.has("out.stp") && !folder.has("report.json"));
    }
}

#[test]
fn the_caret_stands_under_the_fault() {
    let folder = Folder::new();
    folder.write(
        "bad.yaml",
        "objects:\n  Product_version:\n    v: {id: 図面, of_product: gone}\n",
    );
    let run = folder.run("arm2mim bad.yaml").exits(1);
    let lines: Vec<&str> = run.stderr.lines().collect();
    assert!(
        lines[0].starts_with("bad.yaml:3:29: error[unknown-label]: "),
        "{run}"
    );
    assert_eq!(lines[1], "  3 |     v: {id: 図面, of_product: gone}");
    assert_eq!(lines[2], format!("    | {}^", " ".repeat(30)));
}

#[test]
fn a_long_line_is_clipped_around_the_fault() {
    let folder = Folder::new();
    let padding = "x".repeat(100_000);
    let model = format!(
        "objects: {{Location: {{a: {{name: {padding}, nmae: 1, description: {padding}}}}}}}"
    );
    let run = folder
        .write("bad.yaml", model)
        .run("arm2mim bad.yaml")
        .exits(1);
    assert!(run.says(&["…xxx", "x, nmae: 1", "xxx…"]).stderr.len() < 1000);
}

#[test]
fn json_messages_are_one_object_a_line() {
    let folder = Folder::new();
    folder.edit(
        "ship.arm.yaml",
        "bad.yaml",
        "of_product: pump_bay",
        "of_product: gone",
    );
    let run = folder
        .run("arm2mim bad.yaml --message-format json")
        .exits(1);
    let [error] = &run.messages("error")[..] else {
        panic!("{run}")
    };
    assert!(
        error["code"] == "unknown-label" && error["file"] == "bad.yaml",
        "{run}"
    );
    assert!(error["line"] == 12 && error["column"] == 39, "{run}");
    assert!(error["message"].as_str().unwrap().contains("gone"));

    let run = folder
        .run("mim2arm ship.mim.stp --message-format=json")
        .exits(0);
    assert_eq!(run.messages("note").last().unwrap()["code"], "summary");
    let run = folder
        .run("stepmap --message-format json mim2arm --bogus")
        .exits(2);
    assert_eq!(run.says(&["--bogus"]).messages("error")[0]["code"], "usage");
}

#[test]
fn thousands_of_like_diagnostics_are_a_few_and_a_count() {
    let folder = Folder::new();
    let model = locations(3000, "alternative_location_representations: [gone]");
    folder.write("bad.yaml", model + "  Locaton:\n    last: {name: x}\n");
    let run = folder.run("arm2mim bad.yaml").exits(1);
    let run = run.says(&["and 2990 more", "Locaton", "3001 errors"]);
    assert!(run.stderr.lines().count() < 40, "{run}");
    let run = folder.run("arm2mim bad.yaml --all-messages --message-format json");
    assert_eq!(run.messages("error").len(), 3001);
}

#[test]
fn no_command_passes_on_a_control_sequence() {
    let folder = Folder::new();
    let text = r"\X\1B[2J\X\9B1m\X\07\X\0D\X\7F";
    folder.write("a.stp", part21(&format!("#1=LOCATION('','{text}',$);")));
    folder.write("b.stp", part21("#1=LOCATION('','plain',$);"));
    folder.write(
        "label.yaml",
        r#"objects: {Location: {"\e[2J\x9b": {name: "\e]0;x\a"}}}"#,
    );
    folder.write(
        "\x1b[2J.yaml",
        "objects: {\"\\e[2J\\x9b\": {}} # \x1b[2J\u{9b}\n",
    );
    folder.write("raw.stp", part21("#1=LOCATION('\x1b[2J\u{9b}',#9);"));
    for script in [
        "mim2arm a.stp",
        "mim2arm a.stp --to json",
        "mim2arm raw.stp -o /dev/null --report -",
        "stepmap diff a.stp b.stp",
        "stepmap diff label.yaml b.stp",
        "stepmap explain --in a.stp location_1",
        "stepmap graph label.yaml",
        "stepmap graph a.stp --to mermaid",
        "arm2mim ?[[]2J.yaml",
        "arm2mim ?[[]2J.yaml --message-format json",
    ] {
        let run = folder.run(script);
        let all = format!("{}{}", run.stdout, run.stderr);
        let is_harmful = |c: char| c.is_control() && c != '\n';
        assert!(
            all.contains("2J") && !all.contains(is_harmful),
            "{script}: {all:?}"
        );
    }
}
