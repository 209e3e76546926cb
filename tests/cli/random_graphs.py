"""Seeded graphs, in the JSON form of docs/commands.md and as text."""


def random_graph(random):
    """Mostly pointers to roots, as in real data, with some links of every other kind."""
    atoms = []
    count = random.randint(1, 10)
    vertices = count + 3
    for root in range(count):
        arity = random.choice([0, 1, 1, 2, 2, 3, 3, 4])
        ports = [random.randrange(vertices) for _ in range(arity)]
        if ports and random.random() < 0.8:
            ports[-1] = root
        for port in range(arity - 1):
            if random.random() < 0.2:
                ports[port] = vertices + len(atoms)
                atoms.append({"integer": random.randrange(3), "ports": [ports[port]]})
        atoms.append({"constructor": random.choice(["Node", "Node", "Leaf"]), "ports": ports})
    names = random.sample(["_X", "_X", "_Y", "_L"], random.randint(0, 3))
    return {"links": {name: random.choice([0, random.randrange(vertices)]) for name in names},
            "atoms": atoms}


def as_text(graph):
    """For graphs of constructors and integers."""
    vertices = {*graph["links"].values(), *(v for atom in graph["atoms"] for v in atom["ports"])}
    items = [f"{name} >< _V{vertex}" for name, vertex in graph["links"].items()]
    for atom in graph["atoms"]:
        ports = ", ".join(f"_V{vertex}" for vertex in atom["ports"])
        items.append(f"{atom.get('constructor', atom.get('integer'))}"
                     + (f"({ports})" if ports else ""))
    binders = "nu " + " ".join(f"_V{vertex}" for vertex in vertices) + ". " if vertices else ""
    return "{" + binders + ", ".join(items) + "}"
