use pretty_assertions::assert_eq;

use super::*;
use crate::path::syntax::Operator;

fn kinds(text: &str) -> Vec<TermKind> {
    let terms = parse(&snippet(text)).unwrap();
    terms.into_iter().map(|term| term.kind).collect()
}

#[test]
fn operators_need_no_spaces() {
    use Operator::*;
    let kinds = kinds("a<=b=>c->d<-e*>f<*g=h!=i<>j");
    let operators = [
        SubtypeOf,
        SupertypeOf,
        Forward,
        Backward,
        ExtendedBy,
        Extends,
        Equal,
        NotEqual,
        NotEqual,
    ];
    assert_eq!(
        Vec::from_iter(kinds.into_iter().skip(1).step_by(2)),
        operators.map(TermKind::Operator)
    );
}

#[test]
fn literals_are_read_as_tables_print_them() {
    let text = |text: &str| Literal::Text(text.into());
    for (written, literal) in [
        ("'it''s'", text("it's")),
        ("`a -- b'", text("a -- b")),
        ("‘a’", text("a")),
        ("\"a\"", text("a")),
        ("'two \\\n  lines'", text("two lines")),
        ("-1.5E2", Literal::number(-150.0)),
        (".RAW.", Literal::item("raw")),
    ] {
        assert_eq!(
            kinds(&format!("a.x = {written}"))[2],
            TermKind::Literal(literal)
        );
    }
}

#[test]
fn comments_and_continuations_are_blank() {
    assert_eq!(kinds("a \\\n <= -- not { this\n b"), kinds("a <= b"));
}

#[test]
fn an_index_touches_its_type_and_a_bracket_need_not() {
    assert_eq!(kinds("a[2]"), [TermKind::Member("a".into(), Some(2))]);
    assert!(matches!(
        kinds("a [b]")[1],
        TermKind::Group(Bracket::AllOf, _)
    ));
    assert_eq!(
        kinds("/mapping_of(A)/"),
        [TermKind::Template(Template::MappingOf, "A".into())]
    );
}

#[test]
fn a_syntax_error_has_its_cause_and_column() {
    for (text, column, cause) in [
        ("a {b (c)", 3, "`{` is never closed"),
        ("a.x = 'b", 7, "is never closed"),
        ("a ; b", 3, "`; b` cannot stand here"),
        (&"{".repeat(100_000), 65, "nest more than 64"),
        (&"a ".repeat(3000), 1, "more than 2000 terms"),
    ] {
        let fault = parse(&snippet(text)).unwrap_err();
        assert!(fault.message.contains(cause), "{fault}");
        assert_eq!(fault.column(), Some(column), "{fault}");
    }
}
