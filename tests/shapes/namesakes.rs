//! What users already have keeps its meaning, however it is named.

use std::ops::Neg;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Weak};

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, Opaque};

use crate::common::Expr;

#[test]
fn a_fixed_parameter_that_is_data_may_be_used_in_any_way() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(S))]
    struct Inner<S, T>(Arc<S>, T);
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(S))]
    struct Outer<S: Data, T>(Inner<S, T>, std::io::Result<S>);
    #[derive(GadtMap)]
    #[gadt(fixed(S))]
    struct Linked<S: Data>(S, Weak<Self>);

    let Outer(Inner(shared, item), read) = Outer(Inner('a'.into(), 1), Ok('b')).fmap(|n| n > 0);
    assert_eq!((*shared, item, read.unwrap()), ('a', true, 'b'));
    let Linked(name, parent) = Linked('c', Weak::new());
    assert_eq!((name, parent.strong_count()), ('c', 0));
}

#[test]
fn a_bound_on_gadt_map_brings_no_everyday_name_into_scope() {
    trait Model: Sized {
        fn update(&mut self) -> u8 {
            1
        }
        fn share(&self) -> u8 {
            2
        }
        fn rebuild(&self) -> u8 {
            3
        }
    }
    impl<X> Model for X {}

    #[derive(GadtMap)]
    struct Number<T>(T);
    impl<T> Number<T> {
        fn reindex(&mut self) -> &T {
            &self.0
        }
    }
    impl Neg for Number<i8> {
        type Output = i8;

        fn neg(mut self) -> i8 {
            -self.reindex()
        }
    }

    fn all<X: GadtMap + Model + Neg>(mut value: X) -> ([u8; 3], X::Output) {
        ([value.update(), value.share(), value.rebuild()], -value)
    }
    assert_eq!(all(Number(4)), ([1, 2, 3], -4));
}

#[test]
fn a_range_and_a_wrapper_that_dereferences_take_no_method_name() {
    trait TryMap: Iterator + Sized {
        fn try_map(self) -> usize {
            self.count()
        }
    }
    impl<I: Iterator> TryMap for I {}

    assert_eq!((0..3).try_map(), 3);
    assert_eq!(AssertUnwindSafe(Expr::zero()).mappable(), "Id");
}

#[test]
fn types_traits_and_consts_may_be_named_like_others() {
    mod path {
        pub struct Path(pub u8);
    }
    mod crypto {
        pub trait Hash {}
        impl Hash for u8 {}
    }
    #[expect(non_upper_case_globals, reason = "it must look like a type")]
    const Capacity: usize = 2;
    struct Buffer<const N: usize>([u8; N]);

    #[derive(GadtMap, Functor)]
    struct Import<T: Data + crypto::Hash>(T, Buffer<Capacity>, path::Path);

    let mapped = Import(1, Buffer([3, 4]), path::Path(5)).fmap(|n| n + 1);
    assert_eq!((mapped.0, mapped.1.0, mapped.2.0), (2, [3, 4], 5));
}

#[test]
fn a_local_glob_of_variables_hides_the_module_s_names() {
    mod outer {
        pub struct A(pub u8);

        pub fn form() -> String {
            use gadtmap::vars::*;
            use gadtmap::{Data, GadtMap, Is};

            #[derive(GadtMap)]
            #[gadt(exists(A))]
            struct Twice<T: Data>(Is<T, (A, A)>, A);

            Twice::twice(self::A(1).0).mappable().to_string()
        }
    }
    assert_eq!(outer::form(), "(f1, f1)");
}

#[test]
fn an_opaque_field_may_hold_a_variable() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Noted<T>(T, Opaque<Expr<A>>);

    let note = || Opaque(Expr::Lit(A::new('x')));
    assert_eq!(Noted(1, note()).fmap(|n| n > 0), Noted(true, note()));
}

#[test]
fn an_option_may_come_from_a_macro() {
    macro_rules! declare {
        ($fixed:meta, $named:meta) => {
            #[derive(Debug, PartialEq, GadtMap)]
            #[gadt($fixed, $named)]
            struct Zero<T, S>(Is<T, i64>, S);
        };
    }
    declare!(fixed(S), constructor = nought);

    assert_eq!(Zero::nought('s'), Zero(Is::refl(), 's'));
}

#[test]
fn a_trait_of_the_user_that_is_named_like_std_s_may_bound_a_variable() {
    trait Display {
        fn show(&self) -> String;
    }

    impl<T: Data> Display for T {
        fn show(&self) -> String {
            format!("<{self:?}>")
        }
    }

    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    enum Shown<T: Data + Display> {
        Item(T),
        #[gadt(exists(A))]
        Again(Is<T, A>, Box<Shown<A>>),
    }

    trait Ord {}

    impl<T> Ord for T {}

    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Bound<T: Data + for<'any> Ord>(Is<T, A>, Option<Box<Bound<A>>>);

    assert_eq!(Bound::<u8>::bound(None).mappable(), "f1");
    let mapped = Shown::again(Shown::Item(1)).fmap(|n| n.show());
    assert_eq!(mapped, Shown::again(Shown::Item("<1>".to_owned())));
}

#[test]
fn a_deep_box_of_the_users_is_passed_whole() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct DeepBox<T>(Box<T>);

    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Wrap<T: Data>(Is<T, A>, DeepBox<Expr<A>>, DeepBox<u8>);

    let parts = || (DeepBox(Expr::Lit('x').into()), DeepBox(1.into()));
    assert_eq!(Wrap::wrap(parts().0, parts().1).into_wrap(), Ok(parts()));
}

#[test]
fn it_may_have_bounds_and_need_not_map() {
    trait Node {}
    impl Node for u8 {}
    mod sized {
        pub struct DeepBox<const N: usize>;
    }
    struct DeepBox<T: Node>(T);
    const ONE: usize = 1;

    #[derive(GadtMap)]
    #[gadt(fixed(K))]
    struct Keyed<K: Node, T, const N: usize>(
        Is<T, u8>,
        DeepBox<K>,
        sized::DeepBox<N>,
        sized::DeepBox<ONE>,
    );

    let keyed = Keyed::<_, _, 2>::keyed(DeepBox(7), sized::DeepBox, sized::DeepBox);
    assert_eq!(keyed.1.0, 7);
}

#[test]
fn it_may_be_a_collection() {
    type DeepBox<T> = std::collections::BTreeSet<T>;

    #[derive(GadtMap, Functor)]
    struct Parities<T: Ord>(#[gadt(elements)] DeepBox<T>);

    assert_eq!(Parities([1, 3].into()).fmap(|n| n % 2).0, [1].into());
}

#[test]
fn a_type_with_nothing_to_map_takes_no_method_name() {
    #[derive(GadtMap, Functor)]
    struct Span(u8);
    impl Span {
        fn fmap(&self, function: fn(u8) -> u8) -> Self {
            Self(function(self.0))
        }
    }

    assert_eq!(Span(1).fmap(|n| n + 1).0, 2);
}

#[test]
fn a_type_eq_of_the_users_is_no_witness() {
    /// A constraint in a type checker's own syntax tree.
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    struct TypeEq<L, R>(L, R);
    #[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
    enum Goal<T: Data> {
        Equal(TypeEq<T, T>),
        Closed(TypeEq<T, u8>),
        #[gadt(exists(A))]
        Under(Is<T, A>, Box<Goal<A>>),
    }

    let equal = |n| Goal::under(Goal::Equal(TypeEq(n, n + 1)));
    assert_eq!(equal(1).fmap(|n| n + 1), equal(2));
    let closed = Goal::Closed(TypeEq(1, 7)).fmap_ref(|n| *n > 0);
    assert_eq!(closed, Goal::Closed(TypeEq(true, 7)));
}
