//! Variables that no pattern binds: those of a field, and those that an `into_*` returns.

use std::rc::Rc;

use gadtmap::{Data, Func, checked};

use crate::types::{Query, Shown};

fn shown(n: i32) -> Shown {
    Shown::new(n, Func::new(|n: i32| n.to_string()))
}

struct Both {
    first: Rc<Shown>,
    rest: Vec<Shown>,
}

#[checked]
fn texts(one: &Shown, both: &mut Both, at: usize) -> [String; 3] {
    both.rest[at].value = both.rest[at].value.clone();
    let later = || both.first.show.call(both.first.value.clone());
    [
        one.show.call(one.value.clone()),
        later(),
        both.rest[at].show.call(both.rest[at].value.clone()),
    ]
}

#[test]
fn the_fields_of_one_place_fit_each_other() {
    let mut both = Both {
        first: shown(2).into(),
        rest: vec![shown(3)],
    };
    assert_eq!(texts(&shown(1), &mut both, 0), ["1", "2", "3"]);
}

#[checked]
fn cloned(one: Shown, other: &Shown) -> (Shown, String) {
    let text = other.show.call(other.value.clone());
    (
        Shown {
            value: one.value.clone(),
            ..one.clone()
        },
        text,
    )
}

#[test]
fn a_field_of_an_update_fits_its_base() {
    let (Shown { value, show }, text) = cloned(shown(1), &shown(2));
    assert_eq!(show.call(value) + &text, "12");
}

#[checked]
fn fuse<T: Data>(query: Query<T>) -> Option<Query<T>> {
    let (f, inner) = query.into_map().ok()?;
    let (g, rows) = inner.into_map().ok()?;
    Some(Query::map(Func::new(move |row| f.call(g.call(row))), rows))
}

#[test]
fn the_results_of_one_call_fit_each_other() {
    let step = |inner| Query::map(Func::new(|n: u8| n + 1), inner);
    let (f, rows) = fuse(step(step(Query::rows(vec![1]))))
        .unwrap()
        .into_map()
        .unwrap();
    assert_eq!(f.call(rows.into_rows().unwrap().remove(0)), 3);
}

mod private {
    use gadtmap::vars::A;
    use gadtmap::{Func, GadtMap, checked};

    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Secret<X>(X);

    #[derive(GadtMap)]
    #[gadt(exists(A), constructor = pack)]
    pub struct Sealed {
        pub values: Vec<A>,
        pub show: Func<A, String>,
        secret: Secret<A>,
    }

    pub fn sealed() -> Sealed {
        Sealed::pack(vec![1], Func::new(|n: u8| n.to_string()), Secret(2))
    }

    #[checked]
    pub fn reveal(
        Sealed {
            mut values,
            show,
            secret: Secret(secret),
        }: Sealed,
    ) -> Sealed {
        values.insert(0, secret.clone());
        Sealed {
            values,
            show,
            secret: Secret(secret),
        }
    }
}

#[checked]
fn firsts(one: &private::Sealed, private::Sealed { values, show, .. }: &private::Sealed) -> String {
    one.show.call(one.values[0].clone()) + &show.call(values[0].clone())
}

#[test]
fn a_field_of_a_private_type_is_met_only_where_it_is_named() {
    assert_eq!(
        firsts(&private::sealed(), &private::reveal(private::sealed())),
        "12"
    );
}
