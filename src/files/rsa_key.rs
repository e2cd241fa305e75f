//! An RSA public key as PEM, as labelled numbers, or as two bare ones.

use num_bigint::BigUint;
use pkcs1::der::Decode;

use crate::kernel::{Error, Result};

const EXPONENT_LABELS: [&str; 4] = ["e", "exponent", "public exponent", "publicexponent"];
const MODULUS_LABELS: [&str; 2] = ["n", "modulus"];

pub struct PublicKey {
    pub exponent: KeyNumber,
    pub modulus: KeyNumber,
}

/// One number of a key, still as text.
pub struct KeyNumber {
    pub text: String,
    /// For a bare number, the index of the text that it was.
    pub whole_of: Option<usize>,
}

impl KeyNumber {
    fn extracted(text: String) -> Self {
        Self { text, whole_of: None }
    }
}

struct Entry {
    label: String,
    value: String,
}

/// Reads one text that holds the whole key, or two that hold a number each. Labels decide which is
/// which; without them the exponent comes first.
pub fn read(texts: &[&str]) -> Result<PublicKey> {
    if let [text] = texts
        && text.contains("-----BEGIN")
    {
        return from_pem(text);
    }
    let is_of_key = |entry: &Entry| {
        EXPONENT_LABELS.iter().chain(&MODULUS_LABELS).any(|label| *label == entry.label)
    };
    let (labelled, bare): (Vec<usize>, Vec<usize>) =
        (0..texts.len()).partition(|&index| entries(texts[index]).iter().any(is_of_key));
    let entries: Vec<_> = labelled.into_iter().flat_map(|index| entries(texts[index])).collect();
    let mut bare = bare
        .into_iter()
        .map(|index| KeyNumber { text: texts[index].to_owned(), whole_of: Some(index) });
    let mut number = |labels: &[&str], name: &str| {
        let mut found = entries.iter().filter(|entry| labels.contains(&entry.label.as_str()));
        match (found.next(), found.next()) {
            (Some(_), Some(_)) => Err(Error::input(format!("{name} is given twice"))),
            (Some(entry), None) => {
                let text = entry.value.trim_end().trim_end_matches([',', ';']);
                Ok(KeyNumber::extracted(text.to_owned()))
            }
            (None, _) => bare.next().ok_or_else(|| {
                Error::input(format!(
                    "{name} is missing: give E and N, a PEM key, or lines e = … and N = …"
                ))
            }),
        }
    };
    let key = PublicKey {
        exponent: number(&EXPONENT_LABELS, "e")?,
        modulus: number(&MODULUS_LABELS, "N")?,
    };
    match bare.next() {
        Some(_) => Err(Error::input("one argument holds the whole key, so the other has no use")),
        None => Ok(key),
    }
}

/// Each `label = value` or `label: value`. A value goes on over lines of nothing but digits.
fn entries(text: &str) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    for line in text.lines().map(str::trim).filter(|line| !line.starts_with('#')) {
        let mut continues = line.chars().all(|c| c.is_ascii_hexdigit() || c == ' ');
        for piece in line.split_inclusive([',', ';']) {
            let is_label = |label: &str| label.trim_start().starts_with(char::is_alphabetic);
            match piece.split_once(['=', ':']).filter(|(label, _)| is_label(label)) {
                Some((label, value)) => {
                    entries.push(Entry { label: label.trim().to_lowercase(), value: value.into() });
                    continues = true;
                }
                None if continues => {
                    entries.last_mut().into_iter().for_each(|entry| entry.value += piece)
                }
                None => {}
            }
        }
    }
    entries
}

fn damaged(_: impl std::error::Error) -> Error {
    Error::input("this PEM block is damaged, or holds no RSA key")
}

fn from_pem(text: &str) -> Result<PublicKey> {
    let block = pem::parse(text).map_err(damaged)?;
    let der = match block.tag() {
        "RSA PUBLIC KEY" => block.contents(),
        "PUBLIC KEY" => {
            let wrapper =
                spki::SubjectPublicKeyInfoRef::from_der(block.contents()).map_err(damaged)?;
            wrapper.subject_public_key.raw_bytes()
        }
        _ => return Err(Error::input("this PEM block is no PUBLIC KEY or RSA PUBLIC KEY")),
    };
    let key = pkcs1::RsaPublicKeyRef::from_der(der).map_err(damaged)?;
    let hexadecimal = |bytes| KeyNumber::extracted(format!("{:#x}", BigUint::from_bytes_be(bytes)));
    Ok(PublicKey {
        exponent: hexadecimal(key.public_exponent.as_bytes()),
        modulus: hexadecimal(key.modulus.as_bytes()),
    })
}
