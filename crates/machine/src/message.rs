//! Something to say, in no language yet.

use crate::Id;
use std::borrow::Cow;

/// The key of a Fluent message, with its arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// The message's name in the `.ftl` files.
    pub key: Cow<'static, str>,
    /// Its variables.
    pub arguments: Vec<(&'static str, Argument)>,
}

/// The value of a message's variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A count. It can select a plural, and is printed with its digits grouped.
    Number(i64),
    /// A word that selects a variant.
    Choice(&'static str),
    /// Text printed as it is.
    Text(String),
    /// A piece of program text, printed as code.
    Code(String),
    /// The name of something on the stage, which lights up when the name is pointed at.
    Name(String, Id),
    /// Another message.
    Message(Message),
}

impl Message {
    /// A message with no arguments yet.
    pub fn new(key: impl Into<Cow<'static, str>>) -> Self {
        Self { key: key.into(), arguments: Vec::new() }
    }

    /// Adds any argument.
    pub fn with(mut self, variable: &'static str, argument: Argument) -> Self {
        self.arguments.push((variable, argument));
        self
    }

    /// Adds an [`Argument::Number`].
    pub fn number(self, variable: &'static str, number: impl TryInto<i64>) -> Self {
        self.with(variable, Argument::Number(number.try_into().unwrap_or(i64::MAX)))
    }

    /// Adds an [`Argument::Choice`].
    pub fn choice(self, variable: &'static str, choice: &'static str) -> Self {
        self.with(variable, Argument::Choice(choice))
    }

    /// Adds an [`Argument::Text`].
    pub fn text(self, variable: &'static str, text: impl Into<String>) -> Self {
        self.with(variable, Argument::Text(text.into()))
    }

    /// Adds an [`Argument::Code`].
    pub fn code(self, variable: &'static str, code: impl Into<String>) -> Self {
        self.with(variable, Argument::Code(code.into()))
    }

    /// Adds an [`Argument::Name`].
    pub fn name(self, variable: &'static str, name: impl Into<String>, id: Id) -> Self {
        self.with(variable, Argument::Name(name.into(), id))
    }

    /// Adds an [`Argument::Message`].
    pub fn message(self, variable: &'static str, message: Message) -> Self {
        self.with(variable, Argument::Message(message))
    }
}
