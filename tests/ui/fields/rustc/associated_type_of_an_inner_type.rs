use gadtmap::{Functor, GadtMap};

trait Phase {
    type Name;
    type Note;
}

#[derive(GadtMap, Functor)]
#[gadt(associated(P::Name, P::Note))]
struct Use<P: Phase>(P::Name, P::Note);

#[derive(GadtMap, Functor)]
#[gadt(associated(P::Name))]
struct Let<P: Phase>(P::Name, Vec<Use<P>>);

#[derive(GadtMap, Functor)]
struct Module<P: Phase>(Let<P>);

fn main() {}
