//! Checks a path against the MIM and turns it into a plan.

use super::syntax::{AttributeName, Operator};
use super::{Literal, Position, Step, Term, TermKind, related};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::express::{
    AttributeId, AttributeKind, Dictionary, EntityId, Named, Resolved, Type, TypeId,
};
use crate::model::Logical;
use crate::source::Snippet;

/// What a path is checked against.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub mim: &'a Dictionary,
    /// Overrules the schema on whether a select admits an entity.
    pub admits: &'a dyn Fn(TypeId, EntityId) -> Option<bool>,
    /// Further instances of the object, at which a path may start, and the step to each.
    pub companions: &'a [(EntityId, Step)],
    /// The path only has to hold, so it need not end in one place.
    pub is_constraint: bool,
    /// Entities at which the path is expected to end.
    pub expected: &'a [EntityId],
}

pub(crate) struct Compiled {
    pub steps: Vec<Step>,
    pub end: Position,
}

pub(crate) fn compile(
    scope: Scope,
    text: &Snippet,
    terms: &[Term],
    start: &Position,
) -> Result<Compiled, Diagnostic> {
    let mut compiler = Compiler {
        scope,
        text,
        extensions: Vec::new(),
    };
    if scope
        .mim
        .schemas
        .iter()
        .any(|schema| !schema.is_builtin && !schema.has_imports)
    {
        compiler.find_extensions(terms);
    }
    let mut walk = Walk::from(start.clone());
    compiler.sequence(&mut walk, terms, scope.is_constraint)?;
    compiler.follow(&mut walk);
    Ok(Compiled {
        steps: walk.steps,
        end: walk.at,
    })
}

/// `a.x`, stated and not yet followed: constraints that come next are still about `a`.
#[derive(Clone, PartialEq)]
pub(super) struct Stated {
    steps: Vec<Step>,
    end: Position,
    name: String,
}

#[derive(Clone, Default)]
pub(super) struct Walk {
    pub steps: Vec<Step>,
    pub at: Position,
    pub stated: Option<Stated>,
    pub operator: Option<Operator>,
    /// The left operand of the next operator.
    pub last: Option<Named>,
    /// The attribute that the last `->` followed.
    pub followed: String,
    /// Earlier positions, each with the number of steps before it was left.
    pub history: Vec<(usize, Position)>,
}

impl From<Position> for Walk {
    fn from(at: Position) -> Self {
        Self {
            at,
            ..Self::default()
        }
    }
}

impl Walk {
    pub fn move_by(&mut self, steps: impl IntoIterator<Item = Step>, to: Position) {
        self.history
            .push((self.steps.len(), std::mem::replace(&mut self.at, to)));
        self.steps.extend(steps);
        self.last = None;
    }
}

pub(super) struct Compiler<'a> {
    pub scope: Scope<'a>,
    text: &'a Snippet,
    /// Names of select extensions, which a long form has folded away.
    extensions: Vec<String>,
}

pub(super) type Checked = Result<(), Diagnostic>;

impl Compiler<'_> {
    pub fn fault(&self, code: &'static str, offset: usize, message: String) -> Diagnostic {
        Diagnostic::error(code, message).at(self.text.place_of(offset))
    }

    fn find_extensions(&mut self, terms: &[Term]) {
        for (index, term) in terms.iter().enumerate() {
            match &term.kind {
                TermKind::Group(_, inner) => self.find_extensions(inner),
                TermKind::Operator(Operator::ExtendedBy | Operator::Extends) => {
                    let operands = terms.iter().skip(index.saturating_sub(1)).take(3);
                    self.extensions.extend(
                        operands
                            .filter_map(Term::first_name)
                            .map(str::to_ascii_lowercase),
                    );
                }
                _ => {}
            }
        }
    }

    /// Handles any term that is no bracket.
    pub fn term(&self, walk: &mut Walk, term: &Term) -> Checked {
        match &term.kind {
            TermKind::Name(name) => self.name(walk, name, term.offset),
            TermKind::Attribute(name) => self.attribute(walk, name, term.offset),
            TermKind::Literal(literal) => self.compare(walk, literal.clone(), term.offset),
            TermKind::Operator(operator) => self.operator(walk, *operator, term.offset),
            TermKind::Supertype(name) => {
                let entity = self.entity(name, term.offset)?;
                self.name(walk, name, term.offset)?;
                walk.steps.push(Step::Exactly(entity));
                Ok(())
            }
            // A template names an ARM type, which the type of the attribute demands anyway.
            TermKind::Template { .. } | TermKind::Group(..) | TermKind::Repeat => Ok(()),
        }
    }

    pub fn follow(&self, walk: &mut Walk) {
        if let Some(stated) = walk.stated.take() {
            walk.move_by(stated.steps, stated.end);
            walk.followed = stated.name;
        }
    }

    fn operator(&self, walk: &mut Walk, operator: Operator, offset: usize) -> Checked {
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

    fn unknown(&self, name: &str, offset: usize) -> Diagnostic {
        let mim = self.scope.mim;
        let names = mim
            .entities
            .iter()
            .map(|entity| &*entity.name)
            .chain(mim.types.iter().map(|ty| &*ty.name));
        let message = format!(
            "the MIM has no entity or type `{name}`{}",
            did_you_mean(name, names)
        );
        self.fault("unknown-name", offset, message)
    }

    fn entity(&self, name: &str, offset: usize) -> Result<EntityId, Diagnostic> {
        self.scope
            .mim
            .entity(name)
            .ok_or_else(|| self.unknown(name, offset))
    }

    fn name(&self, walk: &mut Walk, name: &str, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let is_comparison = matches!(walk.operator, Some(Operator::Equal | Operator::NotEqual));
        let subject = walk.stated.as_ref().map_or(&walk.at, |stated| &stated.end);
        let takes_item = subject.declared.as_ref().is_some_and(|ty| {
            matches!(
                mim.resolve(ty),
                Resolved::Enumeration(_) | Resolved::Plain(Type::Boolean | Type::Logical)
            )
        });
        if is_comparison && takes_item {
            return self.compare(walk, Literal::item(name), offset);
        }
        let Some(named) = mim.named(name) else {
            if self.extensions.contains(&name.to_ascii_lowercase()) {
                self.follow(walk);
                (walk.operator, walk.last) = (None, None);
                return Ok(());
            }
            return Err(self.unknown(name, offset));
        };
        match walk.operator {
            // `a <- b` restates the entity whose attribute comes next.
            Some(Operator::Backward) => Ok(()),
            Some(Operator::NotEqual) => {
                let mut denied = Walk {
                    steps: Vec::new(),
                    operator: Some(Operator::Equal),
                    ..walk.clone()
                };
                self.named(&mut denied, named, offset)?;
                walk.steps.push(Step::Not(denied.steps));
                (walk.operator, walk.stated) = (None, None);
                Ok(())
            }
            _ => self.named(walk, named, offset),
        }
    }

    fn named(&self, walk: &mut Walk, named: Named, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let mut operator = walk.operator.take();
        if let Some(stated) = &walk.stated {
            let restates_owner = matches!(named, Named::Entity(entity) if operator.is_none()
                && !stated.end.fits(mim, entity) && walk.at.fits(mim, entity));
            if !restates_owner {
                self.follow(walk);
                operator = Some(Operator::Forward);
            }
        }
        self.check_operator(walk, operator, named, offset)?;
        match named {
            Named::Entity(entity) => self.narrow(walk, entity, operator, offset)?,
            Named::Type(ty) => self.enter(walk, ty, operator, offset)?,
        }
        walk.last = Some(named);
        Ok(())
    }

    fn spelling(&self, named: Named) -> &str {
        match named {
            Named::Entity(entity) => &self.scope.mim[entity].name,
            Named::Type(ty) => &self.scope.mim[ty].name,
        }
    }

    /// Checks what an operator claims about its two operands.
    fn check_operator(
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

    fn not_in_select(&self, select: Named, member: Named, offset: usize) -> Diagnostic {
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
            message += &did_you_mean(name, members.filter(|member| *member != name));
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
    fn holds(&self, outer: Named, inner: Named) -> bool {
        let mim = self.scope.mim;
        match (outer, inner) {
            (Named::Entity(a), Named::Entity(b)) => related(mim, a, b),
            (Named::Entity(_), Named::Type(_)) => false,
            (Named::Type(ty), _) => match (mim.resolve_defined(ty), inner) {
                (Resolved::Select(select), Named::Entity(entity)) => {
                    (self.scope.admits)(ty, entity).unwrap_or_else(|| {
                        select.entities.iter().any(|&own| related(mim, own, entity))
                    })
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

    fn mismatch(
        &self,
        walk: &Walk,
        operator: Option<Operator>,
        name: &str,
        offset: usize,
    ) -> Diagnostic {
        let here = walk.at.describe(self.scope.mim);
        match operator {
            Some(Operator::Forward) => self.fault(
                "false-reference",
                offset,
                format!("`{}` refers to {here}, not to `{name}`", walk.followed),
            ),
            _ => self.fault(
                "broken-path",
                offset,
                format!(
                    "the path stands at {here} and goes on at `{name}`, with no step between them"
                ),
            ),
        }
    }

    /// From here on the position is an `entity`.
    fn narrow(
        &self,
        walk: &mut Walk,
        entity: EntityId,
        operator: Option<Operator>,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        if walk.at.known.contains(&entity) {
            return Ok(());
        }
        self.enter_members(walk);
        let was_checked =
            walk.last.is_some() && operator.is_some_and(|operator| operator != Operator::Forward);
        if let Some(Type::Defined(select)) = walk.at.declared
            && matches!(mim.resolve_defined(select), Resolved::Select(_))
        {
            if !self.holds(Named::Type(select), Named::Entity(entity)) {
                return Err(self.not_in_select(Named::Type(select), Named::Entity(entity), offset));
            }
        } else if !(walk.at.fits(mim, entity)
            || operator != Some(Operator::Forward) && walk.at.can_also_be(mim, entity)
            || was_checked && matches!(walk.last, Some(Named::Entity(_))))
        {
            let companion = self
                .scope
                .companions
                .iter()
                .find(|(own, _)| related(mim, *own, entity));
            match companion.filter(|_| walk.history.is_empty()) {
                Some((own, step)) => walk.move_by([step.clone()], Position::instance(mim, &[*own])),
                None => return Err(self.mismatch(walk, operator, &mim[entity].name, offset)),
            }
        }
        if !walk.at.known.contains(&entity) {
            walk.steps.push(Step::Is(entity));
            walk.at.known.push(entity);
            walk.at = Position::instance(mim, &walk.at.known);
        }
        Ok(())
    }

    /// A defined aggregate type is entered without `[i]`.
    fn enter_members(&self, walk: &mut Walk) {
        let mim = self.scope.mim;
        if let Some(Resolved::Aggregate(aggregate)) =
            walk.at.declared.clone().as_ref().map(|ty| mim.resolve(ty))
        {
            walk.move_by(
                [Step::Member(None)],
                Position::of_type(mim, &aggregate.member),
            );
        }
    }

    /// The path names a defined type: a select around or inside the position, or a value's type.
    fn enter(
        &self,
        walk: &mut Walk,
        ty: TypeId,
        operator: Option<Operator>,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        let named = Named::Type(ty);
        let is_select = matches!(mim.resolve_defined(ty), Resolved::Select(_));
        let fits = match walk.at.declared {
            Some(Type::Defined(own)) => {
                let is_tag = matches!(mim.resolve_defined(own), Resolved::Select(select) if select.tags.contains(&ty));
                if is_tag {
                    walk.steps.push(Step::Tagged(ty));
                    walk.at = Position::of_type(mim, &Type::Defined(ty));
                }
                let is_select_step =
                    is_select && operator.is_some_and(|operator| operator != Operator::Forward);
                is_select_step
                    || self.holds(Named::Type(own), named)
                    || self.holds(named, Named::Type(own))
            }
            Some(_) => !is_select,
            None if walk.at.is_open() => {
                walk.at = Position::of_type(mim, &Type::Defined(ty));
                true
            }
            None => walk
                .at
                .known
                .iter()
                .chain(&walk.at.maybe)
                .any(|&own| self.holds(named, Named::Entity(own))),
        };
        match (fits, walk.at.candidates(mim).first()) {
            (true, _) => Ok(()),
            (false, Some(&own))
                if is_select
                    && walk.at.declared.is_none()
                    && operator != Some(Operator::Forward) =>
            {
                Err(self.not_in_select(named, Named::Entity(own), offset))
            }
            _ => Err(self.mismatch(walk, operator, &mim[ty].name, offset)),
        }
    }

    fn attribute(&self, walk: &mut Walk, name: &AttributeName, offset: usize) -> Checked {
        let mim = self.scope.mim;
        let entity = self.entity(&name.entity, offset)?;
        let Some(attribute) = mim.attribute(entity, &name.attribute) else {
            let own = mim[entity]
                .lineage
                .iter()
                .flat_map(|&owner| &mim[owner].attributes);
            let hint = did_you_mean(&name.attribute, own.map(|&id| &*mim[id].name));
            let message = format!(
                "`{}` has no attribute `{}`{hint}",
                name.entity, name.attribute
            );
            return Err(self.fault("unknown-name", name.attribute_offset, message));
        };
        let stated = self.state(attribute, name)?;
        if walk.operator == Some(Operator::Backward) {
            walk.operator = None;
            return self.backward(walk, entity, stated, offset);
        }
        // `a.x` and then `a.y` restates `a`.
        if walk.operator.is_none()
            && walk
                .stated
                .as_ref()
                .is_some_and(|old| !old.end.fits(mim, entity) || old.name == stated.name)
        {
            walk.stated = None;
        }
        self.named(walk, Named::Entity(entity), offset)?;
        walk.stated = Some(stated);
        Ok(())
    }

    /// The steps that read an attribute, whether it is explicit, inverse or derived.
    fn state(&self, attribute: AttributeId, name: &AttributeName) -> Result<Stated, Diagnostic> {
        let mim = self.scope.mim;
        let original = mim[attribute].original;
        let full_name = format!("{}.{}", name.entity, name.attribute);
        let (member, depth) = member_type(mim, &mim[attribute].ty);
        let fault = |code, message| Err(self.fault(code, name.attribute_offset, message));
        if name.indices.len() > depth {
            return fault(
                "index-on-single",
                format!(
                    "`{full_name}` is a single value and takes no index; did you mean `{full_name}` alone?"
                ),
            );
        }
        if name
            .indices
            .iter()
            .flatten()
            .any(|&index| !(1..=10_000).contains(&index))
        {
            return fault(
                "bad-index",
                format!("an index of `{full_name}` must be from 1 to 10000"),
            );
        }
        // `[i]` may be left out. Inner aggregates are values of their own unless indexed.
        let levels = name.indices.len().max(depth.min(1));
        let members =
            (0..levels).map(|level| Step::Member(name.indices.get(level).copied().flatten()));
        let mut end = &mim[attribute].ty;
        for _ in 0..levels {
            if let Resolved::Aggregate(aggregate) = mim.resolve(end) {
                end = &aggregate.member;
            }
        }
        let back = |attribute: AttributeId, entity: EntityId, single| {
            let narrowed = (mim[attribute].owner != entity).then_some(Step::Is(entity));
            [Step::Back {
                attribute,
                index: None,
                single,
            }]
            .into_iter()
            .chain(narrowed)
        };
        let steps = match (mim[original].kind, member) {
            (AttributeKind::Explicit, _) => {
                [Step::Get(original)].into_iter().chain(members).collect()
            }
            (AttributeKind::Inverse(link), Type::Entity(entity)) => {
                back(link, *entity, depth == 0).collect()
            }
            _ => match mim.carrier(attribute) {
                Some(carrier) => back(carrier.link, carrier.entity, true)
                    .chain([Step::Get(carrier.value)])
                    .chain(members)
                    .collect(),
                None => {
                    return fault(
                        "derived-attribute",
                        format!(
                            "`{full_name}` is computed, and no instance holds its value; write the path to the explicit attributes behind it"
                        ),
                    );
                }
            },
        };
        Ok(Stated {
            steps,
            end: Position::of_type(mim, end),
            name: full_name,
        })
    }

    fn backward(
        &self,
        walk: &mut Walk,
        entity: EntityId,
        stated: Stated,
        offset: usize,
    ) -> Checked {
        let mim = self.scope.mim;
        let own: Vec<_> = walk
            .at
            .known
            .iter()
            .chain(&walk.at.maybe)
            .copied()
            .collect();
        let reaches = |&own: &EntityId| match stated.end.declared {
            Some(Type::Defined(select)) => self.holds(Named::Type(select), Named::Entity(own)),
            _ => stated.end.fits(mim, own),
        };
        if !walk.at.is_open() && !own.iter().any(reaches) {
            let (name, target, here) = (
                &stated.name,
                stated.end.describe(mim),
                walk.at.describe(mim),
            );
            return Err(self.fault(
                "false-reference",
                offset,
                format!("`{name}` refers to {target}, not to {here}"),
            ));
        }
        let (mut steps, mut index, mut owner) = (Vec::new(), None, None);
        for step in stated.steps.iter().rev() {
            match *step {
                Step::Member(which) => index = which,
                Step::Get(attribute) => {
                    steps.push(Step::Back {
                        attribute,
                        index,
                        single: false,
                    });
                    owner = Some(mim[attribute].owner);
                }
                Step::Back { attribute, .. } => {
                    steps.push(Step::Get(attribute));
                    steps.extend(
                        (member_type(mim, &mim[attribute].ty).1 > 0).then_some(Step::Member(None)),
                    );
                    owner = None;
                }
                _ => {}
            }
        }
        steps.extend((owner != Some(entity)).then_some(Step::Is(entity)));
        walk.move_by(steps, Position::instance(mim, &[entity]));
        walk.last = Some(Named::Entity(entity));
        Ok(())
    }

    /// `a.x = 'v'` tests `a` and stays on it.
    fn compare(&self, walk: &mut Walk, literal: Literal, offset: usize) -> Checked {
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

/// The innermost type of nested aggregates, and how many there are.
fn member_type<'a>(mim: &'a Dictionary, mut ty: &'a Type) -> (&'a Type, usize) {
    let mut depth = 0;
    while let (Resolved::Aggregate(aggregate), true) = (mim.resolve(ty), depth < 16) {
        (ty, depth) = (&aggregate.member, depth + 1);
    }
    (ty, depth)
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
