//! The shapes of std's types, and the way into all other containers.

mod foreign;
mod maps;
mod markers;
mod pointers;
mod sequences;
mod sums;
mod tuples;

pub use foreign::{elements, entries};

use crate::check::{Checker, Constructor, Label, Style, Walker};

/// The items of `Shape` that say which type constructor it is.
macro_rules! identity {
    ($name:literal, $role:ident) => {
        $crate::containers::identity!($name, $role, $crate::shape::Traits::NONE);
    };
    ($name:literal, $role:ident, $traits:expr) => {
        type Class = $crate::shape::Nested;
        type Storage = $crate::shape::InParts;

        const ROLE: $crate::shape::Role = $crate::shape::Role::$role;

        #[inline]
        fn head() -> &'static $crate::shape::Head {
            static HEAD: $crate::shape::Head = $crate::shape::Head::new($name, $traits);
            &HEAD
        }
    };
}

/// The items of `Data` for a type whose canonical form is `$canonical`.
macro_rules! stored_as {
    ($canonical:ty) => {
        const CODEC: $crate::data::Codec<Self> = $crate::data::Codec::structure::<$canonical>();

        fn remap_ref(
            value: &$crate::data::Value,
            run: &$crate::rebuild::Run<'_>,
        ) -> Option<Result<$crate::data::Value, $crate::rebuild::Stopped>> {
            $crate::data::remap_by_ref::<$canonical>(value, run)
        }
    };
}

/// Writes a method of `Rebuild` or `RebuildRef`, with a name for each parameter's mapper.
macro_rules! rebuild {
    (by_value($this:ident, $mappers:tt, $run:pat) -> $Ys:ty $body:block) => {
        rebuild!(rebuild($this) ByValue $mappers $run, $Ys, Result<Self::Output, M::Stop>, $body);
    };
    (by_ref($this:ident, $mappers:tt, $run:pat) -> $Ys:ty $body:block) => {
        type Sources = <Self as Shape>::Params;
        type Target = <Self as Rebuild<$Ys>>::Output;

        rebuild!(rebuild_ref(&$this) ByRef $mappers $run, $Ys, Result<Self::Target, M::Stop>, $body);
    };
    (in_place($this:ident, $mappers:tt, $run:pat) -> $Ys:ty $body:block) => {
        rebuild!(update(&mut $this) ByValue $mappers $run, $Ys, (), $body);
    };
    (
        $method:ident($($this:tt)*) $access:ident [$($mapper:ident),*]
        $run:pat, $Ys:ty, $Result:ty, $body:block
    ) => {
        #[inline]
        fn $method<M, L>($($this)*, _rest: L, $run: &$crate::rebuild::Run<'_>) -> $Result
        where
            M: $crate::rebuild::Mode<Access = $crate::rebuild::$access>,
            L: $crate::rebuild::Mappers<<Self as Shape>::Params, $Ys, M>,
        {
            $(let ($mapper, _rest) = $crate::rebuild::Mappers::split(_rest);)*
            $body
        }
    };
}

/// Maps every part, and gives a tuple of them unless a function has failed.
macro_rules! all_or_abandon {
    ($run:ident, $($name:ident = $part:expr),*) => {{
        let mark = $run.mark();
        match ($($part,)*) {
            ($(Ok($name),)*) => Ok(($($name,)*)),
            parts => Err($run.abandon(mark, parts)),
        }
    }};
}

use {all_or_abandon, identity, rebuild, stored_as};

const LIST: Constructor = Constructor { name: "[..]", style: Style::Bare("[", "]") };

/// Walks a container as one constructor with a field for each item.
#[inline]
fn walk_items<'v, X: 'v>(
    items: impl IntoIterator<Item = &'v X>,
    checker: impl Checker<X>,
    walker: &mut impl Walker<'v>,
) {
    walker.constructor(&LIST);
    for (position, item) in items.into_iter().enumerate() {
        walker.field(Label::At(position), item, checker);
    }
}
