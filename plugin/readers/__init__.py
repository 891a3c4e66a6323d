"""Reading users' files, and diagrams from QGRAF, FORM and feyngraph.

An output of QGRAF passes through these modules:

    style, automaton    the style file becomes an automaton without <back>
    values, moves       and that becomes regular expressions
    matcher             which find the values of the keywords in the text
    labels              and the fields behind the values of the model's functions
    wiring, pairing     from which the graph is joined, as a `Sketch`
    assemble, fields    to which the model adds fields, masses and signs

`qgraf` leads the first five steps through a file. `form` and `feyngraph` make their sketches directly.
"""
