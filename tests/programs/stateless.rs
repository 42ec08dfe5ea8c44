//! When two `Func`s are equal, and how they hash and sort.

use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Id, Is};

fn double(n: u8) -> u8 {
    n * 2
}

fn same<X>(item: X) -> X {
    item
}

#[test]
fn equality_order_and_hash_agree() {
    let (new, state) = (Func::new(double), RandomState::new());
    let composed = Func::stateless(double).then(Func::stateless(same));
    let mapped = Func::stateless(double)
        .try_map((Id, Func::stateless(double)))
        .unwrap();
    // The members of a group are equal, and no others are.
    let groups = [
        vec![Func::stateless(double), Func::stateless(double)],
        vec![Func::stateless(same), Func::stateless(same)],
        vec![Func::stateless(|n| n * 2)],
        vec![new.clone(), new],
        vec![Func::new(double)],
        vec![composed.clone(), composed],
        vec![mapped.clone(), mapped],
    ];
    let all = groups
        .iter()
        .enumerate()
        .flat_map(|(group, funcs)| funcs.iter().map(move |func| (group, func)));
    for (group, func) in all.clone() {
        for (its_group, other) in all.clone() {
            let is_same = group == its_group;
            assert_eq!(func == other, is_same);
            assert_eq!(func.cmp(other).is_eq(), is_same);
            assert_eq!(func.cmp(other), other.cmp(func).reverse());
            assert_eq!(state.hash_one(func) == state.hash_one(other), is_same);
        }
    }
}

#[test]
fn two_instances_of_a_generic_function_differ_at_variables() {
    fn open<X: Data>() -> Func<A, B> {
        Func::stateless(same::<X>).try_cast().unwrap()
    }

    assert_eq!(open::<u8>(), open::<u8>());
    assert_ne!(open::<u8>(), open::<char>());
}

#[test]
fn a_conversion_of_its_results_keeps_it_equal() {
    #[derive(Debug, PartialEq, GadtMap)]
    struct Spans<T: Data>(Func<u8, Range<T>>);
    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Held<T: Data>(Is<T, A>, Spans<A>);

    let spans = || Spans(Func::stateless(|n: u8| 0..n));
    assert_eq!(Held::held(spans()), Held::held(spans()));
    assert_eq!(Held::held(spans()).into_held(), Ok(spans()));
}

#[derive(Debug, PartialEq, GadtMap)]
#[gadt(exists(A))]
struct Twice<T: Data>(Is<T, (A, A)>, A);

#[test]
fn two_of_one_function_serve_for_a_repeated_variable() {
    let arrow = (Func::stateless(double), Func::stateless(double));
    assert_eq!(Twice::twice(1u8).try_map(arrow).unwrap(), Twice::twice(2));
    assert!(
        Twice::twice(1u8)
            .try_map((Func::new(double), Func::new(double)))
            .is_err()
    );
}

#[test]
fn it_is_not_the_bare_function_whose_result_a_fallible_map_takes_apart() {
    let arrow = (Func::stateless(str::parse::<u8>), str::parse::<u8>);
    assert!(Twice::twice("1").try_map_fallible(arrow).is_err());
}
