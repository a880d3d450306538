"""Abbreviations, and other spellings of standard words."""

# Never the end of a sentence: something always follows. None has more than five letters.
TITLES = frozenset(
    "sr sra srta sres sras dr dra dres dras dña prof profa lic ing arq gral sto sta excmo excma "
    "ilmo ilma mr mrs cnel tte sgto pdte mons lcdo lcda ldo lda mtro mtra pbro rvdo rdo cmte cdte "
    "alte gdor gob diput psic "
    "av avd avda pza ctra cra blvd bvar bulev calz fracc urb dpto depto apdo edif pje mza "
    "art arts núm núms nro nros pág págs pp párr cap caps vol fig figs tel tfno telf tlf expte "
    "ej aprox vs cf cfr op".split()
)
# These may end a sentence too.
ABBREVIATIONS = frozenset(
    "etc ud uds vd vds cía ltda inc ptas jr hnos hno admón izq izda dcha máx mín cit ibíd "
    "sig sigs ss ed eds prov pcia".split()
)
# Also words, or parts of dates: abbreviations only before a number or, with a capital, a name.
BEFORE_NUMBERS = frozenset(
    "no nos p n min seg ap res dec ref sec doc col tab ene feb abr jun jul ago sep sept oct nov dic"
    " cal cl kr km int of esc".split()
)
BEFORE_NAMES = frozenset("col gen dir sec dip sen min rev fr jr pres gte cd st ft mt esc".split())
UNITS = frozenset("mm cm m km mg g gr kg ml cl dl l h min s cms kgs mts hs".split())
# After a stop with no space, these end the name of a file or a site.
FILE_ENDINGS = frozenset("com org net es ar mx co cl pe ve uy ru info doc rar tar mid ini".split())

# Old accents, and what people type in a hurry.
RESPELLINGS = {
    "á": "a",
    "é": "e",
    "ó": "o",
    "ú": "u",
    "fué": "fue",
    "fuí": "fui",
    "dió": "dio",
    "vió": "vio",
    "pa'": "para",
    "xa": "para",
    "cn": "con",
    "dsd": "desde",
    "hsta": "hasta",
    "ke": "que",
    "xq": "porque",
    "xk": "porque",
    "pq": "porque",
    "porq": "porque",
    "tb": "también",
    "tmb": "también",
}
# These are letters, units or other words unless they stand where the standard word would.
SHORT_PREPOSITIONS = {
    "pa": "para",
    "pá": "para",
    "pal": "para el",
    "pa'l": "para el",
    "p'al": "para el",
    "x": "por",
    "d": "de",
    "dl": "de el",
}
HOLD_AN_ARTICLE = frozenset({"al", "del", "pal", "pa'l", "pa’l", "p'al", "p’al", "dl"})
