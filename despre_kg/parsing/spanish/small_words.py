"""Closed classes of words, and the company in which a word is not what it looks like."""

CONTRACTIONS = {
    "al": ("a", "el"),
    "del": ("de", "el"),
    "conmigo": ("con", "mí"),
    "contigo": ("con", "ti"),
}
ARTICLES = frozenset("el la los las un una unos unas".split())
DETERMINERS = ARTICLES | frozenset(
    "al del mi mis tu tus su sus este esta estos estas ese esa esos esas cada".split()
)
PREPOSITIONS = frozenset(
    "a al ante con contra de del desde en entre hacia hasta para por según sin sobre tras".split()
)
CONJUNCTIONS = frozenset("y e o u ni pero sino que porque aunque cuando si".split())
CLITICS = frozenset("me te se nos os le les lo los la las".split())
REFLEXIVES = {"me": "1s", "te": "2s", "nos": "1p", "os": "2p", "se": "3"}  # and their persons
COPULAS = frozenset({"ser", "estar"})
AUXILIARIES = COPULAS | frozenset(
    "haber poder deber querer saber soler".split()
)  # as UD lists them
# These single out a phrase, and never take one: sólo en Madrid.
FOCUS_ADVERBS = frozenset(
    "sólo solo solamente únicamente incluso aun también tampoco siquiera justo justamente casi "
    "precisamente exactamente especialmente principalmente exclusivamente no ya".split()
)
GREETINGS = frozenset("hola buenas holi adiós adios chao chau jaja jajaja jeje jejeje".split())

# The forms that ir shares with ser, each with that of a verb which can only mean to leave.
LEAVING = dict(
    pair.split(":")
    for pair in (
        "fui:marché fuiste:marchaste fue:marchó fuimos:marchamos fuisteis:marchasteis "
        "fueron:marcharon fuera:marchara fueras:marcharas fuéramos:marcháramos fueran:marcharan "
        "fuese:marchara fueses:marcharas fuésemos:marcháramos fuesen:marcharan"
    ).split()
)

# With a capital, these begin a sentence far more often than a name.
SENTENCE_OPENERS = frozenset(
    "el la los las un una en no se es su sus por pero esto este esta estos estas yo él ella luego "
    "después al con para sin según desde tras cuando si y lo me nos hay ayer hoy ahora además "
    "también así aunque".split()
)
# No sentence or title ends in one of these, even when typed without accents.
UNFINISHED = frozenset(
    "a al con de del desde en entre hacia hasta para por sin tras "
    "la las los un unas unos su sus mis tus cuyo cuya y e o u ni pero sino aunque porque".split()
)
SELDOM_FINAL = frozenset("el una mi tu que se lo le les sobre contra".split())
# A hyphen after one of these joins; it is no dash.
PREFIXES = frozenset(
    "re des pre so sobre entre contra auto co sub inter super "
    "anti ex pos post pro semi ante extra".split()
)

# Things that are named by a letter: vitamina A, eje x.
LETTERED = frozenset(
    "letra vocal preposición vitamina vitaminas plan grupo tipo clase serie opción anexo apartado "
    "inciso literal apéndice categoría bloque hepatitis gripe cara lado sección zona nivel modelo "
    "puerta eje variable valor punto rayos cromosoma generación factor coordenada".split()
)
# These follow a noun, and never a preposition.
AFTER_NOUNS = frozenset("es son era fue ha está y o se le les".split())
# These call for a subjunctive: que te dé.
BEFORE_SUBJUNCTIVES = frozenset(
    "que ojalá ojala no cuando aunque quien quizá quizás vez mientras donde como dios".split()
)
AFTER_DARSE = frozenset("cuenta prisa por a al en cumplimiento lugar aviso traslado".split())
# These follow the commands ven and ve.
AFTER_COMMANDS = frozenset("aquí acá allí allá conmigo pronto ya rápido hacia hasta tú y !".split())
# Verbs before which a phrase with a may stand with no pronoun: al Senado corresponde.
TAKE_A = frozenset("llegar ir venir acudir asistir corresponder tocar seguir unir sumar".split())
CARRYING = frozenset(
    "llevar traer arrastrar acarrear portar cargar tener guardar conllevar transportar".split()
)
# A phrase of habitual time is made of these, with at least one of the first.
TIMES = frozenset(
    "lunes martes miércoles miercoles jueves viernes sábado sábados sabado sabados domingo "
    "domingos verano veranos invierno inviernos otoño primavera mañana mañanas tarde tardes "
    "noche noches mediodía hoy ahora siempre nunca veces menudo diario semana navidad vacaciones "
    "normalmente generalmente últimamente todos cada día días las enero febrero marzo abril "
    "mayo junio julio agosto septiembre octubre noviembre diciembre".split()
)
AROUND_TIMES = frozenset(
    "los la el en a al por de entre durante esta este fin fines todas casi yo no solo sólo ya "
    "una dos tres cuatro cinco seis siete ocho nueve diez once doce".split()
)
# After these, como compares or limits: hoy como ayer, a las tres como máximo.
AFTER_CONJUNCTION_COMO = frozenset(
    "hoy ayer siempre nunca antes entonces mañana ahora este esta estos estas ese esa aquel "
    "máximo mínimo tal si que no yo tú él ella".split()
)
