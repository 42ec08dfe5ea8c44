//! An alias that compiles maps every variable in it.

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

type Many<X, const N: usize> = [X; N];
type Three<X> = [X; 3];
type Same<X> = X;
type Both<X, Y> = (X, Y);

#[derive(Debug, PartialEq, GadtMap)]
#[gadt(exists(A, B), constructor = new)]
struct Aliased<T: Data>(
    Is<T, Both<A, B>>,
    Many<A, 1>,
    Three<B>,
    Same<A>,
    Both<B, Many<A, 2>>,
);

#[test]
fn each_position_behind_an_alias_is_mapped() {
    let value = Aliased::new([1], ['a', 'b', 'c'], 2, ('d', [3, 4]));
    assert_eq!(value.mappable(), "(f1, f2)");
    let mapped = value
        .try_map((|n: i32| n % 2 == 0, |c: char| c as u8))
        .unwrap();
    assert_eq!(
        mapped.into_new(),
        Ok(([false], *b"abc", true, (b'd', [false, true])))
    );
}
