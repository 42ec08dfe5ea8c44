//! Picks the way to map a field by reference, if there is one.
//!
//! There is none if a part of it is not `Clone`. A where-clause that said so would overflow on
//! recursive types, so the error waits until `fmap_ref` is compiled.
//!
//! rustc shows the direct caller of a function whose const fails. So each such const stands in a
//! function that generated code calls at the field, and that is never inlined.

use core::marker::PhantomData;

use super::FieldHandler;
use crate::engine::{RebuildKind, Rebuilder};
use crate::plan::Effect;
use crate::shape::{
    CarriesTerms, ClonesRest, Handler, RefHandler, carries_terms, forward, map_clone,
};

/// A handler, with its map of a borrowed field. rustc has nothing left to prove where it is used.
pub struct Borrowing<'a, X, Y, H, R>(H, MapBorrowed<'a, X, Y, H, R>);

type MapBorrowed<'a, X, Y, H, R> = fn(H, &'a X, &Rebuilder<'_>) -> Result<Y, R>;

impl<X, Y, H: Copy, R> Clone for Borrowing<'_, X, Y, H, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y, H: Copy, R> Copy for Borrowing<'_, X, Y, H, R> {}

impl<'a, X, Y, H, R> Borrowing<'a, X, Y, H, R> {
    /// Maps one field.
    #[inline(always)]
    pub fn map(self, field: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.1(self.0, field, rebuilder)
    }
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> FieldHandler<X, Y, H> {
    /// The way to map the field by reference.
    #[inline(always)]
    pub fn borrowing<R: RebuildKind>(self) -> Borrowing<'a, X, Y, H, R> {
        Borrowing(self.0, H::map_ref)
    }

    /// The field as it is, since its handler can map by reference.
    #[inline(always)]
    pub fn or_lending<L>(self, _lending: L) -> Self {
        self
    }
}

/// A field that cannot be cloned, with a handler that passes over the parts that hold no item.
pub struct OnlyLends<X, Y, H>(FieldHandler<X, Y, H>);

impl<'a, X, Y, H: RefHandler<'a, X, Y>> OnlyLends<X, Y, H> {
    /// The way to lend its items. For a map, it fails to compile wherever it is sure to run.
    #[inline(never)]
    pub fn borrowing<R: RebuildKind>(self) -> Borrowing<'a, X, Y, H, R> {
        const { assert!(R::IS_SPECULATIVE || R::LENDS, "{}", NOT_CLONE) };
        Borrowing(self.0.0, if R::LENDS { H::map_ref } else { |_, _, _| panic!("{NOT_CLONE}") })
    }
}

/// The fallbacks of the methods of [`FieldHandler`] above.
pub trait NotByRef<X, Y, H>: Sized {
    /// The handler.
    fn into_field_handler(self) -> H;

    /// The field with a handler that can only lend.
    fn or_lending<L>(self, lending: L) -> OnlyLends<X, Y, L> {
        OnlyLends(FieldHandler(lending, PhantomData))
    }

    /// Fails to compile wherever it is sure to run.
    #[inline(never)]
    fn borrowing<'a, R: RebuildKind>(self) -> Borrowing<'a, X, Y, H, R> {
        const { assert!(R::IS_SPECULATIVE, "{}", if R::LENDS { NOT_LENT } else { NOT_CLONE }) };
        Borrowing(self.into_field_handler(), |_, _, _| panic!("{NOT_CLONE}"))
    }
}

impl<X, Y, H> NotByRef<X, Y, H> for FieldHandler<X, Y, H> {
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
impl<'a, X: ClonesRest, Y, H: RefHandler<'a, X, Y>> FieldHandler<X, Y, H> {
    /// The handler as it is, since it can copy the type part by part.
    #[inline(always)]
    pub fn or_cloned(self) -> H {
        self.0
    }
}

/// The fallbacks of [`FieldHandler::or_cloned`]. Each gives a handler of the type `Output`.
pub trait CloningFallback<Output> {
    /// A handler that maps a clone, if the field is `Clone`. Otherwise it is the handler as it is,
    /// and the field gets an error if that cannot map by reference.
    fn or_cloned(self) -> Output;
}

impl<X: Clone, Y, H> CloningFallback<OnClone<H>> for FieldHandler<X, Y, H> {
    fn or_cloned(self) -> OnClone<H> {
        OnClone(self.0)
    }
}

impl<X, Y, H: Copy> CloningFallback<H> for &FieldHandler<X, Y, H> {
    fn or_cloned(self) -> H {
        self.0
    }
}

/// The handler `H`, which maps a borrowed value by mapping its clone.
#[derive(Clone, Copy)]
pub struct OnClone<H>(H);

carries_terms!(impl[H: CarriesTerms] OnClone<H>: 0;);

impl<X, Y, H: Handler<X, Y>> Handler<X, Y> for OnClone<H> {
    forward!(H, |self| self.0; facts term specification walk map update);
}

impl<'a, X: Clone, Y, H: Handler<X, Y>> RefHandler<'a, X, Y> for OnClone<H> {
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        map_clone(self.0, value, rebuilder)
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
pub fn require_by_ref<'a, R: RebuildKind, X: 'a, Y, H: RefHandler<'a, X, Y>>(_param: H) {
    _ = H::map_ref::<R> as MapBorrowed<'a, X, Y, H, R>;
}

/// Refuses to compile the lending of a parameter's items, if variables may hold them.
#[inline(never)]
pub fn refuse_lending<R: RebuildKind, X, Y, H: Handler<X, Y>>(_param: H) {
    const HELD: &str = "a variable cannot lend its items for longer than one call, since they may \
        be temporaries: use `for_each_ref`, and clone the items that you keep";

    const { assert!(!R::LENDS || !H::EFFECT.is(Effect::Function), "{}", HELD) };
}
