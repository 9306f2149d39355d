//! Management data in real files, and the worked example of life-cycle support.

use std::path::PathBuf;

use pretty_assertions::assert_eq;

use crate::support::Folder;

/// Parts of the names of the records that say who, when, approved, called what, and in which file.
const MANAGEMENT: [&str; 14] = [
    "approval",
    "cc_design",
    "classification_assignment",
    "classification_role",
    "date",
    "document",
    "external_",
    "identification_",
    "local_time",
    "object_role",
    "organization",
    "role_association",
    "security",
    "time_offset",
];

/// A file of each exporter that writes such records.
const FILES: [&str; 7] = [
    "assemblies/SAM_AP203.STEP",
    "assemblies/issue101.stp",
    "assemblies/s1-c5-214/FOOT.stp",
    "step/827-7362-096.stp",
    "step/ATS1-out.stp",
    "step/s1-c5-214.stp",
    "step/test_4_203.stp",
];

fn in_corpus(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is not set")).join(path)
}

fn with_base(path: &str) -> Folder {
    let folder = Folder::new();
    folder.write("base.stp", std::fs::read(in_corpus(path)).unwrap());
    folder
}

#[test]
fn the_example_is_written_and_read_back_without_a_warning() {
    let script = "arm2mim maintenance.arm.yaml --strict -o ship.stp \
        && mim2arm ship.stp --modules plcs --strict -o back.yaml \
        && stepmap diff maintenance.arm.yaml back.yaml";
    Folder::new().run(script).exits(0).says(&["0 unmapped"]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_example_has_no_finding_against_ap239_but_those_of_erratum_l1() {
    let long_form = "express/long-forms/10303-0439-mim_lf-ap239_product_life_cycle_support.exp";
    let folder = Folder::new();
    folder.write("ap239.exp", std::fs::read(in_corpus(long_form)).unwrap());
    (folder.run("arm2mim maintenance.arm.yaml -o ship.stp")).exits(0);
    let run = folder.run("stepmap validate ship.stp --mim-schema ap239.exp --message-format json");
    assert_eq!(run.messages("warning").len(), 0);
    // One is for the position on the globe, and one for the shelf at the yard.
    let errors = run.messages("error");
    assert_eq!(errors.len(), 2, "{errors:#?}");
    for error in errors {
        let message = error["message"].as_str().unwrap();
        assert!(message.contains("select location_representation_item"));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn all_management_records_are_mapped_and_an_unchanged_model_keeps_them() {
    for file in FILES {
        let folder = with_base(file);
        let script = "mim2arm base.stp --modules pdm --strict -o model.yaml --report report.json \
            && arm2mim model.yaml --base base.stp -o same.stp && cmp base.stp same.stp";
        folder.run(script).exits(0);
        let report: serde_json::Value = serde_json::from_str(&folder.read("report.json")).unwrap();
        let unmapped = report["unmapped"]["instances"].as_object().unwrap().keys();
        let unmapped = unmapped.filter(|name| MANAGEMENT.iter().any(|part| name.contains(part)));
        assert_eq!(unmapped.collect::<Vec<_>>(), [""; 0], "{file}");
    }
}

const SIGNED_APPROVAL: &str = "
modules: [pdm]
objects:
  Approval_status: {ok: {status_name: approved}}
  Calendar_date: {day: {year_component: 2025, month_component: 3, day_component: 10}}
  Time_offset: {zone: {hour_offset: 1, minute_offset: 0, sense: ahead}}
  Local_time: {nine: {hour_component: 9, minute_component: 0, second_component: 0, zone: zone}}
  Date_time: {moment: {date_component: day, time_component: nine}}
  Organization: {yard: {name: Yard}}
  Person: {berg: {last_name: Berg}, dahl: {last_name: Dahl}}
  Person_in_organization:
    first: {concerned_person: berg, containing_organization: yard, role: ''}
    second: {concerned_person: dahl, containing_organization: yard, role: ''}
  Approval: {release: {status: ok, purpose: release, actual_date: moment}}
  Approving_person_organization:
    by_berg: {person_organization: first, authorized_approval: release, approval_date: moment}
    by_dahl: {person_organization: second, authorized_approval: release, approval_date: moment}
  Approval_assignment:
";

#[test]
#[ignore = "needs the corpus"]
fn a_signed_approval_breaks_no_rule_of_the_long_form_that_the_base_kept() {
    // AP203 allows a version one approval, so there it goes to a new contract, which needs one.
    let of_contract = "    new: {assigned_approval: release, items: [supply]}
  Contract: {supply: {id: K-1, purpose: supply, kind: fixed_price}}
  Organization_or_person_in_organization_assignment:
    party: {assigned_entity: first, role: contractor, items: [supply]}";
    let of_version = "    new: {assigned_approval: release, items: [part_version_29]}";
    for (file, long_form, rest, record) in [
        (
            "step/test_4_203.stp",
            "ap203.exp",
            of_contract,
            "=CC_DESIGN_APPROVAL(",
        ),
        (
            "assemblies/s1-c5-214/FOOT.stp",
            "AP214E3_2010.exp",
            of_version,
            "=APPLIED_APPROVAL_ASSIGNMENT(",
        ),
    ] {
        let folder = with_base(file);
        let schema = std::fs::read(in_corpus("express/long-forms").join(long_form)).unwrap();
        folder.write("long.exp", schema);
        folder.write("edit.yaml", [SIGNED_APPROVAL, rest, "\n"].concat());
        (folder.run("arm2mim edit.yaml --base base.stp --merge --strict -o new.stp")).exits(0);
        let [(errors, records), after] = ["base.stp", "new.stp"].map(|name| {
            let options = "--mim-schema long.exp --message-format json --all-messages";
            let run = folder.run(&format!("stepmap validate {name} {options}"));
            (
                run.messages("error").len(),
                folder.read(name).matches(record).count(),
            )
        });
        assert_eq!(after, (errors, records + 1), "{file}");
    }
}

/// Each view of management and work, with rows as `table` writes them.
const TABLES: [(&str, &str); 11] = [
    ("individuals", "id,name,description,design\nS1,Pump 1,,P1\n"),
    ("organizations", "name,id\nACME,A-1\n"),
    (
        "people",
        "last_name,first_name,organization,role\nDahl,Eva,,\nDahl,Ola,ACME,fitter\n",
    ),
    (
        "approvals",
        "item,purpose,status,date,approver,organization,role\n\
         P1,export,approved,,,Port,\n\
         P1,release,approved,2025-03-10,Berg,Class,checker\n\
         WO-1,start,withdrawn,,,,\n",
    ),
    (
        "documents",
        "id,version,name,description,file\nD1,A,Manual,,m.pdf\nD2,1,Sheet,,\n",
    ),
    ("files", "id,version,kind,source\nx.stp,2,geometry,parts\n"),
    (
        "document_items",
        "item,document,role\nP1,D1,manual\nS1,x.stp,\n",
    ),
    (
        "work_requests",
        "id,version,purpose,description,status\nR1,1,repair,,open\n",
    ),
    (
        "work_orders",
        "name,description,request\nWO-1,,R1\nWO-2,,\n",
    ),
    (
        "activities",
        "id,name,description,method,order,status\nA1,Fix,,Reseal,WO-1,planned\nA2,Look,,Walk,,\n",
    ),
    ("activity_items", "activity,item,role\nA1,S1,input\n"),
];

#[test]
fn the_views_give_back_their_rows_and_their_unchanged_tables_change_nothing() {
    let folder = Folder::new();
    folder.write("own/parts.csv", "id,name\nP1,Pump\n");
    for (view, rows) in TABLES {
        folder.write(&format!("own/{view}.csv"), rows);
    }
    let script = "stepmap apply own/*.csv --strict -o new.stp && stepmap table new.stp -o all.xlsx \
        && stepmap apply all.xlsx --base new.stp -o same.stp && cmp new.stp same.stp";
    folder.run(script).exits(0);
    for (view, rows) in TABLES {
        let run = folder
            .run(&format!("stepmap table new.stp {view} --to csv"))
            .exits(0);
        for row in rows.lines() {
            assert!(
                run.stdout.lines().any(|it| it == row),
                "{row} is not in\n{}",
                run.stdout
            );
        }
    }
}
