//! Allocations, the cost of the small operations, and growth with size.

mod common;

use divan::AllocProfiler;

#[global_allocator]
static ALLOCATOR: AllocProfiler = AllocProfiler::system();

fn main() {
    divan::main();
}

/// A tree has 65,535 nodes, and the `Vec` 57,344.
#[divan::bench_group(sample_count = 10, sample_size = 1)]
mod allocations {
    use divan::Bencher;
    use gadtmap::{Functor, GadtMap};

    use crate::common::{DEPTH, checked, four, many, perfect, to_float as f, tree};

    #[divan::bench]
    fn tree_by_hand(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| tree(DEPTH)).bench_values(|it| it.map_by_hand(&mut f));
    }

    #[divan::bench]
    fn tree_fmap(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| tree(DEPTH)).bench_values(|it| it.fmap(f));
    }

    #[divan::bench]
    fn tree_with_closed_index(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(checked).bench_values(|it| it.try_map(f).unwrap());
    }

    #[divan::bench]
    fn vec_of_seqs(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| many(|| four(7))).bench_values(|seqs| {
            Vec::from_iter(seqs.into_iter().map(|it| it.try_map(((f, f), (f, f))).unwrap()))
        });
    }

    #[divan::bench]
    fn ptree(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| perfect(DEPTH, 7)).bench_values(|it| it.fmap(f));
    }
}

mod small_operations {
    use divan::{Bencher, black_box};
    use gadtmap::vars::{A, B};
    use gadtmap::{GadtMap, Id, Is};

    use crate::common::{Four, Seq, Tree, four, perfect, tree};

    #[divan::bench]
    fn build_four_leaves_by_hand() -> Tree<i64> {
        let two =
            || Box::new(Tree::Node(Box::new(Tree::Leaf(black_box(7))), Box::new(Tree::Leaf(7))));
        Tree::Node(two(), two())
    }

    #[divan::bench]
    fn build_four_leaves_with_constructors() -> Four {
        four(black_box(7))
    }

    #[divan::bench]
    fn cast_scalar(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| A::new(7i64)).bench_values(|held| Is::<i64, A>::bind().cast(held));
    }

    #[divan::bench]
    fn cast_pair(bencher: Bencher<'_, '_>) {
        let Seq::Pair(is, ..) = Seq::pair(Seq::Const(1i64), Seq::Const(2i64)) else {
            unreachable!("`pair` builds a `Pair`");
        };
        bencher.with_inputs(|| (A::new(1i64), B::new(2i64))).bench_values(|held| is.cast(held));
    }

    #[divan::bench(args = [1, 15], sample_size = 16, sample_count = 20)]
    fn try_map_id_at_depth(bencher: Bencher<'_, '_>, depth: u32) {
        let mut value = Some((tree(depth), perfect(depth, 7)));
        bencher.bench_local(|| {
            let (tree, ptree) = black_box(value.take()).expect("each round puts it back");
            value = Some((tree.try_map(Id).unwrap(), ptree.try_map(Id).unwrap()));
        });
    }
}

/// Each builds a value, uses it and takes it apart.
#[divan::bench_group(sample_count = 5, sample_size = 1)]
mod growth {
    use std::hash::{BuildHasher, RandomState};
    use std::sync::Arc;

    use gadtmap::vars::{A, B};
    use gadtmap::{Data, DeepBox, Func, Functor, GadtMap, Is, WellTyped};
    use serde::{Deserialize, Serialize};

    use crate::common::to_float;

    #[derive(GadtMap, Functor)]
    struct List<T>(T, Option<Box<Self>>);

    #[derive(GadtMap)]
    enum Expr<T: Data> {
        Lit(T),
        #[gadt(exists(A))]
        Dup(Is<T, (A, A)>, Box<Expr<A>>),
        #[gadt(exists(A, B))]
        Fst(Is<T, A>, Box<Expr<(A, B)>>),
    }

    #[divan::bench(args = [100_000, 1_000_000, 10_000_000])]
    fn list(length: i64) {
        let list = (1..length).fold(List(0, None), |tail, n| List(n, Some(Box::new(tail))));
        let mut rest = list.fmap(to_float).1;
        while let Some(node) = rest {
            rest = node.1;
        }
    }

    #[divan::bench(args = [20_000, 200_000, 2_000_000])]
    fn nested_fst_dup(levels: usize) {
        let nested = (0..levels).fold(Expr::Lit(7), |inner, _| Expr::fst(Expr::dup(inner)));
        let mut rest = nested.try_map(to_float).unwrap();
        while let Expr::Fst(is, pair) = rest
            && let Expr::Dup(_, inner) = *pair
        {
            rest = inner.transport(is);
        }
    }

    #[divan::bench(args = [10_000, 100_000])]
    fn composed_func(count: usize) -> i64 {
        #[derive(GadtMap)]
        struct Then<T: Data>(Func<i64, T>);

        let add_one = |rest: Then<i64>, _| Then(Func::new(|n| n + 1)).try_map(rest.0).ok().unwrap();
        let chain = (0..count).fold(Then(Func::new(|n| n)), add_one);
        chain.well_typed().unwrap();
        chain.0.call(0)
    }

    #[divan::bench(args = [20_000, 200_000])]
    fn hash_of_nested_variables(levels: usize) -> u64 {
        RandomState::new().hash_one((0..levels).fold(A::new(()), |rest, n| A::new((n, rest))))
    }

    /// The term's type is as deep as the term.
    #[divan::bench(args = [20_000, 200_000, 2_000_000])]
    fn saved_and_loaded(levels: usize) {
        #[derive(GadtMap, Serialize, Deserialize)]
        #[serde(bound = "")]
        enum Term<T: Data> {
            Unit(Is<T, ()>),
            #[gadt(exists(A))]
            Single(Is<T, Vec<A>>, DeepBox<Term<A>>),
        }

        let unit: Term<A> = Term::unit().try_cast().ok().unwrap();
        let term = (0..levels).fold(unit, |rest, _| Term::Single(Is::bind().flip(), rest.into()));
        let bytes = postcard::to_allocvec(&term).unwrap();
        postcard::from_bytes::<WellTyped<Term<A>>>(&bytes).unwrap();
    }

    #[divan::bench(args = [2_000, 20_000])]
    fn graph_under_binders(levels: usize) {
        #[derive(Clone, GadtMap, Functor)]
        #[gadt(shared)]
        enum Term<T: Data> {
            Var(T),
            App(Arc<Self>, Arc<Self>),
            #[gadt(exists(A))]
            Lam(Is<T, A>, Arc<Term<Option<A>>>),
        }

        fn level<T: Data>(body: Term<Option<A>>) -> Term<T> {
            let body = Arc::new(body);
            let lam = || Arc::new(Term::Lam(Is::bind(), Arc::clone(&body)));
            Term::App(lam(), lam())
        }

        let graph: Term<i64> = level((1..levels).fold(Term::Var(None), |body, _| level(body)));
        graph.well_typed().unwrap();
        stacker::grow(64 << 20, || drop(graph.fmap(to_float)));
    }
}
