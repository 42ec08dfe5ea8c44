//! Traits on a variable: `Less :: Ord a => ..`, and `Plus :: Num a => ..` on the index itself.

use gadtmap::{
    Data, Func, Functor, GadtMap, Id, Is, checked,
    vars::{A, B},
};
use std::{cmp::Ordering, collections::HashSet, ops::Add};

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap)]
struct Order<T: Data>(Func<(T, T), Ordering>);
impl<T: Data + Ord> Default for Order<T> {
    fn default() -> Self {
        Self(Func::stateless(|(a, b): (T, T)| a.cmp(&b)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap)]
struct Num<T: Data> {
    add: Func<(T, T), T>,
}
impl<T: Data + Add<Output = T>> Default for Num<T> {
    fn default() -> Self {
        Self {
            add: Func::stateless(|(a, b)| a + b),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap)]
enum Expr<T: Data> {
    Lit(T),
    Hole,
    Plus(#[gadt(default)] Num<T>, Box<Expr<T>>, Box<Expr<T>>),
    #[gadt(exists(A))]
    Less(
        Is<T, bool>,
        #[gadt(default)] Order<A>,
        Box<Expr<A>>,
        Box<Expr<A>>,
    ),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
}
use Expr::{Hole, Lit};

#[checked]
fn eval<T: Data>(expr: &Expr<T>) -> T {
    match expr {
        Lit(x) => x.clone(),
        Hole => panic!("a hole"),
        Expr::Plus(num, a, b) => num.add.call((eval(a), eval(b))),
        Expr::Less(is, ord, a, b) => is.cast(ord.0.call((eval(a), eval(b))).is_lt()),
        Expr::Pair(is, a, b) => is.cast((eval(a), eval(b))),
    }
}

// A pass has no `Ord` for `A`, so it passes the dictionary on.
#[checked]
fn fold<T: Data>(expr: Expr<T>) -> Expr<T> {
    match expr {
        sum @ Expr::Plus(..) => Lit(eval(&sum)),
        Expr::Less(is, ord, a, b) => Expr::Less(is, ord, fold(*a).into(), fold(*b).into()),
        Expr::Pair(is, a, b) => Expr::Pair(is, fold(*a).into(), fold(*b).into()),
        leaf => leaf,
    }
}

fn term() -> Expr<bool> {
    // The `Order` is that of `(i64, &str)`, and what it is given has the Rust type `(A, B)`.
    Expr::less(
        Expr::pair(Expr::plus(Lit(1i64), Lit(2)), Lit("a")),
        Lit((3, "b")),
    )
}

#[test]
fn evaluates() {
    assert!(eval(&term()));
    assert_eq!(
        eval(&Expr::pair(Expr::plus(Lit(0.5), Lit(1.0)), term())),
        (1.5, true)
    );
    assert_eq!(
        fold(term()),
        Expr::less(Expr::pair(Lit(3i64), Lit("a")), Lit((3, "b")))
    );
    let (num, a, b) = Expr::plus(Lit(1), Lit(2)).into_plus().unwrap();
    assert_eq!(num.add.call((eval(&a), eval(&b))), 3);
}

#[test]
fn terms_built_alike_are_one_key() {
    assert_eq!(HashSet::from([term(), term()]).len(), 1);
    assert_ne!(Expr::less::<u8>(Hole, Hole), Expr::less::<char>(Hole, Hole));
    let twice = |n: u8| n * 2;
    assert_ne!(Func::new(twice), Func::new(twice));
}

#[test]
fn the_dictionary_has_a_type() {
    let any = || Expr::<u8>::plus(Hole, Hole).try_cast::<Expr<A>>().unwrap();
    assert_eq!(any().well_typed().unwrap(), "Expr<u8>");
    assert!(any().try_cast::<Expr<i64>>().is_err());
    assert_eq!(
        any().try_cast::<Expr<u8>>().unwrap(),
        Expr::plus(Hole, Hole)
    );
    let Expr::Less(is, ord, ..) = Expr::less::<u8>(Hole, Hole) else {
        panic!()
    };
    let wrong = Expr::Less(is, ord, Lit(A::new('x')).into(), Hole.into());
    let error = wrong.well_typed().unwrap_err();
    assert_eq!((error.expected(), error.found()), ("u8", "char"));
}

#[test]
fn a_map_must_leave_it_alone() {
    let pair = || Expr::pair(Expr::plus(Lit(1), Lit(2)), Lit(4));
    assert_eq!(pair().mappable(), "(Id, f1)");
    assert!(pair().try_map((|n: i32| n + 1, Id)).is_err());
    assert!(pair().try_map((Func::new(|n: i32| n + 1), Id)).is_err());
    let mapped = pair().try_map((Id, |n: i32| n > 0)).unwrap();
    assert_eq!(mapped, Expr::pair(Expr::plus(Lit(1), Lit(2)), Lit(true)));
}

#[test]
fn a_method_that_only_returns_the_variable_is_mapped() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Zero<T: Data>(Func<(), T>);
    impl<T: Data + Default> Default for Zero<T> {
        fn default() -> Self {
            Self(Func::stateless(|()| T::default()))
        }
    }
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Empty<T: Data>(Is<T, Vec<A>>, #[gadt(default)] Zero<A>);

    let mapped = Empty::<Vec<u8>>::empty().try_map(gadtmap::lift(Func::new(|n: u8| n == 0)));
    assert!(mapped.unwrap().into_empty().unwrap().0.call(()));
}

#[test]
fn the_spans_of_a_term_with_dictionaries_map_with_every_method() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(T))]
    enum Spanned<Span, T: Data> {
        Lit(Span, T),
        #[gadt(exists(A))]
        Less(
            Is<T, bool>,
            #[gadt(default)] Order<A>,
            Box<Spanned<Span, A>>,
            Box<Spanned<Span, A>>,
        ),
        #[gadt(exists(A))]
        Calls(Vec<(Func<A, T>, Span, Expr<A>)>),
    }

    let length = Func::new(|text: &str| text.len());
    let term = |at: u8| {
        let calls = Spanned::calls(vec![(length.clone(), at, Lit("one"))]);
        Spanned::less(calls, Spanned::Lit(at + 1, 4))
    };
    let (mut changed, mut spans) = (term(1), Vec::new());
    changed.fmap_mut(|at| *at += 10);
    assert_eq!(changed, term(11));
    assert_eq!(term(1).fmap(|at| at + 10), term(11));
    assert_eq!(term(1).fmap_ref(|at| at + 10), term(11));
    assert_eq!(
        term(1).try_fmap_ref(|at| at.checked_sub(2).ok_or(*at)),
        Err(1)
    );
    assert_eq!(term(1).each_ref().fmap(|at| at + 10), term(11));
    term(1).for_each_ref(|at| spans.push(*at));
    assert_eq!(spans, [1, 2]);
}
