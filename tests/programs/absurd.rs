//! `Is::absurd`, between each two kinds of type constructor. `variables/leaves.rs` has std's
//! leaves.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, LinkedList, VecDeque};
use std::marker::PhantomData;
use std::num::{Saturating, Wrapping};
use std::ops::{Bound, ControlFlow, Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
use std::panic::catch_unwind;
use std::rc::Rc;
use std::sync::Arc;
use std::task::Poll;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, Func, GadtMap, Is, Opaque};

#[derive(GadtMap)]
struct Zero;

#[derive(GadtMap)]
struct S<N>(N);

#[derive(GadtMap)]
#[gadt(fixed(U), bound(T: Ord))]
struct Bounded<'a, T, U, const N: usize>(&'a U, [T; N]);

mod other {
    #[derive(gadtmap::GadtMap)]
    pub struct Zero;
}

fn false_witness<T, K>() -> Is<T, K> {
    Is::<T, A>::bind().join(Is::<K, A>::bind().flip())
}

/// The message of a false witness, which compiles only if the two constructors differ.
macro_rules! message {
    ($T:ty, $K:ty) => {{
        let panic = catch_unwind(|| false_witness::<$T, $K>().absurd()).unwrap_err();
        *panic.downcast::<String>().unwrap()
    }};
}

#[test]
fn a_false_witness_panics_and_names_both_types() {
    let start = "a false witness reached `absurd`: ";
    assert_eq!(
        message!(Zero, S<Zero>),
        format!("{start}`Zero` is not `S<Zero>`")
    );
    assert_eq!(
        message!(Zero, other::Zero),
        format!("{start}`absurd::Zero` is not `other::Zero`")
    );
}

#[test]
fn constructors_differ_whatever_their_arguments_are() {
    macro_rules! each_from_the_next {
        ($Last:ty) => {};
        ($T:ty, $K:ty $(, $Rest:ty)*) => {
            assert!(message!($T, $K).contains("` is not `"));
            each_from_the_next!($K $(, $Rest)*);
        };
    }
    fn at<X: Data + Ord>() {
        each_from_the_next! {
            S<X>, Bounded<'_, X, X, 1>, Zero, (), bool, char, f32, f64, i8, i16, i32, i64, isize, u8,
            u16, u32, u64, usize, &str, Box<X>, DeepBox<X>, Rc<X>, Arc<[X]>, Vec<X>, VecDeque<X>,
            LinkedList<X>, [X; 2], Option<X>, Result<X, X>, ControlFlow<X, X>, Bound<X>, Poll<X>,
            Reverse<X>, Wrapping<X>, Saturating<X>, Range<X>, RangeFrom<X>, RangeInclusive<X>,
            RangeTo<X>, RangeToInclusive<X>, BTreeMap<X, X>, HashMap<X, X>, PhantomData<X>,
            Opaque<X>, Func<X, X>, (X,), (X, X), (X, X, X, X, X, X, X, X, X, X, X, X), S<A>
        }
    }
    at::<u8>();
}

#[test]
#[should_panic = "`u8` is not `char`"]
fn types_that_differ_further_in_are_split_first() {
    false_witness::<Vec<u8>, Vec<char>>().split().absurd()
}
