//! A simply typed lambda calculus whose terms are read from text, type-checked, hash-consed and
//! evaluated.
//!
//! The declaration of `Term` is the only place that states a typing rule. There is no hand-written
//! type checker: `well_typed` infers the type of a term from that declaration.
//!
//! Read `Term` first, and then `eval`. After that, follow `compile` through its steps. `Reader`
//! builds a term whose type is not known yet, `well_typed` checks it, `try_cast` gives it its Rust
//! type, and `Nodes::intern` shares its equal subterms.

use std::any::TypeId;
use std::collections::HashSet;
use std::error::Error;
use std::sync::Arc;

use gadtmap::vars::{A, B, C};
use gadtmap::{Data, Func, GadtMap, Is, checked};

/// A term of type `T`, in the environment `G`.
///
/// The environment lists the types of the names in scope as nested pairs, innermost first. Inside
/// `(fn x (fn y ..))` it is `(Y, (X, ()))`. A term refers to a name by its position in that list:
/// `y` is `Here`, and `x` is `There(Here)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, GadtMap)]
enum Term<G: Data, T: Data> {
    Lit(T),
    Add(Is<T, i64>, Arc<Term<G, i64>>, Arc<Term<G, i64>>),
    If(Arc<Term<G, bool>>, Arc<Self>, Arc<Self>),
    /// The innermost name. Its type is the first type in the environment.
    #[gadt(exists(A, B))]
    Here(Is<G, (A, B)>, Is<T, A>),
    /// A term in the rest of the environment, without the innermost name.
    #[gadt(exists(A, B))]
    There(Is<G, (A, B)>, Arc<Term<B, T>>),
    /// A function from `A` to `B`, whose body has one more name in scope. The variable `C` stands
    /// for `G`, because with `Term<(A, G), B>` the compiler would have to build ever larger types.
    #[gadt(exists(A, B, C))]
    Lam(Is<G, C>, Is<T, Func<A, B>>, Arc<Term<(A, C), B>>),
    /// A function applied to an argument.
    #[gadt(exists(A, B))]
    App(Is<T, B>, Arc<Term<G, Func<A, B>>>, Arc<Term<G, A>>),
}

use Term::{Add, App, Here, If, Lam, Lit, There};

/// A term whose environment and type are not known to the compiler, so variables stand for both.
type Untyped = Term<A, B>;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Reads literals, names, `(+ m n)`, `(if test then else)`, `(fn x body)` and `(f argument)`.
struct Reader<'t> {
    words: std::str::SplitWhitespace<'t>,
    /// The names that are in scope, with the innermost last.
    scope: Vec<&'t str>,
}

impl<'t> Reader<'t> {
    fn word(&mut self) -> Fallible<&'t str> {
        Ok(self.words.next().ok_or("the text ends too soon")?)
    }

    /// Reads the next term, and casts it to the type that the caller asks for. A variable in that
    /// type accepts any term.
    fn child<G: Data, T: Data>(&mut self) -> Fallible<Arc<Term<G, T>>> {
        let word = self.word()?;
        Ok(Arc::new(self.term(word)?.try_cast()?))
    }

    /// Reads the term that starts with `word`.
    fn term(&mut self, word: &str) -> Fallible<Untyped> {
        if word != "(" {
            return self.atom(word);
        }
        let term = match self.word()? {
            "+" => Term::<A, _>::add(self.child()?, self.child()?).try_cast()?,
            "if" => If(self.child()?, self.child()?, self.child()?),
            "fn" => {
                let name = self.word()?;
                self.scope.push(name);
                let body = self.child::<(A, C), B>()?;
                self.scope.pop();
                Term::lam(body).try_cast()?
            }
            first => Term::app::<C>(Arc::new(self.term(first)?.try_cast()?), self.child()?),
        };
        if self.word()? == ")" { Ok(term) } else { Err("expected `)`".into()) }
    }

    /// Makes the term for a literal or a name.
    fn atom(&self, word: &str) -> Fallible<Untyped> {
        if let Ok(number) = word.parse::<i64>() {
            return Ok(Lit(B::new(number)));
        }
        if let Ok(truth) = word.parse::<bool>() {
            return Ok(Lit(B::new(truth)));
        }
        let Some(depth) = self.scope.iter().rev().position(|&name| name == word) else {
            return Err(format!("`{word}` is not in scope").into());
        };
        let mut term = Term::<(B, A), B>::here().try_cast()?;
        for _ in 0..depth {
            term = Term::<(C, A), B>::there(term.into()).try_cast()?;
        }
        Ok(term)
    }
}

/// Reads a term that has no free names.
///
/// The casts in `Reader` check each subterm alone, so they refuse `(+ 1 true)`. They do not compare
/// one subterm with another, so `(if true 1 false)` is read, and only `well_typed` refuses it.
fn read(text: &str) -> Fallible<Term<(), B>> {
    let text = text.replace('(', " ( ").replace(')', " ) ");
    let mut reader = Reader { words: text.split_whitespace(), scope: Vec::new() };
    let term = Arc::unwrap_or_clone(reader.child()?);
    reader.words.next().map_or(Ok(term), |word| Err(format!("unexpected `{word}`").into()))
}

/// The table for hash-consing. It keeps one node for each distinct term of each Rust type. The
/// variable `A` holds a value of any type, so a single set can hold them all.
#[derive(Default)]
struct Nodes(HashSet<(TypeId, A)>);

#[checked]
impl Nodes {
    /// Copies `term`, so that equal subterms of the same Rust type become one shared node.
    fn intern<G: Data, T: Data>(&mut self, term: &Term<G, T>) -> Arc<Term<G, T>> {
        let node = Arc::new(match term {
            Lit(_) | Here(..) => term.clone(),
            Add(is, left, right) => Add(*is, self.intern(left), self.intern(right)),
            If(test, then, other) => If(self.intern(test), self.intern(then), self.intern(other)),
            There(is, inner) => There(*is, self.intern(inner)),
            Lam(is_env, is, body) => Lam(*is_env, *is, self.intern(body)),
            App(is, function, argument) => App(*is, self.intern(function), self.intern(argument)),
        });
        let key = (TypeId::of::<Term<G, T>>(), A::new(Arc::clone(&node)));
        if let Some((_, earlier)) = self.0.get(&key) {
            return earlier.clone().downcast().expect("the key has its type");
        }
        self.0.insert(key);
        node
    }
}

/// Evaluates `term`, where `env` has the values of the names in scope. No arm checks a type, and no
/// arm can fail.
///
/// `is.cast` turns a value of the variant's index into a `T`. `is_env.uncast` goes the other way,
/// and turns the `G` into the type that the variant knows it to be.
#[checked]
fn eval<G: Data, T: Data>(term: &Term<G, T>, env: &G) -> T {
    match term {
        Lit(value) => value.clone(),
        Add(is, left, right) => is.cast(eval(left, env) + eval(right, env)),
        If(test, then, other) => eval(if eval(test, env) { then } else { other }, env),
        Here(is_env, is) => is.cast(is_env.uncast(env.clone()).0),
        There(is_env, inner) => eval(inner, &is_env.uncast(env.clone()).1),
        Lam(is_env, is, body) => {
            let (env, body) = (is_env.uncast(env.clone()), Arc::clone(body));
            is.cast(Func::new(move |argument| eval(&body, &(argument, env.clone()))))
        }
        App(is, function, argument) => is.cast(eval(function, env).call(eval(argument, env))),
    }
}

/// Infers the type of the term in `text`.
fn type_of(text: &str) -> Fallible<String> {
    Ok(read(text)?.well_typed()?.to_string())
}

/// Turns `text` into a term of type `T`, or says why it is not one.
fn compile<T: Data>(text: &str) -> Fallible<Arc<Term<(), T>>> {
    let term = read(text)?;
    term.well_typed()?;
    Ok(Nodes::default().intern(&term.try_cast()?))
}

fn main() -> Fallible<()> {
    let twice = "(fn f (fn x (f (f x))))";
    let double = "(fn n (+ n n))";
    assert_eq!(type_of(double)?, "Term<(), Func<i64, i64>>");
    assert_eq!(type_of("(fn b (if b 1 0))")?, "Term<(), Func<bool, i64>>");
    println!("{twice}: {}", type_of(twice)?);

    for text in ["(+ 1 true)", "(if true 1 false)", "((fn n (+ n 1)) true)", "(fn x (x x))"] {
        println!("{text}: {}", type_of(text).expect_err("it has no type"));
    }
    assert!(compile::<bool>("(+ 1 2)").is_err());

    // The two operands differ only in the name of a parameter. Terms do not store names, so the two
    // become one node.
    let text = format!("(+ (({twice} {double}) 5) (({twice} (fn m (+ m m))) 5))");
    let sum = compile::<i64>(&text)?;
    assert!(matches!(&*sum, Add(_, left, right) if Arc::ptr_eq(left, right)));
    println!("{text} = {}", eval(&sum, &()));
    assert_eq!(eval(&sum, &()), 40);

    // A term of a function type evaluates to a `Func`, which Rust code can call.
    let quadruple = compile::<Func<i64, i64>>(&format!("({twice} {double})"))?;
    assert_eq!(eval(&quadruple, &()).call(3), 12);
    Ok(())
}

#[test]
fn runs() -> Fallible<()> {
    main()
}
