//! Generated code among macros, consts and deprecations.

use gadtmap::{Functor, GadtMap, Is};

#[expect(non_upper_case_globals, dead_code, reason = "the name is the test")]
const amount: u8 = 0;

#[derive(Debug, PartialEq, GadtMap)]
enum Named<T> {
    Sum { is: Is<T, i64>, amount: i64 },
}

#[test]
fn a_const_may_share_a_name_with_a_field() {
    assert_eq!(
        Named::sum(1),
        Named::Sum {
            is: Is::refl(),
            amount: 1
        }
    );
}

macro_rules! grid {
    ($side:expr) => {
        #[derive(Debug, PartialEq, GadtMap, Functor)]
        struct Grid<T>([T; $side * 2]);
    };
}

grid!(1 + 1);

#[test]
fn a_length_from_a_macro_is_one_operand() {
    assert_eq!(
        Grid([1, 2, 3, 4]).fmap(|n| n > 2),
        Grid([false, false, true, true])
    );
}
