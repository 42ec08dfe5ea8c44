//! The ways that an argument reaches the closure in a `Func`, whatever types each side has.

use std::panic::catch_unwind;

use gadtmap::vars::{A, B, C};
use gadtmap::{Data, Func, GadtMap, Is};

use crate::counter::allocations;

/// `function` at other types. It stays the same closure.
fn seen_as<X: Data, Y: Data>(function: Func<impl Data, impl Data>) -> Func<X, Y> {
    function.try_cast().unwrap()
}

fn subtract() -> Func<(i64, i64), i64> {
    Func::new(|(left, right)| left - right)
}

#[test]
fn a_call_at_the_closures_own_types_packs_nothing() {
    let push = Func::new(|(mut text, last): (String, char)| {
        text.push(last);
        text
    });
    let mut text = String::with_capacity(8);
    let count = allocations(|| text = push.call((std::mem::take(&mut text), 'a')));
    assert_eq!((count, text.as_str()), (0, "a"));
}

#[test]
fn a_tuple_of_variables_needs_no_box() {
    let function: Func<(A, B), C> = seen_as(subtract());
    let count =
        allocations(|| assert_eq!(function.call((A::new(5i64), B::new(3i64))), C::new(2i64)));
    assert_eq!(count, 0);
}

#[test]
fn only_one_side_may_have_a_tuple() {
    let of_variable: Func<A, i64> = seen_as(subtract());
    assert_eq!(of_variable.call(A::new((5i64, 3i64))), 2);
    assert_eq!(of_variable.call(A::new((B::new(5i64), 3i64))), 2);

    let of_pair: Func<(u8, char), String> = seen_as(Func::new(|any: A| format!("{any:?}")));
    assert_eq!(of_pair.call((1, 'a')), "(1, 'a')");
}

#[test]
fn a_tuple_of_one_item_is_not_that_item() {
    let function: Func<(A,), A> =
        seen_as(Func::new(|((first, second),): ((u8, u8),)| first + second));
    assert_eq!(function.call((A::new((1u8, 2u8)),)), A::new(3u8));
}

#[test]
fn only_the_result_may_have_another_type() {
    let function: Func<(i64, i64), A> = seen_as(subtract());
    assert_eq!(function.call((5, 3)), A::new(2i64));

    let function: Func<u8, Vec<u8>> = seen_as(Func::new(|n: u8| vec![A::new(n)]));
    assert_eq!(function.call(7), [7]);
}

#[test]
fn a_map_follows_a_call_at_the_closures_own_types() {
    assert_eq!(subtract().then(Func::new(|n| n * 10)).call((5, 3)), 20);
}

#[test]
fn an_item_of_the_wrong_type_is_named() {
    let function: Func<(A, B), i64> = seen_as(subtract());
    let call = std::panic::AssertUnwindSafe(|| function.call((A::new(5i64), B::new(true))));
    let message = catch_unwind(call)
        .unwrap_err()
        .downcast::<String>()
        .unwrap();
    assert_eq!(*message, "ill-typed value: expected `i64`, found `bool`");
}

#[test]
fn a_tuple_of_another_length_is_named() {
    let triple = Is::<(i64, i64), A>::bind().join(Is::<(B, B, B), A>::bind().flip());
    let function = subtract().transport((triple.flip(), Is::refl()));
    let items = (B::new(1i64), B::new(2i64), B::new(3i64));
    let call = std::panic::AssertUnwindSafe(|| function.call(items));
    let message = catch_unwind(call)
        .unwrap_err()
        .downcast::<String>()
        .unwrap();
    assert_eq!(
        *message,
        "ill-typed value: expected `(i64, i64)`, found `(B, B, B)`"
    );
}
