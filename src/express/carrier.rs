//! Derived attributes that only read an attribute of an instance that refers to SELF.

use super::syntax::{Expression, Operator, Qualifier, Statement};
use super::{AttributeId, Carrier, Dictionary};

impl Dictionary {
    /// Recognises a derived attribute `f(SELF)` whose function takes the one instance that
    /// USEDIN finds and returns an attribute of it.
    pub fn carrier(&self, derived: AttributeId) -> Option<Carrier> {
        let Expression::Call(function, arguments) =
            self[derived].derivation.as_ref()?.get().ok()?
        else {
            return None;
        };
        let body = self.algorithms.get(function)?.body.get().ok()?;
        let ([Expression::Name(argument)], [parameter]) = (&arguments[..], &body.parameters[..])
        else {
            return None;
        };
        let mut flow = Flow::default();
        let initialised = body
            .locals
            .iter()
            .filter_map(|local| Some((&*local.name, local.initial.as_ref()?)));
        flow.assigned.extend(initialised);
        flow.follow(&body.statements)?;
        let [Expression::Qualified(bag, qualifiers)] = flow.returned[..] else {
            return None;
        };
        let ([
            Qualifier::Index(Expression::Integer(1)),
            Qualifier::Attribute(value),
        ]
        | [
            Qualifier::Index(Expression::Integer(1)),
            Qualifier::Group(_),
            Qualifier::Attribute(value),
        ]) = &qualifiers[..]
        else {
            return None;
        };
        let Expression::Call(called, arguments) = flow.value_of(bag)? else {
            return None;
        };
        let [Expression::Name(target), role] = &arguments[..] else {
            return None;
        };
        if argument != "self" || called != "usedin" || *target != parameter.name {
            return None;
        }
        let role = constant_text(role)?;
        let mut words = role.rsplit('.');
        let (link, entity) = (words.next()?, self.entity(words.next()?)?);
        let original = |name| Some(self[self.attribute(entity, name)?].original);
        Some(Carrier {
            entity,
            link: original(link)?,
            value: original(value)?,
        })
    }
}

/// What a function without loops assigns and returns, apart from `?` and `[]`.
#[derive(Default)]
struct Flow<'a> {
    assigned: Vec<(&'a str, &'a Expression)>,
    returned: Vec<&'a Expression>,
}

impl<'a> Flow<'a> {
    fn follow(&mut self, statements: &'a [Statement]) -> Option<()> {
        for statement in statements {
            match statement {
                Statement::Assign(name, qualifiers, value) if qualifiers.is_empty() => {
                    self.assigned.push((name, value))
                }
                Statement::Return(Some(Expression::Indeterminate)) => {}
                Statement::Return(Some(value)) => self.returned.push(value),
                Statement::Block(body) => self.follow(body)?,
                Statement::If(_, then, otherwise) => {
                    self.follow(then).and(self.follow(otherwise))?
                }
                _ => return None,
            }
        }
        Some(())
    }

    /// The one value that a variable is given; any other expression is itself.
    fn value_of(&self, expression: &'a Expression) -> Option<&'a Expression> {
        let Expression::Name(name) = expression else {
            return Some(expression);
        };
        let mut values = (self.assigned.iter()).filter(|(variable, value)| {
            variable == name && **value != Expression::Aggregate(Vec::new())
        });
        values
            .next()
            .filter(|_| values.next().is_none())
            .map(|&(_, value)| value)
    }
}

fn constant_text(expression: &Expression) -> Option<String> {
    match expression {
        Expression::Text(text) => Some(text.clone()),
        Expression::Chain(first, rest) => {
            rest.iter()
                .try_fold(constant_text(first)?, |text, (operator, next)| {
                    (*operator == Operator::Add).then_some(text + &constant_text(next)?)
                })
        }
        _ => None,
    }
}
