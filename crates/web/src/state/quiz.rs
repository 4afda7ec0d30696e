//! Predict mode: the question before each decision, the student's answers, and the score.

use super::State;
use cellstep_machine::{Id, Position};
use cellstep_protocol::{Direction, Move, QuestionView, Seek};

pub enum QuizAction {
    Toggle,
    Answer(usize),
    Next,
}

#[derive(Default)]
pub struct Quiz {
    /// The tick of each question answered, and whether the first answer was right.
    marks: Vec<(u64, bool)>,
    /// Whether the answer just given was right, and the right one. It stays until the next move.
    pub verdict: Option<(bool, String)>,
}

impl Quiz {
    /// How many answers were right, and of how many.
    pub fn score(&self) -> (usize, usize) {
        (self.marks.iter().filter(|(_, is_right)| *is_right).count(), self.marks.len())
    }
}

impl State {
    /// The question that is waiting for an answer.
    pub fn question(&self) -> Option<&QuestionView> {
        let is_open = self.outlook.predicts && self.quiz.verdict.is_none() && !self.is_stale;
        self.frame.as_ref()?.lanes.first()?.as_ref()?.question.as_ref().filter(|_| is_open)
    }

    /// The answer that a click on a node gives.
    pub(super) fn choice_at(&self, id: Id) -> Option<usize> {
        self.question()?.choices.iter().position(|(_, nodes)| nodes.contains(&id))
    }

    pub(super) fn quiz(&mut self, action: QuizAction) {
        match action {
            QuizAction::Toggle => {
                self.quiz = Quiz::default();
                // Decisions are made on the fine grain.
                self.change_outlook(|it| (it.predicts, it.grain, it.zoom) = (!it.predicts, 0, None));
                self.quiz(QuizAction::Next);
            }
            QuizAction::Next if self.outlook.predicts => self.go(Move::Find(0, Direction::Forward, Seek::Question)),
            QuizAction::Next => {}
            QuizAction::Answer(choice) => {
                let asked = self.question().filter(|it| choice < it.choices.len() && self.is_settled());
                let Some(QuestionView { tick, mut choices, answer, .. }) = asked.cloned() else { return };
                if self.quiz.marks.iter().all(|(own, _)| *own != tick) {
                    self.quiz.marks.push((tick, choice == answer));
                }
                self.go(Move::To(Position::Tick(tick)));
                (self.is_hurried, self.lit) = (false, Vec::new());
                self.quiz.verdict = Some((choice == answer, choices.swap_remove(answer).0));
            }
        }
    }
}
