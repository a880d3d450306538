"""Makes a built-in parser's tree valid UD. Each arc and tag is scored alone, so some clash."""
