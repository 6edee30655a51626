//! The tokens that follow a term: operators, separators and closing brackets.

use super::{Bracket, Frame, Parsed, Parser, Pending, State, is_name};
use crate::lexer::{Kind, Token};
use crate::{Operator, Span, Specifier};

const COMMA: Operator = Operator { priority: 1000, specifier: Specifier::Xfy };

impl Parser<'_> {
    pub(super) fn operator(&mut self) -> Parsed<State> {
        let token = self.lexer.take();
        let bracket = self.frames.last_mut().map(|frame| &mut frame.bracket);
        match (token.kind, bracket) {
            (Kind::Punctuation(b','), Some(Bracket::Arguments(_) | Bracket::List { has_tail: false, .. })) => {
                self.next_element()
            }
            (Kind::Punctuation(b'|'), Some(Bracket::List { has_tail: has_tail @ false, .. })) => {
                *has_tail = true;
                self.next_element()
            }
            (Kind::Punctuation(b',' | b'|'), Some(Bracket::List { .. })) => Err(self.after_tail(token)),
            (Kind::Punctuation(b','), _) => self.infix(token, COMMA),
            (Kind::Punctuation(b')'), Some(Bracket::Round | Bracket::Arguments(_)))
            | (Kind::Punctuation(b']'), Some(Bracket::List { .. }))
            | (Kind::Punctuation(b'}'), Some(Bracket::Curly)) => self.close(token.span),
            (Kind::FullStop, None) => self.reduce_all().map(|()| State::Done),
            (Kind::EndOfInput, None) if !self.needs_full_stop => self.reduce_all().map(|()| State::Done),
            (kind, _) if is_name(token) || kind == Kind::Punctuation(b'|') => self.named_operator(token),
            _ => Err(self.operator_expected(token)),
        }
    }

    fn next_element(&mut self) -> Parsed<State> {
        self.reduce_all().map(|()| State::WantOperand)
    }

    fn named_operator(&mut self, token: Token) -> Parsed<State> {
        let name = self.name(token)?;
        let operators = &self.syntax.operators;
        match operators.infix(&name) {
            Some(operator) if name != "," => self.infix(token, operator),
            _ => match operators.postfix(&name) {
                Some(operator) => self.postfix(token, &name, operator),
                None => Err(self.operator_expected(token)),
            },
        }
    }

    fn infix(&mut self, token: Token, operator: Operator) -> Parsed<State> {
        let clashes = self.complete_left_operand(operator)?;
        self.pending.push(Pending {
            token,
            is_infix: true,
            priority: operator.priority,
            right: operator.right(),
            clashes,
        });
        Ok(State::WantOperand)
    }

    fn postfix(&mut self, token: Token, name: &str, operator: Operator) -> Parsed<State> {
        if self.complete_left_operand(operator)? {
            return Err(self.clash(token));
        }
        let span = self.tree.span(self.operand_at(0)).to(token.span);
        Ok(self.apply(name, 1, span, operator.priority))
    }

    /// Applies the operators that bind tighter than this one, and says whether the result is too loose for it.
    fn complete_left_operand(&mut self, operator: Operator) -> Parsed<bool> {
        while self.waiting().is_some_and(|waiting| waiting.right < operator.priority) {
            self.reduce()?;
        }
        Ok(self.priority > operator.left())
    }

    fn reduce_all(&mut self) -> Parsed<()> {
        while self.waiting().is_some() {
            self.reduce()?;
        }
        Ok(())
    }

    fn reduce(&mut self) -> Parsed<()> {
        let Some(pending) = self.pending.pop() else { return Ok(()) };
        let name = self.name(pending.token)?;
        let mut first = pending.token.span;
        if pending.is_infix {
            self.check_infix(&pending)?;
            first = self.tree.span(self.operand_at(1));
        }
        let span = first.to(self.tree.span(self.operand_at(0)));
        self.apply(&name, 1 + usize::from(pending.is_infix), span, pending.priority);
        Ok(())
    }

    fn close(&mut self, close: Span) -> Parsed<State> {
        self.reduce_all()?;
        let Some(Frame { bracket, open, operands, .. }) = self.frames.pop() else { return Ok(State::Done) };
        let first = operands as usize;
        Ok(match bracket {
            Bracket::Round => {
                self.tree.bracket(self.operand_at(0), open.to(close));
                self.priority = 0;
                State::WantOperator
            }
            Bracket::Curly => self.apply("{}", 1, open.to(close), 0),
            Bracket::Arguments(functor) => {
                self.apply(&self.name(functor)?, self.operands.len() - first, functor.span.to(close), 0)
            }
            Bracket::List { functor, has_tail } => {
                let tail = if has_tail { self.operands.pop() } else { None };
                let list = self.tree.add_list(&self.operands[first..], tail, open.to(close));
                self.operands.truncate(first);
                let state = self.push_operand(list, 0);
                functor.map_or(state, |functor| self.apply(self.source(functor.span), 1, functor.span.to(close), 0))
            }
        })
    }
}
