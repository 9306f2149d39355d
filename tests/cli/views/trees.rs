//! `tree` and `bom`, against the readings in tests/cad/README.md.

use pretty_assertions::assert_eq;
use serde_json::json;

use super::{leaves, origins, with_cases, with_ship};
use crate::support::{Folder, part21};

#[test]
fn placements_are_those_of_the_readme() {
    let folder = with_cases();
    let wheels = [
        [100., -50., 0.],
        [100., 50., 0.],
        [-50., 0., 0.],
        [-150., 0., 0.],
    ];
    assert_eq!(origins(&folder, "repeated-subassembly.stp"), wheels);
    assert_eq!(
        origins(&folder, "reversed-transform.stp"),
        [[10., 0., 0.], [20., 0., 0.], [30., 0., 0.]]
    );
    assert_eq!(
        origins(&folder, "mapped-item.stp"),
        [[10., 0., 0.], [35., 0., 0.]]
    );
    let run = folder.run("stepmap tree reversed-transform.stp --to json --message-format json");
    let warnings = run.messages("warning");
    assert_eq!(
        warnings.iter().map(|it| &it["line"]).collect::<Vec<_>>(),
        [49]
    );
}

#[test]
fn each_frame_is_in_the_unit_of_its_own_context() {
    let folder = with_cases();
    let inches = "#90=(CONVERSION_BASED_UNIT('INCH',#91)LENGTH_UNIT()NAMED_UNIT(#93));\n\
        #91=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#92);\n\
        #92=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));\n\
        #93=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n#19=";
    folder.edit("mapped-item.stp", "a.stp", "#19=", inches);
    folder.edit(
        "a.stp",
        "a.stp",
        "((#5,#6,#7))REPRESENTATION_CONTEXT('ctx1'",
        "((#92,#6,#7))REPRESENTATION_CONTEXT('ctx1'",
    );
    folder.edit(
        "a.stp",
        "a.stp",
        "((#5,#6,#7))REPRESENTATION_CONTEXT('ctx2'",
        "((#90,#6,#7))REPRESENTATION_CONTEXT('ctx2'",
    );
    // 40 cm less 5 inches.
    assert_eq!(origins(&folder, "a.stp"), [[100., 0., 0.], [273., 0., 0.]]);
}

#[test]
fn missing_and_skew_axes_are_built_as_the_standard_says() {
    let folder = with_cases();
    let skew = "#30=AXIS2_PLACEMENT_3D('',#29,#90,#91);\n#90=DIRECTION('',(0.,0.,2.));\n#91=DIRECTION('',(0.,3.,4.));";
    folder.edit(
        "designators.stp",
        "a.stp",
        "#30=AXIS2_PLACEMENT_3D('',#29,#8,#9);",
        skew,
    );
    folder.edit("a.stp", "a.stp", "#36,#8,#9", "#36,#9,$").edit(
        "a.stp",
        "a.stp",
        "#43,#8,#9",
        "#43,$,$",
    );
    let matrices: Vec<_> = leaves(&folder, "a.stp")
        .into_iter()
        .map(|it| it.1)
        .collect();
    let expected = [
        [0., -1., 0., 5., 1., 0., 0., 0., 0., 0., 1., 0.],
        [0., 0., 1., 10., 1., 0., 0., 0., 0., 1., 0., 0.],
        [1., 0., 0., 15., 0., 1., 0., 0., 0., 0., 1., 0.],
    ];
    assert_eq!(matrices, expected);
}

#[test]
fn the_text_folds_repeats() {
    let folder = with_cases();
    let tree = |file| {
        folder
            .run(&format!("stepmap tree {file} --strict"))
            .exits(0)
            .stdout
    };
    assert_eq!(
        tree("quantities.stp"),
        "TABLE\n├── LEG-SET ×2\n│   └── BOLT ×4\n└── GLUE, 15 gram\nSPARE\n"
    );
    assert_eq!(
        tree("designators.stp"),
        "PCB\n└── CAP-0603 ×3  [C1, C2, C3]\n"
    );
    assert_eq!(
        tree("duplicate-names.stp"),
        "STACK\n├── Board ×2\n└── Board\n"
    );
    assert_eq!(tree("external-file.stp"), "BOX\n└── LID  → parts/lid.stp\n");
}

#[test]
fn a_bom_counts_over_all_levels() {
    let folder = with_cases();
    let bom = |file| {
        folder
            .run(&format!("stepmap bom {file} --to json"))
            .exits(0)
            .json()
    };
    let row = |id, quantity, unit: Option<&str>| json!({"id": id, "name": id, "version": "A", "quantity": quantity, "unit": unit});
    assert_eq!(
        bom("quantities.stp"),
        json!([
            row("BOLT", 8, None),
            row("GLUE", 15, Some("gram")),
            row("SPARE", 1, None)
        ])
    );
    assert_eq!(
        bom("duplicate-names.stp"),
        json!([row("Board", 2, None), row("Board", 1, None)])
    );
    let more = "#90=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));\n#91=MASS_MEASURE_WITH_UNIT(MASS_MEASURE(0.1),#90);\n\
        #92=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('5','','',#21,#39,$,#91);\n#76=";
    folder.edit("quantities.stp", "a.stp", "#76=", more);
    assert_eq!(bom("a.stp")[1], row("GLUE", 215, Some("gram")));
}

#[test]
fn a_blank_name_falls_back_and_a_raw_material_is_no_root() {
    let folder = with_cases();
    folder
        .edit("quantities.stp", "a.stp", "'BOLT','BOLT'", "'M6',' '")
        .edit("a.stp", "a.stp", "'GLUE','GLUE'", "'',''");
    folder.edit(
        "a.stp",
        "a.stp",
        ",#46));",
        "));\n#90=PRODUCT_RELATED_PRODUCT_CATEGORY('raw material',$,(#46));",
    );
    let tree = folder.run("stepmap tree a.stp").exits(0).stdout;
    assert_eq!(
        tree,
        "TABLE\n├── LEG-SET ×2\n│   └── M6 ×4\n└── part_37, 15 gram\n"
    );
}

#[test]
fn a_cycle_is_an_error_that_names_it() {
    for command in ["tree", "bom"] {
        let run = with_cases()
            .run(&format!("stepmap {command} cycle.stp"))
            .exits(1);
        assert_eq!(run.says(&["cycle.stp:58:", "A → B → A"]).stdout, "");
    }
}

/// Each level holds `width` of the next.
fn tower(levels: usize, width: usize) -> String {
    let mut data = "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'');".to_owned();
    for level in 1..=levels + 1 {
        data += &format!(
            "\n#{level}0=PRODUCT('L{level}','',$,(#2));#{level}1=PRODUCT_DEFINITION_FORMATION('',$,#{level}0);#{level}2=PRODUCT_DEFINITION('',$,#{level}1,#3);"
        );
        for n in (3..3 + width).filter(|_| level > 1) {
            data += &format!(
                "#{level}{n}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{n}','',$,#{}2,#{level}2,$);",
                level - 1
            );
        }
    }
    part21(&data)
}

#[test]
fn a_tree_has_limits_and_a_bom_has_none() {
    let folder = Folder::new();
    folder
        .write("wide.stp", tower(60, 2))
        .write("deep.stp", tower(3000, 1))
        .write("small.stp", tower(3, 2));
    folder
        .run("stepmap bom wide.stp --to csv")
        .exits(0)
        .prints(&["L61,L61,,1152921504606846976,"]);
    folder
        .run("stepmap bom deep.stp --to csv")
        .exits(0)
        .prints(&["L3001,L3001,,1,"]);
    folder
        .run("stepmap tree wide.stp")
        .exits(1)
        .says(&["2305843009213693951 nodes", "1000000"]);
    folder
        .run("stepmap tree deep.stp --to json")
        .exits(1)
        .says(&["3001 levels"]);
    folder
        .run("stepmap tree small.stp --max-nodes 14")
        .exits(1)
        .says(&["15 nodes"]);
    assert_eq!(leaves(&folder, "small.stp --max-nodes 15").len(), 8);
}

#[test]
fn external_files_are_followed_only_when_asked_and_only_below_the_folder() {
    let folder = with_cases();
    folder.write("top/box.stp", folder.read("external-file.stp"));
    folder
        .run("stepmap bom top/box.stp --follow")
        .exits(0)
        .says(&["parts/lid.stp is not followed"]);
    folder.write("top/parts/lid.stp", folder.read("designators.stp"));
    assert_eq!(origins(&folder, "top/box.stp"), [[0., 0., 20.]]);
    assert_eq!(
        origins(&folder, "top/box.stp --follow"),
        [[5., 0., 20.], [10., 0., 20.], [15., 0., 20.]]
    );
    folder
        .run("stepmap bom top/box.stp --follow --to csv")
        .prints(&["CAP-0603,A,3,"]);
    folder
        .run("stepmap bom top/box.stp --follow -o top/parts/lid.stp")
        .exits(2)
        .says(&["same-file"]);

    folder.write("lid.stp", folder.read("designators.stp"));
    folder.run("ln -s .. top/link").exits(0);
    for place in ["..", "link", &folder.path("").to_string_lossy()] {
        folder.edit(
            "top/box.stp",
            "top/other.stp",
            "'parts'",
            &format!("'{place}'"),
        );
        folder
            .run("stepmap bom top/other.stp --follow")
            .exits(0)
            .says(&["outside the folder"])
            .prints(&["LID"]);
    }
    folder.edit("top/box.stp", "top/parts/lid.stp", "'parts'", "'..'");
    folder
        .run("sed -i s/lid.stp/box.stp/g top/parts/lid.stp; stepmap tree top/box.stp --follow")
        .exits(1)
        .says(&["error[cycle]"]);
}

#[test]
fn zones_and_locations_show_what_is_in_them() {
    let folder = with_ship();
    folder.write(
        "location_items.csv",
        "item,location,role\nFP-2,Dry dock,stored\n",
    );
    folder
        .run("stepmap apply location_items.csv --base ship.stp -o ship.stp --strict")
        .exits(0);
    let expected = "\
Zones:
Hull (Z-1)
├── Engine room (Z-20)
│   └── Pump bay (Z-21)
│       ├─• Bilge pump (BP-9)
│       └─• Fire pump (FP-2)
└── Forward hold (Z-30)
    └─• Hatch cover (007)

Locations:
Berth 7
Dry dock
└─• Fire pump (FP-2)
";
    assert_eq!(
        folder.run("stepmap tree ship.stp").exits(0).stdout,
        expected
    );
}
