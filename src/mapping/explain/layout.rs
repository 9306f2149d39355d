//! Lines, paragraphs and numbered steps.

use super::{Page, words};
use crate::path::Step;

const WIDTH: usize = 100;

impl Page<'_> {
    pub fn line(&mut self, indent: usize, line: &str) {
        self.text += format!("{:indent$}{line}", "").trim_end();
        self.text.push('\n');
    }

    pub fn paragraph(&mut self, indent: usize, label: &str, text: &str) {
        let mut line = label.to_owned();
        for word in text.split_whitespace() {
            if line.len() > label.len() && indent + line.len() + word.len() >= WIDTH {
                self.line(
                    indent,
                    &std::mem::replace(&mut line, " ".repeat(label.len())),
                );
            }
            line = line + " " + word;
        }
        self.line(indent, &line);
    }

    pub fn steps(&mut self, start: String, steps: &[Step]) {
        let mut number = 0;
        for (depth, sentence) in [(0, start)]
            .into_iter()
            .chain(words::sentences(&self.mapping.mim, steps))
        {
            number += usize::from(depth == 0);
            match depth {
                0 => self.line(4, &format!("{number}. {sentence}")),
                _ => self.line(7 + 2 * depth, &sentence),
            }
        }
    }

    pub fn sentences(&mut self, indent: usize, steps: &[Step]) {
        for (depth, sentence) in words::sentences(&self.mapping.mim, steps) {
            self.line(indent + 2 * depth, &sentence);
        }
    }
}
