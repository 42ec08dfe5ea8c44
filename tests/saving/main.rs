//! serde, and the check that `WellTyped` makes.

mod attributes;
mod damage;
mod declarations;
mod depth;
mod hiding;
mod stored_form;
mod well_typed;

use std::fmt::Debug;

use gadtmap::WellTyped;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The message that reading `json` as an `X` ends in.
#[track_caller]
fn error<X: DeserializeOwned + Debug>(json: &str) -> String {
    serde_json::from_str::<X>(json).unwrap_err().to_string()
}

/// Asserts that `value` is saved as `json`, and is loaded from that.
#[track_caller]
fn assert_stored_as<X: Serialize + PartialEq + Debug>(value: &X, json: &str)
where
    WellTyped<X>: DeserializeOwned,
{
    assert_eq!(serde_json::to_string(value).unwrap(), json);
    assert_eq!(
        &serde_json::from_str::<WellTyped<X>>(json).unwrap().0,
        value
    );
}
