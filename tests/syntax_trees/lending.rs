//! `for_each_borrowed` and the other lending methods give references that outlive the call.

use std::collections::{BTreeMap, BTreeSet, HashMap, LinkedList};
use std::marker::PhantomData;
use std::ptr;
use std::rc::Rc;
use std::str::FromStr;

use gadtmap::vars::A;
use gadtmap::{Data, Func, Functor, GadtMap, Is, MultiFunctor};

use crate::depth::on_stack;
use crate::{Unique, Veiled, veiled};

/// It is not `Clone`.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Remark(String);

fn remark(text: &str) -> Remark {
    Remark(text.to_owned())
}

fn items<X: gadtmap::bounds::Lends>(tree: &X) -> Vec<&X::Item> {
    let mut items = Vec::new();
    tree.for_each_borrowed(|item| items.push(item));
    items
}

#[test]
fn references_outlive_the_call() {
    /// The parameter has a bound that `&K` lacks.
    #[derive(GadtMap, Functor)]
    enum Policy<K: FromStr> {
        Key(K),
        Comment(Remark),
        Timed { key: Option<K>, remark: Remark },
        All(Vec<Self>),
        Nested(Box<Clause<K>>),
    }

    #[derive(GadtMap, Functor)]
    struct Clause<K: FromStr>(Remark, Policy<K>);

    fn keys<K: FromStr>(policy: &Policy<K>) -> Vec<&K> {
        let mut keys = Vec::new();
        policy.for_each_borrowed(|key| keys.push(key));
        keys
    }

    let timed = |key| Policy::Timed {
        key,
        remark: remark("r"),
    };
    let policy = Policy::All(vec![
        Policy::Key(1u8),
        Policy::Comment(remark("r")),
        timed(None),
        Policy::All(vec![]),
        Policy::Nested(Box::new(Clause(remark("r"), timed(Some(2))))),
    ]);
    assert_eq!(keys(&policy), [&1, &2]);
}

#[derive(GadtMap, Functor)]
struct Call<T>(T, Vec<Self>);

#[test]
fn items_may_borrow_and_a_search_stops() {
    let text = "f _ x".to_owned();
    let words = Vec::from_iter(text.split(' '));
    let call = Call(
        words[0],
        vec![Call(words[1], vec![]), Call(words[2], vec![])],
    );
    let mut calls = 0;
    let hole = call.try_for_each_borrowed(|word: &&str| {
        calls += 1;
        if *word == "_" { Err(word) } else { Ok(()) }
    });
    assert!(ptr::eq(hole.unwrap_err(), &call.1[0].0));
    assert_eq!(calls, 2);
}

#[test]
fn a_search_stops_between_two_fields_and_inside_an_array() {
    #[derive(GadtMap, Functor)]
    struct Row<T>(T, T, [T; 2], Option<T>);

    for last in 0..5 {
        let (row, mut seen) = (Row(0, 1, [2, 3], Some(4)), Vec::new());
        let found = row.try_for_each_borrowed(|n| {
            seen.push(*n);
            if *n == last { Err(*n) } else { Ok(()) }
        });
        assert_eq!((found, seen), (Err(last), Vec::from_iter(0..=last)));
    }
}

#[test]
fn each_parameter_has_its_list() {
    #[derive(GadtMap, Functor)]
    struct Call<Name: FromStr, Span>(Name, Span, Vec<Self>);

    let call = Call('f', 0, vec![Call('x', 2, vec![])]);
    assert_eq!(call.borrowed_items(), (vec![&'f', &'x'], vec![&0, &2]));
}

#[test]
fn an_associated_type_has_a_list_too() {
    trait Phase {
        type Name;
    }

    struct Parsed;

    impl Phase for Parsed {
        type Name = Unique;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Name))]
    struct Import<P: Phase>(Vec<(Remark, P::Name)>);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as Phase>::Name))]
    struct File<P: Phase>(P::Name, Result<Import<P>, Remark>);

    let file = File::<Parsed>(Unique(1), Ok(Import(vec![(remark("r"), Unique(2))])));
    let (phases, names) = file.borrowed_items();
    assert_eq!((phases.len(), names), (0, vec![&Unique(1), &Unique(2)]));
}

#[test]
fn a_part_that_holds_no_item_need_not_be_clone() {
    #[derive(GadtMap, Functor)]
    struct Either<L, R>(Option<L>, Option<R>);

    #[derive(GadtMap, Functor)]
    struct Parts<T> {
        arms: Vec<(Remark, T)>,
        parsed: Result<T, std::io::Error>,
        either: Either<Remark, T>,
        sorted: BTreeMap<Remark, T>,
        hashed: Option<HashMap<Remark, (T, Remark)>>,
        #[gadt(elements(LinkedList))]
        foreign: LinkedList<(T, Remark)>,
    }

    let parts = Parts {
        arms: vec![(remark("a"), 1)],
        parsed: Ok(2),
        either: Either(Some(remark("a")), Some(3)),
        sorted: [(remark("b"), 5), (remark("a"), 4)].into(),
        hashed: Some([(remark("a"), (6, remark("a")))].into()),
        foreign: [(7, remark("a"))].into(),
    };
    assert_eq!(items(&parts), [&1, &2, &3, &4, &5, &6, &7]);
}

#[test]
fn nothing_is_cloned_even_where_it_could_be() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Fragile;

    impl Data for Fragile {}

    impl Clone for Fragile {
        fn clone(&self) -> Self {
            panic!("it was cloned")
        }
    }

    #[derive(Clone, GadtMap, Functor)]
    #[gadt(fixed(Note), bound(Note: Clone, T: Clone + Ord))]
    enum Node<Note, T> {
        Closed(Fragile),
        Fixed(Note),
        Beside(Fragile, Option<T>, PhantomData<T>),
        Inside(Vec<(Fragile, T)>, Result<T, Fragile>),
        Keyed(BTreeMap<Fragile, T>, HashMap<Fragile, T>),
        Set(#[gadt(elements)] BTreeSet<T>),
        #[gadt(exists(A))]
        Hidden(A, Vec<A>, #[gadt(via((A,)))] [A; 1]),
        All(Rc<[Self]>),
    }

    let hidden = || A::new(Fragile);
    let all = Node::All(Rc::new([
        Node::Closed(Fragile),
        Node::Fixed(Fragile),
        Node::Beside(Fragile, None, PhantomData),
        Node::Inside(vec![(Fragile, Fragile)], Err(Fragile)),
        Node::Keyed([(Fragile, Fragile)].into(), [(Fragile, Fragile)].into()),
        Node::Set([Fragile].into()),
        Node::Hidden(hidden(), vec![hidden()], [hidden()]),
    ]));
    assert_eq!(items(&all).len(), 4);
}

#[test]
fn a_shared_node_is_visited_once_for_each_parameter_that_reaches_it() {
    #[derive(Clone, GadtMap, Functor)]
    #[gadt(shared, bound(X: Clone, Y: Clone))]
    struct Graph<X, Y>(Rc<X>, Rc<Y>, Rc<X>, Rc<(Y, u8)>, Rc<(Y, u8)>);

    let (node, pair) = (Rc::new(1), Rc::new((2, 0)));
    let graph = Graph(node.clone(), node.clone(), node, pair.clone(), pair);
    assert_eq!(graph.borrowed_items(), (vec![&1], vec![&1, &2]));
}

#[test]
fn a_shared_node_is_known_again_beside_a_part_that_is_not_clone() {
    #[derive(GadtMap, Functor)]
    #[gadt(shared, exists(A), bound(T: Clone))]
    #[expect(clippy::type_complexity, reason = "an alias would hide its structure")]
    struct Twice<T>(
        Rc<(T, Vec<A>, BTreeMap<(u8, u8), T>)>,
        (Remark, Rc<(T, Vec<A>, BTreeMap<(u8, u8), T>)>),
    );

    let node = Rc::new((1, vec![A::new('x')], [((0, 0), 2)].into()));
    assert_eq!(items(&Twice(node.clone(), (remark("r"), node))), [&1, &2]);
}

#[test]
fn a_map_is_known_by_its_type_and_not_by_its_name() {
    type Table<K, V> = std::collections::BTreeMap<K, V>;

    #[derive(GadtMap, Functor)]
    struct BTreeMap<K, V>(K, V);

    #[derive(GadtMap, Functor)]
    struct Both<T>(Table<Remark, T>, BTreeMap<Remark, T>);

    let both = Both([(remark("a"), 1)].into(), BTreeMap(remark("b"), 2));
    assert_eq!(items(&both), [&1, &2]);
}

#[test]
fn without_shared_a_node_is_visited_on_each_path() {
    #[derive(GadtMap, Functor)]
    #[gadt(bound(T: Clone))]
    struct Twice<T>(Rc<T>, Rc<T>);

    let node = Rc::new(1);
    assert_eq!(items(&Twice(node.clone(), node)), [&1, &1]);
}

#[test]
fn variables_that_hold_no_item_are_passed_over() {
    /// It is neither `Clone` nor a `Functor`.
    #[derive(GadtMap)]
    enum Type<T> {
        Int(Is<T, i64>),
    }

    #[derive(GadtMap, Functor)]
    #[gadt(fixed(T))]
    enum Expr<Span, T: Data> {
        Lit(Span, T, Type<T>),
        #[gadt(exists(A))]
        Apply(Func<A, T>, Box<Expr<Span, A>>, Veiled<A>, Span),
    }

    let inner = Expr::Lit(Unique(1), 7, Type::int());
    let outer = Expr::apply(Func::new(|n: i64| n > 0), inner, veiled(7), Unique(2));
    assert_eq!(items(&outer), [&Unique(1), &Unique(2)]);
}

#[test]
fn a_type_with_temporaries_is_passed_over_where_it_holds_no_item() {
    #[derive(GadtMap, Functor)]
    struct Half<X, Y: Data>(X, Veiled<Y>, #[gadt(via((Y,)))] [Y; 1]);

    #[derive(GadtMap, Functor)]
    struct Outer<T>(Half<T, u8>);

    assert_eq!(items(&Outer(Half('x', veiled(1), [2]))), [&'x']);
}

#[test]
fn a_large_value_needs_no_large_stack() {
    #[derive(GadtMap, Functor)]
    struct Samples<T>(Box<[T; 1 << 20]>);

    on_stack(256 << 10, || {
        let samples = vec![1u8; 1 << 20].into_boxed_slice().try_into().unwrap();
        assert_eq!(items(&Samples(samples)).len(), 1 << 20);
    });
}
