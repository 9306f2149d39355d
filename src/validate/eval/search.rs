//! Runs a recursive function as a search of a graph: without a stack, and each call only once.
//!
//! The body runs for one call at a time. Its own calls are noted as edges and answered as
//! undecisive; the answers are then passed back along the edges.

use rustc_hash::FxHashMap;

use super::meter::{Eval, fault};
use super::statement::Flow;
use super::{Datum, Machine};
use crate::express::AggregateKind;
use crate::model::{InstanceId, Logical};
use crate::validate::code::{Node, RoutineId, Search};

/// In steps.
const WORTH_REMEMBERING: i64 = 200;
/// Room for answers, beyond a few for each instance.
const SPARE_ANSWERS: usize = 1 << 20;

/// The instances that a call is given; `NOTHING` for `?` or no parameter.
type Call = [u32; 2];
const NOTHING: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
enum Answer {
    Is(Logical),
    Indeterminate,
    Endless,
}

#[derive(Default)]
pub(super) struct Searches {
    /// Each with its doubt.
    known: FxHashMap<(RoutineId, Call), (Answer, bool)>,
    /// The calls that running bodies have made; `None` for one with other arguments than instances.
    edges: Vec<Option<Call>>,
    /// Where the variables of the innermost such body start.
    frame: Option<usize>,
    spare_graph: Graph,
}

struct Vertex {
    call: Call,
    answer: Answer,
    doubt: bool,
    /// How many of its calls are not yet known to end.
    open_calls: u32,
    /// The last of its entries in `Graph::callers`.
    last_caller: Option<u32>,
}

#[derive(Default)]
struct Graph {
    vertices: Vec<Vertex>,
    positions: FxHashMap<Call, u32>,
    /// Each caller, with the previous entry for the same callee.
    callers: Vec<(u32, Option<u32>)>,
}

impl Graph {
    fn vertex(&mut self, call: Call) -> usize {
        *self.positions.entry(call).or_insert_with(|| {
            self.vertices.push(Vertex {
                call,
                answer: Answer::Indeterminate,
                doubt: false,
                open_calls: 0,
                last_caller: None,
            });
            self.vertices.len() as u32 - 1
        }) as usize
    }

    /// Keeps its memory for the next search, unless clearing that would cost more than it saves.
    fn emptied(mut self) -> Self {
        if self.vertices.len() > 64 {
            return Self::default();
        }
        self.vertices.clear();
        self.positions.clear();
        self.callers.clear();
        self
    }

    fn link(&mut self, caller: usize, callee: Call) {
        let callee = self.vertex(callee);
        let entry = self.callers.len() as u32;
        let previous = self.vertices[callee].last_caller.replace(entry);
        self.callers.push((caller as u32, previous));
        self.vertices[caller].open_calls += 1;
    }

    /// Visits the callers of each vertex that `starts` picks, or for which `visit` returned true.
    fn spread(&mut self, starts: impl Fn(&Vertex) -> bool, visit: impl Fn(&mut Vertex) -> bool) {
        let picked = self.vertices.iter().filter(|vertex| starts(vertex));
        let mut pending: Vec<u32> = picked.filter_map(|vertex| vertex.last_caller).collect();
        while let Some(entry) = pending.pop() {
            let (caller, previous) = self.callers[entry as usize];
            let caller = &mut self.vertices[caller as usize];
            pending.extend(previous);
            if visit(caller) {
                pending.extend(caller.last_caller);
            }
        }
    }

    fn settle(&mut self, search: Search) {
        let decisive = Answer::Is(search.decisive);
        self.spread(
            |vertex| vertex.open_calls == 0 && vertex.answer != Answer::Endless,
            |caller| {
                caller.open_calls -= 1;
                caller.open_calls == 0
            },
        );
        for vertex in self.vertices.iter_mut().filter(|v| v.open_calls > 0) {
            match search.on_cycle {
                None => vertex.answer = Answer::Endless,
                Some(answer) if answer == search.decisive => {
                    (vertex.answer, vertex.doubt) = (decisive, false);
                }
                Some(_) => {}
            }
        }
        for doubt in [false, true] {
            self.spread(
                |vertex| vertex.answer == decisive && vertex.doubt == doubt,
                |caller| {
                    let is_new = caller.answer != decisive;
                    if is_new {
                        (caller.answer, caller.doubt) = (decisive, doubt);
                    }
                    is_new
                },
            );
        }
        self.spread(
            |vertex| vertex.doubt,
            |caller| caller.answer != decisive && !std::mem::replace(&mut caller.doubt, true),
        );
    }
}

fn as_call(arguments: &[Datum]) -> Option<Call> {
    let mut call = [NOTHING; 2];
    for (instance, argument) in call.iter_mut().zip(arguments) {
        match argument {
            Datum::Instance(id) => *instance = id.0,
            Datum::Indeterminate => {}
            _ => return None,
        }
    }
    Some(call)
}

impl<'a> Machine<'a> {
    /// How many parameters a search has, apart from the way that led to the call.
    fn arity(&self, id: RoutineId) -> usize {
        let routine = self.routine(id);
        let keeps_way = routine.search.is_some_and(|s| s.on_cycle.is_some());
        routine.parameters.len() - usize::from(keeps_way)
    }

    /// `None` if this call is no search after all, and has to recurse.
    pub(super) fn search(
        &mut self,
        id: RoutineId,
        search: Search,
        base: usize,
    ) -> Eval<Option<Datum<'a>>> {
        let (arguments, way) = self.stack[base..].split_at(self.arity(id));
        let is_empty = |way: &Datum| matches!(way, Datum::Aggregate(all) if all.members.is_empty());
        let Some(root) = as_call(arguments).filter(|_| way.iter().all(is_empty)) else {
            return Ok(None);
        };
        let (earlier_doubt, earlier_edges) = (self.doubt, self.searches.edges.len());
        let found = match self.searches.known.get(&(id, root)) {
            Some(&known) => Ok(Some(known)),
            None => self.explore(id, search, root),
        };
        self.searches.edges.truncate(earlier_edges);
        self.doubt = earlier_doubt;
        let Some((answer, doubt)) = found? else {
            return Ok(None);
        };
        self.doubt |= doubt;
        match answer {
            Answer::Is(answer) => Ok(Some(answer.into())),
            Answer::Indeterminate => Ok(Some(Datum::Indeterminate)),
            Answer::Endless => fault("a cycle of references makes it recurse without end"),
        }
    }

    fn explore(
        &mut self,
        id: RoutineId,
        search: Search,
        root: Call,
    ) -> Eval<Option<(Answer, bool)>> {
        let (first_edge, steps_left) = (self.searches.edges.len(), self.meter.steps_left);
        let mut found = self.own_answer(id, search, root)?;
        // The first call is usually cheaper to repeat than to remember.
        let keeps_root = steps_left - self.meter.steps_left > WORTH_REMEMBERING;
        if self.searches.edges.len() == first_edge {
            if let Some(found) = found.filter(|_| keeps_root) {
                self.searches.known.insert((id, root), found);
            }
            return Ok(found);
        }
        let mut graph = std::mem::take(&mut self.searches.spare_graph);
        let mut position = graph.vertex(root);
        loop {
            let vertex = &mut graph.vertices[position];
            let Some(own) = found else { return Ok(None) };
            (vertex.answer, vertex.doubt) = own;
            for callee in self.searches.edges.drain(first_edge..) {
                let Some(callee) = callee else {
                    return Ok(None);
                };
                graph.link(position, callee);
            }
            position += 1;
            let Some(next) = graph.vertices.get(position) else {
                break;
            };
            found = match self.searches.known.get(&(id, next.call)) {
                Some(&known) => Some(known),
                None => self.own_answer(id, search, next.call)?,
            };
        }
        graph.settle(search);
        let known = &mut self.searches.known;
        if known.len() > SPARE_ANSWERS + 4 * self.model.len() {
            known.clear();
        }
        let settled = graph.vertices.iter().skip(usize::from(!keeps_root));
        known.extend(settled.map(|v| ((id, v.call), (v.answer, v.doubt))));
        let root = graph.vertices.first().map(|root| (root.answer, root.doubt));
        self.searches.spare_graph = graph.emptied();
        Ok(root)
    }

    /// Runs the body once. Leaves its calls in `edges`, unless it decides without them.
    fn own_answer(
        &mut self,
        id: RoutineId,
        search: Search,
        call: Call,
    ) -> Eval<Option<(Answer, bool)>> {
        let (base, first_edge, arity) =
            (self.stack.len(), self.searches.edges.len(), self.arity(id));
        self.stack.extend(call[..arity].iter().map(|&id| match id {
            NOTHING => Datum::Indeterminate,
            _ => Datum::Instance(InstanceId(id)),
        }));
        if search.on_cycle.is_some() {
            self.stack.push(self.empty(AggregateKind::Set));
        }
        self.doubt = false;
        let outer = self.searches.frame.replace(base);
        let result = self.run_function(id, base);
        self.searches.frame = outer;
        let answer = match result? {
            Datum::Logical(answer, _) => Answer::Is(answer),
            Datum::Indeterminate => Answer::Indeterminate,
            _ => return Ok(None),
        };
        if answer == Answer::Is(search.decisive) {
            self.searches.edges.truncate(first_edge);
        }
        Ok(Some((answer, self.doubt)))
    }

    pub(super) fn descend(
        &mut self,
        id: RoutineId,
        arguments: &'a [Node],
        answer: Logical,
    ) -> Eval<Flow<'a>> {
        if self.searches.frame == Some(self.base) {
            let first = self.push_all(arguments[..self.arity(id)].iter())?;
            self.searches.edges.push(as_call(&self.stack[first..]));
            self.stack.truncate(first);
        } else if self.call(id, arguments)?.logical()? == answer {
            return Ok(Flow::Return(answer.into()));
        }
        Ok(Flow::Next)
    }
}
