//! What parses, and what is said of what does not.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{clean, loaded, schema};
use crate::express::{Builtins, check_syntax};
use crate::source::Source;

const EVERY_FORM: &str = r#"
(* a (* nested *) remark; it's long *) schema s '{ 1 0 }'; -- a tail; it's short
REFERENCE FROM s (f AS g);
CONSTANT c : LIST [1:2] OF UNIQUE REAL(3) := [1.E-3 : 2]; d : BINARY(2) FIXED := %01; END_CONSTANT;
TYPE bend_type = STRING(8); WHERE SELF LIKE ';END_TYPE''' ; wr2 : SELF :<>: "00000041"; END_TYPE;
ENTITY e ABSTRACT; unique_id : ARRAY [-1 : n + 1] OF OPTIONAL bend_type; n : INTEGER;
DERIVE end_entity_count : INTEGER := n (* ; *) ** 2;
UNIQUE n; ur2 : SELF\e.n, unique_id;
WHERE n :=: n; {1 <= n < 5} XOR NOT (n IN [1, 2]);
END_ENTITY;
FUNCTION f(a, b : AGGREGATE : t OF GENERIC : u; c : GENERIC_ENTITY) : GENERIC : u;
  TYPE own = INTEGER; END_TYPE;
  PROCEDURE p(VAR x : own); RETURN; END_PROCEDURE;
  CONSTANT k : own := 1; END_CONSTANT;
  LOCAL i, if_so : own := 0; END_LOCAL;
  ALIAS z FOR c\e.unique_id[1]; ; END_ALIAS;
  REPEAT j := 1 TO 9 BY 2 WHILE TRUE UNTIL FALSE; SKIP; ESCAPE; END_REPEAT;
  CASE i OF 1, 2 : p(i); OTHERWISE : BEGIN if_so := 'END_FUNCTION'[1:2]; END; END_CASE;
  IF SIZEOF(QUERY(q <* a | q > -1)) = 0 THEN RETURN (?); ELSE RETURN (e([], 1) || e()); END_IF;
END_FUNCTION;
RULE r FOR (e); WHERE wr1 : TRUE; END_RULE;
END_SCHEMA;"#;

fn syntax_errors(text: &str) -> Vec<String> {
    let mut diagnostics = Vec::new();
    check_syntax(&Source::new("f", text), &mut diagnostics);
    let describe =
        |d: &crate::diagnostic::Diagnostic| format!("{}: {}", d.line().unwrap(), d.message);
    diagnostics.iter().map(describe).collect()
}

#[test]
fn every_form_parses_with_any_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = EVERY_FORM.replace('\n', line_end);
        assert_eq!(syntax_errors(&text), [""; 0]);
        assert_eq!(loaded(&[&text], &[], Builtins::All).1, [""; 0]);
    }
}

#[test]
fn errors_say_what_was_expected_and_found() {
    for (declarations, error) in [
        (
            "ENTITY a;\nx : REAL\ny : REAL; END_ENTITY;",
            "3: expected `;` or `(`, found `y`",
        ),
        (
            "ENTITY a; x REAL; END_ENTITY;",
            "1: expected `:` or `,`, found `REAL`",
        ),
        (
            "ENTITY a; x : ; END_ENTITY;",
            "1: expected a type or OPTIONAL, found `;`",
        ),
        (
            "TYPE t = REAL; WHERE\nSELF > ; END_TYPE;",
            "2: expected an expression, found `;`",
        ),
        (
            "TYPE t = REAL; WHERE SELF > 0\nEND_TYPE;",
            "2: expected `;`, found `END_TYPE`",
        ),
        (
            "TYPE t = REAL; WHERE (SELF > 0; END_TYPE;",
            "1: expected an operator or `)`, found `;`",
        ),
        (
            "FUNCTION f : REAL;\nIF a RETURN (1); END_IF; END_FUNCTION;",
            "2: expected an operator or THEN, found `RETURN`",
        ),
        (
            "FUNCTION f : REAL; RETURN (1);",
            "2: expected a statement or END_FUNCTION, found `END_SCHEMA`",
        ),
        (
            "\n(* open",
            "2: the remark that starts with `(*` is never closed",
        ),
    ] {
        assert_eq!(syntax_errors(&schema(declarations)), [error]);
    }
    assert_eq!(
        syntax_errors(""),
        ["1: expected SCHEMA, found the end of the file"]
    );
    assert_eq!(
        syntax_errors("SCHEMA s;"),
        ["1: expected END_SCHEMA, found the end of the file"]
    );
}

#[test]
fn each_faulty_declaration_is_reported_and_the_others_load() {
    let text =
        schema("ENTITY a; x; END_ENTITY;\nENTITY b; y : a; END_ENTITY;\nTYPE c = ; END_TYPE;");
    let (dictionary, faults) = loaded(&[&text], &[], Builtins::All);
    assert_eq!(
        faults.iter().map(|fault| &fault[..4]).collect::<Vec<_>>(),
        ["0:1:", "0:3:"]
    );
    assert!(dictionary.entity("b").is_some());
}

#[test]
fn a_faulty_body_is_found_when_it_is_needed() {
    let dictionary = clean("FUNCTION f : REAL;\n  RETURN (1 +); END_FUNCTION;");
    let error = dictionary.algorithms["f"].body.get().err().unwrap();
    assert_eq!((error.line(), error.column()), (Some(2), Some(14)));
}

#[test]
fn deep_nesting_is_refused() {
    for depth in [600, 50_000] {
        let nest = |open: &str, inner, close: &str| {
            format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
        };
        for declarations in [
            format!("TYPE t = REAL; WHERE {}; END_TYPE;", nest("(", "1", ")")),
            format!(
                "TYPE t = REAL; WHERE {}; END_TYPE;",
                nest("f(x[", "1", "])")
            ),
            format!("TYPE t = {}; END_TYPE;", nest("SET OF ", "REAL", "")),
            format!("ENTITY e SUPERTYPE OF {}; END_ENTITY;", nest("(", "e", ")")),
            format!(
                "PROCEDURE p; {} END_PROCEDURE;",
                nest("BEGIN ", ";", "END;")
            ),
            nest("PROCEDURE p; ", "", "END_PROCEDURE;"),
        ] {
            let errors = syntax_errors(&schema(&declarations));
            assert!(errors[0].contains("nests too deeply"), "{}", errors[0]);
        }
    }
}

#[test]
fn a_long_sum_is_not_deep() {
    let text = schema(&format!(
        "TYPE t = REAL; WHERE 0{} > 0; END_TYPE;",
        "+1".repeat(20_000)
    ));
    assert_eq!(syntax_errors(&text), [""; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_loading_refuses_the_syntax_check_refuses_too(at in 0..EVERY_FORM.len(), cut in 0..12usize, added in "[ -~é\n]{0,3}") {
        let text = format!("{}{added}{}", &EVERY_FORM[..at], EVERY_FORM.get(at + cut..).unwrap_or(""));
        let (_, faults) = loaded(&[&text], &[], Builtins::All);
        let refused = faults.iter().any(|fault| fault.contains("express-syntax"));
        prop_assert!(!syntax_errors(&text).is_empty() || !refused);
    }
}
