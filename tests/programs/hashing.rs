//! `Eq` and `Hash` on a type with variables.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{BuildHasher, Hash, Hasher, RandomState};

use gadtmap::vars::{A, B, C};
use gadtmap::{Data, Func, GadtMap, Is, Opaque};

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

#[track_caller]
fn assert_one_key(left: impl Data, right: impl Data) {
    let (left, right, state) = (A::new(left), A::new(right), RandomState::new());
    assert_eq!(left, right);
    assert_eq!(right, left);
    assert_eq!(state.hash_one(left), state.hash_one(right));
}

#[track_caller]
fn assert_spreads<X: Data>(make: fn(u32) -> X) {
    let state = RandomState::new();
    let hashes: HashSet<_> = (0..100).map(|n| state.hash_one(A::new(make(n)))).collect();
    assert_eq!(hashes.len(), 100);
}

#[test]
fn the_two_zeros_are_one_key() {
    assert_one_key(0.0f32, -0.0f32);
    assert_one_key(vec![0.0, 1.5], vec![B::new(-0.0), B::new(1.5)]);
}

#[test]
fn a_nan_can_be_inserted_and_is_never_found() {
    let nan = A::new(f64::NAN);
    let keys = HashSet::from([nan.clone(), nan.clone()]);
    assert_eq!((keys.len(), keys.contains(&nan)), (2, false));
}

#[test]
fn the_order_in_a_hash_map_does_not_matter() {
    let forwards: HashMap<_, _> = (0..50).map(|n| (n, (n, 'x'))).collect();
    let backwards: HashMap<_, _> = (0..50)
        .rev()
        .map(|n| (n, B::new((n, C::new('x')))))
        .collect();
    assert_one_key(forwards, backwards);
    assert_one_key(
        HashSet::<u8>::from_iter(0..50),
        HashSet::<u8>::from_iter((0..50).rev()),
    );
}

#[test]
fn a_field_that_equality_ignores_is_not_hashed() {
    #[derive(Clone, Debug, GadtMap)]
    struct Hashed<T>(T, u32);
    #[derive(Clone, Debug, GadtMap)]
    struct Unhashed<T>(T, u32);

    impl<T: PartialEq> PartialEq for Hashed<T> {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    impl<T: PartialEq> PartialEq for Unhashed<T> {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }
    impl<T: Hash> Hash for Hashed<T> {
        fn hash<H: Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }

    assert_one_key(Hashed(1.5, 1), Hashed(B::new(1.5), 2));
    assert_one_key(Unhashed('x', 1), Unhashed(B::new('x'), 2));
    assert_spreads(|n| Hashed(n, 0));
}

#[test]
fn a_type_with_no_hash_is_still_a_key() {
    #[derive(Clone, Debug, PartialEq)]
    struct Weight(f32);
    impl Data for Weight {}

    let term = |weight| Seq::pair(Seq::Const(A::new(Weight(weight))), Seq::Const(1));
    let terms = HashSet::from([term(0.0), term(1.0), term(-0.0)]);
    assert_eq!(terms.len(), 2);
    assert!(terms.contains(&term(1.0)) && !terms.contains(&term(2.0)));
    assert_spreads(|n| (Weight(0.0), n));
}

#[test]
fn a_term_is_one_key_at_every_index_that_it_fits() {
    let term = || Seq::pair(Seq::Const(vec![1]), Seq::Const(None::<u8>));
    assert_one_key(term(), term().try_cast::<Seq<A>>().unwrap());
    assert_one_key(
        term(),
        term().try_cast::<Seq<(Vec<B>, Option<bool>)>>().unwrap(),
    );

    let function = Func::new(|n: u8| n);
    let opened: Func<B, C> = A::new(function.clone()).downcast().unwrap();
    assert_one_key(function, opened);
}

#[test]
fn ordinary_data_spreads() {
    assert_spreads(f64::from);
    assert_spreads(|n| n.to_string());
    assert_spreads(Opaque);
    assert_spreads(|n| (vec![0u8; n as usize / 10], vec![0u8; n as usize % 10]));
    assert_spreads(|n| if n % 2 == 0 { Ok(n / 2) } else { Err(n / 2) });
    assert_spreads(|n| HashMap::from([(0, n / 10), (1, n % 10)]));
    assert_spreads(|n| BTreeMap::from([(n.to_string(), ())]));
    assert_spreads(|n| HashSet::from([n / 10, 10 + n % 10]));
}

#[test]
fn nested_variables_are_cloned_once_to_be_hashed_or_compared() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static CLONES: AtomicUsize = AtomicUsize::new(0);

    #[derive(Debug, PartialEq)]
    struct End;

    impl Clone for End {
        fn clone(&self) -> Self {
            CLONES.fetch_add(1, Relaxed);
            Self
        }
    }

    impl Data for End {}

    let plain = (0..100).fold(A::new(End), |rest, n| A::new((n, rest)));
    let packed = (0..100).fold(A::new(End), |rest, n| A::new((A::new(n), rest)));
    assert_eq!(plain, packed);
    let state = RandomState::new();
    assert_eq!(state.hash_one(&plain), state.hash_one(&packed));
    assert_eq!(CLONES.load(Relaxed), 2);
}

#[test]
fn a_fixed_or_bounded_parameter_keeps_the_hash_only_if_a_bound_says_that_it_has_one() {
    #[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
    #[gadt(fixed(K))]
    struct Fixed<K, T>(K, T);
    #[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
    #[gadt(fixed(K))]
    struct Declared<K: Hash, T>(K, T);
    #[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
    #[gadt(fixed(K), bound(K: Hash))]
    struct Said<K, T>(K, T);
    #[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
    struct Bounded<T: Ord>(T);
    #[derive(Clone, Debug, PartialEq, Hash, GadtMap)]
    struct Hashed<T: Ord + Hash>(T);

    assert_spreads(|n| Declared(n % 10, n / 10));
    assert_spreads(|n| Said(n % 10, n / 10));
    assert_spreads(Hashed);

    let state = RandomState::new();
    for [one, other] in [
        [1, 2].map(|n| A::new(Fixed(n, n))),
        [1, 2].map(|n| A::new(Bounded(n))),
    ] {
        assert_ne!(one, other);
        assert_eq!(state.hash_one(one), state.hash_one(other));
    }
}

#[test]
fn a_hash_goes_32_variables_down_however_they_are_packed() {
    let nest = |depth, last: u32| (1..depth).fold(A::new(last), |inner, _| A::new(Some(inner)));
    let state = RandomState::new();
    assert_ne!(state.hash_one(nest(32, 1)), state.hash_one(nest(32, 2)));
    assert_eq!(state.hash_one(nest(33, 1)), state.hash_one(nest(33, 2)));
    for depth in 28..36 {
        let wrap = |core| (0..depth).fold(core, |inner, _| A::new(HashMap::from([(0, inner)])));
        assert_one_key(wrap(A::new(Some(Some(1u32)))), wrap(nest(3, 1)));
    }
}

#[test]
fn an_integer_reaches_the_hasher_as_an_integer() {
    struct Integers(u64);

    impl Hasher for Integers {
        fn write(&mut self, _: &[u8]) {
            panic!("it takes only integers");
        }

        fn write_u64(&mut self, number: u64) {
            self.0 += number;
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut state = Integers(0);
    A::new((5u64, 7u64)).hash(&mut state);
    assert_eq!(state.finish(), 12);
}
