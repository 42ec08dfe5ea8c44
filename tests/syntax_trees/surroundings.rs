//! Generated code among macros, consts and deprecations.

use std::fmt::Debug;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is};

#[expect(non_upper_case_globals, dead_code, reason = "the name is the test")]
const amount: u8 = 0;

#[derive(Debug, PartialEq, GadtMap)]
enum Named<T> {
    Sum { is: Is<T, i64>, amount: i64 },
}

#[test]
fn a_const_may_share_a_name_with_a_field() {
    assert_eq!(
        Named::sum(1),
        Named::Sum {
            is: Is::refl(),
            amount: 1
        }
    );
}

macro_rules! grid {
    ($side:expr) => {
        #[derive(Debug, PartialEq, GadtMap, Functor)]
        struct Grid<T>([T; $side * 2]);
    };
}

grid!(1 + 1);

#[test]
fn a_length_from_a_macro_is_one_operand() {
    assert_eq!(
        Grid([1, 2, 3, 4]).fmap(|n| n > 2),
        Grid([false, false, true, true])
    );
}

#[test]
fn so_is_one_in_an_index_or_a_constructors_argument() {
    macro_rules! declare {
        ($side:expr) => {
            #[derive(Debug, PartialEq, GadtMap)]
            #[gadt(exists(A))]
            struct Square<T: Data>(Is<T, [A; $side * 2]>, [A; $side * 2]);
        };
    }
    declare!(1 + 1);

    let mapped = Square::square([1, 2, 3, 4]).try_map(gadtmap::lift(|n: i32| n > 2));
    assert_eq!(mapped.unwrap(), Square::square([false, false, true, true]));
}

#[test]
fn a_type_from_a_macro_is_one_referent() {
    macro_rules! declare {
        ($note:ty) => {
            #[derive(GadtMap, Functor)]
            struct Noted<'a, T>(T, &'a $note, Vec<(T, &'a $note)>);

            #[derive(GadtMap)]
            struct Typed<'a, T>(Is<T, u8>, &'a $note);
        };
    }
    declare!(dyn Debug + Send);

    let Noted(first, note, rest) = Noted(1, &'a', vec![(2, &'b')])
        .fmap_ref(|n| n + 1)
        .fmap(|n| -n);
    assert_eq!(format!("{first} {note:?} {rest:?}"), "-2 'a' [(-3, 'b')]");
    assert_eq!(format!("{:?}", Typed::typed(&'c').1), "'c'");
}

#[test]
fn a_const_may_share_a_name_with_a_mapped_field() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Price<T> {
        amount: T,
    }

    let mut price = Price { amount: 1 }.fmap(|n| n + 1);
    price.fmap_mut(|n| *n *= 10);
    assert_eq!(price.each_ref(), Price { amount: &20 });
}

#[test]
fn a_field_may_be_a_raw_keyword() {
    #[derive(Debug, PartialEq, GadtMap)]
    enum Arena<T> {
        Slot { is: Is<T, u8>, r#gen: u8, r#type: T },
    }

    assert_eq!(
        Arena::slot(1, 2),
        Arena::Slot {
            is: Is::refl(),
            r#gen: 1,
            r#type: 2
        }
    );
}

#[deny(deprecated, unfulfilled_lint_expectations)]
mod deprecation {
    use gadtmap::{Functor, GadtMap, Is};

    #[deprecated]
    type Old<T> = Vec<T>;

    #[test]
    fn an_allowance_on_the_type_or_the_field_covers_generated_code() {
        #[derive(GadtMap, Functor)]
        #[allow(deprecated)]
        struct OnType<T>(Old<T>, Old<u8>);

        #[derive(GadtMap, Functor)]
        struct OnField<T>(#[allow(deprecated)] Old<T>);

        #[derive(GadtMap)]
        struct InConstructor<T>(Is<T, u8>, #[allow(deprecated)] Old<u8>);

        assert_eq!(OnType(vec![1], vec![]).fmap(|n| -n).0, [-1]);
        assert_eq!(OnField(vec![1]).fmap(|n| -n).0, [-1]);
        assert_eq!(InConstructor::in_constructor(vec![1]).1, [1]);
    }

    #[test]
    fn a_deprecated_variant_has_a_deprecated_constructor() {
        #[derive(GadtMap)]
        enum Literal<T> {
            #[deprecated = "use `Long`"]
            Short(Is<T, i64>, i16),
            Long(Is<T, i64>, i64),
        }

        #[expect(deprecated, reason = "that is the test")]
        let short = Literal::short(1);
        #[expect(deprecated, reason = "so is its inverse")]
        let number = short.into_short().ok();
        assert_eq!(number, Some(1));
        assert_eq!(Literal::long(2).into_long().ok(), Some(2));
    }
}
