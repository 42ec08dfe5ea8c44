//! The type checks and mapped `Func`s hold on a 2 MiB stack, and no message grows with the value.

use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, RandomState};
use std::mem::{ManuallyDrop, forget};
use std::sync::Arc;
use std::sync::Mutex;
use std::thread;

use gadtmap::vars::A;
use gadtmap::{Data, Func, GadtMap, Is, Opaque};

use crate::functions::Reader;
use crate::typing::{Expr, any};

const LEVELS: usize = 200_000;

fn on_small_stack(test: fn()) {
    // Each takes much stack in a debug build.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let thread = thread::Builder::new().stack_size(2 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

/// Rust's own drop would recurse, so the result has none.
fn nest<X: Data>(core: Expr<X>, wrap: fn(Expr<X>) -> Expr<X>) -> ManuallyDrop<Expr<X>> {
    ManuallyDrop::new((0..LEVELS).fold(core, |inner, _| wrap(inner)))
}

/// Casts `expr` to the wrong index and then to the right one, and gives the refusal's depth.
fn cast_twice(expr: ManuallyDrop<Expr<A>>) -> usize {
    let Err(refused) = ManuallyDrop::into_inner(expr).try_cast::<Expr<bool>>() else {
        panic!()
    };
    assert_short(&refused);
    let (expr, reason) = refused.into_parts();
    let Ok(cast) = expr.try_cast::<Expr<i64>>() else {
        panic!()
    };
    assert_eq!(ManuallyDrop::new(cast).well_typed().unwrap(), "Expr<i64>");
    reason.path().len()
}

#[track_caller]
fn assert_short(error: &(impl Debug + Display)) {
    for message in [format!("{error}"), format!("{error:?}")] {
        assert!(message.chars().count() < 2_000, "{message}");
    }
}

#[test]
fn a_chain_at_one_index() {
    on_small_stack(|| {
        let one = || any(Expr::Lit(1i64));
        let chain = nest(one(), |inner| {
            Expr::Or(inner.into(), Expr::Lit(A::new(2i64)).into())
        });
        assert_eq!(chain.well_typed().unwrap(), "Expr<i64>");
        assert_eq!(cast_twice(chain), LEVELS);
    });
}

#[test]
fn a_chain_of_hidden_variables() {
    on_small_stack(|| {
        let wrap = |inner, _| Expr::fst(Expr::pair(inner, Expr::Lit(())));
        let chain = ManuallyDrop::new((0..LEVELS / 2).fold(any(Expr::Lit(1i64)), wrap));
        assert_eq!(chain.well_typed().unwrap(), "Expr<i64>");
        assert_eq!(cast_twice(chain), LEVELS);
    });
}

#[test]
fn a_mistake_at_the_end_of_a_chain_of_closed_fields() {
    on_small_stack(|| {
        let slip = Expr::same(any(Expr::Lit(1u8)), any(Expr::Lit('x')));
        let core = Expr::fst(Expr::pair(Expr::Lit(0), slip));
        let error = nest(core, |inner| Expr::add(Expr::Lit(1), inner))
            .well_typed()
            .unwrap_err();
        assert_short(&error);
        assert_eq!((error.found(), error.path().len()), ("char", LEVELS + 3));
    });
}

#[test]
fn a_type_that_is_as_deep_as_the_value() {
    on_small_stack(|| {
        let row = || {
            let row = nest(any(Expr::Lit(0u8)), |inner| {
                any(Expr::pair(inner, Expr::Lit(())))
            });
            ManuallyDrop::into_inner(row)
        };
        let expected = format!("Expr<{}u8{}>", "(".repeat(LEVELS), ", ())".repeat(LEVELS));
        let either = ManuallyDrop::new(Expr::Or(row().into(), row().into()));
        assert!(either.well_typed().unwrap() == expected.as_str());

        let slip = ManuallyDrop::new(Expr::same(row(), any(Expr::Lit('x'))));
        let error = slip.well_typed().unwrap_err();
        assert_short(&error);
        assert!(
            error.expected().starts_with("((((") && error.found() == "char",
            "{error}"
        );
    });
}

#[test]
fn a_shared_part_whose_type_is_deep_and_ends_in_an_unknown() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    enum Expr<T: Data> {
        Lit(T),
        #[gadt(exists(A))]
        Some(Is<T, Option<A>>, Arc<Expr<A>>),
        #[gadt(exists(A))]
        Then(Arc<Expr<A>>, Box<Self>),
    }

    fn term<T: Data>(last: T) -> Expr<T> {
        let empty = Arc::new(Expr::Lit(A::new(Vec::<A>::new())));
        let some = |inner, _| Arc::new(Expr::Some(Is::bind().flip(), inner));
        let part = (0..50_000).fold(empty, some);
        (0..3).fold(Expr::Lit(last), |rest, _| {
            Expr::Then(part.clone(), rest.into())
        })
    }

    on_small_stack(|| {
        let cast = ManuallyDrop::new(term(1).try_cast::<Expr<i32>>().ok().unwrap());
        assert_eq!(cast.well_typed().unwrap(), "Expr<i32>");
        let downcast = A::new(term(A::new(1))).downcast::<Expr<i32>>();
        assert!(ManuallyDrop::new(downcast).is_ok());
    });
}

#[test]
fn data_that_is_deep_under_variables() {
    on_small_stack(|| {
        let data = (0..LEVELS).fold(A::new(0u8), |inner, _| A::new(Some(inner)));
        let expr = ManuallyDrop::new(Expr::Lit(data));
        let expected = format!("Expr<{}u8>{}", "Option<".repeat(LEVELS), ">".repeat(LEVELS));
        assert!(expr.well_typed().unwrap() == expected.as_str());

        let cast = ManuallyDrop::into_inner(expr).try_cast::<Expr<Option<u8>>>();
        let Err(refused) = cast else { panic!() };
        assert_short(&refused);
        forget(refused);
    });
}

#[test]
fn a_func_that_is_mapped_again_and_again() {
    on_small_stack(|| {
        let next = Func::new(|n: usize| n + 1);
        let zero = Reader(Func::new(|_| 0));
        let mapped = (0..LEVELS).fold(zero, |reader, _| reader.try_map(next.clone()).unwrap());
        assert_eq!(mapped.0.call(0), LEVELS);
        assert_eq!(mapped.well_typed().unwrap(), "Reader<usize>");
    });
}

#[test]
fn a_func_that_was_composed_100_000_times() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Then<T: Data>(Func<i64, T>);

    type Step = Func<i64, i64>;

    fn compose(first: Step, second: Step) -> Step {
        Then(first).try_map(second).unwrap().0
    }

    fn check(add_one: fn(Step) -> Step) {
        let chain = (0..100_000).fold(Func::new(|n| n), |rest, _| add_one(rest));
        assert_eq!(chain.call(0), 100_000);
        assert_eq!(Then(chain).well_typed().unwrap(), "Then<i64>");
    }

    on_small_stack(|| {
        check(|rest| compose(Func::new(|n| n + 1), rest));
        check(|rest| compose(rest, Func::new(|n| n + 1)));
        // This is how a free monad binds.
        check(|rest| Func::new(move |n| rest.call(n + 1)));
    });
}

#[test]
fn a_hash_of_200_000_nested_variables() {
    /// Its field is closed, so erasing a `Link` leaves the rest of the chain as it is.
    #[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
    struct Link<T>(T, Opaque<A>);

    fn check(levels: usize, link: fn(usize, A) -> A) {
        let chain = |first| link(first, (0..levels).fold(A::new(()), |rest, n| link(n, rest)));
        let state = RandomState::new();
        let [one, same, other] = [0, 0, 1].map(|first| state.hash_one(chain(first)));
        assert!(one == same && one != other);
    }

    on_small_stack(|| {
        check(LEVELS, |n, rest| A::new((A::new(n), rest)));
        check(LEVELS, |n, rest| A::new((n, rest)));
        check(LEVELS / 10, |n, rest| A::new(Link(n, Opaque(rest))));
    });
}

#[test]
fn a_variable_is_cloned_on_a_segment_of_the_user() {
    #[derive(Debug, PartialEq)]
    struct Own(Option<Box<Own>>, Option<A>);

    impl Clone for Own {
        fn clone(&self) -> Self {
            stacker::maybe_grow(64 << 10, 1 << 20, || Self(self.0.clone(), self.1.clone()))
        }
    }

    impl Data for Own {}

    fn chain() -> A {
        (0..LEVELS).fold(A::new(()), |rest, n| A::new((n, rest)))
    }

    fn check(last: A) {
        let own = (0..100_000).fold(Own(None, Some(last)), |rest, _| {
            Own(Some(rest.into()), None)
        });
        let all = ManuallyDrop::new(A::new((own, chain())));
        let copy = ManuallyDrop::new(A::clone(&all));
        assert!(stacker::grow(256 << 20, || *copy == *all));
    }

    on_small_stack(|| {
        check(A::new(String::new()));
        check(chain());
    });
}

#[test]
fn functions_that_are_composed_on_either_side() {
    on_small_stack(|| {
        type Step = Func<usize, usize>;
        let ways: [fn(Step, Step) -> Step; 2] =
            [|all, one| all.then(one), |all, one| one.then(all)];
        for compose in ways {
            let one = || Func::stateless(|n: usize| n + 1);
            let all = (1..LEVELS).fold(one(), |all, _| compose(all, one()));
            assert_eq!(all.call(0), LEVELS);
            let open: Func<A, A> = all.clone().try_cast().unwrap();
            assert_eq!(open.well_typed().unwrap(), "Func<usize, usize>");
            assert_eq!(open.try_cast(), Ok(all));
        }
    });
}
