use std::io::Write;

use pretty_assertions::assert_eq;

use super::super::{raw_references, record_text};
use super::write_patch;
use super::*;
use crate::model::{InstanceId, Value};

struct Editor {
    model: Model,
    removed: Vec<u64>,
}

impl Editor {
    fn id(&self, number: u64) -> InstanceId {
        self.model
            .ids()
            .find(|&id| self.model.instance(id).number == number)
            .unwrap()
    }

    fn set(&mut self, number: u64, key: &str, value: Value) {
        let id = self.id(number);
        let slot = self
            .model
            .shape(id)
            .slots
            .iter()
            .position(|slot| slot.key == key);
        self.model.cells[self.model.instances[id.index()].first as usize + slot.unwrap()] = value;
    }

    fn set_text(&mut self, number: u64, key: &str, text: &str) {
        let text = Value::Text(self.model.add_text(text));
        self.set(number, key, text);
    }

    fn add(&mut self, number: u64, types: &[&str]) -> InstanceId {
        let entities: Vec<_> = types
            .iter()
            .map(|name| self.model.dictionary.entity(name).unwrap())
            .collect();
        let shape = self.model.shape_of(&entities);
        self.model.add(shape, number, 0)
    }

    fn retype(&mut self, number: u64, types: &[&str]) {
        let (id, new) = (self.id(number), self.add(number, types));
        for slot in self
            .model
            .shape(new)
            .slots
            .clone()
            .iter()
            .filter(|slot| !slot.derived)
        {
            let cell = self.model.cell(new, slot.attribute).unwrap();
            self.model.cells[cell as usize] = self.model.get(id, slot.attribute);
        }
        let offset = self.model.instance(id).offset();
        self.model.instances.swap_remove(id.index());
        self.model.instances[id.index()].start = offset.into();
    }
}

fn try_patch(
    base: &[u8],
    options: &ReadOptions,
    edit: impl FnOnce(&mut Editor),
) -> std::io::Result<Vec<u8>> {
    let base = read_with(base, options).0.unwrap();
    let mut editor = Editor {
        model: base.clone(),
        removed: Vec::new(),
    };
    edit(&mut editor);
    let numbers = editor
        .model
        .instances
        .iter()
        .map(|instance| instance.number);
    let removed: Vec<bool> = numbers
        .map(|number| editor.removed.contains(&number))
        .collect();
    let mut bytes = Vec::new();
    write_patch(&base, &editor.model, &removed, &mut bytes).map(|()| bytes)
}

fn patch(base: &[u8], edit: impl FnOnce(&mut Editor)) -> Vec<u8> {
    try_patch(base, &options(), edit).unwrap()
}

#[track_caller]
fn check(before: &str, edit: impl FnOnce(&mut Editor), after: &str) {
    assert_eq!(
        String::from_utf8(patch(file(before).as_bytes(), edit)).unwrap(),
        file(after)
    );
}

type Storing = fn(&str) -> Vec<u8>;

const STORINGS: [Storing; 5] = [
    |text| format!("\u{FEFF}{text}\0\0").into(),
    |text| text.replace('\n', "\r\n").into(),
    |text| text.replace('\n', "\r").into(),
    |text| {
        "\u{FEFF}"
            .encode_utf16()
            .chain(text.encode_utf16())
            .flat_map(u16::to_be_bytes)
            .collect()
    },
    |text| text.chars().map(|latin| latin as u8).collect(),
];

#[test]
fn without_a_change_every_byte_is_kept() {
    let text = file("#1 = note('Trøndelag'); /* é */\n#2=POINT((1,+2.50,NaN));#3=WHAT(#9);");
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    for base in STORINGS
        .map(|store| store(&text))
        .into_iter()
        .chain(gzip.finish())
    {
        assert_eq!(
            patch(&base, |editor| editor.set_text(1, "text", "Trøndelag")),
            base
        );
    }
}

#[test]
fn edits_keep_the_encoding_and_the_line_ending() {
    let before = file("#1=PRODUCT('ø','å',());\n  #2=NOTE('é');\n#3=UNITS(/*ü*/$,'µ');");
    let after = file(
        "#1=PRODUCT('ø','\\X2\\00C5\\X0\\',());\n#3=(MASS_UNIT()UNIT(/*ü*/$)UNITS('µ'));\n#4=LINK($);",
    );
    for store in STORINGS {
        let patched = patch(&store(&before), |editor| {
            editor.set_text(1, "name", "Å");
            editor.removed.push(2);
            editor.retype(3, &["units", "mass_unit"]);
            editor.add(0, &["link"]);
        });
        assert_eq!(patched, store(&after));
    }
}

#[test]
fn only_changed_parameters_are_rewritten() {
    check(
        "#1 = Product ( 'a\\X\\41' , /* it's */ 'b,\nc' /*)*/ ,(#9, ) ) ;",
        |editor| editor.set_text(1, "name", "it's"),
        "#1 = Product ( 'a\\X\\41' , /* it's */ 'it''s' /*)*/ ,(#9, ) ) ;",
    );
    check(
        "#1=( UNITS('a') ODD(1.0,'(') UNIT(*) );",
        |editor| editor.set_text(1, "name", "b"),
        "#1=( UNITS('b') ODD(1.0,'(') UNIT(*) );",
    );
    let zero = |editor: &mut Editor| editor.set(1, "amount", Value::Real(-0.0));
    check(
        "#1=LENGTH(DISTANCE(0.));",
        zero,
        "#1=LENGTH(DISTANCE(-0.));",
    );
}

#[test]
fn a_record_that_is_too_short_is_filled_up() {
    check(
        "#1=PRODUCT('a' );",
        |editor| editor.set_text(1, "name", "b"),
        "#1=PRODUCT('a','b',$ );",
    );
    check(
        "#1=NOTE();",
        |editor| editor.set_text(1, "text", "b"),
        "#1=NOTE('b');",
    );
}

#[test]
fn short_names_are_kept() {
    let base = file("#1=(ODD()RPRSNT('a',(),$));");
    let patched = try_patch(base.as_bytes(), &builtin_options(), |editor| {
        editor.set_text(1, "name", "b")
    });
    assert_eq!(patched.unwrap(), base.replace("'a'", "'b'").as_bytes());
}

#[test]
fn types_are_gained_and_lost() {
    let cases: [(&str, &[&str], &str); 6] = [
        ("#1= UNIT( #2 ) ;", &["units"], "#1= UNITS( #2 ,$) ;"),
        (
            "#1=UNITS(#2, 'a');",
            &["units", "si_unit"],
            "#1=(SI_UNIT($)UNIT(*)UNITS( 'a'));",
        ),
        (
            "#1=(MASS_UNIT(/*a*/)/*b*/UNIT(#02)UNITS('a'));",
            &["units"],
            "#1=/*a*//*b*/UNITS(#02,'a');",
        ),
        (
            "#1=( ODD(1) UNIT(#2) );",
            &["mass_unit", "units"],
            "#1=( MASS_UNIT()ODD(1) UNIT(#2)UNITS($) );",
        ),
        (
            "#1=(MASS_UNIT() ODD(1) UNIT(#2));",
            &["si_unit"],
            "#1=( ODD(1) SI_UNIT($)UNIT(*));",
        ),
        ("#1=SI_UNIT(*,.KILO.);", &["unit"], "#1=UNIT($);"),
    ];
    for (before, types, after) in cases {
        let [before, after] = [before, after].map(|record| format!("{record}#2=NOTE('');"));
        check(&before, |editor| editor.retype(1, types), &after);
    }
}

#[test]
fn a_record_of_unknown_type_cannot_gain_one() {
    let outcome = try_patch(file("#1=ODD('a');").as_bytes(), &options(), |editor| {
        editor.retype(1, &["note"])
    });
    assert!(
        outcome
            .unwrap_err()
            .to_string()
            .starts_with("#1 odd cannot be changed")
    );
}

#[test]
fn a_removed_record_takes_its_line_only_if_it_is_alone() {
    check(
        "#1=A();\n #2=A(\n); \n#3=A(); #4=A();\n#5=A();#6=A();\n#7=A(); /* seven */\n#8=A();",
        |editor| editor.removed.extend([2, 3, 4, 6, 7, 8]),
        "#1=A();\n#5=A();\n /* seven */",
    );
}

#[test]
fn new_records_get_numbers_that_mean_nothing_yet() {
    let edit = |editor: &mut Editor| {
        let [taken, dangling, _] = [1, 6, 4].map(|number| editor.add(number, &["link"]));
        editor.add(3, &["note"]);
        editor.removed.push(3);
        editor.set(1, "next", Value::Reference(taken));
        editor.set(4, "next", Value::Reference(dangling));
    };
    check(
        "#1=LINK($);\n#5=A(#6,#7);",
        edit,
        "#1=LINK(#8);\n#5=A(#6,#7);\n#8=LINK($);\n#9=LINK($);\n#4=LINK(#9);",
    );
}

#[test]
fn new_records_go_into_the_last_data_section() {
    let add = |editor: &mut Editor| _ = editor.add(0, &["link"]);
    check("", add, "\n#1=LINK($);");
    check(
        "#1=A();ENDSEC;DATA;/*ENDSEC;*/",
        add,
        "#1=A();ENDSEC;DATA;/*ENDSEC;*/\n#2=LINK($);",
    );
    let one_line = "ISO-10303-21;DATA;#1=A();ENDSEC;END-ISO-10303-21;";
    assert_eq!(
        patch(one_line.as_bytes(), add),
        one_line.replace("A();", "A();\n#2=LINK($);\n").as_bytes()
    );
}

#[test]
fn references_and_text_come_from_records_that_are_not_decoded() {
    let text = file("#10 = A('#30',/* #30 */(#2\n0,#99),#10) ;#20=B(#30)\n#30=NOTE(';');");
    let model = read_with(
        text,
        &ReadOptions {
            decode: &|_| false,
            ..options()
        },
    )
    .0
    .unwrap();
    let [a, b, c] = [0, 1, 2].map(InstanceId);
    assert_eq!(raw_references(&model, &|_| true), [(a, b), (a, a), (b, c)]);
    assert_eq!(raw_references(&model, &|id| id == b), [(b, c)]);
    assert_eq!(record_text(&model, b), Some("#20=B(#30)"));
    assert_eq!(record_text(&model, c), Some("#30=NOTE(';');"));
}

#[test]
fn a_model_from_yaml_has_no_records() {
    let model = clean(
        "#1 comment\nlevel: mim\nobjects: {link: {a: {next: a}}}",
        &options(),
    );
    assert_eq!(raw_references(&model, &|_| true), []);
    assert_eq!(record_text(&model, InstanceId(0)), None);
}
