//! The `.dbf` of a shapefile.

use super::layer::Value;
use crate::disk::text;

/// The first byte of a row that was deleted.
pub const DELETED: u8 = b'*';

/// A dBASE table, kept as its text: the `dbase` crate rounds long ids to `f32`, and hides which
/// rows are deleted.
pub struct Table<'a> {
    fields: Vec<Field>,
    pub records: Vec<&'a [u8]>,
    code_page: text::CodePage,
}

struct Field {
    name: String,
    is_number: bool,
    bytes: std::ops::Range<usize>,
}

impl<'a> Table<'a> {
    /// `None` if it is damaged or cut short.
    pub fn new(bytes: &'a [u8], code_page: text::CodePage) -> Option<Self> {
        let header: &[u8; 32] = bytes.first_chunk()?;
        let count = u32::from_le_bytes(*header[4..].first_chunk()?) as usize;
        let [start, width] =
            [8, 10].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let mut fields = Vec::new();
        // A row's fields follow its mark of deletion.
        let mut end = 1;
        for entry in bytes.get(32..start)?.chunks_exact(32).take_while(|entry| entry[0] != b'\r') {
            let name = text::decode_in(code_page, entry[..11].split(|&byte| byte == 0).next()?)
                .into_owned();
            fields.push(Field {
                name,
                is_number: b"NF".contains(&entry[11]),
                bytes: end..end + usize::from(entry[16]),
            });
            end += usize::from(entry[16]);
        }
        let records =
            bytes.get(start..)?.get(..count.checked_mul(width)?).filter(|_| end <= width)?;
        Some(Self { fields, records: records.chunks_exact(width).collect(), code_page })
    }

    pub fn field_names(&self) -> Vec<String> {
        self.fields.iter().map(|field| field.name.clone()).collect()
    }

    pub fn values(&self, record: &[u8]) -> Vec<Value> {
        let value = |field: &Field| {
            let text = text::decode_in(self.code_page, &record[field.bytes.clone()]);
            let value = Value::of(text.trim_matches('\0'));
            match value.number {
                Some(number) if field.is_number && text.contains('.') => {
                    Value::of(&number.to_string())
                }
                // Stars stand for no value.
                None if field.is_number => Value::default(),
                _ => value,
            }
        };
        self.fields.iter().map(value).collect()
    }
}
