//! Each kind of finding.

use pretty_assertions::assert_eq;

use super::{findings, model, outcome};
use crate::validate::{Scope, validate};

#[test]
fn values_must_fit_their_declarations() {
    let declarations = "
        TYPE code = STRING(2) FIXED; END_TYPE; TYPE wide = REAL; END_TYPE; TYPE tall = REAL; END_TYPE;
        TYPE choice = SELECT (wide, tall, a); END_TYPE;
        ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c; END_ENTITY;
        ENTITY link; target : a; END_ENTITY;
        ENTITY narrow SUBTYPE OF (link); SELF\\link.target : b; END_ENTITY;
        ENTITY choices; all : SET [1:2] OF choice; END_ENTITY;
        ENTITY texts; codes : LIST OF UNIQUE code; bits : BINARY(3); END_ENTITY;
        ENTITY table; n : INTEGER; rows : ARRAY [0:n] OF LIST [2:?] OF INTEGER; END_ENTITY;";
    let records = "#1=A(); #2=B(); #3=C();
        #10=LINK(#2); #11=LINK(#3); #12=LINK($); #13=NARROW(#1); #14=NARROW(#2);
        #20=CHOICES((WIDE(1.),TALL(1.))); #21=CHOICES(()); #22=CHOICES((#1,#2,#1));
        #23=CHOICES((#3)); #24=CHOICES((WIDE(1.),WIDE(1.)));
        #30=TEXTS(('ab','\\X\\E5b'),\"15\"); #31=TEXTS(('a','ab','ab'),\"0F\");
        #40=TABLE(1,((1,2),(3,4))); #41=TABLE(2,((1),(3,4))); #42=TABLE(0,($));";
    let expected = [
        "#11 link.target holds #3 c where it needs a",
        "#12 link.target is mandatory and has no value",
        "#13 narrow.target holds #1 a where it needs b",
        "#21 choices.all has 0 member(s) where it needs 1 to 2",
        "#22 choices.all has 3 member(s) where it needs 1 to 2",
        "#22 choices.all holds #1 a twice, and its members must be unique",
        "#23 choices.all holds #3 c, which the select choice does not admit",
        "#24 choices.all holds a value of type wide twice, and its members must be unique",
        "#31 texts.codes holds a string twice, and its members must be unique",
        "#31 texts.codes has 1 character(s) where it needs exactly 2",
        "#31 texts.bits has 4 bit(s) where it needs at most 3",
        "#41 table.rows has 2 member(s) where it needs exactly 3",
        "#41 table.rows has 1 member(s) where it needs at least 2",
        "#42 table.rows has a member without a value",
    ];
    let model = model(declarations, records);
    assert_eq!(findings(&model), expected);
    let of_rules = validate(&model, Scope::Rules, &mut Vec::new()).findings;
    let codes: Vec<_> = of_rules.iter().map(|finding| finding.code).collect();
    assert_eq!(codes, ["broken-width"; 2]);
}

#[test]
fn types_must_be_allowed_together() {
    let declarations = "
        ENTITY pet ABSTRACT SUPERTYPE OF (ONEOF (cat, dog)); END_ENTITY;
        ENTITY cat SUBTYPE OF (pet); END_ENTITY; ENTITY dog SUBTYPE OF (pet); END_ENTITY;
        ENTITY stray SUBTYPE OF (pet); END_ENTITY;
        SUBTYPE_CONSTRAINT kinds FOR pet; TOTAL_OVER (cat, dog); END_SUBTYPE_CONSTRAINT;";
    let records = "#1=(CAT()PET()STRAY()); #2=PET(); #3=(CAT()DOG()PET()); #4=STRAY();";
    let expected = [
        "#2 pet is abstract, so an instance must be of one of its subtypes",
        "#3 a ONEOF of pet keeps cat and dog apart",
        "#4 TOTAL_OVER requires each pet to be one of cat, dog",
    ];
    assert_eq!(findings(&model(declarations, records)), expected);
}

#[test]
fn inverse_and_unique_rules_name_their_declaring_entity() {
    let declarations = "
        ENTITY door; id : OPTIONAL STRING; floor : INTEGER;
          INVERSE frame : wall FOR doors; keys : BAG [0:1] OF key FOR opens;
          UNIQUE UR1: id, floor; END_ENTITY;
        ENTITY gate SUBTYPE OF (door); END_ENTITY;
        ENTITY wall; doors : SET OF door; END_ENTITY; ENTITY key; opens : LIST OF door; END_ENTITY;";
    let records = "#1=DOOR('a',1); #2=GATE('a',1); #3=DOOR('a',2); #4=DOOR($,1); #5=DOOR($,1);
        #6=WALL((#1,#2,#3,#4)); #7=WALL((#4)); #8=KEY((#1,#3,#3));";
    let expected = [
        "#2 door.UR1 is broken",
        "#3 INVERSE door.keys needs at most 1 key to refer to it, and 2 do",
        "#4 INVERSE door.frame needs exactly 1 wall to refer to it, and 2 do",
        "#5 INVERSE door.frame needs exactly 1 wall to refer to it, and 0 do",
    ];
    let model = model(declarations, records);
    assert_eq!(findings(&model), expected);
    let outcome = outcome(&model);
    assert!(
        outcome.findings[0]
            .message
            .ends_with("#1 door has the same id, floor")
    );
    assert_eq!((outcome.instances_checked, outcome.rules_checked), (8, 15));
}

#[test]
fn the_rules_of_a_type_follow_its_values_everywhere() {
    let declarations = "
        TYPE count = INTEGER; WHERE WR1: SELF >= 0; END_TYPE;
        TYPE even = count; WHERE NOT ODD(SELF); END_TYPE;
        ENTITY a; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;
        TYPE any_a = SELECT (a); END_TYPE;
        TYPE plain_a = any_a; WHERE WR1: TYPEOF(SELF) = TYPEOF(SELF\\a); END_TYPE;
        TYPE choice = SELECT (plain_a, c, even); END_TYPE;
        ENTITY holder; direct : OPTIONAL even; many : LIST OF choice; END_ENTITY;";
    let records = "#1=A(); #2=B(); #3=C();
        #4=HOLDER(2,(#1,#3,EVEN(0))); #5=HOLDER(-2,()); #6=HOLDER($,(EVEN(3),#2));";
    let expected = [
        "#5 count.WR1 is broken by holder.direct",
        "#6 WHERE rule 1 of even is broken by holder.many",
        "#6 plain_a.WR1 is broken by holder.many",
    ];
    let model = model(declarations, records);
    assert_eq!(findings(&model), expected);
    assert_eq!(
        validate(&model, Scope::Rules, &mut Vec::new())
            .findings
            .len(),
        3
    );
}

#[test]
fn a_global_rule_points_to_its_instances_where_it_can() {
    let declarations = "
        ENTITY part; mass : REAL; END_ENTITY; ENTITY bolt SUBTYPE OF (part); END_ENTITY;
        RULE light FOR (part); LOCAL total : REAL := 0; END_LOCAL;
          REPEAT i := 1 TO SIZEOF(part); total := total + part[i].mass; END_REPEAT;
        WHERE sum: total < 10; each: SIZEOF(QUERY(p <* part | p.mass > total / 3)) = 0;
          some: SIZEOF(part) > 0; END_RULE;";
    let expected = [
        "#2 rule light.each is broken",
        "#3 rule light.each is broken",
        "rule light.sum is broken",
    ];
    let model = model(declarations, "#1=PART(1.); #2=BOLT(5.); #3=PART(6.);");
    assert_eq!(findings(&model), expected);
}

#[test]
fn a_rule_that_does_not_parse_is_reported_and_not_passed() {
    let declarations = "ENTITY a; WHERE WR1: f(1); WR2: TRUE; END_ENTITY;
        FUNCTION f(n : INTEGER) : BOOLEAN; RETURN (n >); END_FUNCTION;";
    let mut diagnostics = Vec::new();
    let outcome = validate(
        &model(declarations, "#1=A();"),
        Scope::Rules,
        &mut diagnostics,
    );
    assert_eq!((outcome.rules_checked, outcome.rules_not_evaluated), (1, 1));
    let message = "a.WR1 could not be evaluated: the EXPRESS at s.exp:2 does not parse";
    assert_eq!(outcome.findings[0].message, message);
    assert_eq!((diagnostics.len(), diagnostics[0].line()), (1, Some(2)));
}
