//! Statements other than loops.

use super::code::{Cases, Op};
use super::outline::Kind;
use super::routines::Label;
use super::scope::{Cell, Meaning};
use super::types::{Form, Ty};
use super::variables::Place;
use super::{Compiler, Parsed, Stop};
use crate::syntax::Token;
use cellstep_machine::Span;

impl Compiler<'_> {
    /// Statements up to and including `closer`.
    pub(super) fn statements(&mut self, closer: &str) -> Parsed {
        loop {
            let (start, nesting, scopes) = (self.at, self.nesting, self.scopes.depth());
            if self.statement().is_err() {
                self.recover(start, nesting);
                self.scopes.leave_to(scopes);
            }
            if self.eat(closer) {
                return Ok(());
            }
            if let "end" | "until" | "." | "procedure" | "function" = self.word() {
                return Err(self.unexpected("expected", closer));
            }
            if !self.eat(";") {
                self.unexpected(if self.sees("else") { "stray-else" } else { "expected" }, ";");
                if self.peek(0) == Token::End {
                    return Err(Stop);
                }
                if self.at == start && !self.eat("else") {
                    self.recover(start, nesting);
                }
            }
        }
    }

    pub(super) fn statement(&mut self) -> Parsed {
        if let Token::Integer(number) = self.peek(0) {
            self.set_label(number)?;
        }
        self.descend()?;
        self.pushed = 0;
        let (start, word, level) = (self.span(), self.word(), self.level() as usize);
        let taken = self.blocks[level].taken.len();
        self.at += 1;
        match word {
            "begin" => self.statements("end"),
            "if" => self.conditional(),
            "case" => self.case(),
            "while" => self.while_loop(start),
            "repeat" => self.repeat_loop(),
            "for" | "with" => self.enclosure(word == "for", start),
            "goto" => self.goto(start),
            _ => {
                self.at -= 1;
                if let Token::Name(_) = self.peek(0) { self.simple(start) } else { Ok(()) }
            }
        }?;
        let block = &mut self.blocks[level];
        block.spare.extend(block.taken.drain(taken..));
        self.nesting -= 1;
        Ok(())
    }

    /// A `for` or a `with`. Its start fills temporaries, so a jump must not pass over that.
    fn enclosure(&mut self, is_loop: bool, start: Span) -> Parsed {
        let level = self.level() as usize;
        let own = self.blocks[level].enclosures.len();
        let outer = self.blocks[level].enclosure.replace(own);
        self.blocks[level].enclosures.push(start);
        let result = if is_loop { self.for_loop() } else { self.with() };
        self.blocks[level].enclosures[own] = self.since(start);
        self.blocks[level].enclosure = outer;
        result
    }

    #[inline(never)]
    fn set_label(&mut self, number: i64) -> Parsed {
        let (span, here, level) = (self.span(), self.here(), self.level() as usize);
        self.at += 1;
        self.expect(":")?;
        let block = &mut self.blocks[level];
        let label = Label { target: Some(here), enclosure: block.enclosure };
        match block.labels.get_mut(&number).map(|old| std::mem::replace(old, label).target) {
            Some(None) => Ok(()),
            Some(Some(_)) => Err(self.fail("declared-twice", span)),
            None => Err(self.fail("label-undeclared", span)),
        }
    }

    #[inline(never)]
    fn goto(&mut self, start: Span) -> Parsed {
        let (Token::Integer(number), span) = (self.peek(0), self.span()) else {
            return Err(self.unexpected("expected-label", ""));
        };
        self.at += 1;
        let level = self.blocks.iter().rposition(|block| block.labels.contains_key(&number));
        let level = level.ok_or_else(|| self.fail("label-undeclared", span))?;
        let links = self.level() as usize - level;
        let jump = self.emit(if links == 0 { Op::Ujp } else { Op::Ujx }, Ty::NIL, links as i64, 0, start);
        self.blocks[level].gotos.push((jump, number));
        self.end_statement(Kind::Goto, self.since(start));
        Ok(())
    }

    /// An assignment or a procedure call.
    #[inline(never)]
    fn simple(&mut self, start: Span) -> Parsed {
        let from = self.here();
        let kind = match self.meaning()? {
            Meaning::Standard(name) => self.standard_procedure(name, start).map(|()| Kind::Standard)?,
            Meaning::Routine(heading) if self.sees(":=") => {
                let heading = &self.headings[heading];
                let level = self.blocks.iter().position(|block| block.routine == heading.routine);
                let (ty, level) = heading.result.zip(level).ok_or_else(|| self.fail("not-variable", start))?;
                self.assign(Place { ty, cell: Some(Cell { level: level as u32, offset: 0 }), offset: 0 }, start)?
            }
            meaning @ (Meaning::Routine(heading) | Meaning::Formal(heading, _)) => {
                if self.headings[heading].result.is_some() {
                    return Err(self.fail("value-unused", start));
                }
                self.call(meaning, heading, start).map(|()| Kind::Call)?
            }
            meaning => {
                let place = self.selectors(meaning, start)?;
                self.assign(place, start)?
            }
        };
        if self.here() > from {
            self.end_statement(kind, self.since(start));
        }
        Ok(())
    }

    fn assign(&mut self, place: Place, start: Span) -> Parsed<Kind> {
        let target = self.since(start);
        if self.code.types.extendible(place.ty).is_some() {
            return Err(self.fail("extendible-assigned", target));
        }
        self.aim(place, start)?;
        if matches!(self.word(), "+" | "-" | "*" | "/") && self.peek(1) == Token::Word("=") {
            return Err(self.fail("turbo", self.span().to(self.tokens[self.at + 1].1)));
        }
        self.expect(":=")?;
        let value = self.span();
        self.value_for(place.ty)?;
        self.store(place, target);
        Ok(Kind::Assignment(self.since(value)))
    }

    /// A chain of `else if` is a sequence, not nesting.
    #[inline(never)]
    fn conditional(&mut self) -> Parsed {
        let mut exits = Vec::new();
        loop {
            let skips = self.condition(Kind::If)?;
            self.expect("then")?;
            self.statement()?;
            let word = self.span();
            if !self.eat("else") {
                self.land(&skips);
                break;
            }
            exits.push(self.plain(Op::Ujp, Ty::NIL, word));
            self.land(&skips);
            if !self.eat("if") {
                self.statement()?;
                break;
            }
        }
        self.land(&exits);
        Ok(())
    }

    #[inline(never)]
    fn case(&mut self) -> Parsed {
        let start = self.span();
        let ty = self.ordinal()?;
        let (number, mut cases, mut exits) = (self.code.cases.len(), Cases::default(), Vec::new());
        self.code.cases.push(Cases::default());
        self.emit(Op::Xjp, ty, 0, number as i64, start);
        self.end_statement(Kind::Case, self.since(start));
        self.expect("of")?;
        while !self.eat("end") {
            if self.eat("else") || self.eat_directive("otherwise") {
                cases.otherwise = Some(self.here());
                self.statements("end")?;
                break;
            }
            let (low, high) = self.case_label(ty)?;
            cases.arms.push((low, high, self.here()));
            if self.eat(",") {
                continue;
            }
            self.expect(":")?;
            let arm = self.span();
            self.statement()?;
            exits.push(self.plain(Op::Ujp, Ty::NIL, arm));
            if !self.sees("end") && !self.sees("else") && !self.text(self.span()).eq_ignore_ascii_case("otherwise") {
                self.expect(";")?;
            }
        }
        self.land(&exits);
        self.close_case(number, cases, ty, start);
        Ok(())
    }

    #[inline(never)]
    fn close_case(&mut self, number: usize, mut cases: Cases, ty: Ty, start: Span) {
        // A heap sort, which takes far less code than the slice's own.
        cases.arms = std::collections::BinaryHeap::from(cases.arms).into_sorted_vec();
        if let Some(pair) = cases.arms.windows(2).find(|pair| pair[0].1 >= pair[1].0) {
            self.fail_with("case-twice", start, &[("value", &self.code.types.spell(ty, pair[1].0))]);
        }
        self.code.cases[number] = cases;
    }

    #[inline(never)]
    fn with(&mut self) -> Parsed {
        let (depth, temporaries) = (self.scopes.depth(), self.blocks[self.level() as usize].taken.len());
        self.open_record()?;
        while self.eat(",") {
            self.open_record()?;
        }
        self.expect("do")?;
        let body = self.here();
        self.statement()?;
        self.confine_subscripts(temporaries, body);
        self.scopes.leave_to(depth);
        Ok(())
    }

    #[inline(never)]
    fn open_record(&mut self) -> Parsed {
        let start = self.span();
        let place = self.variable()?;
        let Form::Record(fields) = self.code.types[place.ty].form.clone() else {
            return Err(self.mistyped("not-record", start, place.ty, place.ty));
        };
        let cell = place.cell.unwrap_or_else(|| self.save(Ty::NIL, start));
        self.scopes.enter();
        for field in fields {
            let meaning = match place.cell {
                Some(_) => Meaning::Variable(field.ty, Cell { offset: cell.offset + field.offset, ..cell }),
                None => Meaning::Reference(field.ty, cell, place.offset + field.offset),
            };
            self.scopes.bind(field.name, meaning);
        }
        Ok(())
    }
}
