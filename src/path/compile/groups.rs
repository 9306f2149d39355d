//! Compiles sequences and their brackets: constraints, choices, conjunctions and repetitions.

use super::{Checked, Compiler, Walk};
use crate::diagnostic::Diagnostic;
use crate::path::syntax::Operator;
use crate::path::{Bracket, Position, Step, Term, TermKind, each_step, moves};

impl Compiler<'_> {
    pub fn sequence(&self, walk: &mut Walk, terms: &[Term], is_constraint: bool) -> Checked {
        // A constraint between `<-` and its operand is about the operand.
        let mut held_back = Vec::new();
        let mut rest = terms;
        while let Some((term, mut after)) = rest.split_first() {
            match (&term.kind, after.first().map(|next| &next.kind)) {
                (TermKind::Group(_, once), Some(TermKind::Repeat)) => {
                    self.repetition(walk, once, term.offset)?;
                    after = &after[1..];
                }
                (TermKind::Repeat, Some(TermKind::Group(_, once)))
                    if self.round_trip(walk).is_none() =>
                {
                    self.repetition(walk, once, term.offset)?;
                    after = &after[1..];
                }
                (TermKind::Repeat, _) => {
                    let Some(start) = self.round_trip(walk) else {
                        let message = "`*` must follow a bracket, or steps that return to the type at which they began";
                        return Err(self.fault("broken-path", term.offset, message.into()));
                    };
                    let once = walk.steps.split_off(start);
                    walk.history.retain(|(length, _)| *length <= start);
                    walk.steps.push(self.repeated(once, term.offset)?);
                }
                (
                    TermKind::Group(bracket @ (Bracket::Constraint | Bracket::Negation), inner),
                    _,
                ) => {
                    held_back.push((*bracket, inner));
                }
                (TermKind::Group(bracket, _), _) => {
                    let branches: Vec<&[Term]> = (rest.iter())
                        .map_while(|term| match &term.kind {
                            TermKind::Group(own, inner) if own == bracket => Some(&inner[..]),
                            _ => None,
                        })
                        .collect();
                    after = &rest[branches.len()..];
                    let ends_constraint = is_constraint && after.is_empty();
                    match (bracket, &branches[..]) {
                        (_, [only]) => self.sequence(walk, only, ends_constraint)?,
                        (Bracket::OneOf, _) => self.choice(walk, &branches, ends_constraint)?,
                        _ => self.conjunction(walk, &branches, after.first(), ends_constraint)?,
                    }
                }
                _ => self.term(walk, term)?,
            }
            if walk.operator != Some(Operator::Backward) {
                for (bracket, inner) in held_back.drain(..) {
                    self.constraint(walk, bracket, inner)?;
                }
            }
            rest = after;
        }
        held_back
            .into_iter()
            .try_for_each(|(bracket, inner)| self.constraint(walk, bracket, inner))
    }

    /// Where the latest steps began that lead back to the present type.
    fn round_trip(&self, walk: &Walk) -> Option<usize> {
        let shares_type = |earlier: &Position| {
            earlier
                .known
                .iter()
                .any(|entity| walk.at.known.contains(entity))
        };
        walk.history
            .iter()
            .rev()
            .find(|(_, earlier)| shares_type(earlier))
            .map(|(length, _)| *length)
    }

    fn branch(&self, walk: &Walk, terms: &[Term], is_constraint: bool) -> Result<Walk, Diagnostic> {
        let mut branch = Walk {
            steps: Vec::new(),
            history: Vec::new(),
            ..walk.clone()
        };
        self.sequence(&mut branch, terms, is_constraint)?;
        if branch.stated != walk.stated {
            self.follow(&mut branch);
        }
        Ok(branch)
    }

    fn constraint(&self, walk: &mut Walk, bracket: Bracket, terms: &[Term]) -> Checked {
        let mim = self.scope.mim;
        let subject = terms
            .first()
            .and_then(Term::first_name)
            .and_then(|name| mim.entity(name));
        // A constraint that names an instance which the path has left belongs back there.
        let earlier = subject
            .filter(|&entity| walk.stated.is_none() && !walk.at.can_also_be(mim, entity))
            .and_then(|entity| {
                walk.history
                    .iter()
                    .rposition(|(_, earlier)| earlier.known.contains(&entity))
            });
        let mut inner = match earlier {
            Some(index) => Walk::from(walk.history[index].1.clone()),
            None => Walk {
                stated: walk.stated.clone(),
                ..Walk::from(walk.at.clone())
            },
        };
        self.sequence(&mut inner, terms, true)?;
        // A lone `{a.x}` after `a.x` adds nothing, but on its own it demands a value.
        if inner.stated != walk.stated {
            self.follow(&mut inner);
        }
        let steps = inline_last(inner.steps);
        let step = match bracket {
            Bracket::Negation => Step::Not(steps),
            _ if steps.is_empty() => return Ok(()),
            _ => Step::Hold(steps),
        };
        match earlier {
            Some(index) => {
                walk.steps.insert(walk.history[index].0, step);
                walk.history[index..]
                    .iter_mut()
                    .for_each(|(length, _)| *length += 1);
            }
            None => walk.steps.push(step),
        }
        Ok(())
    }

    fn repetition(&self, walk: &mut Walk, terms: &[Term], offset: usize) -> Checked {
        let once = self.branch(walk, terms, false)?;
        (walk.operator, walk.stated) = (once.operator, None);
        walk.move_by([self.repeated(once.steps, offset)?], once.at);
        Ok(())
    }

    /// Each level of repetition multiplies the time of a match by the size of the model.
    fn repeated(&self, once: Vec<Step>, offset: usize) -> Result<Step, Diagnostic> {
        let mut inner = 0;
        each_step(&once, &mut |step| {
            inner += usize::from(matches!(step, Step::Repeat(_)))
        });
        if inner > 2 {
            let message = "a repetition may hold two others at most";
            return Err(self.fault("broken-path", offset, message.into()));
        }
        Ok(Step::Repeat(once))
    }

    fn choice(&self, walk: &mut Walk, branches: &[&[Term]], ends_constraint: bool) -> Checked {
        let branches = branches
            .iter()
            .map(|terms| self.branch(walk, terms, ends_constraint));
        let mut branches: Vec<_> = branches.collect();
        if self.scope.drops_branches && branches.iter().any(Result::is_ok) {
            branches.retain(Result::is_ok);
        }
        let branches = branches.into_iter().collect::<Result<Vec<_>, _>>()?;
        let ends: Vec<_> = branches.iter().map(|branch| branch.at.clone()).collect();
        let end = Position::either(self.scope.mim, &ends);
        (walk.operator, walk.last) = (branches[0].operator, None);
        // Two spellings of one branch would find every value twice.
        let mut distinct = Vec::new();
        for branch in branches {
            if !distinct.contains(&branch.steps) {
                distinct.push(branch.steps);
            }
        }
        let step = Step::Any(distinct);
        if step.moves() {
            walk.stated = None;
            walk.move_by([step], end);
        } else {
            walk.steps.push(step);
            walk.at = end;
        }
        Ok(())
    }

    /// Branches that end where the path goes on must meet there. The others only have to hold.
    fn conjunction(
        &self,
        walk: &mut Walk,
        branches: &[&[Term]],
        next: Option<&Term>,
        ends_constraint: bool,
    ) -> Checked {
        let mim = self.scope.mim;
        let branches = branches
            .iter()
            .map(|terms| self.branch(walk, terms, ends_constraint));
        let branches = branches.collect::<Result<Vec<_>, _>>()?;
        (walk.operator, walk.last) = (branches[0].operator, None);
        let (moving, staying): (Vec<_>, Vec<_>) = branches
            .into_iter()
            .partition(|branch| moves(&branch.steps));
        for branch in staying {
            walk.steps.extend(branch.steps);
            if !branch.at.known.is_empty() {
                walk.at = Position::instance(mim, &[&walk.at.known[..], &branch.at.known].concat());
            }
        }
        let reaching = |entity| moving.iter().find(|branch| branch.at.fits(mim, entity));
        let main = match next
            .and_then(Term::first_name)
            .and_then(|name| mim.entity(name))
        {
            _ if ends_constraint => None,
            Some(entity) if reaching(entity).is_some() || walk.at.fits(mim, entity) => {
                reaching(entity)
            }
            _ => (self
                .scope
                .expected
                .iter()
                .find_map(|&entity| reaching(entity)))
            .or_else(|| moving.iter().find(|branch| branch.at.is_value()))
            .or(moving.first()),
        };
        let end = main.map(|branch| branch.at.clone());
        let mut meeting = Vec::new();
        for branch in moving {
            let meets = end.as_ref().is_some_and(|end| match end.is_value() {
                true => branch.at.is_value(),
                false => branch
                    .at
                    .candidates(mim)
                    .iter()
                    .any(|&entity| end.fits(mim, entity)),
            });
            match meets {
                true => meeting.push(branch.steps),
                false => walk.steps.push(Step::Hold(inline_last(branch.steps))),
            }
        }
        if let Some(end) = end {
            walk.stated = None;
            let steps = if meeting.len() > 1 {
                vec![Step::All(meeting)]
            } else {
                meeting.concat()
            };
            walk.move_by(steps, end);
        }
        Ok(())
    }
}

/// At the end of a constraint the position no longer matters, so `{a {b}}` is `{a b}`.
fn inline_last(mut steps: Vec<Step>) -> Vec<Step> {
    while let Some(Step::Hold(inner)) = steps.last_mut() {
        let inner = std::mem::take(inner);
        steps.pop();
        steps.extend(inner);
    }
    steps
}
