//! Compiles comparisons with a literal, and of two attributes.

use super::{Checked, Compiler, Stated, Walk};
use crate::diagnostic::did_you_mean;
use crate::express::{Dictionary, EntityId, Resolved, Type};
use crate::model::Logical;
use crate::path::syntax::Operator;
use crate::path::{Literal, Step};

impl Compiler<'_> {
    /// `a.x = a.y` tests `a` and stays on it.
    pub fn compare_attributes(
        &self,
        walk: &mut Walk,
        left: Stated,
        (entity, right): (EntityId, Stated),
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        if !walk.at.can_also_be(mim, entity) || left.end.is_value() != right.end.is_value() {
            let message = format!(
                "`{}` and `{}` cannot be compared: both must be attributes of one instance, and both values or both references",
                left.name, right.name
            );
            return Err(self.fault("false-comparison", offset, message));
        }
        let narrowed = (!walk.at.known.contains(&entity)).then_some(Step::Is(entity));
        let test = Vec::from_iter(
            narrowed
                .into_iter()
                .chain([Step::All(vec![left.steps, right.steps])]),
        );
        walk.steps.push(match walk.operator.take() {
            Some(Operator::Equal) => Step::Hold(test),
            _ => Step::Not(test),
        });
        Ok(())
    }

    /// `a.x = 'v'` tests `a` and stays on it.
    pub fn compare(&self, walk: &mut Walk, literal: Literal, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let operator = walk.operator.take();
        if !matches!(operator, Some(Operator::Equal | Operator::NotEqual)) {
            return Err(self.fault(
                "broken-path",
                offset,
                format!("{literal} must follow `=` or `!=`"),
            ));
        }
        let stated = walk.stated.take();
        let subject = stated.as_ref().map_or(&walk.at, |stated| &stated.end);
        let Some(typed) = subject
            .declared
            .as_ref()
            .and_then(|ty| typed_literal(mim, ty, &literal))
        else {
            let mut message = format!("{} cannot equal {literal}", subject.describe(mim));
            if let Some(Resolved::Enumeration(items)) =
                subject.declared.as_ref().map(|ty| mim.resolve(ty))
            {
                message += &did_you_mean(
                    literal.to_string().trim_matches(['.', '\'']),
                    items.iter().map(String::as_str),
                );
            }
            return Err(self.fault("false-comparison", offset, message));
        };
        let test = Step::Equals(typed);
        walk.steps.push(match (operator, stated) {
            (Some(Operator::Equal), None) => test,
            (Some(Operator::Equal), Some(stated)) => {
                Step::Hold([stated.steps, vec![test]].concat())
            }
            (_, stated) => Step::Not(
                [
                    stated.map_or_else(Vec::new, |stated| stated.steps),
                    vec![test],
                ]
                .concat(),
            ),
        });
        Ok(())
    }
}

/// The literal as a value of `ty`. Tables quote enumeration items and logicals freely.
fn typed_literal(mim: &Dictionary, ty: &Type, literal: &Literal) -> Option<Literal> {
    let word = match literal {
        Literal::Text(word) | Literal::Item(word) => word.trim_matches('.').to_ascii_lowercase(),
        _ => String::new(),
    };
    match (mim.resolve(ty), literal) {
        (Resolved::Select(select), _) => select
            .tags
            .iter()
            .find_map(|&tag| typed_literal(mim, &Type::Defined(tag), literal)),
        (Resolved::Plain(Type::String), Literal::Text(_))
        | (Resolved::Plain(Type::Integer | Type::Real | Type::Number), Literal::Number(_)) => {
            Some(literal.clone())
        }
        (Resolved::Enumeration(items), _) => {
            let item = word.replace(' ', "_");
            items.contains(&item).then(|| Literal::Item(item.into()))
        }
        (Resolved::Plain(ty @ (Type::Boolean | Type::Logical)), _) => match &*word {
            "t" | "true" => Some(Literal::Logical(Logical::True)),
            "f" | "false" => Some(Literal::Logical(Logical::False)),
            "u" | "unknown" if *ty == Type::Logical => Some(Literal::Logical(Logical::Unknown)),
            _ => None,
        },
        _ => None,
    }
}
