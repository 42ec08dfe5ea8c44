//! `try_cast` and `well_typed`.

use std::collections::BTreeMap;
use std::error::Error;

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is, TypingError};

#[derive(Clone, Debug, PartialEq, GadtMap)]
pub enum Expr<T: Data> {
    Lit(T),
    Or(Box<Self>, Box<Self>),
    Add(Is<T, i64>, Box<Expr<i64>>, Box<Expr<i64>>),
    #[gadt(exists(A))]
    Same(Is<T, bool>, Box<Expr<A>>, Box<Expr<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
    #[gadt(exists(A, B))]
    Fst(Is<T, A>, Box<Expr<(A, B)>>),
}

/// Reads prefix notation. This and one `well_typed` are a whole type checker.
fn read(text: &mut std::str::Chars) -> Result<Expr<A>, Box<dyn std::error::Error>> {
    Ok(match text.next().ok_or("too short")? {
        '1' => Expr::Lit(1i64).try_cast()?,
        't' => Expr::Lit(true).try_cast()?,
        '+' => Expr::add(read(text)?.try_cast()?, read(text)?.try_cast()?).try_cast()?,
        '=' => Expr::same(read(text)?, read(text)?).try_cast()?,
        ',' => Expr::pair(read(text)?, read(text)?).try_cast()?,
        _ => Expr::fst(read(text)?.try_cast::<Expr<(A, B)>>()?),
    })
}

#[test]
fn try_cast_gives_the_typed_value_or_the_value_back() {
    let expr = read(&mut "f,+11t".chars()).unwrap();
    let refused = expr.try_cast::<Expr<bool>>().unwrap_err();
    assert!(
        ["i64", "bool", "Add"]
            .iter()
            .all(|word| refused.to_string().contains(word))
    );
    let sum = Expr::add(Expr::Lit(1), Expr::Lit(1));
    assert_eq!(
        refused.into_value().try_cast::<Expr<i64>>().unwrap(),
        Expr::fst(Expr::pair(sum, Expr::Lit(true)))
    );
    assert!(read(&mut "+1=11".chars()).is_err() && read(&mut "f1".chars()).is_err());
}

#[test]
fn well_typed_infers_the_type_and_looks_everywhere() {
    fn check(text: &str) -> Result<String, Box<dyn std::error::Error>> {
        Ok(read(&mut text.chars())?.well_typed()?.to_string())
    }
    assert_eq!(check(",1,=11f,t1").unwrap(), "Expr<(i64, (bool, bool))>");
    assert!(check("=1t").is_err());
    // Under a closed field, in a hidden half.
    assert!(check("+1f,1=1t").is_err());
    assert_eq!(Vec::<A>::new().well_typed().unwrap().to_string(), "Vec<_>");
}

/// Forgets the index, with no check.
pub fn any<X: Data>(expr: Expr<X>) -> Expr<A> {
    expr.transport(Is::<X, A>::bind().flip())
}

/// The constructor, the path to it, and the types that are expected and found there.
fn summary(error: &TypingError) -> String {
    let (constructor, path) = (error.constructor(), error.path());
    format!(
        "{constructor} {path:?}: {} / {}",
        error.expected(),
        error.found()
    )
}

fn slip() -> Expr<bool> {
    Expr::same(any(Expr::Lit(1i64)), any(Expr::Lit('x')))
}

#[test]
fn a_refused_cast_names_the_place_and_both_types() {
    let sum = Expr::add(Expr::Lit(1), Expr::Lit(2));
    let expr = any(Expr::pair(Expr::Lit('x'), Expr::pair(sum, Expr::Lit(()))));
    let refused = expr
        .clone()
        .try_cast::<Expr<(char, (bool, ()))>>()
        .unwrap_err();
    assert_eq!(
        summary(refused.reason()),
        "Add [Pair.2, Pair.1]: bool / i64"
    );
    assert_eq!(
        refused.to_string(),
        "expected `bool`, found `i64`, in `Expr::Add` at root > Pair.2 > Pair.1"
    );
    assert_eq!(refused.into_value(), expr);
}

#[test]
fn a_variable_in_the_target_stands_for_any_type() {
    let pair = || Expr::pair(Expr::Lit(1u8), Expr::Lit('x'));
    let opened = any(pair()).try_cast::<Expr<(A, A)>>().unwrap();
    let opened = opened.try_cast::<Expr<(B, u8)>>().unwrap_err().into_value();
    assert_eq!(opened.try_cast(), Ok(pair()));
}

#[test]
fn a_mistake_between_siblings() {
    assert_eq!(
        summary(&slip().well_typed().unwrap_err()),
        "Lit [Same.2]: i64 / char"
    );

    // Each neighbour agrees with the next, and only the first and the last differ.
    let items = vec![A::new(Some(1u8)), A::new(None::<A>), A::new(Some('x'))];
    assert_eq!(
        summary(&items.well_typed().unwrap_err()),
        "Some [[..].2]: u8 / char"
    );
}

#[test]
fn a_mistake_in_a_hidden_variable() {
    let hidden = Expr::Or(any(Expr::Lit(1u8)).into(), any(Expr::Lit('x')).into());
    let error = Expr::fst(Expr::pair(Expr::Lit(()), hidden))
        .well_typed()
        .unwrap_err();
    assert_eq!(summary(&error), "Lit [Fst.1, Pair.2, Or.1]: u8 / char");
}

#[test]
fn a_mistake_under_a_closed_field() {
    let sum = Expr::add(Expr::Lit(1), Expr::fst(Expr::pair(Expr::Lit(2), slip())));
    assert_eq!(
        summary(&sum.well_typed().unwrap_err()),
        "Lit [Add.2, Fst.1, Pair.2, Same.2]: i64 / char"
    );
}

#[test]
fn a_mistake_under_closed_containers_and_types_without_parameters() {
    type Tests = Vec<Expr<bool>>;
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Suite(Option<(u8, Tests)>);
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Module<T>(T, BTreeMap<String, Suite>);

    let suite = |test| Suite(Some((0, vec![test])));
    let module = |test| Module(1u8, [("main".into(), suite(test))].into());
    assert_eq!(module(Expr::Lit(true)).well_typed().unwrap(), "Module<u8>");
    assert_eq!(module(slip()).well_typed().unwrap_err().found(), "char");
    #[derive(GadtMap)]
    struct Named(Expr<Suite>);
    assert!(Named(Expr::Lit(suite(slip()))).well_typed().is_err());
    assert_eq!(
        Expr::Lit(suite(slip())).well_typed().unwrap_err().found(),
        "char"
    );
}

#[test]
fn a_mistake_between_a_variable_and_the_declared_index() {
    let forged: Expr<bool> = Expr::Fst(Is::bind(), Expr::Lit((A::new(1u8), B::new(()))).into());
    let error = forged.well_typed().unwrap_err();
    assert_eq!((error.expected(), error.found()), ("bool", "u8"));
}

#[test]
fn siblings_each_add_to_the_type() {
    let (ok, err) = (Ok::<_, A>(None::<B>), Err::<A, _>([(1u8,); 2]));
    let either = Expr::Or(any(Expr::Lit(ok)).into(), any(Expr::Lit(err)).into());
    assert_eq!(
        either.well_typed().unwrap(),
        "Expr<Result<Option<_>, [(u8,); 2]>>"
    );
}

#[test]
fn both_errors_can_be_boxed_and_sent() {
    let refused = any(Expr::Lit(1u8)).try_cast::<Expr<char>>().unwrap_err();
    let errors: [Box<dyn Error + Send + Sync>; 2] =
        [refused.into(), slip().well_typed().unwrap_err().into()];
    assert!(
        errors
            .iter()
            .all(|error| error.to_string().contains("`char`"))
    );
}

#[test]
fn lengths_keys_and_bounded_types_are_part_of_the_type() {
    #[derive(Clone, Debug, PartialEq, GadtMap)]
    struct Key<T: Ord>(T);

    fn assert_only_at<X: Data, Other: Data>(data: X) {
        let expr = || any(Expr::Lit(data.clone()));
        let refused = expr().try_cast::<Expr<Other>>().unwrap_err();
        assert_ne!(refused.reason().expected(), refused.reason().found());
        assert_eq!(refused.into_value().try_cast(), Ok(Expr::Lit(data.clone())));
    }
    assert_only_at::<_, [u8; 3]>([1u8, 2]);
    assert_only_at::<_, BTreeMap<char, u8>>(BTreeMap::from([(1u8, 1u8)]));
    assert_only_at::<_, Key<char>>(Key(1u8));
    assert_only_at::<_, Key<Option<char>>>(Key(Some(1u8)));
    assert_eq!(
        any(Expr::Lit(Key(1u8))).well_typed().unwrap(),
        "Expr<Key<u8>>"
    );
}

#[test]
fn a_type_that_would_contain_itself_is_refused() {
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Knot<T: Data>(T, Listed<A, A>);
    #[derive(Debug, GadtMap)]
    #[gadt(exists(A))]
    struct Listed<X: Data, Y: Data>(Is<X, A>, Is<Y, Vec<A>>);

    let knot = Knot(1u8, Listed(Is::refl(), Is::<Vec<A>, A>::bind().flip()));
    assert_eq!(
        knot.well_typed().unwrap_err().found(),
        "a type that contains itself"
    );
}
