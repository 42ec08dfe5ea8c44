//! Stacks of what serde can store. Their leaves are witnesses, since a file cannot hold a variable.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use gadtmap::vars::{A, B};
use gadtmap::{Data, DeepBox, GadtMap, Is, Opaque, WellTyped};
use serde::{Deserialize, Serialize};

use crate::draw::{Draw, for_each_seed};
use crate::features::{Bag, Table};

/// The check passes over it, so each witness that is read must be counted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Span(u8);

#[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
struct Defaulted<T, U = Vec<T>>(T, U);

#[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[gadt(constructors, shared)]
#[serde(bound = "")]
enum Any<T: Data> {
    Int(Is<T, i64>, #[gadt(default)] Span),
    Flag(Is<T, bool>, Opaque<Span>),
    #[gadt(exists(A))]
    Again(Is<T, A>, DeepBox<Any<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Any<A>>, Box<Any<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Any<(A, B)>>),
    Closed(Is<T, i64>, Box<Any<i64>>),
    Apart(Is<T, i64>, Box<WellTyped<Any<i64>>>),
    Arc(Arc<Self>),
    Map(BTreeMap<u8, Option<Self>>),
    Range(Box<Range<Self>>),
    Defaults(Box<Defaulted<Self>>),
    Bag(#[gadt(elements)] Bag<Self>),
    Via(#[gadt(via(Table<Self>))] Bag<Self>),
}

/// A stack of numbers. Its leaf with the number `wrong` is a flag instead.
fn stack(draw: &mut Draw, depth: usize, wrong: Option<u32>) -> Any<i64> {
    if depth == 0 {
        let forged = Is::<i64, A>::bind().join(Is::<bool, A>::bind().flip());
        let is_wrong = Some(draw.leaf(&|number| number)) == wrong;
        return if is_wrong {
            Any::Flag(forged, Opaque(Span(0)))
        } else {
            Any::int()
        };
    }
    let (feature, rest) = (draw.below(10), stack(draw, depth - 1, wrong));
    match feature {
        0 => Any::again(rest),
        1 => Any::fst(Any::pair(rest, Any::flag(Opaque(Span(1))))),
        2 => Any::closed(rest),
        3 => Any::apart(WellTyped(rest)),
        4 => Any::arc(rest.into()),
        5 => Any::map([(0, None), (1, Some(rest))].into()),
        6 => Any::range(stack(draw, 0, wrong)..rest),
        7 => Any::defaults(Defaulted(stack(draw, 0, wrong), vec![rest])),
        8 => Any::bag(Bag(vec![rest, stack(draw, 0, wrong)])),
        _ => Any::via(Bag(vec![rest, stack(draw, 0, wrong)])),
    }
}

/// The stack of this seed, and its leaves.
fn any(seed: u64, wrong: Option<u32>) -> (Any<i64>, Vec<u32>) {
    let mut draw = Draw::new(seed);
    (stack(&mut draw, 6, wrong), draw.reached)
}

fn reloaded(value: &Any<i64>) -> [Option<Any<i64>>; 2] {
    let json = serde_json::to_string(value).unwrap();
    let bytes = postcard::to_allocvec(value).unwrap();
    let loaded = [
        serde_json::from_str(&json).ok(),
        postcard::from_bytes(&bytes).ok(),
    ];
    loaded.map(|it| it.map(|WellTyped(value)| value))
}

#[test]
fn what_is_saved_is_loaded() {
    for_each_seed(|seed| {
        let value = any(seed, None).0;
        assert_eq!(reloaded(&value), [Some(value.clone()), Some(value)]);
    });
}

#[test]
fn any_one_wrong_leaf_is_refused() {
    for_each_seed(|seed| {
        for wrong in any(seed, None).1 {
            assert_eq!(reloaded(&any(seed, Some(wrong)).0), [None, None]);
        }
    });
}
