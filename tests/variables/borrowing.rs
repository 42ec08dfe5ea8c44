//! `uncast_ref` and `downcast_ref`.

use gadtmap::{
    Data, GadtMap, Is, checked,
    vars::{A, B},
};
use std::{borrow::Cow, collections::HashMap};

/// A cache that lends what it holds.
fn get<'c, T: Data>(cache: &'c HashMap<&str, A>, key: &str) -> Option<Cow<'c, T>> {
    cache.get(key)?.downcast_ref()
}

#[test]
fn lends_at_its_own_rust_type_and_copies_at_another() {
    let cache = HashMap::from([
        ("list", A::new(vec![1u8; 1000])),
        ("number", A::new(7i64)),
        ("pair", A::new((B::new(1i64), B::new(true)))),
    ]);
    assert!(
        matches!(get::<Vec<u8>>(&cache, "list"), Some(Cow::Borrowed(list)) if list.len() == 1000)
    );
    assert!(matches!(
        get::<i64>(&cache, "number"),
        Some(Cow::Borrowed(7))
    ));
    assert!(matches!(get::<A>(&cache, "number"), Some(Cow::Borrowed(_))));
    assert_eq!(get::<Vec<i8>>(&cache, "list"), None);
    // `Option<&X>` would have to say `None` here, where `downcast` says `Ok`.
    assert!(matches!(
        get::<(i64, bool)>(&cache, "pair"),
        Some(Cow::Owned((1, true)))
    ));
    assert_eq!(get::<(i64, char)>(&cache, "pair"), None);
}

#[test]
#[should_panic = "ill-typed value: expected `i64`, found `bool`"]
fn a_false_witness_still_panics() {
    _ = Is::<i64, A>::bind().flip().uncast_ref(&A::new(true));
}

#[derive(GadtMap)]
enum Type<T: Data> {
    Text(Is<T, String>),
    #[gadt(exists(A))]
    List(Is<T, Vec<A>>, Box<Type<A>>),
}

/// How many of the texts in `value` it could borrow.
#[checked]
fn borrowed_texts<T: Data>(ty: &Type<T>, value: &T) -> usize {
    match ty {
        Type::Text(is) => usize::from(matches!(is.uncast_ref(value), Cow::Borrowed(_))),
        Type::List(is, item) => is
            .uncast_ref(value)
            .iter()
            .map(|it| borrowed_texts(item, it))
            .sum(),
    }
}

#[test]
fn a_witness_lends_at_its_own_type_and_through_a_variable() {
    assert_eq!(borrowed_texts(&Type::text(), &String::new()), 1);
    assert_eq!(
        borrowed_texts(&Type::list(Type::text()), &vec![String::new(); 3]),
        3
    );
}

#[test]
fn a_loan_is_the_data_itself() {
    let list = vec![1u8; 1000];
    let buffer = list.as_ptr();
    let held = A::new(list);
    assert_eq!(held.downcast_ref::<Vec<u8>>().unwrap().as_ptr(), buffer);
}

#[test]
fn another_variable_is_a_clone() {
    assert_eq!(A::new(7).downcast_ref::<B>(), Some(Cow::Owned(B::new(7))));
}

#[test]
fn a_variable_that_a_pattern_opens_can_lend() {
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Any(A);

    #[checked]
    fn number(Any(value): &Any) -> Option<Cow<'_, u8>> {
        value.downcast_ref()
    }

    assert!(matches!(number(&Any::any(1u8)), Some(Cow::Borrowed(1))));
    assert_eq!(number(&Any::any('x')), None);
}
