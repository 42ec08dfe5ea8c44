use std::io;
use std::sync::Arc;

use gadtmap::vars::A;
use gadtmap::{Data, GadtMap, Is};

#[test]
fn swapped_witness() {
    #[derive(GadtMap)]
    enum Expr<T> {
        Zero(Is<T, i64>),
    }
    assert_eq!(Expr::zero().mappable(), "Id");
}

#[test]
fn open_type_eq() {
    #[derive(GadtMap)]
    enum Two<X, Y> {
        Same(gadtmap::Is<X, Y>),
    }
    assert_eq!(Two::<u8, _>::same().mappable(), "(f1, f1)");
}

/// The error for an index that is not `Data` gives the same two fixes.
#[test]
fn type_eq_with_variables() {
    #[derive(Clone, Debug)]
    struct Failure(Arc<io::Error>);

    impl PartialEq for Failure {
        fn eq(&self, other: &Self) -> bool {
            Arc::ptr_eq(&self.0, &other.0)
        }
    }

    impl Data for Failure {}

    #[derive(GadtMap)]
    enum Expr<T: Data> {
        Zero(gadtmap::Is<T, i64>),
        Kind(Is<T, Result<u8, io::ErrorKind>>),
        Whole(Is<T, Result<u8, Failure>>),
        #[gadt(exists(A))]
        Single(Is<T, Vec<A>>, Box<Expr<A>>),
    }

    fn eval<T: Data>(expr: Expr<T>) -> T {
        let read = || Err(io::Error::other("no disk"));
        match expr {
            Expr::Zero(is) => is.cast(0),
            Expr::Kind(is) => is.cast(read().map_err(|error| error.kind())),
            Expr::Whole(is) => is.cast(read().map_err(|error| Failure(error.into()))),
            Expr::Single(is, item) => is.cast(vec![eval(*item)]),
        }
    }
    assert_eq!(
        eval(Expr::single(Expr::kind())),
        [Err(io::ErrorKind::Other)]
    );
    assert_eq!(eval(Expr::zero()), 0);
    let failure = eval(Expr::single(Expr::whole())).remove(0).unwrap_err();
    assert_eq!(failure.0.to_string(), "no disk");
}
