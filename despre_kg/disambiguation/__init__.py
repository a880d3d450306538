"""From a parse to senses and heads: phrases, candidates, matching frames, and the choice."""
