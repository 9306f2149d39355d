//! Modules and schemas that the options name.

use pretty_assertions::assert_eq;

use crate::support::{Folder, copy_folder, in_project};

const TABLE: &str =
    "ae:\n- entity: Tank\n  aimelt: vessel\n  aa:\n  - attribute: tag\n    aimelt: vessel.id\n";
const XML: &str = r#"<module><mapping_table><ae entity="Tank"><aimelt>vessel</aimelt>
    <aa attribute="tag"><aimelt>vessel.id</aimelt></aa></ae></mapping_table></module>"#;

fn with_tanks() -> Folder {
    let folder = Folder::new();
    folder.write(
        "arm/tank.exp",
        "SCHEMA tank_arm; ENTITY Tank; tag : STRING; END_ENTITY; END_SCHEMA;",
    );
    folder.write(
        "mim.exp",
        "SCHEMA tank_mim_lf; ENTITY vessel; id : STRING; END_ENTITY; END_SCHEMA;",
    );
    folder.write("tank.yaml", "objects: {Tank: {fuel: {tag: T-1}}}");
    folder
}

#[test]
fn a_module_is_a_file_a_folder_or_one_of_a_folder() {
    let folder = with_tanks();
    folder
        .write("a/tank/mapping.yaml", TABLE)
        .write("a/tank/model.yaml", "objects: {}");
    folder
        .write("b/tank/module.xml", XML)
        .write("b/tank/arm.xml", "<express/>");
    folder.write("c/tank.mapping.yaml", TABLE);
    for path in [
        "a/tank/mapping.yaml",
        "a/tank",
        "a",
        "b/tank/",
        "c",
        "c --mapping c/tank.mapping.yaml",
    ] {
        let options =
            format!("--no-builtin --arm-schema arm --mim-schema mim.exp --mapping {path}");
        let run = folder
            .run(&format!("arm2mim tank.yaml --strict {options}"))
            .exits(0);
        run.prints(&["#1=VESSEL('T-1');", "FILE_SCHEMA(('TANK_MIM_LF'))"]);
    }
    folder
        .run("stepmap check --mapping arm")
        .exits(2)
        .says(&["arm holds no mapping"]);
}

#[test]
fn options_count_on_both_sides_of_the_command() {
    let folder = with_tanks();
    folder
        .write("t.yaml", TABLE)
        .write("more.exp", "SCHEMA more; END_SCHEMA;");
    let script = "stepmap --no-builtin --arm-schema arm --mapping=t.yaml \
        arm2mim tank.yaml --arm-schema more.exp --mim-schema mim.exp";
    folder.run(script).exits(0).prints(&["VESSEL('T-1')"]);
}

#[test]
fn no_builtin_loads_nothing_else() {
    Folder::new()
        .run("arm2mim ship.arm.yaml --no-builtin")
        .exits(1)
        .says(&["Zone_element"]);
}

#[test]
fn a_module_replaces_the_built_in_one_of_its_name_in_any_case() {
    let folder = Folder::new();
    folder.write("zone.yaml", "objects: {Zone_element: {hold: {id: Z-1}}}");
    copy_folder(
        &in_project("mappings/zonal_breakdown"),
        &folder.path("Zonal_Breakdown"),
    );
    for name in ["mapping", "errata"].map(|stem| format!("Zonal_Breakdown/{stem}.yaml")) {
        folder.write(
            &name,
            folder
                .read(&name)
                .replace("'zone element'", "'compartment'"),
        );
    }
    for (start, path) in [
        (".", "Zonal_Breakdown"),
        ("Zonal_Breakdown", "mapping.yaml"),
    ] {
        let script = format!("(cd {start}; arm2mim --strict --mapping {path}) < zone.yaml");
        let run = folder.run(&script).exits(0).prints(&["'compartment'"]);
        assert!(!run.stdout.contains("zone element"), "{run}");
    }
}

#[test]
fn the_built_in_files_load_as_given_ones() {
    let folder = Folder::new();
    for name in ["arm", "mim", "mappings"] {
        copy_folder(&in_project(name), &folder.path(name));
    }
    let options = "--no-builtin --arm-schema arm --mim-schema mim --mapping mappings";
    let script = "arm2mim maintenance.arm.yaml --strict";
    let given = folder.run(&format!("{script} {options}")).exits(0);
    assert_eq!(given.stdout, folder.run(script).stdout);
}

#[test]
fn a_faulty_table_says_where() {
    let folder = with_tanks();
    folder.write("t.yaml", TABLE.replace("vessel.id", "vessel.idd"));
    let options = "--no-builtin --arm-schema arm --mim-schema mim.exp --mapping t.yaml";
    for command in ["stepmap check", "arm2mim tank.yaml --strict"] {
        let run = folder.run(&format!("{command} {options}")).exits(1);
        assert!(
            !run.says(&["t.yaml:6", "idd", "`id`"])
                .stdout
                .contains("VESSEL")
        );
    }
}
