//! A typed query language, whose queries are printed, saved with serde, loaded again and run.
//!
//! There is no untyped copy of the tree. `WellTyped` checks a file by the declaration of `Query`,
//! so whatever loads can be run, and running it cannot fail.

use std::cmp::Ordering;
use std::error::Error;
use std::fmt::{self, Display};

use gadtmap::vars::{A, B};
use gadtmap::{Data, DeepBox, GadtMap, Is, WellTyped, checked};
use serde::{Deserialize, Serialize};

struct Person {
    name: &'static str,
    age: i64,
    manager: Option<&'static str>,
}

/// A query that gives a `T` for each person.
#[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[gadt(constructors)]
#[serde(bound = "")] // No `T` is stored by its own `Serialize`, so it need not have one.
enum Query<T: Data> {
    Lit(#[serde(with = "literal")] T),
    Name(Is<T, String>),
    Age(Is<T, i64>),
    Manager(Is<T, Option<String>>),
    And(Is<T, bool>, DeepBox<Query<bool>>, DeepBox<Query<bool>>),
    /// `Query::less` fills in the `Ordered` itself, and compiles only at a `Comparable` type.
    #[gadt(exists(A))]
    Less(Is<T, bool>, #[gadt(default)] Ordered<A>, DeepBox<Query<A>>, DeepBox<Query<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, DeepBox<Query<A>>, DeepBox<Query<B>>),
    #[gadt(exists(A))]
    Known(Is<T, Option<A>>, DeepBox<Query<A>>),
}

/// Says which ordered type `T` is. It does the work of a stored `Ord::cmp`, and can be saved.
#[derive(Clone, Debug, PartialEq, GadtMap, Serialize, Deserialize)]
#[serde(bound = "")]
enum Ordered<T: Data> {
    Int(Is<T, i64>),
    Text(Is<T, String>),
    #[gadt(exists(A))]
    Optional(Is<T, Option<A>>, DeepBox<Ordered<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, DeepBox<Ordered<A>>, DeepBox<Ordered<B>>),
}

/// The types that a query can compare.
trait Comparable: Data {
    fn ordered() -> Ordered<Self>;
}

impl Comparable for i64 {
    fn ordered() -> Ordered<Self> {
        Ordered::int()
    }
}

impl Comparable for String {
    fn ordered() -> Ordered<Self> {
        Ordered::text()
    }
}

impl<X: Comparable> Comparable for Option<X> {
    fn ordered() -> Ordered<Self> {
        Ordered::optional(X::ordered())
    }
}

impl<X: Comparable, Y: Comparable> Comparable for (X, Y) {
    fn ordered() -> Ordered<Self> {
        Ordered::pair(X::ordered(), Y::ordered())
    }
}

impl<T: Comparable> Default for Ordered<T> {
    fn default() -> Self {
        T::ordered()
    }
}

#[checked]
fn compare<T: Data>(ordered: &Ordered<T>, left: T, right: T) -> Ordering {
    match ordered {
        Ordered::Int(is) => is.uncast(left).cmp(&is.uncast(right)),
        Ordered::Text(is) => is.uncast(left).cmp(&is.uncast(right)),
        Ordered::Optional(is, item) => match (is.uncast(left), is.uncast(right)) {
            (Some(left), Some(right)) => compare(item, left, right),
            (left, right) => left.is_some().cmp(&right.is_some()),
        },
        Ordered::Pair(is, first, second) => {
            let (left, right) = (is.uncast(left), is.uncast(right));
            compare(first, left.0, right.0).then_with(|| compare(second, left.1, right.1))
        }
    }
}

#[checked]
fn run<T: Data>(query: &Query<T>, person: &Person) -> T {
    match query {
        Query::Lit(value) => value.clone(),
        Query::Name(is) => is.cast(person.name.to_owned()),
        Query::Age(is) => is.cast(person.age),
        Query::Manager(is) => is.cast(person.manager.map(str::to_owned)),
        Query::And(is, left, right) => is.cast(run(left, person) && run(right, person)),
        Query::Less(is, ordered, left, right) => {
            is.cast(compare(ordered, run(left, person), run(right, person)).is_lt())
        }
        Query::Pair(is, left, right) => is.cast((run(left, person), run(right, person))),
        Query::Known(is, value) => is.cast(Some(run(value, person))),
    }
}

#[checked]
impl<T: Data> Display for Query<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lit(value) => write!(f, "{value:?}"),
            Self::Name(_) => f.write_str("name"),
            Self::Age(_) => f.write_str("age"),
            Self::Manager(_) => f.write_str("manager"),
            Self::And(_, left, right) => write!(f, "({left} and {right})"),
            Self::Less(_, _, left, right) => write!(f, "{left} < {right}"),
            Self::Pair(_, left, right) => write!(f, "({left}, {right})"),
            Self::Known(_, value) => write!(f, "known({value})"),
        }
    }
}

/// Stores the `T` of a `Lit`. Below a `Less` that is a variable, so the file must name its type.
mod literal {
    use std::any::type_name;

    use gadtmap::{Data, vars::A};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

    #[derive(Serialize, Deserialize)]
    enum Literal {
        Bool(bool),
        Int(i64),
        Text(String),
    }

    pub fn serialize<T: Data, S: Serializer>(value: &T, to: S) -> Result<S::Ok, S::Error> {
        let literal = (A::new(value.clone()).downcast().map(Literal::Bool))
            .or_else(|any| any.downcast().map(Literal::Int))
            .or_else(|any| any.downcast().map(Literal::Text));
        literal.map_err(|any| ser::Error::custom(format!("{any:?} is no literal")))?.serialize(to)
    }

    pub fn deserialize<'de, T: Data, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        let any = match Literal::deserialize(from)? {
            Literal::Bool(flag) => A::new(flag),
            Literal::Int(number) => A::new(number),
            Literal::Text(text) => A::new(text),
        };
        // Any literal fits a variable. `WellTyped` then compares it with the rest of the query.
        any.downcast().map_err(|any| {
            de::Error::custom(format!("expected `{}`, found {any:?}", type_name::<T>()))
        })
    }
}

fn load<T: Data>(json: &str) -> serde_json::Result<Query<T>> {
    serde_json::from_str(json).map(|WellTyped(query)| query)
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = |text: &str| Query::lit(text.to_owned());
    let cursor = Query::pair(Query::lit(36), text("Ada"));
    let is_after_cursor = Query::less(cursor, Query::pair(Query::age(), Query::name()));
    let filter =
        Query::and(is_after_cursor, Query::less(Query::manager(), Query::known(text("H"))));
    // `Query::less(Query::lit(true), Query::lit(false))` would not compile.

    println!("{filter}\n");
    assert_eq!(filter.to_string(), r#"((36, "Ada") < (age, name) and manager < known("H"))"#);

    let json = serde_json::to_string(&filter)?;
    println!("{json}\n");
    let loaded: Query<bool> = load(&json)?;
    assert_eq!(loaded, filter);

    let people = [
        Person { name: "Ada", age: 36, manager: Some("Grace") },
        Person { name: "Alan", age: 36, manager: Some("Grace") },
        Person { name: "Grace", age: 45, manager: None },
        Person { name: "Kurt", age: 50, manager: Some("Ida") },
    ];
    let found = people.iter().filter(|person| run(&loaded, person)).map(|person| person.name);
    assert_eq!(Vec::from_iter(found), ["Alan", "Grace"]);

    let spoilt = [
        // Two sides that differ, a literal of another type, and a comparison for another type.
        (r#"{"Age":null}"#, r#"{"Name":null}"#, "root > And.1 > Less.3 > Pair.1"),
        (r#"{"Text":"H"}"#, r#"{"Int":8}"#, "root > And.2 > Less.3 > Known.1"),
        (r#"{"Text":null}]},{"Manager""#, r#"{"Int":null}]},{"Manager""#, "root > And.2 > Less.2"),
        // What is not a query at all gets serde's error.
        ("Less", "More", "line 1 column 20"),
    ];
    for (good, bad, place) in spoilt {
        let error = load::<bool>(&json.replace(good, bad)).expect_err("it is spoilt").to_string();
        println!("{error}\n");
        assert!(error.contains(place));
    }
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
