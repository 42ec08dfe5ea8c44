use gadtmap::{Functor, GadtMap, Id};

#[test]
fn growing() {
    use gadtmap::Is;
    use gadtmap::vars::A;

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Nest<T: gadtmap::Data> {
        End(T),
        #[gadt(exists(A))]
        More(Is<T, A>, Box<Nest<Vec<A>>>),
    }
    let nest = |n: i32| Nest::more(Nest::End(vec![n]));
    assert_eq!(nest(1).fmap(|n| -n), nest(-1));
}

#[test]
fn growing_by_turns() {
    use gadtmap::Is;
    use gadtmap::vars::A;

    #[derive(Debug, PartialEq, GadtMap)]
    enum Turns<X: gadtmap::Data, Y: gadtmap::Data> {
        End(X, Y),
        #[gadt(exists(A))]
        More(Is<X, A>, Box<Turns<Y, (A, A)>>),
    }
    let turns = |n: i32| Turns::more(Turns::End('y', (n, n)));
    assert_eq!(turns(1).try_map((|n: i32| -n, Id)).unwrap(), turns(-1));
}

#[test]
fn growing_through_self() {
    use gadtmap::Is;
    use gadtmap::vars::A;

    #[derive(Clone, Debug, PartialEq, GadtMap)]
    #[gadt(exists(A))]
    struct Bush<T: gadtmap::Data>(T, Option<Box<Bush<Bush<A>>>>, Is<T, A>);

    let bush = |n: i32| Bush::bush(n, Some(Bush::bush(Bush::bush(n, None), None).into()));
    assert_eq!(bush(1).try_map(|n: i32| -n).unwrap(), bush(-1));
}

#[test]
fn growing_under_a_binder() {
    use gadtmap::Is;
    use gadtmap::vars::C;
    use gadtmap::{Data, Func, vars::A, vars::B};

    #[derive(GadtMap)]
    enum Term<Env: Data, T: Data> {
        #[gadt(exists(A, B))]
        Here(Is<Env, (A, B)>, Is<T, B>),
        #[gadt(exists(A, B, C))]
        Lam(Is<T, Func<A, B>>, Box<Term<(C, A), B>>, Is<Env, C>),
    }
    let identity: Term<(), Func<u8, u8>> = Term::lam(Term::here());
    assert_eq!(identity.well_typed().unwrap(), "Term<(), Func<u8, u8>>");
}

#[test]
fn growing_in_several_places() {
    use gadtmap::Is;
    use gadtmap::vars::C;
    use gadtmap::vars::D;

    #[derive(Debug, PartialEq)]
    struct A;

    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(fixed(N))]
    enum Grid<N: gadtmap::Data, B: gadtmap::Data> {
        Cell(A, B, N),
        #[gadt(exists(C, D))]
        Split {
            left: Box<Grid<(C,), [D; 2]>>,
            right: Option<Box<Grid<C, [D; 2]>>>,
            middle: B,
            depth: Is<N, C>,
            item: Is<B, D>,
        },
    }
    let grid = |n: i32| Grid::split(Grid::Cell(A, [n, n], ((),)), None, n);
    assert_eq!(grid(1).try_map(|n: i32| -n).unwrap(), grid(-1));
}

#[test]
fn growing_in_an_index() {
    use gadtmap::Is;
    use gadtmap::vars::A;

    #[derive(GadtMap)]
    enum Rows<X: gadtmap::Data, Y: gadtmap::Data> {
        End(X, Y),
        #[gadt(exists(A))]
        More(Is<Y, Vec<A>>, Box<Rows<(A, A), u8>>, Is<X, A>),
    }
    let rows = Rows::more(Rows::End(('a', 'b'), 0));
    assert_eq!(rows.well_typed().unwrap(), "Rows<char, Vec<char>>");
}

#[test]
fn growing_at_an_index() {
    #[derive(GadtMap)]
    enum Expr<T> {
        Lit(T),
        Sum(gadtmap::Is<T, i64>, Box<Expr<Vec<i64>>>),
    }
    assert_eq!(Expr::sum(Expr::Lit(vec![1])).mappable(), "Id");
}

#[test]
fn growing_beyond_data() {
    use gadtmap::Is;
    use gadtmap::vars::A;
    use std::sync::Arc;

    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Pair<T>(T, T);

    #[derive(Debug, GadtMap)]
    enum Heap<T: gadtmap::Data> {
        Zero(Is<T, u8>),
        Last(T),
        #[gadt(exists(A))]
        More(T, Box<Heap<Arc<Pair<A>>>>, Is<T, A>),
    }
    let pair = Arc::new(Pair(2, 3));
    let heap = Heap::more(1, Heap::Last(pair));
    assert_eq!(heap.well_typed().unwrap(), "Heap<i32>");
    assert_eq!(Heap::zero().mappable(), "Id");
}
