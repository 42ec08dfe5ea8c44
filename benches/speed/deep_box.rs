//! Each method on a full tree of `DeepBox`es, against the same method on one of `Box`es.

use std::hash::{BuildHasher, RandomState};

use divan::{Bencher, black_box};
use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Functor, GadtMap, Is};

use crate::common::{DEPTH, to_float};
use crate::try_to_float;

/// Declares the trees over one kind of pointer.
macro_rules! trees {
    ($module:ident, $Pointer:ident) => {
        mod $module {
            use super::*;

            #[derive(Clone, PartialEq, Hash, GadtMap, Functor)]
            pub enum Tree<T> {
                Leaf(T),
                Node($Pointer<Self>, $Pointer<Self>),
            }

            pub fn tree(depth: u32) -> Tree<i64> {
                let half = || $Pointer::new(tree(depth - 1));
                if depth == 0 { Tree::Leaf(7) } else { Tree::Node(half(), half()) }
            }

            /// The output may borrow from this one.
            pub fn leaked(depth: u32) -> &'static Tree<i64> {
                Box::leak(Box::new(tree(depth)))
            }

            #[derive(GadtMap)]
            pub enum Gadt<T: Data> {
                Leaf(T),
                #[gadt(exists(A))]
                Node(Is<T, A>, $Pointer<Gadt<A>>, $Pointer<Gadt<A>>),
            }

            pub fn gadt(depth: u32) -> Gadt<i64> {
                if depth == 0 {
                    Gadt::Leaf(7)
                } else {
                    Gadt::node(gadt(depth - 1), gadt(depth - 1))
                }
            }
        }
    };
}

trees!(boxed, Box);
trees!(deep, DeepBox);

/// Declares a workload for each line. `$bench` says whether it takes the tree or borrows it.
macro_rules! workloads {
    ($($name:ident: $bench:ident($build:ident, $work:expr);)*) => {$(
        mod $name {
            use super::*;

            #[divan::bench]
            fn with_box(bencher: Bencher<'_, '_>) {
                bencher.with_inputs(|| boxed::$build(DEPTH)).$bench($work);
            }

            #[divan::bench]
            fn with_deep_box(bencher: Bencher<'_, '_>) {
                bencher.with_inputs(|| deep::$build(DEPTH)).$bench($work);
            }
        }
    )*};
}

workloads! {
    fmap: bench_local_values(tree, |tree| tree.fmap(to_float));
    try_fmap: bench_local_values(tree, |tree| tree.try_fmap(|n| try_to_float(&n)));
    try_map: bench_local_values(gadt, |gadt| gadt.try_map(to_float).ok());
    fmap_ref: bench_local_refs(tree, |tree| tree.fmap_ref(|n| to_float(*n)));
    try_fmap_ref: bench_local_refs(tree, |tree| tree.try_fmap_ref(try_to_float));
    fmap_mut: bench_local_refs(tree, |tree| tree.fmap_mut(|n| *n += 1));
    for_each_ref: bench_local_refs(tree, |tree| tree.for_each_ref(|n| _ = black_box(n)));
    try_for_each_ref:
        bench_local_refs(tree, |tree| tree.try_for_each_ref(|n| try_to_float(n).map(drop)));
    each_ref: bench_local_values(leaked, |tree| tree.each_ref());
    own_clone: bench_local_refs(tree, |tree| tree.clone());
    own_drop: bench_local_values(tree, drop);
    own_hash: bench_local_refs(tree, |tree| RandomState::new().hash_one(tree));
    own_eq: bench_local_refs(tree, |tree| black_box(&*tree) == black_box(&*tree));
}
