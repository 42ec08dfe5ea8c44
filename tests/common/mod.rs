//! The GADT that most tests put inside something else.

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub enum Expr<T: Data> {
    Lit(T),
    Zero(Is<T, i64>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A))]
    Dup(Is<T, (A, A)>, Box<Expr<A>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
}
