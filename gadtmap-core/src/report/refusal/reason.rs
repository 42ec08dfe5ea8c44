//! `Reason`, the public form of a conflict, with the message and the advice for each variant.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};

use crate::engine::Conflict;
use crate::reflect::Syntax;
use crate::text::short_names;

/// Why a constructor refused an arrow. [`Refusal::reason`](crate::Refusal::reason) returns one.
///
/// The functions of an [arrow](manual/glossary/index.html#arrow) are numbered from the left,
/// starting at 1. In `(f, (Id, g))`, `f` is function 1 and `g` is function 2. Messages call them
/// `f1` and `f2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Only [`Id`](crate::Id) fits this part of the type, and the arrow has a function there.
    ///
    /// Usually the constructor has a [closed](manual/glossary/index.html#closed-type) index, as in
    /// `Is<T, i64>`. The argument of a `Func` also takes only `Id`.
    #[non_exhaustive]
    NeedsId {
        /// The number of the function that stands where `Id` is needed.
        function: usize,
    },
    /// The constructor's index has a tuple here, as in `Is<T, (A, B)>`. So the arrow must be a
    /// tuple of arrows, such as `(f, g)`, and not one function over the whole tuple.
    #[non_exhaustive]
    NeedsTuple {
        /// The number of the function that stands where a tuple is needed.
        function: usize,
        /// The length of the tuple.
        length: usize,
    },
    /// The constructor's index has a generic type other than a tuple here, as in `Is<T, Vec<A>>`.
    /// So the arrow must be a [`lift`](crate::lift), and not one function over the whole type.
    #[non_exhaustive]
    NeedsLift {
        /// The number of the function that stands where a `lift` is needed.
        function: usize,
        /// The name of the generic type, such as `Vec`.
        over: &'static str,
    },
    /// A variable occurs twice, as in `Is<T, (A, A)>`, so both places need the same function. The
    /// two that were given are not known to be the same.
    ///
    /// Pass clones of one [`share`](crate::share), or `Id` in both places.
    #[non_exhaustive]
    NeedsSame {
        /// The number of the first function.
        first: usize,
        /// The number of the second function, or 0 if the other place has [`Id`](crate::Id).
        second: usize,
    },
    /// A closure would have to map the results of a `Func` that is in the value. Those results only
    /// come when the `Func` is called, after the map has ended. So wrap the closure in `Func::new`,
    /// which lets the value keep it.
    #[non_exhaustive]
    NeedsFunc {
        /// The number of the closure.
        function: usize,
    },
    /// The arrow would have to change something inside a type that gadtmap cannot reach into here.
    ///
    /// See [sealed type](manual/glossary/index.html#sealed-type) in the glossary.
    #[non_exhaustive]
    Sealed {
        /// The name of the sealed type.
        name: &'static str,
    },
    /// A function would map data that a variable holds, and the function's argument and result are
    /// not known to be `Data`. Declare the parameter that it maps as `T: Data`.
    #[non_exhaustive]
    NotData {
        /// The number of the function.
        function: usize,
    },
    /// The value is at fault, and not the arrow: it has one type where its indices promise another.
    ///
    /// See [ill-typed value](manual/glossary/index.html#ill-typed-value) in the glossary.
    #[non_exhaustive]
    IllTyped {
        /// The type that the indices promise.
        expected: String,
        /// The type that the value has instead.
        found: String,
    },
}

impl Reason {
    /// Translates the check's conflict. A `Conflict` numbers functions from 0, and a `Reason` from
    /// 1.
    pub(in crate::report) fn new(conflict: Conflict) -> Self {
        let number = |function: u32| function as usize + 1;
        match conflict {
            Conflict::NeedsId { function } => Self::NeedsId { function: number(function) },
            Conflict::NeedsParts { function, head, arity } if head.syntax == Syntax::Tuple => {
                Self::NeedsTuple { function: number(function), length: arity }
            }
            Conflict::NeedsParts { function, head, .. } => {
                Self::NeedsLift { function: number(function), over: head.name }
            }
            Conflict::NeedsSame { first, second } => {
                Self::NeedsSame { first: number(first), second: second.map_or(0, number) }
            }
            Conflict::NeedsFunc { function } => Self::NeedsFunc { function: number(function) },
            Conflict::Sealed { name } => Self::Sealed { name },
            Conflict::NotData { function } => Self::NotData { function: number(function) },
            Conflict::WrongType { expected, found } => {
                let [expected, found] = short_names(expected, found);
                Self::IllTyped { expected, found }
            }
            Conflict::TypesDiffer { .. } => {
                unreachable!("only the inference of types compares them")
            }
            Conflict::Cyclic => Self::IllTyped {
                expected: "a finite type".into(),
                found: "a type that contains itself".into(),
            },
        }
    }

    /// The advice on the `help:` line of a refusal. `is_func` says whether the node that refuses is
    /// a `Func`.
    pub(super) fn fix(&self, is_func: bool) -> &'static str {
        match self {
            Self::NeedsId { .. } if is_func => {
                "pass `Id` there: no map changes a `Func`'s argument, nor a result that a \
                 restricted constructor or another argument could be in"
            }
            Self::NeedsId { .. } => {
                "pass `Id` there rather than a closure: even `|x| x` is not known to be the identity"
            }
            Self::NeedsTuple { .. } => {
                "a closure never splits: pass an arrow for each part, as in `(f, g)`"
            }
            Self::NeedsLift { .. } => {
                "a closure never splits: pass `lift(f)`, where `f` maps the contents"
            }
            Self::NeedsSame { second: 0, .. } => {
                "pass the function in both places, or `Id` in both"
            }
            Self::NeedsFunc { .. } => "a closure ends with the call: wrap it in `Func::new`",
            Self::NeedsSame { .. } => {
                "use `share`: `let f = share(..)`, then `f.clone()` in each place"
            }
            Self::Sealed { .. } => "pass `Id` there",
            Self::NotData { .. } => "declare the parameter that it maps as `T: Data`",
            Self::IllTyped { .. } => {
                "build it with the typed constructors, and keep each node's variables to that node"
            }
        }
    }
}

impl Display for Reason {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NeedsId { function } => {
                write!(f, "it needs `Id`, and got the function f{function}")
            }
            Self::NeedsTuple { function, length } => {
                write!(f, "it needs a tuple of {length} arrows, and got the function f{function}")
            }
            Self::NeedsLift { function, over } => {
                write!(f, "it needs a `lift` over `{over}`, and got the function f{function}")
            }
            Self::NeedsSame { first, second: 0 } => {
                write!(f, "it needs the same function twice, and got f{first} and `Id`")
            }
            Self::NeedsFunc { function } => {
                write!(f, "it needs a function that it can keep, and got the closure f{function}")
            }
            Self::NeedsSame { first, second } => {
                write!(f, "it needs the same function twice, and got f{first} and f{second}")
            }
            Self::Sealed { name } => {
                write!(f, "it needs `{name}` kept whole, and got an arrow that changes it")
            }
            Self::NotData { function } => {
                write!(
                    f,
                    "it needs a function between `Data` types, and f{function} may not be one"
                )
            }
            Self::IllTyped { expected, found } => {
                write!(f, "the value is ill-typed: expected `{expected}`, found `{found}`")
            }
        }
    }
}
