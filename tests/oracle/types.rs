//! The test types as Rust declares them, and how the oracle's values become real ones.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Functor, GadtMap, Is};

use crate::tree::Tree;

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub enum PTree<T: Data> {
    Leaf(T),
    #[gadt(exists(A))]
    Node(Is<T, A>, Box<PTree<(A, A)>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap, Functor)]
pub enum Bush<T: Data> {
    Bare,
    #[gadt(exists(A))]
    Twig(Is<T, A>, A, Box<Bush<Bush<A>>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[expect(clippy::type_complexity, reason = "ProjPair is the paper's own")]
pub enum G<T: Data> {
    Inj(T),
    Const(Is<T, u32>),
    #[gadt(exists(A))]
    Flat(Is<T, List<A>>, Box<List<G<A>>>),
    #[gadt(exists(A, B))]
    Pairing(Is<T, (A, B)>, Box<G<A>>, Box<G<B>>),
    #[gadt(exists(A, B))]
    ProjPair(Is<T, (A, B)>, Box<G<(G<A>, G<(B, B)>)>>),
}

/// It has hidden and repeated variables, and is in mutual recursion with [`Two`].
#[derive(Clone, Debug, PartialEq, GadtMap)]
pub enum Expr<T: Data> {
    Lit(T),
    Zero(Is<T, u32>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A))]
    Dup(Is<T, (A, A)>, Box<Expr<A>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
    #[gadt(exists(A, B))]
    Left(Is<T, Result<A, B>>, Box<Expr<A>>),
    #[gadt(exists(A, B))]
    Case(Is<T, A>, Box<Expr<Result<A, B>>>, Box<Two<A, B>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub enum Two<X: Data, Y: Data> {
    Both(X, Y),
    #[gadt(exists(A))]
    Wrap(Is<X, A>, Is<Y, List<A>>, A),
    #[gadt(exists(A))]
    Peel(Is<X, List<A>>, Is<Y, A>, A),
    #[gadt(exists(A))]
    Same(Is<X, A>, Is<Y, A>, A),
    Swap(Box<Two<Y, X>>),
    Zip(Box<Expr<(X, Y)>>),
}

/// Builds `value` with a variable for every index, and then takes it out at its real type.
pub fn build<X: Data>(value: &Tree) -> X {
    hold(value).downcast().expect("it was drawn at this type")
}

/// Like [`build`], but it does not check the indices, so `value` may be ill-typed.
pub fn build_unchecked<X: Data>(value: &Tree) -> X {
    Is::<X, A>::bind().cast(hold(value))
}

fn hold(value: &Tree) -> A {
    macro_rules! field {
        ($position:literal) => {
            build_unchecked(&value.arguments()[$position])
        };
    }
    match value.name() {
        "*" => A::new::<(A, A)>((field!(0), field!(1))),
        "Ok" => A::new(Ok::<A, A>(field!(0))),
        "Err" => A::new(Err::<A, A>(field!(0))),
        "Nil" => A::new(List::<A>::Nil),
        "Cons" => A::new(List::<A>::Cons(field!(0), Box::new(field!(1)))),
        "Leaf" => A::new(PTree::<A>::Leaf(field!(0))),
        "Node" => A::new(PTree::<A>::node(field!(0))),
        "Bare" => A::new(Bush::<A>::Bare),
        "Twig" => A::new(Bush::<A>::twig(field!(0), field!(1))),
        "Inj" => A::new(G::<A>::Inj(field!(0))),
        "Const" => A::new(G::r#const()),
        "Flat" => A::new(G::<List<A>>::flat(field!(0))),
        "Pairing" => A::new(G::<(A, A)>::pairing(field!(0), field!(1))),
        "ProjPair" => A::new(G::<(A, A)>::proj_pair(field!(0))),
        "Lit" => A::new(Expr::<A>::Lit(field!(0))),
        "Zero" => A::new(Expr::zero()),
        "Pair" => A::new(Expr::<(A, A)>::pair(field!(0), field!(1))),
        "Dup" => A::new(Expr::<(A, A)>::dup(field!(0))),
        "Fst" => A::new(Expr::<A>::fst::<A>(field!(0))),
        "Left" => A::new(Expr::<Result<A, A>>::left(field!(0))),
        "Case" => A::new(Expr::<A>::case::<A>(field!(0), field!(1))),
        "Both" => A::new(Two::<A, A>::Both(field!(0), field!(1))),
        "Wrap" => A::new(Two::<A, List<A>>::wrap(field!(0))),
        "Peel" => A::new(Two::<List<A>, A>::peel(field!(0))),
        "Same" => A::new(Two::<A, A>::same(field!(0))),
        "Swap" => A::new(Two::<A, A>::Swap(Box::new(field!(0)))),
        "Zip" => A::new(Two::<A, A>::Zip(Box::new(field!(0)))),
        number => A::new::<u32>(number.parse().expect("it is a number")),
    }
}

/// Gives the arrows a function at every type.
pub trait Numbers: Sized {
    /// Changes the numbers in pairs, sums and lists.
    fn update(self, _change: fn(u32) -> u32) -> Self {
        self
    }
}

impl Numbers for u32 {
    fn update(self, change: fn(u32) -> u32) -> Self {
        change(self)
    }
}

impl<X: Numbers, Y: Numbers> Numbers for (X, Y) {
    fn update(self, change: fn(u32) -> u32) -> Self {
        (self.0.update(change), self.1.update(change))
    }
}

impl<X: Numbers, Y: Numbers> Numbers for Result<X, Y> {
    fn update(self, change: fn(u32) -> u32) -> Self {
        self.map(|it| it.update(change))
            .map_err(|it| it.update(change))
    }
}

impl<X: Numbers> Numbers for List<X> {
    fn update(self, change: fn(u32) -> u32) -> Self {
        match self {
            Self::Nil => Self::Nil,
            Self::Cons(head, tail) => {
                Self::Cons(head.update(change), Box::new(tail.update(change)))
            }
        }
    }
}

impl<X: Data> Numbers for Expr<X> {}
