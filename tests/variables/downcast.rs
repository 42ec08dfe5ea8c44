//! `downcast` reads the indices.

use gadtmap::vars::A;

use crate::types::Dag;

#[test]
fn a_witness_cannot_be_forged() {
    assert!(A::new(Dag::zero()).downcast::<Dag<bool>>().is_err());
    let hidden = Dag::fst(Dag::pair(Dag::Lit(1i64).into(), Dag::Lit('x').into()).into());
    assert!(A::new(hidden.clone()).downcast::<Dag<bool>>().is_err());
    assert_eq!(A::new(hidden.clone()).downcast(), Ok(hidden));
}
