//! The methods that allocate nothing in an ordinary tree.

use std::collections::BTreeMap;
use std::rc::Rc;

use gadtmap::{Functor, GadtMap, Id, MultiFunctor, lift};

use crate::Use;
use crate::counter::allocations;

#[derive(Clone, GadtMap, Functor)]
#[gadt(bound(T: Clone))]
enum Term<T> {
    Var(T, String),
    Call(Box<Self>, Vec<Self>),
    Record(BTreeMap<String, Rc<Self>>),
}

fn term(depth: u8) -> Term<u32> {
    let Some(depth) = depth.checked_sub(1) else {
        return Term::Var(1, "x".into());
    };
    let record = Term::Record([("field".into(), term(depth).into())].into());
    Term::Call(term(depth).into(), vec![record])
}

#[test]
fn with_one_parameter() {
    let (mut term, mut sum) = (term(4), 0);
    assert_eq!(allocations(|| term.fmap_mut(|n| *n += 1)), 0);
    assert_eq!(allocations(|| term.for_each_ref(|n| sum += n)), 0);
    assert_eq!(allocations(|| term.for_each_borrowed(|n| sum += n)), 0);
    assert_eq!(allocations(|| _ = term.try_fmap_mut(|n| Err(*n))), 0);
    assert_eq!(sum, 64);
    // The counter does count.
    assert_ne!(allocations(|| drop(term.each_ref())), 0);
}

#[test]
fn with_a_tuple_of_arrows() {
    let (mut node, mut sum) = (Use('x', term(4)), 0);
    assert_eq!(
        allocations(|| node.fmap_mut((Id, lift(|n: &mut u32| *n += 1)))),
        0
    );
    assert_eq!(
        allocations(|| node.for_each_ref((Id, lift(|n: &u32| sum += n)))),
        0
    );
    assert_eq!(sum, 32);
}

#[test]
fn a_map_by_value_keeps_each_box_and_buffer_if_the_layouts_agree() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Call<T>(T, Option<Box<Self>>, Vec<Self>);

    fn call<T: Copy>(item: T) -> Call<T> {
        let leaf = || Call(item, None, vec![]);
        Call(item, Some(leaf().into()), vec![leaf(), leaf()])
    }

    let (numbers, mut mapped) = (call(7_u32), None);
    let map = || mapped = Some(numbers.fmap(|n| n + 90).try_fmap(char::try_from));
    assert_eq!(allocations(map), 0);
    assert_eq!(mapped, Some(Ok(call('a'))));
}
