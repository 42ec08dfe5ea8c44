use gadtmap::{Data, Is};

fn read<T: Data>(is: Is<T, std::io::Result<u8>>) -> T {
    is.cast(Ok(1))
}

fn main() {}
