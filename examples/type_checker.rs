//! A type checker that turns an untyped term into a typed one, which then cannot fail.
//!
//! A `Type<T>` is a value that represents the type `T`. Comparing two of them gives a witness, and
//! that is the only way for the checker to make two terms fit. So if a comparison is missing, or is
//! of the wrong pair, the checker does not compile.

use std::fmt::{self, Display};

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is, checked};

/// A term as a parser would give it.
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

/// The representation of the type `T`.
#[derive(Debug, GadtMap)]
enum Type<T: Data> {
    Int(Is<T, i64>),
    Bool(Is<T, bool>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Type<A>>, Box<Type<B>>),
}

/// A term of any type, with the representation of that type.
#[derive(Debug, GadtMap)]
#[gadt(exists(A), constructor = new)]
struct Typed(Type<A>, Term<A>);

#[checked]
impl<T: Data> Type<T> {
    /// A witness that the two types are one, if they are.
    fn same<U: Data>(&self, other: &Type<U>) -> Option<Is<T, U>> {
        match (self, other) {
            (Self::Int(is), Type::Int(theirs)) => Some(is.join(theirs.flip())),
            (Self::Bool(is), Type::Bool(theirs)) => Some(is.join(theirs.flip())),
            (Self::Pair(is, first, second), Type::Pair(theirs, their_first, their_second)) => {
                let parts = (first.same(their_first)?, second.same(their_second)?);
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

/// Finds the type of `untyped`.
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
                Typed(*first_ty, Term::fst(pair.transport(is.flip())))
            }
            Typed(ty, _) => return Err(format!("expected a pair, found {ty}")),
        },
    })
}

/// Checks that `untyped` has the type `expected`.
#[checked]
fn check<T: Data>(untyped: &Untyped, expected: &Type<T>) -> Result<Term<T>, String> {
    let Typed(found, term) = infer(untyped)?;
    let is = expected.same(&found).ok_or_else(|| format!("expected {expected}, found {found}"))?;
    Ok(term.transport(is))
}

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

    // Where the caller knows the type, the result is an ordinary Rust value.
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
