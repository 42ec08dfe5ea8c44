//! Graphs, whose nodes have several owners.

use std::rc::Rc;
use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Id, Is, MultiFunctor, Reason, lift};

#[derive(Clone, GadtMap, Functor)]
#[gadt(shared)]
enum Product<T: Clone + 'static> {
    Column(T),
    Times(Rc<Self>, Rc<Self>),
}

#[test]
fn a_shared_node_is_mapped_once_and_stays_shared() {
    let square = |x: Rc<Product<u8>>, _| Rc::new(Product::Times(x.clone(), x));
    let (power, mut calls) = ((0..60).fold(Product::Column(1).into(), square), 0);
    let mapped = power.fmap_ref(|n| (calls += 1, *n > 0).1);
    assert!(matches!(&mapped, Product::Times(left, right) if Rc::ptr_eq(left, right)));
    assert!(
        matches!(mapped.fmap(|b| (calls += 1, !b).1), Product::Times(left, right) if Rc::ptr_eq(&left, &right))
    );
    assert_eq!(calls, 2);
}

/// It has `2 ^ 60` paths, so a method that follows each would never end.
fn power<T: Clone>(base: Product<T>) -> Product<T> {
    (0..60).fold(base, |half, _| {
        let half = Rc::new(half);
        Product::Times(Rc::clone(&half), half)
    })
}

/// The column of a power, if every level is still shared.
fn base<T: Clone>(product: &Product<T>) -> Option<T> {
    match product {
        Product::Column(item) => Some(item.clone()),
        Product::Times(left, right) => Rc::ptr_eq(left, right).then(|| base(left))?,
    }
}

#[test]
fn fallibly() {
    let mut calls = 0;
    let mut small = |n: i32| {
        calls += 1;
        u8::try_from(n).or(Err(n))
    };
    for (n, expected) in [(1, Ok(Some(1))), (-1, Err(-1))] {
        let graph = power(Product::Column(n));
        assert_eq!(
            graph.try_fmap_ref(|&n| small(n)).map(|it| base(&it)),
            expected
        );
        assert_eq!(graph.try_fmap(&mut small).map(|it| base(&it)), expected);
    }
    assert_eq!(calls, 4);
}

#[test]
fn in_place_and_other_owners_keep_their_graph() {
    let (original, mut seen) = (power(Product::Column(1)), vec![]);
    let mut graph = original.clone();
    graph.fmap_mut(|n| *n += 1);
    graph.for_each_ref(|n| seen.push(*n));
    assert_eq!(
        (base(&original), base(&graph), seen),
        (Some(1), Some(2), vec![2])
    );
}

#[test]
fn equal_nodes_that_are_apart_stay_apart() {
    let column = || Rc::new(Product::Column(0));
    let (graph, mut numbers) = (Product::Times(column(), column()), 1..);
    let Product::Times(left, right) = graph.clone().fmap(|_| numbers.next()) else {
        panic!("the variant is kept")
    };
    assert_eq!((base(&left), base(&right)), (Some(Some(1)), Some(Some(2))));
}

#[test]
fn a_node_is_mapped_once_for_each_arrow_that_reaches_it() {
    #[derive(GadtMap, Functor)]
    #[gadt(shared, bound(L: Clone + 'static, R: Clone + 'static))]
    struct Sides<L, R>([Arc<L>; 2], [Arc<R>; 2]);

    let node = Arc::new(10);
    let sides = || Sides([node.clone(), node.clone()], [node.clone(), node.clone()]);
    // The two functions have one type, so only their places tell them apart.
    let add = |step: i32| move |n: i32| n + step;
    let add_in_place = |step: i32| move |n: &mut i32| *n += step;
    let mut changed = sides();
    changed.fmap_mut((add_in_place(1), add_in_place(5)));
    for Sides(left, right) in [sides().fmap((add(1), add(5))), changed] {
        assert!(Arc::ptr_eq(&left[0], &left[1]) && Arc::ptr_eq(&right[0], &right[1]));
        assert_eq!((*left[0], *right[0]), (11, 15));
    }

    let Sides(left, right) = sides().fmap((Id, |n: i32| -n));
    assert!(Arc::ptr_eq(&left[0], &node));
    assert_eq!(*right[1], -10);
}

#[test]
fn without_the_attribute_each_path_is_mapped() {
    #[derive(GadtMap, Functor)]
    #[gadt(bound(T: Clone))]
    struct Twice<T>([Rc<T>; 2]);

    let (node, mut numbers) = (Rc::new(()), 1..);
    let twice = Twice([node.clone(), node]);
    assert_eq!(
        twice.fmap_ref(|()| numbers.next()).0,
        [Some(1).into(), Some(2).into()]
    );
    assert_eq!(
        twice.fmap(|()| numbers.next()).0,
        [Some(3).into(), Some(4).into()]
    );
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(shared)]
enum Query<T: Data> {
    Row(T),
    Count(Is<T, i64>),
    Union(Arc<Self>, Arc<Self>),
    #[gadt(exists(A, B))]
    Join(Is<T, (A, B)>, Arc<Query<A>>, Arc<Query<B>>),
}

fn unions<T: Data>(base: Query<T>) -> Arc<Query<T>> {
    (0..60).fold(base.into(), |half, _| {
        Query::Union(half.clone(), half).into()
    })
}

#[test]
fn a_gadt_is_checked_and_mapped_once_for_each_node() {
    let mut seen = vec![];
    let rows = Query::clone(&unions(Query::Row(1)));
    let mapped = rows.try_map(|n: i64| seen.push(n)).ok();
    assert!(matches!(mapped, Some(Query::Union(left, right)) if Arc::ptr_eq(&left, &right)));
    assert_eq!(seen, [1]);

    let counts = Query::clone(&unions(Query::count()));
    let error = counts.try_map(|n: i64| -n).err().unwrap();
    assert!(
        matches!(error.refusal().reason(), Reason::NeedsId { .. }),
        "{error}"
    );
}

#[test]
fn under_variables_each_arrow_reaches_it_once() {
    let (rows, mut left, mut right) = (unions(Query::Row(vec![1])), vec![], vec![]);
    let join = Query::join(Arc::clone(&rows), rows);
    let arrows = (|row: Vec<i64>| left.push(row), lift(|n: i64| right.push(n)));
    assert!(join.try_map(arrows).is_ok());
    assert_eq!((left, right), (vec![vec![1]], vec![1]));
}

#[test]
fn a_renamed_pointer_stays_shared() {
    type Ptr<T> = Rc<T>;
    type Items<T> = Arc<[T]>;
    type Same<T> = T;

    #[derive(Clone, GadtMap, Functor)]
    #[gadt(shared, bound(T: Clone))]
    struct Node<T>([Ptr<T>; 2], [Items<T>; 2], Same<T>);

    let (item, items) = (Rc::new(1), Arc::<[i32]>::from([2]));
    let node = Node([item.clone(), item], [items.clone(), items], 3);
    for Node([first, second], [some, others], last) in
        [node.fmap_ref(|n| n + 1), node.fmap(|n| n + 1)]
    {
        assert!(Rc::ptr_eq(&first, &second) && Arc::ptr_eq(&some, &others));
        assert_eq!((*first, some[0], last), (2, 3, 4));
    }
}
