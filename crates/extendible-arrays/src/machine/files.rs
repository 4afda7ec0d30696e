//! Files. All but `input` and `output` are kept in memory, a word to a character.

use super::heap::{Heap, WORD_BYTES, offset};
use super::step::Did;
use super::{Fallible, Halt, PMachine};
use crate::compile::code::{Code, Op};
use crate::compile::types::Ty;
use cellstep_machine::{Echo, Store};
use std::rc::Rc;

pub(super) const INPUT: usize = 1;
pub(super) const OUTPUT: usize = 2;
/// In bytes.
const LONGEST_ECHO: u32 = 200;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct File {
    pub is_written: bool,
    /// Whether the buffer variable holds the component at `position`.
    is_buffered: bool,
    block: i64,
    capacity: usize,
    pub length: usize,
    pub position: usize,
}

/// A file variable holds an index into `table`, or 0 until it is opened.
#[derive(Clone)]
pub struct Files {
    pub table: Vec<File>,
    closed: Vec<u32>,
    disk: Heap,
    input: Rc<[u8]>,
    /// Whether someone may add to the input, so that it has no end.
    asks: bool,
    /// Whether the run has stopped for want of it.
    pub is_waiting: bool,
    /// For each line of it that has been begun, the length of the output by then, and the line's end.
    echoes: Vec<[u32; 2]>,
    pub output: Vec<u8>,
}

impl Files {
    pub fn new(input: &str, asks: bool) -> Self {
        let input: Rc<[u8]> = input.replace("\r\n", "\n").as_bytes().into();
        let none = File::default();
        let table = vec![none, File { length: input.len(), ..none }, File { is_written: true, ..none }];
        Self {
            table,
            closed: Vec::new(),
            disk: Heap::default(),
            input,
            asks,
            is_waiting: false,
            echoes: Vec::new(),
            output: Vec::new(),
        }
    }

    pub fn stores(&mut self) -> [&mut dyn Store; 7] {
        let [words, stamps, largest] = self.disk.stores();
        [&mut self.table, &mut self.closed, &mut self.output, &mut self.echoes, words, stamps, largest]
    }

    pub fn bytes(&self) -> u64 {
        self.disk.words.len() as u64 * WORD_BYTES + (self.output.len() + size_of_val(&self.table[..])) as u64
    }

    pub fn close(&mut self, handle: i64) {
        if let Some(file) = self.table.get_mut(handle as usize).filter(|_| handle as usize > OUTPUT) {
            if file.capacity > 0 {
                self.disk.free(file.block, file.capacity);
            }
            *file = File::default();
            self.closed.push(handle as u32);
        }
    }

    /// The word that is `ahead` of the reading position.
    pub(super) fn look(&self, handle: usize, ahead: usize) -> Option<i64> {
        let file = &self.table[handle];
        let at = Some(file.position + ahead).filter(|at| *at < file.length)?;
        Some(if handle == INPUT { self.input[at].into() } else { self.disk.words[offset(file.block) + at] })
    }

    pub(super) fn skip(&mut self, handle: usize, words: usize) {
        self.table[handle].position += words;
        self.table[handle].is_buffered = false;
        if handle == INPUT {
            self.echo_to(self.table[handle].position);
        }
    }

    /// Notes the lines of input that start before `position`.
    fn echo_to(&mut self, position: usize) {
        let mut start = self.echoes.last().map_or(0, |[_, end]| *end as usize + 1);
        while start < position.min(self.input.len()) {
            let end = start + self.input[start..].iter().take_while(|byte| **byte != b'\n').count();
            self.echoes.push([self.output.len() as u32, end as u32]);
            start = end + 1;
        }
    }

    pub fn echoes(&self, most: usize) -> Vec<Echo> {
        let echo = |line: usize| {
            let (start, [after, end]) = (line.checked_sub(1).map_or(0, |it| self.echoes[it][1] + 1), self.echoes[line]);
            let text = &self.input[start as usize..end.min(start + LONGEST_ECHO) as usize];
            Echo { after: after as usize, text: String::from_utf8_lossy(text).into() }
        };
        (self.echoes.len().saturating_sub(most)..self.echoes.len()).map(echo).collect()
    }
}

impl PMachine {
    /// Lengthens a file by `count` words of `word`.
    pub(super) fn append(&mut self, handle: usize, word: i64, count: usize) -> Fallible<()> {
        if handle == OUTPUT {
            self.afford(count as u64)?;
            let length = self.files.output.len();
            self.files.output.resize(length + count, word as u8);
            return Ok(());
        }
        let mut file = self.files.table[handle];
        if file.length + count > file.capacity {
            let capacity = (file.length as u64 + count as u64).max(8) * 2;
            self.afford(capacity * WORD_BYTES)?;
            let (disk, old) = (&mut self.files.disk, offset(file.block));
            let block = disk.allocate(capacity as usize, false);
            disk.words.copy_within(old..old + file.length, offset(block));
            if file.capacity > 0 {
                disk.free(file.block, file.capacity);
            }
            (file.block, file.capacity) = (block, capacity as usize);
        }
        self.files.disk.words[offset(file.block) + file.length..][..count].fill(word);
        self.files.table[handle] = File { length: file.length + count, ..file };
        Ok(())
    }

    /// A standard routine whose last argument is a file.
    #[inline(never)]
    pub(super) fn on_file(&mut self, code: &Code, op: Op) -> Fallible<Did> {
        let (variable, ty) = (self.pop(), code.sites[self.at].ty);
        let handle =
            Some(self.fetch(variable)? as usize).filter(|handle| *handle < self.files.table.len()).unwrap_or(0);
        let (file, size) = (self.files.table[handle], code.types[ty].size - 1);
        let writes = matches!(op, Op::Put | Op::Wri | Op::Wrr | Op::Wrc | Op::Wrb | Op::Wrs | Op::Wln | Op::Pag);
        match op {
            Op::Rwr | Op::Rst => return self.open(variable, handle, op == Op::Rwr),
            _ if handle == 0 => return Err(self.fail("file-closed", &[])),
            _ if handle == INPUT && !writes && self.files.asks && file.position >= file.length => {
                return Err(self.past_end(handle));
            }
            Op::Eof => self.push((file.is_written || file.position >= file.length).into()),
            Op::Buf => {
                if !file.is_written && !file.is_buffered {
                    for at in 0..size {
                        let word = self.files.look(handle, at as usize);
                        let blank = (ty == Ty::TEXT && word.is_none_or(|word| word == 10)).then_some(32);
                        self.put(variable + 1 + at, blank.or(word).unwrap_or(0))?;
                    }
                    self.files.table[handle].is_buffered = true;
                }
                self.push(variable + 1);
            }
            _ if writes != file.is_written => {
                return Err(self.fail(if writes { "file-read" } else { "file-written" }, &[]));
            }
            Op::Put => (1..=size).try_for_each(|at| self.append(handle, self.peek(variable + at), 1))?,
            Op::Get if ty == Ty::TEXT => _ = self.read_character(handle)?,
            Op::Get if file.position >= file.length => return Err(self.past_end(handle)),
            Op::Get => self.files.skip(handle, size as usize),
            _ if writes => self.write_text(handle, op, ty, size + 1)?,
            _ => self.read_text(handle, op)?,
        }
        Ok(Did::Nothing)
    }

    pub(super) fn past_end(&mut self, handle: usize) -> Halt {
        self.files.is_waiting = handle == INPUT;
        self.fail("past-end", &[])
    }

    fn open(&mut self, variable: i64, mut handle: usize, is_written: bool) -> Fallible<Did> {
        if handle == INPUT || handle == OUTPUT {
            return if is_written == (handle == OUTPUT) {
                Ok(Did::Nothing)
            } else {
                Err(self.fail("standard-file", &[]))
            };
        }
        if handle == 0 {
            if !is_written {
                return Err(self.fail("file-closed", &[]));
            }
            self.afford(size_of::<File>() as u64)?;
            handle = self.files.closed.pop().map_or(self.files.table.len(), |handle| handle as usize);
            self.files.table.resize(self.files.table.len().max(handle + 1), File::default());
        }
        let file = &mut self.files.table[handle];
        *file = File {
            is_written,
            is_buffered: false,
            position: 0,
            length: if is_written { 0 } else { file.length },
            ..*file
        };
        self.put(variable, handle as i64)
    }
}
