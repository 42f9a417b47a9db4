//! The `.dbf` of a shapefile.

use super::code_page;
use super::layer::Value;
use crate::disk::text;
use crate::network::notes::named;

/// The first byte of a row that was deleted.
pub const DELETED: u8 = b'*';
/// Where the header tells the code page.
const LANGUAGE_AT: usize = 29;
/// The types of field that are stored as text. Others are binary, or point into a file of memos.
const TEXT_TYPES: &[u8] = b"CNFLD";

/// A dBASE table, kept as its text: the `dbase` crate rounds long ids to `f32`, and hides which
/// rows are deleted.
pub struct Table<'a> {
    fields: Vec<Field>,
    pub records: std::slice::ChunksExact<'a, u8>,
    code_page: text::CodePage,
    pub notes: Vec<String>,
}

struct Field {
    name: String,
    is_number: bool,
    bytes: std::ops::Range<usize>,
}

impl<'a> Table<'a> {
    /// `label` is the text of the `.cpg`. `None` if the table is damaged or cut short.
    pub fn new(bytes: &'a [u8], label: Option<&str>) -> Option<Self> {
        let header: &[u8; 32] = bytes.first_chunk()?;
        let count = u32::from_le_bytes(*header[4..].first_chunk()?) as usize;
        let [start, width] =
            [8, 10].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let entries = bytes.get(32..start)?.chunks_exact(32).take_while(|entry| entry[0] != b'\r');
        let raw_name =
            |entry: &'a [u8]| entry[..11].split(|&byte| byte == 0).next().unwrap_or_default();
        let records = bytes.get(start..)?.get(..count.checked_mul(width)?)?;

        let names: Vec<&[u8]> = entries.clone().map(raw_name).collect();
        let mut all_text = [&names.join(&b' ')[..], records].join(&b' ');
        all_text.retain(|&byte| byte != 0);
        let (code_page, note) = code_page::choose(label, header[LANGUAGE_AT], &all_text);
        let mut notes = Vec::from_iter(note);

        let mut fields = Vec::new();
        let mut unread = Vec::new();
        // A row's fields follow its mark of deletion.
        let mut end = 1;
        for entry in entries {
            let name = text::decode_in(code_page, raw_name(entry)).into_owned();
            let bytes = end..end + usize::from(entry[16]);
            end = bytes.end;
            if TEXT_TYPES.contains(&entry[11]) {
                fields.push(Field { name, is_number: b"NF".contains(&entry[11]), bytes });
            } else {
                unread.push(name);
            }
        }
        if !unread.is_empty() {
            notes.push(format!(
                "binary and memo fields are not read: {}; save it as a GeoPackage to use them",
                named(unread)
            ));
        }
        (end <= width).then(|| Self {
            fields,
            records: records.chunks_exact(width),
            code_page,
            notes,
        })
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
                None if field.is_number && value.text.bytes().all(|byte| byte == b'*') => {
                    Value::default()
                }
                _ => value,
            }
        };
        self.fields.iter().map(value).collect()
    }
}
