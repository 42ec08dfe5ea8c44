//! The macros that implement `Handler` for the handlers that leave their value unchanged.

/// Implements `Handler<$X, $X>` and `RefHandler` for a `$Handler` that changes nothing.
///
/// `map` returns the value, and `map_ref` clones it. As an index the handler is closed, so
/// `match_term` refuses a function. The items in the braces complete the `Handler` impl, and must
/// include `term`, `walk` and `if_static`.
macro_rules! keeps {
    (impl[$($generics:tt)*] $Handler:ty, $X:ty { $($items:tt)* }) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::shape::Handler<$X, $X> for $Handler {
            const EFFECT: $crate::plan::Effect = $crate::plan::Effect::None;

            #[inline]
            fn same_type() -> Option<typewit::TypeEq<$X, $X>> {
                Some(typewit::TypeEq::NEW)
            }

            #[inline]
            fn is_id(self, _: &mut $crate::engine::Check<'_>) -> bool {
                true
            }

            #[inline]
            fn match_term(self, term: $crate::solve::Term, check: &mut $crate::engine::Check<'_>) {
                if term != $crate::solve::Term::Id && check.found.ignores_closed_indices {
                    return;
                }
                if let $crate::solve::Term::Function(function) = term {
                    check.refuse_at_closed(function, $crate::reflect::TypeInfo::of::<$X>);
                }
                let own = $crate::shape::Handler::<$X, $X>::term(self, check);
                check.equate(own, term);
            }

            #[inline]
            fn map<R: $crate::engine::RebuildKind>(self, value: $X, _: &$crate::engine::Rebuilder<'_>) -> Result<$X, R> {
                Ok(value)
            }

            $($items)*
        }

        impl<'a, $($generics)*> $crate::shape::RefHandler<'a, $X, $X> for $Handler
        where
            $X: Clone,
        {
            #[inline]
            fn map_ref<R: $crate::engine::RebuildKind>(self, value: &'a $X, _: &$crate::engine::Rebuilder<'_>) -> Result<$X, R> {
                if R::LENDS { Err(R::raise()) } else { Ok(Clone::clone(value)) }
            }
        }
    };
}

/// Writes `term` and `walk` for a handler that cannot look inside its `$X`.
macro_rules! opaque {
    ($X:ty) => {
        #[inline]
        fn term(self, check: &mut $crate::engine::Check<'_>) -> $crate::solve::Term {
            check.opaque($crate::reflect::TypeInfo::of::<$X>)
        }

        #[inline]
        fn walk<'v, W: $crate::engine::WalkKind>(
            self,
            _: &'v $X,
            check: &mut $crate::engine::Check<'v>,
        ) {
            if !W::ONLY_READS && check.takes_slow_path() {
                #[cfg(feature = "serde")]
                check.note_unseen(core::any::type_name::<$X>());
                check.incidental(None);
            }
        }
    };
}

pub(super) use {keeps, opaque};
