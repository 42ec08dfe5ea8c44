//! What the derive, or a std container, says about a type.

mod head;
mod layout;
mod list;
pub mod probe;
pub mod rules;
mod select;
mod slots;

pub use head::{Head, Reach, Traits};
pub use layout::{Closed, Constant, Open, layout};
pub use list::{Cons, Nil, Params};
pub use slots::{Defaulted, Fixed, Mapped, Slots};

pub(crate) use head::traits_in_reach;
pub(crate) use list::{MAX_PARAMS, for_each_tuple, list_type};

use crate::check::{Checkers, Walker};

/// A type constructor that can be mapped.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be mapped",
    label = "gadtmap does not know the structure of this type",
    note = "for a type of your own, add `#[derive(GadtMap)]` to it",
    note = "for a set or another collection, add `#[gadt(elements)]` or `#[gadt(entries)]` to the field, or `elements(Name)` if it is inside another type; items that become equal merge",
    note = "for `typewit::TypeEq`, turn on gadtmap's `typewit` feature",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type"
)]
pub trait Shape: Sized {
    /// The parameters that take an arrow.
    type Params: Params;

    /// One of [`Mapped`], [`Defaulted`] and [`Fixed`] for each type or const argument.
    type Slots: Slots;

    /// [`Proper`] or [`Nested`].
    type Class;

    /// [`Whole`] or [`InParts`].
    type Storage;

    /// The part that the type plays in a traversal.
    const ROLE: Role;

    /// How many variants it has, which makes its stack frames larger.
    const VARIANTS: usize = 0;
    /// How many fields they have in all, which does too.
    const FIELDS: usize = 0;

    /// Whether an index or a variable could be in reach. If not, the check is not even compiled.
    ///
    /// Consts cannot recurse, so this holds for any type that mentions another derived type.
    const MAY_NEED_CHECK: bool = false;

    /// The identity of the type constructor.
    fn head() -> &'static Head;

    /// Visits the type constructors in the fields.
    fn reach(_reach: &mut Reach) {}

    /// Compiles if the type keeps the [`rules`].
    fn prove_legal() {}

    /// The codec of each parameter that the type's own bounds show to be `Data`.
    #[inline]
    fn codecs() -> <Self::Params as Params>::Codecs {
        Self::Params::NO_CODECS
    }

    /// Shows `walker` the value's constructor, its indices, and then its fields in order.
    fn walk<'v, L: Checkers<Self::Params>>(&'v self, params: L, walker: &mut impl Walker<'v>);
}

/// A [`Shape`] over which every function maps.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to take every function",
    label = "`fmap` would have to go through this type",
    note = "add `#[derive(Functor)]` to it",
    note = "if it has a restricted constructor it cannot have `fmap`: use `try_map`"
)]
pub trait Total {
    /// Compiles if the types in the fields are total too.
    fn prove_total() {}
}

/// The class of a type with a restricted constructor: a proper GADT.
pub enum Proper {}

/// The class of a type with no restricted constructor: an ADT or a nested type.
pub enum Nested {}

/// The storage of a type that has a `TypeEq`, or bounds that variables lack.
pub enum Whole {}

/// The storage of a type that a variable can hold in canonical form.
pub enum InParts {}

/// The part that a type plays in a traversal.
#[derive(Clone, Copy)]
pub enum Role {
    /// A derived type.
    Derived,
    /// A std container: one call of adm.
    Container,
    /// A pointer or a marker: no call of adm.
    Transparent,
}

impl Role {
    /// Only derived types recurse.
    pub(crate) const fn recurses(self) -> bool {
        matches!(self, Self::Derived)
    }
}

/// Stands for a part of a type that mentions no mapped parameter and no variable.
///
/// Generated code mirrors each field's type in a tree of such *handlers*, with the handlers of
/// the parameters and variables at its leaves. The check and the rebuild each interpret the tree.
#[derive(Clone, Copy)]
pub struct Keep;

/// The handler of a type constructor, given a list of handlers for its parameters.
#[derive(Clone, Copy)]
pub struct Over<L>(pub(crate) L);

/// A list that holds the same handler for every parameter.
#[derive(Clone, Copy)]
pub struct Each<H>(pub(crate) H);
