//! What the check and the rebuild ask at each position of a type.

use typewit::TypeEq;

use super::if_static::if_all_static;
use super::{CarriesTerms, ConstArgument, IfStatic, LateError, Params, Sameness, TypeSearch};
use crate::engine::{Check, MemoKey, MemoKeyPart, RebuildKind, Rebuilder, WalkKind};
use crate::plan::Effect;
use crate::reflect::TypeFlags;
use crate::solve::{Arguments, Term};

/// The arrow at a position of type `X`, which makes a `Y` of it.
///
/// Handlers are passed by value and are never closures, so that recursion does not wrap their type
/// at each level and instantiate for ever.
#[diagnostic::on_unimplemented(
    message = "this type is an alias that hides structure",
    label = "it has `{X}` where it seems to have something else",
    note = "write the type out in the field; an alias may only rename a type or a parameter"
)]
pub trait Handler<X, Y>: CarriesTerms {
    /// What it can do to a value.
    const EFFECT: Effect;

    /// The way to copy a value, if one is known. It lets `update` change what lends no `&mut`.
    const COPY: Option<fn(&X) -> X> = None;

    /// Whether [`same_type`](Self::same_type) gives a proof, as far as a const can tell.
    const SAMENESS: Sameness =
        if Self::EFFECT.keeps_type() { Sameness::Same } else { Sameness::Unknown };

    /// Whether the type is so large that going into it always watches the stack. A pointer to it
    /// then need not.
    const IS_LARGE: bool = false;

    /// Proof that the type does not change. There is one if the effect keeps the type.
    #[inline]
    fn same_type() -> Option<TypeEq<X, Y>> {
        None
    }

    /// What holds for the types that it goes into.
    #[inline]
    fn flags() -> TypeFlags {
        TypeFlags::NONE
    }

    /// Shows `search` the type constructors that it goes into, and gives the bits of the
    /// [`DependsOn`](super::DependsOn) at its leaves.
    ///
    /// It is asked only of what [`PicksHandlers::pick`](super::PicksHandlers::pick) makes of those: the leaves
    /// themselves, closed types, and the handlers of defaults.
    fn search_types(_search: &mut TypeSearch) -> u32 {
        0
    }

    /// Fails to compile, with the error `E` at the field that it stands in, if it knows that.
    fn refuse<E: LateError>() {
        const { panic!("{}", E::MESSAGE) }
    }

    /// Calls `then`, if both types are known to be `'static`.
    ///
    /// It has no default, since a handler that forgot it would silently cost a graph its sharing.
    fn if_static(self, then: &mut dyn IfStatic<(X, Y)>);

    /// The specification, or in a run that infers types, the type `Y`.
    fn term(self, check: &mut Check<'_>) -> Term;

    /// Whether that is `Id`.
    #[inline]
    fn is_id(self, check: &mut Check<'_>) -> bool {
        self.term(check) == Term::Id
    }

    /// Adds what tells it from other arrows over the same type.
    fn write_key(self, key: &mut MemoKey) {
        key.push(MemoKeyPart::Term(Term::Id));
    }

    /// Matches `term` against this, read as an index: step D(ii) of the paper.
    #[inline]
    fn bind(self, term: Term, check: &mut Check<'_>) {
        constrain(self, term, check);
    }

    /// Checks the value at this position. A handler passes `W` on to those of its parts.
    fn walk<'v, W: WalkKind>(self, value: &'v X, check: &mut Check<'v>);

    /// Maps one value.
    fn map<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R>;

    /// Maps the content of a `Box`.
    ///
    /// If that is inlined, the fields go straight into the allocation. Else the result is built on
    /// the stack, and the processor stalls on copying what it has just written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map_inlined<R: RebuildKind>(self, value: X, rebuilder: &Rebuilder<'_>) -> Result<Y, R> {
        self.map(value, rebuilder)
    }

    /// Maps one value where it lies. It is called only if no type changes, and it never stops.
    #[inline]
    fn update(self, _value: &mut X, _rebuilder: &Rebuilder<'_>) {}
}

/// Adds the constraint that `term` is the function over `index`.
///
/// It is inlined so that the slots in `index` can stay in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn constrain<X, Y>(index: impl Handler<X, Y>, term: Term, check: &mut Check<'_>) {
    let first_new = check.terms().variable_count();
    let index = index.term(check);
    check.terms().hide_parts_of(term, first_new);
    check.equate(index, term);
}

/// A handler that can map a value that is borrowed for `'a`.
pub trait RefHandler<'a, X, Y>: Handler<X, Y> {
    /// Maps one value, and clones what it does not map.
    fn map_ref<R: RebuildKind>(self, value: &'a X, rebuilder: &Rebuilder<'_>) -> Result<Y, R>;
}

/// [`RefHandler::map_ref`] for a handler that can only map by value, and so lends no item.
#[inline]
pub(crate) fn map_clone<X: Clone, Y, R: RebuildKind>(
    handler: impl Handler<X, Y>,
    value: &X,
    rebuilder: &Rebuilder<'_>,
) -> Result<Y, R> {
    // A map by reference takes no steps after a failure, so it has lost its place in the plan.
    if R::LENDS || R::CAN_FAIL && rebuilder.is_stopped() {
        return Err(R::raise());
    }
    handler.map(value.clone(), rebuilder)
}

/// One [`Handler`] from each of `Xs` to each of `Ys`. Most items do for all what their namesakes do
/// for one.
#[expect(missing_docs, reason = "`Handler` has them")]
pub trait Handlers<Xs: Params, Ys: Params>: CarriesTerms {
    type First: Handler<Xs::First, Ys::First>;
    type Rest: Handlers<Xs::Rest, Ys::Rest>;

    const EFFECT: Effect;
    const SAMENESS: Sameness;
    const ARE_LARGE: bool;

    fn split(self) -> (Self::First, Self::Rest);
    fn same_types() -> Option<TypeEq<Xs, Ys>>;
    fn flags() -> TypeFlags;
    fn if_static(self, then: &mut dyn IfStatic<(Xs, Ys)>);

    fn search_types(bits: &mut [u32], search: &mut TypeSearch) {
        if const { Xs::LEN > 0 } {
            bits[0] = Self::First::search_types(search);
            Self::Rest::search_types(&mut bits[1..], search);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_terms(self, terms: &mut [Term], check: &mut Check<'_>) {
        if const { Xs::LEN > 0 }
            && let [first_term, other_terms @ ..] = terms
        {
            let (first, rest) = self.split();
            *first_term = first.term(check);
            rest.write_terms(other_terms, check);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn are_id(self, check: &mut Check<'_>) -> bool {
        if const { Xs::LEN == 0 } {
            return true;
        }
        let (first, rest) = self.split();
        first.is_id(check) && rest.are_id(check)
    }

    fn write_key(self, key: &mut MemoKey) {
        if const { Xs::LEN > 0 } {
            let (first, rest) = self.split();
            first.write_key(key);
            rest.write_key(key);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bind(self, arguments: Arguments, check: &mut Check<'_>) {
        if const { Xs::LEN > 0 } {
            let (first, rest) = self.split();
            first.bind(check.terms().first(arguments), check);
            rest.bind(arguments.rest(), check);
        }
    }
}

/// Names the first handler of a list by that list alone.
///
/// A name with a lifetime doubles the time to check a derived body. With the parameters' types in
/// it, rustc cannot read a bound where one of those is a projection that it can resolve.
pub trait HandlerList {
    /// That handler.
    type FirstHandler;
}

impl HandlerList for () {
    type FirstHandler = ConstArgument;
}

impl<H, T> HandlerList for (H, T) {
    type FirstHandler = H;
}

/// [`Handlers`] that can each map a borrowed value.
pub trait RefHandlers<'a, Xs: Params, Ys: Params>:
    Handlers<Xs, Ys> + HandlerList<FirstHandler: RefHandler<'a, Xs::First, Ys::First>>
{
    /// The others.
    type RefRest: RefHandlers<'a, Xs::Rest, Ys::Rest>;

    /// Splits the list.
    fn split_ref(self) -> (Self::FirstHandler, Self::RefRest);
}

impl Handlers<(), ()> for () {
    type First = ConstArgument;
    type Rest = ();

    const EFFECT: Effect = Effect::None;
    const SAMENESS: Sameness = Sameness::Same;
    const ARE_LARGE: bool = true;

    #[inline]
    fn split(self) -> (ConstArgument, ()) {
        (ConstArgument, ())
    }

    #[inline]
    fn same_types() -> Option<TypeEq<(), ()>> {
        Some(TypeEq::NEW)
    }

    #[inline]
    fn flags() -> TypeFlags {
        TypeFlags::NONE
    }

    fn if_static(self, then: &mut dyn IfStatic<((), ())>) {
        then.then();
    }
}

impl RefHandlers<'_, (), ()> for () {
    type RefRest = ();

    fn split_ref(self) -> (ConstArgument, ()) {
        (ConstArgument, ())
    }
}

impl<X, Y, Xs: Params, Ys: Params, H, T> Handlers<(X, Xs), (Y, Ys)> for (H, T)
where
    H: Handler<X, Y>,
    T: Handlers<Xs, Ys>,
{
    type First = H;
    type Rest = T;

    const EFFECT: Effect = H::EFFECT.and(T::EFFECT);
    const SAMENESS: Sameness = H::SAMENESS.and(T::SAMENESS);
    const ARE_LARGE: bool = H::IS_LARGE && T::ARE_LARGE;

    #[inline(always)]
    fn split(self) -> (H, T) {
        self
    }

    #[inline]
    fn same_types() -> Option<TypeEq<(X, Xs), (Y, Ys)>> {
        Some(H::same_type()?.zip(T::same_types()?))
    }

    #[inline]
    fn flags() -> TypeFlags {
        H::flags().and(T::flags())
    }

    fn if_static(self, then: &mut dyn IfStatic<((X, Xs), (Y, Ys))>) {
        if_all_static(self.0, self.1, then);
    }
}

impl<'a, X, Y, Xs: Params, Ys: Params, H, T> RefHandlers<'a, (X, Xs), (Y, Ys)> for (H, T)
where
    H: RefHandler<'a, X, Y>,
    T: RefHandlers<'a, Xs, Ys>,
{
    type RefRest = T;

    #[inline(always)]
    fn split_ref(self) -> (H, T) {
        self
    }
}

/// Writes the items of [`Handler`] that only pass the question on to another handler.
///
/// `$inner` has the type `$Inner`, and is made from `$this`. Naming groups of items selects them.
macro_rules! forward {
    ($Inner:ty, |$this:ident| $inner:expr; $($group:ident)*) => {
        $($crate::shape::forward!(@$group $Inner, $this, $inner);)*
    };
    (@facts $Inner:ty, $this:ident, $inner:expr) => {
        $crate::shape::forward!($Inner, |$this| $inner; effect types if_static);
    };
    (@effect $Inner:ty, $this:ident, $inner:expr) => {
        const EFFECT: $crate::plan::Effect = <$Inner>::EFFECT;
        const COPY: Option<fn(&X) -> X> = <$Inner>::COPY;
    };
    (@types $Inner:ty, $this:ident, $inner:expr) => {
        const SAMENESS: $crate::shape::Sameness = <$Inner>::SAMENESS;

        #[inline]
        fn same_type() -> Option<typewit::TypeEq<X, Y>> {
            <$Inner>::same_type()
        }

        #[inline]
        fn flags() -> $crate::reflect::TypeFlags {
            <$Inner>::flags()
        }

        fn search_types(search: &mut $crate::shape::TypeSearch) -> u32 {
            <$Inner>::search_types(search)
        }
    };
    (@if_static $Inner:ty, $this:ident, $inner:expr) => {
        fn if_static($this, then: &mut dyn $crate::shape::IfStatic<(X, Y)>) {
            $inner.if_static(then);
        }
    };
    (@term $Inner:ty, $this:ident, $inner:expr) => {
        #[inline]
        fn term($this, check: &mut $crate::engine::Check<'_>) -> $crate::solve::Term {
            $inner.term(check)
        }
    };
    (@specification $Inner:ty, $this:ident, $inner:expr) => {
        #[inline]
        fn is_id($this, check: &mut $crate::engine::Check<'_>) -> bool {
            $inner.is_id(check)
        }

        fn write_key($this, key: &mut $crate::engine::MemoKey) {
            $inner.write_key(key);
        }

        #[inline]
        fn bind($this, term: $crate::solve::Term, check: &mut $crate::engine::Check<'_>) {
            $inner.bind(term, check);
        }
    };
    (@walk $Inner:ty, $this:ident, $inner:expr) => {
        #[inline]
        fn walk<'v, W: $crate::engine::WalkKind>(
            $this, value: &'v X, check: &mut $crate::engine::Check<'v>,
        ) {
            $inner.walk::<W>(value, check);
        }
    };
    (@map $Inner:ty, $this:ident, $inner:expr) => {
        #[inline]
        fn map<R: $crate::engine::RebuildKind>(
            $this, value: X, rebuilder: &$crate::engine::Rebuilder<'_>,
        ) -> Result<Y, R> {
            $inner.map(value, rebuilder)
        }
    };
    (@update $Inner:ty, $this:ident, $inner:expr) => {
        #[inline]
        fn update($this, value: &mut X, rebuilder: &$crate::engine::Rebuilder<'_>) {
            $inner.update(value, rebuilder);
        }
    };
}

/// Runs each of the maps in turn, and builds their results into `$built` unless one has failed.
macro_rules! all {
    ($rebuilder:ident, $($name:ident = $map:expr),* => $built:expr) => {{
        let checkpoint = $rebuilder.checkpoint();
        match ($($map,)*) {
            ($(Ok($name),)*) => Ok($built),
            parts => Err($crate::engine::RebuildKind::abandon(parts, checkpoint, $rebuilder)),
        }
    }};
}

pub(crate) use {all, forward};
