//! An adapter with planted faults, to try verdiff on. Without arguments it lists the faults.
//!
//! ```text
//! cargo build --release --example planted
//! verdiff diff maven 'cmd:target/release/examples/planted maven cr-is-unknown int-wraps' --time 1
//! ```

#[path = "../tests/planted/catalogue.rs"]
mod catalogue;
#[path = "../tests/planted/fault.rs"]
mod fault;
#[path = "../tests/planted/helpers.rs"]
mod helpers;
#[path = "../tests/planted/shortcuts.rs"]
mod shortcuts;

use std::error::Error;
use std::io;

use verdiff_oracles::serve::serve_with;

use self::catalogue::every_fault;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let Some((scheme, names)) = arguments.split_first() else {
        every_fault().for_each(|fault| println!("{} {}", fault.scheme, fault.name));
        return Ok(());
    };
    let look_up = |name: &String| {
        let found = every_fault().find(|fault| fault.scheme == scheme && fault.name == name);
        found.ok_or(format!("{scheme} has no fault {name}"))
    };
    let faults = names.iter().map(look_up).collect::<Result<Vec<_>, _>>()?;
    let scheme = scheme.parse()?;
    Ok(serve_with(
        &scheme,
        |question| fault::answer(&faults, &scheme, question),
        io::stdin().lock(),
        io::stdout().lock(),
    )?)
}
