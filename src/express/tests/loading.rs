//! Names, inheritance, selects, and how given and built-in schemas meet.

use pretty_assertions::assert_eq;

use super::{clean, loaded, schema};
use crate::express::*;

fn entity_names(dictionary: &Dictionary, ids: &[EntityId]) -> String {
    let names: Vec<&str> = ids.iter().map(|&id| &*dictionary[id].name).collect();
    names.join(" ")
}

fn all_entities(dictionary: &Dictionary) -> String {
    entity_names(dictionary, &dictionary.entity_ids().collect::<Vec<_>>())
}

fn admitted(dictionary: &Dictionary, select: &str) -> String {
    match dictionary.resolve_defined(dictionary.defined_type(select).unwrap()) {
        Resolved::Select(select) => entity_names(dictionary, &select.entities),
        _ => panic!("{select} is no select"),
    }
}

fn faults(declarations: &str) -> Vec<String> {
    loaded(&[&schema(declarations)], &[], Builtins::All).1
}

#[test]
fn lineage_is_depth_first_and_lists_a_shared_supertype_once() {
    let dictionary = clean(
        "ENTITY d SUBTYPE OF (c, b); END_ENTITY; ENTITY a; END_ENTITY;
         ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (A); END_ENTITY;",
    );
    let lineage = &dictionary[dictionary.entity("D").unwrap()].lineage;
    assert_eq!(entity_names(&dictionary, lineage), "a c b d");
}

#[test]
fn redeclarations_lead_to_the_first_declaration() {
    let dictionary = clean(
        r"ENTITY c SUBTYPE OF (b); DERIVE SELF\b.count : INTEGER := 1; END_ENTITY;
          ENTITY b SUBTYPE OF (a); SELF\a.size RENAMED count : INTEGER; END_ENTITY;
          ENTITY a; size, other : OPTIONAL NUMBER; part : p; END_ENTITY;
          ENTITY p; INVERSE users : SET [1:2] OF b FOR a.part; END_ENTITY;",
    );
    let find = |entity, name| {
        dictionary
            .attribute(dictionary.entity(entity).unwrap(), name)
            .unwrap()
    };
    let (size, count, derived) = (find("a", "size"), find("b", "count"), find("c", "count"));
    assert_eq!(
        [dictionary[count].original, dictionary[derived].original],
        [size, size]
    );
    assert_eq!(dictionary[derived].kind, AttributeKind::Derived);
    assert!(dictionary[find("a", "other")].optional && !dictionary[count].optional);
    let users = &dictionary[find("p", "users")];
    assert_eq!(users.kind, AttributeKind::Inverse(find("a", "part")));
    assert_eq!(dictionary.describe(&users.ty), "SET [1:2] OF b");
}

#[test]
fn a_base_admits_its_extensions_and_they_do_not_admit_each_other() {
    let dictionary = clean(
        "ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; ENTITY c; END_ENTITY;
         TYPE base = EXTENSIBLE GENERIC_ENTITY SELECT (a); END_TYPE;
         TYPE left = SELECT BASED_ON base WITH (b); END_TYPE;
         TYPE right = SELECT BASED_ON base WITH (c); END_TYPE;
         TYPE alias = left; END_TYPE;
         TYPE looping = SELECT (looping, alias); END_TYPE;
         TYPE colour = EXTENSIBLE ENUMERATION OF (Red); END_TYPE;
         TYPE more = ENUMERATION BASED_ON colour WITH (green); END_TYPE;",
    );
    assert_eq!(
        ["base", "left", "right", "looping"].map(|name| admitted(&dictionary, name)),
        ["a b c", "a b", "a c", "a b"]
    );
    for name in ["colour", "more"] {
        let resolved = dictionary.resolve_defined(dictionary.defined_type(name).unwrap());
        assert!(matches!(resolved, Resolved::Enumeration(items) if items == ["red", "green"]));
    }
}

#[test]
fn combinations_follow_annex_b() {
    let subtypes: String = "bcdefg"
        .chars()
        .map(|name| format!("ENTITY {name} SUBTYPE OF (a); END_ENTITY;"))
        .collect();
    let dictionary = clean(&format!(
        "ENTITY a ABSTRACT SUPERTYPE OF (ONEOF (b, c) AND ONEOF (d, e) ANDOR f); END_ENTITY; {subtypes}
         SUBTYPE_CONSTRAINT apart FOR a; ONEOF (f, g); END_SUBTYPE_CONSTRAINT;
         ENTITY x; END_ENTITY; ENTITY y SUBTYPE OF (x); END_ENTITY; ENTITY z SUBTYPE OF (x); END_ENTITY;
         SUBTYPE_CONSTRAINT covered FOR x; TOTAL_OVER (y); END_SUBTYPE_CONSTRAINT;"
    ));
    let set = |names: &str| {
        dictionary.closure(
            &names
                .split(' ')
                .map(|name| dictionary.entity(name).unwrap())
                .collect::<Vec<_>>(),
        )
    };
    for allowed in ["b d", "c e f", "f", "g", "b e g", "y", "y z"] {
        assert_eq!(
            dictionary.combination_fault(&set(allowed)),
            None,
            "{allowed}"
        );
    }
    for (names, cause) in [
        ("a", "abstract"),
        ("b", "an AND"),
        ("b f", "an AND"),
        ("b c d", "ONEOF"),
        ("f g", "ONEOF"),
        ("z", "TOTAL_OVER"),
        ("f y", "joins"),
    ] {
        let fault = dictionary
            .combination_fault(&set(names))
            .unwrap_or_default();
        assert!(fault.contains(cause), "{names}: {fault}");
    }
    assert_eq!(dictionary.exclusion(&set("b")), None);
    let (first, second) = dictionary.exclusion(&set("b d e")).unwrap();
    assert_eq!(entity_names(&dictionary, &[first, second]), "d e");
}

#[test]
fn a_carrier_is_recognised_by_what_its_function_does() {
    let dictionary = clean(
        "ENTITY tag; text : STRING; on : thing; END_ENTITY;
         ENTITY thing; DERIVE id : STRING := text_of(SELF); other : STRING := 'x'; END_ENTITY;
         FUNCTION text_of(it : thing) : STRING;
           LOCAL tags : BAG OF tag := USEDIN(it, 'S.' + 'TAG.ON'); END_LOCAL;
           IF SIZEOF(tags) = 1 THEN RETURN (tags[1].text); ELSE RETURN (?); END_IF;
         END_FUNCTION;",
    );
    let carrier = |name| {
        dictionary.carrier(
            dictionary
                .attribute(dictionary.entity("thing").unwrap(), name)
                .unwrap(),
        )
    };
    let found = carrier("id").unwrap();
    assert_eq!(
        [
            &dictionary[found.entity].name,
            &dictionary[found.link].name,
            &dictionary[found.value].name
        ],
        ["tag", "on", "text"]
    );
    assert!(carrier("other").is_none());
}

const BUILTIN: [&str; 3] = [
    "SCHEMA low; ENTITY a; x : REAL; END_ENTITY; ENTITY b; END_ENTITY; ENTITY spare; END_ENTITY;
     TYPE item = EXTENSIBLE SELECT (a); END_TYPE; END_SCHEMA;",
    r"SCHEMA high; USE FROM low; ENTITY c SUBTYPE OF (a); SELF\a.x : INTEGER; y : b; END_ENTITY;
     TYPE more = SELECT BASED_ON item WITH (c); END_TYPE; END_SCHEMA;",
    "SCHEMA apart; ENTITY d; END_ENTITY; END_SCHEMA;",
];

#[test]
fn only_imported_schemas_join() {
    let (dictionary, faults) = loaded(
        &[&schema(
            "USE FROM HIGH (c AS sea); ENTITY e SUBTYPE OF (sea); END_ENTITY;",
        )],
        &BUILTIN,
        Builtins::Imported,
    );
    assert_eq!(
        (all_entities(&dictionary), faults),
        ("e a b spare c".to_owned(), vec![])
    );
    assert_eq!(
        entity_names(&dictionary, &dictionary.entities[0].lineage),
        "a c e"
    );
}

#[test]
fn a_given_schema_replaces_a_built_in_one_except_for_what_others_need() {
    let given =
        "SCHEMA Low; ENTITY A; z : REAL; END_ENTITY; TYPE item = SELECT (a); END_TYPE; END_SCHEMA;";
    let (dictionary, faults) = loaded(&[given], &BUILTIN, Builtins::All);
    assert_eq!(
        (all_entities(&dictionary), faults),
        ("A b c d".to_owned(), vec![])
    );
    let c = dictionary.entity("c").unwrap();
    assert_eq!(
        ["x", "y", "z"].map(|name| dictionary.attribute(c, name).is_some()),
        [false, true, true]
    );
}

#[test]
fn a_missing_import_matters_only_where_a_name_is_needed() {
    let tolerated = "USE FROM gone (lost); ENTITY a SUPERTYPE OF (ONEOF (lost, other)); END_ENTITY;
                     TYPE s = SELECT BASED_ON elsewhere WITH (a, lost); END_TYPE;";
    let note = "0:1:20: note[missing-import]: s imports what is not loaded: gone";
    assert_eq!(faults(tolerated), [note]);
    assert_eq!(
        faults("USE FROM gone; ENTITY part; END_ENTITY;\nENTITY b SUBTYPE OF (prat); END_ENTITY;"),
        [
            note,
            "0:2:22: error[unknown-name]: no entity or type is called `prat` (imported and not loaded: gone); did you mean `part`?"
        ]
    );
}

#[test]
fn faulty_declarations_are_errors() {
    let chain = |link: fn(usize) -> String| (0..2000).map(link).collect::<String>();
    let subtypes = chain(|n| format!("ENTITY e{n} SUBTYPE OF (e{}); END_ENTITY;", n + 1))
        + "ENTITY e2000; END_ENTITY;";
    let aliases =
        chain(|n| format!("TYPE t{n} = t{}; END_TYPE;", n + 1)) + "TYPE t2000 = REAL; END_TYPE;";
    for (declarations, code) in [
        (
            "ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;",
            "cyclic-subtype",
        ),
        ("ENTITY a SUBTYPE OF (a); END_ENTITY;", "cyclic-subtype"),
        (
            "TYPE a = b; END_TYPE; TYPE b = LIST OF a; END_TYPE;",
            "cyclic-type",
        ),
        (
            "TYPE a = EXTENSIBLE SELECT BASED_ON a; END_TYPE;",
            "bad-extension",
        ),
        (
            "TYPE a = REAL; END_TYPE; TYPE b = SELECT BASED_ON a; END_TYPE;",
            "bad-extension",
        ),
        ("TYPE a = SELECT (nothing); END_TYPE;", "unknown-name"),
        (
            "TYPE a = REAL; END_TYPE; ENTITY b SUBTYPE OF (a); END_ENTITY;",
            "not-an-entity",
        ),
        (
            "ENTITY a; END_ENTITY; TYPE A = REAL; END_TYPE;",
            "duplicate-declaration",
        ),
        (
            "ENTITY a; x, X : REAL; END_ENTITY;",
            "duplicate-declaration",
        ),
        (
            "ENTITY a; x : REAL; UNIQUE y; END_ENTITY;",
            "unknown-attribute",
        ),
        (
            r"ENTITY a; x : REAL; END_ENTITY; ENTITY b; SELF\a.x : REAL; END_ENTITY;",
            "not-a-supertype",
        ),
        (&subtypes, "express-too-deep"),
        (&aliases, "cyclic-type"),
    ] {
        let faults = faults(declarations);
        let expected = format!("error[{code}]");
        assert!(
            !faults.is_empty() && faults.iter().all(|fault| fault.contains(&expected)),
            "{code}: {faults:?}"
        );
    }
}
