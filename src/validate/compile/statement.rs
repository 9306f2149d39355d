//! Statements.

use super::names::{Binding, body_of, takes, undeclared, wrong_arity};
use super::types::coerce;
use super::{Compiler, search};
use crate::express::syntax::{self, Body, Expression, Operator, Qualifier, TypeSyntax};
use crate::validate::code::{Node, Repeat, Statement, Target, Variable};

/// Assignment recurses once for each qualifier of its target.
const MAX_TARGET_STEPS: usize = 64;

fn assign(slot: usize, value: Node) -> Statement {
    let (variable, steps) = (Variable::Local(slot), Vec::new());
    Statement::Assign(Target { variable, steps }, value)
}

impl<'a> Compiler<'a> {
    /// Gives the parameters their declared types, and the locals their first values.
    pub(super) fn prologue(&mut self, body: &'a Body) -> Vec<Statement> {
        let mut statements = Vec::new();
        for (slot, parameter) in body.parameters.iter().enumerate() {
            statements.extend(self.coercion(&parameter.ty).map(|coercion| {
                Statement::Accumulate(Variable::Local(slot), Vec::new(), Some(coercion))
            }));
        }
        for (slot, local) in (body.parameters.len()..).zip(&body.locals) {
            if let Some(initial) = &local.initial {
                let value = self.expression(initial);
                statements.push(assign(slot, self.coerced(value, &local.ty)));
            }
        }
        statements
    }

    pub(super) fn block(&mut self, trees: &'a [syntax::Statement]) -> Vec<Statement> {
        trees.iter().map(|tree| self.statement(tree)).collect()
    }

    fn statement(&mut self, tree: &'a syntax::Statement) -> Statement {
        (self.descent(tree)).unwrap_or_else(|| self.plain(tree).unwrap_or_else(Statement::Fault))
    }

    fn descent(&mut self, tree: &'a syntax::Statement) -> Option<Statement> {
        let (name, arguments, answer) = search::descent(tree)?;
        let (routine, origin) = self.callable(name)?;
        (routine == self.unit.id && takes(origin, arguments.len())).then(|| {
            self.unit.descents.push((answer, arguments));
            Statement::Descend(routine, self.expressions(arguments), answer)
        })
    }

    fn plain(&mut self, tree: &'a syntax::Statement) -> Result<Statement, String> {
        use syntax::Statement as Tree;
        Ok(match tree {
            Tree::Assign(name, qualifiers, value) => self.assignment(name, qualifiers, value)?,
            Tree::Call(name, arguments) => self.procedure_call(name, arguments)?,
            Tree::If(condition, then, otherwise) => Statement::If(
                self.expression(condition),
                self.block(then),
                self.block(otherwise),
            ),
            Tree::Case {
                selector,
                actions,
                otherwise,
            } => Statement::Case(
                self.expression(selector),
                (actions.iter())
                    .map(|(labels, action)| (self.expressions(labels), self.statement(action)))
                    .collect(),
                (otherwise.as_ref()).map(|action| Box::new(self.statement(action))),
            ),
            Tree::Repeat(repeat) => Statement::Repeat(Box::new(self.repeat(repeat))),
            Tree::Alias {
                name,
                variable,
                qualifiers,
                body,
            } => self.alias(name, variable, qualifiers, body)?,
            Tree::Block(body) => Statement::Block(self.block(body)),
            Tree::Return(None) => Statement::Return(Node::Indeterminate),
            Tree::Return(Some(value)) => {
                let value = self.expression(value);
                let coercion = self
                    .unit
                    .body()
                    .and_then(|body| self.coercion(&body.result));
                Statement::Return(coerce(value, coercion))
            }
            Tree::Escape => Statement::Escape,
            Tree::Skip => Statement::Skip,
        })
    }

    fn assignment(
        &mut self,
        name: &str,
        qualifiers: &'a [Qualifier],
        value: &'a Expression,
    ) -> Result<Statement, String> {
        let (target, ty) = self.target(name, qualifiers)?;
        let coercion = ty.and_then(|ty| self.coercion(ty));
        let is_sum = |rest: &[(Operator, Node)]| {
            (rest.iter()).all(|next| matches!(next.0, Operator::Add | Operator::Subtract))
        };
        Ok(match self.expression(value) {
            Node::Chain(first, rest)
                if matches!(*first, Node::Variable(read) if read == target.variable)
                    && target.steps.is_empty()
                    && is_sum(&rest) =>
            {
                Statement::Accumulate(target.variable, rest, coercion)
            }
            value => Statement::Assign(target, coerce(value, coercion)),
        })
    }

    /// A place to assign to, with its type where the variable's declaration shows it.
    fn target(
        &mut self,
        name: &str,
        qualifiers: &'a [Qualifier],
    ) -> Result<(Target, Option<&'a TypeSyntax>), String> {
        let found = self.unit.variable(name, true);
        let (variable, binding) = found.ok_or_else(|| format!("`{name}` is no variable"))?;
        if qualifiers.len() > MAX_TARGET_STEPS {
            return Err(format!(
                "an assignment has more than {MAX_TARGET_STEPS} qualifiers"
            ));
        }
        let (steps, _) = self.steps(qualifiers, binding.expected)?;
        let ty = (qualifiers.iter()).try_fold(binding.ty, |ty, qualifier| match (ty?, qualifier) {
            (TypeSyntax::Aggregate(outer), Qualifier::Index(_)) => Some(Some(&outer.member)),
            _ => None,
        });
        Ok((Target { variable, steps }, ty.flatten()))
    }

    fn var_argument(&mut self, argument: &'a Expression) -> Result<Target, String> {
        let (first, qualifiers) = match argument {
            Expression::Qualified(first, qualifiers) => (&**first, &qualifiers[..]),
            other => (other, &[][..]),
        };
        match first {
            Expression::Name(name) => Ok(self.target(name, qualifiers)?.0),
            _ => Err("a VAR parameter is given something other than a variable".to_owned()),
        }
    }

    fn procedure_call(
        &mut self,
        name: &str,
        arguments: &'a [Expression],
    ) -> Result<Statement, String> {
        match (name, arguments) {
            ("insert", [list, element, position]) => {
                let (element, position) = (self.expression(element), self.expression(position));
                return Ok(Statement::Insert(
                    self.var_argument(list)?,
                    element,
                    position,
                ));
            }
            ("remove", [list, position]) => {
                let position = self.expression(position);
                return Ok(Statement::Remove(self.var_argument(list)?, position));
            }
            ("insert" | "remove", _) => return Err(wrong_arity(name, arguments.len())),
            _ => {}
        }
        let (routine, origin) = self.callable(name).ok_or_else(|| undeclared(name))?;
        if !takes(origin, arguments.len()) {
            return Err(wrong_arity(name, arguments.len()));
        }
        let parameters = body_of(origin).map_or(&[][..], |body| &body.parameters);
        let mut passed = Vec::new();
        for (argument, parameter) in arguments.iter().zip(parameters) {
            let target = (parameter.by_reference).then(|| self.var_argument(argument));
            passed.push((self.expression(argument), target.transpose()?));
        }
        Ok(Statement::Call(routine, passed))
    }

    fn repeat(&mut self, tree: &'a syntax::Repeat) -> Repeat {
        let outside = self.unit.bindings.len();
        let counter = tree.counter.as_ref().map(|(name, values)| {
            let values = values.each_ref().map(|value| self.expression(value));
            (self.unit.declare(Binding::untyped(name, None)), values)
        });
        let repeat = Repeat {
            counter,
            while_condition: tree.while_condition.as_ref().map(|c| self.expression(c)),
            until_condition: tree.until_condition.as_ref().map(|c| self.expression(c)),
            body: self.block(&tree.body),
        };
        self.unit.bindings.truncate(outside);
        repeat
    }

    fn alias(
        &mut self,
        name: &'a str,
        variable: &str,
        qualifiers: &'a [Qualifier],
        body: &'a [syntax::Statement],
    ) -> Result<Statement, String> {
        let (first, expected) = self.name(variable);
        let (steps, expected) = self.steps(qualifiers, expected)?;
        let slot = self.unit.declare(Binding::untyped(name, expected));
        let mut statements = vec![assign(slot, Node::Path(Box::new(first), steps))];
        statements.extend(self.block(body));
        let mut write_back = None;
        if self.unit.bindings.pop().is_some_and(|own| own.is_assigned) {
            let (target, ty) = self.target(variable, qualifiers)?;
            let coercion = ty.and_then(|ty| self.coercion(ty));
            let value = coerce(Node::Variable(Variable::Local(slot)), coercion);
            write_back = Some(Box::new(Statement::Assign(target, value)));
        }
        Ok(Statement::Alias(statements, write_back))
    }
}
