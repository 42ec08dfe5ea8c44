//! A refusal names the place, the need and the fix, as text and as data.

use std::error::Error;
use std::marker::PhantomData;

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Id, Is, Reason, lift, share};

use crate::common::Expr;

#[derive(Debug, GadtMap)]
struct Program<T: Data> {
    body: Vec<Expr<T>>,
}

#[test]
fn a_closed_index_needs_id() {
    let body = vec![
        Expr::Lit(('a', 1)),
        Expr::pair(Expr::Lit('b'), Expr::zero()),
    ];
    let error = Program { body }
        .try_map((u32::from, |n: i64| n))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "`Expr::Zero` refuses the arrow: it needs `Id`, and got the function f2
          at: root > Program.body > [..].1 > Pair.2
       given: (f1, f2)
  would pass: (f1, Id)
        help: pass `Id` there rather than a closure: even `|x| x` is not known to be the identity"
    );

    let refusal = error.refusal();
    assert!(matches!(
        refusal.reason(),
        Reason::NeedsId { function: 2, .. }
    ));
    assert_eq!(
        (refusal.type_name(), refusal.constructor()),
        ("Expr", "Zero")
    );
    let path = refusal
        .path()
        .iter()
        .map(|step| (step.constructor(), step.field(), step.position()));
    assert_eq!(
        Vec::from_iter(path),
        [
            ("Program", Some("body"), None),
            ("[..]", None, Some(1)),
            ("Pair", None, Some(2))
        ]
    );
}

#[test]
fn a_tuple_needs_a_tuple() {
    let error = Expr::dup(Expr::Lit(1))
        .try_map(|pair: (i32, i32)| pair)
        .unwrap_err();
    assert!(matches!(
        error.refusal().reason(),
        Reason::NeedsTuple {
            function: 1,
            length: 2,
            ..
        }
    ));
    assert!(error.to_string().contains("at: root\n"), "{error}");
    assert!(error.to_string().contains("`(f, g)`"), "{error}");
}

#[test]
fn another_type_needs_a_lift() {
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Single<T: Data>(Is<T, Vec<A>>, A);

    let error = Single::single(1)
        .try_map(|items: Vec<i32>| items)
        .unwrap_err();
    assert!(matches!(
        error.refusal().reason(),
        Reason::NeedsLift { over: "Vec", .. }
    ));
    assert!(error.to_string().starts_with("`Single` refuses"), "{error}");
    assert!(
        error.to_string().contains("would pass: lift(f1)"),
        "{error}"
    );
}

#[test]
fn a_repeated_variable_points_to_share() {
    let add = |step: i64| move |n: i64| n + step;
    let dup = || Expr::dup(Expr::Lit(1));
    let error = dup().try_map((add(1), add(1))).unwrap_err();
    assert!(matches!(
        error.refusal().reason(),
        Reason::NeedsSame {
            first: 1,
            second: 2,
            ..
        }
    ));
    assert!(error.to_string().contains("use `share`"), "{error}");

    assert!(dup().try_map((share(add(1)), share(add(1)))).is_err());
    assert!(dup().try_map((|n: i64| n, |n: i64| n)).is_err());
    let pointer: fn(i64) -> i64 = i64::abs;
    assert!(dup().try_map((pointer, pointer)).is_err());
    assert!(dup().try_map((i64::abs, share(i64::abs))).is_ok());
}

#[test]
fn a_function_with_no_data_bound_gets_nothing_from_a_variable() {
    #[derive(Debug, GadtMap)]
    struct Same<X, Y>(Is<Y, X>);
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Smuggled<T>(Same<A, T>, A, PhantomData<T>);

    let smuggled = Smuggled(Same(Is::bind()), A::new(1), PhantomData);
    let error = smuggled.try_map(|n: i32| n).unwrap_err();
    assert!(matches!(
        error.refusal().reason(),
        Reason::NotData { function: 1, .. }
    ));
}

#[test]
fn the_path_leads_into_data_that_was_checked_late() {
    let hidden = Expr::fst(Expr::dup(Expr::Lit(Some(Expr::zero()))));
    let error = hidden.try_map(lift(lift(|n: i64| n))).unwrap_err();
    assert_eq!(
        format!("{:?}", error.refusal().path()),
        "[Fst.1, Dup.1, Lit.0, Some.0]"
    );
}

#[test]
fn it_is_an_error_whatever_the_value_is() {
    struct NotDebug;
    #[derive(GadtMap)]
    struct Pinned<'a, T>(Is<T, u8>, &'a NotDebug);

    let error = Pinned::pinned(&NotDebug).try_map(|n: u8| n).err().unwrap();
    let message = (&error as &dyn Error).to_string();
    let (value, refusal) = error.into_parts();
    assert_eq!(refusal.to_string(), message);
    assert!(value.try_map(Id).is_ok());
}

#[test]
fn arrows_with_many_functions() {
    let row = |n: i64| (n, n, n, n, n, n);
    let rows = |n| {
        Expr::pair(
            Expr::Lit(row(n)),
            Expr::pair(Expr::Lit(row(n)), Expr::Lit((row(n), n))),
        )
    };
    let f = |n: i64| -n;
    let six = (f, f, f, f, f, f);
    assert_eq!(rows(1).try_map((six, (six, (six, f)))).unwrap(), rows(-1));
    assert_eq!(
        Expr::dup(Expr::Lit(row(1))).try_map((six, six)).unwrap(),
        Expr::dup(Expr::Lit(row(-1)))
    );
}
