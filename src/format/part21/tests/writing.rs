use pretty_assertions::assert_eq;

use super::super::write::time_stamp;
use super::*;
use crate::model::Value;

const SHIP: &str = include_str!("../../../../examples/ship.mim.stp");

#[test]
fn the_ship_is_written_as_it_was_read() {
    let again = written(&clean(SHIP, &builtin_options()));
    assert_eq!(
        data_of(&again),
        data_of(SHIP).replace(r"\X\F8", r"\X2\00F8\X0\")
    );
    let parsed = ruststep::parser::parse(&again).unwrap();
    assert_eq!(parsed.data[0].entities.len(), SHIP.matches("\n#").count());
}

#[test]
fn another_reader_parses_what_is_written() {
    let data = "#1=NOTE('å\\\\🔩\\X\\0A');#2=POINT((1e300,-5e-324,100));#3=PLAIN(-1,.F.,.U.,$,($,2));\
        #4=MEASURE(WORDS(('a','')));#5=(UNITS('')SI_UNIT(.KILO.)UNIT(*));";
    let text = written(&clean(file(data), &options()));
    assert_eq!(
        data_of(&text),
        "#1=NOTE('\\X2\\00E5\\X0\\\\\\\\X4\\0001F529\\X0\\\\X2\\000A\\X0\\');\n\
         #2=POINT((1.E+300,-5.E-324,100.));\n#3=PLAIN(-1,.F.,.U.,$,($,2));\n\
         #4=MEASURE(WORDS(('a','')));\n#5=(SI_UNIT(.KILO.)UNIT(*)UNITS(''));"
    );
    assert_eq!(
        ruststep::parser::parse(&text).unwrap().data[0]
            .entities
            .len(),
        5
    );
}

#[test]
fn instances_without_a_number_of_their_own_get_one() {
    let mut model = Model::new(Level::Mim, Arc::clone(options().mim));
    let link = model.shape_of(&[model.dictionary.entity("link").unwrap()]);
    let ids = [7, 0, 7, 3].map(|number| model.add(link, number, 0));
    model.cells[0] = Value::Reference(ids[2]);
    assert_eq!(
        records(&model),
        "#7=LINK(#9);#8=LINK($);#9=LINK($);#3=LINK($);"
    );
}

#[test]
fn a_long_chain_passes_through_every_job_in_order() {
    let link = |number| {
        format!(
            "#{number}=LINK(#{});#{}=MEASURE(WORDS(('{number}')));",
            number + 2,
            number + 1
        )
    };
    let data = (1..20_000).step_by(2).map(link).collect::<String>() + "#20001=LINK(#1);";
    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    assert!(threads.install(|| records(&clean(file(&data), &options()))) == data);
    assert!(records(&clean(file(&data), &options())) == data);
}

#[test]
fn time_stamps() {
    for (seconds, text) in [
        (0, "1970-01-01T00:00:00"),
        (951_868_799, "2000-02-29T23:59:59"),
        (1_234_567_890, "2009-02-13T23:31:30"),
        (i64::MAX, "9999-12-31T23:59:59"),
    ] {
        assert_eq!(time_stamp(seconds), text);
    }
}
