//! A refusal at a repeated variable names its real cause.

use gadtmap::{GadtMap, Id, Reason, lift};

use crate::common::Expr;

fn negate(n: i64) -> i64 {
    -n
}

#[test]
fn a_function_beside_id_needs_the_same_on_both_sides() {
    let twice = |n| Expr::dup(Expr::Lit(n));
    let left = twice(1).try_map((negate, Id)).unwrap_err();
    let right = twice(1).try_map((Id, negate)).unwrap_err();
    for error in [left, right] {
        assert!(
            matches!(
                error.refusal().reason(),
                Reason::NeedsSame {
                    first: 1,
                    second: 0,
                    ..
                }
            ),
            "{error}"
        );
        assert!(
            error
                .to_string()
                .contains("pass the function in both places"),
            "{error}"
        );
    }
    assert_eq!(twice(1).try_map((negate, negate)).unwrap(), twice(-1));
}

#[test]
fn so_does_one_inside_a_lift() {
    let error = Expr::dup(Expr::Lit(vec![1]))
        .try_map((lift(negate), Id))
        .unwrap_err();
    assert!(
        matches!(error.refusal().reason(), Reason::NeedsSame { .. }),
        "{error}"
    );
}

#[test]
fn it_needs_id_where_the_same_function_would_fail_too() {
    let pinned = || Expr::dup(Expr::zero());
    let error = pinned().try_map((negate, Id)).unwrap_err();
    assert!(
        matches!(error.refusal().reason(), Reason::NeedsId { .. }),
        "{error}"
    );
    assert!(pinned().try_map((negate, negate)).is_err());
}

#[test]
fn two_variables_need_not_agree() {
    let pair = |left| Expr::pair(Expr::Lit(left), Expr::Lit(1));
    assert_eq!(pair(1).try_map((negate, Id)).unwrap(), pair(-1));
}
