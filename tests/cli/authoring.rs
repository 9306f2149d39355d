//! What the author of a table sees: `check`, `explain`, and a published module.

use pretty_assertions::assert_eq;

use crate::support::{Folder, copy_folder, in_project, part21};

/// Each erratum's module, the clause of its row, and the finding.
const ERRATA: [(&str, &str, &str, &str); 8] = [
    (
        "location",
        "5.1.2.3",
        "false-select",
        "does not list `representation`",
    ),
    (
        "location",
        "5.1.6.1",
        "contradiction",
        "did you mean 'global location representation'?",
    ),
    (
        "location",
        "5.1.2.3",
        "false-reference",
        "`used_representation`",
    ),
    ("location", "5.1.7.1", "wrong-end", "out of the braces"),
    (
        "location",
        "5.1.8.1",
        "unknown-name",
        "`location_representation_assignment.id`",
    ),
    (
        "zonal_breakdown",
        "5.1.1.3",
        "wrong-end",
        "did you mean `group.description`?",
    ),
    (
        "zonal_breakdown",
        "5.1.1.5",
        "ambiguous-attributes",
        "In_zone.zone",
    ),
    (
        "foundation_representation",
        "5.1.6.1",
        "unknown-name",
        "did you mean `string_value`?",
    ),
];

/// The clause that the last comment at or above a line names.
fn clause_at(module: &str, line: u64) -> String {
    let table =
        std::fs::read_to_string(in_project(&format!("mappings/{module}/mapping.yaml"))).unwrap();
    let clauses = table
        .lines()
        .take(line as usize)
        .filter_map(|it| it.split_once("# 5.1"));
    format!("5.1{}", clauses.last().unwrap().1)
}

#[test]
fn the_printed_faults_are_found_at_their_rows() {
    let folder = Folder::new();
    for name in ["arm", "mim", "mappings"] {
        copy_folder(&in_project(name), &folder.path(name));
    }
    for (module, ..) in ERRATA {
        let table = folder.read(&format!("mappings/{module}/mapping.yaml"));
        folder.write(&format!("bare/{module}/mapping.yaml"), table);
    }
    for options in [
        "",
        "--mapping bare",
        "--no-builtin --arm-schema arm --mim-schema mim --mapping mappings",
    ] {
        let run = folder.run(&format!(
            "stepmap check --no-errata --message-format json {options}"
        ));
        let errors = run.exits(1).messages("error");
        for (module, clause, code, words) in ERRATA {
            // The folders hold every module, and one of them declares what core's table misspells.
            let is_declared = options.starts_with("--no-builtin") && clause == "5.1.8.1";
            let code = if is_declared { "wrong-end" } else { code };
            let is_it = |error: &serde_json::Value| {
                error["code"] == code
                    && error["message"].as_str().unwrap().contains(words)
                    && error["file"]
                        .as_str()
                        .unwrap()
                        .ends_with(&format!("{module}/mapping.yaml"))
                    && clause_at(module, error["line"].as_u64().unwrap()) == clause
            };
            assert!(errors.iter().any(is_it), "no {words} with `{options}`");
        }
    }
}

#[test]
fn a_fault_that_leaves_the_rows_usable_fails_only_the_check() {
    let folder = Folder::new();
    folder
        .write(
            "arm.exp",
            "SCHEMA a; ENTITY Tank; tag : STRING; id : OPTIONAL STRING; END_ENTITY; END_SCHEMA;",
        )
        .write(
            "mim.exp",
            "SCHEMA m; ENTITY vessel; name, id : STRING; END_ENTITY; END_SCHEMA;",
        )
        .write(
            "t.yaml",
            "ae: [{entity: Tank, aimelt: vessel, aa: [{attribute: tag, aimelt: vessel.name}]}]",
        )
        .write("in.yaml", "objects: {Tank: {fuel: {tag: T-1}}}");
    let options = "--arm-schema arm.exp --mim-schema mim.exp --mapping t.yaml";
    let run = folder
        .run(&format!("stepmap check --message-format json {options}"))
        .exits(1);
    assert_eq!(
        ["error", "warning", "note"].map(|it| run.messages(it).len()),
        [1, 0, 1],
        "{run}"
    );
    run.says(&["{attribute: id, aimelt: vessel.id}", "row-not-used"]);
    folder
        .run(&format!("arm2mim in.yaml --strict {options}"))
        .exits(0)
        .prints(&["VESSEL('T-1','')"]);
}

#[test]
fn syntax_only_leaves_no_failing_path_out() {
    let folder = Folder::new();
    folder.write(
        "t.yaml",
        format!("ae:\n{}", "- {entity: A, refpath: 'a <= (b'}\n".repeat(60)),
    );
    let run = folder.run("stepmap check --syntax-only --mapping t.yaml --message-format json");
    assert_eq!(run.exits(1).messages("error").len(), 60);
}

#[test]
fn explain_shows_the_row_its_errata_and_its_records() {
    Folder::new()
        .run("stepmap explain in_zone.ZONE")
        .exits(0)
        .prints(&[
            "zonal_breakdown/mapping.yaml:",
            "Erratum Z2, clause 5.1.1.5, 5.1.1.6",
            "`object_role.name` must be 'zone'.",
            "=OBJECT_ROLE('zone',$);",
        ]);
}

const ACTIVITY_METHOD: &str = "ae:
- entity: Activity_method
  aimelt: action_method
  aa:
  - {attribute: name, aimelt: action_method.name}
  - {attribute: description, aimelt: action_method.description}
  - {attribute: consequence, aimelt: action_method.consequence}
  - {attribute: purpose, aimelt: action_method.purpose}
";

const ACTIVITIES: &str = "objects:
  Activity_method:
    welding: {name: Weld, purpose: join}
  Activity:
    hull: {id: A-1, name: Weld the hull, chosen_method: welding}
    deck: {id: A-2, name: Weld the deck, description: aft, chosen_method: welding}
  Activity_relationship:
    order: {name: sequence, relating_activity: hull, related_activity: deck}
  Activity_status:
    done: {assigned_activity: hull, status: complete}
";

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn the_published_activity_module_runs_both_ways() {
    let folder = Folder::new();
    folder
        .write("activity_method.yaml", ACTIVITY_METHOD)
        .write("in.yaml", ACTIVITIES);
    let corpus = std::fs::canonicalize(std::env::var("STEPMAP_CORPUS").unwrap()).unwrap();
    let corpus = corpus.display();
    for builtin in ["", "--no-builtin"] {
        let options = format!(
            "{builtin} --mapping '{corpus}/stepmod/activity.module.xml' --mapping activity_method.yaml \
             --arm-schema '{corpus}/express/modules/10303-1047-arm-activity.exp' \
             --arm-schema '{corpus}/express/modules/10303-1049-arm-activity_method.exp' \
             --mim-schema '{corpus}/express/long-forms/10303-0439-mim_lf-ap239_product_life_cycle_support.exp'"
        );
        let run = |command: &str| folder.run(&format!("{command} {options}")).exits(0);
        run("stepmap check --strict");
        run("arm2mim in.yaml -o out.stp");
        let file = folder.read("out.stp");
        let number = |start: &str| {
            let record = file
                .lines()
                .find(|line| line.contains(&format!("={start}")));
            record
                .unwrap_or_else(|| panic!("no {start} in {file}"))
                .split('=')
                .next()
                .unwrap()
        };
        let method = number("ACTION_METHOD('Weld',$,'','join');");
        let hull = number(&format!("EXECUTED_ACTION('Weld the hull',$,{method});"));
        let deck = number(&format!("EXECUTED_ACTION('Weld the deck','aft',{method});"));
        number(&format!("ID_ATTRIBUTE('A-1',{hull});"));
        number(&format!("ACTION_RELATIONSHIP('sequence',$,{hull},{deck});"));
        number(&format!("ACTION_STATUS('complete',{hull});"));
        run("mim2arm out.stp -o back.yaml --strict");
        run("stepmap diff in.yaml back.yaml");
    }
}

#[test]
fn a_built_in_row_keeps_the_choices_that_a_given_mim_has() {
    let mim = "SCHEMA m; TYPE mass_measure = REAL; END_TYPE;
        TYPE measure_value = SELECT (mass_measure); END_TYPE;
        TYPE unit = SELECT (named_unit); END_TYPE;
        TYPE si_prefix = ENUMERATION OF (kilo); END_TYPE;
        TYPE si_unit_name = ENUMERATION OF (gram); END_TYPE;
        ENTITY dimensional_exponents; END_ENTITY;
        ENTITY named_unit; dimensions : OPTIONAL dimensional_exponents; END_ENTITY;
        ENTITY si_unit SUBTYPE OF (named_unit); prefix : si_prefix; name : si_unit_name; END_ENTITY;
        ENTITY measure_with_unit; value_component : measure_value; unit_component : unit; END_ENTITY;
        END_SCHEMA;";
    let data = "#1=SI_UNIT($,.KILO.,.GRAM.);\n#2=MEASURE_WITH_UNIT(MASS_MEASURE(2.5),#1);";
    let folder = Folder::new();
    folder.write("m.exp", mim).write("in.stp", part21(data));
    let run = folder.run("mim2arm in.stp --mim-schema m.exp").exits(0);
    run.prints(&["name: kilogram", "any_number_value: 2.5"]);
}
