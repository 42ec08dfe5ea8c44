//! The handlers of the parts of a type that mention no mapped parameter and no variable.

use core::fmt::Debug;
use core::marker::PhantomData;

use typewit::TypeEq;

use super::lasting::Evidence;
use super::{Handler, IfStatic, Reach, RefHandler, Unproven, termed};
use crate::engine::{Check, Purpose, Run, Stop, Walk};
use crate::head::TypeInfo;
use crate::plan::Effect;
use crate::solve::Term;

/// The handler of an `X` that is moved as it is, and whose structure is not known.
///
/// It names its type, so that an alias cannot slip a variable into its place.
pub struct Keep<X: ?Sized, E = Unproven>(PhantomData<fn(&X, E)>);

impl<X: ?Sized, E> Keep<X, E> {
    /// The handler.
    pub const NEW: Self = Self(PhantomData);
}

impl<X: ?Sized, E> Clone for Keep<X, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized, E> Copy for Keep<X, E> {}

/// The handler of an argument that is named like a const, and may be a type.
#[derive(Clone, Copy)]
pub struct Unsure;

/// The handler of a const argument.
#[derive(Clone, Copy)]
pub struct Constant;

/// Stands for a written argument while a [`Reach`] searches. `ON` has a bit for each parameter that
/// the argument depends on.
#[derive(Clone, Copy)]
pub struct Depends<const ON: u32>;

/// The handler of a closed type that `H` can look into. Only the inference of types does.
pub struct Closed<X: ?Sized, H>(H, PhantomData<fn(&X)>);

impl<X: ?Sized, H> Closed<X, H> {
    #[inline]
    pub(crate) fn new(inside: H) -> Self {
        Self(inside, PhantomData)
    }
}

impl<X: ?Sized, H: Copy> Clone for Closed<X, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<X: ?Sized, H: Copy> Copy for Closed<X, H> {}

termed! {
    impl[X: ?Sized, E] Keep<X, E>;
    impl[] Unsure;
    impl[] Constant;
    impl[const ON: u32] Depends<ON>;
    impl[X: ?Sized, H: Copy] Closed<X, H>;
}

/// A handler that may stand where a type has a const, or the fixed parameter `X`.
#[diagnostic::on_unimplemented(
    message = "`{X}` is in a position that is not mapped",
    label = "a map's key, a hasher or a `fixed` parameter mentions a mapped parameter or a variable",
    note = "to map keys, add `#[gadt(entries)]` to the field; keys that become equal merge",
    note = "to leave a parameter as it is, add `#[gadt(fixed(T))]` to the type",
    note = "for a variable in place of a `fixed` parameter, write `fixed_index` for `fixed` on the type that has it"
)]
pub trait Unmapped<X: ?Sized>: Copy {}

#[diagnostic::do_not_recommend]
impl<X: ?Sized, E> Unmapped<X> for Keep<X, E> {}
#[diagnostic::do_not_recommend]
impl<X: ?Sized> Unmapped<X> for Unsure {}
#[diagnostic::do_not_recommend]
impl Unmapped<Constant> for Constant {}
#[diagnostic::do_not_recommend]
impl<X: ?Sized, const ON: u32> Unmapped<X> for Depends<ON> {}
#[diagnostic::do_not_recommend]
impl<X: ?Sized, H: Copy> Unmapped<X> for Closed<X, H> {}

/// Writes a handler that keeps an `$X`, with the given further items.
macro_rules! keeps {
    (impl[$($generics:tt)*] $Handler:ty, $X:ty { $($items:tt)* }) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Handler<$X, $X> for $Handler {
            const EFFECT: Effect = Effect::None;

            #[inline]
            fn same_type() -> Option<TypeEq<$X, $X>> {
                Some(TypeEq::NEW)
            }

            #[inline]
            fn is_id(self, _: &mut Check<'_>) -> bool {
                true
            }

            #[inline]
            fn bind(self, term: Term, check: &mut Check<'_>) {
                if term != Term::Id && check.found.ignores_closed_indices {
                    return;
                }
                if let Term::Function(function) = term {
                    check.refuse_at_closed(function, TypeInfo::of::<$X>);
                }
                let own = Handler::<$X, $X>::term(self, check);
                check.equate(own, term);
            }

            #[inline]
            fn map<S: Stop>(self, value: $X, _: &Run<'_>) -> Result<$X, S> {
                Ok(value)
            }

            $($items)*
        }

        impl<'a, $($generics)*> RefHandler<'a, $X, $X> for $Handler
        where
            $X: Clone,
        {
            #[inline]
            fn map_ref<S: Stop>(self, value: &'a $X, _: &Run<'_>) -> Result<$X, S> {
                if S::LENDS { Err(S::raise()) } else { Ok(Clone::clone(value)) }
            }
        }
    };
}

/// The items of a handler that does not look into its `$X`.
macro_rules! opaque {
    ($X:ty) => {
        #[inline]
        fn term(self, check: &mut Check<'_>) -> Term {
            check.opaque(TypeInfo::of::<$X>)
        }

        #[inline]
        fn walk<'v, W: Walk>(self, _: &'v $X, check: &mut Check<'v>) {
            if !W::ONLY_READS && check.is_careful() {
                #[cfg(feature = "serde")]
                check.note_unseen(core::any::type_name::<$X>());
                check.incidental(None);
            }
        }
    };
}

keeps!(impl[] Constant, () {
    opaque!(());

    fn if_static(self, then: &mut dyn IfStatic<((), ())>) {
        then.then();
    }
});

keeps!(impl[X] Unsure, X {
    opaque!(X);

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}
});

keeps!(impl[X, const ON: u32] Depends<ON>, X {
    opaque!(X);

    fn if_static(self, _: &mut dyn IfStatic<(X, X)>) {}

    fn reach(_: &mut Reach) -> u32 {
        ON
    }
});

keeps!(impl[X, E: Evidence<X>] Keep<X, E>, X {
    opaque!(X);

    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        E::if_static(then);
    }
});

keeps!(impl[X, H: Handler<X, X>] Closed<X, H>, X {
    fn if_static(self, then: &mut dyn IfStatic<(X, X)>) {
        self.0.if_static(then);
    }

    #[inline]
    fn term(self, check: &mut Check<'_>) -> Term {
        if check.is_typing() { self.0.term(check) } else { Term::Id }
    }

    #[inline]
    fn walk<'v, W: Walk>(self, value: &'v X, check: &mut Check<'v>) {
        check.closed_field::<W, X>(self, value, None);
    }
});

impl<'v> Check<'v> {
    /// Notes a closed field, with a way to print it if there is one.
    #[inline]
    pub fn closed_field<W: Walk, X>(
        &mut self,
        closed: Closed<X, impl Handler<X, X>>,
        value: &'v X,
        shown: Option<&dyn Debug>,
    ) {
        if W::ONLY_READS || !self.is_careful() {
            return;
        }
        if self.purpose() == Purpose::Infer {
            closed.0.walk::<W>(value, self);
        } else {
            self.incidental(shown);
        }
    }
}
