//! Each module is one workload. Building the input and dropping the output are not timed.

use divan::{Bencher, black_box};

use crate::common::{DEPTH, to_float};

fn time<X, Y>(bencher: Bencher<'_, '_>, build: fn() -> X, map: impl Fn(X) -> Y) {
    bencher.with_inputs(build).bench_local_values(map);
}

#[expect(clippy::needless_question_mark, reason = "functor_derive generates it")]
mod peer {
    #[derive(functor_derive::Functor)]
    pub enum Tree<T> {
        Leaf(T),
        Node(Box<Tree<T>>, Box<Tree<T>>),
    }
}

/// A full tree of 32,768 leaves, in several types.
mod tree {
    use gadtmap::{Functor, GadtMap};

    use super::{Bencher, DEPTH, time, to_float};
    use crate::common::{checked, full, perfect, tree};

    #[divan::bench]
    fn by_hand(bencher: Bencher<'_, '_>) {
        time(bencher, || tree(DEPTH), |tree| tree.map_by_hand(&mut to_float));
    }

    #[divan::bench]
    fn fmap(bencher: Bencher<'_, '_>) {
        time(bencher, || tree(DEPTH), |tree| tree.fmap(to_float));
    }

    #[divan::bench]
    fn try_map(bencher: Bencher<'_, '_>) {
        time(bencher, || tree(DEPTH), |tree| tree.try_map(to_float).unwrap());
    }

    #[divan::bench]
    fn try_map_with_closed_index(bencher: Bencher<'_, '_>) {
        time(bencher, checked, |tree| tree.try_map(to_float).unwrap());
    }

    #[divan::bench]
    fn ptree_fmap(bencher: Bencher<'_, '_>) {
        time(bencher, || perfect(DEPTH, 7), |tree| tree.fmap(to_float));
    }

    #[divan::bench]
    fn functor_derive(bencher: Bencher<'_, '_>) {
        use super::peer::Tree;

        let map = |tree| Tree::fmap(tree, to_float);
        time(bencher, || full(DEPTH, Tree::Leaf, Tree::Node), map);
    }
}

/// A `Vec` of 8,192 values with four leaves each.
mod small_values {
    use gadtmap::{GadtMap, lift};

    use super::{Bencher, time, to_float as f};
    use crate::common::{four, full, many, tree};

    #[divan::bench]
    fn by_hand(bencher: Bencher<'_, '_>) {
        time(
            bencher,
            || many(|| tree(2)),
            |trees| Vec::from_iter(trees.into_iter().map(|tree| tree.map_by_hand(&mut f))),
        );
    }

    #[divan::bench]
    fn seq_try_map_each(bencher: Bencher<'_, '_>) {
        time(
            bencher,
            || many(|| four(7)),
            |seqs| {
                Vec::from_iter(seqs.into_iter().map(|seq| seq.try_map(((f, f), (f, f))).unwrap()))
            },
        );
    }

    #[divan::bench]
    fn seq_try_map_lifted(bencher: Bencher<'_, '_>) {
        time(bencher, || many(|| four(7)), |seqs| seqs.try_map(lift(((f, f), (f, f)))).unwrap());
    }

    #[divan::bench]
    fn functor_derive(bencher: Bencher<'_, '_>) {
        use super::peer::Tree;

        time(
            bencher,
            || many(|| full(2, Tree::Leaf, Tree::Node)),
            |trees| Vec::from_iter(trees.into_iter().map(|tree| tree.fmap(f))),
        );
    }

    /// funcmap overflows the compiler on a recursive type, so each level has a type of its own.
    #[divan::bench]
    fn funcmap(bencher: Bencher<'_, '_>) {
        use ::funcmap::FuncMap;

        #[derive(FuncMap)]
        struct Half<T>(Box<T>, Box<T>);
        #[derive(FuncMap)]
        struct Whole<T>(Box<Half<T>>, Box<Half<T>>);

        fn half() -> Box<Half<i64>> {
            Box::new(Half(Box::new(7), Box::new(7)))
        }
        time(
            bencher,
            || many(|| Whole(half(), half())),
            |wholes| Vec::from_iter(wholes.into_iter().map(|whole| whole.func_map(f))),
        );
    }
}

/// A term of 40,956 nodes, made from nothing.
mod build {
    use super::{Bencher, black_box};
    use crate::terms::{DEPTH, plain, typed};

    #[divan::bench]
    fn by_hand(bencher: Bencher<'_, '_>) {
        bencher.bench_local(|| plain::term(black_box(DEPTH)));
    }

    #[divan::bench]
    fn typed_constructors(bencher: Bencher<'_, '_>) {
        bencher.bench_local(|| typed::term(black_box(DEPTH)));
    }
}

/// Builds each kind of term just after a term of the other kind was dropped.
///
/// The typed term has nodes of two sizes, so the allocator must first regroup what is free.
mod build_by_turns {
    use super::{Bencher, black_box};
    use crate::terms::{DEPTH, plain, typed};

    #[divan::bench]
    fn by_hand(bencher: Bencher<'_, '_>) {
        let other = || drop(black_box(typed::term(DEPTH)));
        bencher.with_inputs(other).bench_local_values(|()| plain::term(black_box(DEPTH)));
    }

    #[divan::bench]
    fn typed_constructors(bencher: Bencher<'_, '_>) {
        let other = || drop(black_box(plain::term(DEPTH)));
        bencher.with_inputs(other).bench_local_values(|()| typed::term(black_box(DEPTH)));
    }
}

/// Evaluates the plain term and the typed term by reference.
mod evaluate {
    use super::Bencher;
    use crate::terms::{DEPTH, plain, typed};

    #[divan::bench]
    fn by_hand(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| plain::term(DEPTH)).bench_local_refs(|term| plain::evaluate(term));
    }

    #[divan::bench]
    fn cast(bencher: Bencher<'_, '_>) {
        bencher.with_inputs(|| typed::term(DEPTH)).bench_local_refs(|term| typed::evaluate(term));
    }
}
