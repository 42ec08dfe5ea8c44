//! A solved arrow that outlives its run, to map what a `Func` returns later.

use alloc::collections::BTreeSet;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::iter::zip;

use super::Body;
use crate::engine::{
    Blame, Check, FieldMap, Findings, Function, Functions, Operation, Purpose, Rebuilder, TypedMap,
    Value,
};
use crate::plan::Plan;
use crate::reflect::{LazyType, TypeHead};
use crate::solve::{Term, TermMap};

/// The parts of an arrow, each after its own parts. The last is the whole.
pub(super) struct Recipe(Vec<Part>);

enum Part {
    Function(Arc<Body>),
    Applied {
        head: HiddenHead,
        ty: LazyType,
        field: Option<FieldMap>,
        /// The position of each argument, or `None` for the identity.
        arguments: Vec<Option<usize>>,
    },
}

/// A head behind a trait object, where clippy cannot see it.
///
/// A head has an atomic cache. So `mutable_key_type` would warn users of every key with a `Func`.
#[derive(Clone, Copy)]
struct HiddenHead(&'static (dyn core::borrow::Borrow<TypeHead> + Sync));

impl HiddenHead {
    fn get(self) -> &'static TypeHead {
        self.0.borrow()
    }
}

impl Recipe {
    /// The arrow that is one function.
    pub(super) fn of_function(function: Arc<Body>) -> Self {
        Self(Vec::from([Part::Function(function)]))
    }

    /// The arrow of the result with this number in the plan, unless it is the identity.
    pub(super) fn of_result(number: u32, rebuilder: &Rebuilder<'_>) -> Option<Self> {
        let found = rebuilder.found().borrow();
        let (terms, mut parts) = (&found.terms, TermMap::default());
        let root = terms.resolved(found.result(number));
        for term in terms.new_parts(root, &mut BTreeSet::new()) {
            let part = match term {
                Term::Function(function) => {
                    let kept = rebuilder.callees.get(function).keep();
                    Part::Function(
                        kept.and_then(|it| it.downcast().ok())
                            .expect("the check takes only a `Func`"),
                    )
                }
                Term::Applied(application) => {
                    let arguments = terms.arguments(application).iter();
                    let arguments =
                        Vec::from_iter(arguments.map(|&it| parts.position(terms.resolved(it))));
                    if arguments.iter().all(Option::is_none) && !found.converts_sealed(application)
                    {
                        continue;
                    }
                    Part::Applied {
                        head: HiddenHead(terms.head(application)),
                        ty: terms.lazy_type(application),
                        field: found.field_map(application),
                        arguments,
                    }
                }
                // What stays unsolved keeps the identity.
                Term::Id | Term::Variable(_) => continue,
            };
            parts.push(term, part);
        }
        parts.position(root).map(|_| Self(parts.into_values()))
    }

    pub(super) fn calls_function(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Function(_)))
    }

    /// Whether neither calls a function, and both go into the same places.
    pub(super) fn has_parts_of(&self, other: &Self) -> bool {
        self.0.len() == other.0.len()
            && zip(&self.0, &other.0).all(|parts| match parts {
                (
                    Part::Applied { head, arguments, .. },
                    Part::Applied { head: its, arguments: theirs, .. },
                ) => head.get() == its.get() && arguments == theirs,
                _ => false,
            })
    }

    /// Whether it gives what is held whole the spelling that it had before `earlier`.
    pub(super) fn ends_at_start_of(&self, earlier: &Self) -> bool {
        zip(&self.0, &earlier.0).all(|parts| match parts {
            (Part::Applied { ty, .. }, Part::Applied { field: Some(map), .. }) => {
                ty().id == map.source()().id
            }
            _ => true,
        })
    }

    /// Checks one result, and maps it where it lies.
    pub(super) fn map(&self, result: &mut Value, blame: Blame) {
        if let [Part::Function(only)] = &self.0[..] {
            return only.call(&mut [result.take()], result, blame);
        }
        let mut functions = Functions::default();
        for part in &self.0 {
            if let Part::Function(function) = part {
                functions.add(function, Some(function.source()().id));
            }
        }
        let (mut found, mut plan) = (Findings::new(Purpose::Plan), Plan::recording_skips());
        let callees = &functions.callees();
        found.plan(&mut plan, &*result, callees, |result, check| {
            let term = self.declare(check);
            check.datum(result.held(), term);
            term
        });
        if found.conflict.is_some() {
            blame.raise("ill-typed value: a `Func` returned a variable of the wrong type".into());
        }
        let found = RefCell::new(found);
        let mut rebuilder = Rebuilder::following(&plan, &found, callees, Operation::Replace);
        rebuilder.blame = blame;
        _ = rebuilder.follow(result);
    }

    fn declare(&self, check: &mut Check<'_>) -> Term {
        let mut numbers = 0..;
        self.fold(|part, arguments| match *part {
            Part::Function(_) => Term::Function(numbers.next().unwrap_or_default()),
            Part::Applied { head, ty, field, .. } => {
                let arguments = Vec::from_iter(arguments.iter().map(|it| it.unwrap_or(Term::Id)));
                let term = check.terms().apply(head.get(), ty, &arguments);
                field.into_iter().for_each(|field| check.offer(term, TypedMap::Field(field)));
                term
            }
        })
    }

    /// The type that the arrow makes of the type `source`.
    pub(super) fn retype(&self, source: Term, check: &mut Check<'_>) -> Term {
        let [from, to] = self.fold(|part, arguments: &[Option<[Term; 2]>]| match *part {
            Part::Function(ref function) => function.signature(check),
            Part::Applied { head, ty, field, .. } => {
                let arguments =
                    arguments.iter().map(|it| it.unwrap_or_else(|| [check.terms().fresh(); 2]));
                let (from, to): (Vec<_>, Vec<_>) = arguments.map(<(_, _)>::from).unzip();
                let from = check.apply(head.get(), field.map_or(ty, Function::source), &from);
                // The term of a type that is held whole may not show its items. Its map does.
                if let Some(described) = field.and_then(|map| map.describe_source(check)) {
                    check.equate(described, from);
                }
                [from, check.apply(head.get(), ty, &to)]
            }
        });
        check.equate(source, from);
        to
    }

    /// What `combine` makes of the whole, given each part and what it made of that one's arguments.
    fn fold<R: Copy>(&self, mut combine: impl FnMut(&Part, &[Option<R>]) -> R) -> R {
        let mut results: Vec<R> = Vec::with_capacity(self.0.len());
        for part in &self.0 {
            let arguments = match part {
                Part::Function(_) => Vec::new(),
                Part::Applied { arguments, .. } => {
                    arguments.iter().map(|it| it.map(|at| results[at])).collect()
                }
            };
            results.push(combine(part, &arguments));
        }
        results[results.len() - 1]
    }
}
