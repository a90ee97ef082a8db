//! TypeScript declarations. The suite in web/ gives them to the compiler.

use crate::support::*;

#[test]
fn unions_recursion_odd_keys_and_comments() {
    /// A node */ @ts-ignore
    #[derive(JsonForm)]
    struct Tree {
        #[serde(rename = "a \"b\"")]
        #[form(description = "One", help = "Two")]
        odd: Option<u8>,
        kind: Kind,
        children: Vec<Option<Tree>>,
        pair: (Page<bool>, Page<String>),
    }
    #[derive(JsonForm)]
    #[serde(tag = "t")]
    #[expect(dead_code, reason = "only its form is used")]
    enum Kind {
        Leaf,
        Fork { ways: [u8; 2] },
    }
    #[derive(JsonForm)]
    struct Page<T> {
        _0: Vec<T>,
    }
    let expected = r#"/** A node *\/ \@ts-ignore */
export type Tree = {
  /**
   * One
   * Two
   */
  "a \"b\""?: number | null;
  kind: Kind;
  children: (Tree | null)[];
  pair: [Page, Page2];
};

export type Kind = {
  t: "Leaf";
} | {
  t: "Fork";
  ways: [number, number];
};

export type Page = {
  _0: boolean[];
};

export type Page2 = {
  _0: string[];
};
"#;
    assert_eq!(Tree::form().typescript(), expected);
}
