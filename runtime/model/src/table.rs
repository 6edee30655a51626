//! Boolean functions of up to six atoms, as the 64 rows of their truth table.

/// Row `r` gives atom `i` the value of bit `i` of `r`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Table(pub u64);

const COLUMNS: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

impl Table {
    pub const FALSE: Table = Table(0);
    pub const TRUE: Table = Table(u64::MAX);
    /// A larger formula is split. The sixth column is kept for the formula's own truth value.
    pub const MOST_ATOMS: usize = 5;

    #[inline]
    pub fn atom(index: usize) -> Table {
        Table(COLUMNS[index])
    }

    #[inline]
    pub fn negated(self) -> Table {
        Table(!self.0)
    }

    /// `connective` is as in `Function::Connective`.
    pub fn connect(self, connective: u8, other: Table) -> Table {
        let rows = [!self.0 & !other.0, self.0 & !other.0, !self.0 & other.0, self.0 & other.0];
        Table((0..4).filter(|row| connective >> row & 1 == 1).fold(0, |table, row| table | rows[row]))
    }

    /// The function with one atom fixed.
    #[inline]
    pub fn given(self, atom: usize, value: bool) -> Table {
        let kept = self.0 & if value { COLUMNS[atom] } else { !COLUMNS[atom] };
        Table(kept | if value { kept >> (1 << atom) } else { kept << (1 << atom) })
    }

    /// True where the function is for some value of the atom.
    pub fn given_either(self, atom: usize) -> Table {
        Table(self.given(atom, false).0 | self.given(atom, true).0)
    }

    /// Whether this value of the atom can make the function true where the other cannot.
    #[inline]
    pub fn favours(self, atom: usize, value: bool) -> bool {
        self.given(atom, value).0 & !self.given(atom, !value).0 != 0
    }

    /// Whether some row is true, of those that each atom's lower and upper bound allow.
    #[inline]
    pub(crate) fn allows(self, atoms: impl Iterator<Item = (bool, bool)>) -> bool {
        let allowed = atoms.zip(COLUMNS).fold(self.0, |rows, ((low, high), column)| {
            rows & if low { column } else { u64::MAX } & if high { u64::MAX } else { !column }
        });
        allowed != 0
    }

    pub fn depends_on(self, atom: usize) -> bool {
        self.given(atom, false) != self.given(atom, true)
    }

    /// The same function with atom `i` moved to `places[i]`. An atom with no place must not matter.
    pub fn rearranged(self, places: &[Option<usize>]) -> Table {
        let Some((last, others)) = places.split_last() else {
            return if self.0 & 1 == 1 { Table::TRUE } else { Table::FALSE };
        };
        let given = |value: bool| self.given(others.len(), value).rearranged(others).0;
        Table(last.map_or_else(|| given(false), |place| COLUMNS[place] & given(true) | !COLUMNS[place] & given(false)))
    }
}
