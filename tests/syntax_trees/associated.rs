//! Trees whose fields are associated types of a parameter.

use gadtmap::{Functor, GadtMap, Id};

trait Phase {
    type Name;
    type Note;
}

enum Parsed {}
enum Resolved {}

impl Phase for Parsed {
    type Name = &'static str;
    type Note = u32;
}

impl Phase for Resolved {
    type Name = usize;
    type Note = u32;
}

/// Each listed type takes an arrow of its own, after those of the parameters.
#[derive(GadtMap, Functor)]
#[gadt(associated(P::Name, P::Note))]
enum Tree<P: Phase> {
    Use(P::Name, P::Note),
    Block(Vec<Statement<P>>),
}

#[derive(GadtMap, Functor)]
#[gadt(associated(P::Name, P::Note))]
struct Statement<P: Phase>(Option<P::Name>, Tree<P>);

#[test]
fn a_tree_changes_its_phase() {
    let tree = Tree::<Parsed>::Block(vec![Statement(Some("x"), Tree::Use("abc", 7))]);
    let next_phase = |never: Parsed| -> Resolved { match never {} };
    let Tree::Block(block) = tree.fmap((next_phase, str::len, Id)) else {
        panic!()
    };
    assert!(matches!(block[..], [Statement(Some(1), Tree::Use(3, 7))]));
}
