//! `Func` as an index.

use gadtmap::vars::{A, B, C};
use gadtmap::{Data, Func, GadtMap, Id, Is};

/// A term of type `T`, in an environment `G` of nested pairs.
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Term<G: Data, T: Data> {
    Lit(T),
    #[gadt(exists(A, B))]
    Here(Is<G, (A, B)>, Is<T, A>),
    #[gadt(exists(A, B, C))]
    Lam(Is<G, C>, Is<T, Func<A, B>>, Box<Term<(A, C), B>>),
    #[gadt(exists(A, B, C))]
    App(
        Is<G, C>,
        Is<T, B>,
        Box<Term<C, Func<A, B>>>,
        Box<Term<C, A>>,
    ),
}

fn reduce<G: Data, T: Data>(term: &Term<G, T>, env: G) -> T {
    match term {
        Term::Lit(value) => value.clone(),
        Term::Here(is_env, is) => is.cast(is_env.uncast(env).0),
        Term::Lam(is_env, is, body) => {
            let (env, body) = (is_env.uncast(env), body.clone());
            is.cast(Func::new(move |argument: A| {
                reduce(&body, (argument, env.clone()))
            }))
        }
        Term::App(is_env, is, function, argument) => {
            let env = is_env.uncast(env);
            is.cast(reduce(function, env.clone()).call(reduce(argument, env)))
        }
    }
}

#[test]
fn a_func_is_an_index() {
    let identity: Term<(), Func<i64, i64>> = Term::lam(Term::here());
    assert_eq!(reduce(&identity, ()).call(3), 3);
    let applied = Term::app(identity, Term::Lit(7));
    assert!(reduce(&applied.try_map((Id, |n: i64| n > 0)).unwrap(), ()));
}
