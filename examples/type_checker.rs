//! A type checker that turns an untyped term into a typed one, whose evaluation then cannot fail.
//!
//! A `Type<T>` is a run-time value that represents the type `T`. Comparing two of them gives a
//! witness if they are equal, and the checker needs that witness to make two terms fit together. So
//! if a comparison is missing, or compares the wrong two types, the checker does not compile.
//!
//! Read the four types first: `Untyped` is the input, and `Typed` is the output, made of a `Type`
//! and a `Term`. Then read `Type::same`, which makes the witnesses, and `infer` and `check`, which
//! use them.

use std::fmt::{self, Display};

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is, checked};

/// A term as a parser would give it. It may be nonsense, such as `1 + true`.
enum Untyped {
    Int(i64),
    Bool(bool),
    Add(Box<Self>, Box<Self>),
    Equal(Box<Self>, Box<Self>),
    If(Box<Self>, Box<Self>, Box<Self>),
    Pair(Box<Self>, Box<Self>),
    Fst(Box<Self>),
}

/// A term that evaluates to a `T`.
#[derive(Debug, GadtMap)]
#[gadt(constructors)]
enum Term<T: Data> {
    Lit(T),
    Add(Is<T, i64>, Box<Term<i64>>, Box<Term<i64>>),
    #[gadt(exists(A))]
    Equal(Is<T, bool>, Box<Term<A>>, Box<Term<A>>),
    #[gadt(constructor = choose)]
    If(Box<Term<bool>>, Box<Self>, Box<Self>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Term<A>>, Box<Term<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Term<(A, B)>>),
}

/// A value that represents the type `T`. For example, `Type::pair(Type::int(), Type::bool())` is a
/// `Type<(i64, bool)>`.
#[derive(Debug, GadtMap)]
enum Type<T: Data> {
    Int(Is<T, i64>),
    Bool(Is<T, bool>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Type<A>>, Box<Type<B>>),
}

/// A term of some type `A`, with the representation of that type. Matching on the representation
/// reveals what `A` is.
#[derive(Debug, GadtMap)]
#[gadt(exists(A), constructor = new)]
struct Typed(Type<A>, Term<A>);

#[checked]
impl<T: Data> Type<T> {
    /// Compares two types. If they are the same, it returns a witness that proves it.
    fn same<U: Data>(&self, other: &Type<U>) -> Option<Is<T, U>> {
        match (self, other) {
            // `is` proves that `T` is `i64`, and `theirs.flip()` that `i64` is `U`. `join` chains
            // the two.
            (Self::Int(is), Type::Int(theirs)) => Some(is.join(theirs.flip())),
            (Self::Bool(is), Type::Bool(theirs)) => Some(is.join(theirs.flip())),
            (Self::Pair(is, first, second), Type::Pair(theirs, their_first, their_second)) => {
                let parts = (first.same(their_first)?, second.same(their_second)?);
                // `from_parts` turns witnesses for the two halves into a witness for the pair.
                Some(is.join(Is::from_parts(parts)).join(theirs.flip()))
            }
            _ => None,
        }
    }
}

#[checked]
impl<T: Data> Display for Type<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(_) => write!(f, "int"),
            Self::Bool(_) => write!(f, "bool"),
            Self::Pair(_, first, second) => write!(f, "({first}, {second})"),
        }
    }
}

/// Finds the type of `untyped`, and builds the typed term. It fails if `untyped` has no type.
#[checked]
fn infer(untyped: &Untyped) -> Result<Typed, String> {
    Ok(match untyped {
        Untyped::Int(number) => Typed::new(Type::int(), Term::lit(*number)),
        Untyped::Bool(truth) => Typed::new(Type::bool(), Term::lit(*truth)),
        Untyped::Add(left, right) => {
            let int = Type::int();
            Typed::new(Type::int(), Term::add(check(left, &int)?, check(right, &int)?))
        }
        Untyped::Equal(left, right) => {
            let Typed(ty, left) = infer(left)?;
            Typed::new(Type::bool(), Term::equal(left, check(right, &ty)?))
        }
        Untyped::If(test, then, other) => {
            let (test, Typed(ty, then)) = (check(test, &Type::bool())?, infer(then)?);
            let other = check(other, &ty)?;
            Typed(ty, Term::choose(test, then, other))
        }
        Untyped::Pair(first, second) => {
            let (Typed(first_ty, first), Typed(second_ty, second)) =
                (infer(first)?, infer(second)?);
            Typed::new(Type::pair(first_ty, second_ty), Term::pair(first, second))
        }
        Untyped::Fst(pair) => match infer(pair)? {
            Typed(Type::Pair(is, first_ty, _), pair) => {
                // `is` proves that the term's type is a pair, so the term converts to what `fst`
                // takes.
                Typed(*first_ty, Term::fst(pair.transport(is.flip())))
            }
            Typed(ty, _) => return Err(format!("expected a pair, found {ty}")),
        },
    })
}

/// Checks that `untyped` has the type `expected`, and builds the term at that type.
#[checked]
fn check<T: Data>(untyped: &Untyped, expected: &Type<T>) -> Result<Term<T>, String> {
    let Typed(found, term) = infer(untyped)?;
    let is = expected.same(&found).ok_or_else(|| format!("expected {expected}, found {found}"))?;
    Ok(term.transport(is))
}

/// Evaluates a typed term. There is no error case, since the term's type rules them all out.
#[checked]
fn eval<T: Data>(term: &Term<T>) -> T {
    match term {
        Term::Lit(value) => value.clone(),
        Term::Add(is, left, right) => is.cast(eval(left) + eval(right)),
        Term::Equal(is, left, right) => is.cast(eval(left) == eval(right)),
        Term::If(test, then, other) => eval(if eval(test) { then } else { other }),
        Term::Pair(is, first, second) => is.cast((eval(first), eval(second))),
        Term::Fst(is, pair) => is.cast(eval(pair).0),
    }
}

/// Checks and evaluates a term of any type, and prints its value and type to a string.
#[checked]
fn run(untyped: &Untyped) -> Result<String, String> {
    let Typed(ty, term) = infer(untyped)?;
    Ok(format!("{:?}: {ty}", eval(&term)))
}

fn main() {
    use Untyped::{Add, Bool, Equal, Fst, If, Int, Pair};
    let pair = |number, truth| Box::new(Pair(Int(number).into(), Bool(truth).into()));

    // if (1, true) == (1, false) then (2, true) else (3, false)
    let choice = If(Equal(pair(1, true), pair(1, false)).into(), pair(2, true), pair(3, false));
    assert_eq!(run(&choice).as_deref(), Ok("(3, false): (int, bool)"));

    // If the caller knows which type to expect, the result is an ordinary Rust value.
    let sum = Add(Fst(choice.into()).into(), Int(4).into());
    let number: i64 = eval(&check(&sum, &Type::int()).expect("it is a number"));
    println!("value: {number}");
    assert_eq!(number, 7);

    let nested = Pair(pair(1, true), Bool(true).into());
    for (untyped, error) in [
        (Add(Int(1).into(), Bool(true).into()), "expected int, found bool"),
        (Fst(Int(1).into()), "expected a pair, found int"),
        (Equal(pair(1, true), nested.into()), "expected (int, bool), found ((int, bool), bool)"),
    ] {
        println!("error: {error}");
        assert_eq!(run(&untyped).expect_err("it has no type"), error);
    }
}

#[test]
fn runs() {
    main();
}
