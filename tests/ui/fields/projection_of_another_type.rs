struct Variable;

trait Extra<P> {
    type Of;
}

#[derive(gadtmap::GadtMap)]
struct Name<P>(<Variable as Extra<P>>::Of)
where
    Variable: Extra<P>;

fn main() {}
