//! `#[gadt(default)]`, on each kind of field and of declaration.

use std::collections::BTreeSet;
use std::marker::PhantomData;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Functor, GadtMap, Is};

#[test]
fn it_gives_a_constructor_to_a_variant_that_would_have_none() {
    #[derive(Debug, PartialEq, GadtMap)]
    enum Expr<T> {
        Lit {
            #[gadt(default)]
            line: u32,
            value: T,
        },
        #[gadt(index(T = i64))]
        Zero(#[gadt(default)] i64, PhantomData<T>),
    }

    assert_eq!(
        Expr::lit('x'),
        Expr::Lit {
            line: 0,
            value: 'x'
        }
    );
    assert_eq!(Expr::lit('x').into_lit(), Ok((0, 'x')));
    assert_eq!(Expr::zero().into_zero(), Ok(0));
}

#[test]
fn a_box_is_filled_from_its_content() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A), constructor = new)]
    struct Boxes<T: Data>(
        Is<T, A>,
        #[gadt(default)] Box<A>,
        #[gadt(default)] DeepBox<(A, u8)>,
        #[gadt(default)] Box<[A]>,
        #[gadt(default)] Box<str>,
    );

    let mapped = Boxes::<i8>::new().fmap(|n| n == 0);
    assert_eq!(
        mapped.into_new(),
        Ok((true, (true, 0), [].into(), "".into()))
    );
}

#[test]
fn a_field_may_hold_the_type_itself() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(constructor = leaf)]
    struct Tree<T>(T, #[gadt(default)] Vec<Self>);

    assert_eq!(Tree::leaf(1).fmap(|n| -n), Tree(-1, vec![]));
}

#[test]
fn it_stands_beside_the_other_attributes_and_generics() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(fixed(Note), bound(T: Ord), constructor = new)]
    struct Index<'a, Note, T, const N: usize> {
        #[gadt(default, elements)]
        rest: BTreeSet<T>,
        #[gadt(default)]
        name: &'a str,
        #[gadt(default)]
        note: Note,
        first: [T; N],
    }

    let index = Index::<u8, _, 1>::new([1]).fmap(|n| n + 1);
    assert_eq!(index.into_new(), Ok((BTreeSet::new(), "", 0, [2])));
}

#[test]
fn two_fields_may_differ_only_in_a_lifetime() {
    #[derive(GadtMap)]
    #[gadt(fixed(X))]
    struct Slices<'a, 'b, X>(
        #[gadt(default)] &'a str,
        #[gadt(default)] &'static str,
        #[gadt(default)] (X, &'a [X]),
        #[gadt(default)] (X, &'b [X]),
    );

    let all = Slices::<u8>::slices().into_slices().ok();
    assert_eq!(all, Some(("", "", (0, &[][..]), (0, &[][..]))));
}

#[test]
fn the_impl_is_asked_for_at_the_index_and_only_by_the_constructor() {
    #[derive(Debug, PartialEq)]
    struct NoDefault;
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Either<T> {
        Empty(#[gadt(default)] T),
    }
    #[derive(Debug, PartialEq, GadtMap)]
    struct Number<T>(Is<T, u8>, #[gadt(default)] T);

    assert_eq!(
        Either::<u8>::empty().fmap(|_| NoDefault).into_empty(),
        Ok(NoDefault)
    );
    assert_eq!(Number::number().1, 0);
}

#[test]
fn a_users_own_default_trait_is_not_taken_for_it() {
    trait Default {
        const IT: u8 = 1;
    }
    impl Default for u8 {}
    #[derive(GadtMap)]
    struct Count(#[gadt(default)] u8);

    assert_eq!((Count::count().0, <u8 as Default>::IT), (0, 1));
}
