"""Seeded random styles that print enough, and random damage to texts."""

from qgraf_printer import style_text

_LINE = (
    "<dual-field> <dual-momentum> <momentum> <field_index> <ray_index> <field_sign> <field_type> <vertex_degree> [mass]"
)
_INNER = "<dual-field_index> <dual-ray_index> <dual-vertex_index> <dual-vertex_degree> <propagator_index>"
_EXTRA = {
    "in": f"{_LINE} <in_index>",
    "out": f"{_LINE} <out_index> <leg_index>",
    "propagator": f"{_LINE} {_INNER}",
    "ray": f"{_LINE} {_INNER} <vertex_index>",
}
_LEG = "<field> <momentum> <vertex_index>"
_ENOUGH = (  # the keywords that each loop must have, in the ways of telling the graph
    {"ray": "<field> <field_index>"},
    {"ray": "<field> <propagator_index>"},
    {"ray": "<dual-field> <momentum> <field_type>"},
    {"ray": "<field> <dual-vertex_index> <dual-ray_index> <momentum>"},
    {"ray": "<field_index>", "in": "<field>", "out": "<field>", "propagator": "<dual-field>"},
    {"in": _LEG, "out": _LEG, "propagator": "<field> <vertex_index> <dual-vertex_index>"},
    {"in": _LEG, "out": _LEG, "propagator": "<field> <vertex_index> <dual-vertex_index>", "ray": "<field>"},
)
_BRACKETS = (("(", ")"), ("[[", "]]"), ("{", "}"), ("<<", ">>"), (" ", ";"), (": ", "\n"), ("'", "'"))


def random_style(rng, separators=(",", ", ", " ", "|", ";", "_", "\t", " x=", ",\n<back>", "\n", "ab<back><back>:")):
    enough = rng.choice(_ENOUGH)

    def listed(words):
        rng.shuffle(words)
        return "".join(word + rng.choice(separators) for word in words[:-1]) + words[-1]

    def item(loop):
        words = enough.get(loop, "").split() + rng.sample(_EXTRA[loop].split(), rng.randint(loop not in enough, 3))
        opening, closing = rng.choice(_BRACKETS)
        return loop[0].upper() + opening + listed(words) + closing

    def repeated(loop, body):
        joint = rng.choice(("*", ", ", "\n", " *\n", ""))
        eaten = len(joint.replace(" \n", "\n")) * rng.randint(0, 1)
        return f"--- <{loop}_loop>{body}{joint}<end>{'<back>' * eaten}{rng.choice(('', ' ', chr(10), '.'))}"

    loops = [loop for loop in _EXTRA if loop in enough or rng.random() < 0.3]
    parts = [repeated(loop, item(loop)) for loop in loops if loop != "ray"]
    if "ray" in loops:
        parts.append(repeated("vertex", rng.choice(("V", "V<vertex_index>")) + f"({repeated('ray', item('ray'))})"))
    parts.append(rng.choice(("<sign><symmetry_factor>", "(<minus>1/<symmetry_number>)", "w=<minus><symmetry_factor>")))
    parts += rng.sample(["#<diagram_index>", "L<loops>", "<legs_in>:<legs_out>", "<propagators>/<vertices>/<legs>"], 2)
    rng.shuffle(parts)
    prologue = rng.choice(
        (
            "% <program>\n<command_loop><command_line_loop>% <command_data><end><end>\n",
            "<command_loop><command_data><end><back>\n",
            '[[<command_loop>"<command_line_loop><command_data><back><end>",<end><back>]]\n',
        )
    )
    epilogue = rng.choice(("the end\n", "total <diagram_index>.\n", "}\n\n"))
    return style_text(rng.choice(("", "\n", "D ")) + rng.choice(("\n", " & ")).join(parts), prologue, epilogue)


_JUNK = (
    *"<>[](),;*+-/'=0 1 9\n\t%é\\",
    *("<back>", "<end>", "<ray_loop>", "<vertex_loop>", "<field>", "<momentum>", "<minus>", "[mass]", "<exit>"),
    *("<back>" * 30, "9" * 5000, "(" * 3000, "k1", "-p1", "1/0", "pt", " " * 3000, "a" * 3000, "٣"),
)


def damaged(rng, text):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice((0, 1, 1, 3, 10, 60))
        elsewhere = rng.randrange(len(text) + 1)
        pieces = ("", rng.choice(_JUNK), rng.choice(_JUNK), text[start:end] * 2, text[elsewhere : elsewhere + 20])
        text = text[:start] + rng.choice(pieces) + text[end:]
    return text
