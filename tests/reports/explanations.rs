//! An explanation reads well with and without colour.

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

use crate::common::Expr;

#[test]
fn the_page_shows_the_value_the_calls_and_the_form() {
    let run = Expr::pair(Expr::Lit("one"), Expr::zero())
        .explain()
        .with_colour(false);
    assert_eq!(
        run.to_string(),
        r#"value, with incidental data in ‹ ›:
  Pair(Lit(‹"one"›), Zero)

calls of adm, where g maps β and h maps γ:
  call  constructor  specification  constraints
     1  Pair         Expr<β1>       (h1, h2) = g1
     2    Lit        Expr<γ1>
     3    Zero       Expr<γ2>       Id = h2

solved form: (f1, Id)"#
    );

    let calls = run
        .calls()
        .iter()
        .map(|call| (call.depth(), call.constructor(), call.specification()));
    assert_eq!(
        Vec::from_iter(calls),
        [
            (0, "Pair", "Expr<β1>"),
            (1, "Lit", "Expr<γ1>"),
            (1, "Zero", "Expr<γ2>")
        ]
    );
    let constraints = run
        .constraints()
        .iter()
        .map(|it| (it.call(), it.left(), it.right()));
    assert_eq!(
        Vec::from_iter(constraints),
        [(Some(0), "(h1, h2)", "g1"), (Some(2), "Id", "h2")]
    );
}

#[test]
fn colour_marks_only_the_essential_structure() {
    let page = Expr::Lit(1).explain().with_colour(true).to_string();
    assert!(
        page.contains("\x1b[1;34mLit(\x1b[0m‹1›\x1b[1;34m)\x1b[0m"),
        "{page:?}"
    );
}

#[test]
fn named_fields_collections_and_closed_data() {
    #[derive(GadtMap)]
    struct Program<T: Data> {
        name: String,
        body: Vec<(Expr<T>,)>,
        rest: Option<Box<Self>>,
    }
    let program = Program {
        name: "x".repeat(500),
        body: vec![(Expr::Lit(1),)],
        rest: None,
    };
    let run = program.explain().with_colour(false);
    assert_eq!(
        run.shape().to_string(),
        "Program { name: _, body: [(Lit(_),)], rest: None }"
    );
    assert!(
        run.to_string().contains("xxx…›, body: [(Lit(‹1›),)]"),
        "{run}"
    );
}

#[test]
fn constraints_from_data_that_the_paper_skips_are_listed_apart() {
    #[derive(GadtMap)]
    #[gadt(exists(A))]
    struct Same<X: Data, Y: Data>(Is<X, A>, Is<Y, A>, A);

    let run = Same::same(Expr::zero())
        .explain_as::<Same<A, Expr<B>>>()
        .unwrap();
    assert_eq!(run.calls().len(), 1);
    assert!(
        run.to_string().contains("does not visit:\n  Id = g2\n"),
        "{run}"
    );
}
