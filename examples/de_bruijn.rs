//! Lambda terms that cannot mention a name that is out of scope. This is Bird and Paterson's
//! encoding of de Bruijn indices as a nested type.
//!
//! The type parameter of a term is the type of its free names. A bound name is not stored as text,
//! so `fmap` renames exactly the free names, and substitution cannot capture a name by accident.
//!
//! Read `Term` first, then `lam` and `closed`, which are each one map. `substitute` shows how to
//! recurse into a nested type, and `reduce_head` and `normalise` use it to evaluate terms.

use std::convert::Infallible;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, checked};

/// A lambda term whose free names have the type `V`.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Term<V: Data> {
    Var(V),
    App(Box<Self>, Box<Self>),
    /// A function. In its body, `None` is the function's parameter, and `Some(name)` is a name from
    /// outside.
    ///
    /// The variable `A` stands for `V`. With `Term<Option<V>>` here, the compiler would have to
    /// build ever larger types.
    #[gadt(exists(A))]
    Lam(Is<V, A>, Box<Term<Option<A>>>),
}

use Term::{App, Lam, Var};

type Name = &'static str;

fn app<V: Data>(function: Term<V>, argument: Term<V>) -> Term<V> {
    App(function.into(), argument.into())
}

/// Builds the function with the parameter `name`. In `body`, it renames `name` to `None`, and wraps
/// each other name in `Some`.
fn lam(name: Name, body: Term<Name>) -> Term<Name> {
    Term::lam(body.fmap(|free| (free != name).then_some(free)))
}

/// Proves that `term` has no free names, by mapping it to a type that has none. If it does have
/// one, the error is the first free name.
fn closed<V: Data>(term: Term<V>) -> Result<Term<Infallible>, V> {
    term.try_fmap(Err)
}

/// Replaces each free name with the term that `replace` gives for it.
///
/// Each `Lam` wraps `replace` in another closure. It is a `dyn Fn` so that its type does not grow
/// each time.
#[checked]
fn substitute<V: Data, W: Data>(term: Term<V>, replace: &dyn Fn(V) -> Term<W>) -> Term<W> {
    match term {
        Var(name) => replace(name),
        App(function, argument) => {
            app(substitute(*function, replace), substitute(*argument, replace))
        }
        Lam(is, body) => {
            let under_binder = |name: Option<_>| match name {
                None => Var(None),
                Some(free) => replace(is.cast(free)).fmap(|free| Some(A::new(free))),
            };
            // The names from outside were wrapped in an `A` above. `Is::bind()` makes the witness
            // that this `A` stands for `W`.
            Lam(Is::bind(), substitute(*body, &under_binder).into())
        }
    }
}

/// Applies the function at the front of the term to its argument, again and again. It stops when
/// the term is a `Lam`, or has a free name at the front.
#[checked]
fn reduce_head<V: Data>(term: Term<V>) -> Term<V> {
    let App(function, argument) = term else {
        return term;
    };
    match reduce_head(*function) {
        Lam(is, body) => reduce_head(substitute(*body, &|name| match name {
            None => (*argument).clone(),
            Some(free) => Var(is.cast(free)),
        })),
        stuck => App(stuck.into(), argument),
    }
}

/// Reduces the term as far as possible. It reduces the outermost application first (normal order),
/// so it terminates on every term that has a normal form.
#[checked]
fn normalise<V: Data>(term: Term<V>) -> Term<V> {
    match reduce_head(term) {
        Var(name) => Var(name),
        App(function, argument) => app(normalise(*function), normalise(*argument)),
        Lam(is, body) => Lam(is, normalise(*body).into()),
    }
}

/// The Church numeral for `n`: the function that takes `f` and `x`, and applies `f` to `x` `n`
/// times.
fn numeral(n: usize) -> Term<Name> {
    lam("f", lam("x", (0..n).fold(Var("x"), |body, _| app(Var("f"), body))))
}

fn main() {
    // Renaming changes the free `y`, and cannot touch the bound `x`.
    let open = lam("x", app(Var("x"), Var("y")));
    let renamed = open.clone().fmap(|_| "z");
    println!("renamed: {renamed:?}");
    assert_eq!(renamed, lam("w", app(Var("w"), Var("z"))));

    assert_eq!(closed(open.clone()), Err("y"));
    assert!(closed(lam("y", open.clone())).is_ok());

    // Replace `y` with `x`, inside a function whose parameter was also called `x`. The new `x`
    // stays free.
    let substituted = substitute(open, &|_| Var("x"));
    assert_eq!(substituted, lam("w", app(Var("w"), Var("x"))));

    let times = lam("m", lam("n", lam("f", app(Var("m"), app(Var("n"), Var("f"))))));
    let six = normalise(app(app(times, numeral(2)), numeral(3)));
    println!("2 * 3:   {six:?}");
    assert_eq!(six, numeral(6));

    // `app(twice(), twice())` reduces for ever, but that does no harm in an argument that is not
    // used.
    let twice = || lam("x", app(Var("x"), Var("x")));
    assert_eq!(normalise(app(lam("x", Var("y")), app(twice(), twice()))), Var("y"));
}

#[test]
fn runs() {
    main();
}
