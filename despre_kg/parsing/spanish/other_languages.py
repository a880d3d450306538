"""Common words that tell Spanish from the languages that it is most often found beside."""

SPANISH = frozenset(
    "el la los las un una unos unas de del al en y que es por para con sin su sus se lo le les me "
    "mi no pero como más muy ya yo hay fue está esta este son tiene cuando también".split()
)
# For each language: its common words that are not Spanish, and those of SPANISH that it shares.
OTHER_LANGUAGES = {
    "English": (
        "the of and to in is it that with for was on are be this have from by at not you she we "
        "they his her my your an but or will would can were had what which there their i",
        "me no",
    ),
    "Portuguese or Galician": (
        "um uma umas unha não non em com do das na nas ao aos à às é são foi ele ela eles eu "
        "meu minha miña seu sua súa você muito moi mais máis também tamén isso tem ou pela pola "
        "coa já quando estão tinha há depois mãe então",
        "de que por para se me no como está esta este con sin un",
    ),
    "Catalan": (
        "amb els i és per als dels pel més però molt aquest aquesta això què vaig vam seva seu meu "
        "meva també són perquè quan fins hi ho em jo ell tot sense està ens havia des l' d' s' n'",
        "el la un una de del al en que es les me no",
    ),
    "French": (
        "et est une des du au aux dans pour avec sur pas qui je il elle nous vous ce cette sont "
        "à été très mais ne l' d' j' c' n' qu'",
        "la un de en que se le les me son y",
    ),
    "Italian": (
        "il di che è per non della dei delle nel nella sono gli alla anche più questo questa ho "
        "io molto dal sul mia ma i l' dell' all'",
        "la un una del al con su se lo le me mi no",
    ),
    "German": (
        "der die und ist nicht ein eine einen mit von zu auf für ich sie dem im sich auch aus "
        "wir wird habe nach",
        "es",
    ),
}
