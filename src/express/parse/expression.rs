//! Trees of expressions.

use std::iter::Peekable;

use super::{Pair, Rule, children, lower_case};
use crate::express::syntax::{Expression, Operator, Qualifier, UnaryOperator};

pub(super) fn build(pair: Pair) -> Expression {
    let text = pair.as_str();
    match pair.as_rule() {
        Rule::expression | Rule::simple_expression => chain(&mut pair.into_inner().peekable(), 0),
        Rule::operand => operand(pair),
        Rule::variable => Expression::Name(lower_case(&pair)),
        Rule::integer | Rule::real => match text.parse() {
            Ok(integer) => Expression::Integer(integer),
            Err(_) => text
                .parse()
                .map_or(Expression::Indeterminate, Expression::Real),
        },
        Rule::string => Expression::Text(text[1..text.len() - 1].replace("''", "'")),
        Rule::encoded_string => Expression::Text(decode(text.trim_matches('"'))),
        Rule::binary => Expression::Binary(text[1..].to_owned()),
        Rule::call => {
            let (name, arguments) = call(pair);
            Expression::Call(name, arguments)
        }
        Rule::aggregate => {
            let elements = children(pair, Rule::element).map(|element| {
                let mut parts = expressions(element);
                (parts.next().unwrap_or_default(), parts.next())
            });
            Expression::Aggregate(elements.collect())
        }
        Rule::interval => {
            let mut operators = children(pair.clone(), Rule::less).map(|less| operator(&less));
            let operators = [(); 2].map(|()| operators.next().unwrap_or(Operator::Less));
            Expression::Interval(Box::new(first_expressions(pair)), operators)
        }
        Rule::query => {
            let variable = first_name(pair.clone());
            let [source, condition] = first_expressions(pair).map(Box::new);
            Expression::Query {
                variable,
                source,
                condition,
            }
        }
        _ => Expression::Indeterminate,
    }
}

/// The expressions directly inside a pair.
pub(super) fn expressions(pair: Pair<'_>) -> impl Iterator<Item = Expression> {
    use Rule::{expression, indeterminate, integer, simple_expression};
    pair.into_inner()
        .filter(|part| {
            matches!(
                part.as_rule(),
                expression | simple_expression | integer | indeterminate
            )
        })
        .map(build)
}

pub(super) fn first_expressions<const N: usize>(pair: Pair) -> [Expression; N] {
    let mut parts = expressions(pair);
    [(); N].map(|()| parts.next().unwrap_or_default())
}

pub(super) fn first_name(pair: Pair) -> String {
    pair.into_inner()
        .find(|part| matches!(part.as_rule(), Rule::name | Rule::variable))
        .map_or_else(String::new, |name| lower_case(&name))
}

pub(super) fn call(pair: Pair) -> (String, Vec<Expression>) {
    (first_name(pair.clone()), expressions(pair).collect())
}

pub(super) fn qualifier(pair: Pair) -> Option<Qualifier> {
    match pair.as_rule() {
        Rule::attribute_qualifier => Some(Qualifier::Attribute(first_name(pair))),
        Rule::group_qualifier => Some(Qualifier::Group(first_name(pair))),
        Rule::index_qualifier => {
            let mut indices = expressions(pair);
            let first = indices.next()?;
            Some(match indices.next() {
                Some(last) => Qualifier::Range(first, last),
                None => Qualifier::Index(first),
            })
        }
        _ => None,
    }
}

fn operand(pair: Pair) -> Expression {
    let (mut unary, mut primary, mut qualifiers) = (None, None, Vec::new());
    for part in pair.into_inner() {
        match part.as_rule() {
            Rule::open | Rule::close => {}
            Rule::unary_operator => {
                unary = Some(match part.as_str() {
                    "+" => UnaryOperator::Plus,
                    "-" => UnaryOperator::Minus,
                    _ => UnaryOperator::Not,
                });
            }
            _ if primary.is_none() => primary = Some(build(part)),
            _ => qualifiers.extend(qualifier(part)),
        }
    }
    let mut tree = primary.unwrap_or_default();
    if !qualifiers.is_empty() {
        tree = Expression::Qualified(Box::new(tree), qualifiers);
    }
    match unary {
        Some(operator) => Expression::Unary(operator, Box::new(tree)),
        None => tree,
    }
}

/// Reads operands for as long as the operators between them bind at least as tightly as `level`.
fn chain<'a>(parts: &mut Peekable<impl Iterator<Item = Pair<'a>>>, level: u8) -> Expression {
    let mut tree = parts.next().map(build).unwrap_or_default();
    while let Some(found) = parts.peek().map(|next| precedence(operator(next))) {
        if found < level {
            break;
        }
        let mut rest = Vec::new();
        while let Some(next) = parts.next_if(|next| precedence(operator(next)) == found) {
            rest.push((operator(&next), chain(parts, found + 1)));
        }
        tree = Expression::Chain(Box::new(tree), rest);
    }
    tree
}

/// Clause 12.1: a higher number binds more tightly.
fn precedence(operator: Operator) -> u8 {
    use Operator::*;
    match operator {
        Power => 3,
        Multiply | Divide | Div | Mod | And | Combine => 2,
        Add | Subtract | Or | Xor => 1,
        _ => 0,
    }
}

fn operator(pair: &Pair) -> Operator {
    match lower_case(pair).as_str() {
        "**" => Operator::Power,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "div" => Operator::Div,
        "mod" => Operator::Mod,
        "and" => Operator::And,
        "||" => Operator::Combine,
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "or" => Operator::Or,
        "xor" => Operator::Xor,
        "=" => Operator::Equal,
        "<>" => Operator::NotEqual,
        "<" => Operator::Less,
        "<=" => Operator::LessOrEqual,
        ">" => Operator::Greater,
        ">=" => Operator::GreaterOrEqual,
        ":=:" => Operator::Same,
        ":<>:" => Operator::NotSame,
        "in" => Operator::In,
        _ => Operator::Like,
    }
}

/// Eight hexadecimal digits for each character.
fn decode(digits: &str) -> String {
    (0..digits.len() / 8)
        .map(|index| u32::from_str_radix(&digits[index * 8..][..8], 16).ok())
        .map(|code| {
            code.and_then(char::from_u32)
                .unwrap_or(char::REPLACEMENT_CHARACTER)
        })
        .collect()
}
