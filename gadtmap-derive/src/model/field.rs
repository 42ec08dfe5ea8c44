//! A field, and the part that it plays in its constructor.

use syn::{Ident, Member, Type, Visibility};

use super::scope::Scope;
use super::{Generics, Index, Kind, Origin, Tree};
use crate::attr;
use crate::errors::refuse;
use crate::syntax;
use crate::tokens::show;

pub(crate) struct Field {
    pub(crate) member: Member,
    pub(crate) visibility: Visibility,
    pub(crate) ty: Type,
    pub(crate) role: Role,
    /// Whether the typed constructor fills it from `Default`.
    pub(crate) is_default: bool,
}

pub(crate) enum Role {
    /// `PhantomData`, of anything at all.
    Marker,
    /// `Is<T, K>`.
    Witness,
    Data(Box<Tree>),
}

impl Field {
    /// Reads a field, and the index that it is a witness of.
    pub(super) fn read(
        member: Member,
        field: &syn::Field,
        scope: Scope<'_>,
    ) -> syn::Result<(Self, Option<Index>)> {
        let options: attr::FieldOptions = attr::read(&field.attrs)?;
        let ty = scope.generics.type_without_self(&field.ty)?;
        let is = |name: &str| !options.is_foreign() && syntax::is_named(&ty, &[name]);
        let (role, index) = match syntax::arguments(&ty)[..] {
            [Some(_)] if is("PhantomData") => (Role::Marker, None),
            // A closed one may be the user's own `Is`, on a fixed parameter.
            [Some(param), Some(index)] if is("Is") && scope.first_open(&ty).is_some() => {
                (Role::Witness, Some(read_is(&ty, param, index, scope)?))
            }
            _ => (Role::Data(scope.field(&ty, &options)?.into()), None),
        };
        if let (Some(word), Role::Marker | Role::Witness) = (&options.default, &role) {
            let why = "a typed constructor fills in a witness or a `PhantomData` by itself";
            return Err(refuse(word, why, "remove `default`"));
        }
        let (visibility, is_default) = (field.vis.clone(), options.default.is_some());
        Ok((Self { member, visibility, ty, role, is_default }, index))
    }

    /// The parameter and the index that this field equates, if it is a `TypeEq` or an `Is` that
    /// gives no typed constructor unless one is asked for.
    pub(crate) fn optional_witness(&self, generics: &Generics) -> Option<(&Ident, &Type)> {
        let [Some(left), Some(right)] = syntax::arguments(&self.ty)[..] else { return None };
        let orders = [(left, right, "Is"), (left, right, "TypeEq"), (right, left, "TypeEq")];
        orders.into_iter().find_map(|(param, index, name)| {
            let param = syntax::ident(param).filter(|param| generics.declares_type(param))?;
            syntax::is_named(&self.ty, &[name]).then_some((param, index))
        })
    }

    /// Its tree, if it is open and named `TypeEq`. That may be typewit's witness or a user's type.
    pub(crate) fn type_eq(&self) -> Option<&Tree> {
        let is_open_pair = |tree: &&Tree| tree.kind == Kind::Applied && tree.parts.len() == 2;
        self.tree().filter(is_open_pair).filter(|tree| syntax::is_named(&tree.ty, &["TypeEq"]))
    }

    pub(crate) fn tree(&self) -> Option<&Tree> {
        match &self.role {
            Role::Data(tree) => Some(tree),
            _ => None,
        }
    }
}

fn read_is(ty: &Type, param: &Type, index: &Type, scope: Scope<'_>) -> syn::Result<Index> {
    let as_param = |ty| syntax::ident(ty).filter(|name| scope.generics.declares_type(name));
    if let Some(param) = as_param(param) {
        return Index::new(param, index, Origin::Is, scope);
    }
    let mend = match as_param(index) {
        Some(_) => format!("write `Is<{}, {}>`", show(index), show(param)),
        None => "write `Is<T, K>`, where `T` is a parameter and `K` its index".to_owned(),
    };
    Err(refuse(ty, "the first argument of `Is` must be a parameter of the type", mend))
}
