//! A typed query language, whose queries are printed, saved with serde, loaded again and run.
//!
//! There is no untyped copy of the tree. Loading through `WellTyped` checks a file against the
//! declaration of `Query`. So every query that loads can be run, and running it cannot fail.
//!
//! Read `Query` and `run` first, and then `load` and `main`. The rest solves two problems that
//! arise when a GADT is saved. `Ordered` lets `Less` compare values without storing a function, and
//! the module `literal` saves a value whose type is a variable.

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
#[serde(bound = "")] // `literal` saves each `T`, so `T` need not implement serde's traits.
enum Query<T: Data> {
    /// A constant. The module [`literal`] saves and loads it.
    Lit(#[serde(with = "literal")] T),
    Name(Is<T, String>),
    Age(Is<T, i64>),
    Manager(Is<T, Option<String>>),
    And(Is<T, bool>, DeepBox<Query<bool>>, DeepBox<Query<bool>>),
    /// Compares two queries of the same type. Because of `#[gadt(default)]`, `Query::less` fills in
    /// the `Ordered` itself, and compiles only if that type is [`Comparable`].
    #[gadt(exists(A))]
    Less(Is<T, bool>, #[gadt(default)] Ordered<A>, DeepBox<Query<A>>, DeepBox<Query<A>>),
    #[gadt(exists(A, B))]
    Pair(Is<T, (A, B)>, DeepBox<Query<A>>, DeepBox<Query<B>>),
    /// Wraps the result of a query in `Some`.
    #[gadt(exists(A))]
    Known(Is<T, Option<A>>, DeepBox<Query<A>>),
}

/// A value that says which ordered type `T` is, so that [`compare`] can compare two `T`s.
///
/// A variable is not `Ord`, so `Less` has to carry its comparison with it. It could hold `Ord::cmp`
/// as a function, but a function cannot be saved, and this enum can.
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

/// Compares two `T`s. In each arm, `is.uncast` turns a `T` into the type that the variant names.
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

/// Evaluates `query` for one person.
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

/// Saves and loads the `T` of a `Lit`.
///
/// Inside a `Less` or a `Pair`, that `T` is a variable, which may hold data of any type. So the
/// file must say which type the literal has.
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

    /// Finds the type of `value` by putting it in a variable and trying each `downcast` in turn.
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
        // If `T` is a variable, this accepts any literal. `WellTyped` checks afterwards that the
        // literal's type fits the rest of the query.
        any.downcast().map_err(|any| {
            de::Error::custom(format!("expected `{}`, found {any:?}", type_name::<T>()))
        })
    }
}

/// Loads a query from JSON, and refuses it if it is ill-typed.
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

    // Each row damages the JSON by replacing its first text with its second. The third text is the
    // place that the error must name.
    let spoilt = [
        // The two sides of a `Less` have different types.
        (r#"{"Age":null}"#, r#"{"Name":null}"#, "root > And.1 > Less.3 > Pair.1"),
        // A literal has the wrong type.
        (r#"{"Text":"H"}"#, r#"{"Int":8}"#, "root > And.2 > Less.3 > Known.1"),
        // An `Ordered` is for a type other than that of the operands.
        (r#"{"Text":null}]},{"Manager""#, r#"{"Int":null}]},{"Manager""#, "root > And.2 > Less.2"),
        // Text that is not a query at all gets serde's own error.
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
