//! How a derived method is compared with a hand-written one, on any tree.

use divan::black_box;

/// Declares a workload for each method, from its hand-written side and then its derived one.
///
/// `$passing` is [`by_value`] or [`by_reference`].
macro_rules! workloads {
    ($($name:ident: $passing:ident($build:ident), $by_hand:expr, $derived:expr;)*) => {
        $(mod $name {
            use super::*;

            #[divan::bench]
            fn by_hand(bencher: divan::Bencher<'_, '_>) {
                $crate::methods::$passing::time(bencher, $build, $by_hand);
            }

            #[divan::bench]
            fn derived(bencher: divan::Bencher<'_, '_>) {
                $crate::methods::$passing::time(bencher, $build, $derived);
            }
        })*

        /// Panics unless both sides of each workload give the same result.
        pub fn assert_sides_agree() {$(
            let by_hand = $crate::methods::$passing::outcome($build, $by_hand);
            let derived = $crate::methods::$passing::outcome($build, $derived);
            let workload = concat!(module_path!(), "::", stringify!($name));
            assert!(by_hand == derived, "the sides of `{workload}` differ");
        )*}
    };
}

pub(crate) use workloads;

/// For a method that takes the tree.
pub mod by_value {
    use divan::Bencher;

    pub fn time<X, Y>(bencher: Bencher<'_, '_>, build: fn() -> X, method: impl Fn(X) -> Y) {
        bencher.with_inputs(build).bench_local_values(method);
    }

    pub fn outcome<X, Y>(build: fn() -> X, method: impl Fn(X) -> Y) -> Y {
        method(build())
    }
}

/// For a method that borrows the tree.
pub mod by_reference {
    use divan::Bencher;

    pub fn time<X, Y>(bencher: Bencher<'_, '_>, build: fn() -> X, method: impl Fn(&mut X) -> Y) {
        bencher.with_inputs(build).bench_local_refs(method);
    }

    /// The outcome includes the tree, since the method may have changed it.
    pub fn outcome<X, Y>(build: fn() -> X, method: impl Fn(&mut X) -> Y) -> (Y, X) {
        let mut tree = build();
        (method(&mut tree), tree)
    }
}

/// The sum of the items that `read` is shown.
pub fn sum(read: impl FnOnce(&mut i64)) -> i64 {
    let mut sum = 0;
    read(black_box(&mut sum));
    sum
}
