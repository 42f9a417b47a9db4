//! A text's rows, one by one, with the limits checked while each is read.

use crate::disk::text::unquoted;
use crate::error::Error;
use std::io::{self, Read};

const LONGEST_ROW_BYTES: usize = 16 << 20;
const MOST_COLUMNS: usize = 100_000;
pub const DELIMITERS: [u8; 4] = *b"|\t;,";

/// Ends the text with an error once a row has used up its room.
struct Rationed<'a> {
    rest: &'a [u8],
    room_bytes: usize,
}

impl Read for Rationed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.rest.read(buffer)?;
        self.room_bytes = self.room_bytes.checked_sub(length).ok_or(io::ErrorKind::FileTooLarge)?;
        Ok(length)
    }
}

pub struct Records<'a> {
    text: &'a str,
    source: &'a str,
    delimiter: u8,
    reader: csv::Reader<Rationed<'a>>,
    record: csv::StringRecord,
    /// Where the current row starts.
    pub line: u32,
    pub start_byte: usize,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, source: &'a str, delimiter: u8) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(Rationed { rest: text.as_bytes(), room_bytes: 0 });
        let record = csv::StringRecord::new();
        Self { text, source, delimiter, reader, record, line: 0, start_byte: 0 }
    }

    /// Moves to the next row that holds something; false at the end.
    pub fn advance(&mut self) -> Result<bool, Error> {
        loop {
            // The parser gives the place where it begins to look, before any blank lines.
            let at = self.reader.position();
            let rest = self.text.as_bytes().get(at.byte() as usize..).unwrap_or_default();
            let blank_lines = rest.iter().take_while(|&&byte| byte == b'\n').count();
            self.line = (at.line() as usize + blank_lines) as u32;
            self.start_byte = at.byte() as usize + blank_lines;
            self.reader.get_mut().room_bytes = LONGEST_ROW_BYTES + blank_lines;
            match self.reader.read_record(&mut self.record) {
                Ok(false) => return Ok(false),
                Ok(true) if self.record.len() <= MOST_COLUMNS => {}
                _ => {
                    return Err(Error::too_large(
                        format!("{}:{}", self.source, self.line),
                        "the row is past the limit of 100,000 columns or 16 MiB; remove its empty \
                         columns, or close any quotation mark that is left open",
                    ));
                }
            }
            if !self.record.as_slice().trim_start().is_empty() {
                return Ok(true);
            }
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(|cell| unquoted(cell.trim()))
    }

    /// Whether a cell of several lines has swallowed rows of a table so wide: it is not closed as
    /// it should be, or one of its later lines is a whole row.
    pub fn has_open_quote(&self, width: usize) -> bool {
        if !self.record.as_slice().contains('\n') {
            return false;
        }
        let end_byte = self.reader.position().byte() as usize;
        let written = self.text.get(self.start_byte..end_byte).unwrap_or_default();
        let is_row = |line: &str| line.split(char::from(self.delimiter)).count() >= width;
        self.record.iter().filter(|cell| cell.trim().contains('\n')).any(|cell| {
            let is_closed = written.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
            !is_closed || cell.trim().lines().skip(1).any(is_row)
        })
    }
}
