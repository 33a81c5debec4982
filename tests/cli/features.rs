//! `--by`, `--distance`, `--weight` and `--merge`.
