//! Operator precedence, with explicit stacks in place of recursion.
//!
//! The parser alternates between wanting an operand and wanting an operator. Open brackets are `frames`; operators
//! that wait for their right operand are `pending`.

mod mistakes;
mod operand;
mod operator;

use crate::lexer::{Kind, Lexer, Token};
use crate::{NodeId, Span, Syntax, SyntaxError, Tree, quoting};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

type Parsed<T> = Result<T, SyntaxError>;

enum State {
    WantOperand,
    WantOperator,
    Done,
}

enum Bracket {
    Round,
    Curly,
    /// With the token that names the functor.
    Arguments(Token),
    /// `functor` is the `min` of Nicolog's `min [A, B]`.
    List {
        functor: Option<Token>,
        has_tail: bool,
    },
}

struct Frame {
    bracket: Bracket,
    open: Span,
    /// The heights of the two stacks when the bracket opened.
    operands: u32,
    pending: u32,
}

struct Pending {
    token: Token,
    is_infix: bool,
    priority: u16,
    /// The highest priority of its right operand.
    right: u16,
    /// Whether its left operand binds too loosely. That is reported once both operands are known, to show the mend.
    clashes: bool,
}

pub(crate) struct Parser<'a> {
    text: &'a str,
    syntax: &'a Syntax,
    pub lexer: Lexer<'a>,
    needs_full_stop: bool,
    tree: Tree,
    variables: FxHashMap<&'a str, u32>,
    operands: Vec<NodeId>,
    /// The priority of the topmost operand.
    priority: u16,
    pending: Vec<Pending>,
    frames: Vec<Frame>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, position: usize, syntax: &'a Syntax, needs_full_stop: bool) -> Self {
        Parser {
            text,
            syntax,
            lexer: Lexer::new(text, position, syntax),
            needs_full_stop,
            tree: Tree::new(),
            variables: FxHashMap::default(),
            operands: Vec::with_capacity(16),
            priority: 0,
            pending: Vec::new(),
            frames: Vec::new(),
        }
    }

    /// Reads up to and including the full stop.
    pub fn parse(&mut self) -> Parsed<()> {
        let mut state = State::WantOperand;
        loop {
            state = match state {
                State::WantOperand => self.operand()?,
                State::WantOperator => self.operator()?,
                State::Done => return Ok(()),
            }
        }
    }

    pub fn into_tree(self) -> Tree {
        self.tree
    }

    fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// The atom that a token stands for.
    fn name(&self, token: Token) -> Parsed<Cow<'a, str>> {
        match token.kind {
            Kind::Quoted(_) => quoting::unquote(self.text, token.span),
            Kind::Punctuation(b'[') => Ok("[]".into()),
            Kind::Punctuation(b'{') => Ok("{}".into()),
            _ => Ok(self.source(token.span).into()),
        }
    }

    fn push_operand(&mut self, node: NodeId, priority: u16) -> State {
        self.operands.push(node);
        self.priority = priority;
        State::WantOperator
    }

    fn open(&mut self, bracket: Bracket, open: Span) -> State {
        let (operands, pending) = (self.operands.len() as u32, self.pending.len() as u32);
        self.frames.push(Frame { bracket, open, operands, pending });
        State::WantOperand
    }

    /// The innermost waiting operator within the innermost bracket.
    fn waiting(&self) -> Option<&Pending> {
        self.pending[self.frames.last().map_or(0, |frame| frame.pending as usize)..].last()
    }

    /// Replaces the topmost operands by a compound term of them.
    fn apply(&mut self, name: &str, arity: usize, span: Span, priority: u16) -> State {
        let first = self.operands.len() - arity;
        let node = self.tree.add_compound(name, &self.operands[first..], span);
        self.operands.truncate(first);
        self.push_operand(node, priority)
    }

    /// An operand, counted from the top.
    fn operand_at(&self, depth: usize) -> NodeId {
        self.operands[self.operands.len() - 1 - depth]
    }
}

fn is_name(token: Token) -> bool {
    matches!(token.kind, Kind::Name | Kind::Quoted(b'\''))
}

fn ends_term(token: Token) -> bool {
    matches!(token.kind, Kind::FullStop | Kind::EndOfInput | Kind::Punctuation(b')' | b']' | b'}' | b',' | b'|'))
}

fn opens_arguments(name: Token, next: Token) -> bool {
    next.kind == Kind::Punctuation(b'(') && next.span.start == name.span.end
}
