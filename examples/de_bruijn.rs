//! Well-scoped lambda terms, after Bird and Paterson: a term cannot mention a name out of scope.

use std::convert::Infallible;

use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Is, checked};

/// A term whose free names are `V`s. In a `Lam`'s body, `None` is the name that it binds.
#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
enum Term<V: Data> {
    Var(V),
    App(Box<Self>, Box<Self>),
    #[gadt(exists(A))]
    Lam(Is<V, A>, Box<Term<Option<A>>>),
}

use Term::{App, Lam, Var};

type Name = &'static str;

fn app<V: Data>(function: Term<V>, argument: Term<V>) -> Term<V> {
    App(function.into(), argument.into())
}

/// Binds `name` in `body`, by renaming it to `None`.
fn lam(name: Name, body: Term<Name>) -> Term<Name> {
    Term::lam(body.fmap(|free| (free != name).then_some(free)))
}

/// The same term at a type that has no names at all, or else its first free name.
fn closed<V: Data>(term: Term<V>) -> Result<Term<Infallible>, V> {
    term.try_fmap(Err)
}

/// Puts a term for each free name. `dyn` keeps the closure's type from growing under each `Lam`.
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
            Lam(Is::bind(), substitute(*body, &under_binder).into())
        }
    }
}

/// Reduces the term until it is a `Lam` or is stuck on a name.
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

/// Reduces in normal order, so it ends on every term that has a normal form.
#[checked]
fn normalise<V: Data>(term: Term<V>) -> Term<V> {
    match reduce_head(term) {
        Var(name) => Var(name),
        App(function, argument) => app(normalise(*function), normalise(*argument)),
        Lam(is, body) => Lam(is, normalise(*body).into()),
    }
}

fn numeral(n: usize) -> Term<Name> {
    lam("f", lam("x", (0..n).fold(Var("x"), |body, _| app(Var("f"), body))))
}

fn main() {
    // Renaming reaches the free `y` and cannot touch the bound `x`.
    let open = lam("x", app(Var("x"), Var("y")));
    let renamed = open.clone().fmap(|_| "z");
    println!("renamed: {renamed:?}");
    assert_eq!(renamed, lam("w", app(Var("w"), Var("z"))));

    assert_eq!(closed(open.clone()), Err("y"));
    assert!(closed(lam("y", open.clone())).is_ok());

    // Putting `x` for `y` under a binder that was called `x` captures nothing.
    let substituted = substitute(open, &|_| Var("x"));
    assert_eq!(substituted, lam("w", app(Var("w"), Var("x"))));

    let times = lam("m", lam("n", lam("f", app(Var("m"), app(Var("n"), Var("f"))))));
    let six = normalise(app(app(times, numeral(2)), numeral(3)));
    println!("2 * 3:   {six:?}");
    assert_eq!(six, numeral(6));

    // An argument that never ends does no harm if it is not used.
    let twice = || lam("x", app(Var("x"), Var("x")));
    assert_eq!(normalise(app(lam("x", Var("y")), app(twice(), twice()))), Var("y"));
}

#[test]
fn runs() {
    main();
}
