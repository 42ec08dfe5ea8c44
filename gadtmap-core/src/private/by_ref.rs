//! Picks the way to map a field by reference, if there is one.
//!
//! There is none if a part of it is not `Clone`. A where-clause that said so would overflow on
//! recursive types, so the error waits until `fmap_ref` is compiled.
//!
//! rustc shows the direct caller of a function whose const fails. So each such const stands in a
//! function that generated code calls at the field, and that is never inlined.

use core::marker::PhantomData;

use super::Field;
use crate::engine::{Run, Stop};
use crate::plan::Effect;
use crate::shape::{ClonesRest, Handler, RefHandler, Termed, forward, map_clone, termed};

/// A handler, with its map of a borrowed field. rustc has nothing left to prove where it is used.
pub struct Borrowing<'a, X, Y, H, S>(H, MapBorrowed<'a, X, Y, H, S>);

type MapBorrowed<'a, X, Y, H, S> = fn(H, &'a X, &Run<'_>) -> Result<Y, S>;

impl<X, Y, H: Copy, S> Clone for Borrowing<'_, X, Y, H, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y, H: Copy, S> Copy for Borrowing<'_, X, Y, H, S> {}

impl<'a, X, Y, H, S> Borrowing<'a, X, Y, H, S> {
    /// Maps one field.
    #[inline(always)]
    pub fn map(self, field: &'a X, run: &Run<'_>) -> Result<Y, S> {
        self.1(self.0, field, run)
    }
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> Field<X, Y, H> {
    /// The way to map the field by reference.
    #[inline(always)]
    pub fn borrowing<S: Stop>(self) -> Borrowing<'a, X, Y, H, S> {
        Borrowing(self.0, H::map_ref)
    }

    /// The field as it is, since its handler can map by reference.
    #[inline(always)]
    pub fn or_lending<L>(self, _lending: L) -> Self {
        self
    }
}

/// A field that cannot be cloned, with a handler that passes over the parts that hold no item.
pub struct OnlyLends<X, Y, H>(Field<X, Y, H>);

impl<'a, X, Y, H: RefHandler<'a, X, Y>> OnlyLends<X, Y, H> {
    /// The way to lend its items. For a map, it fails to compile wherever it is sure to run.
    #[inline(never)]
    pub fn borrowing<S: Stop>(self) -> Borrowing<'a, X, Y, H, S> {
        const { assert!(S::IS_SPECULATIVE || S::LENDS, "{}", NOT_CLONE) };
        Borrowing(self.0.0, if S::LENDS { H::map_ref } else { |_, _, _| panic!("{NOT_CLONE}") })
    }
}

/// The fallbacks of the methods of [`Field`] above.
pub trait NotByRef<X, Y, H>: Sized {
    /// The handler.
    fn into_field_handler(self) -> H;

    /// The field with a handler that can only lend.
    fn or_lending<L>(self, lending: L) -> OnlyLends<X, Y, L> {
        OnlyLends(Field(lending, PhantomData))
    }

    /// Fails to compile wherever it is sure to run.
    #[inline(never)]
    fn borrowing<'a, S: Stop>(self) -> Borrowing<'a, X, Y, H, S> {
        const { assert!(S::IS_SPECULATIVE, "{}", if S::LENDS { NOT_LENT } else { NOT_CLONE }) };
        Borrowing(self.into_field_handler(), |_, _, _| panic!("{NOT_CLONE}"))
    }
}

impl<X, Y, H> NotByRef<X, Y, H> for Field<X, Y, H> {
    fn into_field_handler(self) -> H {
        self.0
    }
}

impl<X, Y, H> NotByRef<X, Y, H> for OnlyLends<X, Y, H> {
    fn into_field_handler(self) -> H {
        self.0.0
    }
}

// Lookup prefers an inherent method to a trait's, and one that takes `self` to one that borrows.
impl<'a, X: ClonesRest, Y, H: RefHandler<'a, X, Y>> Field<X, Y, H> {
    /// The handler as it is, since it can copy the type part by part.
    #[inline(always)]
    pub fn or_cloned(self) -> H {
        self.0
    }
}

/// The second best answer to [`Field::or_cloned`].
pub trait ClonesWhole<H> {
    /// A handler that maps a clone.
    fn or_cloned(self) -> OnClone<H>;
}

impl<X: Clone, Y, H> ClonesWhole<H> for Field<X, Y, H> {
    fn or_cloned(self) -> OnClone<H> {
        OnClone(self.0)
    }
}

/// The last answer to [`Field::or_cloned`].
pub trait ClonesNothing<H> {
    /// The handler as it is. If it cannot map by reference, the field has the error.
    fn or_cloned(&self) -> H;
}

impl<X, Y, H: Copy> ClonesNothing<H> for Field<X, Y, H> {
    fn or_cloned(&self) -> H {
        self.0
    }
}

/// The handler `H`, which maps a borrowed value by mapping its clone.
#[derive(Clone, Copy)]
pub struct OnClone<H>(H);

termed!(impl[H: Termed] OnClone<H>: 0;);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for OnClone<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X: Clone, Y, H: Handler<X, Y>> RefHandler<'a, X, Y> for OnClone<H> {
    fn map_ref<S: Stop>(self, value: &'a X, run: &Run<'_>) -> Result<Y, S> {
        map_clone(self.0, value, run)
    }
}

pub(super) const NOT_CLONE: &str = "a map by reference clones what it does not map, and this \
    field holds something that is not known to be `Clone`: make it `Clone`, say so in \
    `#[gadt(bound(..))]`, or use `fmap`";

const NOT_LENT: &str = "this field cannot lend its items: each type in it needs `derive(Functor)`, \
    and `Clone` for a field that is not mapped and has a `fixed` or const parameter. Add those, or \
    use `for_each_ref`";

/// Compiles the map of a parameter by reference, and does not run it.
///
/// A type with variables does this. They may hold that data, and the code for it is compiled before
/// anyone knows that it will run, so it cannot give an error itself.
#[inline]
pub fn require_by_ref<'a, S: Stop, X: 'a, Y, H: RefHandler<'a, X, Y>>(_param: H) {
    _ = H::map_ref::<S> as MapBorrowed<'a, X, Y, H, S>;
}

/// Refuses to compile the lending of a parameter's items, if variables may hold them.
#[inline(never)]
pub fn refuse_lending<S: Stop, X, Y, H: Handler<X, Y>>(_param: H) {
    const HELD: &str = "a variable cannot lend its items for longer than one call, since they may \
        be temporaries: use `for_each_ref`, and clone the items that you keep";

    const { assert!(!S::LENDS || !H::EFFECT.is(Effect::Function), "{}", HELD) };
}
