use gadtmap::{Functor, GadtMap, Id, Is};

#[test]
fn constructors_with_one_name() {
    #[derive(GadtMap)]
    enum Expr<T> {
        Io(Is<T, u8>),
        #[gadt(constructor = another_name)]
        IO(Is<T, u8>),
    }
    assert!(matches!(
        [Expr::io(), Expr::another_name()],
        [Expr::Io(_), Expr::IO(_)]
    ));
}

#[test]
fn one_mistake_one_error() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(T))]
    struct Callback<T>(fn(T) -> bool);
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(T))]
    struct Outer<T>(Callback<T>);

    let outer = Outer(Callback(str::is_empty)).try_map(Id).ok().unwrap();
    assert!(outer.0.0(""));
}

#[test]
fn too_many_parameters() {
    #[derive(GadtMap)]
    #[gadt(fixed(M))]
    struct Wide<A, B, C, D, E, F, G, H, I, J, K, L, M>(A, B, C, D, E, F, G, H, I, J, K, L, M);

    let wide = Wide((), (), (), (), (), (), (), (), (), (), (), (), 13);
    assert_eq!(wide.try_map(Id).ok().unwrap().12, 13);
}

#[test]
fn drop() {
    use std::cell::Cell;

    struct Guard<'c>(&'c Cell<u8>);
    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            self.0.set(self.0.get() + 1);
        }
    }

    #[derive(GadtMap, Functor)]
    struct Guarded<'c, T>(T, Guard<'c>, Option<gadtmap::DeepBox<Self>>);

    let drops = Cell::new(0);
    let mapped = Guarded("ab", Guard(&drops), None).fmap(str::len);
    assert_eq!((mapped.0, drops.get()), (2, 0));
    std::mem::drop(mapped);
    assert_eq!(drops.get(), 1);
}
