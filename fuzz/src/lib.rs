//! What the fuzz targets share.

/// Whether an `include` in the input might name a file outside the working directory.
///
/// Such a path needs a separator. Quoting cannot hide one, nor the keyword.
pub fn might_escape(bytes: &[u8]) -> bool {
    let text = delsup_tptp::decode(bytes);
    text.contains("include") && text.contains(std::path::is_separator)
}
