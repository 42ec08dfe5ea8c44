//! Stores an arrow so that it can be applied later, to each result of a mapped `Func`.
//!
//! When a `Func<X, (Y, Z)>` is mapped with `(f, Id)`, there is no result to map yet. The check's
//! terms will be gone by the time of a call, so the solved arrow is copied into a [`Recipe`]. Each
//! call then runs a check and a rebuild on its own result.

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

/// An arrow that owns its functions, stored as a list of its parts.
///
/// Each part comes after its arguments, so the last part is the whole arrow. For example, `(f, Id)`
/// is stored as the function `f`, and then a pair whose arguments are `[Some(0), None]`.
pub(super) struct Recipe(Vec<Part>);

/// One part of a [`Recipe`].
enum Part {
    /// A function, which is always a `Func`.
    Function(Arc<Body>),
    /// An arrow over a type constructor, such as `(f, g)` or `lift(f)`.
    Applied {
        head: HiddenHead,
        /// The type that this part maps its data to.
        ty: LazyType,
        /// The typed map that a field has offered, if the type is sealed.
        field: Option<FieldMap>,
        /// The position of each argument in the recipe, or `None` for an argument that is `Id`.
        arguments: Vec<Option<usize>>,
    },
}

/// A [`TypeHead`] behind a trait object, where clippy cannot see it.
///
/// A head contains an atomic cache. If clippy saw that, its lint `mutable_key_type` would warn
/// users about every map key that contains a `Func`.
#[derive(Clone, Copy)]
struct HiddenHead(&'static (dyn core::borrow::Borrow<TypeHead> + Sync));

impl HiddenHead {
    fn get(self) -> &'static TypeHead {
        self.0.borrow()
    }
}

impl Recipe {
    /// Makes the recipe of an arrow that is a single function.
    pub(super) fn of_function(function: Arc<Body>) -> Self {
        Self(Vec::from([Part::Function(function)]))
    }

    /// Copies the solved arrow for the results of one `Func`, or returns `None` if it is the
    /// identity.
    ///
    /// `number` comes from that `Func`'s `Step::Compose` in the plan.
    pub(super) fn of_result(number: u32, rebuilder: &Rebuilder<'_>) -> Option<Self> {
        let found = rebuilder.found().borrow();
        let (terms, mut parts) = (&found.terms, TermMap::default());
        let root = terms.resolved(found.result(number));
        for term in terms.new_parts(root, &mut BTreeSet::new()) {
            let part = match term {
                Term::Function(function) => {
                    let kept = rebuilder.callees.get(function).owned_handle();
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
                // An unknown that the check has not solved is treated as `Id`.
                Term::Id | Term::Unknown(_) => continue,
            };
            parts.push(term, part);
        }
        parts.position(root).map(|_| Self(parts.into_values()))
    }

    /// Whether the arrow has a function in it. If it has none, it only converts its data.
    pub(super) fn calls_function(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Function(_)))
    }

    /// Whether both recipes are conversions, and go into the same type constructors in the same
    /// places.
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

    /// Whether this conversion gives each sealed type the Rust type that it had before `earlier`.
    ///
    /// The two recipes must line up, as [`has_parts_of`](Self::has_parts_of) tests.
    pub(super) fn ends_at_start_of(&self, earlier: &Self) -> bool {
        zip(&self.0, &earlier.0).all(|parts| match parts {
            (Part::Applied { ty, .. }, Part::Applied { field: Some(map), .. }) => {
                ty().id == map.source()().id
            }
            _ => true,
        })
    }

    /// Maps one result of the `Func` in place, with a check and a rebuild of its own.
    ///
    /// It panics if the result does not fit the arrow.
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
        found.check_and_plan(&mut plan, &*result, callees, |result, check| {
            let term = self.build_terms(check);
            check.visit_datum(result.held(), term);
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

    /// Writes the arrow as a term of `check`, and offers its typed maps.
    ///
    /// The functions are numbered in the order of the parts, as [`map`](Self::map) registers them.
    fn build_terms(&self, check: &mut Check<'_>) -> Term {
        let mut numbers = 0..;
        self.fold(|part, arguments| match *part {
            Part::Function(_) => Term::Function(numbers.next().unwrap_or_default()),
            Part::Applied { head, ty, field, .. } => {
                let arguments = Vec::from_iter(arguments.iter().map(|it| it.unwrap_or(Term::Id)));
                let term = check.terms().application(head.get(), ty, &arguments);
                field.into_iter().for_each(|field| check.offer(term, TypedMap::Field(field)));
                term
            }
        })
    }

    /// Returns the type that the arrow produces from data of the type `source`. Both types are
    /// terms.
    ///
    /// It also unifies `source` with the type that the arrow takes.
    pub(super) fn retype(&self, source: Term, check: &mut Check<'_>) -> Term {
        let [from, to] = self.fold(|part, arguments: &[Option<[Term; 2]>]| match *part {
            Part::Function(ref function) => function.signature(check),
            Part::Applied { head, ty, field, .. } => {
                let arguments =
                    arguments.iter().map(|it| it.unwrap_or_else(|| [check.terms().fresh(); 2]));
                let (from, to): (Vec<_>, Vec<_>) = arguments.map(<(_, _)>::from).unzip();
                let from = check.application(head.get(), field.map_or(ty, Function::source), &from);
                // The term of a sealed type may not show the types of its items, but the typed map
                // can describe them.
                if let Some(described) = field.and_then(|map| map.describe_source(check)) {
                    check.equate(described, from);
                }
                [from, check.application(head.get(), ty, &to)]
            }
        });
        check.equate(source, from);
        to
    }

    /// Folds the arrow from its leaves up, and returns the result for the whole arrow.
    ///
    /// `combine` gets each part, and the results for that part's arguments. `None` stands for `Id`.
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
