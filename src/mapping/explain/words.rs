//! A plan in plain words.

use crate::express::Dictionary;
use crate::path::Step;

/// Each sentence with the depth of its bracket.
pub(super) fn sentences(mim: &Dictionary, steps: &[Step]) -> Vec<(usize, String)> {
    let mut all = Vec::new();
    let mut rest = steps;
    while let Some((sentence, inner, after)) = first_sentence(mim, rest) {
        all.push((0, sentence));
        for (index, branch) in inner.iter().enumerate() {
            let is_listed = inner.len() > 1;
            let mut own = sentences(mim, branch);
            if own.is_empty() {
                own.push((0, "Stay here.".into()));
            }
            if is_listed {
                own[0].1.insert_str(0, &format!("({}) ", index + 1));
            }
            let indented = own.into_iter().enumerate().map(|(line, (depth, text))| {
                (depth + if is_listed && line > 0 { 3 } else { 1 }, text)
            });
            all.extend(indented);
        }
        rest = after;
    }
    all
}

/// The sentence, the plans that it introduces, and the steps that are left.
type Sentence<'s> = (String, &'s [Vec<Step>], &'s [Step]);

fn first_sentence<'s>(mim: &Dictionary, steps: &'s [Step]) -> Option<Sentence<'s>> {
    let name = |attribute: &_| format!("`{}`", mim.qualified(*attribute));
    let plain = |text: String, used: usize| Some((text, &[][..], &steps[used..]));
    let with = |text: &str, inner: &'s [Vec<Step>]| Some((text.to_owned(), inner, &steps[1..]));
    let one = std::slice::from_ref;
    match steps {
        [] => None,
        [Step::Get(attribute), Step::Equals(value)] => {
            plain(format!("{} must be {value}.", name(attribute)), 2)
        }
        [Step::Get(attribute), Step::Member(None), ..] => {
            plain(format!("Go to any member of {}.", name(attribute)), 2)
        }
        [Step::Get(attribute), Step::Member(Some(index)), ..] => {
            plain(format!("Go to member {index} of {}.", name(attribute)), 2)
        }
        [Step::Get(attribute), ..] => plain(format!("Go to the value of {}.", name(attribute)), 1),
        [Step::Member(None), ..] => plain("Go to any of its members.".into(), 1),
        [Step::Member(Some(index)), ..] => plain(format!("Go to its member {index}."), 1),
        [
            Step::Back {
                attribute,
                index,
                single,
            },
            ..,
        ] => {
            let (article, own) = (if *single { "the" } else { "any" }, &mim[*attribute]);
            let position = index.map_or(String::new(), |index| format!("[{index}]"));
            plain(
                format!(
                    "Go back to {article} `{}` whose `{}{position}` refers to it.",
                    mim[own.owner].name, own.name
                ),
                1,
            )
        }
        [Step::Is(entity), ..] => plain(
            format!("It must be an instance of `{}`.", mim[*entity].name),
            1,
        ),
        [Step::Exactly(entity), ..] => plain(
            format!("It must be of no subtype of `{}`.", mim[*entity].name),
            1,
        ),
        [Step::Tagged(tag), ..] => plain(
            format!("It must be a value of type `{}`.", mim[*tag].name),
            1,
        ),
        [Step::Equals(value), ..] => plain(format!("It must be {value}."), 1),
        [Step::Hold(inner), ..] => match &inner[..] {
            [Step::Get(attribute), Step::Equals(value)] => {
                plain(format!("{} must be {value}.", name(attribute)), 1)
            }
            [Step::Is(entity)] => plain(
                format!("It must be an instance of `{}`.", mim[*entity].name),
                1,
            ),
            _ => with("This must hold from here:", one(inner)),
        },
        [Step::Not(inner), ..] => match &inner[..] {
            [Step::Get(attribute), Step::Equals(value)] => {
                plain(format!("{} must not be {value}.", name(attribute)), 1)
            }
            _ => with("This must not hold from here:", one(inner)),
        },
        [Step::Any(branches), ..] => with("One of these:", branches),
        [Step::All(branches), ..] => with("All of these, which must end in one place:", branches),
        [Step::Repeat(once), ..] => with("Once or more:", one(once)),
    }
}
