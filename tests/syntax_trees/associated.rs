//! Trees whose fields are associated types of a parameter.

use std::collections::BTreeMap;
use std::rc::Rc;

use gadtmap::{Data, Functor, GadtMap, Id, MultiFunctor, Reason};

use crate::common::Expr;
use crate::{Veiled, veiled};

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

fn resolve(never: Parsed) -> Resolved {
    match never {}
}

fn resolve_ref(never: &Parsed) -> Resolved {
    match *never {}
}

fn block(outer: &'static str, inner: &'static str) -> Tree<Parsed> {
    Tree::Block(vec![Statement(Some(outer), Tree::Use(inner, 7))])
}

fn parts<P: Phase>(tree: Tree<P>) -> (P::Name, P::Name, P::Note) {
    let Tree::Block(mut block) = tree else {
        panic!("not a block")
    };
    let Some(Statement(Some(outer), Tree::Use(inner, note))) = block.pop() else {
        panic!("not a named use")
    };
    (outer, inner, note)
}

#[test]
fn by_reference() {
    let mapped =
        block("x", "abc").fmap_ref((resolve_ref, |name: &&str| name.len(), |note: &u32| note + 1));
    assert_eq!(parts(mapped), (1, 3, 8));
}

#[test]
fn fallibly() {
    let by_value = (
        |never| Ok(resolve(never)),
        |name: &'static str| name.parse().or(Err(name)),
        Id,
    );
    assert_eq!(block("1", "2").try_fmap(by_value).map(parts), Ok((1, 2, 7)));
    assert_eq!(
        block("one", "two").try_fmap(by_value).map(parts),
        Err("one")
    );

    let by_ref = (
        |never: &Parsed| Ok(resolve_ref(never)),
        |name: &&'static str| name.parse().or(Err(*name)),
        Id,
    );
    assert_eq!(
        block("1", "two").try_fmap_ref(by_ref).map(parts),
        Err("two")
    );
}

#[test]
fn in_place() {
    let (mut tree, mut names) = (block(" x", "y "), vec![]);
    tree.fmap_mut((Id, |name: &mut &'static str| *name = name.trim(), Id));
    tree.for_each_ref((Id, |name: &&'static str| names.push(*name), Id));
    assert_eq!(names, ["x", "y"]);
}

#[test]
fn the_written_forms_mix_and_each_type_has_its_own_order() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(<P as Phase>::Note, P::Name))]
    struct Module<P: Phase>(P::Note, <P as Phase>::Name, Tree<P>);

    let module = Module::<Parsed>(1, "main", block("x", "abc"));
    let Module(note, name, tree) = module.fmap((resolve, |note: u32| note + 1, str::len));
    assert_eq!((note, name, parts(tree)), (2, 4, (1, 3, 8)));
}

#[test]
fn an_outer_type_may_list_more_than_an_inner_one() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Note))]
    struct Comment<P: Phase>(P::Note);

    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Name, P::Note))]
    struct Item<Span, P: Phase>(Span, P::Name, Comment<P>, Tree<Parsed>);

    let item = Item::<_, Parsed>('s', "main", Comment(1), block("x", "y"));
    let Item(span, name, Comment(note), closed) =
        item.fmap((Id, resolve, str::len, |note: u32| note + 1));
    assert_eq!(
        (span, name, note, parts(closed)),
        ('s', 4, 2, ("x", "y", 7))
    );
}

#[test]
fn the_trait_may_have_a_lifetime_and_its_type_may_be_a_key() {
    trait Text<'a> {
        type Value: Ord;
    }
    impl<'a> Text<'a> for &'a str {
        type Value = Self;
    }
    impl Text<'_> for String {
        type Value = Self;
    }

    #[derive(GadtMap, Functor)]
    #[gadt(associated(T::Value))]
    struct Object<'a, T: Text<'a>>(#[gadt(entries)] BTreeMap<T::Value, Self>);

    let source = "key".to_owned();
    let object = Object::<&str>([(source.as_str(), Object([].into()))].into());
    let owned: Object<String> = object.fmap((str::to_owned, str::to_uppercase));
    assert!(owned.0.keys().eq(["KEY"]));
}

#[test]
fn a_gadt_inside_is_checked() {
    #[derive(GadtMap)]
    #[gadt(associated(I::Item))]
    struct Source<I: Iterator<Item: Data>>(I, Expr<I::Item>);

    let arrows = (
        |all: std::ops::Range<i64>| all.map(|n| n > 0),
        |n: i64| n > 0,
    );
    assert_eq!(
        Source(0..1, Expr::Lit(1)).try_map(arrows).unwrap().1,
        Expr::Lit(true)
    );
    let error = Source(0..1, Expr::zero()).try_map(arrows).err().unwrap();
    assert!(
        matches!(
            error.refusal().reason(),
            Reason::NeedsId { function: 2, .. }
        ),
        "{error}"
    );
}

#[test]
fn under_variables() {
    #[derive(GadtMap, Functor)]
    #[gadt(associated(P::Name))]
    struct Hidden<P: Phase<Name: Data>>(Veiled<P::Name>);

    let mut hidden = Hidden::<Parsed>(veiled("abc")).fmap((resolve, str::len));
    hidden.fmap_mut((Id, |name: &mut usize| *name += 1));
    assert_eq!(hidden.0, veiled(4));
}

#[test]
fn in_a_shared_node() {
    #[derive(GadtMap, Functor)]
    #[gadt(shared, associated(P::Name))]
    struct Aliases<P: Phase<Name: Clone> + 'static>([Rc<P::Name>; 2]);

    let name = Rc::new("abc");
    let Aliases([first, second]) =
        Aliases::<Parsed>([name.clone(), name]).fmap((resolve, str::len));
    assert!(Rc::ptr_eq(&first, &second));
    assert_eq!(*first, 3);
}
