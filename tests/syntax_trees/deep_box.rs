//! A tree that recurses through `DeepBox` is safe at any depth, from birth to drop.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};
use std::hash::{BuildHasher, RandomState};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::Arc;
use std::thread;

use gadtmap::vars::{A, B};
use gadtmap::{Data, DeepBox, Functor, GadtMap, Id, Is, lift};

use crate::depth::on_stack;

const LEVELS: u32 = 200_000;

fn on_small_stack(test: fn()) {
    on_stack(256 << 10, test);
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, GadtMap, Functor)]
enum Sum<T> {
    Last(T),
    Plus(DeepBox<Self>, T),
}

fn sum<T>(levels: u32, item: impl Fn(u32) -> T) -> Sum<T> {
    (1..levels).fold(Sum::Last(item(0)), |rest, n| {
        Sum::Plus(DeepBox::new(rest), item(n))
    })
}

impl<T: Display> Display for Sum<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Last(item) => write!(f, "{item}"),
            Self::Plus(rest, item) => write!(f, "{rest} + {item}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    Neg(Is<T, i64>, DeepBox<Expr<i64>>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, DeepBox<Expr<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, DeepBox<Expr<A>>, gadtmap::DeepBox<Expr<B>>),
}

#[test]
fn a_million_levels_from_birth_to_drop() {
    on_small_stack(|| {
        let sum = sum(1_000_000, |n| n);
        let copy = sum.clone().fmap(|n| n + 1).fmap(|n| n - 1);
        let state = RandomState::new();
        assert!(copy == sum && state.hash_one(&copy) == state.hash_one(&sum));
        assert!(format!("{sum:?}").ends_with("999999)"));
        let Sum::Plus(rest, _) = sum else { panic!() };
        assert!(matches!(rest.into_inner(), Sum::Plus(_, 999_998)));
    });
}

#[test]
fn it_is_ordered_and_displayed_at_any_depth() {
    on_small_stack(|| {
        let (less, more) = (sum(LEVELS, |n| n), sum(LEVELS, |n| n.max(1)));
        assert!(less < more && more.cmp(&less) == Ordering::Greater);
        assert!(less.to_string().starts_with("0 + 1 + 2"));
    });
}

#[test]
fn every_method_goes_through_it() {
    on_small_stack(|| {
        let mut value = sum(LEVELS, |n| n);
        value.fmap_mut(|n| *n += 1);
        assert!(value.fmap_ref(|n| n - 1) == sum(LEVELS, |n| n));
        assert!(value.each_ref().fmap(|n| *n) == value);
        assert_eq!(value.try_for_each_ref(|&n| Err(n)), Err(1));
        assert!(value.try_map(|n: u32| n > 0).unwrap() == sum(LEVELS, |_| true));
    });
}

#[test]
fn a_function_that_fails_or_panics_drops_each_item_once() {
    on_small_stack(|| {
        let owner = Rc::new(());
        for culprit in [0, LEVELS / 2, LEVELS - 1] {
            let value = || sum(LEVELS, |n| (n, Rc::clone(&owner)));
            let fail = |(n, it): (u32, Rc<()>)| if n == culprit { Err(n) } else { Ok(it) };
            assert_eq!(value().try_fmap(fail).err(), Some(culprit));
            let by_ref = value().try_fmap_ref(|item| fail(item.clone()));
            assert_eq!(by_ref.err(), Some(culprit));
            // Unlike `panic!`, this prints nothing.
            let unwind = |item| fail(item).unwrap_or_else(|n| resume_unwind(Box::new(n)));
            assert!(catch_unwind(AssertUnwindSafe(|| value().fmap(unwind))).is_err());
            assert_eq!(Rc::strong_count(&owner), 1);
        }
    });
}

#[test]
fn a_refused_value_is_dropped_safely() {
    on_small_stack(|| {
        let wrap = |inner, _| Expr::parens(inner);
        let deep = (0..LEVELS).fold(Expr::neg(Expr::Lit(1)), wrap);
        assert_eq!(deep.well_typed().unwrap(), "Expr<i64>");
        let refused = deep.try_map(|n: i64| n > 0).unwrap_err();
        assert_eq!(refused.mappable(), "Id");
    });
}

#[test]
fn it_may_be_behind_a_shared_pointer() {
    #[derive(Clone, GadtMap, Functor)]
    #[gadt(shared, bound(T: Clone))]
    enum Graph<T> {
        Unit(T),
        Twice(Arc<DeepBox<Self>>, Arc<DeepBox<Self>>),
    }

    on_small_stack(|| {
        let double = |half, _| {
            let half = Arc::new(DeepBox::new(half));
            Graph::Twice(Arc::clone(&half), half)
        };
        let mut calls = 0;
        let mapped = (0..LEVELS / 4).fold(Graph::Unit(1), double).fmap(|n| {
            calls += 1;
            n + 1
        });
        assert_eq!((calls, mapped.try_for_each_ref(|&n| Err(n))), (1, Err(2)));
    });
}

#[test]
fn large_nodes_get_more_room() {
    #[derive(Clone, PartialEq, GadtMap, Functor)]
    struct Page<T>([u8; 16 << 10], T, Option<DeepBox<Self>>);

    on_stack(2 << 20, || {
        let page = |rest: Option<Page<u32>>, n| Some(Page([0; 16 << 10], n, rest.map(Into::into)));
        let book = (0..2_000).fold(None, page).unwrap();
        assert!(book.clone().fmap(|n| n) == book);
    });
}

#[test]
fn it_is_dropped_with_its_thread() {
    thread_local! {
        static KEPT: RefCell<Option<Sum<Arc<()>>>> = const { RefCell::new(None) };
    }

    let owner = Arc::new(());
    let value = sum(LEVELS, |_| Arc::clone(&owner));
    thread::spawn(|| KEPT.set(Some(value))).join().unwrap();
    assert_eq!(Arc::strong_count(&owner), 1);
}

#[test]
fn it_is_a_pointer_that_shows_only_its_content() {
    assert_eq!(size_of::<Option<DeepBox<[u64; 9]>>>(), size_of::<usize>());
    let (mut boxed, state) = (DeepBox::<Vec<u8>>::default(), RandomState::new());
    boxed.push(1);
    boxed.as_mut().push(2);
    assert_eq!(format!("{boxed:02?}"), "[01, 02]");
    assert_eq!(state.hash_one(&boxed), state.hash_one(boxed.as_ref()));
    assert_eq!(boxed.into_inner(), [1, 2]);
}

#[test]
fn a_map_keeps_its_allocation() {
    let content = |sum: &Sum<u32>| match sum {
        Sum::Plus(rest, _) => &raw const **rest,
        Sum::Last(_) => panic!("too short"),
    };
    let value = sum(2, |n| n);
    let before = content(&value);
    assert_eq!(content(&value.fmap(|n| n + 1)), before);
}

#[test]
fn it_is_data_that_an_arrow_goes_into() {
    let held = Expr::parens(Expr::Lit(DeepBox::new((1, 'a'))));
    let mapped = held.try_map(lift((|n: i32| -n, Id))).unwrap();
    assert_eq!(mapped, Expr::parens(Expr::Lit(DeepBox::new((-1, 'a')))));
    let open = DeepBox::new(A::new(1));
    assert_eq!(A::new(open).downcast(), Ok(DeepBox::new(1)));
}

#[test]
fn typed_constructors_see_through_it() {
    let pair: Expr<(i64, char)> = Expr::pair(Expr::neg(Expr::Lit(1)), Expr::Lit('x'));
    let (left, right) = pair.into_pair().unwrap();
    assert_eq!((left.into_neg(), right), (Ok(Expr::Lit(1)), Expr::Lit('x')));
}

#[test]
fn they_do_so_whatever_it_holds() {
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(constructors, fixed(K))]
    enum Any<'a, K, T, const N: usize> {
        Own(DeepBox<Self>),
        Param(DeepBox<T>, DeepBox<K>),
        Borrowed(DeepBox<&'a [u8; N]>),
        Twice(DeepBox<DeepBox<u8>>),
    }
    type Whole<'a> = Any<'a, char, u8, 1>;

    let inner = Whole::own(Any::param(1, 'k')).into_own().unwrap();
    assert_eq!(inner.into_param(), Ok((1, 'k')));
    assert_eq!(Whole::borrowed(&[7]).into_borrowed(), Ok(&[7]));
    assert_eq!(Whole::twice(2.into()).into_twice(), Ok(2.into()));
}

#[test]
fn a_closed_field_is_typed_through_it() {
    #[derive(GadtMap)]
    struct Statement(Expr<i64>);
    #[derive(GadtMap)]
    struct Block<T>(T, DeepBox<Statement>);

    let block = |expr| Block(0, DeepBox::new(Statement(expr)));
    let forged = Expr::Parens(Is::bind(), DeepBox::new(Expr::Lit(A::new('?'))));
    assert!(block(Expr::Lit(1)).well_typed().is_ok());
    assert!(block(forged).well_typed().is_err());
}

#[test]
fn elements_and_entries_go_through_it() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Scope<T: Ord>(
        #[gadt(elements)] DeepBox<BTreeSet<T>>,
        #[gadt(entries)] Option<DeepBox<BTreeMap<T, T>>>,
    );

    let scope = |[a, b, c]: [i32; 3]| {
        Scope(
            DeepBox::new([a].into()),
            Some(DeepBox::new([(b, c)].into())),
        )
    };
    let mut mapped = scope([1, 2, 3]).fmap(|n| n + 1).fmap_ref(|n| n + 1);
    mapped.fmap_mut(|n| *n *= 2);
    assert_eq!(mapped, scope([6, 8, 10]));
}
