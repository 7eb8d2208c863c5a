//! An offline page, from its frame, its style, its scripts and its data.

/// `data` is JSON. The modules become one, each after those that it imports, so their top-level names
/// must differ.
pub(crate) fn assemble(frame: &str, style: &str, modules: &[&str], data: &str) -> String {
    let mut is_import = false;
    let is_kept = |line: &&str| {
        let is_dropped = is_import || line.starts_with("import ");
        is_import = is_dropped && !line.ends_with(';');
        !is_dropped
    };
    let modules = [include_str!("dom.js")].into_iter().chain(modules.iter().copied());
    let script = modules.flat_map(str::lines).filter(is_kept).collect::<Vec<_>>().join("\n");
    // With no `<` in it, no name can end the element. It goes in last, so no name is a marker.
    frame.replacen("/* style */", style, 1).replacen("/* script */", &script, 1).replacen(
        "\"data goes here\"",
        &data.replace('<', r"\u003c"),
        1,
    )
}
