//! One small language, as a GADT and as a plain enum.

pub const DEPTH: u32 = 13;

pub mod typed {
    use gadtmap::vars::{A, B};
    use gadtmap::{Data, GadtMap, Is};

    #[derive(GadtMap)]
    pub enum Expr<T: Data> {
        Lit(T),
        Add(Is<T, i64>, Box<Expr<i64>>, Box<Expr<i64>>),
        #[gadt(exists(A, B))]
        Pair(Is<T, (A, B)>, Box<Expr<A>>, Box<Expr<B>>),
        #[gadt(exists(A, B))]
        Snd(Is<T, B>, Box<Expr<(A, B)>>),
    }

    pub fn term(depth: u32) -> Expr<i64> {
        if depth == 0 {
            return Expr::Lit(7);
        }
        Expr::add(term(depth - 1), Expr::snd(Expr::pair(Expr::Lit(true), term(depth - 1))))
    }

    pub fn evaluate<T: Data>(expr: &Expr<T>) -> T {
        match expr {
            Expr::Lit(value) => value.clone(),
            Expr::Add(is, left, right) => is.cast(evaluate(left) + evaluate(right)),
            Expr::Pair(is, left, right) => is.cast((evaluate(left), evaluate(right))),
            Expr::Snd(is, pair) => is.cast(evaluate(pair).1),
        }
    }
}

pub mod plain {
    #[derive(Clone)]
    #[expect(dead_code, reason = "`Snd` drops the only `Bool`s")]
    pub enum Value {
        Int(i64),
        Bool(bool),
        Pair(Box<(Value, Value)>),
    }

    pub enum Expr {
        Lit(Value),
        Add(Box<Expr>, Box<Expr>),
        Pair(Box<Expr>, Box<Expr>),
        Snd(Box<Expr>),
    }

    pub fn term(depth: u32) -> Expr {
        if depth == 0 {
            return Expr::Lit(Value::Int(7));
        }
        let left = term(depth - 1);
        let pair = Expr::Pair(Box::new(Expr::Lit(Value::Bool(true))), Box::new(term(depth - 1)));
        let right = Expr::Snd(Box::new(pair));
        Expr::Add(Box::new(left), Box::new(right))
    }

    pub fn evaluate(expr: &Expr) -> Value {
        match expr {
            Expr::Lit(value) => value.clone(),
            Expr::Add(left, right) => match (evaluate(left), evaluate(right)) {
                (Value::Int(left), Value::Int(right)) => Value::Int(left + right),
                _ => panic!("`Add` takes numbers"),
            },
            Expr::Pair(left, right) => Value::Pair(Box::new((evaluate(left), evaluate(right)))),
            Expr::Snd(pair) => match evaluate(pair) {
                Value::Pair(pair) => pair.1,
                _ => panic!("`Snd` takes a pair"),
            },
        }
    }
}
