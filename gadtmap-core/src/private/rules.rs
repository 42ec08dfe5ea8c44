//! The rules about shapes that only the trait system can check. Each trait carries its message.

use core::marker::PhantomData;

use super::fit::NoFault;
use crate::data::Data;
use crate::shape::Handler;

/// The answer to a question about a type: the suspect `Faulty`, or [`NoFault`] if there is none.
///
/// Generated code passes it to a rule's `proof`, where an error names only the rule and the
/// suspect. It then reads the first field of the result, which is an error too if the rule is
/// broken.
pub struct Diagnosis<Faulty: ?Sized>(pub NoFault, PhantomData<Faulty>);

impl<Faulty: ?Sized> Diagnosis<Faulty> {
    /// The verdict.
    pub const NEW: Self = Self(NoFault, PhantomData);
}

/// A suspect `Faulty` that one rule passes on to the next, so that one question can serve several.
pub struct ForNextRule<Faulty: ?Sized>(PhantomData<Faulty>);

/// Declares a rule that every suspect breaks. Its message says why.
macro_rules! rule {
    ($(#[$attribute:meta])* $Rule:ident) => {
        $(#[$attribute])*
        pub trait $Rule {
            /// The verdict for the next rule. Behind this name, a suspect silences the errors that
            /// would follow.
            #[doc(hidden)]
            type Proof;

            #[doc(hidden)]
            fn proof(_diagnosis: Diagnosis<Self>) -> Self::Proof {
                unreachable!("only dead code asks")
            }
        }

        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl $Rule for NoFault {
            type Proof = Diagnosis<NoFault>;
        }

        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<Faulty> $Rule for ForNextRule<Faulty> {
            type Proof = Diagnosis<Faulty>;
        }
    };
}

pub(super) use rule;

rule! {
    /// A type that derives `GadtMap` does not implement `Drop`, since a map moves its fields out.
    #[diagnostic::on_unimplemented(
        message = "a type with `Drop` cannot be mapped",
        label = "a map takes the value apart, which `Drop` forbids",
        note = "if it keeps a deep value from overflowing the stack, remove it, and recurse through `gadtmap::DeepBox`: `DeepBox<Self>` for `Box<Self>`, or `Arc<DeepBox<Self>>` for `Arc<Self>`",
        note = "if it has another purpose, move it to a field whose type mentions no mapped parameter, or to a wrapper around this type"
    )]
    WithoutDrop
}

rule! {
    /// No type in an index is a proper GADT, which is a type with a restricted constructor.
    #[diagnostic::on_unimplemented(
        message = "an index cannot mention a proper GADT",
        label = "this type has a restricted constructor",
        note = "an arrow over an index must be total: use a variable here, or a type with no restricted constructor"
    )]
    NotProper
}

rule! {
    /// A type that mentions a variable has no `TypeEq` and no bounds beyond `Data`.
    ///
    /// A variable holds any other type whole, and so could not put a variable in its parts.
    #[diagnostic::on_unimplemented(
        message = "this type cannot mention a variable",
        label = "it has a `TypeEq`, or bounds beyond `Data`, so a variable cannot stand for its parameters",
        note = "use `gadtmap::Is` in it, and in place of a bound keep the trait's methods in a `#[gadt(default)]` field"
    )]
    HeldInParts
}

rule! {
    /// A macro in a field's type expands to no mapped parameter that its call does not show.
    #[diagnostic::on_unimplemented(
        message = "a macro in this field's type hides a mapped parameter",
        label = "the derive cannot see what a macro expands to",
        note = "write the type out, or put the whole declaration inside the macro"
    )]
    HidesNoParameter
}

rule! {
    /// Each associated type in a field is listed in `#[gadt(associated(..))]`.
    #[diagnostic::on_unimplemented(
        message = "this field maps `{Self}`, which the type does not list",
        label = "an associated type takes an arrow of its own",
        note = "add `{Self}` to `#[gadt(associated(..))]` on this type"
    )]
    ListedAsAssociated
}

rule! {
    /// In a type that derives `Functor`, each type that a function reaches derives it too.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not known to take every function",
        label = "`fmap` would have to go through this type",
        note = "add `#[derive(Functor)]` to it",
        note = "if it has a restricted constructor it cannot have `fmap`: use `try_map`",
        note = "a type that holds a mapped `Func` has only `try_map` too"
    )]
    TakesEveryFunction
}

/// A parameter whose index has a variable is [`Data`], since variables hold its values.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is tied to a variable, so it must be `Data`",
    label = "variables hold the values of this parameter",
    note = "declare it as `{Self}: gadtmap::Data`"
)]
pub trait HoldsData {
    #[doc(hidden)]
    fn proof() {}
}

#[diagnostic::do_not_recommend]
impl<T: Data> HoldsData for T {}

/// Compiles if a type `X` still fits its handler where it has other types for its variables.
pub fn copies_no_variable<X, Y, H: Handler<X, Y>>(_handler: H) {}

/// Fails to compile in a const, with `message`, if `is_broken`.
#[track_caller]
pub const fn deny(is_broken: bool, message: &str) {
    assert!(!is_broken, "{}", message);
}
