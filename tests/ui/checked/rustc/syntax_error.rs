#[gadtmap::checked]
fn sum(pair: (u8, u8)) -> u8 {
    let first = pair.0
    first + pair.1
}

fn main() {
    sum((1, 2));
}
