//! The rules for a declaration that the derive cannot check from tokens, and leaves to rustc.
//!
//! A rule is a trait whose only job is to carry an error message. Generated code gets a
//! [`Diagnosis`] from a [probe](super::probe), and passes it to the rule's `proof`:
//!
//! ```text
//! NotProper::proof(Probe::<Expr<A>>::NEW.is_proper());
//! ```
//!
//! [`NoFault`] implements every rule that `rule!` declares, and a faulty type does not. So if the
//! probe reports `Expr<A>` as faulty, the bound `Expr<A>: NotProper` fails, with that trait's
//! message.
//!
//! The rules are public in `compile_errors`, so their documentation is written for users.
//! `field_type.rs` has more of them.

use core::marker::PhantomData;

use super::fit::NoFault;
use crate::data::Data;
use crate::shape::Handler;

/// A probe's answer for a rule. `Faulty` is the type that breaks the rule, or [`NoFault`].
///
/// Generated code passes it to the rule's `proof`, so that an error names only the rule and the
/// faulty type. It may then read the first field of the result. If the rule is broken, that field
/// has rustc's error type, which silences the errors of the expressions that use it.
pub struct Diagnosis<Faulty: ?Sized>(pub NoFault, PhantomData<Faulty>);

impl<Faulty: ?Sized> Diagnosis<Faulty> {
    /// The only value of this type.
    pub const NEW: Self = Self(NoFault, PhantomData);
}

/// Wraps a faulty type that a later rule is to report, so that one question can serve several
/// rules.
///
/// Each rule accepts a `ForNextRule<Faulty>`, and passes a `Diagnosis<Faulty>` on to the next rule.
pub struct ForNextRule<Faulty: ?Sized>(PhantomData<Faulty>);

/// Declares a rule: a trait that [`NoFault`] and [`ForNextRule`] implement, and a faulty type does
/// not. The caller supplies the documentation and the `on_unimplemented` message.
macro_rules! rule {
    ($(#[$attribute:meta])* $Rule:ident) => {
        $(#[$attribute])*
        pub trait $Rule {
            /// The diagnosis for the next rule. It is an associated type so that, for a faulty
            /// type, it becomes rustc's error type, which silences the errors that would follow.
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
    /// The rule that a type that derives `GadtMap` must not implement `Drop`.
    ///
    /// A map moves the fields out of a value, and Rust forbids that for a type with `Drop`. The fix
    /// depends on what the `Drop` is for:
    ///
    /// - If it keeps a deep value from overflowing the stack, remove it and recurse through
    ///   [`DeepBox`](crate::DeepBox). Write `DeepBox<Self>` for `Box<Self>`, or
    ///   `Arc<DeepBox<Self>>` for `Arc<Self>`.
    /// - If it has another purpose, move it to the type of a field that mentions no mapped
    ///   parameter, or to a wrapper around your type.
    #[diagnostic::on_unimplemented(
        message = "a type with `Drop` cannot be mapped",
        label = "a map takes the value apart, which `Drop` forbids",
        note = "if it keeps a deep value from overflowing the stack, remove it, and recurse through `gadtmap::DeepBox`: `DeepBox<Self>` for `Box<Self>`, or `Arc<DeepBox<Self>>` for `Arc<Self>`",
        note = "if it has another purpose, move it to a field whose type mentions no mapped parameter, or to a wrapper around this type"
    )]
    WithoutDrop
}

rule! {
    /// The rule that an index must not mention a proper GADT.
    ///
    /// The witness `Is<T, Expr<A>>` breaks it if `Expr` has a
    /// [restricted constructor](../manual/glossary/index.html#restricted-constructor), which is
    /// what makes a GADT proper. A map must be able to apply every function inside an index, and
    /// such a type refuses some functions.
    ///
    /// To fix it, use a variable in the index, as in `Is<T, A>`. Or use a type that has no
    /// restricted constructor.
    #[diagnostic::on_unimplemented(
        message = "an index cannot mention a proper GADT",
        label = "this type has a restricted constructor",
        note = "an arrow over an index must be total: use a variable here, or a type with no restricted constructor"
    )]
    NotProper
}

rule! {
    /// The rule that a sealed type must not have a variable in its type arguments.
    ///
    /// Given `struct Key<T: Ord>(T)`, a field `Key<A>` breaks it. A type is
    /// [sealed](../manual/glossary/index.html#sealed-type) if it has a `typewit::TypeEq` field, or
    /// bounds that `Data` does not imply. gadtmap cannot put a variable in place of the parameters
    /// of such a type.
    ///
    /// To fix it, change the sealed type. Replace a `TypeEq` by [`Is`](crate::Is). Replace a bound
    /// by a [dictionary](../manual/glossary/index.html#dictionary) of the trait's methods, in a
    /// field with `#[gadt(default)]`.
    #[diagnostic::on_unimplemented(
        message = "this type cannot mention a variable",
        label = "it has a `TypeEq`, or bounds beyond `Data`, so a variable cannot stand for its parameters",
        note = "use `gadtmap::Is` in it, and in place of a bound keep the trait's methods in a `#[gadt(default)]` field"
    )]
    HeldInParts
}

rule! {
    /// The rule that a macro in a field's type must not hide a mapped parameter.
    ///
    /// `struct Node<T>(T, children!())` breaks it if `children!()` expands to `Vec<Node<T>>`. The
    /// derive cannot expand the macro, so it does not see that the field mentions `T`.
    ///
    /// To fix it, write the type out in the field, or put the whole declaration inside the macro.
    #[diagnostic::on_unimplemented(
        message = "a macro in this field's type hides a mapped parameter",
        label = "the derive cannot see what a macro expands to",
        note = "write the type out, or put the whole declaration inside the macro"
    )]
    HidesNoParameter
}

rule! {
    /// The rule that each associated type that a field maps must be listed in
    /// `#[gadt(associated(..))]`.
    ///
    /// A field `<P as Patterns>::Note` breaks it if the attribute lists only `<P as Terms>::Note`.
    /// A map takes a separate function for each associated type, so it has to know of them all.
    ///
    /// To fix it, add the type that the error names to the attribute.
    #[diagnostic::on_unimplemented(
        message = "this field maps `{Self}`, which the type does not list",
        label = "an associated type takes an arrow of its own",
        note = "add `{Self}` to `#[gadt(associated(..))]` on this type"
    )]
    ListedAsAssociated
}

rule! {
    /// The rule that a type can derive `Functor` only if the types that `fmap` goes through do so
    /// too.
    ///
    /// `struct Tree<T>(Label<T>)` breaks it if `Tree` derives `Functor` and `Label` derives only
    /// `GadtMap`. `fmap` cannot refuse a function, so every function must map over a `Label<T>`.
    ///
    /// To fix it, add `#[derive(Functor)]` to the type that the error names. That is not possible
    /// if it has a [restricted constructor](../manual/glossary/index.html#restricted-constructor),
    /// or a `Func` that mentions a mapped parameter. In that case, remove `Functor` from your own
    /// type and use [`try_map`](crate::GadtMap::try_map).
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not known to take every function",
        label = "`fmap` would have to go through this type",
        note = "add `#[derive(Functor)]` to it",
        note = "if it has a restricted constructor it cannot have `fmap`: use `try_map`",
        note = "a type that holds a mapped `Func` has only `try_map` too"
    )]
    TakesEveryFunction
}

/// The rule that a type parameter must be [`Data`] if its index mentions a variable.
///
/// `enum Seq<T>` breaks it if a variant has the witness `Is<T, (A, B)>`. The
/// [variables](../manual/glossary/index.html#variable) `A` and `B` then hold the parts of a `T`,
/// and a variable can hold only `Data`. Any other parameter that such an index mentions must be
/// `Data` too.
///
/// To fix it, add the bound to the declaration, as in `enum Seq<T: Data>`.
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

/// Compiles only if the handler fits. Generated code uses it to catch an alias that copies a
/// variable into another argument.
///
/// The handler of an argument that is named like a const, such as `N`, keeps whatever is at that
/// position. An alias could put a variable there unnoticed. So generated code passes a field's type
/// as `X`, and the same type with `()` for each variable as `Y`. A hidden copy of a variable then
/// differs between the two, and the handler no longer fits.
pub fn copies_no_variable<X, Y, H: Handler<X, Y>>(_handler: H) {}

/// Panics with `message` if `is_broken`. Generated code calls it in a const, where the panic is a
/// compile error.
#[track_caller]
pub const fn deny(is_broken: bool, message: &str) {
    assert!(!is_broken, "{}", message);
}
