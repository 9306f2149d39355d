//! What reading must not pay for: geometry that no object uses, and the size of a select.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::groups::{Bench, ROUNDS, SCAN, SHORT_ROUNDS};
use crate::measure::medians;
use crate::table::{at_most, heading, row};
use crate::{Result, peers};

const POINTS: &str = "\
SCHEMA Points_mim;
USE FROM representation_schema (representation_item);
ENTITY cartesian_point SUBTYPE OF (representation_item); coordinates : LIST OF REAL; END_ENTITY;
ENTITY direction SUBTYPE OF (representation_item); direction_ratios : LIST OF REAL; END_ENTITY;
END_SCHEMA;
";

pub fn geometry(bench: &Bench) -> Result<()> {
    heading(&bench.make_cad("cad.stp", 50_000_000)?);
    let module = bench.folder.join("library/modules/points");
    fs::create_dir_all(&module)?;
    fs::write(module.join("arm.exp"), "SCHEMA Points_arm; END_SCHEMA;\n")?;
    fs::write(module.join("mim.exp"), POINTS)?;
    fs::write(module.join("mapping.yaml"), "ae: []\n")?;
    let lines = [
        "mim2arm cad.stp -o out.json",
        "mim2arm --library library --modules core,points cad.stp -o out.json",
        "mim2arm --modules pdm cad.stp -o out.json",
        "mim2arm --modules all cad.stp -o out.json",
    ];
    let mut runs = vec![bench.peer(peers::SCAN, "cad.stp")?];
    runs.extend(lines.map(|line| bench.run(line)));
    let costs = medians(runs, SHORT_ROUNDS)?;
    row(SCAN, costs[0], &[]);
    for (line, &cost) in lines.iter().zip(&costs[1..]) {
        let (time, of) = (cost.seconds / costs[0].seconds, "x the scan's time");
        let remark = match line.contains("all") {
            true => format!("{time:.2} {of}"),
            false => at_most(time, of, 1.5),
        };
        row(&format!("`{line}`"), cost, &[remark]);
    }
    Ok(())
}

/// The kinds that the data uses, which both selects have.
const USED_KINDS: usize = 10;
const TAGS: usize = 200_000;

pub fn select(bench: &Bench) -> Result<()> {
    write_tags(&bench.folder.join("tags.stp"))?;
    heading(&format!("{TAGS} assignments to members of a select"));
    let mut lines = Vec::new();
    for members in [USED_KINDS, 200] {
        let name = format!("select{members}");
        write_module(&bench.folder.join(&name), members)?;
        lines.push(format!(
            "mim2arm --no-builtin --mapping {name} --arm-schema {name}/arm.exp \
             --mim-schema {name}/mim.exp tags.stp -o out.json"
        ));
    }
    let costs = medians(lines.iter().map(|line| bench.run(line)).collect(), ROUNDS)?;
    let growth = at_most(costs[1].seconds / costs[0].seconds, "x as long", 1.2);
    row("`mim2arm`, 10 members", costs[0], &[]);
    row("`mim2arm`, 200 members", costs[1], &[growth]);
    Ok(())
}

/// The kinds of the data come last, where a search through the rows would find them latest.
fn write_module(folder: &Path, members: usize) -> Result<()> {
    let (mut arm, mut mim) = (String::new(), String::new());
    let mut entities = String::from("ae:\n");
    let mut rows = String::from("- entity: Tag\n  aimelt: tag_assignment\n  aa:\n");
    for kind in (0..members).rev() {
        writeln!(arm, "ENTITY Kind{kind}; name : STRING; END_ENTITY;")?;
        writeln!(mim, "ENTITY thing{kind}; name : STRING; END_ENTITY;")?;
        writeln!(
            entities,
            "- {{entity: Kind{kind}, aimelt: thing{kind}, aa: [{{attribute: name, aimelt: thing{kind}.name}}]}}"
        )?;
        writeln!(
            rows,
            "  - {{attribute: items, assertion_to: Kind{kind}, aimelt: PATH, refpath: 'tag_assignment.items[i] -> item = thing{kind}'}}"
        )?;
    }
    let schema = |name: &str, declarations: &str, stem: &str, holder: &str| {
        let listed: Vec<_> = (0..members).map(|kind| format!("{stem}{kind}")).collect();
        format!(
            "SCHEMA {name};\n{declarations}TYPE item = SELECT ({}); END_TYPE;\n\
             ENTITY {holder}; items : SET [1:?] OF item; END_ENTITY;\nEND_SCHEMA;\n",
            listed.join(", ")
        )
    };
    fs::create_dir_all(folder)?;
    fs::write(
        folder.join("arm.exp"),
        schema("tags_arm", &arm, "Kind", "Tag"),
    )?;
    let mim = schema("tags_mim", &mim, "thing", "tag_assignment");
    fs::write(folder.join("mim.exp"), mim)?;
    Ok(fs::write(folder.join("mapping.yaml"), entities + &rows)?)
}

fn write_tags(path: &Path) -> Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    out.write_all(
        b"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
          FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('TAGS_MIM'));\nENDSEC;\nDATA;\n",
    )?;
    for place in 1..=TAGS {
        let [a, b, c] = [0, 1, 2].map(|step| (place + step) % TAGS + 1);
        writeln!(out, "#{place}=THING{}('{place}');", place % USED_KINDS)?;
        writeln!(out, "#{}=TAG_ASSIGNMENT((#{a},#{b},#{c}));", TAGS + place)?;
    }
    out.write_all(b"ENDSEC;\nEND-ISO-10303-21;\n")?;
    Ok(out.flush()?)
}
