use std::fs;
use std::path::PathBuf;

use super::write_patch;
use super::*;

const AP203: &str = "ap203.exp";
const AP209: &str = "ap209_N8334_mim_lf.exp";
const AP210: &str = "ap210e2_v1_40_mim_lf.exp";
const AP214: &str = "AP214E3_2010.exp";

/// Each file with its nearest long form, and its records as a regular expression counts them.
const FILES: [(&str, &str, usize); 12] = [
    ("827-7362-096.stp", AP203, 9445),
    ("test_4_203.stp", AP203, 1950),
    ("ATS1-out.stp", AP209, 186),
    ("FlasherThruHole.stp", AP210, 7501),
    ("KOA_0402_1E_RK73B_with_gdt.stp", AP210, 607),
    ("dip-switchV6.step", AP210, 628),
    ("layer_stack_region_example_with_comments.stp", AP210, 165),
    ("as1-oc-214.stp", AP214, 6425),
    ("dm1-id-214.stp", AP214, 1189),
    ("io1-cm-214.stp", AP214, 917),
    ("s1-c5-214.stp", AP214, 198),
    ("sg1-c5-214.stp", AP214, 460),
];

#[test]
#[ignore = "needs STEPMAP_CORPUS"]
fn every_file_reads_with_the_built_in_schemas_and_with_its_long_form() {
    let corpus = PathBuf::from(std::env::var_os("STEPMAP_CORPUS").expect("STEPMAP_CORPUS is set"));
    for files in FILES.chunk_by(|a, b| a.1 == b.1) {
        let schema = fs::read(corpus.join("express/long-forms").join(files[0].1)).unwrap();
        let long_form = dictionary(Source::new(files[0].1, String::from_utf8_lossy(&schema)));
        for &(name, _, count) in files {
            let bytes = fs::read(corpus.join("step").join(name)).unwrap();
            for mim in [builtin_options().mim, &long_form] {
                let options = ReadOptions {
                    mim,
                    level: None,
                    ..builtin_options()
                };
                let model = read_with(&*bytes, &options).0.expect(name);
                assert_eq!((model.level, model.len()), (Level::Mim, count), "{name}");
                let mut same = Vec::new();
                write_patch(&model, &model, &vec![false; count], &mut same).unwrap();
                assert!(same == bytes, "{name}");
                if model
                    .shapes
                    .iter()
                    .all(|(_, shape)| shape.unknown.is_empty())
                {
                    let again = read_with(written(&model), &options).0.expect(name);
                    assert!(records(&again) == records(&model), "{name}");
                }
            }
        }
    }
}
