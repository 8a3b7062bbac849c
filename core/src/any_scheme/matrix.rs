//! Answers for every pair of two lists.

use std::cmp::Ordering;
use std::fmt;

/// One answer of a [`Matrix`]. Its value is its character in the protocol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(u8)]
pub enum Cell {
    /// The row's version is below the column's.
    Less = b'<',
    /// They tie.
    Equal = b'=',
    /// The row's version is above the column's.
    Greater = b'>',
    /// The row's constraint accepts the column's version.
    Accepted = b'1',
    /// It does not.
    Rejected = b'0',
    /// One of the two inputs was refused.
    Refused = b'!',
    /// The tool failed on inputs that it had accepted.
    Failed = b'E',
}

impl Cell {
    /// The cell that the protocol writes as `byte`.
    #[inline]
    pub fn from_byte(byte: u8) -> Option<Self> {
        Some(match byte {
            b'<' => Self::Less,
            b'=' => Self::Equal,
            b'>' => Self::Greater,
            b'1' => Self::Accepted,
            b'0' => Self::Rejected,
            b'!' => Self::Refused,
            b'E' => Self::Failed,
            _ => return None,
        })
    }

    /// Its character in the protocol.
    #[inline]
    pub fn as_char(self) -> char {
        char::from(self as u8)
    }

    /// The ordering that it stands for, if it is one.
    #[inline]
    pub fn ordering(self) -> Option<Ordering> {
        match self {
            Self::Less => Some(Ordering::Less),
            Self::Equal => Some(Ordering::Equal),
            Self::Greater => Some(Ordering::Greater),
            _ => None,
        }
    }
}

impl From<Ordering> for Cell {
    #[inline]
    fn from(ordering: Ordering) -> Self {
        match ordering {
            Ordering::Less => Self::Less,
            Ordering::Equal => Self::Equal,
            Ordering::Greater => Self::Greater,
        }
    }
}

impl From<bool> for Cell {
    #[inline]
    fn from(accepted: bool) -> Self {
        if accepted { Self::Accepted } else { Self::Rejected }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_char().fmt(f)
    }
}

/// A table of answers, stored row by row.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    height: usize,
    width: usize,
    cells: Vec<Cell>,
}

impl Matrix {
    /// The table whose cell in `row` and `column` is `answer(row, column)`.
    pub fn from_fn(
        height: usize,
        width: usize,
        mut answer: impl FnMut(usize, usize) -> Cell,
    ) -> Self {
        let mut cells = Vec::with_capacity(height * width);
        for row in 0..height {
            cells.extend((0..width).map(|column| answer(row, column)));
        }
        Self { height, width, cells }
    }

    /// The table whose rows `fill` writes. It gets a row's index, and cells set to `Refused`.
    pub fn from_rows(
        height: usize,
        width: usize,
        mut fill: impl FnMut(usize, &mut [Cell]),
    ) -> Self {
        let mut cells = Vec::with_capacity(height * width);
        for row in 0..height {
            cells.resize((row + 1) * width, Cell::Refused);
            fill(row, &mut cells[row * width..]);
        }
        Self { height, width, cells }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Every cell, row by row.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// One row. Panics if there is no such row.
    #[inline]
    pub fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row * self.width..][..self.width]
    }

    /// One cell. Panics outside the table.
    #[inline]
    pub fn at(&self, row: usize, column: usize) -> Cell {
        self.row(row)[column]
    }
}
