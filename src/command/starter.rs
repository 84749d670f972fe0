//! The `new` command.

use std::path::Path;

use super::output::{remark, write_file};
use crate::{Error, Result};

const STARTER: &str = r#"# A problem for Involute. `involute run FILE` prints its report.
version = 1

# The algebra. A line such as algebra = "weyl(x, y)" can replace these three keys: see `involute algebras`.
coefficients = "QQ"                 # or GF(p), ZZ, ZZ/n, QQ(q), GF(p)(q), QQ[q]/(q^2+q+1), QQ[x,y]
variables = ["x", "y", "Dx", "Dy"]  # the largest first
relations = [                       # pairs that are not listed commute
  "Dx*x = x*Dx + 1",
  "[Dy, y] = 1",
]

# The ideal. For a submodule write vectors: [["x", "Dx"], ["0", "y"]].
generators = [
  "x*Dx + 2*y*Dy + 1",
  "Dx^2 - Dy",
]

# What `run` and `snapshot` compute: any command of `involute --help`, without the file.
compute = ["basis", "invariants"]

# The other keys, with their defaults.
# order = "degrevlex"               # or deglex, lex, negdegrevlex, negdeglex, neglex, "lex(1), degrevlex(3)"
# weights = []                      # rows such as [[0, 0, 1, 1]], compared before the order
# division = "janet"                # or pommaret, thomas, apel, ...
# side = "left"                     # or right, two-sided
# local = "auto"                    # or mora, homogenise; for orders that are no well-orders
# module_order = "top"              # or pot
"#;

/// Writes the starter file to `path`, which must not exist.
pub(super) fn create(path: &Path) -> Result<()> {
    if path.symlink_metadata().is_ok() {
        return Err(Error::invalid(format!("{} exists already; choose another name", path.display())));
    }
    write_file(path, STARTER)?;
    if path != Path::new("-") {
        remark(&format!("Wrote {0}. Edit it, then try: involute run {0}", path.display()));
    }
    Ok(())
}
