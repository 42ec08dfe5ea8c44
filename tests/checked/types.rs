//! The GADTs of these tests, and of the mistakes that `callers/checked.rs` compiles.

use gadtmap::vars::{A, B};
use gadtmap::{Data, Func, GadtMap, Is};

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub struct S<N>(pub N);

#[derive(Debug, PartialEq, GadtMap)]
#[gadt(fixed(N))]
pub enum Vect<N: Data, X> {
    Nil(Is<N, ()>),
    #[gadt(exists(A))]
    Cons(Is<N, S<A>>, X, Box<Vect<A, X>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub enum Expr<T: Data> {
    Lit(T),
    Add(Is<T, i64>, Box<Expr<i64>>, Box<Expr<i64>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
    #[gadt(exists(A, B))]
    Snd(Is<T, B>, Box<Expr<(A, B)>>),
}

#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(constructors)]
pub enum Query<T: Data> {
    Rows(Vec<T>),
    #[gadt(exists(A))]
    Map(Func<A, T>, Box<Query<A>>),
}

/// A value and its reader.
#[derive(Clone, Debug, PartialEq, GadtMap)]
#[gadt(exists(A), constructor = new)]
pub struct Shown {
    pub value: A,
    pub show: Func<A, String>,
}

#[derive(GadtMap)]
#[gadt(fixed(H))]
pub enum Tree<H: Data> {
    Empty(Is<H, ()>),
    #[gadt(exists(A))]
    Even(Is<H, S<A>>, Box<Tree<A>>, u32, Box<Tree<A>>),
    #[gadt(exists(A))]
    Left(Is<H, S<S<A>>>, Box<Tree<S<A>>>, u32, Box<Tree<A>>),
    #[gadt(exists(A))]
    Right(Is<H, S<S<A>>>, Box<Tree<A>>, u32, Box<Tree<S<A>>>),
}
