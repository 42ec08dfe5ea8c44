//! `fmap_mut` and `for_each_ref` build nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, Is, MultiFunctor, lift};

use crate::{Layer, Unique, Use, Veiled, veiled};

#[test]
fn items_are_changed_and_read_in_place() {
    let (mut layer, mut seen) = (Layer::Both(1, vec![2, 3]), vec![]);
    layer.fmap_mut(|n| *n *= 10);
    layer.for_each_ref(|n| seen.push(*n));
    assert_eq!(seen, [10, 20, 30]);
    Layer::<i32>::Leaf(7).for_each_ref(|_| panic!("a leaf has no items"));
}

#[test]
fn several_parameters_take_a_tuple() {
    let (mut node, mut names) = (Use('x', 4), String::new());
    node.fmap_mut((Id, |span: &mut i32| *span += 1));
    node.for_each_ref((|name: &char| names.push(*name), Id));
    assert_eq!((node, names.as_str()), (Use('x', 5), "x"));
}

#[test]
fn an_arrow_may_go_into_a_parameter() {
    let (mut node, mut seen) = (Use((1, 'x'), vec![Some(2), None]), vec![]);
    let double = |n: &mut i32| *n *= 2;
    node.fmap_mut(((double, Id), lift(lift(double))));
    node.for_each_ref((Id, lift(lift(|n: &i32| seen.push(*n)))));
    assert_eq!(node, Use((2, 'x'), vec![Some(4), None]));
    assert_eq!(seen, [4]);
}

#[test]
fn neither_the_items_nor_the_other_fields_need_clone() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(Note))]
    struct Node<T, Note>(T, Unique, Note, Vec<(Unique, Self)>);

    let leaf = |n| Node(Unique(n), Unique(0), Unique(0), vec![]);
    let tree = |m, n| Node(Unique(m), Unique(0), Unique(0), vec![(Unique(0), leaf(n))]);
    let (mut node, mut seen) = (tree(1, 2), vec![]);
    node.fmap_mut(|item| item.0 *= 10);
    node.for_each_ref(|item| seen.push(item.0));
    assert_eq!((node, seen), (tree(10, 20), vec![10, 20]));
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
#[gadt(bound(T: Clone))]
struct Owners<T>(Rc<T>, Arc<T>, Rc<[T]>, Arc<[T]>);

impl Owners<i32> {
    fn of(n: i32) -> Self {
        Self(n.into(), n.into(), [n].into(), [n].into())
    }

    fn addresses(&self) -> [*const i32; 4] {
        [&*self.0, &*self.1, &self.2[0], &self.3[0]]
    }
}

#[test]
fn a_pointer_with_other_owners_is_copied_first() {
    let original = Owners::of(1);
    let mut copy = original.clone();
    copy.fmap_mut(|n| *n += 1);
    assert_eq!((original, copy), (Owners::of(1), Owners::of(2)));
}

#[test]
fn a_pointer_with_one_owner_stays_where_it_is() {
    let mut owners = Owners::of(1);
    let before = owners.addresses();
    owners.fmap_mut(|n| *n += 1);
    assert_eq!((owners.addresses(), owners), (before, Owners::of(2)));
}

#[test]
fn reading_copies_no_pointer() {
    let (original, mut seen) = (Owners::of(1), vec![]);
    original.clone().for_each_ref(|n| seen.push(&raw const *n));
    assert_eq!(seen, original.addresses());
}

#[test]
fn a_pointer_that_only_id_reaches_is_not_copied() {
    let name = Rc::new('x');
    let mut node = Use(Rc::clone(&name), 1);
    node.fmap_mut((lift(Id), |span: &mut i32| *span += 1));
    assert!(Rc::ptr_eq(&node.0, &name));
    assert_eq!(node.1, 2);
}

#[test]
fn sets_and_keys_are_put_back_in_order() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(bound(T: Ord))]
    struct Sorted<T>(
        #[gadt(elements)] BTreeSet<T>,
        #[gadt(entries)] BTreeMap<T, char>,
    );

    let (mut sorted, mut seen) = (Sorted([1, 2].into(), [(3, 'a'), (4, 'b')].into()), vec![]);
    sorted.fmap_mut(|n| *n = -*n);
    sorted.for_each_ref(|n| seen.push(*n));
    assert_eq!(seen, [-2, -1, -4, -3]);
    assert_eq!(sorted.1[&-3], 'a');
}

#[test]
fn items_under_variables_are_changed_and_read() {
    let twice = |text: &str| Veiled::veil(veiled(text.to_owned()));
    let (mut value, mut seen) = (twice("a"), vec![]);
    let copy = value.clone();
    value.fmap_mut(|text| text.push('b'));
    value.for_each_ref(|text| seen.push(text.clone()));
    assert_eq!(seen, ["ab"]);
    assert_eq!((value, copy), (twice("ab"), twice("a")));
}

#[test]
fn a_hidden_variable_is_left_alone() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Noted<T>(A, T);

    let (mut noted, mut seen) = (Noted::noted(1, 2), vec![]);
    noted.fmap_mut(|n| *n *= 10);
    noted.for_each_ref(|n| seen.push(*n));
    assert_eq!((noted, seen), (Noted::noted(1, 20), vec![20]));
}

#[test]
fn an_arrow_goes_into_what_a_variable_holds() {
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Held<T: Data, Span>(Is<T, A>, A, Span);

    let held = |n: Arc<i32>| Held::held((vec![n], 'x'), ());
    let (other_owner, mut seen) = (Arc::new(1), vec![]);
    let mut value = held(Arc::clone(&other_owner));
    value.fmap_mut(((lift(lift(|n: &mut i32| *n += 1)), Id), Id));
    value.for_each_ref(((lift(lift(|n: &i32| seen.push(*n))), Id), Id));
    assert_eq!((value, seen, *other_owner), (held(2.into()), vec![2], 1));
}

#[test]
fn a_panic_leaves_every_item_in_place() {
    let mut node = Use((), vec![veiled(1), veiled(2), veiled(3)]);
    let negate = |n: &mut i32| {
        assert_ne!(*n, 2);
        *n = -*n;
    };
    catch_unwind(AssertUnwindSafe(|| node.fmap_mut((Id, lift(lift(negate)))))).unwrap_err();
    assert_eq!(node.1, [veiled(-1), veiled(2), veiled(3)]);
}

#[test]
fn a_variable_may_hold_a_container_of_sealed_items() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Spans<T: Data>(Veiled<Option<std::ops::Range<T>>>);

    let spans = |range| Spans(veiled(Some(range)));
    let mut changed = spans(1..2);
    changed.fmap_mut(|n| *n *= 10);
    assert_eq!(changed, spans(10..20));
}

#[test]
fn a_panic_at_one_item_leaves_the_others() {
    #[derive(Debug, GadtMap, Functor)]
    #[gadt(bound(T: Ord))]
    struct Names<T>(
        #[gadt(elements)] BTreeSet<T>,
        #[gadt(entries)] BTreeMap<T, ()>,
    );

    for fatal in [3, 13] {
        let mut names = Names((0..5).collect(), (10..15).map(|n| (n, ())).collect());
        let panic = || names.fmap_mut(|n: &mut i32| assert_ne!(*n, fatal));
        assert!(catch_unwind(AssertUnwindSafe(panic)).is_err());
        assert_eq!((names.0.len(), names.1.len()), (5, 5));
    }
}

/// Iterates a wrapper as its `$Field`, by value and by `&`. With no `&mut`, it must be refilled.
macro_rules! iterate_as_field {
    ($Wrapper:ident, $Field:ty) => {
        impl<T> IntoIterator for $Wrapper<T> {
            type Item = T;
            type IntoIter = <$Field as IntoIterator>::IntoIter;

            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }
        impl<'w, T> IntoIterator for &'w $Wrapper<T> {
            type Item = &'w T;
            type IntoIter = std::slice::Iter<'w, T>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

#[test]
fn a_container_that_is_never_empty_nor_known_to_be_clone_is_changed_at_a_variable() {
    #[derive(Clone, Debug, PartialEq)]
    struct One<T>([T; 1]);

    impl<T> FromIterator<T> for One<T> {
        fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
            Self([items.into_iter().next().unwrap()])
        }
    }
    iterate_as_field!(One, [T; 1]);

    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct Only<T>(#[gadt(elements)] One<T>);
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Both<T: Data>(Is<T, A>, Only<A>, Veiled<Only<A>>);

    let both = |n| Both::both(Only(One([n])), veiled(Only(One([n]))));
    let mut value = both(1);
    value.fmap_mut(|n| *n += 1);
    assert_eq!(value, both(2));
}

#[test]
fn a_container_that_refuses_half_changed_items_does_not_turn_a_panic_into_an_abort() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Rising<T>(Vec<T>);

    impl<T: Ord> FromIterator<T> for Rising<T> {
        fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
            let items = Vec::from_iter(items);
            assert!(items.is_sorted());
            Self(items)
        }
    }
    iterate_as_field!(Rising, Vec<T>);

    #[derive(GadtMap, Functor)]
    struct Taken<T: Ord + Default>(#[gadt(elements)] Rising<T>);
    #[derive(GadtMap, Functor)]
    struct Cloned<T: Ord + Clone>(#[gadt(elements)] Rising<T>);

    let raise = |n: &mut u8| *n = n.checked_mul(100).unwrap();
    let (mut taken, mut cloned) = (Taken(Rising(vec![1, 3])), Cloned(Rising(vec![1, 3])));
    assert!(catch_unwind(AssertUnwindSafe(|| taken.fmap_mut(raise))).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| cloned.fmap_mut(raise))).is_err());
    assert_eq!(cloned.0.0, [1, 3]);
}

#[test]
fn a_weak_is_detached_and_an_exhausted_range_is_refilled() {
    #[derive(GadtMap, Functor)]
    #[gadt(bound(T: Clone))]
    struct Both<T>(std::rc::Rc<T>, std::ops::RangeInclusive<T>);

    let mut both = Both(1.into(), 1..=1);
    let weak = std::rc::Rc::downgrade(&both.0);
    assert_eq!((both.1.next(), both.1.next()), (Some(1), None));
    both.fmap_mut(|n| *n += 1);
    assert_eq!((weak.upgrade(), both.1.next()), (None, Some(2)));
}
