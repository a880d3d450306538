"""The published methods. Each is a `Method`: it weighs a quadruple, and says why."""
