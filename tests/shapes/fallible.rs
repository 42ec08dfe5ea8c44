//! Functions that can fail.

use gadtmap::{Functor, GadtMap, Id, lift, share};

use crate::common::Expr;

#[test]
fn try_fmap_stops_at_the_first_error() {
    #[derive(Debug, PartialEq, GadtMap, Functor)]
    struct Row<T>(T, Vec<T>, [T; 1], (T, T));

    let row = |sign: i32| {
        Row(
            sign,
            vec![2 * sign, 3 * sign],
            [4 * sign],
            (5 * sign, 6 * sign),
        )
    };
    for bad in 1..=7 {
        let mut seen = Vec::new();
        let mut negate = |n: i32| {
            seen.push(n);
            if n == bad { Err(n) } else { Ok(-n) }
        };
        let expected = || if bad == 7 { Ok(row(-1)) } else { Err(bad) };
        assert_eq!(row(1).try_fmap(&mut negate), expected());
        assert_eq!(row(1).try_fmap_ref(|&n| negate(n)), expected());
        assert_eq!(seen, Vec::from_iter(1..=bad.min(6)).repeat(2));
    }
}

#[test]
fn a_refusal_and_a_functions_error_stay_apart() {
    let pair = |left, right| Expr::pair(Expr::Lit(left), Expr::Lit(vec![right]));
    let parse = |text: &str| text.parse::<u8>().map_err(|_| text.len());

    let parsed = pair("1", "2").try_map_fallible((parse, lift(parse)));
    assert_eq!(
        parsed.unwrap(),
        Ok(Expr::pair(Expr::Lit(1), Expr::Lit(vec![2])))
    );
    let failed = pair("one", "three").try_map_fallible((parse, lift(parse)));
    assert_eq!(failed.unwrap(), Err(3));
    let failed = pair("one", "three").try_map_fallible((Id, lift(parse)));
    assert_eq!(failed.unwrap(), Err(5));

    let refused = pair("1", "2").try_map_fallible(|_: (&str, Vec<&str>)| Err::<u8, _>("ran"));
    assert_eq!(refused.unwrap_err().into_value(), pair("1", "2"));
}

#[test]
fn a_shared_function_can_fail() {
    let limit = 1;
    let small = share(move |n: i64| if n <= limit { Ok(n) } else { Err(n) });
    let failed = Expr::dup(Expr::Lit(2)).try_map_fallible((small.clone(), small));
    assert_eq!(failed.unwrap(), Err(2));
}
