//! The five worked examples of Johann and Cagne's paper "How Functorial Are (Deep) GADTs?", whose
//! algorithm gadtmap implements.
//!
//! Each example asks which arrows can be mapped over one value. The program prints how the
//! algorithm finds the answer, and then maps the value with an arrow that fits. It ends with an
//! arrow that is refused. Read the three types first, and then `work_through` beside the program's
//! output.
//!
//! `cargo run --example paper -- <directory>` also draws each example as SVG in that directory.

use std::error::Error;
use std::fmt::Debug;
use std::path::PathBuf;
use std::{env, fs};

use gadtmap::vars::{A, B};
use gadtmap::{Data, Explanation, GadtMap, Id, Is, lift};

/// An ordinary list. Every function can be mapped over it.
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

/// Nested pairs. A `Pair` must stay a pair, so it takes only a pair of arrows.
#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Seq<T: Data> {
    Const(T),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Seq<A>>, Box<Seq<B>>),
}

/// The paper's GADT `G`. In `ProjPair`, the variables occur deep inside the type of the subterm. So
/// the constructors found there can restrict the arrows for `A` and `B`.
#[derive(Clone, Debug, PartialEq, GadtMap)]
#[expect(clippy::type_complexity, reason = "ProjPair is the paper's own")]
enum G<T: Data> {
    Const(Is<T, u32>),
    #[gadt(exists(A))]
    Flat(Is<T, List<A>>, Box<List<G<A>>>),
    Inj(T),
    #[gadt(exists(A, B))]
    Pairing(Is<T, (A, B)>, Box<G<A>>, Box<G<B>>),
    #[gadt(exists(A, B))]
    ProjPair(Is<T, (A, B)>, Box<G<(G<A>, G<(B, B)>)>>),
}

fn list<T, const N: usize>(items: [T; N]) -> List<T> {
    let push = |rest, first| List::Cons(first, Box::new(rest));
    items.into_iter().rfold(List::Nil, push)
}

fn seq<X: Data, Y: Data, Z: Data>(x: X, y: Y, z: Z) -> Seq<((X, Y), Z)> {
    Seq::pair(Seq::pair(Seq::Const(x), Seq::Const(y)), Seq::Const(z))
}

/// The term that Examples 2 and 3 share. They differ only in `first`.
fn project<X: Data>(first: G<X>) -> G<(X, u32)> {
    G::proj_pair(G::Inj((first, G::pairing(G::Inj(2), G::r#const()))))
}

/// Prints an explanation, checks that its answer is `form`, and returns its picture.
fn explain(title: &str, explanation: &Explanation, form: &str) -> String {
    println!("== {title} ==\n\n{explanation}\n");
    assert_eq!(explanation.mappable(), form);
    explanation.to_svg()
}

fn show_mapped<V: Debug + PartialEq>(arrow: &str, mapped: &V, expected: &V) {
    println!("mapped with {arrow}:\n  {mapped:?}\n");
    assert_eq!(mapped, expected);
}

/// Prints the examples, and returns the file name and the picture of each.
fn work_through() -> Result<[(&'static str, String); 6], Box<dyn Error>> {
    let pairs = seq(true, 2, 5);
    let one = explain("Example 1: each Pair needs a pair", &pairs.explain(), "((f1, f2), f3)");
    let mapped = pairs.try_map(((|b: bool| !b, |n: i32| n.to_string()), |n: i32| n > 3))?;
    show_mapped("((not, to_string), > 3)", &mapped, &seq(false, "2".to_owned(), true));

    let term = project(G::Inj(list([2u32])));
    let two = explain("Example 2: Const feeds back through ProjPair", &term.explain(), "(f1, Id)");
    let mapped = term.try_map((|items: List<u32>| items == List::Nil, Id))?;
    show_mapped("(is_empty, Id)", &mapped, &project(G::Inj(false)));

    let term = project(G::flat(list([G::r#const()])));
    let three = explain("Example 3: only the identity fits", &term.explain(), "Id");
    show_mapped("Id", &term.clone().try_map(Id)?, &term);

    let lists = list([list([1u32, 2]), list([3])]);
    let four = explain("Example 4: a list of lists, as List<A>", &lists.explain(), "f1");
    let mapped = lists.clone().try_map(|items: List<u32>| items == List::Nil)?;
    show_mapped("is_empty", &mapped, &list([false, false]));

    // `explain_as` takes a type with a variable where the function is to act. Here it acts on the
    // numbers, and not on the inner lists.
    let deep = lists.explain_as::<List<List<A>>>()?;
    let five = explain("Example 5: the same, as List<List<A>>", &deep, "lift(f1)");
    let mapped = lists.try_map(lift(|n: u32| n % 2 == 1))?;
    show_mapped("lift(is_odd)", &mapped, &list([list([true, false]), list([true])]));

    let swap = |(b, n): (bool, i32)| (n, b);
    let refused = seq(true, 2, 5).try_map((swap, Id)).expect_err("the inner Pair needs a pair");
    println!("== A refusal: (swap, Id) over Example 1 ==\n\n{refused}");
    assert_eq!(refused.value(), &seq(true, 2, 5));

    Ok([
        ("example-1.svg", one),
        ("example-2.svg", two),
        ("example-3.svg", three),
        ("example-4.svg", four),
        ("example-5.svg", five),
        ("refusal.svg", refused.to_svg()),
    ])
}

fn main() -> Result<(), Box<dyn Error>> {
    let pictures = work_through()?;
    if let Some(directory) = env::args_os().nth(1).map(PathBuf::from) {
        fs::create_dir_all(&directory)?;
        for (name, svg) in pictures {
            fs::write(directory.join(name), svg)?;
        }
        println!("\nThe pictures are in {}", directory.display());
    }
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    work_through().map(drop)
}
