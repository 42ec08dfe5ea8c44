//! A typed expression language, in which an ill-typed term does not compile and `eval` cannot fail.
//! This is the example to read first.
//!
//! Start with `Expr`, whose variants say which type they evaluate to. Then read `eval`, which uses
//! those types, and `fold`, which rewrites a term and keeps its type. `sample` builds a term.
//! `main` ends by mapping it with `try_map`, and shows which maps pass and which are refused.

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Id, Is, checked};

/// An expression that evaluates to a `T`. Each node also has an annotation `S`, such as a [`Span`].
///
/// `Add` holds the witness `Is<T, i64>`, so it is always an `Expr<S, i64>`. `exists(A, B)` declares
/// two variables: each `Pair` chooses the types of its two halves for itself.
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Expr<S, T: Data> {
    Lit(S, T),
    Add(Is<T, i64>, S, Box<Expr<S, i64>>, Box<Expr<S, i64>>),
    Less(Is<T, bool>, S, Box<Expr<S, i64>>, Box<Expr<S, i64>>),
    If(S, Box<Expr<S, bool>>, Box<Self>, Box<Self>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, S, Box<Expr<S, A>>, Box<Expr<S, B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, S, Box<Expr<S, (A, B)>>),
    #[gadt(exists(A, B))]
    Snd(Is<T, B>, S, Box<Expr<S, (A, B)>>),
}

use Expr::{Add, Fst, If, Less, Lit, Pair, Snd};

/// A range of columns in the source text.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Span(u32, u32);

/// Evaluates an expression. Each arm computes a value of its variant's index, such as an `i64` for
/// `Add`, and `is.cast` turns that value into a `T`.
///
/// `#[checked]` has the compiler make sure that the variables of different nodes are not mixed up.
#[checked]
fn eval<T: Data>(expr: &Expr<Span, T>) -> T {
    match expr {
        Lit(_, value) => value.clone(),
        Add(is, _, left, right) => is.cast(eval(left) + eval(right)),
        Less(is, _, left, right) => is.cast(eval(left) < eval(right)),
        If(_, test, then, other) => eval(if eval(test) { then } else { other }),
        Pair(is, _, left, right) => is.cast((eval(left), eval(right))),
        Fst(is, _, pair) => is.cast(eval(pair).0),
        Snd(is, _, pair) => is.cast(eval(pair).1),
    }
}

/// Folds constants, so that `3 + 4` becomes `7`. The result has the same type as the argument.
#[checked]
fn fold<T: Data>(expr: Expr<Span, T>) -> Expr<Span, T> {
    match expr {
        Lit(..) => expr,
        Add(is, span, left, right) => match (fold(*left), fold(*right)) {
            (Lit(_, m), Lit(_, n)) => Lit(span, is.cast(m + n)),
            (left, right) => Add(is, span, left.into(), right.into()),
        },
        Less(is, span, left, right) => match (fold(*left), fold(*right)) {
            (Lit(_, m), Lit(_, n)) => Lit(span, is.cast(m < n)),
            (left, right) => Less(is, span, left.into(), right.into()),
        },
        If(span, test, then, other) => match fold(*test) {
            Lit(_, holds) => fold(if holds { *then } else { *other }),
            test => If(span, test.into(), fold(*then).into(), fold(*other).into()),
        },
        Pair(is, span, left, right) => Pair(is, span, fold(*left).into(), fold(*right).into()),
        Fst(is, span, pair) => match fold(*pair).into_pair() {
            // `into_pair` comes from the derive, and gives the fields of a `Pair`. `first` is an
            // `Expr<Span, A>`, and `is` proves that `A` is `T`. `transport` converts it to an
            // `Expr<Span, T>`. It takes a witness for each parameter, or `Id` for one that stays.
            Ok((_, first, _)) => first.transport((Id, is)),
            Err(pair) => Fst(is, span, pair.into()),
        },
        Snd(is, span, pair) => match fold(*pair).into_pair() {
            Ok((_, _, second)) => second.transport((Id, is)),
            Err(pair) => Snd(is, span, pair.into()),
        },
    }
}

/// Builds the term `(if 1 < 2 then 10 else 20, snd (false, 3 + 4))`, starting at column `start`.
///
/// `Expr::less`, `Expr::add` and the like are typed constructors, which fill in the witness.
fn sample(start: u32) -> Expr<Span, (i64, i64)> {
    let at = |from, to| Span(start + from, start + to);
    let test = Expr::less(at(4, 9), Lit(at(4, 5), 1), Lit(at(8, 9), 2));
    let (then, other) = (Lit(at(15, 17), 10), Lit(at(23, 25), 20));
    let choice = If(at(1, 25), test.into(), then.into(), other.into());
    let sum = Expr::add(at(39, 44), Lit(at(39, 40), 3), Lit(at(43, 44), 4));
    let inner = Expr::pair(at(31, 45), Lit(at(32, 37), false), sum);
    Expr::pair(at(0, 46), choice, Expr::snd(at(27, 45), inner))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("value:   {:?}", eval(&sample(0)));
    assert_eq!(eval(&sample(0)), (10, 7));

    let folded = fold(sample(0));
    println!("folded:  {folded:?}");
    assert_eq!(folded, Expr::pair(Span(0, 46), Lit(Span(15, 17), 10), Lit(Span(39, 44), 7)));
    assert_eq!(fold(Expr::fst(Span(0, 0), sample(0))), Lit(Span(15, 17), 10));

    // `Expr` has two parameters, so `try_map` takes two arrows: one for `S` and one for `T`. No
    // variant has an index for `S`, so any function can map the spans.
    let moved = sample(0).try_map((|Span(from, to)| Span(from + 100, to + 100), Id))?;
    assert_eq!(moved, sample(100));

    // `mappable` gives the most general arrow that fits. The first half of the pair is always one
    // of two literals, so a function may change its type.
    println!("form:    {}", sample(0).mappable());
    let show = |n: i64| format!("#{n}");
    let shown = sample(0).try_map((Id, (show, Id)))?;
    println!("shown:   {:?}", eval(&shown));
    assert_eq!(eval(&shown), ("#10".to_owned(), 7));

    // The second half is a sum. An `Add` cannot be a `String`, so a function there is refused.
    let refused = sample(0).try_map((Id, (show, show))).expect_err("`Add` refuses");
    println!("\n{refused}\n");
    assert_eq!(refused.refusal().constructor(), "Add");

    // The error gives the term back unchanged. Once folded it has no `Add`, so the same arrow
    // passes.
    let recovered = fold(refused.into_value()).try_map((Id, (show, show)))?;
    println!("retried: {:?}", eval(&recovered));
    assert_eq!(eval(&recovered), ("#10".to_owned(), "#7".to_owned()));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn std::error::Error>> {
    main()
}
