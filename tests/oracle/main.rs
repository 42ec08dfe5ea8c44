//! Checks the engine against a plain transcription of the paper, on random values.

mod adm;
mod arrows;
mod infer;
mod signature;
mod tree;
mod types;
mod typing;

use fastrand::Rng;
use gadtmap::vars::A;
use gadtmap::{Data, Functor, GadtMap, Id, MapError, lift};

use tree::Tree;
use types::{Bush, Expr, G, List, Numbers, PTree, Two, build};

const SEEDS: u64 = 150;
const DEPTH: u32 = 5;

/// Declares a module with the two functions that arrows are written with.
macro_rules! functions {
    ($module:ident: $f:expr, $g:expr) => {
        mod $module {
            pub fn f<X: super::Numbers>(data: X) -> X {
                data.update($f)
            }

            pub fn g<X: super::Numbers>(data: X) -> X {
                data.update($g)
            }
        }
    };
}

functions!(first: |n| n + 1, |n| n + 2);
functions!(second: |n| n * 3, |n| n * 5);
functions!(composed: |n| (n + 1) * 3, |n| (n + 2) * 5);

type Map<X> = fn(X) -> Result<X, MapError<X>>;

/// One arrow as text, and as a map with each module's functions.
struct Arrow<X> {
    text: &'static str,
    maps: [Map<X>; 3],
}

macro_rules! check {
    ($ty:ty: $($arrow:expr),* $(,)?) => {
        check::<$ty>(stringify!($ty), &[$(Arrow {
            text: stringify!($arrow),
            maps: [check!(@first $arrow), check!(@second $arrow), check!(@composed $arrow)],
        }),*])
    };
    (@$functions:ident $arrow:expr) => {|value| {
        use $functions::*;
        value.try_map($arrow)
    }};
}

fn values(ty: &str) -> (Tree, impl Iterator<Item = Tree>) {
    let ty = Tree::parse(&ty.replace('<', "(").replace('>', ")"));
    let drawn = (0..SEEDS).map({
        let ty = ty.clone();
        move |seed| signature::draw(&ty, DEPTH, &mut Rng::with_seed(seed))
    });
    (ty, drawn)
}

fn check<X: GadtMap + Data>(ty: &str, arrows: &[Arrow<X>]) {
    let (ty, values) = values(ty);
    let (mut accepted, mut refused) = (0, 0);
    for drawn in values {
        check_explanation(&drawn, &ty, &build::<X>(&drawn));
        for arrow in arrows {
            let is_accepted = check_arrow(&drawn, &ty, arrow);
            *(if is_accepted {
                &mut accepted
            } else {
                &mut refused
            }) += 1;
        }
    }
    assert!(
        accepted >= 20 && refused >= 20,
        "{ty} has {accepted} maps and {refused} refusals"
    );
}

fn check_explanation(drawn: &Tree, ty: &Tree, value: &impl GadtMap) {
    let betas = (0..ty.arguments().len()).map(Tree::Var);
    let specification = Tree::node(ty.name(), betas.collect());
    let run = adm::run(drawn, &specification);
    let explained = value.explain();
    assert_eq!(
        value.mappable().to_string(),
        arrows::form(&specification, &run.solution),
        "{drawn}"
    );
    assert_eq!(explained.mappable(), &value.mappable(), "{drawn}");
    assert_eq!(
        explained.shape().to_string(),
        run.shape.to_string(),
        "{drawn}"
    );
    assert_eq!(explained.calls().len(), run.calls, "{drawn}");
}

/// Says whether the arrow was accepted.
fn check_arrow<X: Data>(drawn: &Tree, ty: &Tree, arrow: &Arrow<X>) -> bool {
    let context = format!("{} over {drawn}", arrow.text);
    let expected = arrows::expect(drawn, ty, arrow.text);
    let [first, second, composed] = arrow.maps;
    let value: X = build(drawn);
    match first(value.clone()) {
        Ok(mapped) => {
            assert_eq!(
                Some(mapped.clone()),
                expected.mapped.as_ref().map(build),
                "{context}"
            );
            assert_eq!(
                second(mapped).unwrap(),
                composed(value).unwrap(),
                "{context}"
            );
            true
        }
        Err(error) => {
            assert_eq!(expected.mapped, None, "{context}: {error}");
            assert_eq!(error.mappable().to_string(), expected.form, "{context}");
            assert_eq!(error.into_value(), value, "{context}");
            false
        }
    }
}

#[test]
fn the_papers_g() {
    check!(G<(u32, u32)>: f, (f, f), (f, g), (f, Id), (Id, g));
    check!(G<(List<u32>, u32)>: (f, Id), (lift(f), Id), (lift(f), g), (lift(Id), g));
    check!(G<List<(u32, u32)>>: f, lift(f), lift((f, g)), lift((f, Id)));
}

#[test]
fn hidden_and_repeated_variables() {
    check!(Expr<u32>: f);
    check!(Expr<((u32, u32), (u32, u32))>:
        (f, f), (f, g), ((f, g), (f, g)), ((f, g), (g, f)),
        ((f, f), Id), ((f, Id), (f, Id)), (f, (f, f)));
    check!(Expr<Result<u32, u32>>: f, lift((f, g)), lift((Id, g)));
}

#[test]
fn two_indices() {
    check!(Two<u32, u32>: (f, f), (f, g), (Id, g));
    check!(Two<u32, List<u32>>: (f, f), (f, lift(f)), (f, lift(g)));
    check!(Two<List<u32>, u32>: (f, f), (lift(f), f), (lift(f), g));
}

#[test]
fn gadts_inside_gadts() {
    check!(Two<Expr<u32>, Expr<u32>>: (f, f), (lift(f), lift(f)), (lift(f), g), (lift(f), Id));
    check!(Expr<(Expr<(u32, u32)>, Expr<(u32, u32)>)>:
        (lift(f), lift(f)), (lift((f, g)), lift((f, g))), (lift((f, f)), Id));
    check!(List<Expr<(u32, u32)>>: lift(f), lift((f, f)), lift((f, g)));
}

#[test]
fn id_returns_an_equal_value() {
    type Deep = Two<G<(u32, List<u32>)>, Expr<(u32, u32)>>;

    for drawn in values("Two<G<(u32, List<u32>)>, Expr<(u32, u32)>>").1 {
        let value: Deep = build(&drawn);
        assert_eq!(value.clone().try_map(Id).unwrap(), value);
        let spelt_out = (lift((Id, lift(Id))), lift((Id, Id)));
        assert_eq!(value.clone().try_map(spelt_out).unwrap(), value);
    }
}

#[test]
fn theorem_1_nested_types_take_any_function() {
    fn check<X: GadtMap + Data>(ty: &str, fmap: fn(X) -> X, fmap_ref: fn(&X) -> X) {
        let (ty, values) = values(ty);
        for drawn in values {
            let value: X = build(&drawn);
            check_explanation(&drawn, &ty, &value);
            assert_eq!(value.mappable(), "f1");
            let expected: X = build(&arrows::expect(&drawn, &ty, "f").mapped.unwrap());
            assert_eq!(
                (fmap_ref(&value), fmap(value)),
                (expected.clone(), expected)
            );
        }
    }
    macro_rules! check_each {
        ($($ty:ty),*) => {$(
            check::<$ty>(stringify!($ty), |it| it.fmap(first::f), |it| it.fmap_ref(|n| first::f(*n)));
        )*};
    }
    check_each!(List<u32>, PTree<u32>, Bush<(u32, u32)>);

    for drawn in values("Bush<PTree<List<u32>>>").1 {
        let value: Bush<PTree<List<u32>>> = build(&drawn);
        assert_eq!(
            value.mappable_as::<Bush<PTree<List<A>>>>().unwrap(),
            "lift(lift(f1))"
        );
    }
}
