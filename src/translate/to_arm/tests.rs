//! What the cases of the tables cannot see: which records are decoded, and the order of a set.

use pretty_assertions::assert_eq;

use crate::model::{Level, Model, UNDECODED};
use crate::source::Source;
use crate::{Format, Report, Translator};

fn mapped(translator: &Translator, data: &str) -> Model {
    let text = format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;"
    );
    let (source, report) = (Source::new("in.stp", text), &mut Report::default());
    (translator.read_mapped(&source, Some(Level::Mim), report)).unwrap()
}

fn json(translator: &Translator, mim: &Model) -> String {
    let (arm, mut text) = (translator.to_arm(mim, &mut Report::default()), Vec::new());
    (translator.write(&arm.unwrap(), Format::Json, &mut text)).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn only_the_geometry_that_an_object_uses_is_decoded() {
    let builder = Translator::builder().modules("all");
    let translator = builder.build(&mut Report::default()).unwrap();
    let mim = mapped(
        &translator,
        "#1=CARTESIAN_POINT('',(1.,2.,3.));#2=DIRECTION('',(0.,0.,1.));\
         #3=AXIS2_PLACEMENT_3D('',#1,#2,$);#4=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);\
         #5=SHAPE_REPRESENTATION('',(#3,#14),#4);\
         #11=CARTESIAN_POINT('',(4.,5.,6.));#12=DIRECTION('',(0.,1.,0.));\
         #13=AXIS2_PLACEMENT_3D('',#11,#12,$);#14=PLANE('',#13);",
    );
    let decoded = mim.instances.iter().filter(|it| it.first != UNDECODED);
    assert_eq!(
        decoded.map(|it| it.number).collect::<Vec<_>>(),
        [1, 2, 3, 4, 5]
    );

    let arm = json(&translator, &mim);
    assert!(
        arm.contains("cartesian_point_1\"") && !arm.contains("_11\""),
        "{arm}"
    );
    let text = mim.source.as_ref().unwrap().text.clone();
    let whole = translator.read("in.stp", text, &mut Report::default());
    assert_eq!(arm, json(&translator, &whole.unwrap()));
}

#[test]
fn the_members_of_a_select_come_in_the_order_of_their_rows() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: String| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };
    let schema = "SCHEMA s; TYPE item = SELECT (a, b, c); END_TYPE; ENTITY a; END_ENTITY; \
        ENTITY b; END_ENTITY; ENTITY c; END_ENTITY; ENTITY tag; items : SET OF item; END_ENTITY; \
        END_SCHEMA;";
    let kinds = ["a", "b", "c"];
    let entities = kinds.map(|kind| format!("- {{entity: {kind}, aimelt: {kind}}}\n"));
    let rows = kinds.map(|kind| {
        format!("  - {{attribute: items, assertion_to: {kind}, refpath: 'tag.items[i] -> item = {kind}'}}\n")
    });
    let table = format!(
        "ae:\n{}- entity: tag\n  aimelt: tag\n  aa:\n{}",
        entities.concat(),
        rows.concat()
    );
    let translator = (Translator::builder().builtin(false))
        .arm_schema(write("arm.exp", schema.into()))
        .mim_schema(write("mim.exp", schema.into()))
        .mapping(write("tags.yaml", table))
        .build(&mut Report::default())
        .unwrap();
    let mim = mapped(
        &translator,
        "#1=C();#2=A();#3=B();#4=A();#5=D();#6=TAG((#1,#4,#5,#3,#2));",
    );
    let recognition = super::Recognition::new(&translator.mapping, &mim);
    assert!(
        recognition
            .plans
            .iter()
            .flatten()
            .any(|plan| plan.forks.len() == 1)
    );
    let arm: serde_json::Value = serde_json::from_str(&json(&translator, &mim)).unwrap();
    let items = &arm["objects"]["tag"]["tag_6"]["items"];
    assert_eq!(*items, serde_json::json!(["a_4", "a_2", "b_3", "c_1"]));
}
