//! Two macros that help to implement `Handler`.

/// Writes the items of a [`Handler`](super::Handler) impl that only delegate to an inner handler.
///
/// `$inner` is an expression of the type `$Inner`, made from `$this`. The words after the semicolon
/// select groups of items, as in `forward!(H, |self| self.0; facts term walk)`.
///
/// | Group | Items |
/// |---|---|
/// | `effect` | `EFFECT`, `COPY` |
/// | `types` | `SAMENESS`, `same_type`, `flags`, `search_types` |
/// | `facts` | the groups `effect`, `types` and `if_static` |
/// | `specification` | `is_id`, `write_key`, `match_term` |
/// | `if_static`, `term`, `walk`, `map`, `update` | the method of that name |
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
        fn match_term($this, term: $crate::solve::Term, check: &mut $crate::engine::Check<'_>) {
            $inner.match_term(term, check);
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

/// Runs each `$map` in turn, binds the results to their names, and returns `Ok($built)`.
///
/// Every map runs, even after one has failed. If any failed, the parts that were built are dropped
/// safely, and the result is an error.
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
