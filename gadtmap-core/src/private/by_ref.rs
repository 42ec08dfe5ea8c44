//! Picks how to map a borrowed field, by [autoref specialisation](super::probe).
//!
//! A map by reference, such as `fmap_ref`, clones what it does not map. So it cannot map a field
//! such as `(T, File)`, which has a part that is not `Clone`. A where-clause that required `Clone`
//! of each field would overflow on recursive types. Instead, the derive succeeds, and the field
//! gives a post-monomorphisation error if a map by reference is compiled for it.
//!
//! Lending uses the same generated method as `fmap_ref`, but it clones nothing. So a field may have
//! a second handler, which can only lend. For such a field the derive writes:
//!
//! ```text
//! FieldHandler::<X, Y, _>(handler, PhantomData).or_lending(second_handler).borrowing::<R>()
//! ```
//!
//! When a const fails, rustc shows only the direct caller of the function that contains it. To make
//! each error point at the user's field, its const stands in a function that generated code calls
//! at that field, and that is never inlined.

use core::marker::PhantomData;

use super::FieldHandler;
use crate::engine::{RebuildKind, Rebuilder};
use crate::plan::Effect;
use crate::shape::{
    CarriesTerms, ClonesRest, Handler, RefHandler, carries_terms, forward, map_clone,
};

/// A handler `H`, together with the function that maps a borrowed `X` with it.
///
/// The function is a pointer, so [`map`](Self::map) has no bounds, and rustc has nothing left to
/// prove where generated code calls it.
pub struct Borrowing<'a, X, Y, H, R>(H, MapBorrowed<'a, X, Y, H, R>);

type MapBorrowed<'a, X, Y, H, R> = fn(H, &'a X, &Rebuilder<'_>) -> Result<Y, R>;

impl<X, Y, H: Copy, R> Clone for Borrowing<'_, X, Y, H, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X, Y, H: Copy, R> Copy for Borrowing<'_, X, Y, H, R> {}

impl<'a, X, Y, H, R> Borrowing<'a, X, Y, H, R> {
    /// Maps one borrowed field.
    #[inline(always)]
    pub fn map(self, field: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.1(self.0, field, rebuilder)
    }
}

impl<'a, X, Y, H: RefHandler<'a, X, Y>> FieldHandler<X, Y, H> {
    /// Pairs the handler with its own `map_ref`. [`NotByRef`] has the fallback.
    #[inline(always)]
    pub fn borrowing<R: RebuildKind>(self) -> Borrowing<'a, X, Y, H, R> {
        Borrowing(self.0, H::map_ref)
    }

    /// Keeps the field's own handler, which can map by reference and so can also lend.
    #[inline(always)]
    pub fn or_lending<L>(self, _lending: L) -> Self {
        self
    }
}

/// A field that cannot be mapped by reference, with a handler `H` that only lends its items.
///
/// That handler skips the parts that hold no item, such as the `File` in `(T, File)`.
pub struct OnlyLends<X, Y, H>(FieldHandler<X, Y, H>);

impl<'a, X, Y, H: RefHandler<'a, X, Y>> OnlyLends<X, Y, H> {
    /// Pairs the handler with the function that lends the field's items.
    ///
    /// If `R` builds a value instead of lending, this is a post-monomorphisation error. A
    /// speculative rebuild is exempt, and panics if it ever runs.
    #[inline(never)]
    pub fn borrowing<R: RebuildKind>(self) -> Borrowing<'a, X, Y, H, R> {
        const { assert!(R::IS_SPECULATIVE || R::LENDS, "{}", NOT_CLONE) };
        Borrowing(self.0.0, if R::LENDS { H::map_ref } else { |_, _, _| panic!("{NOT_CLONE}") })
    }
}

/// The fallbacks of [`FieldHandler::or_lending`] and of both `borrowing` methods, for a handler
/// that does not implement [`RefHandler`].
pub trait NotByRef<X, Y, H>: Sized {
    /// Unwraps the handler.
    fn into_field_handler(self) -> H;

    /// Replaces the field's handler by `lending`, which can only lend.
    fn or_lending<L>(self, lending: L) -> OnlyLends<X, Y, L> {
        OnlyLends(FieldHandler(lending, PhantomData))
    }

    /// Gives a post-monomorphisation error, since the field can be neither mapped by reference nor
    /// lent. A speculative rebuild is exempt, and panics if it ever runs.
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

// The derive calls `or_cloned` for a type that has a variable but no mapped parameter, such as
// `Func<A, String>`. Lookup tries this method first, and then the two impls of `CloningFallback` in
// the order in which they are written.
impl<'a, X: ClonesRest, Y, H: RefHandler<'a, X, Y>> FieldHandler<X, Y, H> {
    /// Keeps the handler, since it can map a borrowed `X` part by part.
    #[inline(always)]
    pub fn or_cloned(self) -> H {
        self.0
    }
}

/// The fallbacks of [`FieldHandler::or_cloned`]. Each gives a handler of the type `Output`.
pub trait CloningFallback<Output> {
    /// Wraps the handler in `OnClone` if the type is `Clone`, and otherwise returns it unchanged.
    ///
    /// In the second case, the field gets an error if the handler cannot map by reference.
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

/// Wraps a handler `H` that can only map by value. It maps a borrowed value by cloning it first.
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

/// Makes rustc compile `map_ref` for the handler of a parameter, without running it.
///
/// A type with variables calls this for each engine parameter, since its variables may hold data of
/// that parameter. The code that maps held data is speculative: it is compiled before anyone knows
/// whether it will run, so it gives no post-monomorphisation error. Compiling `map_ref` here, for
/// the real kind of rebuild `R`, brings out those errors.
#[inline]
pub fn require_by_ref<'a, R: RebuildKind, X: 'a, Y, H: RefHandler<'a, X, Y>>(_param: H) {
    _ = H::map_ref::<R> as MapBorrowed<'a, X, Y, H, R>;
}

/// Gives a post-monomorphisation error if `R` lends, and a function is to see the items of this
/// parameter.
///
/// Generated code calls it for a parameter whose items variables may hold, and for a fixed index.
/// An item in a variable may exist only as a temporary, so it cannot be lent for as long as the
/// whole value is borrowed.
#[inline(never)]
pub fn refuse_lending<R: RebuildKind, X, Y, H: Handler<X, Y>>(_param: H) {
    const HELD: &str = "a variable cannot lend its items for longer than one call, since they may \
        be temporaries: use `for_each_ref`, and clone the items that you keep";

    const { assert!(!R::LENDS || !H::EFFECT.is(Effect::Function), "{}", HELD) };
}
