//! A term with `DeepBox`es is saved and loaded at any depth, on a small stack.

use std::thread;

use gadtmap::vars::A;
use gadtmap::{Data, DeepBox, GadtMap, Is, WellTyped};
use serde::{Deserialize, Serialize};

const LEVELS: usize = 100_000;

#[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[serde(bound = "")]
enum Expr<T: Data> {
    Zero(Is<T, i64>),
    True(Is<T, bool>),
    #[gadt(exists(A))]
    Parens(Is<T, A>, DeepBox<Expr<A>>),
}

fn on_small_stack(test: fn()) {
    let thread = thread::Builder::new().stack_size(256 << 10).spawn(test);
    thread.unwrap().join().unwrap();
}

fn term() -> Expr<A> {
    (0..LEVELS).fold(Expr::zero().try_cast().unwrap(), |inner, _| {
        Expr::parens(inner)
    })
}

#[test]
fn postcard() {
    on_small_stack(|| {
        let mut bytes = postcard::to_allocvec(&term()).unwrap();
        let load = postcard::from_bytes::<WellTyped<Expr<i64>>>;
        assert!(load(&bytes).unwrap().0 == term().try_cast().unwrap());
        assert!(load(&bytes[..LEVELS]).is_err());
        bytes[LEVELS] = 1;
        assert!(postcard::from_bytes::<WellTyped<Expr<i64>>>(&bytes).is_err());
    });
}

#[test]
fn json() {
    on_small_stack(|| {
        let load = |json: &str| {
            let mut reader = serde_json::Deserializer::from_str(json);
            reader.disable_recursion_limit();
            WellTyped::<Expr<i64>>::deserialize(&mut reader)
        };
        let json = serde_json::to_string(&term()).unwrap();
        assert!(load(&json).unwrap().0 == term().try_cast().unwrap());
        let error = load(&json.replace("Zero", "True"))
            .err()
            .unwrap()
            .to_string();
        assert!(
            error.contains("found `bool`") && error.len() < 2_000,
            "{error}"
        );
    });
}
