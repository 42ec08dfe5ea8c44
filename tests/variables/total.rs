//! A well-formed value maps, whatever its variables hold.

use std::collections::{BTreeMap, BTreeSet};

use gadtmap::vars::A;
use gadtmap::{Data, Func, Functor, GadtMap, Id, Is, Reason, lift};
use typewit::TypeEq;

use crate::types::{Dag, PTree, Tree};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, GadtMap, Functor)]
struct Key<T: Ord>(T);

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Keys<T: Data + Ord>(PTree<Key<T>>);

#[test]
fn a_bounded_type_maps_inside_a_nested_one() {
    let keys = Keys(PTree::node(PTree::Leaf((Key(1), Key(2)))));
    assert_eq!(
        keys.fmap(|n| n > 1),
        Keys(PTree::node(PTree::Leaf((Key(false), Key(true)))))
    );
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
struct Set<T: Ord>(#[gadt(elements)] BTreeSet<T>);

fn two<X: Data>(left: X, right: X) -> PTree<X> {
    PTree::node(PTree::Leaf((left, right)))
}

#[test]
fn a_bounded_type_maps_with_every_method() {
    let keys = |m: i32, n: i32| Keys(two(Key(m), Key(n)));
    assert_eq!(keys(1, 2).fmap_ref(|n| -n), keys(-1, -2));
    assert_eq!(keys(1, 2).try_map(|n: i32| -n).unwrap(), keys(-1, -2));
    assert_eq!(
        keys(1, -2).try_fmap(|n| u8::try_from(n).or(Err(n))),
        Err(-2)
    );

    let (mut changed, mut seen) = (keys(1, 2), Vec::new());
    changed.fmap_mut(|n| *n *= 10);
    changed.for_each_ref(|&n| seen.push(n));
    assert_eq!((changed, seen), (keys(10, 20), vec![10, 20]));
}

#[test]
fn sets_and_keys_map_inside_a_nested_type() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Sets<T: Data + Ord>(
        #[gadt(elements(BTreeSet))] PTree<BTreeSet<T>>,
        #[gadt(entries(BTreeMap))] PTree<BTreeMap<T, char>>,
        PTree<Vec<Set<T>>>,
    );
    fn sets<X: Data + Ord + Copy>(items: &[X]) -> Sets<X> {
        let set = || BTreeSet::from_iter(items.iter().copied());
        let map = BTreeMap::from_iter(items.iter().map(|&item| (item, 'x')));
        Sets(
            two(set(), [].into()),
            two([].into(), map),
            two(vec![Set(set())], vec![]),
        )
    }
    assert_eq!(sets(&[1, 2, 3]).fmap_ref(|&n| n > 1), sets(&[false, true]));
    assert_eq!(sets(&[1, 2, 3]).fmap(|n| n > 1), sets(&[false, true]));
}

#[test]
fn a_lift_inside_fmap_goes_into_bounded_types_and_sets() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Both<X: Data, Y: Data>(PTree<X>, PTree<Y>);

    fn both<X: Data + Ord + Copy>(m: X, n: X) -> Both<Key<X>, Vec<Set<X>>> {
        Both(two(Key(m), Key(n)), two(vec![], vec![Set([m, n].into())]))
    }
    let (by_ref, by_value) = (|n: &i32| *n > 1, |n: i32| n > 1);
    assert_eq!(
        both(1, 2).fmap_ref((lift(by_ref), lift(lift(by_ref)))),
        both(false, true)
    );
    assert_eq!(
        both(1, 2).fmap((lift(by_value), lift(lift(by_value)))),
        both(false, true)
    );
}

#[test]
fn a_bounded_type_maps_after_transport_and_after_another_map() {
    let is = Is::<Key<i32>, A>::bind();
    let tree = two(Key(1), Key(2)).transport(is.flip()).transport(is);
    let once = tree.try_map(lift(|n: i32| n > 1)).unwrap();
    assert_eq!(
        once.try_map(lift(|b: bool| u8::from(b))).unwrap(),
        two(Key(0), Key(1))
    );
}

#[test]
fn a_lift_cannot_go_into_a_bounded_type_that_a_func_returns() {
    let function = Dag::Lit(Func::new(|n: i32| Key(n)));
    let refused = function
        .try_map(lift((Id, lift(Func::new(|n: i32| n > 0)))))
        .unwrap_err();
    assert!(
        matches!(
            refused.refusal().reason(),
            Reason::Sealed { name: "Key", .. }
        ),
        "{refused}"
    );

    let whole = Func::new(|key: Key<i32>| key.fmap(|n| n > 0));
    let Ok(Dag::Lit(mapped)) = refused.into_value().try_map(lift((Id, whole))) else {
        panic!()
    };
    assert_eq!(mapped.call(1), Key(true));
}

#[test]
fn a_variable_holds_a_type_eq_two_types_down() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Int<T>(TypeEq<T, i64>);
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Mid<T>(Int<T>);

    let mid = || Mid(Int(TypeEq::NEW));
    let tree = two(mid(), mid());
    let tree = tree.try_map(lift(|n: i64| n > 0)).unwrap_err().into_value();
    assert_eq!(
        tree.try_map(lift(Id)).unwrap().into_node(),
        Ok(PTree::Leaf((mid(), mid())))
    );
    assert!(A::new(mid()).downcast::<Mid<bool>>().is_err());
}

#[test]
fn a_container_of_fixed_size_is_not_built_when_a_function_fails() {
    let tree = |sign: i32| {
        let [a, b, c] = [1, 2, 3].map(|n| Tree::Tip(sign * n));
        Tree::fork(a, Tree::fork(b, c))
    };
    for bad in 1..=4 {
        let negate = |n: i32| if n == bad { Err(n) } else { Ok(-n) };
        let expected = if bad == 4 { Ok(tree(-1)) } else { Err(bad) };
        assert_eq!(tree(1).try_fmap(negate), expected);
        assert_eq!(tree(1).try_fmap_ref(|&n| negate(n)), expected);
        let held = two(tree(1), tree(1)).try_map_fallible(lift(negate));
        assert_eq!(held.unwrap(), expected.map(|tree| two(tree.clone(), tree)));
    }
}

#[test]
fn bounded_types_map_inside_one_another() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Nested<T: Data + Ord>(PTree<Key<Option<Key<T>>>>, PTree<Keys<T>>);

    fn nested<X: Data + Ord + Copy>(m: X, n: X) -> Nested<X> {
        let keys = two(Key(Some(Key(m))), Key(None));
        Nested(
            keys,
            two(Keys(two(Key(m), Key(n))), Keys(PTree::Leaf(Key(n)))),
        )
    }
    assert_eq!(nested(1, 2).fmap_ref(|&n| n > 1), nested(false, true));
    assert_eq!(nested(1, 2).fmap(|n| n > 1), nested(false, true));
}

#[test]
fn a_result_maps_inside_a_bounded_type_that_its_field_names() {
    #[derive(Debug, GadtMap)]
    struct Later<T: Data + Ord>(Func<i32, (Set<T>, Tree<T>)>);

    let later = Later(Func::new(|n: i32| {
        (Set([n, -n].into()), Tree::fork(Tree::Tip(n), Tree::Tip(0)))
    }));
    let mapped = later.try_map(Func::new(|n: i32| n != 0)).unwrap();
    assert_eq!(
        mapped.0.call(1),
        (
            Set([true].into()),
            Tree::fork(Tree::Tip(true), Tree::Tip(false))
        )
    );
}
