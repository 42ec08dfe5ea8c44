//! Parameters that are aliased, unsized or defaulted.

use gadtmap::{Functor, GadtMap};

type Place<S> = S;

#[derive(Debug, PartialEq, GadtMap, Functor)]
struct Block<S>(Place<S>, Vec<Place<S>>);

#[test]
fn it_maps_like_the_parameter() {
    assert_eq!(Block(1, vec![2]).fmap(|n| n > 1), Block(false, vec![true]));
}

#[derive(GadtMap, Functor)]
#[gadt(fixed(R))]
struct Packet<T, R: ?Sized>(T, R);

#[test]
fn it_maps_where_that_is_sized() {
    assert!(Packet(1, [0u8; 2]).fmap(|n| n > 0).0);
}
