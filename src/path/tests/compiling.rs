use std::sync::{Arc, LazyLock};

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::model::{Level, Model};

static MIM: LazyLock<Arc<Dictionary>> =
    LazyLock::new(|| Arc::new(dictionary(include_str!("../../../tests/faults/mim.exp"))));

fn from_part(text: &str) -> Result<Vec<Step>, Diagnostic> {
    let start = Position::instance(&MIM, &[MIM.entity("part").unwrap()]);
    Ok(compile_from(&MIM, &start, text)?.steps)
}

fn get(entity: &str, attribute: &str) -> Step {
    Step::Get(
        MIM.attribute(MIM.entity(entity).unwrap(), attribute)
            .unwrap(),
    )
}

fn size(steps: &[Step]) -> usize {
    let mut size = 0;
    each_step(steps, &mut |_| size += 1);
    size
}

#[test]
fn a_plan_has_a_step_for_each_move_and_test() {
    let is_acme = Step::Equals(Literal::Text("Acme".into()));
    assert_eq!(
        from_part("part => bolt part.made_by -> maker {maker.name = 'Acme'}").unwrap(),
        [
            Step::Is(MIM.entity("bolt").unwrap()),
            get("part", "made_by"),
            Step::Hold(vec![get("maker", "name"), is_acme])
        ]
    );
}

#[test]
fn an_array_is_indexed_from_its_lower_bound() {
    assert_eq!(
        from_part("part.ends[0]").unwrap(),
        [get("part", "ends"), Step::Member(Some(1))]
    );
}

#[test]
fn loose_paths_mean_what_strict_ones_do() {
    for (loose, strict) in [
        ("part part PART.Name", "part.name"),
        (
            "part <- listing.items",
            "part = listed_item listed_item <- listing.items[i]",
        ),
        (
            "part.made_by maker.name",
            "part.made_by -> maker maker.name",
        ),
        (
            "part.made_by -> {maker.name = 'a'} maker",
            "part.made_by -> maker {maker.name = 'a'}",
        ),
        (
            "part <- {link.name = 'a'} link.whole",
            "part <- link.whole {link.name = 'a'}",
        ),
        ("part.name {part.name = 'a'}", "{part.name = 'a'} part.name"),
        ("{part.finish = 'raw'}", "{part.finish = .RAW.}"),
        ("part.made_by[i] -> maker", "part.made_by -> maker"),
        ("part.maker_name", "part.made_by -> maker.name"),
        (
            "part = listed_item *> folded_away folded_away = bolt",
            "part => bolt",
        ),
        (
            "part.content -> part_list part_list[i] -> part",
            "part.content -> part_list = part",
        ),
    ] {
        assert_eq!(
            from_part(loose).unwrap(),
            from_part(strict).unwrap(),
            "{loose}"
        );
    }
}

#[test]
fn what_has_no_reading_is_refused() {
    for (text, code) in [
        ("part.name <- link.whole", "false-reference"),
        ("part *", "broken-path"),
        (
            "part <- link.whole link.piece -> part * * * *",
            "broken-path",
        ),
        ("part.mass = 'heavy'", "false-comparison"),
        ("part.grid[99999999999]", "bad-index"),
    ] {
        assert_eq!(from_part(text).unwrap_err().code, code, "{text}");
    }
}

#[test]
fn many_choices_make_no_large_plan() {
    let fork = "(part <- link.whole link.piece) (part <- link.piece link.whole) part ";
    assert!(
        from_part(&fork.repeat(11))
            .unwrap_err()
            .message
            .contains("more than 20 choices")
    );
    let fork = "(part.note = 'a') (part.note = 'b') (part => bolt) part ".repeat(2) + fork;
    let nested = format!("{}part{}", format!("{fork}{{").repeat(10), "}".repeat(10));
    for text in [fork.repeat(10), nested] {
        let steps = from_part(&text).unwrap();
        assert!(size(&for_writing(&steps)) <= 1024 * size(&steps));
    }
}

#[test]
fn choices_that_all_hold_are_tried_once() {
    let mut model = Model::new(Level::Mim, Arc::clone(&MIM));
    let shape = model.shape_of(&[MIM.entity("part").unwrap()]);
    let part = model.add(shape, 1, 0);
    let links_wanted = vec![false; MIM.attributes.len()];
    let links = Links::new(&model, &links_wanted);
    let steps = from_part(&"(!{part.note}) (!{part.mass}) part ".repeat(60)).unwrap();
    assert!(Matcher::new(&model, &links).instances(&steps, part).len() <= 2);
}

fn any_path() -> impl Strategy<Value = String> {
    const WORDS: &str = "part bolt nut link maker listing listed_item content part_list[1] length \
        part.name part.made_by part.content part.grid[i][2] link.whole link.piece listing.items[i] \
        <= => -> <- <- = != *> <* * 'a' 2 .RAW. |part| /SUBTYPE(A)/ é '";
    let word = prop::sample::select(Vec::from_iter(WORDS.split(' '))).prop_map(str::to_owned);
    let term = word.prop_recursive(3, 12, 3, |inner| {
        let brackets = prop::sample::select(
            &[("{", "}"), ("!{", "}"), ("(", ")"), ("[", "]"), ("<", ">")][..],
        );
        (brackets, prop::collection::vec(inner, 1..3))
            .prop_map(|((open, close), terms)| format!("{open} {} {close}", terms.join(" ")))
    });
    prop::collection::vec(term, 1..5).prop_map(|terms| terms.join(" "))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_path_gives_a_plan_or_a_placed_error(text in any_path()) {
        match from_part(&text) {
            Ok(steps) => {
                let facts = Facts::of(&steps);
                prop_assert_eq!(facts.unknown_to(&facts), 0);
                prop_assert!(!branches_for_writing(&steps).is_empty());
                let is_hopeless = contradiction(&MIM, &steps).is_some();
                prop_assert!(!is_hopeless || contradiction(&MIM, &[Step::Hold(steps)]).is_some());
            }
            Err(fault) => prop_assert!(fault.column().is_some()),
        }
    }
}
