use gadtmap::checked;

#[checked]
struct Row(u8);

#[checked]
trait Size {
    #[checked]
    fn size(&self) -> usize;
}

fn main() {
    let _ = Row(1).0;
}
