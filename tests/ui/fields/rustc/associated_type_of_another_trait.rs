trait Terms {
    type Note;
}

trait Patterns {
    type Note;
}

#[derive(gadtmap::GadtMap, gadtmap::Functor)]
#[gadt(associated(<P as Terms>::Note))]
struct Arm<P: Terms + Patterns>(<P as Patterns>::Note, <P as Terms>::Note);

fn main() {}
