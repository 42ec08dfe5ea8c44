#[derive(gadtmap::GadtMap)]
struct Wrapper<#[gadt(fixed)] T>(T);

fn main() {}
