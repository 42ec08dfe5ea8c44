//! Asks once for each type in the fields whether it can be mapped, before any handler is tried.
//!
//! So a slip has one error, however many fields have that type, and it speaks of no handler.

use core::marker::PhantomData;

use super::fit::Cleared;
use super::probe::Probe;
use crate::shape::Shape;

/// Declares a rule that every suspect breaks. Its message says why.
macro_rules! rule {
    ($(#[$attribute:meta])* $Rule:ident) => {
        $(#[$attribute])*
        pub trait $Rule {
            /// Always `Cleared`. Behind this name, a suspect silences the errors that would follow.
            #[doc(hidden)]
            type Proof;

            #[doc(hidden)]
            fn proof(_suspect: PhantomData<Self>) -> Self::Proof {
                unreachable!("only dead code asks")
            }
        }

        #[diagnostic::do_not_recommend]
        impl $Rule for Cleared {
            type Proof = Cleared;
        }
    };
}

rule! {
    /// A type in a field can be mapped, if it mentions a mapped parameter or a variable.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped",
        label = "gadtmap does not know the structure of this type",
        note = "for a type of your own, add `#[derive(GadtMap)]` to it",
        note = "for a collection, add `#[gadt(elements)]` or `#[gadt(entries)]` to the field, or `elements(Name)` if it is inside another type; items that become equal merge",
        note = "for a type that converts to and from one that maps, add `#[gadt(via(Type))]` to the field",
        note = "for an associated type, or an alias of one, add it to `#[gadt(associated(..))]` on this type",
        note = "for `typewit::TypeEq`, turn on gadtmap's `typewit` feature",
        note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to this type"
    )]
    MappableInAField
}

rule! {
    /// No cell or lock holds a mapped parameter or a variable.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped",
        label = "the content of a cell or a lock could change under the check",
        note = "take the cell out of this field, and change the items with `fmap_mut`",
        note = "or add `#[gadt(fixed(T))]` to this type, to leave its parameter `T` as it is",
        note = "if this is a type of your own and no cell, add `#[derive(GadtMap)]` to it"
    )]
    NotACell
}

rule! {
    /// No cell or lock holds a variable, or a parameter that one can stand for.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` cannot be mapped",
        label = "a cell or a lock cannot hold a type that a variable stands for",
        note = "neither `fixed` nor `fixed_index` helps, since a typed constructor must still convert the content",
        note = "give the content a type with no such parameter, such as an enum of your values, or keep the cells in a table outside the tree",
        note = "if this is a type of your own and no cell, add `#[derive(GadtMap)]` to it"
    )]
    NotACellAtAVariable
}

// Lookup prefers an inherent method to a trait's, and one that takes `self` to one that borrows.
impl<T: Shape, Argument> Probe<T, Argument> {
    /// It has a shape, so it is no suspect.
    pub fn suspect(self) -> PhantomData<Cleared> {
        PhantomData
    }
}

/// Nor is an alias of its only argument.
pub trait SuspectNoAlias: Sized {
    /// No suspect.
    fn suspect(self) -> PhantomData<Cleared> {
        PhantomData
    }
}

impl<T> SuspectNoAlias for Probe<T, T> {}

/// Any other type is one.
pub trait SuspectAll<T: ?Sized> {
    /// The type itself.
    fn suspect(&self) -> PhantomData<T> {
        PhantomData
    }
}

impl<T: ?Sized, Argument> SuspectAll<T> for Probe<T, Argument> {}
