//! The expansion of a number, and its first convergents with their errors.
//!
//! `cargo run --example convergents -- 'exp(pi)'`

use contfrac::{Effort, Expansion, Number, Result};

fn main() -> Result<()> {
    let effort = Effort::default();
    let x: Number = std::env::args().nth(1).unwrap_or("pi".into()).parse()?;
    let mut expansion = Expansion::new(&x);
    println!("{x} = {expansion:.12}");
    for convergent in expansion.iter_convergents(&effort).take(8) {
        let convergent = convergent?;
        match (&x - convergent.clone()).leading_digits(3, &effort)? {
            Some(error) => println!("{convergent:>24} is off by {error}"),
            None => println!("{convergent:>24} is too close to tell"),
        }
    }
    Ok(())
}
