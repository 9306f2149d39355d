//! Trees of functions, procedures, rules and their statements.

use super::expression::{self, expressions, first_expressions, first_name};
use super::{Pair, Reader, Rule, children, lower_case};
use crate::express::syntax::{Body, Expression, Qualifier, Repeat, Statement, Variable};

pub(super) fn body(reader: Reader, pair: Pair) -> Body {
    let mut body = Body::default();
    for part in pair.into_inner() {
        match part.as_rule() {
            Rule::parameter => variables(reader, part, &mut body.parameters),
            Rule::local => variables(reader, part, &mut body.locals),
            Rule::data_type => body.result = reader.data_type(part),
            Rule::populations => {
                body.populations = children(part, Rule::name).map(|n| lower_case(&n)).collect();
            }
            Rule::block => body.statements = block(part),
            Rule::domain_rule => body.where_rules.extend(reader.domain_rule(part)),
            _ => reader.declarations(part, &mut body.declarations),
        }
    }
    body
}

fn variables(reader: Reader, pair: Pair, into: &mut Vec<Variable>) {
    let by_reference = children(pair.clone(), Rule::VAR).next().is_some();
    let ty = reader.type_in(pair.clone());
    let initial = expressions(pair.clone()).next();
    into.extend(children(pair, Rule::name).map(|name| Variable {
        name: lower_case(&name),
        ty: ty.clone(),
        by_reference,
        initial: initial.clone(),
    }));
}

fn block(pair: Pair) -> Vec<Statement> {
    pair.into_inner().map(statement).collect()
}

fn blocks<const N: usize>(pair: Pair) -> [Vec<Statement>; N] {
    let mut found = children(pair, Rule::block).map(block);
    [(); N].map(|()| found.next().unwrap_or_default())
}

fn statement(pair: Pair) -> Statement {
    let Some(pair) = pair.into_inner().next() else {
        return Statement::Block(Vec::new());
    };
    match pair.as_rule() {
        Rule::assignment => {
            let (variable, qualifiers) = target(pair.clone());
            let [value] = first_expressions(pair);
            Statement::Assign(variable, qualifiers, value)
        }
        Rule::call => {
            let (name, arguments) = expression::call(pair);
            Statement::Call(name, arguments)
        }
        Rule::variable => Statement::Call(lower_case(&pair), Vec::new()),
        Rule::if_statement => {
            let [condition] = first_expressions(pair.clone());
            let [then, otherwise] = blocks(pair);
            Statement::If(condition, then, otherwise)
        }
        Rule::case => case(pair),
        Rule::repeat => Statement::Repeat(Box::new(repeat(pair))),
        Rule::alias => {
            let name = first_name(pair.clone());
            let (variable, qualifiers) = target(pair.clone());
            let [body] = blocks(pair);
            Statement::Alias {
                name,
                variable,
                qualifiers,
                body,
            }
        }
        Rule::return_statement => Statement::Return(expressions(pair).next()),
        Rule::ESCAPE => Statement::Escape,
        Rule::SKIP => Statement::Skip,
        _ => {
            let [body] = blocks(pair);
            Statement::Block(body)
        }
    }
}

fn target(statement: Pair) -> (String, Vec<Qualifier>) {
    let target = children(statement, Rule::target).next();
    target.map_or_else(Default::default, |target| {
        let qualifiers = target
            .clone()
            .into_inner()
            .filter_map(expression::qualifier);
        (first_name(target), qualifiers.collect())
    })
}

fn case(pair: Pair) -> Statement {
    let action = |pair| children(pair, Rule::statement).next().map(statement);
    let [selector] = first_expressions(pair.clone());
    let actions = children(pair.clone(), Rule::case_action)
        .filter_map(|pair| Some((expressions(pair.clone()).collect(), action(pair)?)))
        .collect();
    Statement::Case {
        selector,
        actions,
        otherwise: action(pair).map(Box::new),
    }
}

fn repeat(pair: Pair) -> Repeat {
    let mut repeat = Repeat::default();
    for part in pair.into_inner() {
        match part.as_rule() {
            Rule::increment_control => {
                let mut values = expressions(part.clone());
                let values = [(); 3].map(|()| values.next().unwrap_or(Expression::Integer(1)));
                repeat.counter = Some((first_name(part), values));
            }
            Rule::while_control => repeat.while_condition = expressions(part).next(),
            Rule::until_control => repeat.until_condition = expressions(part).next(),
            Rule::block => repeat.body = block(part),
            _ => {}
        }
    }
    repeat
}
