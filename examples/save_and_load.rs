//! Saves a typed term as JSON and loads it again, with serde.
//!
//! The file holds an untyped mirror of the term. Loading builds whatever that says, and then the
//! declaration of `Expr` checks all of it at once.

use std::error::Error;

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is, checked};
use serde::{Deserialize, Serialize};

/// Each literal has a witness, so any term can be built at any type, and be checked later.
#[derive(Debug, PartialEq, GadtMap)]
#[gadt(constructors)]
enum Expr<T: Data> {
    Int(Is<T, i64>, i64),
    Bool(Is<T, bool>, bool),
    Less {
        is: Is<T, bool>,
        left: Box<Expr<i64>>,
        right: Box<Expr<i64>>,
    },
    If {
        test: Box<Expr<bool>>,
        then: Box<Self>,
        other: Box<Self>,
    },
    #[gadt(exists(A, B))]
    Pair {
        is: Is<T, (A, B)>,
        left: Box<Expr<A>>,
        right: Box<Expr<B>>,
    },
    #[gadt(exists(A, B))]
    Fst {
        is: Is<T, A>,
        pair: Box<Expr<(A, B)>>,
    },
}

/// It has the names of `Expr`, so the place in an error is also a place in the file.
#[derive(Serialize, Deserialize)]
enum Saved {
    Int(i64),
    Bool(bool),
    Less { left: Box<Self>, right: Box<Self> },
    If { test: Box<Self>, then: Box<Self>, other: Box<Self> },
    Pair { left: Box<Self>, right: Box<Self> },
    Fst { pair: Box<Self> },
}

#[checked]
fn mirror<T: Data>(expr: &Expr<T>) -> Box<Saved> {
    Box::new(match expr {
        Expr::Int(_, number) => Saved::Int(*number),
        Expr::Bool(_, flag) => Saved::Bool(*flag),
        Expr::Less { left, right, .. } => Saved::Less { left: mirror(left), right: mirror(right) },
        Expr::If { test, then, other } => {
            Saved::If { test: mirror(test), then: mirror(then), other: mirror(other) }
        }
        Expr::Pair { left, right, .. } => Saved::Pair { left: mirror(left), right: mirror(right) },
        Expr::Fst { pair, .. } => Saved::Fst { pair: mirror(pair) },
    })
}

/// What the file claims. It may be false, so nothing may `cast` with it before `well_typed`.
fn claim<T, K>() -> Is<T, K> {
    Is::<T, A>::bind().join(Is::<K, A>::bind().flip())
}

/// Builds each node once, at the type that its parent wants, and checks nothing.
fn read<T: Data>(saved: Saved) -> Box<Expr<T>> {
    Box::new(match saved {
        Saved::Int(number) => Expr::Int(claim(), number),
        Saved::Bool(flag) => Expr::Bool(claim(), flag),
        Saved::Less { left, right } => {
            Expr::Less { is: claim(), left: read(*left), right: read(*right) }
        }
        Saved::If { test, then, other } => {
            Expr::If { test: read(*test), then: read(*then), other: read(*other) }
        }
        Saved::Pair { left, right } => {
            Expr::Pair { is: claim(), left: read(*left), right: read(*right) }
        }
        Saved::Fst { pair } => Expr::Fst { is: claim(), pair: read(*pair) },
    })
}

fn save<T: Data>(expr: &Expr<T>) -> serde_json::Result<String> {
    serde_json::to_string(&mirror(expr))
}

/// Four passes, each of them linear.
fn load<T: Data>(json: &str) -> Result<Expr<T>, Box<dyn Error>> {
    let expr: Expr<A> = *read(serde_json::from_str(json)?);
    expr.well_typed()?;
    Ok(expr.try_cast()?)
}

#[checked]
fn eval<T: Data>(expr: &Expr<T>) -> T {
    match expr {
        Expr::Int(is, number) => is.cast(*number),
        Expr::Bool(is, flag) => is.cast(*flag),
        Expr::Less { is, left, right } => is.cast(eval(left) < eval(right)),
        Expr::If { test, then, other } => eval(if eval(test) { then } else { other }),
        Expr::Pair { is, left, right } => is.cast((eval(left), eval(right))),
        Expr::Fst { is, pair } => is.cast(eval(pair).0),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let first = Expr::fst(Expr::pair(Expr::int(1), Expr::bool(false)));
    let choice = Expr::r#if(Expr::less(first, Expr::int(2)), Expr::int(10), Expr::int(20));
    let term = Expr::pair(choice, Expr::bool(true));

    let json = save(&term)?;
    println!("{json}\n");
    let loaded: Expr<(i64, bool)> = load(&json)?;
    assert_eq!((&loaded, eval(&loaded)), (&term, (10, true)));

    let refusals = [
        // A closed field, two branches that differ, a part that is hidden, and the whole term.
        (
            json.replace(r#"{"Int":2}"#, r#"{"Bool":true}"#),
            "root > Pair.left > If.test > Less.right",
        ),
        (json.replace(r#"{"Int":20}"#, r#"{"Bool":true}"#), "root > Pair.left > If.other"),
        (
            json.replace(r#"{"Bool":false}"#, r#"{"Fst":{"pair":{"Int":0}}}"#),
            "Pair.right > Fst.pair",
        ),
        (json.replace(r#"{"Bool":true}"#, r#"{"Int":0}"#), "root > Pair.right"),
        // What is not a term at all gets serde's error.
        (json.replace("Less", "More"), "line 1 column 37"),
    ];
    for (json, place) in refusals {
        let error = load::<(i64, bool)>(&json).expect_err("the file was spoilt").to_string();
        println!("{error}\n");
        assert!(error.contains(place));
    }
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
