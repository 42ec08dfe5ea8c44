//! Nothing overflows a 2 MiB stack, and no message grows with the value.

use std::mem::forget;
use std::rc::Rc;
use std::sync::Mutex;
use std::thread;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, lift};

use crate::common::Expr;

const LENGTH: i64 = 1_000_000;
const NESTING: usize = 200_000;

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

impl<T> List<T> {
    fn of(item: impl Fn(i64) -> T) -> Self {
        (0..LENGTH).rfold(Self::Nil, |tail, n| Self::Cons(item(n), Box::new(tail)))
    }

    /// Takes the list apart in a loop, since dropping it would recurse.
    fn into_items(mut self) -> Vec<T> {
        let mut items = Vec::new();
        while let Self::Cons(head, tail) = self {
            items.push(head);
            self = *tail;
        }
        items
    }
}

pub fn on_small_stack(test: fn()) {
    // Each may take a gigabyte or two of stack in a debug build.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    let thread = thread::Builder::new().stack_size(2 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

fn nested<X: Data>(core: Expr<X>) -> Expr<X> {
    (0..NESTING).fold(core, |inner, _| Expr::fst(Expr::dup(inner)))
}

fn unnest<X: Data>(mut expr: Expr<X>) -> (usize, Expr<X>) {
    let mut levels = 0;
    while let Expr::Fst(is, pair) = expr {
        let Expr::Dup(_, inner) = *pair else {
            panic!("each `Fst` holds a `Dup`");
        };
        expr = inner.transport(is);
        levels += 1;
    }
    (levels, expr)
}

#[test]
fn a_long_list_maps_with_every_method() {
    on_small_stack(|| {
        let negated = Vec::from_iter((0..LENGTH).map(|n| -n));
        let numbers = || List::of(|n| n);
        let ok = |n: i64| Ok::<_, ()>(-n);
        assert_eq!(numbers().fmap(|n| -n).into_items(), negated);
        assert_eq!(
            numbers().try_map(|n: i64| -n).unwrap().into_items(),
            negated
        );
        assert_eq!(numbers().try_fmap(ok).unwrap().into_items(), negated);
        assert_eq!(
            numbers()
                .try_map_fallible(ok)
                .unwrap()
                .unwrap()
                .into_items(),
            negated
        );

        let list = numbers();
        assert_eq!(list.fmap_ref(|n| -n).into_items(), negated);
        assert_eq!(list.try_fmap_ref(|&n| ok(n)).unwrap().into_items(), negated);
        assert_eq!(list.mappable(), "f1");
        list.into_items();
    });
}

#[test]
fn a_failure_anywhere_drops_what_is_left_and_what_was_built() {
    /// The recursion comes first, so the whole result is built when the last function fails.
    #[derive(GadtMap, Functor)]
    struct Backwards<T>(Vec<Backwards<T>>, T);

    on_small_stack(|| {
        for bad in [0, LENGTH / 2, LENGTH - 1] {
            let fail = |n: i64| if n == bad { Err(n) } else { Ok(n) };
            let list = List::of(|n| n);
            assert_eq!(list.try_fmap_ref(|&n| fail(n)).err(), Some(bad));
            assert_eq!(list.try_fmap(fail).err(), Some(bad));

            let grow = |inner, n| Backwards(vec![inner], n);
            let backwards = (1..LENGTH).fold(Backwards(Vec::new(), 0), grow);
            assert_eq!(backwards.try_fmap(fail).err(), Some(bad));
        }
    });
}

#[test]
fn a_failure_after_a_value_that_is_both_deep_and_wide() {
    #[derive(GadtMap, Functor)]
    struct Comb<T>(Vec<Comb<T>>, T);

    on_small_stack(|| {
        // Wherever a stack segment ends, many leaves take a new one each.
        let level = |inner, n| {
            let leaves = (0..100).map(|_| Comb(Vec::new(), 0));
            Comb(leaves.chain([inner]).collect(), n)
        };
        let comb = (1..=5_000).fold(Comb(Vec::new(), 0), level);
        let fail_last = |n: i64| if n == 5_000 { Err(n) } else { Ok(n) };
        assert_eq!(comb.try_fmap(fail_last).err(), Some(5_000));
    });
}

#[test]
fn a_long_list_of_shared_nodes() {
    #[derive(Clone, GadtMap, Functor)]
    #[gadt(bound(T: Clone))]
    struct Chain<T>(T, Option<Rc<Self>>);

    on_small_stack(|| {
        let chain = (1..LENGTH).fold(Chain(0, None), |next, n| Chain(n, Some(Rc::new(next))));
        let mut sum = 0;
        forget(chain.fmap(|n| sum += n));
        assert_eq!(sum, LENGTH * (LENGTH - 1) / 2);
    });
}

#[test]
fn a_long_list_under_a_variable() {
    on_small_stack(|| {
        let held = Expr::pair(Expr::Lit(List::of(|n| n)), Expr::zero());
        let mapped = held.try_map((lift(|n: i64| -n), Id)).unwrap();
        let mut sum = 0;
        let add_up = |list: List<i64>| sum = list.into_items().iter().sum();
        mapped.try_map((add_up, Id)).unwrap();
        assert_eq!(sum, -LENGTH * (LENGTH - 1) / 2);
    });
}

#[test]
fn a_refusal_at_the_end_of_a_long_list() {
    on_small_stack(|| {
        let list = List::of(|n| {
            if n == LENGTH - 1 {
                Expr::zero()
            } else {
                Expr::Lit(n)
            }
        });
        let error = list.try_map(lift(|n: i64| -n)).unwrap_err();
        let message = format!("{error} {error:?}");
        assert!(message.chars().count() < 2_000, "{message}");
        assert!(message.contains("… 999990 more …"), "{message}");
        assert_eq!(error.refusal().path().len(), 1_000_000);
        assert_eq!(error.into_value().into_items().len(), 1_000_000);
    });
}

#[test]
fn a_long_chain_of_hidden_variables() {
    on_small_stack(|| {
        let deep = nested(Expr::Lit(1));
        assert_eq!(deep.mappable(), "f1");
        let mapped = deep.try_map(|n: i32| n.to_string()).unwrap();
        assert_eq!(unnest(mapped), (NESTING, Expr::Lit("1".to_owned())));

        let failed = nested(Expr::Lit(1)).try_map_fallible(Err::<(), i32>);
        assert_eq!(failed.unwrap().err(), Some(1));
    });
}

#[test]
fn a_refusal_and_an_explanation_of_that_chain() {
    on_small_stack(|| {
        let error = nested(Expr::zero()).try_map(|n: i64| n).unwrap_err();
        assert!(error.to_string().chars().count() < 2_000);
        assert_eq!(error.mappable(), "Id");

        let run = error.value().explain().with_colour(false);
        assert_eq!(run.calls().len(), 2 * NESTING + 1);
        let page = run.to_string();
        assert!(page.len() < 10_000, "{page}");
        assert!(page.contains("the rest of the value is left out"), "{page}");
        assert!(
            page.contains("399941 more calls, with their constraints, are left out"),
            "{page}"
        );
        assert_eq!(unnest(error.into_value()), (NESTING, Expr::zero()));
    });
}

#[test]
fn data_that_is_deep_under_variables() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    enum Tower<T: Data> {
        Top(T),
        #[gadt(exists(A))]
        Floor(Is<T, A>, Box<Tower<Option<A>>>),
    }

    on_small_stack(|| {
        let data = Some((1..NESTING).fold(A::new(7), |inner, _| A::new(Some(inner))));
        let floor = |above| Tower::Floor(Is::bind(), Box::new(above));
        let tower: Tower<i32> = Tower::Floor(
            Is::bind(),
            Box::new((1..NESTING).fold(Tower::Top(data), |above, _| floor(above))),
        );
        let mut seen = Vec::new();
        forget(tower.fmap_ref(|&n| seen.push(n)));
        forget(tower.fmap(|n| seen.push(n)));
        assert_eq!(seen, [7, 7]);
    });
}

#[test]
fn a_form_that_doubles_at_each_level_is_cut() {
    let doubled = (0..100).fold(Expr::Lit(A::new(0)), |inner: Expr<A>, _| {
        Expr::dup(inner).transport(Is::<(A, A), A>::bind().flip())
    });
    let error = doubled.try_map(|held: A| held).unwrap_err();
    assert!(error.mappable().to_string().ends_with('…'));
    assert!(error.to_string().chars().count() < 2_000);
}
