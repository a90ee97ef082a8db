//! The program of docs/guide.md, as it stands after each step.

/// A module for each block of Rust. An item in it replaces an earlier one of its name, as it would
/// for a reader.
pub fn steps(guide: &str) -> String {
    let blocks = guide.split("```rust\n").skip(1).filter_map(|it| Some(it.split_once("```")?.0));
    let (mut items, mut steps) = (Vec::<&str>::new(), Vec::new());
    for block in blocks {
        for item in block.split("\n\n") {
            items.retain(|old| name_of(old).is_none() || name_of(old) != name_of(item));
            items.push(item);
        }
        steps.push(items.join("\n"));
    }
    let last = steps.pop().unwrap_or_default();
    let module = |(index, step)| format!("mod step{index} {{\n{step}\n}}\n");
    steps.into_iter().enumerate().map(module).collect::<String>() + &last
}

fn name_of(item: &str) -> Option<&str> {
    let name = |line| {
        ["struct ", "enum ", "fn ", "async fn "]
            .into_iter()
            .find_map(|it| str::strip_prefix(line, it))
    };
    item.lines().find_map(name)?.split(['(', ' ']).next()
}
