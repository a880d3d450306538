// The page's strings in Spanish, under their English. A test finds those that are missing.

export const SPANISH = {
  // Every view
  "Views": "Vistas",
  "Analyze": "Analizar",
  "Senses and frames": "Sentidos y marcos",
  "This page needs JavaScript.": "Esta página necesita JavaScript.",
  "loaded {time}": "cargada a las {time}",
  "reloaded {time}": "recargada a las {time}",
  "not connected": "sin conexión",
  "The last save did not load, so the last good ontology stays in use.":
    "Lo último que se guardó no se pudo cargar: sigue en uso la última ontología válida.",
  "The server does not answer. Start it again with despre-kg serve.":
    "El servidor no responde. Vuelve a iniciarlo con despre-kg serve.",

  // Analyze
  "Spanish text": "Texto en español",
  "Try": "Prueba con",
  "Rewritten": "Reescrita",
  "Click a preposition to see why.": "Haz clic en una preposición para ver el porqué.",
  "An arc runs to it from the word that it modifies; a dashed one is the parser’s own choice, where that differed. Below is the dependency tree. ↑ and ↓ name a head in another row.":
    "Le llega un arco desde la palabra a la que modifica; el discontinuo es la elección del analizador, si fue otra. Debajo está el árbol de dependencias. ↑ y ↓ señalan un núcleo que está en otra fila.",
  "The chosen preposition": "La preposición elegida",
  "Type a sentence with a preposition, and its reading shows here.":
    "Escribe una oración con una preposición y aquí aparecerá su lectura.",

  // One preposition
  "Frame": "Marco",
  "Hypernym paths": "Cadenas de hiperónimos",
  "Alternatives": "Alternativas",
  "Explanation": "Explicación (en inglés)",
  "no sense": "sin sentido asignado",
  "Modifies {word}": "Modifica a {word}",
  "Is the root": "Es la raíz",
  "(root)": "(raíz)",
  "The parser chose {word}.": "El analizador eligió {word}.",
  "Decided by {decider}; confidence {share}.": "Decidido por {decider}; confianza: {share}.",
  "a rule": "una regla",
  "the frames’ weights": "los pesos de los marcos",
  "statistics, among the frames that fit": "la estadística, entre los marcos que encajan",
  "the default frame": "el marco por defecto",
  "List every class of this word": "Ver todas las clases de esta palabra",
  "needs no class": "no necesita clase",
  " on ": " con núcleo ",

  // A frame
  "agent": "agente",
  "passive": "pasivo",
  "words": "palabras",
  "relation": "relación",
  "paired with": "en pareja con",
  "becomes": "pasa a",
  "file": "archivo",
  "weight {weight}": "peso {weight}",
  "rule": "regla",
  "default": "por defecto",
  "compound preposition": "locución preposicional",
  "fixed phrase": "locución fija",
  "List the words in this class": "Ver las palabras de esta clase",
  "any word": "cualquier palabra",
  "must be {forms}": "con la forma: {forms}",
  "except {names}": "salvo {names}",
  "Analyze this": "Analizar este ejemplo",

  // Senses and frames
  "Search senses and frames": "Buscar sentidos y marcos",
  "Search: a relation, a class, a word…": "Busca una relación, clase o palabra…",
  "others": "otras",
  "expressions with no numbered sense": "locuciones sin sentido numerado",
  "No sense or frame has these words.": "Ningún sentido ni marco tiene estas palabras.",
  "{n} frame": "{n} marco",
  "{n} frames": "{n} marcos",
  "{part} of {whole}": "{part} de {whole}",

  // SPARQL
  "Example queries": "Consultas de ejemplo",
  "Query": "Consulta",
  "Run": "Ejecutar",
  "Ctrl+Enter": "Ctrl+Intro",
  "Stop": "Detener",
  "Running…": "Ejecutando…",
  "Stopped": "Detenida",
  "{n} row": "{n} fila",
  "{n} rows": "{n} filas",
  "; the first {n} are shown": "; se muestran las {n} primeras",

  // The rule behind each arc
  "The rule behind each arc": "La regla de cada arco",
  "Dependent": "Dependiente",
  "Arc": "Arco",
  "Depends on": "Depende de",
  "Rule of the grammar": "Regla de la gramática",
};
