use gadtmap::{Functor, GadtMap, Is};

#[test]
fn restricted_beside_another() {
    #[derive(GadtMap, Functor)]
    #[gadt(fixed(X, Y))]
    enum Noted<Note, X, Y> {
        Lit(Note, X),
        List(Is<Y, Vec<X>>),
    }
    let notes = [Noted::Lit("note", 1), Noted::List(Is::refl())].map(|it| it.fmap(str::len));
    assert!(matches!(notes, [Noted::Lit(4, 1), Noted::List(_)]));
}
