use gadtmap::{Functor, GadtMap, Id};

/// Maps a type whose only parameter is now fixed.
fn keep<X: GadtMap>(value: X) -> X
where
    Id: gadtmap::Arrows<X, Mapped = X>,
{
    value.try_map(Id).ok().unwrap()
}

#[test]
fn associated_type() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(I::Item))]
    struct Peeked<I: Iterator>(I, Option<I::Item>);
    #[derive(GadtMap)]
    #[gadt(fixed(I))]
    struct Fixed<I: Iterator>(I, Option<I::Item>);

    assert_eq!(Peeked(1..3, Some(0)).fmap((Id, |n: i32| n + 1)).1, Some(1));
    assert_eq!(keep(Fixed(1..3, Some(0))).1, Some(0));
}

#[test]
fn qualified_associated_type() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(<T as ToOwned>::Owned))]
    struct Owned<T: ToOwned>(<T as ToOwned>::Owned);
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    struct Fixed<T: ToOwned>(<T as ToOwned>::Owned);

    assert_eq!(Owned::<u8>(1).fmap((Id, |n: u8| n + 1)).0, 2);
    assert_eq!(keep(Fixed::<u8>(1)).0, 1);
}

#[test]
fn closure() {
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    struct Lazy<T>(Box<dyn Fn() -> T>);

    assert_eq!(keep(Lazy(Box::new(|| 1))).0(), 1);
}

#[test]
fn function() {
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    struct Callback<T>(fn(T) -> bool);

    assert!(keep(Callback(str::is_empty)).0(""));
}

#[test]
fn long_tuple() {
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    #[expect(clippy::type_complexity, reason = "it is the case")]
    struct Long<T>((T, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8));

    assert_eq!(keep(Long((7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0))).0.0, 7);
}

#[test]
fn raw_pointer() {
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    struct Raw<T>(*const T);

    assert!(keep(Raw(std::ptr::null::<u8>())).0.is_null());
}

#[test]
fn reference() {
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    struct Borrowed<'a, T>(Option<&'a T>);

    assert_eq!(keep(Borrowed(Some(&1))).0, Some(&1));
}

#[test]
fn type_macro() {
    macro_rules! many {
        ($item:ty) => { Vec<$item> };
    }
    #[derive(GadtMap)]
    #[gadt(fixed(T))]
    struct Hidden<T>(many!(T));

    assert_eq!(keep(Hidden(vec![1])).0, [1]);
}

#[test]
fn projection_of_another_type() {
    struct Variable;
    trait Extra<P> {
        type Of;
    }
    impl Extra<()> for Variable {
        type Of = u8;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(<Variable as Extra<P>>::Of))]
    struct Name<P>(<Variable as Extra<P>>::Of)
    where
        Variable: Extra<P>;
    #[derive(GadtMap)]
    #[gadt(fixed(P))]
    struct Fixed<P>(<Variable as Extra<P>>::Of)
    where
        Variable: Extra<P>;

    assert_eq!(Name::<()>(1).fmap((Id, |n: u8| n + 1)).0, 2);
    assert_eq!(keep(Fixed::<()>(1)).0, 1);
}

#[test]
fn bound_of_an_inner_type() {
    #[derive(GadtMap, Functor)]
    #[gadt(bound(T: Clone))]
    struct Inner<T>(std::rc::Rc<T>);
    #[derive(GadtMap, Functor)]
    #[gadt(bound(U: Clone))]
    struct Outer<U>(Inner<U>);

    assert_eq!(*Outer(Inner(1.into())).fmap(|n: u8| n + 1).0.0, 2);
}

#[test]
fn bound_at_a_second_argument() {
    #[derive(GadtMap, Functor)]
    #[gadt(shared, bound(T: Clone))]
    struct Inner<T>(std::rc::Rc<T>);
    #[derive(GadtMap, Functor)]
    #[gadt(bound(K: Clone, K: 'static, V: Clone, V: 'static))]
    struct Outer<K, V>(Inner<K>, Inner<V>);

    let outer = Outer(Inner('k'.into()), Inner(1.into()));
    assert_eq!(*outer.fmap((Id, |n: u8| n + 1)).1.0, 2);
}
