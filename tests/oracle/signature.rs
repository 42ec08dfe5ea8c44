//! The test types as the paper would declare them, and random values of them.

use std::sync::LazyLock;

use fastrand::Rng;

use crate::tree::{Substitution, Tree};

/// Each type's first constructor fits every index, so that drawing a value can end.
const DECLARATIONS: &str = "
    (a, b) -> (a, b)
    Ok(a) -> Result(a, b)
    Err(b) -> Result(a, b)

    Nil -> List(a)
    Cons(a, List(a)) -> List(a)
    Leaf(a) -> PTree(a)
    Node(PTree((a, a))) -> PTree(a)
    Bare -> Bush(a)
    Twig(a, Bush(Bush(a))) -> Bush(a)

    Inj(a) -> G(a)
    Const -> G(u32)
    Flat(List(G(a))) -> G(List(a))
    Pairing(G(a), G(b)) -> G((a, b))
    ProjPair(G((G(a), G((b, b))))) -> G((a, b))

    Lit(a) -> Expr(a)
    Zero -> Expr(u32)
    Pair(Expr(a), Expr(b)) -> Expr((a, b))
    Dup(Expr(a)) -> Expr((a, a))
    Fst(Expr((a, b))) -> Expr(a)
    Left(Expr(a)) -> Expr(Result(a, b))
    Case(Expr(Result(a, b)), Two(a, b)) -> Expr(a)

    Both(a, b) -> Two(a, b)
    Wrap(a) -> Two(a, List(a))
    Peel(a) -> Two(List(a), a)
    Same(a) -> Two(a, a)
    Swap(Two(b, a)) -> Two(a, b)
    Zip(Expr((a, b))) -> Two(a, b)
";

/// The types that a hidden variable is drawn from, beside those of the other variables.
const HIDDEN: [&str; 3] = ["u32", "(u32, u32)", "List(u32)"];

pub struct Constructor {
    /// Its name, applied to the types of its fields.
    pub fields: Tree,
    pub result: Tree,
}

static CONSTRUCTORS: LazyLock<Vec<Constructor>> = LazyLock::new(|| {
    let sides = DECLARATIONS
        .lines()
        .filter_map(|line| line.split_once("->"));
    let constructors = sides.map(|(fields, result)| Constructor {
        fields: Tree::parse(fields),
        result: Tree::parse(result),
    });
    constructors.collect()
});

pub fn constructor(name: &str) -> &'static Constructor {
    CONSTRUCTORS
        .iter()
        .find(|it| it.fields.name() == name)
        .expect("it is declared")
}

/// A value of the closed type `ty`, with constructors chosen freely down to `depth`.
pub fn draw(ty: &Tree, depth: u32, rng: &mut Rng) -> Tree {
    draw_with(ty, depth, rng, |ty, _| ty)
}

/// Like [`draw`], but now and then a field is drawn at another type, so the value may be ill-typed.
pub fn draw_with_slips(ty: &Tree, depth: u32, rng: &mut Rng) -> Tree {
    draw_with(ty, depth, rng, |ty, rng| {
        if rng.u8(..4) == 0 { slip(&ty, rng) } else { ty }
    })
}

/// Replaces one `u32`. A field's Rust type has a variable there, so it can hold the wrong type.
fn slip(ty: &Tree, rng: &mut Rng) -> Tree {
    let mut parts = ty.arguments().to_vec();
    match rng.choice(&mut parts) {
        Some(part) => *part = slip(part, rng),
        None => return Tree::parse(HIDDEN[rng.usize(1..HIDDEN.len())]),
    }
    Tree::node(ty.name(), parts)
}

fn draw_with(ty: &Tree, depth: u32, rng: &mut Rng, retype: fn(Tree, &mut Rng) -> Tree) -> Tree {
    if ty.name() == "u32" {
        return Tree::node(&rng.u32(..100).to_string(), Vec::new());
    }
    let mut fitting = Vec::new();
    for constructor in CONSTRUCTORS.iter() {
        let mut types = Substitution::new();
        if constructor.result.matches(ty, &mut types) {
            fitting.push((constructor, types));
        }
    }
    let choice = if depth == 0 {
        0
    } else {
        rng.usize(..fitting.len())
    };
    let (constructor, mut types) = fitting.swap_remove(choice);
    for variable in constructor.fields.variables() {
        // Only a type that is already there lets a repeated variable come up below.
        let likely = types.values().cloned().flat_map(|it| [it.clone(), it]);
        let hidden = rng.choice(Vec::from_iter(likely.chain(HIDDEN.map(Tree::parse))));
        types
            .entry(variable)
            .or_insert(hidden.expect("`HIDDEN` is not empty"));
    }
    let fields = constructor.fields.arguments().iter();
    let fields = fields.map(|field| {
        let ty = retype(field.replace(&types), rng);
        draw_with(&ty, depth.saturating_sub(1), rng, retype)
    });
    Tree::node(constructor.fields.name(), fields.collect())
}
