struct A;

#[derive(gadtmap::GadtMap)]
#[gadt(fixed(N))]
enum Grid<N, B> {
    Cell(A, B, N),
    Split { left: Box<Grid<(N,), [B; 2]>>, right: Option<Box<Grid<N, [B; 2]>>>, middle: B },
}

fn main() {}
