//! A reader for the TPTP language, with source spans.
