// Puts into Spanish the reasons that the server pieces together: why a frame failed, and its mend.
// A test checks that the server still has each of these pieces.

import { language } from "./language.js";

const PIECES = {
  // The slots
  "agent (head)": "agente (núcleo)",
  "passive (object)": "pasivo (término)",
  "verb's object": "objeto del verbo",
  "verb's subject": "sujeto del verbo",
  "listed in the slot": "figura en la casilla",
  "the slot asks for no class": "la casilla no pide ninguna clase",
  "the tagger's guess for this name": "lo que el etiquetador supone de este nombre",
  "form: ": "forma: ",
  "the phrase is a predicate, so the subject and the copula count":
    "el grupo es atributo, así que cuentan el sujeto y la cópula",

  // A condition that fails
  "there is none": "no hay",
  "does not have the form": "no tiene la forma",
  "it has the form": "tiene la forma",
  "has the form": "tiene la forma",
  ", which is excluded": ", que se excluye",
  " is excluded": " se excluye",
  "only under 1% of the uses of": "menos del 1% de los usos de",
  "only {share} of the uses of": "solo el {share} de los usos de",
  " of the uses of": " de los usos de",
  " are in ": " están en ",
  "and {share} are needed": "y hace falta el {share}",
  "a dk:excludedWord keeps {word} out of": "un dk:excludedWord deja {word} fuera de",
  " is not in ": " no está en ",
  "it was tagged {tag}, and is in no class below that":
    "se etiquetó como {tag} y no está en ninguna subclase",
  "; it is in ": "; está en ",
  "its slots may be the wrong way round: the agent is the head":
    "puede que sus casillas estén al revés: el agente es el núcleo",
  "is a sense of {word}, not of": "es un sentido de {word}, no de",
  "no phrase nearby has": "ningún grupo cercano lleva",
  "which is not a candidate": "que no es candidato",
  " is a term": " es un término de varias palabras",
  "this phrase keeps the head that the parser gave it":
    "este grupo conserva el núcleo que le dio el analizador",
  "the parser finds it hopeless": "el analizador lo descarta",
  "it is out of the phrase's reach in the parser's tree":
    "queda fuera del alcance del grupo en el árbol del analizador",
  " is inside ": " está dentro de ",
  " is part of ": " forma parte de ",
  "where only rules are tried": "donde solo se prueban las reglas",
  "its words are used in their own right here, or no object follows them":
    "aquí sus palabras tienen valor propio, o no las sigue ningún término",

  // A defeat
  "its sense won, but the wording is that of": "ganó su sentido, pero la redacción es la de",
  "this strategy reports no sense by a default frame":
    "esta estrategia no da ningún sentido por un marco por defecto",
  " loses to ": " pierde frente a ",
  "it fits": "encaja con",
  "and lost because of its head": "y perdió por su núcleo",
  "and lost because": "y perdió porque",
  "its frames weigh": "sus marcos pesan",
  "and the statistics give it": "y la estadística le da",
  "but the statistics give it": "pero la estadística le da",
  "that head would make a cycle with another phrase, or cross its arc":
    "ese núcleo formaría un ciclo con otro grupo, o cruzaría su arco",
  "its head would break up the term": "su núcleo rompería el término",
  "the choice of head was left to the parser": "el núcleo lo eligió el analizador",
  "that head scores less than": "ese núcleo puntúa menos que",
  "the rule {rule} matches, and wins over any weight":
    "la regla {rule} encaja, y gana a cualquier peso",
  "the rule {rule} is more specific: {n} points": "la regla {rule} es más específica: {n} puntos",
  "the rule {rule} is as specific, and has a likelier head or an earlier name":
    "la regla {rule} es igual de específica, y tiene un núcleo más probable o un nombre anterior",
  "a name, a term or a rule for {word} comes before an expression":
    "un nombre propio, un término o una regla para {word} tiene prioridad sobre una locución",
  "has conditions, or weighs more": "tiene condiciones, o pesa más",
  "begins earlier, is longer or is narrower": "empieza antes, es más larga o es más estricta",
  "given tree": "árbol dado",

  // A mend
  "remove the conditions on": "quita las condiciones de",
  "add {code} to the frame": "añade {code} al marco",
  "swap them": "intercámbialas",
  "choose from": "elige entre los de",
  "if it is one": "si lo es",
  "a label would add it": "bastaría una etiqueta",
  "or, if that lemma is wrong, list the form with": "o, si ese lema está mal, declara la forma con",
  "give it the greater": "dale el mayor",
  "give it": "dale",
  "to make it a rule": "para que sea una regla",
  "a rule is tried on that word too": "una regla se prueba también con esa palabra",
  "name a lemma or a narrower class in it, or add an exception to":
    "ponle un lema o una clase más estricta, o añade una excepción a",
  "switch {name} off with": "desactiva {name} con",
  "or switch it off": "o desactívala",
  "write a frame for the preposition": "escribe un marco para la preposición",
  "an extension cannot remove: edit a copy, or write a frame of your own":
    "una extensión no puede quitar nada: edita una copia o escribe tu propio marco",
  "remove its": "quita su",

  // What is left, once the longer pieces have gone
  "the expression": "la locución",
  "a name": "un nombre propio",
  " is not ": " no es ",
  "; it is ": "; es ",
  " against ": " frente a ",
  " or {n} more": " y {n} más",
  " or ": " o ",
  ", nor ": ", ni ",
  "remove ": "quita ",
  "narrow ": "restringe ",
  "parser": "analizador",
  "frames": "marcos",
  "statistics": "estadística",
  "none": "no hay",
};

// Quoted words, code and names of terms stay as they are.
const VERBATIM = /“[^”]*”|`[^`]*`|(?!dk:excludedWord)\b\w+[:_]\w+/g;
const HOLE = /\{\w+\}/g;
const escaped = (text) => text.replace(/[().?]/g, "\\$&");
const patterns = Object.entries(PIECES).map(([english, spanish]) => {
  const holes = english.match(HOLE) ?? [];
  const source = escaped(english)
    .replace(HOLE, "(\\S+?)")
    .replace(/^\b|\b$/g, "\\b");
  return [new RegExp(source, "g"), spanish.replace(HOLE, (hole) => `$${holes.indexOf(hole) + 1}`)];
});

export function reasonText(english) {
  if (language !== "es") return english;
  const kept = [];
  let text = english.replace(VERBATIM, (part) => `\ue000${kept.push(part) - 1}\ue001`);
  for (const [pattern, spanish] of patterns) text = text.replace(pattern, spanish);
  return text.replace(/\ue000(\d+)\ue001/g, (_, at) => kept[at]);
}
