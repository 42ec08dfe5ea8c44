//! Describes a field, and tells a field that holds data from a witness or a `PhantomData`.

use syn::{Ident, Member, Type, Visibility};

use super::scope::VariantScope;
use super::{Generics, Index, Kind, Origin, Tree};
use crate::attr;
use crate::errors::refuse;
use crate::syntax;
use crate::tokens::show;

/// One field of a variant or a struct.
pub(crate) struct Field {
    /// The field's name, or its position in a tuple variant.
    pub(crate) member: Member,
    pub(crate) visibility: Visibility,
    /// The field's type, with `Self` replaced by the full type, such as `Expr<T>`.
    pub(crate) ty: Type,
    pub(crate) role: FieldRole,
    /// Whether the field has `#[gadt(default)]`, so that the typed constructor fills it from
    /// `Default`.
    pub(crate) is_default: bool,
}

/// What a field is for.
pub(crate) enum FieldRole {
    /// A `PhantomData`. It holds nothing to map, so its argument may be any type at all.
    Marker,
    /// A witness `Is<T, K>`, which gives the variant an index.
    Witness,
    /// Any other field, with the tree of its type.
    Data(Box<Tree>),
}

impl Field {
    /// Reads a field. If the field is a witness, this also returns the index that it states.
    pub(super) fn read(
        member: Member,
        field: &syn::Field,
        scope: VariantScope<'_>,
    ) -> syn::Result<(Self, Option<Index>)> {
        let options: attr::FieldOptions = attr::read(&field.attrs)?;
        let ty = scope.generics.type_without_self(&field.ty)?;
        let is = |name: &str| !options.is_foreign() && syntax::is_named(&ty, &[name]);
        let (role, index) = match syntax::arguments(&ty)[..] {
            [Some(_)] if is("PhantomData") => (FieldRole::Marker, None),
            // An `Is` that is a closed type counts as data. It may be the user's own type of that
            // name, applied to a `fixed` parameter.
            [Some(param), Some(index)] if is("Is") && scope.first_leaf(&ty).is_some() => {
                (FieldRole::Witness, Some(read_is(&ty, param, index, scope)?))
            }
            _ => (FieldRole::Data(scope.field(&ty, &options)?.into()), None),
        };
        if let (Some(word), FieldRole::Marker | FieldRole::Witness) = (&options.default, &role) {
            let why = "a typed constructor fills in a witness or a `PhantomData` by itself";
            return Err(refuse(word, why, "remove `default`"));
        }
        let (visibility, is_default) = (field.vis.clone(), options.default.is_some());
        Ok((Self { member, visibility, ty, role, is_default }, index))
    }

    /// The parameter and the index that this field equates, if its type is written as `Is<T, K>`,
    /// `TypeEq<T, K>` or `TypeEq<K, T>` for a type parameter `T`.
    ///
    /// This also finds the witnesses that do not have [`FieldRole::Witness`]: a `TypeEq`, and an
    /// `Is` that is a closed type. A typed constructor fills those in only if an attribute asks for
    /// it.
    pub(crate) fn optional_witness(&self, generics: &Generics) -> Option<(&Ident, &Type)> {
        let [Some(left), Some(right)] = syntax::arguments(&self.ty)[..] else { return None };
        let orders = [(left, right, "Is"), (left, right, "TypeEq"), (right, left, "TypeEq")];
        orders.into_iter().find_map(|(param, index, name)| {
            let param = syntax::ident(param).filter(|param| generics.declares_type(param))?;
            syntax::is_named(&self.ty, &[name]).then_some((param, index))
        })
    }

    /// The field's tree, if its type is written as `TypeEq<_, _>` and is not closed. That may be
    /// typewit's witness, or a user's type of the same name.
    pub(crate) fn type_eq(&self) -> Option<&Tree> {
        let is_applied_pair = |tree: &&Tree| tree.kind == Kind::Applied && tree.parts.len() == 2;
        self.tree().filter(is_applied_pair).filter(|tree| syntax::is_named(&tree.ty, &["TypeEq"]))
    }

    /// The tree of the field's type. A witness and a `PhantomData` have none.
    pub(crate) fn tree(&self) -> Option<&Tree> {
        match &self.role {
            FieldRole::Data(tree) => Some(tree),
            _ => None,
        }
    }
}

/// Reads the index that the witness `ty`, written as `Is<param, index>`, states. It is an error if
/// `param` is not a type parameter.
fn read_is(ty: &Type, param: &Type, index: &Type, scope: VariantScope<'_>) -> syn::Result<Index> {
    let as_param = |ty| syntax::ident(ty).filter(|name| scope.generics.declares_type(name));
    if let Some(param) = as_param(param) {
        return Index::new(param, index, Origin::Is, scope);
    }
    let fix = match as_param(index) {
        Some(_) => format!("write `Is<{}, {}>`", show(index), show(param)),
        None => "write `Is<T, K>`, where `T` is a parameter and `K` its index".to_owned(),
    };
    Err(refuse(ty, "the first argument of `Is` must be a parameter of the type", fix))
}
