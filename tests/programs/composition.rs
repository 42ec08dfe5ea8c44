//! `Func::then`, and the methods of `GadtMap` on a `Func`.

use std::ops::Range;

use gadtmap::{
    Data, Func, GadtMap, Id, Is, checked, lift,
    vars::{A, B},
};

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Acc<T: Data> {
    Use(T),
    #[gadt(exists(A, B))]
    Map(Is<T, Vec<B>>, Func<A, B>, Box<Acc<Vec<A>>>),
}

#[checked]
fn fuse<T: Data>(acc: Acc<T>) -> Acc<T> {
    match acc {
        Acc::Map(is, f, xs) => fuse_map(f, fuse(*xs)).transport(is),
        other => other,
    }
}

#[checked]
fn fuse_map<X: Data, Y: Data>(f: Func<X, Y>, xs: Acc<Vec<X>>) -> Acc<Vec<Y>> {
    match xs {
        Acc::Map(is, g, ys) => Acc::map(g.transport((Id, is.split())).then(f), *ys),
        xs => Acc::map(f, xs),
    }
}

#[checked]
fn run<T: Data>(acc: &Acc<T>) -> T {
    match acc {
        Acc::Use(x) => x.clone(),
        Acc::Map(is, f, xs) => is.cast(run(xs).into_iter().map(|x| f.call(x)).collect()),
    }
}

#[test]
fn a_fused_term_keeps_its_type() {
    let shown = Acc::map(Func::new(|x: f32| x.to_string()), Acc::Use(vec![1.5f32]));
    let lengths = Acc::map(Func::new(|s: String| s.len()), shown);
    let fused = fuse(Acc::map(Func::new(|n: usize| n + 1), lengths));
    assert!(matches!(&fused, Acc::Map(_, _, xs) if matches!(**xs, Acc::Use(_))));
    assert_eq!(run(&fused), [4]);
    let any: Acc<A> = fused.try_cast().unwrap();
    assert_eq!(any.well_typed().unwrap(), "Acc<Vec<usize>>");
    assert!(any.clone().try_cast::<Acc<Vec<bool>>>().is_err());
    assert_eq!(run(&any.try_cast::<Acc<Vec<usize>>>().unwrap()), [4]);
}

fn result_as<X: Data, Y: Data, Z: Data>(f: Func<X, Y>, is: Is<Z, Y>) -> Func<X, Z> {
    f.transport((Id, is))
}

#[test]
fn a_witness_goes_through_a_func() {
    assert_eq!(result_as(Func::new(|n: u8| n + 1), Is::refl()).call(1), 2);
}

#[test]
fn a_witness_goes_through_an_argument() {
    let successor: Func<A, u8> = Func::new(|n: u8| n + 1).try_cast().unwrap();
    assert_eq!(successor.transport((Is::<u8, A>::bind(), Id)).call(1), 2);
}

#[test]
fn a_func_maps_its_result_and_refuses_at_its_argument() {
    let digits = || Func::new(|n: u8| vec![n / 10, n % 10]);
    assert_eq!(digits().mappable(), "(Id, f1)");
    assert_eq!(digits().well_typed().unwrap(), "Func<u8, Vec<u8>>");
    assert!(digits().explain().to_string().contains("Func"));
    let is_odd = || Func::new(|n: u8| n % 2 == 1);
    assert_eq!(
        digits().try_map((Id, lift(is_odd()))).unwrap().call(12),
        [true, false]
    );
    assert!(digits().try_map((is_odd(), Id)).is_err());
    assert!(digits().try_map((Id, lift(|n: u8| n))).is_err());
    assert!(digits().try_cast::<Func<u8, Vec<i8>>>().is_err());
}

#[test]
fn the_two_may_write_the_type_between_them_in_different_ways() {
    let both: Func<u8, (A, B)> = Func::new(|n: u8| (n, 0..n)).try_cast().unwrap();
    let sum: Func<(A, B), A> = Func::new(|(n, range): (u8, Range<u8>)| n + range.sum::<u8>())
        .try_cast()
        .unwrap();
    let composed = both.then(sum);
    assert_eq!(composed.well_typed().unwrap(), "Func<u8, u8>");
    assert_eq!(composed.call(4), A::new(10u8));
}

#[test]
fn a_composition_maps_and_a_mapped_func_composes() {
    let mapped = Func::new(|n: u8| Some(n))
        .then(Func::new(|n: Option<u8>| (n, 'x')))
        .try_map((Id, (lift(Func::new(|n: u8| n > 0)), Id)))
        .unwrap();
    let first = mapped.then(Func::new(|(first, _): (Option<bool>, char)| first));
    assert_eq!(first.well_typed().unwrap(), "Func<u8, Option<bool>>");
    assert_eq!(first.call(1), Some(true));
}

#[test]
fn two_that_do_not_fit_are_found() {
    let length: Func<&str, A> = Func::new(str::len).try_cast().unwrap();
    let not: Func<A, bool> = Func::new(|flag: bool| !flag).try_cast().unwrap();
    let error = length.then(not).well_typed().unwrap_err();
    assert_eq!((error.expected(), error.found()), ("bool", "usize"));
}

/// The manual states this limit, and gives `then` as the workaround.
#[test]
fn a_closure_that_is_made_at_a_variable_has_no_known_result() {
    let wrapped = Func::new(|n: u8| A::new(n));
    assert_eq!(wrapped.well_typed().unwrap(), "Func<u8, _>");
    assert_eq!(wrapped.try_cast::<Func<u8, u8>>().unwrap().call(1), 1);
}
