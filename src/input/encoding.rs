//! From the bytes of a file to text: UTF-8, UTF-16 and Windows-1252.

use std::io::{ErrorKind, Read};

use crate::error::{Error, Result};
use crate::limits;

const CHUNK: usize = 1 << 16;
const MAT_FILE: &str =
    "a binary MATLAB file; load it there, and print the numbers with mat2str(p, 17)";

/// What Windows-1252 has for the bytes 0x80 to 0x9F. The bytes above them are their own code points.
const WINDOWS_1252: [char; 32] = [
    '€', '�', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '�', 'Ž', '�', '�', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '�', 'ž', 'Ÿ',
];

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

/// A stream that is turned to UTF-8 if it is UTF-16, and otherwise left as it is.
pub struct Chunks<R> {
    source: R,
    encoding: Option<Encoding>,
    /// What has been read and not yet passed on: at most part of a character, between calls.
    buffer: Vec<u8>,
    filled: usize,
}

impl<R: Read> Chunks<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            encoding: None,
            buffer: vec![0; CHUNK],
            filled: 0,
        }
    }

    /// Appends what one read gives to `out`. False at the end of the stream.
    pub fn append_to(&mut self, out: &mut Vec<u8>) -> Result<bool> {
        let more = self.fill()?;
        let bytes = &self.buffer[..self.filled];
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None if more && bytes.len() < 4 && !bytes.is_ascii() || more && bytes.len() < 2 => {
                return Ok(true);
            }
            None => *self.encoding.insert(detect(bytes)?),
        };
        let most = match encoding {
            Encoding::Bytes => bytes.len(),
            Encoding::Utf16(_) => bytes.len() / 2 * 3,
        };
        if (out.len() + most) as u64 > limits::BYTES {
            return Err(limits::past_bytes("the input"));
        }
        let no_room = |_| Error::limit("the input is larger than the memory that is free");
        out.try_reserve(most).map_err(no_room)?;
        let used = match encoding {
            Encoding::Bytes => {
                out.extend_from_slice(bytes);
                bytes.len()
            }
            Encoding::Utf16(unit) => append_utf16(bytes, unit, out),
        };
        self.buffer.copy_within(used..self.filled, 0);
        self.filled -= used;
        if !more && self.filled > 0 {
            return Err(Error::input(
                "the UTF-16 input ends in the middle of a character; it may have been cut short",
            ));
        }
        Ok(more)
    }

    fn fill(&mut self) -> Result<bool> {
        loop {
            match self.source.read(&mut self.buffer[self.filled..]) {
                Ok(count) => {
                    self.filled += count;
                    return Ok(count > 0);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::unreadable("the input", error)),
            }
        }
    }
}

fn detect(start: &[u8]) -> Result<Encoding> {
    // Without a mark, UTF-16 shows in the zero byte that each ASCII character has.
    let zeros = |side| {
        start
            .iter()
            .skip(side)
            .step_by(2)
            .take(64)
            .filter(|&&b| b == 0)
            .count()
    };
    let often = |side| 2 * zeros(side) >= (start.len() / 2).clamp(1, 64);
    let refusal = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32 text; save it as UTF-8",
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "a workbook, a document or a zip archive; save it as CSV or plain text"
        }
        [0x1f, 0x8b, ..] => "compressed with gzip; unpack it first",
        [0x93, b'N', b'U', b'M', ..] => "a binary NumPy array; write it with numpy.savetxt",
        _ if start.starts_with(b"MATLAB ")
            && start[..start.len().min(24)]
                .windows(8)
                .any(|w| w == b"MAT-file") =>
        {
            MAT_FILE
        }
        _ if start.starts_with(b"Octave-1-") => MAT_FILE,
        // Level 4 has no signature, but a small type, two sizes, and whether it is complex.
        [
            _,
            _,
            0,
            0,
            _,
            _,
            _,
            0,
            _,
            _,
            _,
            0,
            0 | 1,
            0,
            0,
            0,
            1..=64,
            0,
            0,
            0,
            ..,
        ] => MAT_FILE,
        [0x89, b'H', b'D', b'F', ..] => "a binary HDF5 file; save the numbers as CSV",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => {
            "a picture; type the polynomial as text"
        }
        [b'%', b'P', b'D', b'F', ..] => "a PDF document; paste the polynomial as text",
        [0xff, 0xfe, ..] => return Ok(Encoding::Utf16(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => return Ok(Encoding::Utf16(u16::from_be_bytes)),
        _ => match (often(0), often(1)) {
            (false, false) if start.iter().take(256).any(|&b| b == 0) => {
                "binary; save the numbers as CSV or plain text"
            }
            (false, false) => return Ok(Encoding::Bytes),
            (false, true) => return Ok(Encoding::Utf16(u16::from_le_bytes)),
            (true, false) => return Ok(Encoding::Utf16(u16::from_be_bytes)),
            (true, true) => "not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8",
        },
    };
    Err(Error::input(format!("the input is {refusal}")))
}

/// Returns how many bytes were used: all but an odd one and the first half of a surrogate pair.
fn append_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, out: &mut Vec<u8>) -> usize {
    let mut pairs = bytes.as_chunks().0;
    if let [rest @ .., last] = pairs
        && (0xd800..0xdc00).contains(&unit(*last))
    {
        pairs = rest;
    }
    for c in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        let c = c.unwrap_or(char::REPLACEMENT_CHARACTER);
        out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
    }
    2 * pairs.len()
}

/// The bytes as UTF-8, and as Windows-1252 wherever they are not that.
pub fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let mut text = String::new();
        for chunk in error.as_bytes().utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|&byte| match byte {
                0x80..0xa0 => WINDOWS_1252[usize::from(byte - 0x80)],
                _ => char::from(byte),
            }));
        }
        text
    })
}

/// All of a stream as text. `check` is called between reads.
pub fn read_all(source: impl Read, check: impl Fn() -> Result<()>) -> Result<String> {
    let (mut chunks, mut bytes) = (Chunks::new(source), Vec::new());
    while chunks.append_to(&mut bytes)? {
        check()?;
    }
    Ok(decode(bytes))
}
