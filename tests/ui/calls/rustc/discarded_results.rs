#![deny(unused_must_use)]

use gadtmap::{Func, Functor, GadtMap, Id, Is};

#[derive(GadtMap, Functor)]
struct One<T>(T);

#[derive(GadtMap, Functor)]
struct Two<X, Y>(X, Y);

fn main() {
    let is = Is::<u8, u8>::refl();
    is.cast(1);
    One(1).transport(is);
    One(1).fmap_ref(|n| n + 1);
    Two(1, 2).fmap_ref((Id, Id));
    Func::new(u8::count_ones).then(Func::new(u32::count_ones));
}
