//! The ways to write a struct or a variant.

use std::marker::PhantomData;

use gadtmap::{Functor, GadtMap, Id};

use crate::assert_maps;

#[test]
fn named_tuple_and_unit_variants() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Shape<T> {
        Unit,
        EmptyTuple(),
        EmptyNamed {},
        Tuple(T, u8, T),
        Named { first: T, label: String },
    }
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct All<T>(Vec<Shape<T>>);

    assert_maps!(|item| All(vec![
        Shape::Unit,
        Shape::EmptyTuple(),
        Shape::EmptyNamed {},
        Shape::Tuple(item(1), 7, item(2)),
        Shape::Named {
            first: item(3),
            label: "kept".into()
        },
    ]));
}

#[test]
fn functions_run_once_each_in_field_order() {
    #[derive(GadtMap, Functor)]
    struct Order<T> {
        z: T,
        a: (T, [T; 2]),
        m: Option<Box<T>>,
    }
    let mut seen = Vec::new();
    Order {
        m: Some(Box::new(5)),
        a: (2, [3, 4]),
        z: 1,
    }
    .fmap(|n| seen.push(n));
    assert_eq!(seen, [1, 2, 3, 4, 5]);
}

#[test]
fn phantom_data_of_anything() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Marked<T>(
        T,
        PhantomData<T>,
        PhantomData<fn(T) -> *const T>,
        Option<PhantomData<T>>,
    );

    assert_maps!(|item| Marked(item(1), PhantomData, PhantomData, Some(PhantomData)));
}

#[test]
fn raw_identifiers() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum r#Raw<r#T> {
        r#Type { r#type: T, r#fn: r#T },
    }
    assert_maps!(|item| Raw::Type {
        r#type: item(1),
        r#fn: item(2)
    });
    let outline = Raw::Type { r#type: 1, r#fn: 2 }
        .explain()
        .shape()
        .to_string();
    assert_eq!(outline, "Type { type: _, fn: _ }");
}

#[test]
fn cfg_variants_and_fields() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Gated<T> {
        #[cfg(not(test))]
        Absent(fn(T)),
        #[cfg(test)]
        Present(#[cfg(not(test))] NoSuchType, T),
    }
    assert_maps!(|item| Gated::Present(item(1)));
}

#[test]
fn field_types_from_macro_rules() {
    macro_rules! declare {
        ($name:ident<$param:ident>($($field:ty),*)) => {
            #[derive(Debug, PartialEq, GadtMap, Functor)]
            struct $name<$param>($($field,)* Vec<($($field,)*)>);
        };
    }
    declare!(Made<T>(T, Option<T>, u8));

    assert_maps!(|item| Made(item(1), Some(item(2)), 7, vec![(item(3), None, 8)]));
}

#[test]
fn an_alias_or_import_that_only_renames() {
    use std::option::Option as Maybe;
    type Many<X> = Vec<X>;

    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Renamed<T>(Many<Maybe<T>>, ::std::vec::Vec<T>);

    assert_maps!(|item| Renamed(vec![Some(item(1))], vec![item(2)]));
}

#[test]
fn no_parameters_and_no_variants() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Unit;
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    enum Never {}
    #[derive(Debug, PartialEq, GadtMap)]
    struct Guard(String);
    impl Drop for Guard {
        fn drop(&mut self) {}
    }

    assert_eq!(Unit.try_map(Id).unwrap(), Unit);
    assert_eq!(Unit.mappable(), "Id");
    assert_eq!(Unit.explain().shape().to_string(), "Unit");
    assert_eq!(None::<Never>.try_map(|never: Never| never).unwrap(), None);
    assert_eq!(Guard("kept".into()).try_map(Id).unwrap().0, "kept");
}
