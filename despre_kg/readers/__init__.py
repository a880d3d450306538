"""Gets the plain text out of tables, marked-up documents, subtitles, Word and PDF."""
