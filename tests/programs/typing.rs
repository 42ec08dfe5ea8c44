//! `try_cast` and `well_typed`.

use gadtmap::vars::{A, B};
use gadtmap::{Data, GadtMap, Is};

#[derive(Clone, Debug, PartialEq, GadtMap)]
enum Expr<T: Data> {
    Lit(T),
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
