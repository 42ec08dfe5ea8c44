//! What a constructor needs, what it got, and the mend.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};

use crate::engine::Conflict;
use crate::reflect::Syntax;
use crate::text::short_names;

/// Why an arrow was refused.
///
/// An arrow's functions are numbered from the left, from 1, as `f1`, `f2` and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The index is closed here, so only [`Id`](crate::Id) fits.
    #[non_exhaustive]
    NeedsId {
        /// The function that stands there.
        function: usize,
    },
    /// The index is a tuple here, so the arrow must be a tuple of arrows.
    #[non_exhaustive]
    NeedsTuple {
        /// The function that stands there.
        function: usize,
        /// The tuple's length.
        length: usize,
    },
    /// The index is another type with parameters here, so the arrow must be a
    /// [`lift`](crate::lift).
    #[non_exhaustive]
    NeedsLift {
        /// The function that stands there.
        function: usize,
        /// The name of that type.
        over: &'static str,
    },
    /// A variable repeats, and two functions are not known to be the same.
    #[non_exhaustive]
    NeedsSame {
        /// The one on the left.
        first: usize,
        /// The one on the right, or 0 if the other arrow is [`Id`](crate::Id).
        second: usize,
    },
    /// The function would map what a `Func` returns, after the map has ended. It must be a `Func`.
    #[non_exhaustive]
    NeedsFunc {
        /// The closure that stands there.
        function: usize,
    },
    /// The arrow would have to go into a type that can only be kept whole.
    #[non_exhaustive]
    Sealed {
        /// The name of that type.
        name: &'static str,
    },
    /// A function would map data under a variable, and no bound says that its types are `Data`.
    #[non_exhaustive]
    NotData {
        /// The function.
        function: usize,
    },
    /// No GADT allows the value: it has one type where its indices promise another.
    #[non_exhaustive]
    IllTyped {
        /// The type that is promised.
        expected: String,
        /// The type that is there.
        found: String,
    },
}

impl Reason {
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

    /// What to do about it. `is_func` says whether it is a `Func` that refuses.
    pub(super) fn mend(&self, is_func: bool) -> &'static str {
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
