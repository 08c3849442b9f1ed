"""Writes the same sets, graphs and vectors with the exporters of pandas, NumPy, SciPy and NetworkX.

Usage: write.py FOLDER. Prints a JSON list of {name, kind, expected}. Where a file has no ids,
`expected` counts from 0.
"""
import json
import os
import sys

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

os.chdir(sys.argv[1])
written = []


def add(kind, name, expected, write):
    made = write(name)
    if isinstance(made, (dict, list)):
        made = json.dumps(made)
    if isinstance(made, str):
        with open(name, "w", encoding="utf-8") as file:
            file.write(made)
    written.append({"name": name, "kind": kind, "expected": expected})


def add_frame(kind, stem, frame, expected):
    """A frame whose index is only row numbers may be written without it."""
    writers = {
        "csv": frame.to_csv,
        "tsv": lambda name: frame.to_csv(name, sep="\t"),
        "txt": frame.to_string,
        "html": frame.to_html,
        "pkl": frame.to_pickle,
        "json": frame.to_json,
        "split.json": lambda name: frame.to_json(name, orient="split"),
        "index.json": lambda name: frame.to_json(name, orient="index"),
    }
    if all(isinstance(name, str) for name in frame.columns):
        writers["table.json"] = lambda name: frame.to_json(name, orient="table")
    if isinstance(frame.index, pd.RangeIndex):
        writers["bare.csv"] = lambda name: frame.to_csv(name, index=False)
        writers["records.json"] = lambda name: frame.to_json(name, orient="records")
        writers["jsonl"] = lambda name: frame.to_json(name, orient="records", lines=True)
    for ending, write in writers.items():
        add(kind, f"{stem}.{ending}", expected, write)


def add_array(kind, stem, array, expected):
    add(kind, f"{stem}.txt", expected, lambda name: np.savetxt(name, array))
    add(kind, f"{stem}.csv", expected, lambda name: np.savetxt(name, array, delimiter=","))
    add(kind, f"{stem}.short.txt", expected, lambda name: np.savetxt(name, array, fmt="%g"))
    add(kind, f"{stem}.npy", expected, lambda name: np.save(name, array))
    add(kind, f"{stem}.fortran.npy", expected, lambda name: np.save(name, np.asfortranarray(array)))
    add(kind, f"{stem}.npz", expected, lambda name: np.savez(name, array))
    add(kind, f"{stem}.bin", expected, array.tofile)
    add(kind, f"{stem}.mat", expected, lambda name: scipy.io.savemat(name, {"a": array}))


def add_sparse(kind, stem, array, expected):
    sparse = scipy.sparse.csc_matrix(array)
    add(kind, f"{stem}.sparse.mtx", expected, lambda name: scipy.io.mmwrite(name, sparse))
    add(kind, f"{stem}.dense.mtx", expected, lambda name: scipy.io.mmwrite(name, array))
    add(kind, f"{stem}.sparse.npz", expected, lambda name: scipy.sparse.save_npz(name, sparse))
    add(kind, f"{stem}.hb", expected, lambda name: scipy.io.hb_write(name, sparse.astype(float)))


def write_sets():
    rows = [[0, 1], [1, 2, 3], [4], [0, 4], [2, 3], [1], [0, 2, 4]]
    matrix = np.array([[int(item in row) for item in range(5)] for row in rows])
    numbered = dict(enumerate(rows))
    add_array("sets", "sets-array", matrix, numbered)
    # In Matrix Market, as in OR-Library, a column is a set.
    add_sparse("sets", "sets-columns", matrix.T, numbered)
    add_frame("sets", "sets-unnamed", pd.DataFrame(matrix), numbered)
    ids = ["ann", "bo", "cy", "di", "ed", "flo", "gus"]
    for stem, items in [("words", ["go", "js", "sql", "ml", "ux"]), ("numbers", [10, 11, 12, 13, 14])]:
        sets = {id: [items[item] for item in row] for id, row in zip(ids, rows)}
        pairs = pd.DataFrame([(id, i) for id in sets for i in sets[id]], columns=["element", "item"])
        add_frame("sets", f"sets-{stem}-pairs", pairs, sets)
        add_frame("sets", f"sets-{stem}-crosstab", pd.crosstab(pairs.element, pairs.item), sets)
        add_frame("sets", f"sets-{stem}-flags", pd.DataFrame(matrix > 0, ids, items), sets)
        for shape in [list, tuple, set, np.array]:
            frame = pd.DataFrame({"id": ids, "items": [shape(sets[id]) for id in ids]})
            add_frame("sets", f"sets-{stem}-{shape.__name__}", frame, sets)
        add("sets", f"sets-{stem}-series.csv", sets, pd.Series(sets).to_csv)
        add("sets", f"sets-{stem}-series.json", sets, pd.Series(sets).to_json)


def write_graph(stem, labels):
    weighted = nx.Graph()
    weighted.add_nodes_from(labels)
    for u, v, weight in [(0, 1, 2), (0, 2, 3.5), (0, 3, 4), (3, 4, 5), (4, 5, 6), (4, 6, 7), (5, 6, 8)]:
        weighted.add_edge(labels[u], labels[v], weight=weight)
    plain = nx.Graph()
    plain.add_nodes_from(labels)
    plain.add_edges_from(weighted.edges)

    def lists(graph):
        return {str(u): {str(v): graph[u][v].get("weight", 1) for v in graph[u]} for u in graph}

    for kind, graph in [("plain", plain), ("weighted", weighted)]:
        name, expected = f"graph-{stem}-{kind}", lists(graph)
        for ending, write, kept in [
            ("edgelist", nx.write_edgelist, graph),
            ("comma.csv", lambda g, path: nx.write_edgelist(g, path, delimiter=","), graph),
            ("ends.txt", lambda g, path: nx.write_edgelist(g, path, data=False), plain),
            ("weights.txt", nx.write_weighted_edgelist, graph),
            ("adjacency.txt", nx.write_adjlist, plain),
            ("multiline.txt", nx.write_multiline_adjlist, graph),
            ("net", nx.write_pajek, graph),
            ("g6", nx.write_graph6, graph),
            ("s6", nx.write_sparse6, graph),
        ]:
            add("graph", f"{name}.{ending}", lists(kept), lambda path: write(graph, path))
        if stem != "tuples":
            for data in [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts]:
                add("graph", f"{name}.{data.__name__}.json", expected, lambda _: data(graph))
            add("graph", f"{name}.lists.json", lists(plain), lambda _: nx.to_dict_of_lists(graph))
            add("graph", f"{name}.edges.json", expected, lambda _: list(graph.edges(data=True)))
            add_frame("graph", f"{name}-matrix", nx.to_pandas_adjacency(graph), expected)
        add_frame("graph", f"{name}-edges", nx.to_pandas_edgelist(graph), expected)
        if stem == "numbers":
            add_array("graph", f"{name}-array", nx.to_numpy_array(graph), expected)
            add_sparse("graph", name, nx.to_numpy_array(graph), expected)


def write_vectors():
    ids = ["ann", "bo", "cy", "di", "ed", "flo", "gus"]
    whole = np.arange(21).reshape(7, 3) * 7 % 11 + 2
    for stem, array in [("real", whole / 8 - 0.3125), ("whole", whole)]:
        numbered, named = dict(enumerate(array.tolist())), dict(zip(ids, array.tolist()))
        add_array("vectors", f"vectors-{stem}", array, numbered)
        add_sparse("vectors", f"vectors-{stem}", array, numbered)
        add_frame("vectors", f"vectors-{stem}-unnamed", pd.DataFrame(array), numbered)
        add_frame("vectors", f"vectors-{stem}-xyz", pd.DataFrame(array, columns=list("xyz")), numbered)
        add_frame("vectors", f"vectors-{stem}-indexed", pd.DataFrame(array, ids, ["p", "q", "r"]), named)
        add_frame("vectors", f"vectors-{stem}-labelled", pd.DataFrame(array, ids), named)
        for shape in [list, np.array]:
            frame = pd.DataFrame({"id": ids, "embedding": [shape(row) for row in array.tolist()]})
            add_frame("vectors", f"vectors-{stem}-{shape.__name__}", frame, named)


write_sets()
write_graph("numbers", list(range(7)))
write_graph("names", ["ann", "bo", "cy", "di", "ed", "flo", "O'Neil"])
write_graph("spaced", ["New York", "Rome", "San José", "Oslo", "Cape Town", "Lima", "La Paz"])
write_graph("tuples", [(x, y) for x in range(3) for y in range(3)][:7])
write_vectors()
print(json.dumps(written))
