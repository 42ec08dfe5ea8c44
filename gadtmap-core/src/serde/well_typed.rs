//! [`WellTyped`], which reads a value and then checks its type.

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

/// The most characters that an error message spends on listing the types that may hide a witness.
const HIDING_TYPES_WIDTH: usize = 400;

/// A wrapper that checks the type of a value when serde reads it, as
/// [`well_typed`](GadtMap::well_typed) does.
///
/// It needs the `serde` feature. Here a file holds an `Expr<bool>`, so reading it as an `Expr<i64>`
/// is an error:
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
/// An [`Is`](crate::Is) can be read only inside a `WellTyped`, so you cannot forget the check. The
/// check runs once, after the whole value has been read, and takes linear time.
///
/// A `WellTyped<X>` is written exactly as an `X` is. It may be a field of any other type, such as
/// your program's configuration.
///
/// # Parts that are not checked
///
/// The check does not look everywhere. For example, it skips the keys of a `BTreeMap`, and any type
/// that does not derive `GadtMap`. A term in such a place needs a `WellTyped` of its own, as in
/// `BTreeSet<WellTyped<Expr<i64>>>`. Without one, reading the value fails.
///
/// Read [Saving and loading](manual/saving/index.html) before you load files that you do not trust.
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
        let (value, read) = trust::with_trust::<Self, _>(|| X::deserialize(deserializer));
        let (value, mut found) = (value?, Findings::with_coverage());
        infer_own_type(&value, &mut found).map_err(Error::custom)?;
        all_were_checked(&read, &found.take_coverage()).map_err(Error::custom)?;
        Ok(Self(value))
    }
}

/// Returns an error if a witness that was `read` may be in a part that the check did not look into.
///
/// A witness has no size and is `Copy`, so the only way to follow it from the file into the value
/// is to count. For each type of witness, the check should have met at least as many as were read.
///
/// The counts can also differ for harmless reasons. For example, an untagged enum reads a witness
/// again for each variant that it tries. So a shortfall is an error only if the check skipped some
/// part that could hold a witness.
///
/// Counting is not exact. A term that the user's code makes, as for `#[serde(default)]`, is checked
/// but was never read. Its witnesses can make up for hidden ones in the count, but only for hidden
/// ones of the very same types.
fn all_were_checked(read: &Ledger, coverage: &Coverage) -> Result<(), String> {
    if coverage.witnesses.includes(&read.witnesses) {
        return Ok(());
    }
    let unseen = coverage.unseen.difference(&read.independent).copied();
    let hiding = Vec::from_iter(unseen.filter(|name| !is_only_std(name)));
    if hiding.is_empty() {
        return Ok(());
    }
    let paths = Paths::of(hiding.iter().copied());
    let names = Vec::from_iter(hiding.iter().map(|name| paths.shorten(name))).join("` or `");
    Err(format!(
        "a witness was read that the type check did not reach, and the check does not look into \
         `{}` here: put each term there in a `gadtmap::WellTyped` of its own, or put the type in a \
         `gadtmap::Opaque` if it holds no term",
        clip(format_args!("{names}"), HIDING_TYPES_WIDTH),
    ))
}

/// Whether the type with this name is made only of std's types, and so cannot hold a witness.
fn is_only_std(type_name: &str) -> bool {
    paths(type_name).all(|path| match path.split_once("::") {
        Some((krate, _)) => matches!(krate, "core" | "alloc" | "std"),
        // A path with no crate is a primitive type or a keyword. `dyn` starts a trait object, which
        // could hold anything.
        None => path != "dyn" && !path.starts_with(char::is_uppercase),
    })
}
