//! Reads a value, and then checks its type.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::trust::{self, Ledger};
use crate::engine::{Coverage, Findings};
use crate::methods::{GadtMap, OverData, infer_own_type};
use crate::text::{Paths, clip, paths};

/// How many characters an error spends on the types that may hide a witness.
const SUSPECTS_WIDTH: usize = 400;

/// A value that serde reads, and that is then checked as [`well_typed`](GadtMap::well_typed) does.
///
/// It needs the `serde` feature.
///
/// ```
/// use gadtmap::{GadtMap, Is, WellTyped};
/// use serde::{Deserialize, Serialize};
///
/// #[derive(Debug, PartialEq, GadtMap, Serialize, Deserialize)]
/// #[serde(bound = "")]
/// enum Expr<T> {
///     Int(Is<T, i64>, i64),
///     IsZero(Is<T, bool>, Box<Expr<i64>>),
/// }
///
/// let json = serde_json::to_string(&Expr::is_zero(Expr::int(7)))?;
/// let WellTyped(expr): WellTyped<Expr<bool>> = serde_json::from_str(&json)?;
/// assert_eq!(expr, Expr::is_zero(Expr::int(7)));
///
/// let error = serde_json::from_str::<WellTyped<Expr<i64>>>(&json).unwrap_err();
/// assert_eq!(error.to_string(), "expected `i64`, found `bool`, in `Expr::IsZero` at root");
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// An [`Is`](crate::Is) can be read only inside one, so no term goes unchecked by accident. It is
/// written as the `X` itself, and may be a field of any other type. The check runs once, in linear
/// time.
///
/// The check does not look everywhere. It passes over a type that has no `derive(GadtMap)`, for
/// example, and over the keys of a map. A term in such a place needs a `WellTyped` of its own, or
/// the value is refused. Read the manual's `saving.md` before you load files that you do not trust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WellTyped<X>(pub X);

impl<X> Deref for WellTyped<X> {
    type Target = X;

    fn deref(&self) -> &X {
        &self.0
    }
}

impl<X: Serialize> Serialize for WellTyped<X> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, X: Deserialize<'de> + GadtMap + OverData> Deserialize<'de> for WellTyped<X> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (value, read) = trust::given::<Self, _>(|| X::deserialize(deserializer));
        let (value, mut found) = (value?, Findings::with_coverage());
        infer_own_type(&value, &mut found).map_err(Error::custom)?;
        all_were_checked(&read, &found.take_coverage()).map_err(Error::custom)?;
        Ok(Self(value))
    }
}

/// Makes sure that no witness that was `read` is in a part that the check did not see.
///
/// The counts may differ for harmless reasons too. An untagged enum reads a witness again for each
/// variant that it tries. So they matter only if some part was passed over that could hold one.
///
/// They are compared for each type of witness. A term that the user's code makes, as for
/// `#[serde(default)]`, is checked but was never read. So it can make up for hidden witnesses, but
/// only for those of the very same types.
fn all_were_checked(read: &Ledger, coverage: &Coverage) -> Result<(), String> {
    if coverage.witnesses.includes(&read.witnesses) {
        return Ok(());
    }
    let unseen = coverage.unseen.difference(&read.independent).copied();
    let suspects = Vec::from_iter(unseen.filter(|name| !is_only_std(name)));
    if suspects.is_empty() {
        return Ok(());
    }
    let paths = Paths::of(suspects.iter().copied());
    let names = Vec::from_iter(suspects.iter().map(|name| paths.shorten(name))).join("` or `");
    Err(format!(
        "a witness was read that the type check did not reach, and the check does not look into \
         `{}` here: put each term there in a `gadtmap::WellTyped` of its own, or put the type in a \
         `gadtmap::Opaque` if it holds no term",
        clip(format_args!("{names}"), SUSPECTS_WIDTH),
    ))
}

/// Whether the type with this name is made only of std's types, and so cannot hold a witness.
fn is_only_std(type_name: &str) -> bool {
    paths(type_name).all(|path| match path.split_once("::") {
        Some((krate, _)) => matches!(krate, "core" | "alloc" | "std"),
        // What has no crate is a primitive type or a keyword. A trait object may be anything.
        None => path != "dyn" && !path.starts_with(char::is_uppercase),
    })
}
