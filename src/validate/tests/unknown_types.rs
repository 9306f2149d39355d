//! Records of unknown type give no false finding, and hide no certain one.

use pretty_assertions::assert_eq;

use super::{built_in, exchange_file, findings, model, outcome};

const SCHEMA: &str = "
    ENTITY item; INVERSE lists : SET [1:1] OF list_of_items FOR items;
      WHERE WR1: SIZEOF(USEDIN(SELF, '')) < 2; END_ENTITY;
    ENTITY marked SUBTYPE OF (item); END_ENTITY;
    ENTITY list_of_items; size : INTEGER; items : LIST OF item;
      WHERE WR1: (size > 0) AND ('S.MARKED' IN TYPEOF(items[1]));
            WR2: ('S.MARKED' IN TYPEOF(items[1])) AND (size > 0); END_ENTITY;";

#[test]
fn what_an_unknown_record_may_be_or_do_is_left_open() {
    let records = "#1=ITEM(); #2=STRANGE((#1)); #3=LIST_OF_ITEMS(1,(#2)); #4=STRANGE('#5');";
    let outcome = outcome(&model(SCHEMA, records));
    assert_eq!(outcome.findings, []);
    assert_eq!(outcome.unknown_types, [("strange".to_owned(), 2)]);
    assert_eq!((outcome.instances_checked, outcome.rules_undecided), (2, 5));
}

#[test]
fn what_is_wrong_in_any_case_is_found() {
    let records = "#1=ITEM(); #2=STRANGE('#1',#4); #3=LIST_OF_ITEMS(0,(#2));
        #4=MARKED(); #5=LIST_OF_ITEMS(1,(#4)); #6=LIST_OF_ITEMS(1,(#4));";
    let expected = [
        "#1 INVERSE item.lists needs exactly 1 list_of_items to refer to it, and 0 do",
        "#3 list_of_items.WR1 is broken",
        "#3 list_of_items.WR2 is broken",
        "#4 INVERSE item.lists needs exactly 1 list_of_items to refer to it, and 2 do",
        "#4 item.WR1 is broken",
    ];
    assert_eq!(findings(&model(SCHEMA, records)), expected);
}

#[test]
fn a_population_may_lack_unknown_records() {
    let declarations = "ENTITY a; n : INTEGER; END_ENTITY; RULE r FOR (a);
        WHERE enough: SIZEOF(a) > 1; each: SIZEOF(QUERY(x <* a | x.n < 0)) = 0; END_RULE;";
    let model = model(declarations, "#1=A(-1); #2=STRANGE();");
    assert_eq!(findings(&model), ["#1 rule r.each is broken"]);
}

#[test]
fn an_item_may_be_founded_through_geometry() {
    let records = "#1=REPRESENTATION_ITEM('inner');
        #2=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#1)));
        #3=GEOMETRIC_SET('',(#2)); #4=REPRESENTATION_ITEM('orphan');";
    let model = built_in(&exchange_file(records));
    assert_eq!(findings(&model), ["#4 representation_item.WR1 is broken"]);
}

#[test]
fn a_larger_schema_may_extend_a_built_in_select() {
    let records = "#1=PERSON('a','b',$,$,$,$); #2=ID_ATTRIBUTE('c',#1);";
    let refused = "#2 id_attribute.identified_item holds #1 person, which the select \
        id_attribute_select does not admit";
    assert_eq!(findings(&built_in(&exchange_file(records))), [refused]);
    let larger = exchange_file(&format!("{records} #3=STRANGE();"));
    assert_eq!(findings(&built_in(&larger)), [""; 0]);
}
