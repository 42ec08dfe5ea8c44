//! `Ord` for a GADT, with derive-where.

use derive_where::derive_where;
use gadtmap::{
    Data, Func, GadtMap, Is,
    vars::{A, B},
};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, GadtMap)]
struct Profile {
    score: f64,
}

#[derive_where(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[derive(Clone, Debug, GadtMap)]
enum Req<T: Data> {
    Friends(Is<T, Vec<u32>>, u32),
    Profile(Is<T, Profile>, u32),
    #[gadt(exists(A, B))]
    Both(Is<T, (A, B)>, Box<Req<A>>, Box<Req<B>>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, GadtMap)]
#[gadt(exists(A), constructor = new)]
struct AnyReq(Req<A>);

#[test]
fn requests_are_keys() {
    let both = |n| AnyReq::new(Req::both(Req::friends(n), Req::profile(1)));
    let keys = [
        both(2),
        AnyReq::new(Req::profile(1)),
        both(1),
        AnyReq::new(Req::friends(9)),
        both(2),
    ];
    let map = BTreeMap::from_iter(keys.into_iter().zip(0..));
    assert_eq!(Vec::from_iter(map.values().copied()), [3, 1, 2, 4]);
    assert!(Req::profile(1) < Req::profile(2)); // `Profile` is not even `Eq`.
}

#[derive_where(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[derive(Clone, Debug, GadtMap)]
struct Show<T: Data>(Func<T, String>);

impl<T: Data> Default for Show<T> {
    fn default() -> Self {
        Self(Func::stateless(|value| format!("{value:?}")))
    }
}

#[derive_where(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[derive(Clone, Debug, GadtMap)]
enum Log<T: Data> {
    Line(u32),
    #[gadt(exists(A))]
    Shown(Is<T, String>, #[gadt(default)] Show<A>, Box<Log<A>>),
}

#[test]
fn terms_with_dictionaries_are_keys() {
    let terms = || {
        [
            Log::shown::<u8>(Log::Line(1)),
            Log::shown::<char>(Log::Line(1)),
            Log::shown::<u8>(Log::Line(2)),
        ]
    };
    let set = BTreeSet::from_iter(terms().into_iter().chain(terms()));
    assert_eq!(set.len(), 3);
    assert!(terms().iter().all(|term| set.contains(term)));
}
