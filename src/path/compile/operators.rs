//! Checks what an operator claims about its operands.

use super::reading::member_type;
use super::{Checked, Compiler, Walk};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{Named, Resolved, Type};
use crate::path::syntax::Operator;
use crate::path::{Position, related};

impl Compiler<'_> {
    pub fn operator(&self, walk: &mut Walk, operator: Operator, offset: usize) -> Checked {
        if operator == Operator::Forward
            && walk.stated.is_none()
            && !walk.at.is_open()
            && walk.last.is_some()
        {
            let mim = self.scope.mim;
            let mut message = "`->` must follow an attribute".to_owned();
            if let Some(Named::Entity(entity)) = walk.last {
                let attributes = mim[entity]
                    .lineage
                    .iter()
                    .flat_map(|&owner| &mim[owner].attributes);
                let references = attributes.filter(|&&id| {
                    !Position::of_type(mim, member_type(mim, &mim[id].ty).0).is_value()
                });
                let names: Vec<_> = references
                    .map(|&id| format!("`{}`", mim[id].name))
                    .collect();
                message = format!("`{} ->` names no attribute", mim[entity].name);
                if !names.is_empty() {
                    message += &format!("; did you mean {}?", names.join(" or "));
                }
            }
            return Err(self.fault("false-reference", offset, message));
        }
        if !matches!(operator, Operator::Equal | Operator::NotEqual) {
            self.follow(walk);
        }
        walk.operator = Some(operator);
        Ok(())
    }

    fn spelling(&self, named: Named) -> &str {
        match named {
            Named::Entity(entity) => &self.scope.mim[entity].name,
            Named::Type(ty) => &self.scope.mim[ty].name,
        }
    }

    /// Checks what an operator claims about its two operands.
    pub fn check_operator(
        &self,
        walk: &Walk,
        operator: Option<Operator>,
        right: Named,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        let (Some(operator), Some(left)) = (operator, walk.last) else {
            return Ok(());
        };
        let (specific, general) = match operator {
            Operator::SubtypeOf | Operator::Extends => (left, right),
            _ => (right, left),
        };
        let (specific_name, general_name) = (self.spelling(specific), self.spelling(general));
        match operator {
            Operator::SubtypeOf | Operator::SupertypeOf => {
                let (Named::Entity(sub), Named::Entity(sup)) = (specific, general) else {
                    return match self.holds(general, specific) {
                        true => Ok(()),
                        false => Err(self.fault(
                            "false-subtype",
                            offset,
                            format!("`{specific_name}` is no subtype of `{general_name}`"),
                        )),
                    };
                };
                if mim.is_a(sub, sup) {
                    return Ok(());
                }
                let supertypes: Vec<_> = mim[sub]
                    .supertypes
                    .iter()
                    .map(|&id| format!("`{}`", mim[id].name))
                    .collect();
                let hint = match (mim.is_a(sup, sub), supertypes.is_empty()) {
                    (true, _) if operator == Operator::SubtypeOf => {
                        "; did you mean `=>`?".to_owned()
                    }
                    (true, _) => "; did you mean `<=`?".to_owned(),
                    (false, true) => "; it has no supertype".to_owned(),
                    (false, false) => format!("; did you mean {}?", supertypes.join(" or ")),
                };
                Err(self.fault(
                    "false-subtype",
                    offset,
                    format!("`{specific_name}` is no subtype of `{general_name}`{hint}"),
                ))
            }
            Operator::ExtendedBy | Operator::Extends
                if self.extensions.is_empty() && !self.extends(specific, general) =>
            {
                Err(self.fault(
                    "false-select",
                    offset,
                    format!("`{specific_name}` is not based on `{general_name}`"),
                ))
            }
            Operator::Equal if !self.holds(left, right) && !self.holds(right, left) => {
                let (select, member) = if matches!(left, Named::Type(_)) {
                    (left, right)
                } else {
                    (right, left)
                };
                Err(self.not_in_select(select, member, offset))
            }
            _ => Ok(()),
        }
    }

    pub fn not_in_select(&self, select: Named, member: Named, offset: usize) -> Diagnostic {
        let mim = self.scope.mim;
        let name = self.spelling(member);
        let mut message = format!("`{}` does not list `{name}`", self.spelling(select));
        if let Named::Type(ty) = select
            && let Resolved::Select(select) = mim.resolve_defined(ty)
        {
            let members = select
                .entities
                .iter()
                .map(|&id| &*mim[id].name)
                .chain(select.tags.iter().map(|&id| &*mim[id].name));
            let hint = did_you_mean(name, members.filter(|member| *member != name));
            let listed: Vec<_> = (select.listed.iter())
                .map(|&own| format!("`{}`", self.spelling(own)))
                .collect();
            message += &match (hint.is_empty(), listed.len()) {
                (false, _) => hint,
                (true, 1..=6) => format!("; it lists {}", listed.join(", ")),
                _ if select.extensible => "; extend it in the MIM with BASED_ON".into(),
                _ => String::new(),
            };
        }
        self.fault("false-select", offset, message)
    }

    fn extends(&self, extension: Named, base: Named) -> bool {
        let (Named::Type(extension), Named::Type(base)) = (extension, base) else {
            return false;
        };
        match self.scope.mim.resolve_defined(extension) {
            Resolved::Select(select) => {
                select.selects.contains(&base) || select.based_on == Some(base)
            }
            Resolved::Enumeration(_) => true,
            _ => false,
        }
    }

    /// Whether a value of `outer` can be an `inner`.
    pub fn holds(&self, outer: Named, inner: Named) -> bool {
        let mim = self.scope.mim;
        match (outer, inner) {
            _ if outer == inner => true,
            (Named::Entity(a), Named::Entity(b)) => related(mim, a, b),
            (Named::Entity(_), Named::Type(_)) => false,
            (Named::Type(ty), _) => match (mim.resolve_defined(ty), inner) {
                (Resolved::Select(select), Named::Entity(entity)) => {
                    (self.scope.admits)(ty, entity).is_some()
                        || select.entities.iter().any(|&own| related(mim, own, entity))
                }
                (Resolved::Select(select), Named::Type(member)) => {
                    member == ty
                        || select.tags.contains(&member)
                        || select.selects.contains(&member)
                        || self.extends(inner, outer)
                }
                (Resolved::Plain(Type::Entity(own)), Named::Entity(entity)) => {
                    related(mim, *own, entity)
                }
                (Resolved::Aggregate(aggregate), _) => match aggregate.member {
                    Type::Entity(member) => self.holds(Named::Entity(member), inner),
                    _ => true,
                },
                (_, Named::Type(other)) => {
                    !matches!(mim.resolve_defined(other), Resolved::Select(_))
                }
                _ => false,
            },
        }
    }
}
