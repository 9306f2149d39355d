//! `apply` on zones, parts and locations.

use pretty_assertions::assert_eq;

use super::{rows, with_cases, with_ship};
use crate::support::{Folder, Run};

/// Edits `ship.stp` in place.
fn apply(folder: &Folder, tables: &[(&str, &str)], options: &str) -> Run {
    tables
        .iter()
        .for_each(|(view, text)| _ = folder.write(&format!("t/{view}.csv"), text));
    let files: Vec<String> = tables
        .iter()
        .map(|(view, _)| format!("t/{view}.csv"))
        .collect();
    folder.run(&format!(
        "stepmap apply {} --base ship.stp -o ship.stp {options}",
        files.join(" ")
    ))
}

#[test]
fn a_cell_changes_its_record_and_no_other_byte() {
    let folder = with_ship();
    let before = folder.read("ship.stp");
    apply(
        &folder,
        &[("zones", "name,id\nAft hold,Z-30\n")],
        "--strict",
    )
    .exits(0)
    .says(&["1 changed"]);
    assert_eq!(
        folder.read("ship.stp"),
        before.replace("Forward hold", "Aft hold")
    );
    folder.run("stepmap validate ship.stp").exits(0);
}

#[test]
fn an_empty_cell_clears_and_a_missing_column_keeps() {
    let folder = with_ship();
    let tables = [
        ("zones", "id,parent\nZ-21,\nZ-30,Z-40\nZ-40,Z-21\n"),
        (
            "locations",
            "name,latitude,longitude,altitude\nBerth 7,1,2,\nDry dock,,,\n",
        ),
    ];
    apply(&folder, &tables, "--strict").exits(0);
    let zones = [
        "Z-1,Hull,",
        "Z-20,Engine room,Z-1",
        "Z-21,Pump bay,",
        "Z-30,Forward hold,Z-40",
        "Z-40,,Z-21",
    ];
    assert_eq!(rows(&folder, "ship.stp", "zones", "id,name,parent"), zones);
    let locations = rows(
        &folder,
        "ship.stp",
        "locations",
        "name,description,latitude,longitude,altitude",
    );
    assert_eq!(locations, ["Berth 7,Trondheim,1,2,", "Dry dock,,,,"]);
    assert_eq!(
        rows(
            &folder,
            "ship.stp",
            "Global_location_representation",
            "type"
        )
        .len(),
        1
    );
}

#[test]
fn amounts_are_converted_into_the_units_of_the_base() {
    let folder = Folder::new();
    folder.write("ship.stp", folder.read("cart.stp"));
    apply(
        &folder,
        &[(
            "locations",
            "name,latitude,longitude,altitude\nYard,45,-90,2.5\n",
        )],
        "",
    )
    .exits(0);
    let measures = rows(
        &folder,
        "ship.stp",
        "Value_with_unit",
        "value_component,unit.name",
    );
    assert_eq!(
        measures,
        [
            "0.78539816339745,radian",
            "-1.5707963267949,radian",
            "2500,millimetre"
        ]
    );
    assert_eq!(
        rows(
            &folder,
            "ship.stp",
            "locations",
            "latitude,longitude,altitude"
        ),
        ["45,-90,2.5"]
    );
}

#[test]
fn a_position_joins_other_representations() {
    let folder = Folder::new();
    folder.write("ship.stp", folder.read("ship.mim.stp"));
    apply(
        &folder,
        &[("locations", "name,latitude,longitude\nPump seat,1,2\n")],
        "--strict",
    )
    .exits(0);
    assert_eq!(
        rows(&folder, "ship.stp", "locations", "latitude"),
        ["63.44", "1"]
    );
    assert_eq!(
        rows(
            &folder,
            "ship.stp",
            "Product_based_location_identification",
            "location_identification"
        ),
        ["F41"]
    );
}

#[test]
fn one_run_shows_every_bad_row_and_writes_nothing() {
    let folder = with_ship();
    let before = folder.read("ship.stp");
    let tables = [
        (
            "zones",
            "id,parent\nZ-1,Z-21\nZ-50,Z-300\nZ-50,\n,Z-1\nZ-60,,x\n",
        ),
        (
            "locations",
            "name,latitude,longitude,altitude\nA,163,10,\nB,5,,\nC,x,5W,3 ft\nBerth 7,,,2\n",
        ),
    ];
    let errors = apply(&folder, &tables, "--message-format json")
        .exits(1)
        .messages("error");
    let expected = [
        ("cycle", "row 2, column parent: Hull (Z-1) contains itself"),
        (
            "unknown-key",
            "row 3, column parent: no row of zones has the key `Z-300`; did you mean `Z-30`?",
        ),
        (
            "repeated-key",
            "row 4, column id: the key `Z-50` is repeated; row 3 has it too",
        ),
        ("missing-key", "row 5, column id"),
        ("extra-cell", "row 6, column 3"),
        ("bad-cell", "row 2, column latitude: `163` is out of range"),
        ("missing-value", "row 3, column longitude"),
        ("bad-cell", "row 4, column latitude"),
        ("bad-cell", "row 4, column altitude"),
        (
            "bad-cell",
            "row 5, column latitude: a value is needed here, since the row has one in `altitude`",
        ),
        ("bad-cell", "row 5, column longitude"),
    ];
    assert_eq!(errors.len(), expected.len(), "{errors:#?}");
    for (error, (code, start)) in errors.iter().zip(expected) {
        assert!(
            error["code"] == code && error["message"].as_str().unwrap().starts_with(start),
            "{error}"
        );
    }
    assert_eq!(folder.read("ship.stp"), before);
    let run = apply(
        &folder,
        &[
            ("zones", "id,nmae\n"),
            ("parts", "name\n"),
            ("zonse", "id\n"),
        ],
        "",
    );
    run.exits(1).says(&["did you mean `zones`"]);
    let run = apply(&folder, &[("zones", "id,nmae\n"), ("parts", "name\n")], "");
    run.exits(1).says(&["did you mean `name`", "lacks `id`"]);
}

#[test]
fn missing_rows_go_with_all_that_is_theirs() {
    let folder = with_ship();
    let zones = "id,parent\nZ-1,\nZ-21,Z-20\n";
    apply(&folder, &[("zones", zones)], "--delete-missing")
        .exits(1)
        .says(&["row 3, column parent", "removes `Z-20`"]);
    let run = apply(
        &folder,
        &[
            ("zones", "id,parent\nZ-1,\nZ-21,Z-1\n"),
            ("locations", "name\n"),
        ],
        "--delete-missing",
    );
    run.exits(0)
        .says(&["a row of zone_items cannot be without", "2 removed"]);
    assert_eq!(
        rows(&folder, "ship.stp", "zones", "id,parent"),
        ["Z-1,", "Z-21,Z-1"]
    );
    assert_eq!(
        rows(&folder, "ship.stp", "zone_items", "item,zone"),
        ["BP-9,Z-21", "FP-2,Z-21"]
    );
    assert_eq!(
        rows(&folder, "ship.stp", "Zone_element_version", "of_product.id"),
        ["Z-1", "Z-21"]
    );
    assert!(!folder.read("ship.stp").contains("63.44"));
    folder.run("stepmap validate ship.stp").exits(0);
}

#[test]
fn other_columns_or_a_label_decide_between_objects_with_one_key() {
    let folder = with_cases();
    folder.edit(
        "duplicate-names.stp",
        "ship.stp",
        "('Board','Board'",
        "('Board','Upper'",
    );
    let parts = || rows(&folder, "ship.stp", "parts", "id,name,description,label");
    apply(&folder, &[("parts", "id,description\nBoard,x\n")], "")
        .exits(1)
        .says(&["ambiguous-key", "`part_19`, `part_28`"]);
    apply(
        &folder,
        &[("parts", "id,name,description\nBoard,Upper,by name\n")],
        "",
    )
    .exits(0);
    apply(
        &folder,
        &[(
            "parts",
            "id,description,label\nBoard,by label,part_28\nSTACK,by key,part_19\n",
        )],
        "",
    )
    .exits(0);
    let expected = [
        "STACK,STACK,by key,part_10",
        "Board,Upper,by name,part_19",
        "Board,Board,by label,part_28",
    ];
    assert_eq!(parts(), expected);

    apply(
        &folder,
        &[("components", "parent,usage,part\nSTACK,9,Board\n")],
        "",
    )
    .exits(1)
    .says(&["`part_19`, `part_28`"]);
    apply(
        &folder,
        &[("components", "parent,usage,part\nSTACK,9,part_28\n")],
        "",
    )
    .exits(0);
    folder
        .run("stepmap tree ship.stp")
        .prints(&["Upper (Board) ×2\n└── Board ×2"]);
}

#[test]
fn each_version_and_each_parent_is_a_row() {
    let folder = Folder::new();
    let model = folder.read("ship.arm.yaml").replace(
        "    pump_a:",
        "    pump_b: {id: B, of_product: pump}\n    pump_a:",
    );
    folder
        .write("a.yaml", model)
        .run("arm2mim a.yaml -o ship.stp")
        .exits(0);
    assert_eq!(
        rows(&folder, "ship.stp", "parts", "id,version"),
        ["BP-9,B", "BP-9,A"]
    );
    let run = apply(
        &folder,
        &[("parts", "id,version,name\nBP-9,A,One\nBP-9,B,Other\n")],
        "",
    );
    run.exits(1)
        .says(&["row 3, column name: row 2 sets the same value to `One`"]);
    apply(
        &folder,
        &[("parts", "id,version\nBP-9,A\n")],
        "--delete-missing --strict",
    )
    .exits(0);
    assert_eq!(
        rows(&folder, "ship.stp", "parts", "id,version,name"),
        ["BP-9,A,Bilge pump"]
    );
}
