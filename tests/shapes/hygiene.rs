//! Generated code depends on no name in the user's scope.

use gadtmap::{Functor, GadtMap, Id};

mod hostile {
    #![no_implicit_prelude]
    #![allow(
        dead_code,
        non_camel_case_types,
        non_upper_case_globals,
        reason = "the names are the test"
    )]

    use ::gadtmap::vars::{A, B};

    struct Result;
    struct Option;
    struct Ok;
    struct Err;
    struct Box;
    struct PhantomData;
    trait Clone {}
    trait Sized {}
    mod core {}
    mod std {}
    mod gadtmap {}
    const run: u8 = 0;
    const check: u8 = 0;
    const params: u8 = 0;

    #[derive(Debug, PartialEq, ::gadtmap::GadtMap, ::gadtmap::Functor)]
    pub struct Clash<'__gadt, __GadtMode, __GadtTo0, __GadtList> {
        pub __gadt_run: __GadtMode,
        pub __gadt_field0: __GadtTo0,
        pub run: (__GadtList, &'__gadt u8),
    }

    #[derive(Debug, PartialEq, ::gadtmap::GadtMap)]
    pub enum Seq<M: ::gadtmap::Data> {
        Ok(M),
        #[gadt(exists(A, B))]
        Pair(
            ::gadtmap::Is<M, (A, B)>,
            ::std::boxed::Box<Seq<A>>,
            ::std::boxed::Box<Seq<B>>,
        ),
        Err {
            is: ::gadtmap::Is<M, u8>,
            other: u8,
        },
    }
}

#[test]
fn user_items_may_have_any_name() {
    use hostile::{Clash, Seq};

    let clash = |n: i32| Clash {
        __gadt_run: n,
        __gadt_field0: 'c',
        run: (n, &0),
    };
    assert_eq!(
        clash(1).fmap((|n: i32| n + 1, Id, |n: i32| 2 * n)),
        clash(2)
    );
    let pair = |n: i32| Seq::pair(Seq::Ok(n), Seq::err(7));
    assert_eq!(pair(1).try_map((|n: i32| n + 1, Id)).unwrap(), pair(2));
}

mod facade {
    pub use gadtmap as renamed;
}

#[test]
fn a_renamed_crate() {
    use facade::renamed::vars::A as First;

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(crate = facade::renamed, exists(First))]
    struct Held<T: facade::renamed::Data>(facade::renamed::Is<T, First>, First);

    assert_eq!(Held::held(1).fmap(|n| n + 1), Held::held(2));
}

#[test]
fn types_from_another_macro_may_use_its_crate_path() {
    macro_rules! declare {
        () => {
            #[derive(Debug, PartialEq, GadtMap)]
            enum Quoted<T: gadtmap::Data> {
                #[gadt(exists(A))]
                Many(gadtmap::Is<T, Vec<A>>, $crate::common::Expr<A>),
            }
        };
    }
    use crate::common::Expr;
    use gadtmap::vars::A;
    declare!();

    assert_eq!(Quoted::many(Expr::zero()).into_many(), Ok(Expr::zero()));
}
