use gadtmap::{Data, Functor, GadtMap, Is};

#[test]
fn not_imported() {
    use gadtmap::vars::A;

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    #[gadt(exists(A))]
    struct Held<T: Data>(Is<T, A>, Vec<A>);

    assert_eq!(Held::held(vec![1]).fmap(|n| -n), Held::held(vec![-1]));
}

#[test]
fn ninth() {
    use gadtmap::vars::A;
    use gadtmap::vars::more::I;

    #[derive(Debug, PartialEq, GadtMap)]
    #[gadt(exists(A, I))]
    struct Both<T: Data>(Is<T, (A, I)>, A, I);

    assert_eq!(Both::both(1, 'i').into_both(), Ok((1, 'i')));
}

#[test]
fn named_like_a_parameter() {
    use gadtmap::vars::B;

    #[derive(GadtMap)]
    enum Expr<A: Data> {
        #[gadt(exists(B))]
        Single(Is<A, Vec<B>>),
    }
    assert_eq!(Expr::<Vec<u8>>::single().mappable(), "lift(f1)");
}

#[test]
fn renamed_and_not_imported() {
    use gadtmap::vars::{A, B as Rest};

    #[derive(GadtMap)]
    #[gadt(exists(A, Rest))]
    struct Head<T: Data>(Is<T, (A, Rest)>, A);

    assert_eq!(Head::<(u8, ())>::head(1).into_head().ok(), Some(1));
}

#[test]
fn with_a_bound() {
    use gadtmap::Func;
    use gadtmap::vars::A;

    #[derive(GadtMap)]
    struct Methods<T: Data>(Func<(T, T), bool>);

    impl<T: Data + Ord> Default for Methods<T> {
        fn default() -> Self {
            Self(Func::stateless(|(left, right)| left < right))
        }
    }

    #[derive(GadtMap)]
    enum Expr<T: Data> {
        Lit(T),
        #[gadt(exists(A))]
        Less(
            Is<T, bool>,
            #[gadt(default)] Methods<A>,
            Box<Expr<A>>,
            Box<Expr<A>>,
        ),
    }

    let Expr::Less(_, Methods(is_less), ..) = Expr::less(Expr::Lit(1), Expr::Lit(2)) else {
        panic!()
    };
    assert!(is_less.call((A::new(1), A::new(2))));
}
