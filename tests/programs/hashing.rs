//! `Eq` and `Hash` on a type with variables.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use gadtmap::vars::{A, B, C};
use gadtmap::{Data, GadtMap, Is};

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap)]
enum Seq<T: Data> {
    Const(T),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap)]
struct Name(String);

#[test]
fn equal_data_hashes_alike_however_it_was_packed_and_other_data_spreads() {
    let state = RandomState::new();
    assert_eq!(
        state.hash_one(A::new((1, vec!['a']))),
        state.hash_one(A::new((B::new(1), vec![C::new('a')])))
    );
    let pair = |n: u32| {
        Seq::pair(
            Seq::Const(n % 10),
            Seq::Const(Some(Name((n / 10).to_string()))),
        )
    };
    assert_eq!(
        (0..1000)
            .chain(0..1000)
            .map(|n| state.hash_one(pair(n)))
            .collect::<HashSet<_>>()
            .len(),
        1000
    );
}
